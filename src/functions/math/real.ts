/** Functions of real numbers. DuckDB fails outside a function's domain, where Spark gives NaN, an infinity or NULL. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { constant } from '../../engine/duckdb/representation.js';
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import { literalValue } from '../../plan/typed/expression.js';
import { DOUBLE } from '../../types/data-type.js';
import { type Example, type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { optional } from '../signature.js';

const double = (value: number): Sql => constant(DOUBLE, value);
const NAN = double(NaN);
const ONE = double(1);

/** Spark names these columns in capitals: `SQRT(x)`. */
function capitalLabel(labels: readonly string[], { name }: Resolution): string {
  return `${name.toUpperCase()}(${labels.join(', ')})`;
}

function unary(
  name: string,
  summary: string,
  [argument, result]: readonly [string, string | null],
  lower: (x: Sql) => Sql,
): ScalarFunction {
  return scalar({
    name,
    usage: 'number',
    summary,
    examples: [{ sql: `${name}(${argument})`, result }],
    parameters: [DOUBLE],
    returns: DOUBLE,
    nullable: true,
    ...(name !== 'ln' && name !== 'rint' && { label: capitalLabel }),
    lower: ([x]) => lower(x),
  });
}

/** For what DuckDB lacks or computes less exactly. JavaScript and Java's StrictMath use the same algorithms. */
function onHost(run: (x: number) => number): (x: Sql) => Sql {
  return hostFunction({ parameters: [DOUBLE], returns: DOUBLE, run });
}

const nanWhere = (outside: Sql, result: Sql): Sql => sql`CASE WHEN ${outside} THEN ${NAN} ELSE ${result} END`;
const periodic = (x: Sql, result: Sql): Sql => nanWhere(sql`isinf(${x})`, result);
const withinOne = (x: Sql, result: Sql): Sql => nanWhere(sql`abs(${x}) > 1`, result);
const wherePositive = (x: Sql, result: Sql): Sql => sql`CASE WHEN ${x} > 0 THEN ${result} END`;

/** A tie goes to the even neighbour: half of it is a quarter away from a whole number, and so rounds to the nearest. */
function roundToEven(x: Sql): Sql {
  return sql`CASE WHEN abs(${x} - trunc(${x})) = ${double(0.5)} THEN 2 * round(${x} / 2) ELSE round(${x}) END`;
}

const log1p = onHost(Math.log1p);

const UNARY = [
  unary('sqrt', 'The square root; NaN below zero.', ['6.25', '2.5'], (x) => nanWhere(sql`${x} < 0`, sql`sqrt(${x})`)),
  unary('cbrt', 'The cube root.', ['-125', '-5.0'], onHost(Math.cbrt)),
  unary('exp', 'e to the power of a number.', ['-1000', '0.0'], (x) => sql`exp(${x})`),
  unary('expm1', '`exp(number) - 1`, exact also near zero.', ['1e-20', '1.0E-20'], onHost(Math.expm1)),
  unary('ln', 'The natural logarithm; NULL unless the number is above zero.', ['-3', null], (x) =>
    wherePositive(x, sql`ln(${x})`),
  ),
  unary('log10', 'The logarithm to base 10; NULL unless the number is above zero.', ['1000', '3.0'], (x) =>
    wherePositive(x, sql`log10(${x})`),
  ),
  unary('log2', 'The logarithm to base 2; NULL unless the number is above zero.', ['0.25', '-2.0'], (x) =>
    wherePositive(x, sql`ln(${x}) / ${double(Math.LN2)}`),
  ),
  unary(
    'log1p',
    '`ln(1 + number)`, exact also near zero.',
    ['1e-20', '1.0E-20'],
    (x) => sql`CASE WHEN ${x} > -1 THEN ${log1p(x)} END`,
  ),
  unary('rint', 'The nearest whole number as a DOUBLE; a tie goes to the even one.', ['6.5', '6.0'], roundToEven),
  unary('degrees', 'Converts radians to degrees.', ['pi() / 2', '90.0'], (x) => sql`(${x} * ${double(180 / Math.PI)})`),
  unary(
    'radians',
    'Converts degrees to radians.',
    ['90', '1.5707963267948966'],
    (x) => sql`(${x} * ${double(Math.PI / 180)})`,
  ),
  unary('sin', 'The sine of an angle in radians.', ['pi() / 2', '1.0'], (x) => periodic(x, sql`sin(${x})`)),
  unary('cos', 'The cosine of an angle in radians.', ['pi()', '-1.0'], (x) => periodic(x, sql`cos(${x})`)),
  unary('tan', 'The tangent of an angle in radians.', ['1e-9', '1.0E-9'], (x) => periodic(x, sql`tan(${x})`)),
  unary('cot', 'The cotangent of an angle in radians.', ['0', 'Infinity'], (x) => periodic(x, sql`${ONE} / tan(${x})`)),
  unary('sec', 'The secant of an angle in radians.', ['pi()', '-1.0'], (x) => periodic(x, sql`${ONE} / cos(${x})`)),
  unary('csc', 'The cosecant of an angle in radians.', ['pi() / 2', '1.0'], (x) =>
    periodic(x, sql`${ONE} / sin(${x})`),
  ),
  unary('asin', 'The angle in radians with this sine; NaN outside -1 to 1.', ['-1', '-1.5707963267948966'], (x) =>
    withinOne(x, sql`asin(${x})`),
  ),
  unary('acos', 'The angle in radians with this cosine; NaN outside -1 to 1.', ['-1', '3.141592653589793'], (x) =>
    withinOne(x, sql`acos(${x})`),
  ),
  unary('atan', 'The angle in radians with this tangent.', ['1', '0.7853981633974483'], (x) => sql`atan(${x})`),
  unary('sinh', 'The hyperbolic sine.', ['-800', '-Infinity'], (x) => sql`sinh(${x})`),
  unary('cosh', 'The hyperbolic cosine.', ['800', 'Infinity'], (x) => sql`cosh(${x})`),
  unary('tanh', 'The hyperbolic tangent.', ['50', '1.0'], (x) => sql`tanh(${x})`),
  unary('asinh', 'The inverse of the hyperbolic sine.', ['0.75', '0.6931471805599453'], (x) => sql`asinh(${x})`),
  unary('acosh', 'The inverse of the hyperbolic cosine; NaN below 1.', ['0.5', 'NaN'], (x) => sql`acosh(${x})`),
  unary('atanh', 'The inverse of the hyperbolic tangent; NaN outside -1 to 1.', ['-1', '-Infinity'], (x) =>
    withinOne(x, sql`CASE WHEN ${x} = -1 THEN ${double(-Infinity)} ELSE atanh(${x}) END`),
  ),
];

