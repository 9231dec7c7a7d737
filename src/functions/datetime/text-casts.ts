/** Casts between strings and dates, times, timestamps and intervals. ISO text takes DuckDB's path; the rest takes ours. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { constant } from '../../engine/duckdb/representation.js';
import { bind, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { known } from '../../errors/index.js';
import { isTimestamp } from '../../types/cast-rules.js';
import { BOOLEAN, type DataType, STRING } from '../../types/data-type.js';
import { formatDate, formatTime, formatTimestamp } from '../../types/datetime/format.js';
import {
  formatCalendarInterval,
  formatDayTimeInterval,
  formatYearMonthInterval,
} from '../../types/datetime/interval-format.js';
import {
  parseCalendarInterval,
  parseDayTimeInterval,
  parseYearMonthInterval,
} from '../../types/datetime/interval-parse.js';
import { parseDate, parseTime, parseTimestamp, parseTimestampNtz } from '../../types/datetime/parse.js';
import { zoneOf } from '../../types/datetime/zone.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { typeName } from '../../types/type-name.js';
import type { CalendarInterval, Value } from '../../types/value.js';
import { type FastPath, orOnHost } from '../fallback.js';
import { isInterval } from './arguments.js';
import { attempt } from './failure.js';
import { instantAt, localValue, sessionZone } from './wall-clock.js';

/** The microseconds in the last digit that a TIME of this precision keeps. */
export function timeResolution(precision: number): bigint {
  return 10n ** BigInt(Math.max(6 - precision, 0));
}

/** A temporal value as a cast to a string writes it. */
export function formatTemporal(value: Value, type: DataType, timeZone: string): string {
  switch (type.kind) {
    case 'date':
      return formatDate(value as number);
    case 'time':
      return formatTime(value as bigint);
    case 'year_month_interval':
      return formatYearMonthInterval(value as number, type);
    case 'day_time_interval':
      return formatDayTimeInterval(value as bigint, type);
    case 'calendar_interval':
      return formatCalendarInterval(value as CalendarInterval);
    default:
      return formatTimestamp(value as bigint, type.kind === 'timestamp' ? zoneOf(timeZone) : undefined);
  }
}

/** Reads a temporal value as a cast does. Bad text gives undefined, or an error for a year-month or day-time interval. */
export function parseTemporal(written: string, type: DataType, timeZone: string): Value | undefined {
  switch (type.kind) {
    case 'date':
      return parseDate(written);
    case 'time': {
      const micros = parseTime(written);
      return micros === undefined ? undefined : micros - (micros % timeResolution(type.precision));
    }
    case 'year_month_interval':
      return parseYearMonthInterval(written, type);
    case 'day_time_interval':
      return parseDayTimeInterval(written, type);
    case 'calendar_interval':
      return parseCalendarInterval(written);
    default:
      return type.kind === 'timestamp' ? parseTimestamp(written, zoneOf(timeZone)) : parseTimestampNtz(written);
  }
}

type Call = (...args: readonly Sql[]) => Sql;

/** There are few temporal types, so each has host functions of its own, declared when they are first needed. */
function perType(declare: (type: DataType) => Call): (type: DataType) => Call {
  const calls = new Map<string, Call>();
  return (type) => {
    const key = typeName(type);
    if (!calls.has(key)) calls.set(key, declare(type));
    return known(calls.get(key));
  };
}

const hostFormat = perType((type) =>
  hostFunction({
    parameters: [type, STRING],
    returns: STRING,
    run: (value: Value, zone: string) => formatTemporal(value, type, zone),
  }),
);

const hostParse = perType((type) =>
  hostFunction({
    parameters: [STRING, STRING, BOOLEAN],
    returns: type,
    run: (written: string, zone: string, quiet: boolean) =>
      (quiet ? attempt(() => parseTemporal(written, type, zone)) : parseTemporal(written, type, zone)) ?? null,
  }),
);

