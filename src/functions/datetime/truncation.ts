/** Functions that round a date, time or timestamp down. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { constant } from '../../engine/duckdb/representation.js';
import { integer, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { isAnsiInterval } from '../../types/cast-rules.js';
import { BIGINT, DATE, DAY_TIME_INTERVAL, INT, STRING, TIMESTAMP } from '../../types/data-type.js';
import { floorDivide, MICROS_PER_DAY } from '../../types/datetime/calendar.js';
import { checkedTimestamp, dayTimeSpan, monthSpan, shiftTimestamp } from '../../types/datetime/shift.js';
import { toInstant, zoneOf } from '../../types/datetime/zone.js';
import { typeSql } from '../../types/type-name.js';
import { type Resolution, scalar } from '../definition.js';
import { one, optional } from '../signature.js';
import { byMeaning, EXACTLY, type ExactTypes, requireExactly } from './arguments.js';
import { truncateCount } from './casts.js';
import { byTimeUnit } from './units.js';
import {
  bigint,
  changeWallClock,
  floorQuotient,
  fromMicros,
  instantAt,
  microsOf,
  namedZone,
  sessionZone,
  wallClockAt,
  zoneFor,
  zoneNameFor,
} from './wall-clock.js';

const DATE_LEVELS = {
  year: ['YEAR', 'YYYY', 'YY'],
  quarter: ['QUARTER'],
  month: ['MONTH', 'MON', 'MM'],
  week: ['WEEK'],
} as const;

const TIMESTAMP_LEVELS = {
  ...DATE_LEVELS,
  day: ['DAY', 'DD'],
  hour: ['HOUR'],
  minute: ['MINUTE'],
  second: ['SECOND'],
  millisecond: ['MILLISECOND'],
  microsecond: ['MICROSECOND'],
} as const;

/** DuckDB's `date_trunc` goes through a timestamp, which has a narrower range than a date. */
function startOf(level: keyof typeof DATE_LEVELS, date: Sql): Sql {
  if (level === 'quarter') return sql`make_date(year(${date}), quarter(${date}) * 3 - 2, 1)`;
  const ordinal = { year: sql`dayofyear`, month: sql`day`, week: sql`isodow` }[level];
  return sql`(${date} - CAST(${ordinal}(${date}) - 1 AS INTEGER))`;
}

const trunc = scalar({
  name: 'trunc',
  usage: 'date, unit',
  summary: "Gives the first day of the date's 'YEAR', 'QUARTER', 'MONTH' or 'WEEK' (a Monday); NULL for another unit.",
  examples: [{ sql: "trunc('2031-08-14', 'quarter')", result: '2031-07-01' }],
  parameters: [DATE, one(STRING, { constant: 'preferred' })],
  returns: DATE,
  nullable: true,
  lower: ([date, unit], { args }) =>
    byMeaning(args[1], unit, DATE_LEVELS, (level) => startOf(level, date), constant(DATE, null)),
});

const dateTrunc = scalar({
  name: 'date_trunc',
  usage: 'unit, timestamp',
  summary:
    "Rounds a timestamp down to a unit from 'MICROSECOND' to 'YEAR' on the session's clocks; NULL for another unit.",
  examples: [{ sql: "date_trunc('week', '2031-08-14 17:05:42')", result: '2031-08-11 00:00:00' }],
  parameters: [one(STRING, { constant: 'preferred' }), TIMESTAMP],
  returns: TIMESTAMP,
  nullable: true,
  lower: ([unit, instant], { args, settings }) => {
    const truncate = (level: keyof typeof TIMESTAMP_LEVELS): Sql => {
      const zone = level.endsWith('second') ? namedZone('UTC') : sessionZone(settings);
      const roundDown = (local: Sql): Sql => sql`date_trunc(${text(level)}, ${local})`;
      return level in DATE_LEVELS
        ? instantAt(roundDown(wallClockAt(instant, zone)), zone)
        : changeWallClock(instant, zone, roundDown);
    };
    return byMeaning(args[0], unit, TIMESTAMP_LEVELS, truncate, constant(TIMESTAMP, null));
  },
});

