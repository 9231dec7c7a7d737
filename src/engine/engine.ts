/** What runs typed plans. Every method fails with a SqlError, or with the signal's reason once it aborts. */
import type { Notice } from '../errors/index.js';
import type { Plan } from '../plan/typed/plan.js';
import type { MemorySource } from '../sources/source.js';
import type { DataType, Field } from '../types/data-type.js';
import type { Row } from '../types/value.js';
import type { Batch } from './batch.js';
import type { Sql } from './duckdb/sql.js';
import type { Block } from './host.js';

/** Rows that are produced only as fast as they are asked for. It closes itself at its end and on an error. */
export interface BatchStream {
  /** The next batch, which is never empty, or undefined at the end. One call at a time. An abort closes the stream. */
  next(signal?: AbortSignal): Promise<Batch | undefined>;
  /** Stops the query and frees what it holds. It may be called at any time, and again. */
  close(): void;
}

/** A step of the plan that an engine really runs, in words that are fit for users. */
export interface PhysicalOperator {
  readonly name: string;
  readonly details: readonly (readonly [label: string, text: string])[];
  /** What it produced and took, where the query was run. */
  readonly measured?: { readonly rows: number; readonly milliseconds: number };
  readonly inputs: readonly PhysicalOperator[];
}

export interface MeasureRequest {
  readonly plan: Plan;
  /** Called a moment after the statement's last row. */
  readonly onMeasured: (operators: PhysicalOperator) => void;
}

/** A plan in the engine's own terms. It holds nothing that must be freed, and may run many times, also at once. */
export interface CompiledQuery {
  /** The signal covers the start of the query; each `next` takes its own. */
  run(signal: AbortSignal): Promise<BatchStream>;
  /** With `measure`, runs the query and discards its rows. */
  explain(measure: boolean, signal: AbortSignal): Promise<PhysicalOperator>;
}

export interface Engine {
  /** The plan is optimized, and has no parameter without a value. */
  compile(plan: Plan): CompiledQuery;
}

/** The engine in this process, which also runs SQL of its own dialect for sources and writes. */
export interface EmbeddedEngine extends Engine {
  /** The memory limit, shared among the threads. */
  readonly bytesPerThread: number;
  /** The same engine for one session, which gets the notices that its statements raise while they run. */
  notifying(notify: (notice: Notice) => void): EmbeddedEngine;
  /** How far the latest statement of this session has come, from 0 to 1, where that is known. */
  progress(): number | undefined;
  /** Until the next call, the statements of this session run that plan, and each that ends reports its steps. */
  measure(request: MeasureRequest | undefined): void;
  /** The query's columns must have exactly the representations of `types`. */
  stream(query: Sql, types: readonly DataType[], signal: AbortSignal): Promise<BatchStream>;
  rows(query: Sql, types: readonly DataType[], signal: AbortSignal): Promise<Row[]>;
  /** Runs one statement to its end, and gives the number of rows that it wrote. */
  execute(statement: Sql, signal: AbortSignal): Promise<number>;
  /** A table that every session can read, and that spills to disk. It is empty, or holds the query's rows in order. */
  createMemoryTable(fields: readonly Field[], query?: Sql, signal?: AbortSignal): Promise<MemorySource>;
  /** It works on this thread, so a call should bring no more than some hundred thousand rows. */
  appendRows(table: MemorySource, ...blocks: readonly Block[]): Promise<void>;
  /** Queries that have started go on reading it. */
  dropMemoryTable(table: MemorySource): Promise<void>;
}
