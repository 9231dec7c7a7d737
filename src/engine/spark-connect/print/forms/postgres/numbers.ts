/**
 * PostgreSQL's arithmetic. Its `numeric` keeps 18 places or more where Spark would keep 6. Spark gives up places by the
 * whole digits that its operands' types allow, so the operands are first cast to types with no more than their values need.
 */
import { errors, known } from '../../../../../errors/index.js';
import { MATH_FAULTS } from '../../../../../functions/postgres/math.js';
import {
  BIGINT,
  type DecimalType,
  decimalType,
  DOUBLE,
  MAX_DECIMAL_PRECISION as DIGITS,
} from '../../../../../types/data-type.js';
import { powerOfTen, unboundedResult, wholeDigits } from '../../../../../types/decimal.js';
import { call, join, NULL, spark, type SparkSql } from '../../../spark-sql.js';
import { asType, constant, typeOf } from '../../constants.js';
import type { Printing } from '../../printing.js';
import { bound } from '../../sharing.js';
import { binary, type CallPrinting, fixedText, type Form, type Forms, typeAt, unary } from '../form.js';

interface Numeric {
  readonly value: SparkSql;
  readonly type: DecimalType;
}

function withWholeDigits({ value, type }: Numeric, digits: number): SparkSql {
  return asType(value, decimalType(Math.max(Math.min(digits + type.scale, DIGITS), 1), type.scale));
}

function hasAtMost({ value, type }: Numeric, digits: number): SparkSql {
  if (digits >= wholeDigits(type)) return spark`TRUE`;
  return spark`abs(${value}) < ${constant(decimalType(digits + 1, 0), powerOfTen(digits))}`;
}

const tryAs = (value: SparkSql, type: DecimalType): SparkSql => spark`TRY_CAST(${value} AS ${typeOf(type)})`;

/** `compute` gives NULL where the result does not fit. */
function numeric(
  operator: '+' | '-' | '*' | '/',
  compute: (a: Numeric, b: Numeric, type: DecimalType, printing: Printing) => SparkSql,
): Form {
  return binary((left, right, printed) => {
    const [a, b] = [left, right].map((value, i) => ({ value, type: typeAt(printed, i) as DecimalType })) as [
      Numeric,
      Numeric,
    ];
    const { printing } = printed;
    const type = printed.type as DecimalType;
    if (operator !== '/' && unboundedResult(operator, a.type, b.type).precision <= DIGITS)
      return spark`(${left} ${operator === '*' ? spark`*` : operator === '+' ? spark`+` : spark`-`} ${right})`;
    printing.need("PostgreSQL's numeric", 'spark.sql.decimalOperations.allowPrecisionLoss', 'true');
    const tooLarge = printing.raise(() => errors.decimalOverflow('The result', type));
    const failure =
      operator === '/'
        ? spark`CASE WHEN ${right} = 0 THEN ${printing.raise(errors.divisionByZero)} ELSE ${tooLarge} END`
        : tooLarge;
    return printing.unlessNull(tryAs(compute(a, b, type, printing), type), [left, right], failure);
  });
}

function sum(name: 'try_add' | 'try_subtract'): (a: Numeric, b: Numeric, type: DecimalType) => SparkSql {
  return (a, b, { scale }) =>
    call(name, ...[a, b].map(({ value }) => tryAs(value, decimalType(DIGITS - 1, Math.min(scale, DIGITS - 1)))));
}

/** Tries each way to share the whole digits that are left between the factors. */
function product(a: Numeric, b: Numeric, { scale }: DecimalType): SparkSql {
  const room = DIGITS - 1 - scale;
  const [least, most] = [Math.max(room - wholeDigits(b.type), 0), Math.min(wholeDigits(a.type), room)];
  const shares = Array.from({ length: Math.max(most - least, 0) + 1 }, (_, i) => Math.min(least + i, most));
  const ways = shares
    .filter((share, i) => i % 3 === 0 || share === most)
    .map(
      (share) =>
        spark`WHEN ${hasAtMost(a, share)} AND ${hasAtMost(b, room - share)} THEN ${withWholeDigits(a, share)} * ${withWholeDigits(b, room - share)}`,
    );
  return spark`CASE ${join(ways, spark` `)} END`;
}

