/** PostgreSQL's other functions on dates and times. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { bind, integer, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import {
  BIGINT,
  CALENDAR_INTERVAL,
  DATE,
  DOUBLE,
  INT,
  STRING,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../../types/data-type.js';
import { civilFromDays, dayOf, daysInMonth, MICROS_PER_DAY, timeOfDay } from '../../types/datetime/calendar.js';
import { formatOffset } from '../../types/datetime/zone.js';
import { readPostgresZone } from '../../session/settings/time-zone.js';
import { type CalendarInterval, isCalendarInterval } from '../../types/value.js';
import { floorQuotient, fromMicros, instantAt, microsOf, wallClockAt, zoneArgument } from '../datetime/wall-clock.js';
import { derived, scalar } from '../definition.js';
import { defaulted, one, optional } from '../signature.js';
import { asTimestamp } from './datetime-fields.js';
import { inSpark, named, noSuchOperation, text } from './meaning.js';

/** A zone as PostgreSQL writes it, where `+5` is west of Greenwich; or an interval, which counts east. */
function zoneName(zone: Expression): Expression {
  const value = literalValue(zone) ?? null;
  if (isCalendarInterval(value)) return text(formatOffset(Number(value.micros / 1_000_000n)));
  return typeof value === 'string' ? text(readPostgresZone(/^[+-]?\d/.test(value) ? `UTC${value}` : value)) : zone;
}

const timezone = scalar({
  ...named('timezone'),
  parameters: [one([STRING, CALENDAR_INTERVAL], { constant: 'preferred' }), 'any'],
  coerce: ([zone, value], resolution) => [zoneName(zone), asTimestamp(value, resolution)],
  returns: (args, resolution) => {
    const [zone, { type }] = args;
    if (zone.type.kind !== 'string' || !type.kind.startsWith('timestamp')) throw noSuchOperation(args, resolution);
    return type.kind === 'timestamp' ? TIMESTAMP_NTZ : TIMESTAMP;
  },
  lower: ([zone, value], { args, type }) =>
    (type.kind === 'timestamp' ? instantAt : wallClockAt)(value, zoneArgument(args[0], zone)),
});

/** Subtracts field by field, borrowing the days of the earlier date's month. */
function ageOf(end: bigint, start: bigint): CalendarInterval {
  if (end < start) {
    const { months, days, micros } = ageOf(start, end);
    return { months: -months, days: -days, micros: -micros };
  }
  const [late, early] = [civilFromDays(dayOf(end)), civilFromDays(dayOf(start))];
  const time = BigInt(timeOfDay(end) - timeOfDay(start));
  const days = late.day - early.day - (time < 0n ? 1 : 0);
  return {
    months: (late.year - early.year) * 12 + late.month - early.month - (days < 0 ? 1 : 0),
    days: days < 0 ? days + daysInMonth(early.year, early.month) : days,
    micros: time < 0n ? time + MICROS_PER_DAY : time,
  };
}

const ageOnHost = hostFunction({ parameters: [TIMESTAMP_NTZ, TIMESTAMP_NTZ], returns: CALENDAR_INTERVAL, run: ageOf });

const age = scalar({
  ...named('age'),
  parameters: ['any', optional('any')],
  coerce: ([first, second], resolution) =>
    (second ? [first, second] : [resolution.call('current_date'), first]).map((value) =>
      resolution.cast(value, TIMESTAMP_NTZ),
    ),
  returns: CALENDAR_INTERVAL,
  lower: ([end, start = end]) => ageOnHost(end, start),
});

const dateBin = scalar({
  ...named('date_bin'),
  parameters: [one('any', { constant: 'required' }), 'any', 'any'],
  coerce: ([stride, given, origin], resolution) => {
    const value = asTimestamp(given, resolution);
    const interval = literalValue(resolution.fold(resolution.cast(stride, CALENDAR_INTERVAL))) ?? null;
    const micros =
      isCalendarInterval(interval) && interval.months === 0
        ? BigInt(interval.days) * MICROS_PER_DAY + interval.micros
        : 0n;
    if (micros <= 0n)
      throw errors.invalidArgumentValue('INTERVAL', 'The stride of date_bin must be positive, and have no months.');
    return [literal(BIGINT, micros), value, resolution.cast(origin, value.type)];
  },
  returns: ([, value]) => value.type,
  lower: ([stride, value, origin], { args, type }) => {
    const strides = floorQuotient(sql`${microsOf(value)} - ${microsOf(origin)}`, literalValue(args[0]) as bigint);
    return fromMicros(sql`${microsOf(origin)} + ${strides} * ${stride}`, type);
  },
});

/** What a precision, as in `timestamp(0)`, does to a value. */
const roundSeconds = scalar({
  ...named('round seconds'),
  parameters: ['any', INT],
  returns: ([value]) => value.type,
  lower: ([value], { args, type }) => {
    const unit = 10n ** BigInt(Math.max(TIME.precision - Number(literalValue(args[1])), 0));
    const rounded = (micros: Sql): Sql =>
      sql`${floorQuotient(sql`${micros} + ${integer(unit / 2n)}`, unit)} * ${integer(unit)}`;
    if (type.kind !== 'calendar_interval') return fromMicros(rounded(microsOf(value)), type);
    return bind(
      sql`date_part('microsecond', ${value})`,
      (micros) => sql`${value} + to_microseconds(${rounded(micros)} - ${micros})`,
    );
  },
});

const now = derived({
  ...named('now', 'transaction_timestamp', 'statement_timestamp', 'clock_timestamp'),
  parameters: [],
  expand: (_, resolution) => resolution.call('now'),
});

const count = (name: string): ReturnType<typeof defaulted> => defaulted(INT, literal(INT, 0), { name });

const makeInterval = derived({
  ...named('make_interval'),
  parameters: [
    ...['years', 'months', 'weeks', 'days', 'hours', 'mins'].map(count),
    defaulted(DOUBLE, literal(DOUBLE, 0), { name: 'secs' }),
  ],
  expand: (args, resolution) => inSpark(resolution).call('make_interval', ...args),
});

const makeTimestamp = derived({
  ...named('make_timestamp', 'make_timestamptz'),
  parameters: [INT, INT, INT, INT, INT, DOUBLE, optional(STRING)],
  expand: (args, resolution) => {
    const name = resolution.name.endsWith('tz') ? 'make_timestamp_ltz' : 'make_timestamp_ntz';
    return inSpark(resolution).call(name, ...args.filter((arg) => arg !== undefined));
  },
});

const date = derived({
  ...named('date'),
  parameters: ['any'],
  expand: ([value], resolution) => resolution.cast(value, DATE),
});

export const datetimeMeanings = [timezone, age, dateBin, roundSeconds, now, makeInterval, makeTimestamp, date];