function mathConstant(name: string, value: number, summary: string, example: Example): ScalarFunction {
  return scalar({
    name,
    usage: '',
    summary,
    examples: [example],
    parameters: [],
    returns: DOUBLE,
    label: capitalLabel,
    lower: () => double(value),
  });
}

const log = scalar({
  name: 'log',
  usage: '[base, ]number',
  summary: 'The logarithm to a base, by default e; NULL unless both are above zero.',
  examples: [{ sql: 'log(4, 16)', result: '2.0' }],
  parameters: [DOUBLE, optional(DOUBLE)],
  returns: DOUBLE,
  nullable: true,
  label: ([first, second]) => (second === undefined ? `LOG(E(), ${first})` : `LOG(${first}, ${second})`),
  lower: ([first, second]) =>
    second
      ? sql`CASE WHEN ${first} > 0 AND ${second} > 0 THEN ln(${second}) / ln(${first}) END`
      : wherePositive(first, sql`ln(${first})`),
});

const power = scalar({
  name: 'power',
  aliases: ['pow'],
  usage: 'base, exponent',
  summary: 'A number to the power of another.',
  examples: [{ sql: 'power(16, -0.5)', result: '0.25' }],
  parameters: [DOUBLE, DOUBLE],
  returns: DOUBLE,
  label: (labels, { name }) => `${name === 'pow' ? name : 'POWER'}(${labels.join(', ')})`,
  lower: ([base, exponent], { args }) => {
    const result = sql`pow(${base}, ${exponent})`;
    if (Number.isFinite(literalValue(args[1]))) return result;
    // C makes any power of 1 be 1; Java makes it NaN unless the exponent is finite.
    return nanWhere(sql`abs(${base}) = 1 AND NOT isfinite(${exponent})`, result);
  },
});

const atan2 = scalar({
  name: 'atan2',
  usage: 'y, x',
  summary: 'The angle in radians from the positive x axis to the point (x, y).',
  examples: [{ sql: 'atan2(0, -5)', result: '3.141592653589793' }],
  parameters: [DOUBLE, DOUBLE],
  returns: DOUBLE,
  label: capitalLabel,
  // Adding zero turns -0.0 into 0.0, as Spark does.
  lower: ([y, x]) => sql`atan2(${y} + ${double(0)}, ${x} + ${double(0)})`,
});

/** Squares of numbers in this range neither overflow nor vanish. */
const SAFE_TO_SQUARE = sql`BETWEEN ${double(1e-150)} AND ${double(1e150)}`;
const scaledHypot = hostFunction({
  parameters: [DOUBLE, DOUBLE],
  returns: DOUBLE,
  run: (x: number, y: number) => Math.hypot(x, y),
});

const hypot = scalar({
  name: 'hypot',
  usage: 'x, y',
  summary: 'The distance from the origin to the point (x, y), with no overflow on the way.',
  examples: [{ sql: 'hypot(5, 12)', result: '13.0' }],
  parameters: [DOUBLE, DOUBLE],
  returns: DOUBLE,
  label: capitalLabel,
  lower: ([x, y]) =>
    sql`CASE WHEN abs(${x}) + abs(${y}) ${SAFE_TO_SQUARE} THEN sqrt(${x} * ${x} + ${y} * ${y}) ELSE ${scaledHypot(x, y)} END`,
});

export const realFunctions = [
  ...UNARY,
  mathConstant('e', Math.E, 'The base of natural logarithms.', { sql: 'round(e(), 4)', result: '2.7183' }),
  mathConstant('pi', Math.PI, 'The ratio of a circle’s circumference to its diameter.', {
    sql: 'round(pi(), 4)',
    result: '3.1416',
  }),
  log,
  power,
  atan2,
  hypot,
];