/** Whether a date or wall clock is in the years that DuckDB writes as Java does. */
export function hasPlainYear(local: Sql, isDate: boolean): Sql {
  return isDate
    ? sql`${local} BETWEEN DATE '0001-01-01' AND DATE '9999-12-31'`
    : sql`${local} BETWEEN TIMESTAMP '0001-01-01' AND TIMESTAMP '9999-12-31 23:59:59.999999'`;
}

export function lowerToText(value: Sql, from: DataType, settings: QuerySettings): Sql {
  if (from.kind === 'time') return sql`CAST(${value} AS VARCHAR)`;
  if (isInterval(from)) return hostFormat(from)(value, text('UTC'));
  const isDate = from.kind === 'date';
  return bind(localValue(value, from, settings), (local) => {
    const rare = hostFormat({ kind: isDate ? 'date' : 'timestamp_ntz' })(local, text('UTC'));
    return sql`CASE WHEN ${hasPlainYear(local, isDate)} THEN CAST(${local} AS VARCHAR) ELSE ${rare} END`;
  });
}

const DATE_GLOB = '[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]';
/** DuckDB takes the hour 24, which Spark does not. */
const HOUR_AND_MINUTE = String.raw`([01]\d|2[0-3]):\d\d`;
const SECOND = String.raw`:\d\d(\.\d{1,9})?`;
const ISO_DATE = String.raw`\d{4}-\d\d-\d\d`;
const ISO_LOCAL = `${ISO_DATE}([ T]${HOUR_AND_MINUTE}(${SECOND})?)?`;
const ISO_INSTANT = String.raw`${ISO_DATE}[ T]${HOUR_AND_MINUTE}${SECOND}(Z|[+-](0\d|1[0-7])(:[0-5]\d)?)`;

/** The commonest shape, at half the cost of a regular expression. A `?` stands where both take nothing but a digit. */
const WHOLE_SECONDS_GLOB = '[0-9]???-??-?[0-9][ T][0-2]?:??:?[0-9]';

/** The shapes that DuckDB reads exactly as Spark does. */
function nativeShapes(written: Sql, to: DataType, settings: QuerySettings): FastPath[] {
  const matches = (shape: string): Sql => sql`regexp_full_match(${written}, ${text(shape)})`;
  const fits = (glob: string): Sql => sql`${written} GLOB ${text(glob)}`;
  if (to.kind === 'date') {
    return [
      { when: fits(DATE_GLOB), gives: sql`TRY_CAST(${written} AS DATE)` },
      { when: fits(`${DATE_GLOB}[ T]*`), gives: sql`TRY_CAST(left(${written}, 10) AS DATE)` },
    ];
  }
  if (!isTimestamp(to)) return [];
  const inSeconds = sql`strlen(${written}) = 19 AND ${fits(WHOLE_SECONDS_GLOB)} AND NOT suffix(${written}, '24:00:00')`;
  // In a CASE, the tests are made in this order.
  const isLocal = sql`CASE WHEN ${inSeconds} THEN TRUE ELSE ${matches(ISO_LOCAL)} END`;
  const local = sql`TRY_CAST(${written} AS TIMESTAMP)`;
  if (to.kind === 'timestamp_ntz') return [{ when: isLocal, gives: local }];
  return [
    { when: isLocal, gives: instantAt(local, sessionZone(settings)) },
    { when: matches(ISO_INSTANT), gives: sql`TRY_CAST(${written} AS TIMESTAMPTZ)` },
  ];
}

/** NULL for bad text; but unless `quiet`, bad text for a year-month or day-time interval fails. */
export function lowerFromText(written: Sql, to: DataType, settings: QuerySettings, quiet: boolean): Sql {
  const general = hostParse(to)(written, text(settings.timeZone), constant(BOOLEAN, quiet));
  const shapes = nativeShapes(written, to, settings);
  return shapes.length > 0 ? orOnHost(shapes, general, sql`nullif(${written}, '')`) : general;
}
