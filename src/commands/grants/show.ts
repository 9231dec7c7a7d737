/** SHOW GRANTS, and what the names in a statement about privileges stand for. */
import { EVERYONE } from '../../../catalog/index.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { Grant, ShowGrants } from '../../plan/unresolved/statement.js';
import { kindOf, nameOf, type Securable } from '../../rights/rights.js';
import type { Row } from '../../types/value.js';
import type { CommandContext } from '../context.js';
import { requireUser } from '../users/accounts.js';

const PUBLIC = 'public';

export async function granteeId(name: string, { catalog }: CommandContext): Promise<number> {
  return name === PUBLIC ? EVERYONE : (await requireUser(catalog.transaction, name)).id;
}

export async function requireSecurable(on: Grant['on'], name: Name, { catalog }: CommandContext): Promise<Securable> {
  return on === 'table' ? catalog.names.requireRelation(name) : { database: await catalog.names.requireDatabase(name) };
}

/** For a table, its database comes first, as privileges on that hold for the table. */
async function listedObjects({ object }: ShowGrants, context: CommandContext): Promise<Securable[]> {
  if (object) {
    const named = await requireSecurable(object.on, object.name, context);
    return named.definition ? [{ database: named.database }, named] : [named];
  }
  const { names } = context.catalog;
  const objects: Securable[] = [];
  for (const database of await names.visibleDatabases()) {
    objects.push({ database });
    for (const definition of await names.visibleRelations(database)) objects.push({ database, definition });
  }
  return objects;
}

/** A user sees what they hold themselves, and all grants on what they own. */
export async function showGrants(statement: ShowGrants, context: CommandContext): Promise<Row[]> {
  const { rights } = context.catalog;
  const authority = await context.catalog.shownAuthority();
  const asked = statement.user === undefined ? undefined : await granteeId(statement.user, context);
  const holds = (user: number, holder: number | undefined): boolean => user === holder || user === EVERYONE;
  return (await listedObjects(statement, context)).flatMap((object) => {
    const { id, ownerId } = object.definition ?? object.database;
    const ownership = ownerId === undefined ? [] : [{ user: ownerId, privilege: 'own' }];
    return [...ownership, ...authority.grantsOn(id)]
      .filter(({ user }) => asked === undefined || holds(user, asked))
      .filter(({ user }) => rights.owns(object) || holds(user, rights.userId))
      .flatMap(({ user, privilege }) => {
        const grantee = user === EVERYONE ? PUBLIC : authority.user(user)?.name;
        return grantee === undefined
          ? []
          : [[grantee, privilege.toUpperCase(), kindOf(object).toUpperCase(), nameOf(object)]];
      })
      .sort((a, b) => (a.join('\0') < b.join('\0') ? -1 : 1));
  });
}
