/** Casts among the numeric types and BOOLEAN. DuckDB rounds where Spark truncates, and fails where Spark wraps. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { raise } from '../../engine/duckdb/raise.js';
import { asType, constant, engineType } from '../../engine/duckdb/representation.js';
import { bind, integer, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import type { CastMode } from '../../plan/typed/expression.js';
import {
  type DataType,
  type DecimalType,
  decimalType,
  DOUBLE,
  INT,
  type IntegralKind,
  isFloating,
  isIntegral,
  sameType,
  MAX_DECIMAL_PRECISION,
} from '../../types/data-type.js';
import { decimalFor, holdsDecimal, powerOfTen, wholeDigits } from '../../types/decimal.js';
import { INTEGRAL_BITS, integralRange } from '../../types/number-range.js';
import { exactNumberOf, toDecimal } from '../../types/number-text.js';
import { isStrict } from './context.js';

/** Any whole number of this many digits is exactly a double. */
export const DOUBLE_DIGITS = 15;
/** The highest power of ten that is exactly a double. */
export const DOUBLE_EXACT_POWER = 22;

/** The value may be repeated. */
export function castNumber(value: Sql, from: DataType, to: DataType, mode: CastMode): Sql {
  if (sameType(from, to)) return value;
  if (widensNatively(from, to)) return asType(value, to);
  if (to.kind === 'boolean') return sql`(${value} <> 0)`;
  if (from.kind === 'boolean') return castNumber(asType(value, INT), INT, to, mode);
  if (isIntegral(to)) return toIntegral(value, from, to.kind, mode);
  if (to.kind === 'decimal') {
    return isFloating(from) ? doubleToDecimal(asType(value, DOUBLE), to, mode) : fitDecimal(value, from, to, mode);
  }
  return from.kind === 'decimal' ? decimalToFloating(value, from, to) : doubleToFloat(value);
}

/** Whether DuckDB's own cast gives Spark's answer for every value. */
export function widensNatively(from: DataType, to: DataType): boolean {
  if (from.kind === 'boolean') return isIntegral(to) || isFloating(to);
  if (to.kind === 'decimal') {
    if (isIntegral(from)) return wholeDigits(to) >= String(integralRange(from.kind).max).length;
    return from.kind === 'decimal' && holdsDecimal(to, from);
  }
  if (isIntegral(to)) return isIntegral(from) && INTEGRAL_BITS[from.kind] <= INTEGRAL_BITS[to.kind];
  if (to.kind === 'double' && from.kind === 'decimal') return from.precision <= DOUBLE_DIGITS;
  return isFloating(to) && (isIntegral(from) || from.kind === 'float');
}

/** Keeps the low bits of a wider whole number, as Java does. It uses the value once. */
export function wrapToIntegral(wide: Sql, kind: IntegralKind): Sql {
  const sign = -integralRange(kind).min;
  return asType(sql`xor(${wide} & ${integer(2n * sign - 1n)}, ${integer(sign)}) - ${integer(sign)}`, { kind });
}

/** `result` where the value fits, and otherwise NULL or the mode's error. */
function whereFits(fits: Sql, result: Sql, value: Sql, to: DataType, mode: CastMode): Sql {
  if (!isStrict(mode)) return sql`CASE WHEN ${fits} THEN ${result} END`;
  const overflow = to.kind === 'decimal' ? errors.decimalOverflow : errors.castOverflow;
  const failure = raise((show) => (mode === 'store' ? errors.storeOverflow : overflow)(show(value), to));
  return sql`CASE WHEN NOT (${fits}) THEN ${failure} ELSE ${result} END`;
}

function toIntegral(value: Sql, from: DataType, kind: IntegralKind, mode: CastMode): Sql {
  const to = { kind };
  const { min, max } = integralRange(kind);
  if (isFloating(from)) {
    const double = asType(value, DOUBLE);
    if (mode === 'legacy') return doubleToWrapped(double, kind);
    const fits = sql`trunc(${double}) BETWEEN ${constant(DOUBLE, Number(min))} AND ${constant(DOUBLE, Number(max))}`;
    return whereFits(fits, saturate(double, kind), value, to, mode);
  }
  const whole = from.kind === 'decimal' && from.scale > 0 ? sql`trunc(${value})` : value;
  if (from.kind === 'decimal' && powerOfTen(wholeDigits(from)) <= max) return asType(whole, to);
  const wide = from.kind === 'decimal' ? sql`CAST(${whole} AS HUGEINT)` : sql`CAST(${whole} AS BIGINT)`;
  if (mode === 'legacy') return wrapToIntegral(wide, kind);
  return whereFits(sql`${wide} BETWEEN ${integer(min)} AND ${integer(max)}`, asType(wide, to), value, to, mode);
}

/** Java clamps a double to INT or BIGINT, and only then wraps it to anything narrower. */
function doubleToWrapped(value: Sql, kind: IntegralKind): Sql {
  return kind === 'bigint' || kind === 'int' ? saturate(value, kind) : wrapToIntegral(saturate(value, 'int'), kind);
}

/** Java's cast of a double: toward zero, clamped to the range, and 0 for NaN, which DuckDB sorts above everything. */
export function saturate(value: Sql, kind: IntegralKind): Sql {
  const { min, max } = integralRange(kind);
  const inside = sql`TRY_CAST(trunc(${value}) AS ${engineType({ kind })})`;
  const outside = sql`WHEN ${value} < 0 THEN ${integer(min)} WHEN ${value} > 0 THEN ${integer(max)}`;
  return asType(sql`coalesce(${inside}, CASE WHEN isnan(${value}) THEN 0 ${outside} END)`, { kind });
}

