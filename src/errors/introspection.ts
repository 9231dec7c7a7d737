/** Errors of queries that read `pg_catalog` or `information_schema`. */
import { entry, SqlError } from './sql-error.js';

/** Spark's conditions for the faults that it also has, by SQLSTATE. */
const CONDITIONS: Readonly<Record<string, string>> = {
  '0A000': 'UNSUPPORTED_FEATURE',
  '22012': 'DIVIDE_BY_ZERO',
  '22P02': 'CAST_INVALID_INPUT',
  '3F000': 'SCHEMA_NOT_FOUND',
  '42501': 'INSUFFICIENT_PRIVILEGE',
  '42601': 'PARSE_SYNTAX_ERROR',
  '42702': 'AMBIGUOUS_REFERENCE',
  '42703': 'UNRESOLVED_COLUMN',
  '42883': 'UNRESOLVED_ROUTINE',
  '42P01': 'TABLE_OR_VIEW_NOT_FOUND',
};

export const introspectionErrors = {
  /** The message is PostgreSQL's own. */
  catalogQueryFailed: (sqlState: string, message: string): SqlError =>
    new SqlError(CONDITIONS[sqlState] ?? 'CATALOG_QUERY_FAILED', sqlState, message),
  catalogMixed: entry(
    'UNSUPPORTED_FEATURE.CATALOG_WITH_TABLES',
    '0A000',
    (catalogName: string, table: string) =>
      `One query cannot use both ${catalogName}, of the system catalog, and the table or view ${table}. Run two queries.`,
  ),
  catalogCallsUserFunction: entry(
    'UNSUPPORTED_FEATURE.CATALOG_WITH_TABLES',
    '0A000',
    () => 'A query of the system catalog cannot call a function that CREATE FUNCTION made. Run two queries.',
  ),
  catalogOnlyQueried: entry(
    'UNSUPPORTED_FEATURE.CATALOG_OPERATION',
    '0A000',
    (name: string) =>
      `${name} is part of the system catalog, which only a query, a cursor or COPY … TO can read. To mean a table of your own, name its database.`,
  ),
  catalogQueryTimedOut: entry(
    'CATALOG_QUERY_TIMEOUT',
    '57014',
    (seconds: number) => `The query of the system catalog was stopped after ${seconds} seconds.`,
  ),
  catalogUnavailable: entry(
    'CATALOG_QUERY_FAILED',
    '58000',
    () => 'The process that answers queries of the system catalog ended. The next such query starts another.',
  ),
};
