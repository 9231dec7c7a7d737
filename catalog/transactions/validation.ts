/**
 * Decides, while no other commit can happen, whether a transaction still holds against those that committed since its
 * snapshot, and which entries it then makes and ends. The first to commit wins.
 */
import { type Collection, type Entry, lastChange } from '../entries.js';
import { type CatalogError, catalogErrors } from '../errors.js';
import type { HistoryReader } from '../metastore/ledger.js';
import type { DataFile } from '../records.js';
import type { CollectionChanges } from './changes.js';

export interface CommitPoint {
  readonly read: HistoryReader;
  /** The version that the transaction read. */
  readonly snapshot: number;
  /** The version that it makes. */
  readonly version: number;
  /** Set for background work, which gives way to any other commit. */
  readonly yielding: boolean;
}

export async function validate(changes: CollectionChanges, point: CommitPoint): Promise<Entry[]> {
  switch (changes.collection.kind) {
    case 'file':
      return validateFiles(changes as CollectionChanges<DataFile>, point);
    case 'overwrite':
      return validateOverwrites(changes, point);
    default:
      return validateKeys(changes, point);
  }
}

function conflict({ subject, collection }: CollectionChanges, key?: string): CatalogError {
  return catalogErrors.conflict(subject ?? (key ? `the ${collection.kind} ${key}` : 'something that it relies on'));
}

function isLive(entry: Entry): boolean {
  return entry.dropped === undefined;
}

function made({ kind, parent }: Collection, key: string, value: unknown, version: number): Entry {
  return { kind, parent, key, value, created: version };
}

async function validateKeys(changes: CollectionChanges, { read, snapshot, version }: CommitPoint): Promise<Entry[]> {
  const { collection, writes, guards, flags } = changes;
  const historyOf = async (key: string | undefined): Promise<readonly Entry[]> => {
    const shelf = await read(collection, key);
    return key === undefined ? shelf.entries() : (shelf.histories.get(key) ?? []);
  };
  // Appends may each declare the same partition.
  const contested = collection.kind === 'partition' ? [] : writes.keys();
  for (const key of new Set([...guards.keys(), ...contested])) {
    if ((await historyOf(key)).some((entry) => lastChange(entry) > snapshot)) throw conflict(changes, key);
  }
  const entries: Entry[] = [];
  for (const key of flags.has('cleared') ? [undefined] : writes.keys()) {
    for (const entry of await historyOf(key)) if (isLive(entry)) entries.push({ ...entry, dropped: version });
  }
  for (const [key, value] of writes) if (value !== undefined) entries.push(made(collection, key, value, version));
  return entries;
}

/** Two overwrites that share a partition would otherwise leave the rows of both in it. */
async function validateOverwrites(
  changes: CollectionChanges,
  { read, snapshot, version }: CommitPoint,
): Promise<Entry[]> {
  const claims = [...changes.writes.keys()];
  for (const { key, created } of (await read(changes.collection)).entries()) {
    if (created > snapshot && claims.some((own) => own.startsWith(key) || key.startsWith(own))) throw conflict(changes);
  }
  return claims.map((key) => ({ ...made(changes.collection, key, null, version), dropped: version }));
}

/** New files conflict with nothing. One that is removed must still be there, or be recoverable from a compaction. */
async function validateFiles(changes: CollectionChanges<DataFile>, point: CommitPoint): Promise<Entry[]> {
  const { collection, writes, guards, flags } = changes;
  const { snapshot, version } = point;
  const added = [...writes].flatMap(([key, file]) => (file ? [made(collection, key, file, version)] : []));
  const removed = [...writes].flatMap(([key, file]) => (file ? [] : [key]));
  if (removed.length === 0 && guards.size === 0 && !flags.has('cleared')) return added;

  const files = new FileHistory((await point.read(collection)).entries());
  if (guards.size > 0 && files.rowsChangedAfter(snapshot)) throw conflict(changes);
  if (flags.has('cleared')) {
    files.live.clear();
  } else {
    if (!removed.every((key) => files.live.has(key) || (!point.yielding && files.revive(key)))) throw conflict(changes);
    for (const key of removed) files.live.delete(key);
  }
  return [...files.differences(version), ...added];
}

/** A table's files, past and present, and the set of live ones as a commit works it out. */
class FileHistory {
  readonly live = new Map<string, Entry<DataFile>>();
  private readonly latest = new Map<string, Entry<DataFile>>();
  /** The file that a compaction made, by the version of that commit and the key of a file that went into it. */
  private readonly merged = new Map<string, DataFile>();

  constructor(private readonly entries: readonly Entry<DataFile>[]) {
    for (const entry of entries.toSorted((a, b) => a.created - b.created)) {
      this.latest.set(entry.key, entry);
      if (isLive(entry)) this.live.set(entry.key, entry);
      for (const input of entry.value.replaces ?? []) this.merged.set(`${entry.created} ${input}`, entry.value);
    }
  }

  /** Compaction changes files, but no rows. */
  rowsChangedAfter(version: number): boolean {
    return this.entries.some(
      (entry) =>
        (entry.created > version && !entry.value.replaces) ||
        ((entry.dropped ?? 0) > version && !this.mergedInto(entry)),
    );
  }

  /**
   * Makes a file live again by undoing the compactions that swallowed it, so that they never fail a user's transaction.
   * Their inputs are still on disk, because the transaction's own snapshot is older than they are.
   */
  revive(key: string): boolean {
    if (this.live.has(key)) return true;
    const entry = this.latest.get(key);
    const output = entry && this.mergedInto(entry);
    if (!output?.replaces || !this.revive(output.key)) return false;
    this.live.delete(output.key);
    return output.replaces.every((input) => {
      const restored = this.latest.get(input);
      return restored && this.live.set(input, restored);
    });
  }

  /** The entries that turn the stored set into this one. */
  differences(version: number): Entry[] {
    const ended = this.entries.filter((entry) => isLive(entry) && !this.live.has(entry.key));
    const revived = [...this.live.values()].filter((entry) => !isLive(entry));
    return [
      ...ended.map((entry) => ({ ...entry, dropped: version })),
      ...revived.map((entry) => made(entry, entry.key, entry.value, version)),
    ];
  }

  private mergedInto({ key, dropped }: Entry): DataFile | undefined {
    return this.merged.get(`${dropped} ${key}`);
  }
}
