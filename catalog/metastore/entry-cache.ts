/** The entries that this server has read, with their history, so that any snapshot is answered from memory. */
import { type Collection, collectionId, type Entry, isVisible, lastChange } from '../entries.js';

/** Above this many keys the cache starts afresh, which bounds what look-ups of names that do not exist can take. */
const MOST_KEYS = 1_000_000;

/** What is known of one collection. */
export class Shelf<Value = unknown> {
  /** For each key that was read, its entries: none if it is known not to exist. */
  readonly histories = new Map<string, Entry<Value>[]>();
  /** Whether the whole collection was read. */
  complete = false;
  private changedAt = 0;
  private latest?: readonly Value[];

  constructor(readonly parent: number) {}

  knows(key: string | undefined): boolean {
    return this.complete || (key !== undefined && this.histories.has(key));
  }

  find(key: string, version: number): Value | undefined {
    return this.histories.get(key)?.find((entry) => isVisible(entry, version))?.value;
  }

  /** Gives the same array for as long as nothing changes, so that what is derived from it can be kept. */
  list(version: number): readonly Value[] {
    const values = (): Value[] => this.entries().flatMap((entry) => (isVisible(entry, version) ? [entry.value] : []));
    return version >= this.changedAt ? (this.latest ??= values()) : values();
  }

  entries(): Entry<Value>[] {
    return [...this.histories.values()].flat();
  }

  /** Adds an entry, or records its end. A value that is known already keeps its identity. */
  record(entry: Entry<Value>): void {
    const history = this.histories.get(entry.key) ?? [];
    const known = history.find(({ created }) => created === entry.created);
    const others = history.filter((other) => other !== known);
    this.histories.set(entry.key, [...others, known ? { ...entry, value: known.value } : entry]);
    this.changedAt = Math.max(this.changedAt, lastChange(entry));
    this.latest = undefined;
  }
}

export class EntryCache {
  private readonly shelves = new Map<string, Shelf>();
  private ended: Entry[] = [];
  private keyCount = 0;

  /** The collection's shelf, if it can answer for the key or, with no key, for all. */
  peek<Value>(collection: Collection<Value>, key?: string): Shelf<Value> | undefined {
    const shelf = this.shelves.get(collectionId(collection));
    return shelf?.knows(key) ? (shelf as Shelf<Value>) : undefined;
  }

  /** Takes the whole history of a key or, with no key, of a collection. */
  fill<Value>(collection: Collection<Value>, key: string | undefined, entries: readonly Entry[]): Shelf<Value> {
    if (this.keyCount > MOST_KEYS) this.clear();
    const shelf = this.shelves.get(collectionId(collection)) ?? new Shelf(collection.parent);
    this.shelves.set(collectionId(collection), shelf);
    if (key === undefined) shelf.complete = true;
    else shelf.histories.set(key, []);
    this.keyCount += entries.length + 1;
    this.apply(entries);
    return shelf as Shelf<Value>;
  }

  /** Takes the changes of a commit. Those to what was never read are left in the metastore. */
  apply(changes: readonly Entry[]): void {
    for (const entry of changes) {
      const shelf = this.peek(entry, entry.key);
      shelf?.record(entry);
      if (shelf && entry.dropped !== undefined) this.ended.push(entry);
    }
  }

  /** Lets go of the entries that no version from `horizon` on has. */
  forget(horizon: number): void {
    const isNeeded = ({ dropped }: Entry): boolean => dropped === undefined || dropped > horizon;
    const goneObjects = new Set<number>();
    for (const entry of this.ended) {
      const shelf = this.peek(entry, entry.key);
      if (!shelf || isNeeded(entry)) continue;
      const history = shelf.histories.get(entry.key)?.filter(isNeeded) ?? [];
      if (history.length > 0) shelf.histories.set(entry.key, history);
      else shelf.histories.delete(entry.key);
      if (shelf.histories.size === 0) this.shelves.delete(collectionId(entry));
      if (entry.kind === 'anchor' && history.length === 0) goneObjects.add(entry.parent);
    }
    // A collection that was always empty has no entry whose end would remove its shelf.
    if (goneObjects.size > 0)
      for (const [id, { parent }] of this.shelves) if (goneObjects.has(parent)) this.shelves.delete(id);
    this.ended = this.ended.filter(isNeeded);
  }

  clear(): void {
    this.shelves.clear();
    this.ended = [];
    this.keyCount = 0;
  }
}
