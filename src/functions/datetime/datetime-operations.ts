/** Moving dates, times and timestamps by intervals, and the intervals between them. */
import { raise } from '../../engine/duckdb/raise.js';
import { bind, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { type Expression, literalValue } from '../../plan/typed/expression.js';
import { type DataType, DATE, DAY_TIME_INTERVAL, INT } from '../../types/data-type.js';
import { addMonths, dayOf, fitsLong, MICROS_PER_DAY, microsAt } from '../../types/datetime/calendar.js';
import { checkedDate, checkedTimestamp, dayTimeSpan, monthSpan, shiftTimestamp } from '../../types/datetime/shift.js';
import { toInstant, toLocal } from '../../types/datetime/zone.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { CalendarInterval } from '../../types/value.js';
import { wrapToIntegral } from '../casts/numbers.js';
import { type Operation, operation } from './operation.js';
import { hasPlainYear } from './text-casts.js';
import {
  bigint,
  changeWallClock,
  daysOf,
  fromMicros,
  localValue,
  microsOf,
  sessionZone,
  zoneFor,
} from './wall-clock.js';

const DAY_INTERVAL: DataType = { kind: 'day_time_interval', start: 'day', end: 'day' };

/** Whether the argument is a literal number of no more than this size. */
function isSmallLiteral(argument: Expression, most: number | bigint): boolean {
  const value = literalValue(argument);
  return (typeof value === 'number' || typeof value === 'bigint') && value <= most && value >= -most;
}

const ORDINARY_DAYS = 1_000_000;

/** Spark adds days as 32-bit integers that wrap round, in either ANSI mode. */
function dayShift(name: string, direction: 1 | -1): Operation {
  const sign = direction > 0 ? sql`+` : sql`-`;
  return operation({
    name,
    returns: DATE,
    compute: (date: number, days: number) => checkedDate((date + direction * days) | 0),
    native: (date, days, { args }) => {
      if (isSmallLiteral(args[1], ORDINARY_DAYS)) return sql`(${date} ${sign} CAST(${days} AS INTEGER))`;
      return sql`(DATE '1970-01-01' + ${wrapToIntegral(sql`(${daysOf(date)} ${sign} ${days})`, 'int')})`;
    },
  });
}

export const datePlusDays = dayShift('date + days', 1);
export const dateMinusDays = dayShift('date - days', -1);

export const datePlusDayInterval = operation({
  name: 'date + day interval',
  returns: DATE,
  compute: (date: number, micros: bigint) => checkedDate(date + Number(micros / MICROS_PER_DAY)),
  native: (date, micros) => sql`(${date} + CAST(${micros} // ${bigint(MICROS_PER_DAY)} AS INTEGER))`,
});

/** DuckDB adds months to a date through a timestamp, whose range this many cannot leave from an ordinary date. */
const ORDINARY_MONTHS = 1_000_000;

export const datePlusMonths = operation({
  name: 'date + months',
  returns: DATE,
  compute: (date: number, months: number) => checkedDate(addMonths(date, months)),
  native: (date, months) => sql`CAST(${date} + to_months(${months}) AS DATE)`,
  nativeWhen: (date, months) =>
    sql`${months} BETWEEN ${bigint(-ORDINARY_MONTHS)} AND ${bigint(ORDINARY_MONTHS)} AND ${hasPlainYear(date, true)}`,
});

export const datePlusCalendar = operation({
  name: 'date + calendar interval',
  returns: DATE,
  compute: (date: number, interval: CalendarInterval, { zone, ansi }) => {
    if (interval.micros === 0n) return checkedDate(addMonths(date, interval.months) + interval.days);
    if (ansi) throw errors.timeAddedToDate();
    return checkedDate(dayOf(toLocal(shiftTimestamp(toInstant(microsAt(date), zone), interval, zone), zone)));
  },
});

/** About 36,000 years, which cannot take an ordinary timestamp out of range. */
export const ORDINARY_MICROS = 2n ** 60n;

export const timestampPlusDayTime = operation({
  name: 'timestamp + day-time interval',
  returns: (type) => type,
  compute: (instant: bigint, micros: bigint, { zone }) =>
    checkedTimestamp(shiftTimestamp(instant, dayTimeSpan(micros), zone)),
  native: (instant, micros, { args, type, settings }) => {
    const isElapsedTime =
      zoneFor(type, settings).fixedOffset !== undefined || isSmallLiteral(args[1], MICROS_PER_DAY - 1n);
    if (isElapsedTime) return fromMicros(sql`${microsOf(instant)} + ${micros}`, type);
    const day = bigint(MICROS_PER_DAY);
    const afterDays = shiftWallClock(instant, sql`to_days(CAST(${micros} // ${day} AS INTEGER))`, type, settings);
    return fromMicros(sql`${microsOf(afterDays)} + ${micros} % ${day}`, type);
  },
  nativeWhen: (_, micros) => sql`${micros} BETWEEN ${bigint(-ORDINARY_MICROS)} AND ${bigint(ORDINARY_MICROS)}`,
});

/** Adds one of DuckDB's intervals to what the clocks show. */
export function shiftWallClock(instant: Sql, interval: Sql, type: DataType, settings: QuerySettings): Sql {
  const shift = (local: Sql): Sql => sql`(${local} + ${interval})`;
  return type.kind === 'timestamp_ntz' ? shift(instant) : changeWallClock(instant, sessionZone(settings), shift);
}

export const timestampPlusMonths = operation({
  name: 'timestamp + months',
  returns: (type) => type,
  compute: (instant: bigint, months: number, { zone }) =>
    checkedTimestamp(shiftTimestamp(instant, monthSpan(months), zone)),
  native: (instant, months, { type, settings }) => shiftWallClock(instant, sql`to_months(${months})`, type, settings),
});

export const timestampPlusCalendar = operation({
  name: 'timestamp + calendar interval',
  returns: (type) => type,
  compute: (instant: bigint, interval: CalendarInterval, { zone }) =>
    checkedTimestamp(shiftTimestamp(instant, interval, zone)),
  native: (instant, interval, { type, settings }) =>
    zoneFor(type, settings).fixedOffset === undefined ? undefined : shiftWallClock(instant, interval, type, settings),
});

export const timePlusDayTime = operation({
  name: 'time + day-time interval',
  alwaysNullable: true,
  returns: (time, interval) =>
    interval.kind === 'day_time_interval' && interval.end === 'second' ? { kind: 'time', precision: 6 } : time,
  compute: (time: bigint, micros: bigint) => {
    if (time + micros < 0n || time + micros >= MICROS_PER_DAY) throw errors.datetimeOverflow('a time of day');
    return time + micros;
  },
  native: (time, micros, { type }) =>
    bind(sql`${microsOf(time)} + ${micros}`, (sum) => {
      const outside = sql`${sum} NOT BETWEEN 0 AND ${bigint(MICROS_PER_DAY - 1n)}`;
      return sql`CASE WHEN ${outside} THEN ${raise(errors.datetimeOverflow('a time of day'))} ELSE ${fromMicros(sum, type)} END`;
    }),
});

function checkedDifference(micros: bigint): bigint {
  if (!fitsLong(micros)) throw errors.intervalOverflow();
  return micros;
}

export const dateMinusDate = operation({
  name: 'date - date',
  returns: DAY_INTERVAL,
  compute: (end: number, start: number) => checkedDifference(microsAt(end - start)),
  native: (end, start) => sql`((${end} - ${start}) * ${bigint(MICROS_PER_DAY)})`,
});

export const daysBetween = operation({
  name: 'days between',
  returns: INT,
  compute: (end: number, start: number) => (end - start) | 0,
  native: (end, start) => wrapToIntegral(sql`(${end} - ${start})`, 'int'),
});

/** The difference is that of the wall clocks, so a day across a change of offset is still one day. */
export const timestampMinusTimestamp = operation({
  name: 'timestamp - timestamp',
  returns: DAY_TIME_INTERVAL,
  compute: (end: bigint, start: bigint, { zone }) => checkedDifference(toLocal(end, zone) - toLocal(start, zone)),
  native: (end, start, { args: [{ type }], settings }) =>
    sql`(${microsOf(localValue(end, type, settings))} - ${microsOf(localValue(start, type, settings))})`,
});

export const timeMinusTime = operation({
  name: 'time - time',
  alwaysNullable: true,
  returns: { kind: 'day_time_interval', start: 'hour', end: 'second' },
  compute: (end: bigint, start: bigint) => end - start,
  native: (end, start) => sql`(${microsOf(end)} - ${microsOf(start)})`,
});

export const datetimeOperations = [
  datePlusDays,
  dateMinusDays,
  datePlusDayInterval,
  datePlusMonths,
  datePlusCalendar,
  timestampPlusDayTime,
  timestampPlusMonths,
  timestampPlusCalendar,
  timePlusDayTime,
  dateMinusDate,
  daysBetween,
  timestampMinusTimestamp,
  timeMinusTime,
].flatMap(({ records }) => records);