/** Where the dividend is too long for that, Spark's six places are mended by what they leave over, divided as doubles. */
function quotient(a: Numeric, b: Numeric, type: DecimalType, printing: Printing): SparkSql {
  const room = DIGITS - type.scale - b.type.scale;
  const exact = call('try_divide', withWholeDigits(a, Math.max(room, 0)), withWholeDigits(b, DIGITS));
  if (wholeDigits(a.type) <= room) return exact;
  const [rough, fine] = [decimalType(26, 6), decimalType(DIGITS - 1, 22)];
  const mended = bound(tryAs(call('try_divide', a.value, b.value), rough), printing, (value) => {
    const rest = sum('try_subtract')(a, { value: product({ value, type: rough }, b, fine), type: fine }, fine);
    const correction = tryAs(call('try_divide', asType(rest, DOUBLE), asType(b.value, DOUBLE)), fine);
    return sum('try_add')({ value, type: rough }, { value: spark`coalesce(${correction}, 0)`, type: fine }, type);
  });
  return spark`CASE ${room < 0 ? spark`WHEN FALSE THEN NULL` : spark`WHEN ${hasAtMost(a, room)} THEN ${tryAs(exact, type)}`} ELSE ${tryAs(mended, type)} END`;
}

/** Spark's own `floor` and `ceil` give a BIGINT. */
const floor = (x: SparkSql): SparkSql => spark`CASE WHEN rint(${x}) > ${x} THEN rint(${x}) - 1 ELSE rint(${x}) END`;
const ceiling = (x: SparkSql): SparkSql => spark`(-${floor(spark`(-${x})`)})`;

/** Euclid's algorithm takes fewer steps than this for any two BIGINTs. */
const GCD_STEPS = spark`sequence(1, 92)`;

function gcd(a: SparkSql, b: SparkSql, { printing }: CallPrinting): SparkSql {
  const pair = printing.newName('pair');
  const start = call('array', ...[a, b].map((value) => call('abs', asType(value, BIGINT))));
  const step = spark`CASE WHEN ${pair}[1] = 0 THEN ${pair} ELSE array(${pair}[1], ${pair}[0] % ${pair}[1]) END`;
  return spark`CASE WHEN ${a} IS NOT NULL AND ${b} IS NOT NULL THEN aggregate(${GCD_STEPS}, ${start}, (${pair}, ${printing.newName('step')}) -> ${step})[0] END`;
}

const lcm = binary((a, b, printed) => {
  const { printing, type } = printed;
  const multiple = spark`TRY_CAST(abs(try_multiply(${a} div ${gcd(a, b, printed)}, ${b})) AS ${typeOf(type)})`;
  const result = spark`CASE WHEN ${a} = 0 AND ${b} = 0 THEN 0 ELSE ${multiple} END`;
  return printing.unlessNull(result, [a, b], printing.raise(errors.arithmeticOverflow));
});

export const numberForms: Forms = {
  'numeric +': numeric('+', sum('try_add')),
  'numeric -': numeric('-', sum('try_subtract')),
  'numeric *': numeric('*', product),
  'numeric /': numeric('/', quotient),
  'failing if': ([isOutside = NULL, , value = NULL], printed) =>
    spark`CASE WHEN ${isOutside} THEN ${printed.printing.raise(known(MATH_FAULTS[fixedText(printed, 1, 'A fault')]))} ELSE ${value} END`,
  'double floor': unary(floor),
  'double ceil': unary(ceiling),
  'double trunc': unary((x) => spark`CASE WHEN ${x} < 0 THEN ${ceiling(x)} ELSE ${floor(x)} END`),
  gcd: binary(gcd),
  lcm,
};
