/** Errors that any stage raises. */
import type { DataType } from '../types/data-type.js';
import { typeSql } from '../types/type-name.js';
import { entry, SqlError } from './sql-error.js';

export const generalErrors = {
  internal: entry('INTERNAL_ERROR', 'XX000', (what: string) => `${what} This is a bug in Flintwire; please report it.`),
  unsupported: entry('UNSUPPORTED_FEATURE', '0A000', (feature: string) => `${feature} is not supported.`),
  nestedTooDeeply: entry(
    'FAILED_TO_PARSE_TOO_COMPLEX',
    '54001',
    (limit: number) => `The statement is nested more than ${limit} levels deep. Split it into views or CTEs.`,
  ),
  limitExceeded: entry('LIMIT_EXCEEDED', '54000', (what: string, limit: number) => `The limit on ${what} is ${limit}.`),
  wrongArgumentCount: entry(
    'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
    '42883',
    (name: string, expected: string, given: number) => `${name} takes ${expected} argument(s), but got ${given}.`,
  ),
  /** `position` counts from 1. */
  wrongArgumentType: entry(
    'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE',
    '42883',
    (name: string, position: number, expected: string, given: DataType) =>
      `Argument ${position} of ${name} must be ${expected}, but it is ${typeSql(given)}.`,
  ),
  argumentNotConstant: entry(
    'DATATYPE_MISMATCH.NON_FOLDABLE_INPUT',
    '42804',
    (name: string, position: number) => `Argument ${position} of ${name} must be a constant.`,
  ),
  /** `variant` is Spark's sub-condition, such as `DATA_DIFF_TYPES`. */
  typeMismatch: (variant: string, reason: string): SqlError =>
    new SqlError(`DATATYPE_MISMATCH.${variant}`, '42804', reason),
  /** `variant` is Spark's sub-condition, such as `REGEX_GROUP_INDEX`. */
  invalidArgumentValue: (variant: string, reason: string): SqlError =>
    new SqlError(`INVALID_PARAMETER_VALUE.${variant}`, '22023', reason),
};
