/** Medians and percentiles. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { asType, constant } from '../../engine/duckdb/representation.js';
import { join, lambda, type Sql, sql, structOf } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import {
  arrayType,
  BIGINT,
  type DataType,
  DATE,
  DAY_TIME_INTERVAL,
  DOUBLE,
  field,
  INT,
  isNumeric,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  YEAR_MONTH_INTERVAL,
} from '../../types/data-type.js';
import { isList } from '../../types/value.js';
import { castNumber } from '../casts/numbers.js';
import { aggregate, type AggregateFunction, type AggregateLowering } from '../definition.js';
import { defaulted, one } from '../signature.js';
import { MAX_INT, numberWithin, over } from './checks.js';

const MEASURED = one(['numeric', 'ansi-interval']);
const FRACTIONS = one([DOUBLE, arrayType(DOUBLE)], { constant: 'required' });

function fractionsOf(argument: Expression): readonly number[] {
  const value = literalValue(argument) ?? null;
  return (isList(value) ? value : [value]).map((each) => numberWithin(literal(DOUBLE, each), 'A percentage', 0, 1));
}

/** One result for each fraction: an array where they were given as one. */
function typeFor(fractions: Expression, element: DataType): DataType {
  fractionsOf(fractions);
  return fractions.type.kind === 'array' ? arrayType(element, false) : element;
}

function interpolatedType({ kind }: DataType): DataType {
  return kind === 'year_month_interval'
    ? YEAR_MONTH_INTERVAL
    : kind === 'day_time_interval'
      ? DAY_TIME_INTERVAL
      : DOUBLE;
}

/** Spark interpolates in doubles, and cuts off the fraction for an interval. */
function asDouble(value: Sql, type: DataType): Sql {
  return isNumeric(type) ? castNumber(value, type, DOUBLE, 'legacy') : asType(value, DOUBLE);
}

function fromDouble(value: Sql, type: DataType): Sql {
  if (type.kind === 'array') return sql`list_transform(${value}, ${lambda((each) => fromDouble(each, type.element))})`;
  return type.kind === 'double' ? value : asType(sql`trunc(${value})`, type);
}

function quantile(
  name: Sql,
  value: Sql,
  fractions: Expression,
  call: Pick<AggregateLowering, 'aggregate' | 'type'>,
  descending = false,
): Sql {
  const asked = fractionsOf(fractions);
  // DuckDB counts from the top where a fraction is negative. Zero has no sign, so alone it is the last from the bottom.
  const fromTop = (fraction: number): number => (asked.some((other) => other > 0) ? -fraction : 1);
  const each = (descending ? asked.map(fromTop) : asked).map((fraction) => constant(DOUBLE, fraction));
  if (each.length === 0) return constant(call.type, null);
  return call.aggregate(name, [value, fractions.type.kind === 'array' ? sql`[${join(each)}]` : known(each[0])]);
}

const weightedPercentiles = hostFunction<[readonly (readonly [number, bigint])[], readonly number[]]>({
  parameters: [arrayType(structType([field('value', DOUBLE), field('frequency', BIGINT)])), arrayType(DOUBLE)],
  returns: arrayType(DOUBLE),
  run: (sorted, fractions) => {
    const negative = sorted.find(([, frequency]) => frequency < 0n);
    if (negative) throw errors.negativeFrequency(String(negative[1]));
    let total = 0;
    const ends = sorted.map(([, frequency]) => (total += Number(frequency)));
    const valueAt = (position: number): number => known(sorted[ends.findIndex((end) => end > position)])[0];
    if (total === 0) return null;
    return fractions.map((fraction) => {
      const position = (total - 1) * fraction;
      const [low, high] = [Math.floor(position), Math.ceil(position)];
      return valueAt(low) === valueAt(high)
        ? valueAt(low)
        : (high - position) * valueAt(low) + (position - low) * valueAt(high);
    });
  },
});

