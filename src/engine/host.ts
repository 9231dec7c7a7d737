/** Code of ours that the engine calls while a query runs, for what its SQL cannot do exactly. */
import type { Notice } from '../errors/index.js';
import type { DataType } from '../types/data-type.js';
import type { Row, Value } from '../types/value.js';
import type { Batch } from './batch.js';

/** A scalar function. It runs on the main thread, a vector at a time, so each call must be short. It may throw a SqlError. */
export interface HostFunction {
  readonly kind: 'function';
  /** The number in its engine name. */
  readonly id: number;
  readonly parameters: readonly DataType[];
  readonly returns: DataType;
  /** Whether `run` sees NULL arguments. Otherwise any NULL argument gives NULL. */
  readonly seesNulls: boolean;
  readonly volatile: boolean;
  /** The array is filled again for the next row. */
  readonly run: (args: readonly Value[]) => Value;
}

export type Block = readonly Row[] | Batch;

/** Rows that our own code produces for one statement, such as those of a file that the engine cannot read. */
export interface HostTable {
  readonly kind: 'table';
  readonly id: number;
  readonly types: readonly DataType[];
  /** Yields blocks of any number of rows, or batches of at most `BATCH_ROWS`. It may throw a SqlError, and should stop when the signal aborts. */
  readonly read: (signal: AbortSignal, notify: (notice: Notice) => void) => AsyncIterable<Block>;
}
