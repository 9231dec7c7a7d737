/**
 * Copies of tables and views in the engine's memory. Each copy has a fingerprint of all that it was computed from, and
 * serves only a reader who would compute it from the same, so it is never stale and needs no word of any change.
 */
import { createHash } from 'node:crypto';
import type { Plan } from '../../plan/typed/plan.js';
import type { MemorySource, TableSource } from '../../sources/source.js';

interface Copy {
  readonly fingerprint: string;
  readonly source: Promise<MemorySource>;
  /** The transactions that read it, and one more while it is the current copy. */
  holders: number;
}

export interface BorrowedCopy {
  readonly source: Promise<MemorySource>;
  readonly release: () => void;
}

const sourceDigests = new WeakMap<TableSource, string>();

function digest(value: unknown, replace: (key: string, part: unknown) => unknown = (_, part) => part): string {
  // JSON has no bigint, and would write NaN and the infinities alike.
  const spell = (key: string, part: unknown): unknown =>
    typeof part === 'bigint' || typeof part === 'number' ? String(part) : replace(key, part);
  return createHash('sha256').update(JSON.stringify(value, spell)).digest('base64');
}

/** Covers the plan itself and the name, size and time of every file that it reads. */
export function fingerprintOf(plan: Plan): string {
  return digest(plan, (key, part) => {
    if (key !== 'source' || typeof part !== 'object') return part;
    const source = part as TableSource;
    const known = sourceDigests.get(source) ?? digest(source);
    sourceDigests.set(source, known);
    return known;
  });
}

export class TableCache {
  /** Differs whenever the set of cached objects does. */
  revision = 0;
  /** By the id of the table or view. One that is cached lazily has no copy yet. */
  private readonly copies = new Map<number, Copy | undefined>();

  constructor(private readonly drop: (source: MemorySource) => Promise<void>) {}

  isCached(id: number): boolean {
    return this.copies.has(id);
  }

  cache(id: number): void {
    if (!this.copies.has(id)) this.copies.set(id, undefined);
    this.revision++;
  }

  uncache(id: number): void {
    this.refresh(id);
    if (this.copies.delete(id)) this.revision++;
  }

  /** Has the next reader compute it again; with no id, all of them. */
  refresh(id?: number): void {
    for (const each of id === undefined ? this.copies.keys() : [id]) {
      const copy = this.copies.get(each);
      if (!copy) continue;
      this.copies.set(each, undefined);
      this.release(copy);
    }
  }

  clear(): void {
    for (const id of this.copies.keys()) this.uncache(id);
  }

  /** The copy with this fingerprint. If there is none, `load` makes it, where that is given, in place of the last. */
  borrow(id: number, fingerprint: string, load?: () => Promise<MemorySource>): BorrowedCopy | undefined {
    let copy = this.copies.get(id);
    if (copy?.fingerprint !== fingerprint) {
      if (!load || !this.isCached(id)) return undefined;
      this.refresh(id);
      const loading = (copy = { fingerprint, source: load(), holders: 1 });
      loading.source.catch(() => this.copies.get(id) === loading && this.refresh(id));
      this.copies.set(id, loading);
    }
    const borrowed = copy;
    borrowed.holders++;
    return { source: borrowed.source, release: () => this.release(borrowed) };
  }

  private release(copy: Copy): void {
    // A copy that failed to load has told its reader so, and there is nothing to drop.
    if (--copy.holders === 0) copy.source.then(this.drop).catch(() => undefined);
  }
}
