/** Spark's rules for the precision and scale of decimals, and exact arithmetic on their unscaled values. */
import { type DataType, type DecimalType, decimalType, MAX_DECIMAL_PRECISION } from './data-type.js';

/** What a value becomes when a decimal is needed and nothing says which. */
export const DEFAULT_DECIMAL = decimalType(MAX_DECIMAL_PRECISION, 18);

/** The fraction digits that arithmetic keeps, however many whole digits its result needs. */
const MINIMUM_SCALE = 6;

const DECIMAL_FORMS: Partial<Record<DataType['kind'], DecimalType>> = {
  boolean: decimalType(1, 0),
  tinyint: decimalType(3, 0),
  smallint: decimalType(5, 0),
  int: decimalType(10, 0),
  bigint: decimalType(20, 0),
  float: decimalType(14, 7),
  double: decimalType(30, 15),
};

/** The decimal type that stands for a numeric type. */
export function decimalFor(type: DataType): DecimalType {
  return type.kind === 'decimal' ? type : (DECIMAL_FORMS[type.kind] ?? DEFAULT_DECIMAL);
}

/** The digits before the point. */
export function wholeDigits({ precision, scale }: DecimalType): number {
  return precision - scale;
}

/** Whether every value of `other` is exactly a value of `type`. */
export function holdsDecimal(type: DecimalType, other: DecimalType): boolean {
  return wholeDigits(type) >= wholeDigits(other) && type.scale >= other.scale;
}

export function boundedDecimal(precision: number, scale: number): DecimalType {
  return decimalType(Math.min(precision, MAX_DECIMAL_PRECISION), Math.min(scale, MAX_DECIMAL_PRECISION));
}

/** The type that holds both. Past 38 digits it gives up fraction digits, never whole ones. */
export function widerDecimal(a: DecimalType, b: DecimalType): DecimalType {
  const whole = Math.max(wholeDigits(a), wholeDigits(b));
  const scale = Math.min(Math.max(a.scale, b.scale), MAX_DECIMAL_PRECISION - whole);
  return decimalType(whole + scale, scale);
}

export type DecimalOperator = '+' | '-' | '*' | '/' | '%';

/** The type that a result would have if decimals had no limit of 38 digits. */
export function unboundedResult(operator: DecimalOperator, a: DecimalType, b: DecimalType): DecimalType {
  const scale = Math.max(a.scale, b.scale);
  switch (operator) {
    case '+':
    case '-':
      return decimalType(Math.max(wholeDigits(a), wholeDigits(b)) + scale + 1, scale);
    case '*':
      return decimalType(a.precision + b.precision + 1, a.scale + b.scale);
    case '/': {
      const fraction = Math.max(MINIMUM_SCALE, a.scale + b.precision + 1);
      return decimalType(wholeDigits(a) + b.scale + fraction, fraction);
    }
    case '%':
      return decimalType(Math.min(wholeDigits(a), wholeDigits(b)) + scale, scale);
  }
}

/** `allowLoss` is `spark.sql.decimalOperations.allowPrecisionLoss`: fraction digits make room for whole ones. */
export function decimalResult(
  operator: DecimalOperator,
  a: DecimalType,
  b: DecimalType,
  allowLoss = true,
): DecimalType {
  if (!allowLoss && operator === '/') return losslessQuotient(a, b);
  const exact = unboundedResult(operator, a, b);
  if (!allowLoss || exact.precision <= MAX_DECIMAL_PRECISION) return boundedDecimal(exact.precision, exact.scale);
  const scale = Math.max(MAX_DECIMAL_PRECISION - wholeDigits(exact), Math.min(exact.scale, MINIMUM_SCALE));
  return decimalType(MAX_DECIMAL_PRECISION, scale);
}

function losslessQuotient(a: DecimalType, b: DecimalType): DecimalType {
  const exact = unboundedResult('/', a, b);
  const fraction = Math.min(MAX_DECIMAL_PRECISION, exact.scale);
  const excess = Math.min(MAX_DECIMAL_PRECISION, wholeDigits(exact)) + fraction - MAX_DECIMAL_PRECISION;
  if (excess <= 0) return exact;
  return decimalType(MAX_DECIMAL_PRECISION, Math.max(0, fraction - (Math.floor(excess / 2) + 1)));
}

const POWERS_OF_TEN = Array.from({ length: 2 * MAX_DECIMAL_PRECISION + 1 }, (_, exponent) => 10n ** BigInt(exponent));

export function powerOfTen(exponent: number): bigint {
  return POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent);
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function digitCount(value: bigint): number {
  return magnitude(value).toString().length;
}

export function fitsPrecision(unscaled: bigint, precision: number): boolean {
  return magnitude(unscaled) < powerOfTen(precision);
}

export type Rounding = 'half-up' | 'half-even' | 'ceiling' | 'floor' | 'down';

export function divideRounding(dividend: bigint, divisor: bigint, rounding: Rounding = 'half-up'): bigint {
  const quotient = dividend / divisor;
  const twiceRest = 2n * magnitude(dividend % divisor);
  if (twiceRest === 0n || rounding === 'down') return quotient;
  const sign = dividend < 0n === divisor < 0n ? 1n : -1n;
  if (rounding === 'ceiling' || rounding === 'floor') {
    return sign > 0n === (rounding === 'ceiling') ? quotient + sign : quotient;
  }
  const tie = twiceRest === magnitude(divisor);
  const away = tie ? rounding === 'half-up' || quotient % 2n !== 0n : twiceRest > magnitude(divisor);
  return away ? quotient + sign : quotient;
}

/** The same number with `to` digits after the point. */
export function rescale(unscaled: bigint, from: number, to: number, rounding: Rounding = 'half-up'): bigint {
  if (to === from) return unscaled;
  return to > from ? unscaled * powerOfTen(to - from) : divideRounding(unscaled, powerOfTen(from - to), rounding);
}
