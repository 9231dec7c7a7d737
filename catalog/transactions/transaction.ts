/** A snapshot of the catalog with private changes laid over it, which others see all at once or never. */
import { type Collection, type Entry, isTemporary } from '../entries.js';
import { asStorageError, CatalogError, catalogErrors } from '../errors.js';
import type { Snapshot } from '../metastore/ledger.js';
import { DELIVERIES, type Delivery } from '../records.js';
import { forEachFile, removeFolder } from '../warehouse/disk.js';
import { Changes, type CollectionChanges } from './changes.js';
import { type CommitPoint, validate } from './validation.js';
import type { Storage, Workspace } from './workspace.js';

export class Transaction {
  /** Makes the commit fail if anything that was read has changed, and not only what was written. */
  serializable = false;
  /** Set for background work, which gives way to any other commit. */
  yielding = false;

  private readonly storage: Storage;
  private readonly snapshot: Snapshot;
  private readonly changes = new Changes();
  /** The keys of the files that it wrote and that no commit has taken over. */
  private readonly ownFiles = new Set<string>();
  private readonly finish: () => void;
  private holds = 0;

  constructor(private readonly workspace: Workspace) {
    this.storage = workspace.storage;
    this.snapshot = this.storage.ledger.takeSnapshot();
    workspace.hold();
    this.finish = this.retain();
  }

  /** The catalog version that it reads. */
  get version(): number {
    return this.snapshot.version;
  }

  /** Zero until it changes something, and different after each change. */
  get revision(): number {
    return this.changes.revision;
  }

  async get<Value>(collection: Collection<Value>, key: string): Promise<Value | undefined> {
    const own = this.changes.peek(collection);
    if (own?.writes.has(key)) return own.writes.get(key);
    if (isTemporary(collection.parent)) return this.workspace.temporaryValues(collection).get(key);
    if (own?.flags.has('cleared')) return undefined;
    if (this.serializable) this.requireUnchanged(collection, key);
    return (await this.storage.ledger.read(this.snapshot, collection, key)).find(key, this.version);
  }

  /** In no particular order. For a stored collection it is the same array until something changes. */
  async list<Value>(collection: Collection<Value>): Promise<readonly Value[]> {
    const own = this.changes.peek(collection);
    const values = new Map<string, Value | undefined>(this.workspace.temporaryValues(collection));
    if (!isTemporary(collection.parent) && !own?.flags.has('cleared')) {
      if (this.serializable) this.requireUnchanged(collection);
      const shelf = await this.storage.ledger.read(this.snapshot, collection);
      if (!own?.writes.size) return shelf.list(this.version);
      for (const key of shelf.histories.keys()) values.set(key, shelf.find(key, this.version));
    }
    for (const [key, value] of own?.writes ?? []) values.set(key, value);
    return [...values.values()].filter((value) => value !== undefined);
  }

  /** The values that this transaction itself has put. */
  written<Value>(collection: Collection<Value>): Value[] {
    return [...(this.changes.peek(collection)?.writes.values() ?? [])].filter((value) => value !== undefined);
  }

  /** A stored value must be plain JSON, and no value may be changed afterwards. */
  put<Value>(collection: Collection<Value>, key: string, value: Value): void {
    this.changes.set(this.changes.of(collection).writes, key, value);
  }

  remove(collection: Collection, key: string): void {
    const { writes } = this.changes.of(collection);
    if (collection.kind === 'file' && this.ownFiles.has(key)) this.changes.delete(writes, key);
    else this.changes.set(writes, key, undefined);
  }

  /** Removes all that the collection holds, and all that others add to it before this commits. */
  clear(collection: Collection): void {
    const { writes, flags } = this.changes.of(collection);
    for (const key of writes.keys()) this.changes.delete(writes, key);
    for (const key of this.workspace.temporaryValues(collection).keys()) this.changes.set(writes, key, undefined);
    this.changes.set(flags, 'cleared', true);
  }

  /** Makes the commit fail if another changes the key or, with no key, anything in the collection. */
  requireUnchanged(collection: Collection, key?: string): void {
    const { guards } = this.changes.of(collection);
    if (!guards.has(key)) this.changes.set(guards, key, true);
  }

  /** Says what a conflict in the collection is about, such as `the table orders`. */
  describe(collection: Collection, subject: string): void {
    this.changes.of(collection).subject = subject;
  }

  async newId(temporary = false): Promise<number> {
    return temporary ? this.storage.newTemporaryId() : this.storage.ledger.newId();
  }

