/** The mirror's roles: the users, and any other name that owns something or is connected. */
import { createHash } from 'node:crypto';
import type { User } from '../../../catalog/index.js';
import { SYSTEM_ROLE } from '../embedded/system-role.js';
import { DistinctNames } from './names.js';

export interface Role {
  readonly oid: number;
  readonly name: string;
  readonly administrator: boolean;
  readonly login: boolean;
}

/** A name that is no user's gets an OID from its hash, between those of stored and of temporary objects. */
const HASHED_OIDS = { first: 1_000_000_000, count: 1_000_000_000 };

export class Roles {
  private readonly byName = new Map<string, Role>();
  private readonly oids = new Set<number>();
  private readonly names = new DistinctNames(/^(pg_\w*|public|none)$/);
  /** With no users, any name may connect and do anything. */
  private readonly trusting: boolean;

  constructor(users: readonly User[]) {
    this.trusting = users.length === 0;
    for (const { id, name, administrator, verifier } of users)
      this.add(name, id, administrator, verifier !== undefined);
  }

  /** The role is added if it is new. `trusted` says that a session of that name needed no password. */
  named(name: string, trusted = this.trusting): Role {
    const role = this.byName.get(name);
    if (role) return role;
    let oid = HASHED_OIDS.first + (createHash('sha256').update(name).digest().readUInt32BE() % HASHED_OIDS.count);
    while (this.oids.has(oid)) oid++;
    return this.add(name, oid, trusted, trusted);
  }

  /** What came with the server has no owner. */
  ownerOid(owner: string): number {
    return owner === '' ? SYSTEM_ROLE.oid : this.named(owner).oid;
  }

  all(): Role[] {
    return [...this.byName.values()];
  }

  private add(name: string, oid: number, administrator: boolean, login: boolean): Role {
    const role = { oid, name: this.names.add(name, oid), administrator, login };
    this.byName.set(name, role);
    this.oids.add(oid);
    return role;
  }
}
