/** Brings the operands of an operator, or the branches of a conditional, to the types that Spark gives them. */
import { errors, type SqlError } from '../../errors/index.js';
import type { CastMode, Expression } from '../../plan/typed/expression.js';
import { isAtomic, isExactNumeric } from '../../types/cast-rules.js';
import { commonType, commonTypeWithoutStringPromotion, tightestCommonType } from '../../types/coercion.js';
import { type DataType, decimalType, DOUBLE, isIntegral, isNumeric, isOrderable } from '../../types/data-type.js';
import { decimalFor, digitCount } from '../../types/decimal.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { typeSql } from '../../types/type-name.js';
import type { Resolution } from '../definition.js';

export type Pair = readonly [Expression, Expression];

/** `(a + b)`. */
export function infixLabel(symbol: string): (labels: readonly [string, string]) => string {
  return ([left, right]) => `(${left} ${symbol} ${right})`;
}

export function castBoth([left, right]: Pair, type: DataType, resolution: Resolution): Pair {
  return [resolution.cast(left, type), resolution.cast(right, type)];
}

export function operandMismatch([left, right]: Pair, { name }: Resolution): SqlError {
  const reason = `${name} does not apply to ${typeSql(left.type)} and ${typeSql(right.type)}.`;
  const same = left.type.kind === right.type.kind && isAtomic(left.type);
  return errors.typeMismatch(same ? 'BINARY_OP_WRONG_TYPE' : 'BINARY_OP_DIFF_TYPES', reason);
}

export function checkOrderable(type: DataType, { name }: Resolution): void {
  if (isOrderable(type)) return;
  throw errors.typeMismatch('INVALID_ORDERING_TYPE', `${name} cannot compare values of type ${typeSql(type)}.`);
}

/** In arithmetic, text is a DOUBLE with ANSI off. With it on, text follows the other operand. */
export function readTextOperands([left, right]: Pair, resolution: Resolution, mode?: CastMode): Pair {
  const { settings } = resolution;
  const read = (value: Expression, other: Expression): Expression => {
    if (value.type.kind !== 'string') return value;
    const type = settings.ansi ? commonType([value.type, other.type], settings) : DOUBLE;
    return type ? resolution.cast(value, type, mode) : value;
  };
  return [read(left, right), read(right, left)];
}

/** The decimal type of an exact operand beside a decimal. A written integer counts only the digits that it has. */
export function decimalOperandType(value: Expression): DataType {
  const written = value.kind === 'literal' && value.label === undefined ? value.value : undefined;
  const isNumber = typeof written === 'number' || typeof written === 'bigint';
  const counted = isNumber && isIntegral(value.type) && value.type.kind !== 'tinyint';
  return counted ? decimalType(digitCount(BigInt(written)), 0) : decimalFor(value.type);
}

/** Whether one is a decimal and the other a decimal or an integer. */
export function isDecimalPair([left, right]: Pair): boolean {
  const exact = isExactNumeric(left.type) && isExactNumeric(right.type);
  return exact && (left.type.kind === 'decimal' || right.type.kind === 'decimal');
}

/** The one type of two operands that are not a pair of decimals; undefined where they have none. */
export function operandType([left, right]: Pair, settings: QuerySettings): DataType | undefined {
  if (!isNumeric(left.type) || !isNumeric(right.type)) return tightestCommonType(left.type, right.type, settings);
  return commonTypeWithoutStringPromotion([left.type, right.type], settings);
}

/** Casts the values to their common type. */
export function unifyValues(values: readonly Expression[], resolution: Resolution, find = commonType): Expression[] {
  const types = values.map((value) => value.type);
  const type = find(types, resolution.settings);
  if (type) return values.map((value) => resolution.cast(value, type));
  const names = [...new Set(types.map(typeSql))].join(', ');
  const what = resolution.name === 'when' ? 'CASE' : resolution.name;
  throw errors.typeMismatch('DATA_DIFF_TYPES', `The values of ${what} have no type in common: ${names}.`);
}
