/** round, bround, ceil and floor. Spark rounds a double by the digits that it prints as, not by its binary value. */
import { genericHostFunction, hostFunction } from '../../engine/duckdb/host-call.js';
import { raise } from '../../engine/duckdb/raise.js';
import { asType, constant } from '../../engine/duckdb/representation.js';
import { bind, integer, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { implicitCastType } from '../../types/coercion.js';
import {
  BIGINT,
  type DataType,
  type DecimalType,
  decimalType,
  DOUBLE,
  INT,
  type IntegralKind,
  isIntegral,
  MAX_DECIMAL_PRECISION,
  STRING,
} from '../../types/data-type.js';
import {
  boundedDecimal,
  decimalFor,
  fitsPrecision,
  powerOfTen,
  rescale,
  type Rounding,
  wholeDigits,
} from '../../types/decimal.js';
import { integralRange } from '../../types/number-range.js';
import { exactNumberOf } from '../../types/number-text.js';
import { decimalText } from '../../types/value.js';
import { doubleToFloat, isRoundable, roundedUnits, saturate, shiftPoint, wrapToIntegral } from '../casts/numbers.js';
import { type Example, type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { defaulted, optional } from '../signature.js';

type HalfRounding = 'half-up' | 'half-even';

/** No double has a digit further than this from the point, so a scale past it acts the same. */
const FARTHEST_SCALE = 400;

function scaleOf(scale: Expression | undefined): number {
  return Math.max(-FARTHEST_SCALE, Math.min(FARTHEST_SCALE, Number(literalValue(scale) ?? 0)));
}

/** Rounding may carry into one more whole digit. */
function roundedType(type: DecimalType, scale: number): DecimalType {
  const whole = wholeDigits(type) + 1;
  if (scale < 0) return boundedDecimal(Math.max(whole, 1 - scale), 0);
  return boundedDecimal(whole + Math.min(type.scale, scale), Math.min(type.scale, scale));
}

const roundDoubleOnHost = hostFunction({
  parameters: [DOUBLE, INT, STRING],
  returns: DOUBLE,
  run: (value: number, scale: number, rounding: Rounding) => {
    if (!Number.isFinite(value)) return value;
    const exact = exactNumberOf(value);
    return scale >= exact.scale
      ? value + 0
      : Number(`${rescale(exact.unscaled, exact.scale, scale, rounding)}e${-scale}`);
  },
});

function roundDouble(value: Sql, scale: number, rounding: HalfRounding): Sql {
  // Adding zero turns -0.0 into 0.0.
  const native = sql`sign(${value}) * ${shiftPoint(roundedUnits(value, scale, rounding), -scale)} + ${constant(DOUBLE, 0)}`;
  const otherwise = roundDoubleOnHost(value, integer(scale), text(rounding));
  return sql`CASE WHEN ${isRoundable(value, scale)} THEN ${native} ELSE ${otherwise} END`;
}

/** Rounds an integer or a decimal to a multiple of `unit`. Its type must have room for twice the unit and the carry. */
function roundToMultiple(value: Sql, unit: Sql, rounding: Rounding): Sql {
  const rest = sql`(${value} % ${unit})`;
  const odd = sql`abs(${value} % (${unit} + ${unit})) >= ${unit}`;
  const twice = sql`abs(${rest} + ${rest})`;
  const awayFromZero = {
    'half-up': sql`${twice} >= ${unit}`,
    'half-even': sql`${twice} > ${unit} OR ${twice} = ${unit} AND ${odd}`,
    ceiling: sql`${rest} > 0`,
    floor: sql`${rest} < 0`,
    down: sql`FALSE`,
  }[rounding];
  return sql`(${value} - ${rest} + CASE WHEN NOT (${awayFromZero}) THEN 0 WHEN ${value} < 0 THEN - ${unit} ELSE ${unit} END)`;
}

function roundInteger(value: Sql, kind: IntegralKind, scale: number, rounding: HalfRounding, ansi: boolean): Sql {
  if (scale >= 0) return value;
  const digits = Math.min(-scale, decimalFor({ kind }).precision + 1);
  const wide = sql`CAST(${value} AS ${kind === 'bigint' ? sql`HUGEINT` : sql`BIGINT`})`;
  const rounded = roundToMultiple(wide, integer(powerOfTen(digits)), rounding);
  if (!ansi) return wrapToIntegral(rounded, kind);
  const { min, max } = integralRange(kind);
  return bind(rounded, (result) => {
    const outside = sql`${result} NOT BETWEEN ${integer(min)} AND ${integer(max)}`;
    return sql`CASE WHEN ${outside} THEN ${raise(errors.arithmeticOverflow())} ELSE ${asType(result, { kind })} END`;
  });
}

const roundDecimalOnHost = genericHostFunction({
  run: (unscaled: bigint, from: number, scale: number, rounding: Rounding) => {
    const kept = Math.max(scale, 0);
    const result = rescale(rescale(unscaled, from, scale, rounding), scale, kept);
    if (fitsPrecision(result, MAX_DECIMAL_PRECISION)) return result;
    throw errors.decimalOverflow(decimalText(result, kept), decimalType(MAX_DECIMAL_PRECISION, kept));
  },
});

function roundDecimal(value: Sql, from: DecimalType, scale: number, rounding: Rounding): Sql {
  const to = roundedType(from, scale);
  if (scale >= from.scale || (scale >= 0 && rounding === 'half-up')) return asType(value, to);
  if (scale === 0 && rounding === 'ceiling') return asType(sql`ceil(${value})`, to);
  if (scale === 0 && rounding === 'floor') return asType(sql`floor(${value})`, to);
  const roomy = decimalType(Math.max(wholeDigits(from), -scale, 10) + from.scale + 2, from.scale);
  if (roomy.precision < MAX_DECIMAL_PRECISION) {
    return asType(roundToMultiple(asType(value, roomy), constant(roomy, powerOfTen(from.scale - scale)), rounding), to);
  }
  const widest = ({ scale: kept }: DecimalType): DataType => decimalType(MAX_DECIMAL_PRECISION, kept);
  const signature = { parameters: [widest(from), INT, INT, STRING], returns: widest(to) };
  return asType(roundDecimalOnHost(signature, value, integer(from.scale), integer(scale), text(rounding)), to);
}

function nearest(name: string, rounding: HalfRounding, summary: string, ...examples: Example[]): ScalarFunction {
  return scalar({
    name,
    usage: 'number[, scale]',
    summary,
    examples,
    parameters: ['numeric', defaulted(INT, literal(INT, 0), { constant: 'required' })],
    returns: ([{ type }, scale]) => (type.kind === 'decimal' ? roundedType(type, scaleOf(scale)) : type),
    nullable: true,
    lower: ([value], { args: [{ type: from }, places], type, settings }) => {
      const scale = scaleOf(places);
      if (literalValue(places) === null) return constant(type, null);
      if (from.kind === 'decimal') return roundDecimal(value, from, scale, rounding);
      if (isIntegral(from)) return roundInteger(value, from.kind, scale, rounding, settings.ansi);
      if (from.kind === 'double') return roundDouble(value, scale, rounding);
      return bind(roundDouble(asType(value, DOUBLE), scale, rounding), doubleToFloat);
    },
  });
}

/** With a scale, the number becomes a decimal; without, an integer or a decimal stays one and the rest are doubles. */
function coerceDirected(value: Expression, scale: Expression | undefined, resolution: Resolution): Expression[] {
  const { name, settings } = resolution;
  const isWritten = scale?.type.kind === 'int' && typeof literalValue(scale) === 'number';
  if (scale && !isWritten && scale.kind !== 'parameter') throw errors.scaleNotConstant(name);
  const unscaled = isIntegral(value.type) ? BIGINT : ([DOUBLE, 'decimal'] as const);
  const type = implicitCastType(value.type, scale ? 'decimal' : unscaled, settings);
  if (!type) throw errors.wrongArgumentType(name, 1, 'a number', value.type);
  return [resolution.cast(value, type), ...(scale ? [resolution.cast(scale, INT)] : [])];
}

function directedType({ type }: Expression, scale: Expression | undefined): DataType {
  if (type.kind !== 'decimal') return BIGINT;
  return !scale && type.scale === 0 ? type : roundedType(type, scaleOf(scale));
}

function directed(
  names: readonly [string, ...string[]],
  rounding: 'ceiling' | 'floor',
  summary: string,
  ...examples: Example[]
): ScalarFunction {
  const [name, ...aliases] = names;
  return scalar({
    name,
    aliases,
    usage: 'number[, scale]',
    summary,
    examples,
    parameters: ['any', optional('any', { constant: 'preferred' })],
    coerce: ([value, scale], resolution) => coerceDirected(value, scale, resolution),
    returns: ([value, scale]) => directedType(value, scale),
    nullable: true,
    label: ([value, scale], { name: called }) => {
      if (scale !== undefined) return `${called}(${value}, ${scale})`;
      return `${called === name ? name.toUpperCase() : called}(${value})`;
    },
    lower: ([value], { args: [{ type: from }, scale], type, settings }) => {
      if (from.kind === 'decimal') return asType(roundDecimal(value, from, scaleOf(scale), rounding), type);
      if (isIntegral(from)) return value;
      return bind(rounding === 'floor' ? sql`floor(${value})` : sql`ceil(${value})`, (whole) =>
        wholeToBigint(whole, settings.ansi),
      );
    },
  });
}

function wholeToBigint(whole: Sql, ansi: boolean): Sql {
  const clamped = saturate(whole, 'bigint');
  if (!ansi) return clamped;
  const outside = sql`abs(${whole}) > ${constant(DOUBLE, 2 ** 63)} AND NOT isnan(${whole})`;
  return sql`CASE WHEN ${outside} THEN ${raise(errors.arithmeticOverflow())} ELSE ${clamped} END`;
}

export const roundingFunctions = [
  nearest(
    'round',
    'half-up',
    'Rounds to `scale` digits after the point; a tie goes away from zero.',
    { sql: 'round(1.005D, 2)', result: '1.01' },
    { sql: 'round(1250, -2)', result: '1300' },
  ),
  nearest('bround', 'half-even', 'Rounds to `scale` digits after the point; a tie goes to the even digit.', {
    sql: 'bround(0.125, 2)',
    result: '0.12',
  }),
  directed(
    ['ceil', 'ceiling'],
    'ceiling',
    'Rounds up, to a whole number or to `scale` digits after the point.',
    { sql: 'ceil(-7.8)', result: '-7' },
    { sql: 'ceil(7.812, 1)', result: '7.9' },
  ),
  directed(
    ['floor'],
    'floor',
    'Rounds down, to a whole number or to `scale` digits after the point.',
    { sql: 'floor(-7.2)', result: '-8' },
    { sql: 'floor(789, -2)', result: '700' },
  ),
];
