/**
 * PostgreSQL's `numeric` picks a scale for each value, and a column here has one type. A result is exact where 38 digits
 * hold it; otherwise it keeps at least 18 places, and so 16 significant digits for all but the smallest values.
 */
import type { Expression } from '../../plan/typed/expression.js';
import { isExactNumeric } from '../../types/cast-rules.js';
import { type DecimalType, DOUBLE, MAX_DECIMAL_PRECISION } from '../../types/data-type.js';
import { decimalFor, unboundedResult, wholeDigits } from '../../types/decimal.js';
import { NUMERIC, unconstrained } from '../../types/postgres/types.js';
import type { Resolution } from '../definition.js';
import { inSpark } from './meaning.js';

export function asDecimal(value: Expression, resolution: Resolution): Expression {
  return value.type.kind === 'decimal' ? value : inSpark(resolution).cast(value, decimalFor(value.type));
}

const MOST_PLACES = 24;

/** The type for an inexact result with so many digits before the point. */
export function quotientType(whole: number): DecimalType {
  return unconstrained(Math.max(NUMERIC.scale, Math.min(MOST_PLACES, MAX_DECIMAL_PRECISION - whole)));
}

export function numericResult(operator: '+' | '-' | '*' | '/', a: DecimalType, b: DecimalType): DecimalType {
  if (operator === '/') return quotientType(wholeDigits(a) + b.scale);
  const exact = unboundedResult(operator, a, b);
  const isLoose = a.unconstrained === true || b.unconstrained === true;
  if (exact.precision <= MAX_DECIMAL_PRECISION) return isLoose ? { ...exact, unconstrained: true } : exact;
  if (exact.scale <= NUMERIC.scale && !isLoose) return { ...exact, precision: MAX_DECIMAL_PRECISION };
  return unconstrained(Math.min(exact.scale, quotientType(wholeDigits(exact)).scale));
}

/** A function that has no exact answer is computed in doubles, and is `numeric` again where its arguments were. */
export function inexactly(
  args: readonly Expression[],
  resolution: Resolution,
  compute: (...doubles: Expression[]) => Expression,
): Expression {
  const spark = inSpark(resolution);
  const result = compute(...args.map((arg) => resolution.cast(arg, DOUBLE)));
  const isNumeric = args.every(({ type }) => isExactNumeric(type)) && args.some(({ type }) => type.kind === 'decimal');
  return isNumeric ? spark.cast(result, NUMERIC) : result;
}
