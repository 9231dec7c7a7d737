/** Compacts tables in the background, one at a time, after commits have added files to them. */
import { CatalogError, filesOf, nameKey, relationsOf, type Transaction } from '../../../catalog/index.js';
import type { DataType } from '../../types/data-type.js';
import { DEFAULT_QUERY_SETTINGS } from '../../types/query-settings.js';
import type { Runtime } from '../runtime.js';
import { canCompact, cheapGroups, FILES_WORTH_MERGING, mergeFiles } from './compaction.js';
import type { Found, Table } from './definitions.js';

/** Under a stream of commits, this is how many milliseconds of them share one compaction. */
const PAUSE_MILLISECONDS = 400;

export class Compactor {
  private readonly waiting = new Map<number, Found<Table>>();
  private readonly stopping = new AbortController();
  private timer?: NodeJS.Timeout;
  private running?: Promise<void>;

  constructor(private readonly runtime: Runtime) {}

  consider(table: Found<Table>): void {
    if (!canCompact(table.definition)) return;
    this.waiting.set(table.definition.id, table);
    this.schedule();
  }

  async close(): Promise<void> {
    this.stopping.abort();
    clearTimeout(this.timer);
    await this.running;
  }

  private schedule(): void {
    if (this.timer || this.waiting.size === 0 || this.stopping.signal.aborted) return;
    this.timer = setTimeout(() => {
      this.running = this.compactWaiting().then(() => {
        this.timer = undefined;
        this.schedule();
      });
    }, PAUSE_MILLISECONDS).unref();
  }

  private async compactWaiting(): Promise<void> {
    const tables = [...this.waiting.values()];
    this.waiting.clear();
    for (const table of tables) {
      if (this.stopping.signal.aborted) return;
      try {
        await this.runtime.catalog.transact((transaction) => this.compact(transaction, table));
      } catch (error) {
        if (error instanceof CatalogError && error.sqlState === '40001') this.consider(table);
        else if (!this.stopping.signal.aborted)
          this.runtime.log(`Compacting ${table.definition.name} failed: ${String(error)}`);
      }
    }
  }

  private async compact(transaction: Transaction, { database, definition }: Found<Table>): Promise<void> {
    transaction.yielding = true;
    const table = await transaction.get(relationsOf<DataType>(database.id), nameKey(definition.name));
    if (table?.kind !== 'table' || !canCompact(table)) return;
    const { engine, catalog } = this.runtime;
    const { signal } = this.stopping;
    const sources = { engine, signal, access: this.runtime, settings: DEFAULT_QUERY_SETTINGS, notify: () => undefined };
    for (const group of cheapGroups(await transaction.list(filesOf(table.id)), FILES_WORTH_MERGING)) {
      await mergeFiles({ transaction, warehouse: catalog.warehouse, sources }, table, group);
    }
  }
}
