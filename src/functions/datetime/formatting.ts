/** Functions that write a timestamp or time by a pattern. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { bind, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { BIGINT, STRING, TIME, TIMESTAMP } from '../../types/data-type.js';
import { daysFromCivil, MICROS_PER_SECOND, microsAt } from '../../types/datetime/calendar.js';
import { patternFormatter, timeFormatter } from '../../types/datetime/pattern-format.js';
import { zoneOf } from '../../types/datetime/zone.js';
import { scalar } from '../definition.js';
import { defaulted, one } from '../signature.js';
import { nativeFormat } from './native-patterns.js';
import { bigint, fromMicros, microsOf, sessionZone, wallClockAt, type ZoneSql } from './wall-clock.js';

export const DEFAULT_PATTERN_TEXT = 'yyyy-MM-dd HH:mm:ss';
export const DEFAULT_PATTERN = defaulted(STRING, literal(STRING, DEFAULT_PATTERN_TEXT), { constant: 'preferred' });

/** Counts are of seconds or microseconds. As in Spark, seconds that overflow wrap round. */
const formatCount = hostFunction({
  parameters: [BIGINT, BIGINT, STRING, STRING],
  returns: STRING,
  run: (count: bigint, unit: bigint, pattern: string, zone: string) =>
    patternFormatter(pattern)(BigInt.asIntN(64, count * unit), zoneOf(zone)),
});

const formatTime = hostFunction({
  parameters: [TIME, STRING],
  returns: STRING,
  run: (time: bigint, pattern: string) => timeFormatter(pattern)(time),
});

/** The instants that are within the years 1 to 9999 in every zone. */
const FIRST_PLAIN = microsAt(daysFromCivil(1, 1, 2));
const LAST_PLAIN = microsAt(daysFromCivil(9999, 12, 31));

/** `count` is of `unit` microseconds since 1970, and is repeated. */
function lowerFormat(count: Sql, unit: bigint, pattern: Expression, patternText: Sql, zone: ZoneSql): Sql {
  const general = formatCount(count, bigint(unit), patternText, zone.name);
  const written = literalValue(pattern);
  if (typeof written !== 'string') return general;
  // A bad constant pattern is an error even where there are no rows.
  patternFormatter(written);
  const format = nativeFormat(written);
  if (format === undefined) return general;
  const plain = sql`${count} BETWEEN ${bigint(FIRST_PLAIN / unit)} AND ${bigint(LAST_PLAIN / unit)}`;
  const local = wallClockAt(fromMicros(unit === 1n ? count : sql`${count} * ${bigint(unit)}`, TIMESTAMP), zone);
  return sql`CASE WHEN ${plain} THEN strftime(${local}, ${text(format)}) ELSE ${general} END`;
}

const dateFormat = scalar({
  name: 'date_format',
  usage: 'timestamp or time, pattern',
  summary: "Writes a timestamp, as the session's clocks show it, or a time by a datetime pattern.",
  examples: [
    { sql: "date_format('2031-08-14 17:05:42', 'EEE d MMM yyyy, h:mm a')", result: 'Thu 14 Aug 2031, 5:05 PM' },
  ],
  parameters: [one([TIMESTAMP, 'time']), one(STRING, { constant: 'preferred' })],
  returns: STRING,
  // Filters on partitions often compare with a formatted constant, and only a literal prunes files.
  expand: ([value, pattern], { settings }) => {
    const [instant, written] = [literalValue(value), literalValue(pattern)];
    if (value.type.kind === 'time' || typeof instant !== 'bigint' || typeof written !== 'string') return undefined;
    return literal(STRING, patternFormatter(written)(instant, zoneOf(settings.timeZone)));
  },
  lower: ([value, pattern], { args, settings }) =>
    args[0].type.kind === 'time'
      ? formatTime(value, pattern)
      : bind(microsOf(value), (micros) => lowerFormat(micros, 1n, args[1], pattern, sessionZone(settings))),
});

const fromUnixtime = scalar({
  name: 'from_unixtime',
  usage: 'seconds[, pattern]',
  summary: "Writes the instant so many seconds after 1970-01-01 00:00:00 UTC, as the session's clocks show it.",
  examples: [{ sql: "from_unixtime(1944500000, 'MMMM yyyy')", result: 'August 2031' }],
  parameters: [BIGINT, DEFAULT_PATTERN],
  returns: STRING,
  nullable: true,
  lower: ([seconds, pattern], { args, settings }) =>
    lowerFormat(seconds, MICROS_PER_SECOND, args[1], pattern, sessionZone(settings)),
});

export const formattingFunctions = [dateFormat, fromUnixtime];
