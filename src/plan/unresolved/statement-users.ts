/** Statements about users and what they may do. A user's name is in lower case unless it was quoted. */
import type { Located, Name } from './expression.js';

/** What is absent is the default, or stays as it is. */
export interface UserOptions {
  /** Null for `PASSWORD NULL`. */
  readonly password?: string | null;
  /** SUPERUSER or NOSUPERUSER. */
  readonly superuser?: boolean;
}

export interface CreateUser extends UserOptions, Located {
  readonly kind: 'create-user';
  readonly name: string;
  readonly ifNotExists: boolean;
}

export interface AlterUser extends UserOptions, Located {
  readonly kind: 'alter-user';
  /** Absent for CURRENT_USER. */
  readonly name?: string;
}

export interface DropUser extends Located {
  readonly kind: 'drop-user';
  readonly names: readonly string[];
  readonly ifExists: boolean;
}

export type Privilege = 'select' | 'insert' | 'create' | 'all';

interface PrivilegeChange extends Located {
  readonly privileges: readonly Privilege[];
  /** A view is a `table`. `ALL TABLES IN SCHEMA s` is the `database`. */
  readonly on: 'table' | 'database' | 'catalog';
  readonly names: readonly Name[];
  /** `public` stands for everyone. */
  readonly users: readonly string[];
}

export interface Grant extends PrivilegeChange {
  readonly kind: 'grant';
}

export interface Revoke extends PrivilegeChange {
  readonly kind: 'revoke';
}

export interface ShowGrants extends Located {
  readonly kind: 'show-grants';
  readonly object?: { readonly on: PrivilegeChange['on']; readonly name: Name };
  readonly user?: string;
}

/** `ALTER … OWNER TO`. */
export interface SetOwner extends Located {
  readonly kind: 'set-owner';
  readonly on: 'table' | 'database';
  readonly name: Name;
  /** Absent for CURRENT_USER. */
  readonly user?: string;
}

export type UserStatement = CreateUser | AlterUser | DropUser | Grant | Revoke | ShowGrants | SetOwner;
