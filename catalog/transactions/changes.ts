/** What a transaction has done so far, held in memory until it commits, with the means to go back to a savepoint. */
import { type Collection, collectionId } from '../entries.js';

/** The changes to one collection. */
export interface CollectionChanges<Value = unknown> {
  readonly collection: Collection<Value>;
  /** What a conflict over it is said to be about, such as `the table orders`. */
  subject?: string;
  /** Undefined removes the key. */
  readonly writes: Map<string, Value | undefined>;
  /** The keys that nobody else may change meanwhile; undefined stands for all of them. */
  readonly guards: Map<string | undefined, true>;
  /** `cleared`: whatever else it holds when the commit comes is removed. */
  readonly flags: Map<'cleared', true>;
}

export class Changes {
  /** Differs after every change. */
  revision = 0;
  private readonly collections = new Map<string, CollectionChanges>();
  /** Spares a batch of inserts the look-up for each row. */
  private latest?: CollectionChanges;
  /** Kept only from the first savepoint on. */
  private undoLog?: (() => void)[];

  all(): CollectionChanges[] {
    return [...this.collections.values()];
  }

  peek<Value>(collection: Collection<Value>): CollectionChanges<Value> | undefined {
    if (this.latest?.collection !== collection) this.latest = this.collections.get(collectionId(collection));
    return this.latest as CollectionChanges<Value> | undefined;
  }

  of<Value>(collection: Collection<Value>): CollectionChanges<Value> {
    const known = this.peek(collection);
    if (known) return known;
    const changes = { collection, writes: new Map(), guards: new Map(), flags: new Map() };
    this.collections.set(collectionId(collection), changes);
    return changes;
  }

  /** Sets a key in one of the maps of a collection's changes. */
  set<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): void {
    this.remember(map, key);
    map.set(key, value);
  }

  delete<Key, Value>(map: Map<Key, Value>, key: Key): void {
    this.remember(map, key);
    map.delete(key);
  }

  mark(): number {
    return (this.undoLog ??= []).length;
  }

  rollbackTo(mark: number): void {
    for (const undo of this.undoLog?.splice(mark).reverse() ?? []) undo();
    this.revision++;
  }

  forgetMarks(): void {
    this.undoLog = undefined;
  }

  private remember<Key, Value>(map: Map<Key, Value>, key: Key): void {
    this.revision++;
    if (!this.undoLog) return;
    const before = map.get(key) as Value;
    this.undoLog.push(map.has(key) ? () => map.set(key, before) : () => map.delete(key));
  }
}
