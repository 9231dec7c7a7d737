/** What the sessions of one server share besides the catalog, and that goes when the server stops. */
import { ClusterCatalog } from '../cluster-catalog/catalog.js';
import type { Runtime } from '../runtime.js';
import { Compactor } from './compactor.js';
import type { TemporaryView } from './definitions.js';
import { TableCache } from './table-cache.js';

export class SharedTables {
  readonly cache: TableCache;
  readonly compactor: Compactor;
  readonly cluster: ClusterCatalog | undefined;
  private readonly views = new Map<string, TemporaryView>();
  private viewRevision = 0;
  /** For each table, when the last in its queue of writers is done. */
  private readonly turns = new Map<number, Promise<void>>();

  constructor(runtime: Runtime) {
    this.cache = new TableCache((source) => runtime.engine.dropMemoryTable(source));
    this.compactor = new Compactor(runtime);
    this.cluster = runtime.cluster && new ClusterCatalog(runtime.cluster);
  }

  /** Rises whenever the global views or the set of cached objects change. */
  get revision(): number {
    return this.viewRevision + this.cache.revision;
  }

  get globalViews(): ReadonlyMap<string, TemporaryView> {
    return this.views;
  }

  setGlobalView(key: string, view: TemporaryView | undefined): void {
    if (view) this.views.set(key, view);
    else this.views.delete(key);
    this.viewRevision++;
  }

  /** Joins a table's queue of writers. `ready` settles when those before have left; `leave` may be called at any time. */
  queueFor(table: number): { readonly ready: Promise<void>; readonly leave: () => void } {
    const ready = this.turns.get(table) ?? Promise.resolve();
    let leave = (): void => undefined;
    const left = new Promise<void>((resolve) => (leave = resolve));
    const done = Promise.all([ready, left]).then(() => {
      if (this.turns.get(table) === done) this.turns.delete(table);
    });
    this.turns.set(table, done);
    return { ready, leave };
  }

  /** Must come before the engine and the catalog are closed. */
  close(): Promise<void> {
    this.cluster?.close();
    return this.compactor.close();
  }
}
