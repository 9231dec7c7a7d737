/** The users and grants of one catalog version, from which each user's rights follow. */
import {
  type Catalog,
  grantKey,
  GRANTS,
  type Grants,
  type Transaction,
  type User,
  USERS,
} from '../../catalog/index.js';
import { Rights } from './rights.js';

/** Who made a view or function, and lends it their rights. Without an id it was a session that needed no password. */
export interface Definer {
  readonly ownerId?: number;
}

/** No user has this id, and it has no rights even on a server without users. */
export const NOBODY: Definer = { ownerId: -1 };

export class Authority {
  readonly #users: ReadonlyMap<number, User>;
  readonly #grants: ReadonlyMap<string, Grants>;
  /** The names on a cluster that have grants, in order. */
  readonly clusterNames: readonly (readonly string[])[];

  private constructor(
    readonly users: readonly User[],
    private readonly grants: readonly Grants[],
    /** Rises whenever the users or grants change. */
    readonly revision: number,
  ) {
    this.#users = new Map(users.map((user) => [user.id, user]));
    this.#grants = new Map(grants.map((each) => [grantKey(each.object), each]));
    this.clusterNames = grants
      .flatMap(({ object }) => (typeof object === 'number' ? [] : [object]))
      .sort((a, b) => (a.join('.') < b.join('.') ? -1 : 1));
  }

  /** Gives `earlier` itself where nothing has changed since. */
  static async read(transaction: Transaction, earlier?: Authority): Promise<Authority> {
    const [users, grants] = [await transaction.list(USERS), await transaction.list(GRANTS)];
    if (earlier && sameItems(users, earlier.users) && sameItems(grants, earlier.grants)) return earlier;
    return new Authority(users, grants, (earlier?.revision ?? 0) + 1);
  }

  user(id: number | undefined): User | undefined {
    return id === undefined ? undefined : this.#users.get(id);
  }

  grantsOn(object: Grants['object']): Grants['granted'] {
    return this.#grants.get(grantKey(object))?.granted ?? [];
  }

  /** A session without an id needed no password, and is an administrator's. */
  rightsOf(name: string, userId: number | undefined): Rights {
    if (userId === undefined) return new Rights(this, name, undefined, 'administrator');
    const user = this.user(userId);
    if (!user) return new Rights(this, name, userId, 'dropped');
    return new Rights(this, name, userId, user.administrator ? 'administrator' : 'user');
  }

  rightsOfDefiner({ ownerId }: Definer): Rights {
    if (ownerId === NOBODY.ownerId) return this.rightsOf("a column's default", ownerId);
    const name = `its owner, ${this.user(ownerId)?.name ?? 'who has been dropped'},`;
    return this.rightsOf(name, this.users.length === 0 ? undefined : ownerId);
  }
}

function sameItems<Item>(first: readonly Item[], second: readonly Item[]): boolean {
  return first === second || (first.length === second.length && first.every((item, i) => item === second[i]));
}

/** Follows the newest commit, and not a session's snapshot, so that a REVOKE holds inside open transactions too. */
export class NewestAuthority {
  #version: number | undefined;
  #authority: Promise<Authority> | undefined;
  #last: Authority | undefined;

  constructor(private readonly catalog: Catalog) {}

  get(): Promise<Authority> {
    if (this.#authority && this.#version === this.catalog.version) return this.#authority;
    this.#version = this.catalog.version;
    return (this.#authority = this.#readAfter(this.#authority));
  }

  /** Reads take turns, so that no two different authorities have the same revision. */
  async #readAfter(earlier: Promise<Authority> | undefined): Promise<Authority> {
    await earlier?.catch(() => undefined);
    try {
      return (this.#last = await this.catalog.transact((transaction) => Authority.read(transaction, this.#last)));
    } catch (error) {
      this.#version = undefined;
      throw error;
    }
  }
}
