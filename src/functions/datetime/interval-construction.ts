/** Functions that make an interval from amounts of each unit. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { engineType } from '../../engine/duckdb/representation.js';
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { literal } from '../../plan/typed/expression.js';
import {
  CALENDAR_INTERVAL,
  type DataType,
  DAY_TIME_INTERVAL,
  decimalType,
  INT,
  YEAR_MONTH_INTERVAL,
} from '../../types/data-type.js';
import { fitsInt, fitsLong, UNIT_MICROS } from '../../types/datetime/calendar.js';
import { scalar, type ScalarFunction } from '../definition.js';
import { defaulted, one } from '../signature.js';
import { nullFails, outcomeOfFailure } from './failure.js';
import { bigint } from './wall-clock.js';

const SECONDS_TYPE = decimalType(18, 6);
const AMOUNT = defaulted(INT, literal(INT, 0));
const SECONDS = defaulted(SECONDS_TYPE, literal(SECONDS_TYPE, 0n));

/** A decimal with six places arrives unscaled, so `seconds` is microseconds. */
const calendarInterval = hostFunction({
  parameters: [INT, INT, INT, INT, INT, INT, SECONDS_TYPE],
  returns: CALENDAR_INTERVAL,
  run: (
    years: number,
    months: number,
    weeks: number,
    days: number,
    hours: number,
    minutes: number,
    seconds: bigint,
  ) => {
    const micros = BigInt(hours) * UNIT_MICROS.hour + BigInt(minutes) * UNIT_MICROS.minute + seconds;
    const interval = { months: years * 12 + months, days: weeks * 7 + days, micros };
    return [years * 12, weeks * 7, interval.months, interval.days].every(fitsInt) && fitsLong(micros) ? interval : null;
  },
});

function calendarMaker(quiet: boolean): ScalarFunction {
  const name = quiet ? 'try_make_interval' : 'make_interval';
  return scalar({
    name,
    usage: 'years[, months[, weeks[, days[, hours[, minutes[, seconds]]]]]]',
    summary: `Makes a calendar interval, which keeps months, days and time apart. Overflow ${outcomeOfFailure(quiet)}.`,
    examples: [{ sql: `${name}(0, 14, 1, 2, 0, 90)`, result: '1 years 2 months 9 days 1 hours 30 minutes' }],
    parameters: [quiet ? one(INT) : AMOUNT, AMOUNT, AMOUNT, AMOUNT, AMOUNT, AMOUNT, SECONDS],
    returns: CALENDAR_INTERVAL,
    nullable: (args, { settings }) => quiet || !settings.ansi || args.some((arg) => arg.nullable),
    lower: (amounts, { settings }) =>
      nullFails(calendarInterval(...amounts), amounts, settings.ansi && !quiet && errors.calendarIntervalOverflow()),
  });
}

function narrowed(total: Sql, amounts: readonly Sql[], type: DataType): Sql {
  return nullFails(sql`TRY_CAST(${total} AS ${engineType(type)})`, amounts, errors.intervalOverflow());
}

const makeDayTimeInterval = scalar({
  name: 'make_dt_interval',
  usage: '[days[, hours[, minutes[, seconds]]]]',
  summary: 'Makes a day-time interval.',
  examples: [{ sql: 'make_dt_interval(1, 26, 0, 0.5)', result: "INTERVAL '2 02:00:00.5' DAY TO SECOND" }],
  parameters: [AMOUNT, AMOUNT, AMOUNT, SECONDS],
  returns: DAY_TIME_INTERVAL,
  lower: (amounts, { type }) => {
    const [days, hours, minutes, seconds] = amounts;
    const allMinutes = sql`CAST(${days} * ${bigint(1440)} + ${hours} * ${bigint(60)} + ${minutes} AS HUGEINT)`;
    const micros = sql`CAST(CAST(${seconds} AS DECIMAL(24,6)) * 1000000 AS BIGINT)`;
    return narrowed(sql`${allMinutes} * ${bigint(UNIT_MICROS.minute)} + ${micros}`, amounts, type);
  },
});

const makeYearMonthInterval = scalar({
  name: 'make_ym_interval',
  usage: '[years[, months]]',
  summary: 'Makes a year-month interval.',
  examples: [{ sql: 'make_ym_interval(1, 14)', result: "INTERVAL '2-2' YEAR TO MONTH" }],
  parameters: [AMOUNT, AMOUNT],
  returns: YEAR_MONTH_INTERVAL,
  lower: ([years, months], { type }) => narrowed(sql`${years} * ${bigint(12)} + ${months}`, [years, months], type),
});

export const intervalConstructionFunctions = [
  calendarMaker(false),
  calendarMaker(true),
  makeDayTimeInterval,
  makeYearMonthInterval,
];