  /**
   * Lends `write` an empty folder, and moves the files that it reports into the store. They are deleted when the
   * transaction ends, unless it commits them as a table's files or in a delivery.
   */
  async stage<File extends { readonly path: string }>(
    write: (folder: string) => Promise<readonly File[]>,
  ): Promise<{ readonly key: string; readonly file: File }[]> {
    const { ledger, warehouse } = this.storage;
    let folder: string | undefined;
    try {
      const run = await ledger.startedRun();
      folder = await warehouse.newStagingFolder(run);
      const staged = (await write(folder)).map((file) => ({ key: warehouse.newKey(run, file.path), file }));
      for (const { key } of staged) this.ownFiles.add(key);
      await forEachFile(staged, ({ key, file }) => warehouse.store(file.path, key));
      return staged;
    } catch (error) {
      throw asStorageError(error);
    } finally {
      if (folder !== undefined) await removeFolder(folder);
    }
  }

  /** Stages one file that is already in memory, with no folder of its own, and gives its key. */
  async stageBytes(bytes: Uint8Array, extension: string): Promise<string> {
    const { ledger, warehouse } = this.storage;
    try {
      const run = await ledger.startedRun();
      const key = warehouse.newKey(run, extension);
      this.ownFiles.add(key);
      await warehouse.write(run, key, bytes);
      return key;
    } catch (error) {
      throw asStorageError(error);
    }
  }

  /** Has staged files moved to a folder of the user's, and others there deleted, once the transaction has committed. */
  async deliver(delivery: Omit<Delivery, 'key' | 'run'>): Promise<void> {
    const [run, key] = [await this.storage.ledger.startedRun(), String(await this.newId())];
    this.put(DELIVERIES, key, { ...delivery, key, run });
  }

  mark(): number {
    return this.changes.mark();
  }

  rollbackTo(mark: number): void {
    this.changes.rollbackTo(mark);
  }

  /** Frees what was kept for going back, once no mark is in use. */
  forgetMarks(): void {
    this.changes.forgetMarks();
  }

  /** Keeps every file that the transaction can see, also after it ends, until the function is called. */
  retain(): () => void {
    let held = true;
    this.holds++;
    return () => {
      if (!held) return;
      held = false;
      if (--this.holds > 0) return;
      this.storage.ledger.release(this.snapshot);
      this.storage.housekeeper.noteRelease();
      this.workspace.letGo();
    };
  }

  /** Returns once the changes are durable and visible. If it fails, the transaction is rolled back. */
  async commit(): Promise<void> {
    if (this.revision === 0) return this.rollback();
    const all = this.changes.all();
    const stored = all.filter(({ collection }) => !isTemporary(collection.parent));
    const temporary = all.filter(({ collection }) => isTemporary(collection.parent));
    const deliveries = this.written(DELIVERIES);
    try {
      if (stored.some(({ writes, flags }) => writes.size + flags.size > 0)) await this.commitStored(stored, deliveries);
      for (const changes of temporary) this.workspace.applyTemporary(changes);
      for (const key of addedFiles(temporary)) this.ownFiles.delete(key);
    } catch (error) {
      throw asStorageError(error);
    } finally {
      this.rollback();
    }
    if (deliveries.length > 0) await this.storage.housekeeper.deliver(deliveries);
  }

  rollback(): void {
    this.workspace.discard(this.ownFiles);
    this.ownFiles.clear();
    this.finish();
  }

  private async commitStored(stored: readonly CollectionChanges[], deliveries: readonly Delivery[]): Promise<void> {
    const { ledger, warehouse, housekeeper } = this.storage;
    const files = [...addedFiles(stored), ...deliveries.flatMap(({ add }) => add.map((file) => file.key))];
    const handOver = (): void => files.forEach((key) => this.ownFiles.delete(key));
    if (this.snapshot.lost) throw catalogErrors.snapshotLost();
    const readWhole = stored.filter(({ collection, flags }) => collection.kind === 'anchor' || flags.has('cleared'));
    await Promise.all([warehouse.sync(files), ledger.prefetch(readWhole.map(({ collection }) => collection))]);
    try {
      await ledger.commit(
        this.snapshot,
        (read, version) => decide(stored, { read, version, snapshot: this.version, yielding: this.yielding }),
        (entries) => housekeeper.publish(entries),
      );
      handOver();
    } catch (error) {
      // Files that may have been committed are left to recovery, which goes by what the metastore says.
      if (error instanceof CatalogError && error.sqlState === '40003') {
        handOver();
        housekeeper.noteDoubt();
      }
      throw error;
    }
  }
}

async function decide(changes: readonly CollectionChanges[], point: CommitPoint): Promise<Entry[]> {
  const entries: Entry[][] = [];
  for (const each of changes) entries.push(await validate(each, point));
  return entries.flat();
}

function addedFiles(changes: readonly CollectionChanges[]): string[] {
  return changes.flatMap(({ collection, writes }) =>
    collection.kind === 'file' ? [...writes].flatMap(([key, file]) => (file ? [key] : [])) : [],
  );
}
