/**
 * All that the protocol knows of a statement, in the protocol's own terms: OIDs, bytes and formats. The session, the
 * cursors and COPY each implement this, and statements/route.ts chooses between them.
 */
import { errors, type SqlError } from '../../src/errors/index.js';
import type { ColumnDescription } from './codec/backend.js';
import type { Format } from './codec/frontend.js';
import type { Rows } from './rows.js';

export interface Argument {
  readonly bytes: Buffer | null;
  readonly format: Format;
}

export interface RowsResult {
  readonly kind: 'rows';
  readonly columns: readonly ColumnDescription[];
  readonly rows: Rows;
  /** The command tag, once so many rows are sent. */
  readonly tag: (count: number) => string;
  /** The format of every column under the simple protocol, where it is not text. */
  readonly format?: Format;
}

export type Result = RowsResult | { readonly kind: 'done'; readonly tag: string } | { readonly kind: 'empty' };

export type Run = (signal: AbortSignal) => Promise<Result>;

export interface Statement {
  /** Checks the statement, and infers the type of each parameter whose OID is zero or missing. */
  prepare(parameterOids: readonly number[], signal: AbortSignal): Promise<PreparedStatement>;
  /** Runs it with no parameters, and without describing it first. */
  readonly run: Run;
}

export interface PreparedStatement {
  readonly parameterOids: readonly number[];
  /** Undefined where it gives no rows. */
  readonly columns: readonly ColumnDescription[] | undefined;
  /** Decodes one argument for each parameter. Nothing runs yet. `formats` are the result's, where they are known. */
  bind(args: readonly Argument[], formats?: readonly Format[]): Run;
  /** Set where its columns depend on its arguments. It cannot be described or bound, only prepared anew for those. */
  readonly awaiting?: {
    readonly error: SqlError;
    prepare(args: readonly Argument[], signal: AbortSignal): Promise<PreparedStatement>;
  };
}

export function done(tag: string): Result {
  return { kind: 'done', tag };
}

/** The result of what is known to be a query. */
export function requireRows(result: Result): RowsResult {
  if (result.kind !== 'rows') throw new Error('A query gave no rows.');
  return result;
}

/** A client decodes rows by what it was told at first, so a run whose columns are no longer those must fail. */
export function expectingColumns(expected: readonly ColumnDescription[] | undefined, run: Run): Run {
  return async (signal) => {
    const result = await run(signal);
    const columns = result.kind === 'rows' ? result.columns : undefined;
    const same = columns?.every(({ typeOid }, i) => typeOid === expected?.[i]?.typeOid) ?? true;
    if (same && columns?.length === expected?.length) return result;
    if (result.kind === 'rows') result.rows.close();
    throw errors.resultTypeChanged();
  };
}
