/** PostgreSQL's mathematical functions, where their types or their edges differ from Spark's. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType } from '../../engine/duckdb/representation.js';
import { sql } from '../../engine/duckdb/sql.js';
import { errors, known, type SqlError } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { isExactNumeric } from '../../types/cast-rules.js';
import { BIGINT, BOOLEAN, type DecimalType, decimalType, DOUBLE, INT, STRING } from '../../types/data-type.js';
import { NUMERIC } from '../../types/postgres/types.js';
import { derived, type DerivedFunction, type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { optional } from '../signature.js';
import { callPostgres, inSpark, int, named, noSuchOperation, text } from './meaning.js';
import { asDecimal, inexactly } from './numeric.js';

export const MATH_FAULTS: Readonly<Record<string, () => SqlError>> = {
  logarithm: errors.logarithmUndefined,
  power: errors.powerUndefined,
  inverse: () => errors.outsideDomain('an inverse function'),
};

/** Spark gives NULL or NaN outside a function's domain, where PostgreSQL fails. */
const failingIf = scalar({
  ...named('failing if'),
  parameters: [BOOLEAN, STRING, DOUBLE],
  returns: DOUBLE,
  conditional: true,
  lower: ([isOutside, , value], { args }) =>
    sql`CASE WHEN ${isOutside} THEN ${raise(known(MATH_FAULTS[literalValue(args[1]) as string])())} ELSE ${value} END`,
});

const zero = literal(DOUBLE, 0);

function guarded(
  name: string,
  fault: string,
  x: Expression,
  resolution: Resolution,
  isOutside: (x: Expression) => Expression,
): Expression {
  return resolution.let(x, (bound) =>
    callPostgres(resolution, 'failing if', isOutside(bound), text(fault), resolution.call(name, bound)),
  );
}

function logarithm(name: string, x: Expression, resolution: Resolution): Expression {
  return guarded(name, 'logarithm', x, resolution, (value) => resolution.call('<=', value, zero));
}

function ofOne(
  names: readonly [string, ...string[]],
  compute: (x: Expression, resolution: Resolution) => Expression,
): DerivedFunction {
  return derived({
    ...named(...names),
    parameters: ['numeric'],
    expand: (args, resolution) => inexactly(args, resolution, (x) => compute(x, resolution)),
  });
}

function inverse(name: string): DerivedFunction {
  return derived({
    ...named(name),
    parameters: [DOUBLE],
    expand: ([x], resolution) =>
      guarded(name, 'inverse', x, resolution, (value) =>
        resolution.call('>', resolution.call('nanvl', resolution.call('abs', value), zero), literal(DOUBLE, 1)),
      ),
  });
}

const log = derived({
  ...named('log'),
  parameters: ['numeric', optional('numeric')],
  expand: ([first, second], resolution) => {
    if (!second) return inexactly([first], resolution, (x) => logarithm('log10', x, resolution));
    if (!isExactNumeric(first.type) || !isExactNumeric(second.type)) throw noSuchOperation([first, second], resolution);
    const quotient = (base: Expression, x: Expression): Expression =>
      resolution.call('/', logarithm('ln', x, resolution), logarithm('ln', base, resolution));
    return inexactly([asDecimal(first, resolution), second], resolution, quotient);
  },
});

const power = derived({
  ...named('power', 'pow', '^'),
  parameters: ['numeric', 'numeric'],
  expand: (args, resolution) =>
    inexactly(args, resolution, (base, exponent) =>
      resolution.let(base, (x) =>
        resolution.let(exponent, (y) => {
          const call = resolution.call.bind(resolution);
          const isComplex = call('and', call('<', x, zero), call('not', call('=', y, call('rint', y))));
          const isInfinite = call('and', call('=', x, zero), call('<', y, zero));
          return callPostgres(
            resolution,
            'failing if',
            call('or', isComplex, isInfinite),
            text('power'),
            call('pow', x, y),
          );
        }),
      ),
    ),
});

