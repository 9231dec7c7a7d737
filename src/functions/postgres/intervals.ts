/** PostgreSQL's intervals, and arithmetic on dates and times. */
import { isInterval } from '../datetime/arguments.js';
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { asType } from '../../engine/duckdb/representation.js';
import { bind, integer, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import {
  BIGINT,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DATE,
  DOUBLE,
  INT,
  isIntegral,
  isNumeric,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../../types/data-type.js';
import { fitsInt, fitsLong, MICROS_PER_DAY, SECONDS_PER_DAY } from '../../types/datetime/calendar.js';
import type { CalendarInterval } from '../../types/value.js';
import { microsOf } from '../datetime/wall-clock.js';
import { type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { callPostgres, inSpark, isUntyped, named, noSuchOperation, withOneInterval } from './meaning.js';

const DAYS_PER_MONTH = 30;
const DAY = integer(MICROS_PER_DAY);

/** Whole days and the rest, as the difference of two timestamps is given. */
function daysAndTime(micros: Sql): Sql {
  return bind(
    micros,
    (total) => sql`to_days(CAST(${total} // ${DAY} AS INTEGER)) + to_microseconds(${total} % ${DAY})`,
  );
}

function checked(months: number, days: number, micros: bigint): CalendarInterval {
  if (!fitsInt(months) || !fitsInt(days) || !fitsLong(micros)) throw errors.datetimeDoesNotFit('interval');
  return { months, days, micros };
}

/** A fraction of a month becomes days, and a fraction of a day becomes time. */
function scaled({ months, days, micros }: CalendarInterval, scale: (count: number) => number): CalendarInterval {
  const toMicro = (value: number): number => Math.round(value * 1e6) / 1e6;
  const [newMonths, newDays] = [scale(months), scale(days)];
  const spilledDays = toMicro((newMonths % 1) * DAYS_PER_MONTH);
  const seconds = toMicro(((newDays % 1) + (spilledDays % 1)) * SECONDS_PER_DAY);
  const time = Math.round(scale(Number(micros)) + (seconds % SECONDS_PER_DAY) * 1e6);
  if (!Number.isFinite(time)) throw errors.datetimeDoesNotFit('interval');
  return checked(
    Math.trunc(newMonths),
    Math.trunc(newDays) + Math.trunc(spilledDays) + Math.trunc(seconds / SECONDS_PER_DAY),
    BigInt(time),
  );
}

const scaleOnHost = hostFunction<[CalendarInterval, number, boolean]>({
  parameters: [CALENDAR_INTERVAL, DOUBLE, BOOLEAN],
  returns: CALENDAR_INTERVAL,
  run: (interval, factor, divides) => {
    if (divides && factor === 0) throw errors.divisionByZero();
    return scaled(interval, (count) => (divides ? count / factor : count * factor));
  },
});

function justify(name: string, hours: boolean, days: boolean): ScalarFunction {
  const run = (interval: CalendarInterval): CalendarInterval => {
    const months = days ? BigInt(interval.months) : 0n;
    const total =
      (months * BigInt(DAYS_PER_MONTH) + BigInt(interval.days)) * MICROS_PER_DAY + (hours ? interval.micros : 0n);
    const wholeDays = Number(total / MICROS_PER_DAY);
    const micros = hours ? total % MICROS_PER_DAY : interval.micros;
    return days
      ? checked(Math.trunc(wholeDays / DAYS_PER_MONTH), wholeDays % DAYS_PER_MONTH, micros)
      : checked(interval.months, wholeDays, micros);
  };
  const onHost = hostFunction({ parameters: [CALENDAR_INTERVAL], returns: CALENDAR_INTERVAL, run });
  return scalar({
    ...named(name),
    parameters: ['any'],
    coerce: ([value], resolution) => [resolution.cast(value, CALENDAR_INTERVAL)],
    returns: CALENDAR_INTERVAL,
    lower: ([value]) => onHost(value),
  });
}

/** Undefined where neither operand is a date, a time or an interval. */
export function temporalArithmetic(
  operator: string,
  a: Expression,
  b: Expression,
  resolution: Resolution,
): Expression | undefined {
  const isTemporal = ({ type }: Expression): boolean => isInterval(type) || /^(date|time)/.test(type.kind);
  if (!isTemporal(a) && !isTemporal(b)) return undefined;
  const rank = (value: Expression): number => (isInterval(value.type) ? 1 : isTemporal(value) ? 0 : 2);
  const swaps = (operator === '+' || operator === '*') && rank(b) < rank(a);
  const [first, second] = swaps ? [b, a] : [a, b];
  const left = withOneInterval(isUntyped(first) ? resolution.cast(first, second.type) : first, resolution);
  const assumed = operator === '+' ? CALENDAR_INTERVAL : operator === '-' ? left.type : DOUBLE;
  const right = withOneInterval(isUntyped(second) ? resolution.cast(second, assumed) : second, resolution);
  const result =
    operator === '+' || operator === '-'
      ? sum(operator, left, right, resolution)
      : product(operator, left, right, resolution);
  if (!result) throw noSuchOperation([a, b], resolution);
  return result;
}

function product(
  operator: string,
  interval: Expression,
  factor: Expression,
  resolution: Resolution,
): Expression | undefined {
  if (operator === '%' || !isInterval(interval.type) || !isNumeric(factor.type)) return undefined;
  return callPostgres(resolution, `interval ${operator}`, interval, factor);
}

function sum(operator: '+' | '-', left: Expression, right: Expression, resolution: Resolution): Expression | undefined {
  const spark = inSpark(resolution);
  const [from, to] = [left.type.kind, right.type.kind];
  if (from === 'date' && isIntegral(right.type)) return spark.call(operator, left, spark.cast(right, INT));
  if (to === 'calendar_interval') {
    if (from === to || from === 'timestamp') return spark.call(operator, left, right);
    const signed = operator === '-' ? spark.call('negative', right) : right;
    return isNumeric(left.type)
      ? undefined
      : callPostgres(resolution, 'clock + interval', from === 'date' ? spark.cast(left, TIMESTAMP_NTZ) : left, signed);
  }
  if (operator === '+') {
    const [date, time] = from === 'date' ? [left, right] : [right, left];
    return date.type.kind === 'date' && time.type.kind === 'time'
      ? callPostgres(resolution, 'date + time', date, time)
      : undefined;
  }
  if (from === 'date' && to === 'date') return spark.call('datediff', left, right);
  if (from === 'time' || to === 'time')
    return from === to ? callPostgres(resolution, 'elapsed', left, right) : undefined;
  if (![from, to].every((kind) => /^(date|timestamp)/.test(kind))) return undefined;
  const type = from === 'timestamp' || to === 'timestamp' ? TIMESTAMP : TIMESTAMP_NTZ;
  return callPostgres(resolution, 'elapsed', spark.cast(left, type), spark.cast(right, type));
}

export const intervalRecords = [
  scalar({
    ...named('as interval'),
    parameters: ['ansi-interval'],
    returns: CALENDAR_INTERVAL,
    lower: ([value], { args }) =>
      args[0].type.kind === 'year_month_interval' ? sql`to_months(${value})` : daysAndTime(value),
  }),
  // Intervals are compared as if a month had 30 days, as DuckDB's count of microseconds also has it.
  scalar({
    ...named('interval length'),
    parameters: [CALENDAR_INTERVAL],
    returns: BIGINT,
    lower: ([value]) => microsOf(value),
  }),
  scalar({
    ...named('elapsed'),
    parameters: ['any', 'any'],
    returns: CALENDAR_INTERVAL,
    lower: ([end, start]) => daysAndTime(sql`${microsOf(end)} - ${microsOf(start)}`),
  }),
  scalar({
    ...named('clock + interval'),
    parameters: ['any', 'any'],
    returns: ([clock]) => clock.type,
    lower: ([clock, interval]) => sql`${clock} + ${interval}`,
  }),
  scalar({
    ...named('date + time'),
    parameters: [DATE, 'time'],
    returns: TIMESTAMP_NTZ,
    lower: ([date, time]) => sql`${date} + ${time}`,
  }),
  scalar({
    ...named('interval *'),
    parameters: [CALENDAR_INTERVAL, 'numeric'],
    returns: CALENDAR_INTERVAL,
    lower: ([interval, factor], { args }) =>
      isIntegral(args[1].type)
        ? sql`${interval} * ${asType(factor, BIGINT)}`
        : scaleOnHost(interval, factor, sql`FALSE`),
  }),
  scalar({
    ...named('interval /'),
    parameters: [CALENDAR_INTERVAL, DOUBLE],
    returns: CALENDAR_INTERVAL,
    lower: ([interval, divisor]) => scaleOnHost(interval, divisor, sql`TRUE`),
  }),
  justify('justify_hours', true, false),
  justify('justify_days', false, true),
  justify('justify_interval', true, true),
];
