/** A query's result, read from DuckDB a chunk at a time or all at once. */
import duckdb from '@duckdb/node-bindings';
import { errors } from '../../errors/index.js';
import type { DataType } from '../../types/data-type.js';
import type { Batch } from '../batch.js';
import type { BatchStream } from '../engine.js';
import type { Execution } from './execution.js';
import { checkResultTypes } from './logical-type.js';
import { readChunk } from './read-chunk.js';

export interface Reading {
  readonly types: readonly DataType[];
  /** Whether the same `Sql` is likely to be run again. */
  readonly mayRecur: boolean;
}

/** Runs the statement to its end. It takes one trip to the thread pool where a stream takes four. */
export async function readWhole(execution: Execution, { types, mayRecur }: Reading): Promise<Batch[]> {
  const prepared = mayRecur ? await execution.prepare() : undefined;
  const result = await execution.call((connection) =>
    prepared ? duckdb.execute_prepared(prepared) : duckdb.query(connection, execution.statement.text),
  );
  execution.complete(mayRecur);
  checkResultTypes(result, types);
  const length = duckdb.result_chunk_count(result);
  return Array.from({ length }, (_, i) => readChunk(duckdb.result_get_chunk(result, i), types));
}

export async function openStream(execution: Execution, reading: Reading): Promise<BatchStream> {
  const prepared = await execution.prepare();
  const result = await execution.call(() => duckdb.execute_prepared_streaming(prepared));
  checkResultTypes(result, reading.types);
  return new ResultStream(execution, result, reading);
}

/** Stays one chunk ahead of its reader, so that DuckDB works while the last batch is being encoded. */
class ResultStream implements BatchStream {
  #ahead: Promise<duckdb.DataChunk | undefined> | undefined;

  constructor(
    private readonly execution: Execution,
    private readonly result: duckdb.Result,
    private readonly reading: Reading,
  ) {
    this.#readAhead();
  }

  async next(signal?: AbortSignal): Promise<Batch | undefined> {
    const ahead = this.#ahead;
    this.#ahead = undefined;
    const chunk = ahead && (await this.execution.await(ahead, signal));
    if (!chunk) return undefined;
    this.#readAhead();
    return readChunk(chunk, this.reading.types);
  }

  close(): void {
    this.#ahead = undefined;
    void this.execution.abandon();
  }

  #readAhead(): void {
    this.#ahead = this.#fetch();
    // A failure is reported by `next`, if that is ever called.
    this.#ahead.catch(() => undefined);
  }

  async #fetch(): Promise<duckdb.DataChunk | undefined> {
    const chunk = await this.execution.call(() => duckdb.fetch_chunk(this.result));
    if (chunk && duckdb.data_chunk_get_size(chunk) > 0) return chunk;
    if (duckdb.result_return_type(this.result) === duckdb.ResultType.INVALID) return this.#failAgain();
    this.execution.complete(this.reading.mayRecur);
    return undefined;
  }

  /**
   * The binding ends a stream that fails after its first megabyte as if it were complete, and has no way to read the error.
   * Running the query again, with its rows discarded, raises the same error where it can be read.
   */
  async #failAgain(): Promise<never> {
    const { execution } = this;
    if (execution.readerFailure) throw execution.readerFailure;
    await execution.call((connection) => duckdb.query(connection, `EXPLAIN ANALYZE ${execution.statement.text}`));
    throw errors.resultCutShort();
  }
}
