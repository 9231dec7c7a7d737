/** Sums and averages. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType, constant } from '../../engine/duckdb/representation.js';
import { bind, integer, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, type SqlError } from '../../errors/index.js';
import type { CastMode } from '../../plan/typed/expression.js';
import {
  BIGINT,
  type DataType,
  DAY_TIME_INTERVAL,
  type DecimalType,
  decimalType,
  DOUBLE,
  isIntegral,
  MAX_DECIMAL_PRECISION,
  YEAR_MONTH_INTERVAL,
} from '../../types/data-type.js';
import { implicitCastType } from '../../types/coercion.js';
import { powerOfTen } from '../../types/decimal.js';
import { typeSql } from '../../types/type-name.js';
import { sessionMode } from '../casts/context.js';
import { wrapToIntegral } from '../casts/numbers.js';
import { aggregate, type AggregateFunction, type AggregateLowering, type Example } from '../definition.js';
import { divideDecimals } from '../operators/decimal.js';
import { narrowSum } from '../operators/narrow-decimal.js';
import { over } from './checks.js';

interface Call extends Pick<AggregateLowering, 'aggregate' | 'type'> {
  /** A quicker way to the engine's sum, where there is one. */
  readonly total?: Sql;
}

function widened({ precision, scale }: DecimalType, digits: number, places: number): DecimalType {
  return decimalType(
    Math.min(precision + digits, MAX_DECIMAL_PRECISION),
    Math.min(scale + places, MAX_DECIMAL_PRECISION),
  );
}

/** Spark gives a sum room for ten billion rows. */
const SUM_DIGITS = 10;

function sumType(type: DataType): DataType {
  if (type.kind === 'decimal') return widened(type, SUM_DIGITS, 0);
  if (type.kind === 'year_month_interval' || type.kind === 'day_time_interval') return type;
  return isIntegral(type) ? BIGINT : DOUBLE;
}

export function averageType(type: DataType): DataType {
  if (type.kind === 'decimal') return widened(type, 4, 4);
  if (type.kind === 'year_month_interval') return YEAR_MONTH_INTERVAL;
  return type.kind === 'day_time_interval' ? DAY_TIME_INTERVAL : DOUBLE;
}

/** The total in the type where `fits`, and otherwise the error, or NULL without one. */
function checked(total: Sql, type: DataType, fits: Sql, error: SqlError | undefined): Sql {
  return sql`CASE WHEN ${fits} THEN ${asType(total, type)} WHEN ${total} IS NOT NULL THEN ${error ? raise(error) : sql`NULL`} END`;
}

function hasBits(total: Sql, bits: bigint): Sql {
  return sql`${total} BETWEEN ${integer(-(2n ** (bits - 1n)))} AND ${integer(2n ** (bits - 1n) - 1n)}`;
}

/** DuckDB adds exact numbers in 128 bits, and fails past those. Only a sum over a list can turn that into NULL. */
function lowerSum(value: Sql, from: DataType, mode: CastMode, call: Call): Sql {
  const to = sumType(from);
  const mayOverflow = from.kind === 'decimal' && from.precision + SUM_DIGITS > MAX_DECIMAL_PRECISION;
  const total =
    mayOverflow && mode === 'try'
      ? sql`TRY(list_sum(${call.aggregate(sql`list`, [value])}))`
      : (call.total ?? call.aggregate(sql`sum`, [from.kind === 'float' ? asType(value, DOUBLE) : value]));
  const overflow = mode === 'ansi' ? errors.sumOverflow(typeSql(to)) : undefined;
  if (to.kind === 'year_month_interval' || to.kind === 'day_time_interval') {
    const fits = hasBits(total, to.kind === 'year_month_interval' ? 32n : 64n);
    return checked(total, to, fits, mode === 'try' ? undefined : errors.intervalSumOverflow());
  }
  if (from.kind === 'bigint')
    return mode === 'legacy' ? wrapToIntegral(total, 'bigint') : checked(total, to, hasBits(total, 64n), overflow);
  if (!mayOverflow) return asType(total, to);
  return checked(total, to, sql`abs(${total}) <= ${constant(to, powerOfTen(MAX_DECIMAL_PRECISION) - 1n)}`, overflow);
}

const COUNT_TYPE = decimalType(18, 0);

export function lowerAverage(value: Sql, from: DataType, mode: CastMode, call: Call): Sql {
  const { type } = call;
  if (type.kind === 'double') return call.aggregate(sql`avg`, [asType(value, DOUBLE)]);
  const total = lowerSum(value, from, mode, call);
  const count = sql`nullif(${call.aggregate(sql`count`, [value])}, 0)`;
  if (type.kind === 'decimal' && from.kind === 'decimal') {
    const divisor = { value: asType(count, COUNT_TYPE), type: COUNT_TYPE };
    return bind(total, (sum) =>
      divideDecimals({ value: sum, type: widened(from, SUM_DIGITS, 0) }, divisor, type, mode),
    );
  }
  return bind(total, (sum) => asType(sql`(2 * ${sum}::HUGEINT + sign(${sum}) * ${count}) // (2 * ${count})`, type));
}

function adding(
  name: string,
  parts: { summary: string; examples: readonly Example[]; aliases?: readonly string[] },
  [returns, lower]: readonly [typeof sumType, typeof lowerSum],
): AggregateFunction {
  return aggregate({
    name,
    usage: '[DISTINCT] value',
    ...parts,
    parameters: ['any'],
    coerce: ([value], resolution) => {
      const { settings } = resolution;
      const type =
        value.type.kind === 'timestamp' && !settings.ansi
          ? DOUBLE
          : implicitCastType(value.type, ['numeric', 'ansi-interval'], settings);
      if (!type) throw errors.wrongArgumentType(name, 1, 'NUMERIC or INTERVAL', value.type);
      return [resolution.cast(value, type)];
    },
    returns: ([value]) => returns(value.type),
    lower: ([value], call) =>
      lower(value, call.args[0].type, name.startsWith('try_') ? 'try' : sessionMode(call.settings), {
        ...call,
        total: narrowSum(call),
      }),
  });
}

const SUM = [sumType, lowerSum] as const;
const AVERAGE = [averageType, lowerAverage] as const;

export const summingAggregates = [
  adding(
    'sum',
    { summary: 'Adds up numbers or intervals.', examples: [over('1.25, 2.50, NULL', 'sum(x)', '3.75')] },
    SUM,
  ),
  adding(
    'try_sum',
    {
      summary: 'Like sum, but NULL where the total overflows.',
      examples: [over('9223372036854775807, 7', 'try_sum(x)', null)],
    },
    SUM,
  ),
  adding(
    'avg',
    {
      aliases: ['mean'],
      summary: 'The mean of numbers or intervals. That of decimals is exact to four more places.',
      examples: [over('1.0, 1.0, 2.0', 'avg(x)', '1.33333')],
    },
    AVERAGE,
  ),
  adding(
    'try_avg',
    { summary: 'Like avg, but NULL where the total overflows.', examples: [over('2, 5', 'try_avg(x)', '3.5')] },
    AVERAGE,
  ),
];
