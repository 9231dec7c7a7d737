/**
 * One server's hold on the metastore: its connection, its run, the newest version that it knows, and the snapshots that
 * are being read. All use of the connection takes turns, so the cache never sees half of a commit.
 */
import { type Collection, collectionId, type Entry } from '../entries.js';
import { CatalogError, catalogErrors } from '../errors.js';
import type { Driver } from './connection.js';
import { EntryCache, type Shelf } from './entry-cache.js';
import { Metastore } from './metastore.js';

const IDS_PER_RESERVATION = 64;

/** A version whose entries and files are kept until it is released. */
export interface Snapshot {
  readonly version: number;
  /** Set once other servers may have stopped keeping it, because this one lost its connection. */
  lost: boolean;
}

/** Reads the history of a key or, with no key, of a collection, up to the newest commit. */
export type HistoryReader = <Value>(collection: Collection<Value>, key?: string) => Promise<Shelf<Value>>;

export class Ledger {
  /** The newest version that this server knows of. */
  version = 0;
  /** The id of this stretch of the server's life. It names the one folder in which the server makes files. */
  run?: number;
  /** When the connection was last made anew after a failure, in milliseconds since 1970. */
  reconnectedAt = 0;

  private readonly cache = new EntryCache();
  private readonly snapshots = new Set<Snapshot>();
  private metastore?: Metastore;
  private lastCommit = 0;
  private ids = { next: 0, end: 0 };
  private turn: Promise<unknown> = Promise.resolve();
  private waitingRefresh?: Promise<void>;
  private state: 'opening' | 'open' | 'closing' | 'closed' = 'opening';

  private constructor(private readonly driver: Driver) {}

  static async open(driver: Driver, prepare: (metastore: Metastore) => Promise<void>): Promise<Ledger> {
    const ledger = new Ledger(driver);
    await ledger.use(async (metastore) => {
      await prepare(metastore);
      // Alone, a server that only reads needs no run, and so starts even on a full disk.
      if (driver.shared) ledger.run = await metastore.startRun();
      ledger.version = await metastore.version();
    });
    ledger.state = 'open';
    return ledger;
  }

  get shared(): boolean {
    return this.driver.shared;
  }

  /** Gives the work its turn on the connection. After a failure, the next turn gets a new one. */
  use<T>(work: (metastore: Metastore) => Promise<T>): Promise<T> {
    const result = this.turn.then(async () => {
      try {
        return await work(await this.connected());
      } catch (error) {
        if (!isRefusal(error)) await this.recoverConnection();
        throw error;
      }
    });
    this.turn = result.catch(() => undefined);
    return result;
  }

  /** Learns of other servers' commits. Callers that wait together share one question. */
  refresh(): Promise<void> {
    if (!this.shared) return Promise.resolve();
    if (this.waitingRefresh) return this.waitingRefresh;
    const forget = (): void => {
      if (this.waitingRefresh === refresh) this.waitingRefresh = undefined;
    };
    const refresh = this.use(async (metastore) => {
      forget();
      await this.catchUp(metastore, await metastore.version());
    }).finally(forget);
    return (this.waitingRefresh = refresh);
  }

  takeSnapshot(): Snapshot {
    const snapshot = { version: this.version, lost: false };
    this.snapshots.add(snapshot);
    return snapshot;
  }

  release(snapshot: Snapshot): void {
    this.snapshots.delete(snapshot);
  }

  /** The oldest version that this server reads now or ever will. Snapshots are kept in the order of their versions. */
  get oldestSnapshot(): number {
    const [oldest] = this.snapshots;
    return oldest?.version ?? this.version;
  }

  forgetUnread(): void {
    this.cache.forget(this.oldestSnapshot);
  }

  async read<Value>(snapshot: Snapshot, collection: Collection<Value>, key?: string): Promise<Shelf<Value>> {
    const shelf =
      this.cache.peek(collection, key) ?? (await this.use((metastore) => this.load(metastore, collection, key)));
    if (snapshot.lost) throw catalogErrors.snapshotLost();
    return shelf;
  }

  /** Reads many collections with a few questions, which makes it cheap to read each. */
  async prefetch(collections: readonly Collection[]): Promise<void> {
    const missing = collections.filter((collection) => !this.cache.peek(collection));
    if (missing.length === 0) return;
    await this.use(async (metastore) => {
      const histories = new Map(missing.map((collection) => [collectionId(collection), [] as Entry[]]));
      for (const entry of await metastore.histories(missing)) histories.get(collectionId(entry))?.push(entry);
      for (const collection of missing)
        this.cache.fill(collection, undefined, histories.get(collectionId(collection)) ?? []);
    });
  }

