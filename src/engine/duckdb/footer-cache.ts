/**
 * Bounds DuckDB's cache of Parquet footers. That never learns that a file is gone, and gives entries up only to an
 * allocation that would pass the memory limit. So once it has doubled, it is emptied by just such an allocation, and the
 * footers that are still wanted are read again.
 */
import duckdb from '@duckdb/node-bindings';
import { numbersOf } from './memory-budget.js';
import { integer, sql, text } from './sql.js';

const MEGABYTE = 1024 * 1024;
/** The footers of some 400 small files. Less is not worth freeing. */
const SLACK_BYTES = 2 * MEGABYTE;
/** All else that the engine holds, such as cached tables, goes to disk before a footer goes. More is not worth that. */
const MOST_SPILLED_BYTES = 64 * MEGABYTE;
/** A cache that could not be emptied is not used past this size. */
const MOST_BYTES = 256 * MEGABYTE;

/** Runs the work while no statement does. Gives false, without running it, where statements did not end soon. */
export type Alone = (work: () => Promise<void>) => Promise<boolean>;

export class FooterCache {
  /** The size at the first look after it was emptied, which is what statements were using then. */
  #wantedBytes: number | undefined = 0;
  #isInUse = true;

  constructor(
    private readonly memoryLimit: number,
    private readonly alone: Alone,
  ) {}

  async tend(connection: duckdb.Connection): Promise<void> {
    const { footers, total } = await usage(connection);
    this.#wantedBytes ??= footers;
    const isDue = footers > Math.min(2 * this.#wantedBytes + SLACK_BYTES, MOST_BYTES);
    const emptied = isDue && total - footers <= MOST_SPILLED_BYTES && (await this.alone(() => this.#empty(connection)));
    if (emptied) this.#wantedBytes = undefined;
    const mayBeUsed = emptied || footers <= MOST_BYTES;
    if (mayBeUsed === this.#isInUse) return;
    await duckdb.query(connection, sql`SET GLOBAL parquet_metadata_cache = ${mayBeUsed ? sql`true` : sql`false`}`.text);
    this.#isInUse = mayBeUsed;
  }

  async #empty(connection: duckdb.Connection): Promise<void> {
    const setLimit = (bytes: number): Promise<unknown> =>
      duckdb.query(connection, sql`SET memory_limit = ${text(`${bytes}B`)}`.text);
    const limit = Math.min((await usage(connection)).total + MEGABYTE, this.memoryLimit);
    try {
      await setLimit(limit);
      // A list of eight times the limit, which fails once nothing is left to free.
      await duckdb
        .query(connection, sql`SELECT len(list(range)) FROM range(${integer(limit)})`.text)
        .catch(() => undefined);
    } finally {
      await setLimit(this.memoryLimit);
    }
    await returnFreePages(connection);
  }
}

/**
 * The footers were scattered over the heaps of many threads, each of which would keep its free pages for ever. DuckDB trims
 * them all after an allocation that is larger than a threshold, and Node has no way to.
 */
async function returnFreePages(connection: duckdb.Connection): Promise<void> {
  const threshold = 'allocator_bulk_deallocation_flush_threshold';
  try {
    await duckdb.query(connection, `SET ${threshold} = '100KB'; SELECT list(range) FROM range(20000)`);
  } finally {
    await duckdb.query(connection, `SET ${threshold} = '512MiB'`);
  }
}

async function usage(connection: duckdb.Connection): Promise<{ footers: number; total: number }> {
  const [footers = 0, total = 0] = await numbersOf(
    connection,
    [sql`sum(memory_usage_bytes) FILTER (tag = 'OBJECT_CACHE')`, sql`sum(memory_usage_bytes)`],
    sql`FROM duckdb_memory()`,
  );
  return { footers, total };
}