const percentile = aggregate({
  name: 'percentile',
  usage: 'value, percentage[, frequency]',
  summary: 'The exact percentile, interpolated between neighbours, for a fraction from 0 to 1 or an array of them.',
  examples: [
    over('10, 20, 40', 'percentile(x, array(0.25, 1))', '[15.0, 40.0]'),
    over('(1, 3), (9, 1)', 'percentile(x, 0.5, y)', '1.0'),
  ],
  parameters: [MEASURED, FRACTIONS, defaulted('integral', literal(BIGINT, 1n))],
  returns: ([value, fractions]) => typeFor(fractions, interpolatedType(value.type)),
  lower: ([value, , frequency], call) => {
    const [{ type }, fractions, weight] = call.args;
    if (Number(literalValue(weight)) === 1)
      return fromDouble(quantile(sql`quantile_cont`, asDouble(value, type), fractions, call), call.type);
    const filter = sql`${value} IS NOT NULL AND ${frequency} IS NOT NULL`;
    const pairs = call.aggregate(sql`list`, [structOf([asDouble(value, type), asType(frequency, BIGINT)])], { filter });
    const all = weightedPercentiles(sql`list_sort(${pairs})`, constant(arrayType(DOUBLE), fractionsOf(fractions)));
    return fromDouble(fractions.type.kind === 'array' ? all : sql`${all}[1]`, call.type);
  },
});

const median = aggregate({
  name: 'median',
  usage: 'value',
  summary: 'The middle value, or the mean of the middle two.',
  examples: [over('1, 2, 4, 90', 'median(x)', '3.0')],
  parameters: [MEASURED],
  wholeWindowOnly: true,
  returns: ([value]) => interpolatedType(value.type),
  lower: ([value], call) => fromDouble(call.aggregate(sql`median`, [asDouble(value, call.args[0].type)]), call.type),
});

function inverseDistribution(name: string, engineName: Sql, summary: string, result: string): AggregateFunction {
  return aggregate({
    name,
    usage: 'percentage',
    summary,
    examples: [over('10, 20, 40', `${name}(0.75) WITHIN GROUP (ORDER BY x)`, result)],
    parameters: [FRACTIONS],
    withinGroup: 'required',
    wholeWindowOnly: true,
    returns: ([fractions], { orderBy, distinct }) => {
      if (orderBy.length > 1 || distinct) throw errors.badWithinGroup(name, 'takes one sort key and no DISTINCT');
      const { type } = known(orderBy[0]).value;
      if (!isNumeric(type) && type.kind !== 'void' && interpolatedType(type) === DOUBLE)
        throw errors.wrongArgumentType(name, 1, 'NUMERIC or INTERVAL', type);
      return typeFor(fractions, interpolatedType(type));
    },
    label: ([fractions], resolution) => {
      const { value, descending } = known(resolution.orderBy[0]);
      return `${name}(${fractions}) WITHIN GROUP (ORDER BY ${resolution.label(value)}${descending ? ' DESC' : ''})`;
    },
    lower: (_, call) => {
      const { key, value } = known(call.orderBy[0]);
      const measured = asDouble(value, key.value.type);
      return fromDouble(quantile(engineName, measured, call.args[0], call, key.descending), call.type);
    },
  });
}

const approxPercentile = aggregate({
  name: 'percentile_approx',
  aliases: ['approx_percentile'],
  usage: 'value, percentage[, accuracy]',
  summary:
    'The least value that the given fraction of the values do not exceed. It is exact, whatever accuracy is asked for.',
  examples: [over('10, 20, 30, 40', 'percentile_approx(x, 0.5)', '20')],
  parameters: [
    one(['numeric', DATE, TIMESTAMP, TIMESTAMP_NTZ, 'time', 'ansi-interval']),
    FRACTIONS,
    defaulted('integral', literal(INT, 10_000), { constant: 'required' }),
  ],
  returns: ([value, fractions, accuracy]) => {
    numberWithin(accuracy, 'The accuracy', 1, MAX_INT);
    return typeFor(fractions, value.type);
  },
  lower: ([value], call) => quantile(sql`quantile_disc`, value, call.args[1], call),
});

export const percentileAggregates = [
  percentile,
  median,
  inverseDistribution(
    'percentile_cont',
    sql`quantile_cont`,
    'The percentile of the WITHIN GROUP key, interpolated between neighbours.',
    '30.0',
  ),
  inverseDistribution(
    'percentile_disc',
    sql`quantile_disc`,
    'The first WITHIN GROUP key whose cumulative share reaches the fraction.',
    '40.0',
  ),
  approxPercentile,
];
