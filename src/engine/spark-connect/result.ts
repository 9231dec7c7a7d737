/** What one operation on the cluster gives: its rows as they are asked for, and what it reports along the way. */
import { errors, known } from '../../errors/index.js';
import type { DataType } from '../../types/data-type.js';
import type { Batch } from '../batch.js';
import type { BatchStream } from '../engine.js';
import { batchesOf } from './arrow-batches.js';
import type { ArrowChunk, ExecutePlanResponse, MeasuredOperator } from './protocol/messages.js';
import type { Operation } from './protocol/operation.js';
import { fieldsFrom } from './remote-types.js';

export class Result implements BatchStream {
  /** The share of the tasks so far known that have finished. */
  progress: number | undefined;
  /** These two are known once the result has ended. */
  operators: readonly MeasuredOperator[] = [];
  observedCount: number | undefined;
  #batches: Batch[] = [];
  #chunks: Uint8Array[] = [];
  #rowCount = 0;
  #closed = false;

  /** Without `types`, those that the cluster reports are taken. `explain` may put an error of ours for one of Spark's. */
  constructor(
    private readonly operation: Operation,
    private types?: readonly DataType[],
    private readonly explain = (error: unknown): unknown => error,
  ) {}

  /** Waits for the first rows or the end, so that a query that cannot start fails here. */
  async start(signal: AbortSignal): Promise<this> {
    await this.#fill(signal);
    return this;
  }

  async next(signal?: AbortSignal): Promise<Batch | undefined> {
    await this.#fill(signal);
    return this.#batches.shift();
  }

  close(): void {
    this.#closed = true;
    this.#batches = [];
    this.progress = undefined;
    void this.operation.close();
  }

  /** Resolves once the cluster has been told to stop, or has proved to be out of reach. */
  stopped(): Promise<void> {
    return this.operation.close();
  }

  async #fill(signal: AbortSignal | undefined): Promise<void> {
    try {
      signal?.throwIfAborted();
      while (this.#batches.length === 0 && !this.#closed) {
        const response = await this.operation.next(signal);
        if (response) this.#take(response);
        else if (this.#chunks.length > 0) throw errors.clusterSkippedRows();
        else this.close();
      }
    } catch (error) {
      this.close();
      throw this.explain(error);
    }
  }

  #take({ schema, arrow, progress, metrics, observed: [observation] }: ExecutePlanResponse): void {
    if (schema) this.types ??= fieldsFrom(schema).fields.map(({ type }) => type);
    if (metrics) this.operators = metrics.operators;
    if (observation) this.observedCount = observation.values[0]?.long;
    if (progress?.stages.length) {
      const total = (key: 'tasks' | 'finished'): number =>
        progress.stages.reduce((sum, each) => sum + (each[key] ?? 0), 0);
      this.progress = total('finished') / Math.max(total('tasks'), 1);
    }
    if (arrow) this.#takeRows(arrow);
  }

  /** Each piece says where it belongs, so that no fault in reattaching can lose or repeat a row unseen. */
  #takeRows({ data, rowCount = 0, firstRow = this.#rowCount, chunkIndex = 0, chunkCount = 1 }: ArrowChunk): void {
    if (firstRow !== this.#rowCount || chunkIndex !== this.#chunks.length) throw errors.clusterSkippedRows();
    if (this.#chunks.push(data) < chunkCount) return;
    this.#batches = batchesOf(Buffer.concat(this.#chunks.splice(0)), known(this.types, 'a schema before the rows'));
    if (this.#batches.reduce((sum, batch) => sum + batch.rowCount, 0) !== rowCount) throw errors.clusterSkippedRows();
    this.#rowCount += rowCount;
  }
}
