/** Errors of casts, operators and arithmetic. A value in a message is text, as it may only be known at run time. */
import type { DataType } from '../types/data-type.js';
import { typeSql } from '../types/type-name.js';
import { entry } from './sql-error.js';

const overflow = (): string => 'The result is too large for its integer type. Cast to a wider type first.';

export const numberErrors = {
  invalidCastInput: entry(
    'CAST_INVALID_INPUT',
    '22P02',
    (value: string, to: DataType) => `'${value}' is not a valid ${typeSql(to)}. Use try_cast to get NULL instead.`,
  ),
  castOverflow: entry(
    'CAST_OVERFLOW',
    '22003',
    (value: string, to: DataType) => `${value} is out of range for ${typeSql(to)}. Use try_cast to get NULL instead.`,
  ),
  storeOverflow: entry(
    'CAST_OVERFLOW_IN_TABLE_INSERT',
    '22003',
    (value: string, to: DataType) => `${value} is out of range for a column of type ${typeSql(to)}.`,
  ),
  decimalOverflow: entry(
    'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION',
    '22003',
    (value: string, to: DataType) => `${value} has too many digits before the point for ${typeSql(to)}.`,
  ),
  tooManyDigits: entry(
    'NUMERIC_OUT_OF_SUPPORTED_RANGE',
    '22003',
    (value: string) => `${value} has more digits than the 38 that a decimal can hold.`,
  ),
  stringTooLong: entry('EXCEED_LIMIT_LENGTH', '22001', (to: DataType) => `A value is too long for ${typeSql(to)}.`),
  castMergesMapKeys: entry(
    'DUPLICATED_MAP_KEY',
    '23505',
    (to: DataType) => `The keys of a map are no longer distinct once they are cast to ${typeSql(to)}.`,
  ),
  arithmeticOverflow: entry('ARITHMETIC_OVERFLOW', '22003', overflow),
  /** Spark has another condition for +, - and * on TINYINT and SMALLINT. */
  smallArithmeticOverflow: entry('BINARY_ARITHMETIC_OVERFLOW', '22003', overflow),
  divisionByZero: entry('DIVIDE_BY_ZERO', '22012', () => 'The divisor is zero. Use try_divide to get NULL instead.'),
  remainderByZero: entry('REMAINDER_BY_ZERO', '22012', () => 'The divisor is zero. Use try_mod to get NULL instead.'),
  scaleNotConstant: entry(
    'NON_FOLDABLE_ARGUMENT',
    '42804',
    (name: string) => `The scale of ${name} must be a constant INT that is not NULL.`,
  ),
  vectorSizesDiffer: entry(
    'VECTOR_DIMENSION_MISMATCH',
    '22000',
    (name: string, left: string, right: string) =>
      `${name} needs two vectors of one size, but they have ${left} and ${right} elements.`,
  ),
  invalidNormDegree: entry(
    'INVALID_VECTOR_NORM_DEGREE',
    '22023',
    (name: string, degree: string) => `The degree of ${name} must be 1, 2 or infinity, not ${degree}.`,
  ),
  seedNotConstant: entry(
    'SEED_EXPRESSION_IS_UNFOLDABLE',
    '42804',
    (name: string) => `The seed of ${name} must be a constant.`,
  ),
};
