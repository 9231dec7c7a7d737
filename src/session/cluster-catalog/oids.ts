/**
 * The OIDs of the cluster's databases and tables. Each is a hash of the name, and so is the same on every server and after
 * a restart. Of two names with one hash, the later to be seen takes the next free number.
 */
import { createHash } from 'node:crypto';
import { type ClusterName, partsOf } from './names.js';

/** Between the ids of stored and of temporary objects. */
const RANGE = { first: 1_000_000_000, count: 1_000_000_000 };

export function isClusterOid(oid: number): boolean {
  return oid >= RANGE.first && oid < RANGE.first + RANGE.count;
}

export class ClusterOids {
  readonly #byName = new Map<string, number>();
  readonly #names = new Map<number, ClusterName>();

  get size(): number {
    return this.#names.size;
  }

  of(name: ClusterName): number {
    const key = partsOf(name).join('.');
    let oid = this.#byName.get(key);
    if (oid !== undefined) return oid;
    let offset = createHash('sha256').update(key).digest().readUInt32BE();
    do oid = RANGE.first + (offset++ % RANGE.count);
    while (this.#names.has(oid));
    this.#byName.set(key, oid);
    this.#names.set(oid, name);
    return oid;
  }

  /** Only of an OID that has been given out. */
  nameOf(oid: number): ClusterName | undefined {
    return this.#names.get(oid);
  }

  clear(): void {
    this.#byName.clear();
    this.#names.clear();
  }
}
