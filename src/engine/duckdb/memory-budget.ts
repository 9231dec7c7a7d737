/** Fits the engine's way of working to its memory limit, so that sorts and joins spill instead of failing. */
import duckdb from '@duckdb/node-bindings';
import { BIGINT } from '../../types/data-type.js';
import { rowsOf } from '../batch-values.js';
import { readChunk } from './read-chunk.js';
import { integer, join, type Sql, sql } from './sql.js';

const MEGABYTE = 1_000_000;
/** Each thread of a join or a sort keeps buffers that cannot spill. */
const LEAST_BYTES_PER_THREAD = 120 * MEGABYTE;
/** Each thread of a sort merges 122,880 rows at a time, which must be in memory. This is room for rows of a kilobyte. */
const BYTES_FOR_FULL_MERGES = 200 * MEGABYTE;

export interface MemoryBudget {
  readonly bytes: number;
  readonly bytesPerThread: number;
  /** What each new connection must run first, if anything. */
  readonly connectionSetup: Sql | undefined;
}

/** Lowers the number of threads to what the limit can feed, unless the operator chose it. */
export async function fitToMemory(connection: duckdb.Connection, keepsThreads: boolean): Promise<MemoryBudget> {
  const [bytes = 0, available = 1] = await numbersOf(connection, [
    sql`parse_formatted_bytes(current_setting('memory_limit'))`,
    sql`current_setting('threads')`,
  ]);
  const fed = Math.max(1, Math.floor(bytes / LEAST_BYTES_PER_THREAD));
  const threads = keepsThreads ? available : Math.min(available, fed);
  if (threads < available) await duckdb.query(connection, sql`SET threads = ${integer(threads)}`.text);
  const bytesPerThread = bytes / threads;
  // The pragma is meant for testing. It splits work into single vectors, and is the only way to make the merges smaller.
  const connectionSetup = bytesPerThread < BYTES_FOR_FULL_MERGES ? sql`PRAGMA verify_parallelism` : undefined;
  return { bytes, bytesPerThread, connectionSetup };
}

/** The values of expressions about the engine itself. */
export async function numbersOf(connection: duckdb.Connection, items: readonly Sql[], from = sql``): Promise<number[]> {
  const query = sql`SELECT ${join(items.map((item) => sql`CAST(${item} AS BIGINT)`))} ${from}`;
  const chunk = duckdb.result_get_chunk(await duckdb.query(connection, query.text), 0);
  return rowsOf(
    readChunk(
      chunk,
      items.map(() => BIGINT),
    ),
  )
    .flat()
    .map(Number);
}
