/** Errors of calling the library. */
import { entry } from './sql-error.js';

export const libraryErrors = {
  invalidCall: entry('INVALID_ARGUMENT', '22023', (reason: string) => reason),
  noSuchColumn: entry(
    'UNRESOLVED_COLUMN.WITH_SUGGESTION',
    '42703',
    (name: string, columns: readonly string[]) => `No column is named ${name}. The columns are ${columns.join(', ')}.`,
  ),
  typeNotInferred: entry(
    'CANNOT_DETERMINE_TYPE',
    '42P18',
    (what: string) => `No type can be inferred for ${what}. Give a schema.`,
  ),
  valuesOfSeveralTypes: entry(
    'CANNOT_MERGE_TYPE',
    '42804',
    (what: string, first: string, second: string) => `${what} holds both ${first} and ${second}. Give a schema.`,
  ),
  valueNotOfType: entry(
    'FIELD_DATA_TYPE_UNACCEPTABLE',
    '42804',
    (what: string, value: string, type: string) => `${what} is ${type}, which cannot hold ${value}.`,
  ),
  valueIsNull: entry('FIELD_NOT_NULLABLE', '23502', (what: string) => `${what} cannot be null.`),
  rowLengthMismatch: entry(
    'FIELD_STRUCT_LENGTH_MISMATCH',
    '42802',
    (what: string, given: number, expected: number) => `${what} has ${given} value(s), but ${expected} field(s).`,
  ),
  malformedCall: entry('PROTOCOL_VIOLATION', '08P01', (reason: string) => `The request is malformed: ${reason}.`),
  otherProtocolVersion: entry(
    'UNSUPPORTED_PROTOCOL_VERSION',
    '0A000',
    (own: number) => `The server takes only version ${own} of the DataFrame protocol. Use a client of its release.`,
  ),
  planTooLarge: entry(
    'LIMIT_EXCEEDED',
    '54000',
    (limit: number) =>
      `The limit on what one call sends to the server is ${limit} bytes. Save the data in parts, or import it.`,
  ),
  outputFailed: entry('CANNOT_WRITE_OUTPUT', '58030', (code: string) => `The output cannot be written: ${code}.`),
  serverUnreachable: entry(
    'CANNOT_CONNECT',
    '08001',
    (origin: string, cause: string) => `No Flintwire server answers at ${origin}: ${cause}.`,
  ),
  passwordNeeded: entry(
    'LOGIN_FAILED',
    '28P01',
    () => 'The server needs a login. Name the user with --user, and put the password in FLINTWIRE_PASSWORD.',
  ),
  serverLost: entry(
    'CONNECTION_LOST',
    '08006',
    (origin: string) => `The connection to ${origin} broke, so the statement may or may not have taken effect.`,
  ),
  remoteSessionGone: entry(
    'INVALID_HANDLE.SESSION_NOT_FOUND',
    '08003',
    () => 'The server no longer has this session: it was idle too long or was ended, or the server was restarted.',
  ),
  localFunctionSent: entry(
    'UNSUPPORTED_FEATURE',
    '0A000',
    () =>
      "A function of this program cannot run in a remote session's server. Use CREATE FUNCTION … LANGUAGE JAVASCRIPT, or map over as().",
  ),
  tooManyPivotValues: entry(
    'PIVOT_TOO_MANY_VALUES',
    '54000',
    (limit: number) => `The pivot column has more than ${limit} values. List them, or raise spark.sql.pivotMaxValues.`,
  ),
};
