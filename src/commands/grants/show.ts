/** SHOW GRANTS, and what the names in a statement about privileges stand for. */
import { EVERYONE, type Grants } from '../../../catalog/index.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { Grant, ShowGrants } from '../../plan/unresolved/statement.js';
import { kindOf, nameOf, type Securable } from '../../rights/rights.js';
import { shownName } from '../../session/catalog/index.js';
import { kindOnCluster, lineageOf } from '../../session/cluster-catalog/names.js';
import type { Row } from '../../types/value.js';
import type { CommandContext } from '../context.js';
import { requireUser } from '../users/accounts.js';
import { clusterObject } from './cluster.js';

const PUBLIC = 'public';

export async function granteeId(name: string, { catalog }: CommandContext): Promise<number> {
  return name === PUBLIC ? EVERYONE : (await requireUser(catalog.transaction, name)).id;
}

export async function requireSecurable(on: Grant['on'], name: Name, { catalog }: CommandContext): Promise<Securable> {
  return on === 'table' ? catalog.names.requireRelation(name) : { database: await catalog.names.requireDatabase(name) };
}

/** Something that has grants, as SHOW GRANTS lists it. */
interface Listed {
  readonly object: Grants['object'];
  readonly kind: string;
  readonly name: string;
  readonly ownerId?: number;
  readonly isOwn: boolean;
}

/** For a table, what it is in comes first, as privileges on that hold for the table. */
async function listedObjects({ object }: ShowGrants, context: CommandContext): Promise<Listed[]> {
  const { names, rights } = context.catalog;
  const own = (each: Securable): Listed => {
    const { id, ownerId } = each.definition ?? each.database;
    return { object: id, kind: kindOf(each), name: nameOf(each), ownerId, isOwn: rights.owns(each) };
  };
  const onCluster = (name: Name): Listed => ({
    object: name,
    kind: kindOnCluster(name),
    name: shownName(name),
    isOwn: rights.administrator,
  });
  if (object) {
    const clusterName = await clusterObject(object.on, object.name, context);
    if (clusterName) return lineageOf(clusterName).map(onCluster);
    const named = await requireSecurable(object.on, object.name, context);
    return (named.definition ? [{ database: named.database }, named] : [named]).map(own);
  }
  const objects: Securable[] = [];
  for (const database of await names.visibleDatabases()) {
    objects.push({ database });
    for (const definition of await names.visibleRelations(database)) objects.push({ database, definition });
  }
  const { clusterNames } = await context.catalog.shownAuthority();
  return [...objects.map(own), ...clusterNames.filter((name) => names.clusterCatalog(name.slice(0, 1))).map(onCluster)];
}

/** A user sees what they hold themselves, and all grants on what they own. */
export async function showGrants(statement: ShowGrants, context: CommandContext): Promise<Row[]> {
  const { rights } = context.catalog;
  const authority = await context.catalog.shownAuthority();
  const asked = statement.user === undefined ? undefined : await granteeId(statement.user, context);
  const holds = (user: number, holder: number | undefined): boolean => user === holder || user === EVERYONE;
  return (await listedObjects(statement, context)).flatMap(({ object, kind, name, ownerId, isOwn }) => {
    const ownership = ownerId === undefined ? [] : [{ user: ownerId, privilege: 'own' }];
    return [...ownership, ...authority.grantsOn(object)]
      .filter(({ user }) => asked === undefined || holds(user, asked))
      .filter(({ user }) => isOwn || holds(user, rights.userId))
      .flatMap(({ user, privilege }) => {
        const grantee = user === EVERYONE ? PUBLIC : authority.user(user)?.name;
        return grantee === undefined ? [] : [[grantee, privilege.toUpperCase(), kind.toUpperCase(), name]];
      })
      .sort((a, b) => (a.join('\0') < b.join('\0') ? -1 : 1));
  });
}
