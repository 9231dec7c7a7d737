/** GRANT, REVOKE and the change of an owner. */
import { DATABASES, EVERYONE, type Grants, nameKey, type Privilege } from '../../../catalog/index.js';
import { errors } from '../../errors/index.js';
import type { Grant, Revoke, SetOwner } from '../../plan/unresolved/statement.js';
import { phraseFor, type Securable } from '../../rights/rights.js';
import { isStored } from '../../session/catalog/index.js';
import { type CommandContext, type Commands, done, listing, type Outcome } from '../context.js';
import { textColumns } from '../describe/columns.js';
import { requireUser } from '../users/accounts.js';
import { grantedOn, putGrants } from './records.js';
import { granteeId, requireSecurable, showGrants } from './show.js';

type Granted = Grants['granted'];

function privilegesOf({ privileges, on }: Grant | Revoke): Privilege[] {
  const all: Privilege[] = on === 'database' ? ['select', 'insert', 'create'] : ['select', 'insert'];
  if (on === 'table' && privileges.includes('create'))
    throw errors.invalidGrant('CREATE is a privilege on a database, not on a table or view.');
  return all.filter((each) => privileges.includes(each) || privileges.includes('all'));
}

function requireStored(object: Securable): void {
  if (!isStored(object.database))
    throw errors.invalidGrant(`Only its maker can use ${phraseFor(object)}, as it is temporary.`);
}

async function changeGrants(statement: Grant | Revoke, context: CommandContext): Promise<Outcome> {
  const { transaction } = context.catalog;
  const privileges = privilegesOf(statement);
  const users = new Set<number>();
  for (const name of statement.users) users.add(await granteeId(name, context));
  const named = [...users].flatMap((user) => privileges.map((privilege) => ({ user, privilege })));
  for (const name of statement.names) {
    const object = await requireSecurable(statement.on, name, context);
    requireStored(object);
    const { id } = object.definition ?? object.database;
    const earlier = await grantedOn(transaction, id);
    const others = earlier.filter(({ user, privilege }) => !users.has(user) || !privileges.includes(privilege));
    const granted = statement.kind === 'grant' ? [...others, ...named] : others;
    if (granted.length !== earlier.length) putGrants(transaction, id, granted);
    if (statement.kind === 'revoke') await warnOfWiderGrant(object, named, context);
  }
  return done(statement.kind.toUpperCase());
}

/** Whoever revokes a privilege is likely to believe that it is gone. */
async function warnOfWiderGrant(object: Securable, revoked: Granted, context: CommandContext): Promise<void> {
  const { database, definition = database } = object;
  const { transaction } = context.catalog;
  const left = [...(await grantedOn(transaction, definition.id)), ...(await grantedOn(transaction, database.id))];
  const held = revoked.find(({ user, privilege }) =>
    left.some((each) => each.privilege === privilege && (each.user === user || each.user === EVERYONE)),
  );
  if (!held) return;
  const message = `${held.privilege.toUpperCase()} on ${phraseFor(object)} is still held, through its database or PUBLIC.`;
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