  async newId(): Promise<number> {
    while (this.ids.next === this.ids.end) {
      const next = await this.use((metastore) => metastore.reserveIds(IDS_PER_RESERVATION));
      this.ids = { next, end: next + IDS_PER_RESERVATION };
    }
    return this.ids.next++;
  }

  async startedRun(): Promise<number> {
    return this.run ?? this.use(async (metastore) => (this.run ??= await metastore.startRun()));
  }

  /**
   * Makes the next version. `decide` sees every earlier commit, and gives the changes or throws. `publish` runs once they
   * are durable and before the next commit of this server; it must not fail.
   */
  commit(
    snapshot: Snapshot,
    decide: (read: HistoryReader, version: number) => Promise<readonly Entry[]>,
    publish: (changes: readonly Entry[]) => Promise<void>,
  ): Promise<void> {
    return this.use(async (metastore) => {
      if (snapshot.lost) throw catalogErrors.snapshotLost();
      if (this.state !== 'open') throw catalogErrors.closing();
      const run = (this.run ??= await metastore.startRun());
      await this.catchUp(metastore, await metastore.beginCommit(this.version));
      const version = this.version + 1;
      const changes = await decide((collection, key) => this.load(metastore, collection, key), version).catch(
        async (error: unknown) => {
          await metastore.abandonCommit();
          throw error;
        },
      );
      const last = await metastore.write(changes, version, run);
      await metastore.endCommit(last).catch((error: unknown) => this.settleDoubt(run, version, error));
      this.cache.apply(this.version < version ? changes : []);
      this.version = Math.max(this.version, version);
      await publish(changes);
    });
  }

  /** A run's folder may be swept only once nothing in it can still be committed. */
  refuseCommits(): void {
    this.state = 'closing';
  }

  async close(): Promise<void> {
    this.state = 'closed';
    await this.turn;
    await this.disconnect();
  }

  /** A COMMIT that reports an error may still have taken effect. The run's record says whether it did. */
  private async settleDoubt(run: number, version: number, error: unknown): Promise<void> {
    await this.disconnect();
    const reconnected = await this.connected().catch(() => undefined);
    if (!reconnected || this.run !== run) throw catalogErrors.outcomeUnknown();
    if (this.lastCommit !== version) throw error;
  }

  private async load<Value>(metastore: Metastore, collection: Collection<Value>, key?: string): Promise<Shelf<Value>> {
    return (
      this.cache.peek(collection, key) ?? this.cache.fill(collection, key, await metastore.history(collection, key))
    );
  }

  private async catchUp(metastore: Metastore, version: number): Promise<void> {
    if (version <= this.version) return;
    this.cache.apply(await metastore.changesAfter(this.version));
    this.version = version;
  }

  private async connected(): Promise<Metastore> {
    if (this.metastore?.connection.broken) await this.disconnect();
    if (this.metastore) return this.metastore;
    if (this.state === 'closed') throw catalogErrors.closing();
    const metastore = (this.metastore = new Metastore(await this.driver.connect(), this.shared));
    if (this.state !== 'opening') await this.resume(metastore);
    return metastore;
  }

  /** A file's lock goes with its connection, so that one is made again at once. */
  private async recoverConnection(): Promise<void> {
    await this.disconnect();
    if (!this.shared && this.state !== 'opening') await this.connected().catch(() => undefined);
  }

  private async resume(metastore: Metastore): Promise<void> {
    try {
      this.reconnectedAt = Date.now();
      const lastCommit = this.run === undefined ? undefined : await metastore.resumeRun(this.run);
      this.lastCommit = lastCommit ?? 0;
      if (lastCommit === undefined) await this.startAfresh(metastore);
      else await this.catchUp(metastore, await metastore.version());
    } catch (error) {
      await this.disconnect();
      throw error;
    }
  }

  /** The old run is recovered like that of a crashed server, so nothing that relied on it may go on. */
  private async startAfresh(metastore: Metastore): Promise<void> {
    const run = this.shared ? await metastore.startRun() : undefined;
    this.version = await metastore.version();
    this.run = run;
    for (const snapshot of this.snapshots) snapshot.lost = true;
    this.snapshots.clear();
    this.cache.clear();
  }

  private async disconnect(): Promise<void> {
    const { metastore } = this;
    this.metastore = undefined;
    await metastore?.connection.close();
  }
}

/** Whether a commit was turned down in good order, which leaves the connection fit for use. */
function isRefusal(error: unknown): boolean {
  return error instanceof CatalogError && ['40001', '57P01'].includes(error.sqlState);
}
