/** The settings that change what a query means. A view keeps those that it was written under. */

export type Dialect = 'spark' | 'postgres';

export interface QuerySettings {
  readonly dialect: Dialect;
  /** `spark.sql.ansi.enabled`; always true in the PostgreSQL dialect. */
  readonly ansi: boolean;
  /** An IANA name, `UTC`, or a fixed offset east of Greenwich written `+05:30`. */
  readonly timeZone: string;
  /** `spark.sql.caseSensitive`. */
  readonly caseSensitive: boolean;
  /** The other `spark.sql.*` settings that are honoured, by their full names, where they differ from the default. */
  readonly conf: Readonly<Record<string, string>>;
}

export const DEFAULT_QUERY_SETTINGS: QuerySettings = {
  dialect: 'spark',
  ansi: false,
  timeZone: 'UTC',
  caseSensitive: false,
  conf: {},
};
