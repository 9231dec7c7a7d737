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
  tooManyPivotValues: entry(
    'PIVOT_TOO_MANY_VALUES',
    '54000',
    (limit: number) => `The pivot column has more than ${limit} values. List them, or raise spark.sql.pivotMaxValues.`,
  ),
};
