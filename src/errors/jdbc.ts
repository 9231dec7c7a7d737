/** Errors of reading and writing tables in other databases. None is ever given a URL or a password. */
import type { DataType } from '../types/data-type.js';
import { typeSql } from '../types/type-name.js';
import { entry, SqlError } from './sql-error.js';

export const jdbcErrors = {
  jdbcOptionMissing: entry('INVALID_OPTIONS.MISSING', '22023', (what: string) => `The jdbc format needs ${what}.`),
  jdbcUrlInvalid: entry(
    'INVALID_OPTIONS.VALUE',
    '22023',
    () =>
      'The option url must have the form jdbc:postgresql://host:port/database?name=value&…, or the same with mysql. ' +
      'Give user and password as options of their own.',
  ),
  jdbcConnectionFailed: entry(
    'FAILED_JDBC.CONNECTION',
    '08001',
    (server: string, reason: string) => `Cannot connect to ${server}: ${reason}`,
  ),
  /** It keeps the other database's SQLSTATE, as a foreign table does in PostgreSQL. */
  jdbcStatementFailed: (server: string, sqlState: string, reason: string): SqlError =>
    new SqlError('FAILED_JDBC.UNCLASSIFIED', sqlState, `${server} reports: ${reason}`),
  jdbcTimedOut: entry(
    'FAILED_JDBC.UNCLASSIFIED',
    '57014',
    (server: string, seconds: number) => `${server} did not answer within the queryTimeout of ${seconds} second(s).`,
  ),
  jdbcTableExists: entry(
    'TABLE_OR_VIEW_ALREADY_EXISTS',
    '42P07',
    (table: string, server: string) => `${server} already has the table ${table}. Append to it, or replace it.`,
  ),
  jdbcColumnMissing: entry(
    'COLUMN_NOT_DEFINED_IN_TABLE',
    '42703',
    (column: string, names: readonly string[]) =>
      `The remote table has no column ${column}. Its columns are ${names.join(', ')}.`,
  ),
  jdbcSchemaGiven: entry(
    'INVALID_OPTIONS.CONFLICT',
    '42P16',
    () => 'The columns of a jdbc source are those of the remote table. Leave them out, or set the option customSchema.',
  ),
  jdbcValueUnreadable: entry(
    'FAILED_JDBC.UNCLASSIFIED',
    '22000',
    (column: string, type: DataType, reason: string) =>
      `A value of the remote column ${column} cannot be read as ${typeSql(type)}. ${reason} ` +
      'The option customSchema can read it as STRING.',
  ),
  jdbcValueUnwritable: entry(
    'FAILED_JDBC.UNCLASSIFIED',
    '22000',
    (database: string, what: string) => `${database} cannot store ${what}. Nothing was written.`,
  ),
  jdbcWriteInTransaction: entry(
    'ACTIVE_TRANSACTION',
    '25001',
    () =>
      'A write to another database commits there by itself, so it cannot follow BEGIN. Commit first, or turn autocommit on.',
  ),
};
