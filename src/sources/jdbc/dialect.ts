/** What differs from one kind of database to another: its driver, its types and its SQL. */
import type { DataType } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { Address, JdbcOptions } from './options.js';

export interface RemoteColumn {
  readonly name: string;
  /** Spark's type for it. */
  readonly type: DataType;
  /** What to select where the column's own text is not that of `type`. It is given the quoted name. */
  readonly selected?: (column: string) => string;
  /** Whether the database compares its values as Spark compares what they are read as. Text is compared by `utf8Bytes`. */
  readonly comparable: boolean;
  /** Whether its timestamps are instants, which the connection shows in UTC, and not times on a wall clock. */
  readonly zoned?: boolean;
}

/** A value as the database sends it: its text, or the bytes of that or of a binary value. */
export type Cell = string | Buffer | null;

/** One connection of a driver. Its methods fail with the driver's own errors. */
export interface Driver {
  /** Settles when it is logged in. */
  readonly ready: Promise<unknown>;
  execute(statement: string): Promise<void>;
  /** The columns of a query that gives no rows. */
  describe(query: string): Promise<RemoteColumn[]>;
  /** Starts a query. Each call of the result gives its next rows, and none at the end. */
  open(query: string, blockRows: number): () => Promise<readonly (readonly Cell[])[]>;
  /** Asks the server to stop the statement that is running. It does not fail. */
  cancel(): void;
  /** Ends the connection at once, which rolls back an open transaction. It does not fail. */
  close(): void;
}

export interface Dialect {
  readonly name: string;
  /** Statements that make a new connection give and take values in the forms that we use. */
  readonly setUp: (options: JdbcOptions) => readonly string[];
  /** The SQLSTATE for a table that does not exist. */
  readonly missingTable: string;
  /** Whether CREATE TABLE and DROP TABLE are part of a transaction. */
  readonly transactionalTables: boolean;
  connect(address: Address, encrypted: boolean, options: JdbcOptions): Driver;
  /** Whether connecting failed only because the server has no TLS. */
  lacksTls(error: unknown): boolean;
  quote(name: string): string;
  /** A timestamp comes as a TIMESTAMP_NTZ where its column is not zoned. */
  literal(value: Exclude<Value, null>, type: DataType): string;
  /** A string's bytes in UTF-8, which compare as Spark's strings do whatever the collation. */
  utf8Bytes(column: string): string;
  /** For a new table. Undefined where the database has no such type. */
  columnType(type: DataType): string | undefined;
  /** Removes all rows, as part of a transaction. */
  emptyTable(table: string, cascade: boolean): string;
  begin(isolation: string): readonly string[];
}
