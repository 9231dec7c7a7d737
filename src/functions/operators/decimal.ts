/**
 * Exact decimal arithmetic. DuckDB divides decimals as doubles, keeps 64 bits where both operands have them even if the
 * result needs more, and has nothing past 38 digits. So each operator runs natively for the types or values where that is
 * exact, and in JavaScript for the rest.
 */
import { genericHostFunction } from '../../engine/duckdb/host-call.js';
import { asType, constant } from '../../engine/duckdb/representation.js';
import { bindAll, integer, join, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import type { CastMode } from '../../plan/typed/expression.js';
import {
  BIGINT,
  BOOLEAN,
  type DecimalType,
  decimalType,
  DOUBLE,
  INT,
  MAX_DECIMAL_PRECISION,
  STRING,
} from '../../types/data-type.js';
import {
  type DecimalOperator,
  divideRounding,
  fitsPrecision,
  powerOfTen,
  rescale,
  unboundedResult,
  wholeDigits,
} from '../../types/decimal.js';
import type { ExactNumber } from '../../types/number-digits.js';
import { decimalText } from '../../types/value.js';
import { isStrict } from '../casts/context.js';
import { DOUBLE_DIGITS, fitDecimal, fromUnscaled, hasAtMostDigits, wrapToIntegral } from '../casts/numbers.js';
import { type RingOperator, SYMBOLS } from './integer.js';

/** The SQL may be repeated. */
export interface DecimalOperand {
  readonly value: Sql;
  readonly type: DecimalType;
}

/** The most digits that DuckDB holds in 64 bits. */
export const NARROW_DIGITS = 18;

type ExactOperator = DecimalOperator | 'pmod' | 'div';

/** The unscaled result at `scale`. The divisor is not zero. */
function computeDecimal(operator: ExactOperator, a: ExactNumber, b: ExactNumber, scale: number): bigint {
  if (operator === '*') return rescale(a.unscaled * b.unscaled, a.scale + b.scale, scale);
  const shared = Math.max(a.scale, b.scale);
  const x = rescale(a.unscaled, a.scale, shared);
  const y = rescale(b.unscaled, b.scale, shared);
  switch (operator) {
    case '+':
      return rescale(x + y, shared, scale);
    case '-':
      return rescale(x - y, shared, scale);
    case '/':
      return divideRounding(x * powerOfTen(scale), y);
    case 'div':
      return x / y;
    case '%':
      return rescale(x % y, shared, scale);
    case 'pmod':
      return rescale(x % y < 0n ? ((x % y) + y) % y : x % y, shared, scale);
  }
}

const computeOnHost = genericHostFunction<[ExactOperator, bigint, number, bigint, number, number, number, boolean]>({
  run: (operator, a, aScale, b, bScale, precision, scale, strict) => {
    const result = computeDecimal(operator, { unscaled: a, scale: aScale }, { unscaled: b, scale: bScale }, scale);
    if (fitsPrecision(result, precision)) return result;
    if (strict) throw errors.decimalOverflow(decimalText(result, scale), decimalType(precision, scale));
    return null;
  },
});

function widest({ scale }: DecimalType): DecimalType {
  return decimalType(MAX_DECIMAL_PRECISION, scale);
}

function onHost(operator: ExactOperator, a: DecimalOperand, b: DecimalOperand, to: DecimalType, mode: CastMode): Sql {
  const parameters = [STRING, widest(a.type), INT, widest(b.type), INT, INT, INT, BOOLEAN];
  const operands = [a, b].flatMap(({ value, type }) => [value, integer(type.scale)]);
  const target = [integer(to.precision), integer(to.scale), constant(BOOLEAN, isStrict(mode))];
  return asType(computeOnHost({ parameters, returns: widest(to) }, text(operator), ...operands, ...target), to);
}

/** `native` where each operand's unscaled value has at most so many digits, and `otherwise` for the other rows. */
function whenShort(limits: readonly (readonly [DecimalOperand, number])[], native: () => Sql, otherwise: Sql): Sql {
  if (limits.some(([, digits]) => digits < 1)) return otherwise;
  const tests = limits.flatMap(([{ value, type }, digits]) => hasAtMostDigits(value, type, digits) ?? []);
  return tests.length === 0
    ? native()
    : sql`CASE WHEN ${join(tests, sql` AND `)} THEN ${native()} ELSE ${otherwise} END`;
}

/** `+`, `-` and `*`. A result that does not fit `to` is NULL or the mode's error. */
export function lowerDecimal(
  operator: RingOperator,
  a: DecimalOperand,
  b: DecimalOperand,
  to: DecimalType,
  mode: CastMode,
): Sql {
  const exact = unboundedResult(operator, a.type, b.type);
  const otherwise = onHost(operator, a, b, to, mode);
  if (exact.scale >= MAX_DECIMAL_PRECISION) return otherwise;
  const digits = operator === '*' ? exact.precision - 1 : exact.precision;
  const native = (): Sql => {
    const narrow = Math.max(a.type.precision, b.type.precision) <= NARROW_DIGITS;
    const left =
      narrow && digits > NARROW_DIGITS ? asType(a.value, decimalType(NARROW_DIGITS + 1, a.type.scale)) : a.value;
    return asType(sql`${left} ${SYMBOLS[operator]} ${b.value}`, to);
  };
  // One digit is left free, so that rounding never carries past the result's type.
  const whole = Math.min(MAX_DECIMAL_PRECISION - exact.scale, wholeDigits(to)) - 1;
  if (digits - exact.scale <= whole || exact.precision === to.precision) return native();
  if (operator !== '*')
    return whenShort(
      [
        [a, whole + a.type.scale],
        [b, whole + b.type.scale],
      ],
      native,
      otherwise,
    );
  const [shorter, longer] = a.type.precision < b.type.precision ? [a, b] : [b, a];
  const share = Math.min(shorter.type.precision, Math.floor((whole + exact.scale) / 2));
  return whenShort(
    [
      [shorter, share],
      [longer, whole + exact.scale - share],
    ],
    native,
    otherwise,
  );
}

/** The unscaled value as a BIGINT, for one of at most `DOUBLE_DIGITS` digits: a double is then off by less than a half. */
function unscaled({ value, type }: DecimalOperand, scale = type.scale): Sql {
  return asType(
    scale === 0 ? value : sql`${asType(value, DOUBLE)} * ${constant(DOUBLE, Number(`1e${scale}`))}`,
    BIGINT,
  );
}

/** The digits that each step of a long division gives, and so the most that its divisor may have. */
const STEP_DIGITS = NARROW_DIGITS / 2;

/** The quotient, rounded half up to `to`. The divisor must not be zero; NULL in its place gives NULL. */
export function divideDecimals(a: DecimalOperand, b: DecimalOperand, to: DecimalType, mode: CastMode): Sql {
  const shift = to.scale - a.type.scale + b.type.scale;
  const otherwise = onHost('/', a, b, to, mode);
  const oneStep = shift <= STEP_DIGITS;
  const dividendDigits = Math.min(
    DOUBLE_DIGITS,
    (oneStep ? NARROW_DIGITS : MAX_DECIMAL_PRECISION) - shift,
    to.precision - shift,
  );
  if (shift < 0 || shift > 2 * STEP_DIGITS || dividendDigits <= a.type.scale) return otherwise;
  const native = (): Sql =>
    bindAll([unscaled(a), unscaled(b)], ([x, y]) => {
      if (oneStep) return fromUnscaled(shortDivision(known(x), known(y), shift), to, NARROW_DIGITS);
      return fromUnscaled(longDivision(known(x), known(y), shift), to);
    });
  return whenShort(
    [
      [a, dividendDigits],
      [b, oneStep ? DOUBLE_DIGITS : STEP_DIGITS],
    ],
    native,
    otherwise,
  );
}

/** `x` × 10^`shift` / `y`, rounded half away from zero. DuckDB's `//` truncates. */
function shortDivision(x: Sql, y: Sql, shift: number): Sql {
  return sql`((${x} * ${constant(BIGINT, 2n * powerOfTen(shift))} + sign(${x}) * abs(${y})) // (2 * ${y}))`;
}

/** The same with three 64-bit divisions, which together cost far less than one of 128 bits. */
function longDivision(x: Sql, y: Sql, shift: number): Sql {
  const last = shift - STEP_DIGITS;
  const rest = sql`(${x} % ${y} * ${constant(BIGINT, powerOfTen(STEP_DIGITS))})`;
  const fraction = sql`${rest} // ${y} * ${constant(BIGINT, powerOfTen(last))} + ${shortDivision(sql`(${rest} % ${y})`, y, last)}`;
  return sql`(CAST(${x} // ${y} AS HUGEINT) * ${integer(powerOfTen(shift))} + (${fraction}))`;
}

/** `div`, wrapped round to a BIGINT in every mode. The divisor must not be zero. */
export function divideDecimalsToWhole(a: DecimalOperand, b: DecimalOperand, mode: CastMode): Sql {
  const scale = Math.max(a.type.scale, b.type.scale);
  const limits = [a, b].map((operand) => [operand, DOUBLE_DIGITS - scale + operand.type.scale] as const);
  const exact = onHost('div', a, b, decimalType(MAX_DECIMAL_PRECISION, 0), mode);
  const otherwise = wrapToIntegral(sql`CAST(${exact} AS HUGEINT)`, 'bigint');
  return whenShort(limits, () => sql`(${unscaled(a, scale)} // ${unscaled(b, scale)})`, otherwise);
}

/** `%` or `pmod`, with `native` for two values of one type. The divisor must not be zero. */
export function decimalRemainder(
  operator: '%' | 'pmod',
  [a, b]: readonly [DecimalOperand, DecimalOperand],
  to: DecimalType,
  mode: CastMode,
  native: (a: Sql, b: Sql) => Sql,
): Sql {
  const shared = unboundedResult('+', a.type, b.type);
  if (shared.precision >= MAX_DECIMAL_PRECISION) return onHost(operator, a, b, to, mode);
  const rest = asType(native(asType(a.value, shared), asType(b.value, shared)), shared);
  return operator === '%' ? asType(rest, to) : bindAll([rest], ([value]) => fitDecimal(known(value), shared, to, mode));
}