/** A `numeric` stays one. An integer becomes a double, unless there is a number of places. */
function rounding(
  names: readonly [string, ...string[]],
  onDouble: (x: Expression, resolution: Resolution) => Expression,
  onNumeric: (x: Expression, places: Expression, spark: Resolution) => Expression,
): DerivedFunction {
  const takesPlaces = names[0] === 'round' || names[0] === 'trunc';
  return derived({
    ...named(...names),
    parameters: ['numeric', optional(INT, { constant: 'required' })],
    expand: ([x, places], resolution) => {
      if (places && (!takesPlaces || !isExactNumeric(x.type))) throw noSuchOperation([x, places], resolution);
      if (!places && x.type.kind !== 'decimal') return onDouble(resolution.cast(x, DOUBLE), resolution);
      const spark = inSpark(resolution);
      const rounded = onNumeric(asDecimal(x, resolution), places ?? int(0), spark);
      const scale = Math.min(Math.max(Number(literalValue(places) ?? 0), 0), NUMERIC.scale);
      const { precision, scale: own } = rounded.type as DecimalType;
      // PostgreSQL gives as many places as were asked for, even where the number has fewer.
      const type = decimalType(Math.min(precision + Math.max(scale - own, 0), NUMERIC.precision), Math.max(scale, own));
      return { ...spark.cast(rounded, type), type };
    },
  });
}

function towards(name: string): ScalarFunction {
  const engineName = { floor: sql`floor`, ceil: sql`ceil`, trunc: sql`trunc` }[name];
  return scalar({
    ...named(`double ${name}`),
    parameters: [DOUBLE],
    returns: DOUBLE,
    lower: ([x]) => sql`${known(engineName)}(${x})`,
  });
}

const inDoubles =
  (name: string) =>
  (x: Expression, resolution: Resolution): Expression =>
    callPostgres(resolution, `double ${name}`, x);

function truncated(x: Expression, places: Expression, spark: Resolution): Expression {
  return spark.let(x, (value) =>
    spark.call(
      'if',
      spark.call('<', value, int(0)),
      spark.call('ceil', value, places),
      spark.call('floor', value, places),
    ),
  );
}

const sign = derived({
  ...named('sign'),
  parameters: ['numeric'],
  expand: ([x], resolution) => {
    const spark = inSpark(resolution);
    return x.type.kind === 'decimal' ? spark.cast(spark.call('sign', x), decimalType(1, 0)) : spark.call('sign', x);
  },
});

const div = derived({
  ...named('div'),
  parameters: ['numeric', 'numeric'],
  expand: ([a, b], resolution) =>
    callPostgres(resolution, 'trunc', callPostgres(resolution, '/', asDecimal(a, resolution), b)),
});

function divisors(name: 'gcd' | 'lcm'): ScalarFunction {
  return scalar({
    ...named(name),
    parameters: ['integral', 'integral'],
    returns: (args) => (args.some(({ type }) => type.kind === 'bigint') ? BIGINT : INT),
    lower: ([a, b], { type }) => asType(sql`${name === 'gcd' ? sql`gcd` : sql`lcm`}(${a}, ${b})`, type),
  });
}

const widthBucket = derived({
  ...named('width_bucket'),
  parameters: [DOUBLE, DOUBLE, DOUBLE, INT],
  expand: (args, resolution) => inSpark(resolution).cast(resolution.call('width_bucket', ...args), INT),
});

export const mathMeanings = [
  failingIf,
  ofOne(['ln'], (x, resolution) => logarithm('ln', x, resolution)),
  ofOne(['log10'], (x, resolution) => logarithm('log10', x, resolution)),
  ofOne(['exp'], (x, resolution) => resolution.call('exp', x)),
  ofOne(['sqrt', 'prefix |/'], (x, resolution) =>
    guarded('sqrt', 'power', x, resolution, (value) => resolution.call('<', value, zero)),
  ),
  inverse('asin'),
  inverse('acos'),
  log,
  power,
  ...['floor', 'ceil', 'trunc'].map(towards),
  rounding(
    ['round'],
    (x, resolution) => resolution.call('rint', x),
    (x, places, spark) => spark.call('round', x, places),
  ),
  rounding(['trunc'], inDoubles('trunc'), truncated),
  rounding(['floor'], inDoubles('floor'), (x, places, spark) => spark.call('floor', x, places)),
  rounding(['ceil', 'ceiling'], inDoubles('ceil'), (x, places, spark) => spark.call('ceil', x, places)),
  sign,
  div,
  divisors('gcd'),
  divisors('lcm'),
  widthBucket,
];
