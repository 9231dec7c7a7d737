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

/** One run of a statement, as the code that it calls sees it. */
export interface HostStatement {
  /** Aborts when the statement is over, for whatever reason. */
  readonly finished: AbortSignal;
  readonly notify: (notice: Notice) => void;
}

/** A scalar function that belongs to one plan, such as a user's. It runs on the main thread, and may throw a SqlError. */
export interface HostRoutine {
  readonly kind: 'routine';
  readonly id: number;
  readonly parameters: readonly DataType[];
  readonly returns: DataType;
  /** Gives a value for each row of the arguments. */
  readonly run: (batch: Batch, statement: HostStatement) => readonly Value[];
}

/** State that each run of a plan has for itself, and that goes with that run. */
export function perStatement<State extends object>(
  make: (statement: HostStatement) => State,
): (statement: HostStatement) => State {
  const states = new WeakMap<HostStatement, State>();
  return (statement) => {
    const state = states.get(statement) ?? make(statement);
    states.set(statement, state);
    return state;
  };
}