/** Whether the decimal's unscaled value has at most `digits` digits; undefined where its type says so already. */
export function hasAtMostDigits(value: Sql, type: DecimalType, digits: number): Sql | undefined {
  return type.precision <= digits ? undefined : isAtMost(value, type, powerOfTen(digits) - 1n);
}

function isAtMost(value: Sql, type: DecimalType, unscaled: bigint): Sql {
  return sql`${value} BETWEEN ${constant(type, -unscaled)} AND ${constant(type, unscaled)}`;
}

/** Rounds an exact number half up to the decimal type. Too many whole digits give NULL or the mode's error. */
export function fitDecimal(value: Sql, from: DataType, to: DecimalType, mode: CastMode): Sql {
  const source = decimalFor(from);
  const dropped = source.scale - to.scale;
  const limit = powerOfTen(wholeDigits(to) + source.scale);
  const largest = limit - 1n - (dropped > 0 ? powerOfTen(dropped) / 2n : 0n);
  if (largest >= powerOfTen(source.precision) - 1n) return asType(value, to);
  const fits = isIntegral(from)
    ? sql`${value} BETWEEN ${integer(-largest)} AND ${integer(largest)}`
    : isAtMost(value, source, largest);
  return whereFits(fits, asType(value, to), value, to, mode);
}

/** A whole number that fits `to`, read as its unscaled value. It is quicker where `digits` says that 64 bits are enough. */
export function fromUnscaled(unscaled: Sql, to: DecimalType, digits = to.precision): Sql {
  if (to.scale === 0) return asType(unscaled, to);
  const whole = asType(unscaled, decimalType(digits, 0));
  return asType(sql`${whole} * ${constant(decimalType(to.scale, to.scale), 1n)}`, to);
}

/**
 * The size of a double in units of 10^-`scale`, rounded as its printed digits would be: 1.005 is a tie, although the
 * double is a little less. It is exact while `isRoundable` holds, as a tie then has a nearest double of its own.
 */
export function roundedUnits(value: Sql, scale: number, rounding: 'half-up' | 'half-even'): Sql {
  const size = sql`abs(${value})`;
  return bind(sql`floor(${shiftPoint(size, scale)})`, (units) => {
    const tie = shiftPoint(sql`(${units} + ${constant(DOUBLE, 0.5)})`, -scale);
    const up =
      rounding === 'half-up' ? sql`${size} >= ${tie}` : sql`${size} > ${tie} OR ${size} = ${tie} AND ${units} % 2 = 1`;
    return sql`(${units} + ${asType(up, DOUBLE)})`;
  });
}

/** Whether the double is small enough for `roundedUnits`, and for that to give at most `digits` digits. */
export function isRoundable(value: Sql, scale: number, digits = DOUBLE_DIGITS): Sql {
  if (Math.abs(scale) > DOUBLE_EXACT_POWER) return sql`FALSE`;
  return sql`abs(${value}) < ${constant(DOUBLE, (10 ** Math.min(digits, DOUBLE_DIGITS - 1) - 1) / 10 ** scale)}`;
}

/** Multiplies a double by 10^`places`, with a single rounding. */
export function shiftPoint(value: Sql, places: number): Sql {
  if (places === 0) return value;
  const factor = constant(DOUBLE, Number(`1e${Math.abs(places)}`));
  return places > 0 ? sql`(${value} * ${factor})` : sql`(${value} / ${factor})`;
}

const WHOLE_DECIMAL = decimalType(MAX_DECIMAL_PRECISION, 0);

const doubleToUnscaled = hostFunction({
  parameters: [DOUBLE, INT, INT],
  returns: WHOLE_DECIMAL,
  run: (value: number, precision: number, scale: number) =>
    Number.isFinite(value) ? (toDecimal(exactNumberOf(value), decimalType(precision, scale)) ?? null) : null,
});

/** Spark converts the digits that a double prints as. NaN and the infinities give NULL in every mode. */
function doubleToDecimal(value: Sql, to: DecimalType, mode: CastMode): Sql {
  const units = sql`CAST(sign(${value}) * ${roundedUnits(value, to.scale, 'half-up')} AS BIGINT)`;
  const exact = fromUnscaled(doubleToUnscaled(value, integer(to.precision), integer(to.scale)), to);
  const slow = isStrict(mode)
    ? bind(exact, (result) => whereFits(sql`${result} IS NOT NULL OR NOT isfinite(${value})`, result, value, to, mode))
    : exact;
  return sql`CASE WHEN ${isRoundable(value, to.scale, to.precision)} THEN ${fromUnscaled(units, to, DOUBLE_DIGITS)} ELSE ${slow} END`;
}

/** DuckDB rounds twice once the unscaled value is past what the float holds exactly; reading the digits rounds once. */
function decimalToFloating(value: Sql, from: DecimalType, to: DataType): Sql {
  const throughText = asType(sql`CAST(${value} AS VARCHAR)`, to);
  if (to.kind === 'float' || from.scale > DOUBLE_EXACT_POWER) return throughText;
  const short = hasAtMostDigits(value, from, DOUBLE_DIGITS) ?? sql`TRUE`;
  return sql`CASE WHEN ${short} THEN ${asType(value, to)} ELSE ${throughText} END`;
}

/** DuckDB refuses a double that is too large for a float; Java gives an infinity. */
export function doubleToFloat(value: Sql): Sql {
  const float = engineType({ kind: 'float' });
  return sql`coalesce(TRY_CAST(${value} AS ${float}), CAST(${value} * ${constant(DOUBLE, Infinity)} AS ${float}))`;
}
