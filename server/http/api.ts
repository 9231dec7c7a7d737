/** The JSON that the routes give, for the server and the console alike. schemas.ts says the same to other clients. */

export const SESSION_HEADER = 'flintwire-session';
export const QUERY_HEADER = 'flintwire-query-id';

/**
 * A browser keeps the last name and password that worked, and has no way to forget them. So the console logs out by using
 * these at a path that accepts them, after which the browser holds a password that opens nothing.
 */
export const LOG_OUT = { path: 'log-out', name: 'logged-out', password: 'logged-out' } as const;

export type Dialect = 'spark' | 'postgres';

/** In UTF-16 units of the request's SQL; `end` is exclusive. */
export interface TextSpan {
  readonly start: number;
  readonly end: number;
}

export interface Failure {
  readonly message: string;
  readonly condition?: string;
  readonly sqlState?: string;
  readonly hint?: string;
  readonly detail?: string;
  readonly span?: TextSpan;
}

export interface ColumnSummary {
  readonly name: string;
  readonly type: string;
  readonly nullable: boolean;
}

export interface SqlRequest {
  readonly sql: string;
  readonly dialect?: Dialect;
  readonly parameters?: readonly unknown[] | Readonly<Record<string, unknown>>;
  readonly settings?: Readonly<Record<string, string>>;
}

export interface ResultRequest extends SqlRequest {
  readonly format?: 'json' | 'json-text' | 'csv' | 'spreadsheet' | 'arrow';
  readonly limit?: number;
}

/** What follows the rows of a JSON result. */
export interface ResultEnd {
  readonly command: string;
  readonly rowCount: number;
  readonly truncated: boolean;
  /** The statement that gave the result. */
  readonly span: TextSpan;
  readonly notices: readonly string[];
}

/** A result in the format `json-text`. */
export interface TextResult extends ResultEnd {
  readonly columns: readonly ColumnSummary[];
  readonly rows: readonly (readonly (string | null)[])[];
}

export interface SessionSummary {
  readonly session: string;
  readonly processId: number;
  readonly user: string;
  readonly authenticated: boolean;
  readonly dialect: Dialect;
  readonly database: string;
  readonly transaction: 'none' | 'open' | 'failed';
}

export interface PlanNode {
  readonly name: string;
  readonly details: readonly string[];
  readonly rows?: number;
  readonly milliseconds?: number;
  readonly inputs: readonly PlanNode[];
}

export interface QuerySummary {
  readonly id: number;
  readonly processId: number;
  readonly user: string;
  readonly applicationName: string;
  readonly dialect: Dialect;
  readonly text: string;
  readonly state: 'running' | 'finished' | 'failed' | 'canceled';
  readonly startedAt: string;
  readonly milliseconds: number;
  readonly planningMilliseconds?: number;
  readonly firstRowMilliseconds?: number;
  readonly commitMilliseconds?: number;
  readonly progress?: number;
  readonly rows: number;
  readonly error?: Failure;
  readonly plan?: PlanNode;
}

export interface RelationSummary {
  readonly name: string;
  readonly kind: 'managed' | 'external' | 'view';
  readonly columns: readonly ColumnSummary[];
}

export interface DatabaseSummary {
  /** Empty for the session's temporary tables and views. */
  readonly name: string;
  readonly tables: readonly RelationSummary[];
  /** Set for a database of the cluster, whose name then starts with that of its catalog. */
  readonly onCluster?: boolean;
  /** Says what is missing from the list. Its entry is named for the cluster's catalog, and has no tables. */
  readonly warning?: string;
}

export interface FunctionSummary {
  readonly name: string;
  readonly usage: string;
  readonly summary: string;
}

export interface ImportSummary {
  readonly columns: readonly ColumnSummary[];
  readonly rowCount: number;
  readonly notes: readonly string[];
}
