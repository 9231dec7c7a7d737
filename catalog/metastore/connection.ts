/** What the metastore needs from the SQL database that holds it. */

export type Cell = string | number | null;

/** It runs one statement at a time, and fails with a CatalogError. After a failure it is closed and another is opened. */
export interface Connection {
  /** Whether it is known to be dead already. */
  readonly broken: boolean;
  /** Parameters are `$1`, `$2` and so on. Result columns are TEXT or BIGINT. */
  query(text: string, parameters?: readonly Cell[]): Promise<Cell[][]>;
  /** Frees memory that past statements have left behind. It is called outside a transaction. */
  tidy?(): Promise<void>;
  close(): Promise<void>;
}

export interface Driver {
  /** Whether other servers may use the same database. */
  readonly shared: boolean;
  connect(): Promise<Connection>;
}
