/** GRANT, REVOKE and the change of an owner. */
import { DATABASES, EVERYONE, type Grants, nameKey, type Privilege } from '../../../catalog/index.js';
import { errors } from '../../errors/index.js';
import type { Grant, Revoke, SetOwner } from '../../plan/unresolved/statement.js';
import { phraseFor, phraseOnCluster, type Securable } from '../../rights/rights.js';
import { isStored } from '../../session/catalog/index.js';
import { type ClusterName, lineageOf, partsOf, shownClusterName } from '../../session/cluster-catalog/names.js';
import { type CommandContext, type Commands, done, listing, type Outcome } from '../context.js';
import { textColumns } from '../describe/columns.js';
import { requireUser } from '../users/accounts.js';
import { checkClusterGrant, clusterObject } from './cluster.js';
import { grantedOn, putGrants } from './records.js';
import { granteeId, requireSecurable, showGrants } from './show.js';

type Granted = Grants['granted'];

/** What a statement grants or revokes on one of its names. */
interface Target {
  readonly object: Grants['object'];
  /** It and all that it is in. */
  readonly lineage: readonly Grants['object'][];
  readonly phrase: string;
  readonly privileges: readonly Privilege[];
}

function requireStored(object: Securable): void {
  if (!isStored(object.database))
    throw errors.invalidGrant(`Only its maker can use ${phraseFor(object)}, as it is temporary.`);
}

function ownTarget({ privileges, on }: Grant | Revoke, object: Securable): Target {
  const all: Privilege[] = on === 'database' ? ['select', 'insert', 'create'] : ['select', 'insert'];
  if (on === 'table' && privileges.includes('create'))
    throw errors.invalidGrant('CREATE is a privilege on a database, not on a table or view.');
  requireStored(object);
  const { database, definition = database } = object;
  return {
    object: definition.id,
    lineage: [database.id, definition.id],
    phrase: phraseFor(object),
    privileges: all.filter((each) => privileges.includes(each) || privileges.includes('all')),
  };
}

async function clusterTarget(statement: Grant | Revoke, name: ClusterName, context: CommandContext): Promise<Target> {
  if (statement.privileges.some((each) => each !== 'select' && each !== 'all'))
    throw errors.clusterReadOnly(shownClusterName(name)).withHint('Its only privilege is SELECT.');
  if (statement.kind === 'grant') await checkClusterGrant(name, context);
  return { object: partsOf(name), lineage: lineageOf(name), phrase: phraseOnCluster(name), privileges: ['select'] };
}

async function changeGrants(statement: Grant | Revoke, context: CommandContext): Promise<Outcome> {
  const { transaction } = context.catalog;
  const users = new Set<number>();
  for (const name of statement.users) users.add(await granteeId(name, context));
  for (const name of statement.names) {
    const onCluster = await clusterObject(statement.on, name, context);
    const target = onCluster
      ? await clusterTarget(statement, onCluster, context)
      : ownTarget(statement, await requireSecurable(statement.on, name, context));
    const { object, privileges } = target;
    const named = [...users].flatMap((user) => privileges.map((privilege) => ({ user, privilege })));
    const earlier = await grantedOn(transaction, object);
    const others = earlier.filter(({ user, privilege }) => !users.has(user) || !privileges.includes(privilege));
    const granted = statement.kind === 'grant' ? [...others, ...named] : others;
    if (granted.length !== earlier.length) putGrants(transaction, object, granted);
    if (statement.kind === 'revoke') await warnOfWiderGrant(target, named, context);
  }
  return done(statement.kind.toUpperCase());
}

/** Whoever revokes a privilege is likely to believe that it is gone. */
async function warnOfWiderGrant({ lineage, phrase }: Target, revoked: Granted, context: CommandContext): Promise<void> {
  const left = (await Promise.all(lineage.map((each) => grantedOn(context.catalog.transaction, each)))).flat();
  const held = revoked.find(({ user, privilege }) =>
    left.some((each) => each.privilege === privilege && (each.user === user || each.user === EVERYONE)),
  );
  if (!held) return;
  const message = `${held.privilege.toUpperCase()} on ${phrase} is still held, through what it is in or through PUBLIC.`;
  context.notify({ severity: 'WARNING', sqlState: '01006', message });
}

async function setOwner({ on, name, user }: SetOwner, context: CommandContext): Promise<Outcome> {
  const { names, transaction } = context.catalog;
  const { id: ownerId, name: owner } = await requireUser(transaction, user ?? context.session.user);
  if (on === 'database') {
    const database = await names.requireDatabase(name);
    transaction.put(DATABASES, nameKey(database.name), { ...database, owner, ownerId });
    return done('ALTER SCHEMA');
  }
  const found = await names.requireRelation(name);
  requireStored(found);
  names.putRelation(found.database, { ...found.definition, owner, ownerId });
  return done(found.definition.kind === 'table' ? 'ALTER TABLE' : 'ALTER VIEW');
}

export const grantCommands: Commands = {
  grant: { run: changeGrants, writes: true },
  revoke: { run: changeGrants, writes: true },
  'set-owner': { run: setOwner, writes: true },
  'show-grants': listing(textColumns('grantee', 'privilege', 'object_type', 'object'), showGrants),
};
