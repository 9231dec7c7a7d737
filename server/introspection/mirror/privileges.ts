/**
 * Who may do what to an object. These grants become its access control list, from which PostgreSQL answers the
 * `has_*_privilege` functions, `\dp`, and what `information_schema` shows to whom.
 */
import { EVERYONE, type Grants, type Privilege } from '../../../catalog/index.js';
import type { Authority } from '../../../src/rights/authority.js';
import type { Securable } from '../../../src/rights/rights.js';

export interface Grant {
  /** The OID of a role, which is its user's id. */
  readonly grantee: number;
  readonly privileges: string;
}

/** PostgreSQL's names for each of our privileges, and for what everyone may do. */
const SPELLINGS = {
  database: { everyone: 'CONNECT, TEMPORARY' },
  schema: { everyone: 'USAGE', create: 'CREATE' },
  relation: { select: 'SELECT', insert: 'INSERT, UPDATE, DELETE, TRUNCATE, MAINTAIN' },
  routine: { select: 'EXECUTE' },
};

export type MirroredKind = keyof typeof SPELLINGS;

/** `owner` is the role that is shown as the owner. PostgreSQL gives administrators everything by itself. */
export function grantsOn(kind: MirroredKind, object: Securable, owner: number, authority: Authority): readonly Grant[] {
  const { database, definition = database } = object;
  // The name of a maker who needed no password may since have become that of a user, who does not own it.
  const owners = [authority.user(owner) ? definition.ownerId : owner, database.ownerId];
  return accessList(kind, owners, [...authority.grantsOn(definition.id), ...authority.grantsOn(database.id)]);
}

export function accessList(
  kind: MirroredKind,
  owners: readonly (number | undefined)[],
  granted: Grants['granted'],
): readonly Grant[] {
  const { everyone, ...spelled }: Partial<Record<Privilege | 'everyone', string>> = SPELLINGS[kind];
  const held = [
    { grantee: EVERYONE, privileges: everyone },
    ...owners.flatMap((grantee) => Object.values(spelled).map((privileges) => ({ grantee, privileges }))),
    ...granted.map(({ user, privilege }) => ({ grantee: user, privileges: spelled[privilege] })),
  ];
  const merged = new Map<number, string>();
  for (const { grantee, privileges } of held) {
    if (grantee === undefined || privileges === undefined) continue;
    merged.set(grantee, merged.has(grantee) ? `${merged.get(grantee)}, ${privileges}` : privileges);
  }
  return [...merged].map(([grantee, privileges]) => ({ grantee, privileges }));
}