const timeTrunc = scalar({
  name: 'time_trunc',
  usage: 'unit, time',
  summary: "Rounds a time of day down to a unit from 'MICROSECOND' to 'HOUR'.",
  examples: [{ sql: "time_trunc('minute', TIME '17:05:42.9')", result: '17:05:00' }],
  parameters: [one(STRING, { constant: 'preferred' }), 'time'],
  returns: ([, time]) => time.type,
  nullable: true,
  lower: ([name, time], { args, type }) =>
    byTimeUnit(args[0], name, time, (unit) => fromMicros(truncateCount(microsOf(time), unit), type)),
});

const AVERAGE_MONTH = 2_629_746_000_000n;

/** Estimates the bucket's number from its usual length, then corrects for the calendar. */
const calendarBucket = hostFunction({
  parameters: [BIGINT, BIGINT, INT, BIGINT, STRING],
  returns: BIGINT,
  run: (instant: bigint, origin: bigint, months: number, micros: bigint, zoneName: string) => {
    const startOfBucket = (index: bigint): bigint =>
      shiftTimestamp(
        origin,
        months > 0 ? monthSpan(months * Number(index)) : dayTimeSpan(micros * index),
        zoneOf(zoneName),
      );
    let index = floorDivide(instant - origin, BigInt(months) * AVERAGE_MONTH + micros);
    while (startOfBucket(index) > instant) index--;
    while (startOfBucket(index + 1n) <= instant) index++;
    return checkedTimestamp(startOfBucket(index));
  },
});

const BUCKET_SIZE: ExactTypes = {
  description: 'a year-month or day-time interval',
  has: isAnsiInterval,
  standard: DAY_TIME_INTERVAL,
};

function coerceBucket(
  [givenSize, givenValue, givenOrigin]: readonly [Expression, Expression, Expression | undefined],
  resolution: Resolution,
): Expression[] {
  const size = resolution.fold(requireExactly(BUCKET_SIZE, givenSize, 1, resolution));
  if (Number(literalValue(size) ?? 1) <= 0)
    throw errors.typeMismatch('VALUE_OUT_OF_RANGE', 'A bucket must have a positive size.');
  const standard = givenOrigin?.type.kind === 'timestamp_ntz' ? givenOrigin.type : TIMESTAMP;
  const value = requireExactly({ ...EXACTLY.timestamp, standard }, givenValue, 2, resolution);
  const { type } = value;
  const origin = givenOrigin ?? literal(type, toInstant(0n, zoneOf(zoneNameFor(type, resolution.settings))));
  const sameAsValue: ExactTypes = { description: typeSql(type), has: ({ kind }) => kind === type.kind, standard: type };
  return [size, value, requireExactly(sameAsValue, origin, 3, resolution)];
}

const timeBucket = scalar({
  name: 'time_bucket',
  usage: 'size, timestamp[, origin]',
  summary:
    'Gives the start of the bucket that holds a timestamp. Buckets are one constant interval long and are counted from ' +
    "`origin`, by default 1970-01-01 on the session's clocks.",
  examples: [
    { sql: "time_bucket(INTERVAL 20 MINUTES, TIMESTAMP '2031-08-14 17:55:42')", result: '2031-08-14 17:40:00' },
  ],
  parameters: [one('any', { constant: 'required' }), 'any', optional('any', { constant: 'required' })],
  coerce: coerceBucket,
  label: (_, resolution, args) =>
    `time_bucket(${coerceBucket(args, resolution)
      .map((arg) => resolution.label(arg))
      .join(', ')})`,
  returns: ([, value]) => value.type,
  lower: ([, value, origin], { args, type, settings }) => {
    const size = literalValue(args[0]);
    if (!origin || (typeof size !== 'number' && typeof size !== 'bigint')) return constant(type, null);
    const [micros, first, zone] = [microsOf(value), microsOf(origin), zoneFor(type, settings)];
    if (typeof size === 'number')
      return fromMicros(calendarBucket(micros, first, integer(size), integer(0), zone.name), type);
    if (size >= MICROS_PER_DAY && zone.fixedOffset === undefined) {
      return fromMicros(calendarBucket(micros, first, integer(0), integer(size), zone.name), type);
    }
    return fromMicros(sql`${first} + ${floorQuotient(sql`${micros} - ${first}`, size)} * ${bigint(size)}`, type);
  },
});

export const truncationFunctions = [trunc, dateTrunc, timeTrunc, timeBucket];
