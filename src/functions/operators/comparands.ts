/** Brings the two sides of a comparison to one type, converting a literal instead of a column where that is the same. */
import { type Expression, literal, type Literal } from '../../plan/typed/expression.js';
import { isAnsiInterval, isAtomic } from '../../types/cast-rules.js';
import { commonType } from '../../types/coercion.js';
import {
  BIGINT,
  type DataType,
  DOUBLE,
  innerTypes,
  INT,
  isIntegral,
  isNested,
  isNumeric,
  sameType,
  STRING,
} from '../../types/data-type.js';
import { rescale } from '../../types/decimal.js';
import { fitsIntegral } from '../../types/number-range.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { Resolution } from '../definition.js';
import {
  castBoth,
  checkOrderable,
  decimalOperandType,
  isDecimalPair,
  operandMismatch,
  operandType,
  type Pair,
} from './operands.js';

export type Comparison = '=' | '<=>' | '<' | '<=' | '>' | '>=';

export function coerceComparison(operator: Comparison, given: Pair, resolution: Resolution): Pair {
  const pair = roundBound(operator, given);
  const [left, right] = pair;
  if (left.type.kind === 'string' && right.type.kind === 'string') {
    const [paddedLeft = left, paddedRight = right] = padChars(pair, resolution);
    return [paddedLeft, paddedRight];
  }
  const type = comparisonType(operator, pair, resolution.settings);
  if (!type) throw operandMismatch(pair, resolution);
  checkOrderable(type, resolution);
  return sameShape(left.type, right.type) ? pair : castBoth(pair, type, resolution);
}

/** Equality of types that also ignores the names of fields. */
export function sameShape(a: DataType, b: DataType): boolean {
  if (!isNested(a) || a.kind !== b.kind) return sameType(a, b);
  const [these, those] = [innerTypes(a), innerTypes(b)];
  return these.length === those.length && these.every((type, i) => sameShape(type, those[i] ?? type));
}

function comparisonType(operator: Comparison, pair: Pair, settings: QuerySettings): DataType | undefined {
  const [left, right] = pair;
  if (sameShape(left.type, right.type)) return left.type;
  if (isDecimalPair(pair)) return commonType(pair.map(decimalOperandType), settings);
  const equality = operator === '=' || operator === '<=>';
  for (const [one, other] of [pair, [right, left]] as const) {
    if (one.type.kind === 'string' && isAtomic(other.type)) return typeForText(other.type, settings);
    if (one.type.kind === 'boolean' && isNumeric(other.type) && equality && !settings.ansi) return other.type;
    if (isIntegralLiteralOf(one, other.type)) return other.type;
  }
  return operandType(pair, settings);
}

/** What text is read as when it is compared with another type. */
function typeForText(other: DataType, settings: QuerySettings): DataType | undefined {
  if (settings.ansi) return commonType([STRING, other], settings);
  if (other.kind === 'decimal' && other.scale > 0) return DOUBLE;
  return isAnsiInterval(other) ? undefined : other;
}

function isIntegralLiteralOf(value: Expression, type: DataType): boolean {
  if (value.kind !== 'literal' || !isIntegral(value.type) || !isIntegral(type)) return false;
  return (
    (typeof value.value === 'number' || typeof value.value === 'bigint') && fitsIntegral(BigInt(value.value), type.kind)
  );
}

/** An integer is above 1.5 exactly when it is above 1, so Spark compares it with a whole number. */
function roundBound(operator: Comparison, [left, right]: Pair): Pair {
  if (operator === '=' || operator === '<=>') return [left, right];
  const roundsRightUp = operator === '<' || operator === '>=';
  const whole = (bound: Expression, other: Expression, up: boolean): Expression => {
    if (bound.kind !== 'literal' || bound.type.kind !== 'decimal' || !isIntegral(other.type)) return bound;
    if (typeof bound.value !== 'bigint') return bound;
    const rounded = rescale(bound.value, bound.type.scale, 0, up ? 'ceiling' : 'floor');
    return fitsIntegral(rounded, 'bigint') ? { ...bound, type: BIGINT, value: rounded } : bound;
  };
  return [whole(left, right, !roundsRightUp), whole(right, left, roundsRightUp)];
}

function charLength({ kind, type }: Expression): number | undefined {
  return kind === 'column' && type.kind === 'string' && type.bound?.kind === 'char' ? type.bound.length : undefined;
}

/** Where CHAR columns are compared with each other or with constants, all are padded to the longest. */
export function padChars(values: readonly Expression[], resolution: Resolution): readonly Expression[] {
  if (!values.some((value) => charLength(value) !== undefined)) return values;
  const folded = values.map((value) => resolution.fold(value));
  const lengths = folded.map((value) => (value.kind === 'literal' ? textLength(value) : charLength(value)));
  if (lengths.includes(undefined)) return values;
  const longest = lengths.reduce((most: number, length = 0) => Math.max(most, length), 0);
  return folded.map((value, i) => {
    const missing = longest - (lengths[i] ?? 0);
    const label = resolution.label(values[i] ?? value);
    if (missing === 0) return { ...value, label };
    if (value.kind !== 'literal') return { ...resolution.call('rpad', value, literal(INT, longest)), label };
    return typeof value.value === 'string' ? { ...value, value: value.value + ' '.repeat(missing), label } : value;
  });
}

function textLength({ value }: Literal): number {
  return typeof value === 'string' ? [...value].length : 0;
}
