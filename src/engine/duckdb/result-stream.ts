/** A query's result, read from DuckDB a chunk at a time or all at once. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import duckdb from '@duckdb/node-bindings';
import { errors } from '../../errors/index.js';
import type { DataType } from '../../types/data-type.js';
import { type Batch, byteSize } from '../batch.js';
import type { BatchStream } from '../engine.js';
import { noteAbandonedResult } from './abandoned-results.js';
import type { Execution } from './execution.js';
import { checkResultTypes } from './logical-type.js';
import { readChunk } from './read-chunk.js';

/** Runs the statement to its end. It takes one trip to the thread pool where a stream takes three. */
export async function readWhole(execution: Execution, types: readonly DataType[], prepare = false): Promise<Batch[]> {
  const prepared = prepare ? await execution.prepare() : undefined;
  const result = await execution.call((connection) =>
    prepared ? duckdb.execute_prepared(prepared) : duckdb.query(connection, execution.statement.text),
  );
  execution.complete();
  checkResultTypes(result, types);
  const length = duckdb.result_chunk_count(result);
  return Array.from({ length }, (_, i) => readChunk(duckdb.result_get_chunk(result, i), types));
}

export async function openStream(execution: Execution, types: readonly DataType[]): Promise<BatchStream> {
  const result = await execution.stream();
  checkResultTypes(result, types);
  return new ResultStream(execution, result, types);
}

/** DuckDB gives its rows in bursts, with a pause for each row group. This much keeps a reader busy through one. */
const READ_AHEAD_BYTES = 4 * 1024 * 1024;

/**
 * Stays ahead of its reader, so that DuckDB works while earlier batches are being encoded. It is never further ahead than the
 * reader has come, as a cursor may want only its first rows.
 */
class ResultStream implements BatchStream {
  readonly #ready: Batch[] = [];
  #readyBytes = 0;
  #taken = 0;
  /** The fetch that is under way, or that failed. */
  #fetching: Promise<void> | undefined;
  #ended = false;

  constructor(
    private readonly execution: Execution,
    private readonly result: duckdb.Result,
    private readonly types: readonly DataType[],
  ) {
    this.#readAhead();
  }

  async next(signal?: AbortSignal): Promise<Batch | undefined> {
    try {
      // A fetch ends only in a turn of the event loop, and other sessions need their turns too.
      const step = this.#ready.length > 0 ? nextTurn() : this.#fetching;
      if (step) await this.execution.await(step, signal);
    } catch (error) {
      this.close();
      throw error;
    }
    const batch = this.#ready.shift();
    if (!batch) return undefined;
    this.#readyBytes -= byteSize(batch);
    this.#taken++;
    this.#readAhead();
    return batch;
  }

  close(): void {
    if (!this.#ended) noteAbandonedResult();
    this.#ended = true;
    this.#ready.length = 0;
    this.#fetching = undefined;
    void this.execution.abandon();
  }

  #readAhead(): void {
    const isFull = this.#readyBytes >= READ_AHEAD_BYTES || this.#ready.length >= Math.max(this.#taken, 1);
    if (this.#fetching || this.#ended || isFull) return;
    this.#fetching = this.#fetch().then((chunk) => this.#keep(chunk));
    // A failure is reported by `next`, if that is ever called.
    this.#fetching.catch(() => undefined);
  }

  #keep(chunk: duckdb.DataChunk | undefined): void {
    if (chunk && !this.#ended) {
      const batch = readChunk(chunk, this.types);
      this.#ready.push(batch);
      this.#readyBytes += byteSize(batch);
    } else this.#ended = true;
    this.#fetching = undefined;
    this.#readAhead();
  }

  async #fetch(): Promise<duckdb.DataChunk | undefined> {
    const chunk = await this.execution.call(() => duckdb.fetch_chunk(this.result));
    if (chunk && duckdb.data_chunk_get_size(chunk) > 0) return chunk;
    if (duckdb.result_return_type(this.result) === duckdb.ResultType.INVALID) return this.#failAgain();
    this.execution.complete();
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
