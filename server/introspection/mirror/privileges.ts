/**
 * Who may do what to an object. These grants become its access control list, from which PostgreSQL answers the
 * `has_*_privilege` functions, `\dp`, and what `information_schema` shows to whom.
 */

export interface Grant {
  /** The OID of a role. */
  readonly grantee: number;
  readonly privileges: string;
}

const EVERYONE = 0;

const ALL_PRIVILEGES = {
  database: 'CONNECT, CREATE, TEMPORARY',
  schema: 'USAGE, CREATE',
  relation: 'SELECT, INSERT, UPDATE, DELETE, TRUNCATE, REFERENCES, TRIGGER, MAINTAIN',
  routine: 'EXECUTE',
};

/** Every user may do everything to every object. */
export function grantsOn(kind: keyof typeof ALL_PRIVILEGES, owner: number): readonly Grant[] {
  return [owner, EVERYONE].map((grantee) => ({ grantee, privileges: ALL_PRIVILEGES[kind] }));
}
