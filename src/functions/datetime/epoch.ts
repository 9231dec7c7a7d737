/** Functions between dates, times and timestamps and their counts since 1970 or since midnight. */
import { asType } from '../../engine/duckdb/representation.js';
import { bind, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { BIGINT, type DataType, DATE, decimalType, INT, isFloating, TIME, TIMESTAMP } from '../../types/data-type.js';
import { MICROS_PER_DAY, UNIT_MICROS } from '../../types/datetime/calendar.js';
import { refused, scalar, type ScalarFunction } from '../definition.js';
import { EXACTLY, onlyArgument } from './arguments.js';
import { nullFails } from './failure.js';
import { countOf, decimalSeconds, timestampInRange } from './number-casts.js';
import { bigint, daysOf, floorQuotient, fromMicros, microsOf } from './wall-clock.js';

const UNITS = {
  seconds: { size: UNIT_MICROS.second, word: 'seconds' },
  millis: { size: UNIT_MICROS.millisecond, word: 'milliseconds' },
  micros: { size: UNIT_MICROS.microsecond, word: 'microseconds' },
} as const;

type Unit = keyof typeof UNITS;

/** How many of the unit there are in so many seconds, for the examples. */
function sample(unit: Unit, seconds: number): string {
  return String((BigInt(seconds) * UNIT_MICROS.second) / UNITS[unit].size);
}

const unixDate = scalar({
  name: 'unix_date',
  usage: 'date',
  summary: 'Counts the days since 1970-01-01.',
  examples: [{ sql: "unix_date(DATE '1971-01-01')", result: '365' }],
  parameters: ['any'],
  coerce: onlyArgument(EXACTLY.date),
  returns: INT,
  lower: ([date]) => asType(daysOf(date), INT),
});

const dateFromUnixDate = scalar({
  name: 'date_from_unix_date',
  usage: 'days',
  summary: 'Gives the date so many days after 1970-01-01.',
  examples: [{ sql: 'date_from_unix_date(-31)', result: '1969-12-01' }],
  parameters: [INT],
  returns: DATE,
  lower: ([days]) => sql`(DATE '1970-01-01' + ${days})`,
});

function unixCount(unit: Unit): ScalarFunction {
  return scalar({
    name: `unix_${unit}`,
    usage: 'timestamp',
    summary: `Counts the ${UNITS[unit].word} since 1970-01-01 00:00:00 UTC, rounding down.`,
    examples: [{ sql: `unix_${unit}(TIMESTAMP '1970-01-01 00:02:00Z')`, result: sample(unit, 120) }],
    parameters: ['any'],
    coerce: onlyArgument(EXACTLY.timestamp),
    returns: BIGINT,
    lower: ([instant]) => floorQuotient(microsOf(instant), UNITS[unit].size),
  });
}

/** Spark refuses to round a decimal here, though it truncates a double. */
function refuseFineDecimal(result: Sql, count: Sql, type: DataType): Sql {
  if (type.kind !== 'decimal' || type.scale <= 6) return result;
  const exact = sql`CASE WHEN ${count} = trunc(${count}, 6) THEN ${result} END`;
  return nullFails(exact, [count], (show) => errors.finerThanMicroseconds(show(count)));
}

function timestampFrom(unit: Unit): ScalarFunction {
  return scalar({
    name: `timestamp_${unit}`,
    usage: UNITS[unit].word,
    summary: `Gives the instant so many ${UNITS[unit].word} after 1970-01-01 00:00:00 UTC.`,
    examples: [{ sql: `timestamp_${unit}(${sample(unit, 120)}) = TIMESTAMP '1970-01-01 00:02:00Z'`, result: 'true' }],
    parameters: ['any'],
    coerce: onlyArgument(unit === 'seconds' ? EXACTLY.number : EXACTLY.integer),
    returns: TIMESTAMP,
    nullable: ([count]) => count.nullable || isFloating(count.type),
    lower: ([count], { args: [{ type }] }) => {
      const given = isFloating(type) ? sql`CASE WHEN isfinite(${count}) THEN 1 END` : count;
      const instant = timestampInRange(countOf(count, type, UNITS[unit].size));
      return refuseFineDecimal(nullFails(instant, [given], errors.datetimeOverflow('a timestamp')), count, type);
    },
  });
}

function timeCount(unit: Unit): ScalarFunction {
  const isSeconds = unit === 'seconds';
  return scalar({
    name: `time_to_${unit}`,
    usage: 'time',
    summary: `Counts the ${UNITS[unit].word} since midnight.`,
    examples: [{ sql: `time_to_${unit}(TIME '00:02:00')`, result: isSeconds ? '120.000000' : sample(unit, 120) }],
    parameters: ['any'],
    coerce: onlyArgument(EXACTLY.time),
    returns: isSeconds ? decimalType(14, 6) : BIGINT,
    nullable: true,
    lower: ([time], { type }) =>
      asType(
        isSeconds ? decimalSeconds(microsOf(time), 11) : sql`${microsOf(time)} // ${bigint(UNITS[unit].size)}`,
        type,
      ),
  });
}

function timeFrom(unit: Unit): ScalarFunction {
  return scalar({
    name: `time_from_${unit}`,
    usage: UNITS[unit].word,
    summary: `Gives the time of day so many ${UNITS[unit].word} after midnight, and fails outside the day.`,
    examples: [{ sql: `time_from_${unit}(${sample(unit, 3720)})`, result: '01:02:00' }],
    parameters: ['any'],
    coerce: onlyArgument(unit === 'seconds' ? EXACTLY.number : EXACTLY.integer),
    returns: TIME,
    nullable: true,
    lower: ([count], { args }) => {
      const time = bind(
        countOf(count, args[0].type, UNITS[unit].size),
        (micros) =>
          sql`CASE WHEN ${count} >= 0 AND ${micros} < ${bigint(MICROS_PER_DAY)} THEN ${fromMicros(micros, TIME)} END`,
      );
      return nullFails(time, [count], (show) =>
        errors.datetimeFieldRange('time', `${show(count)} ${UNITS[unit].word}`),
      );
    },
  });
}

export const epochFunctions = [
  unixDate,
  dateFromUnixDate,
  ...(Object.keys(UNITS) as Unit[]).flatMap((unit) => [
    unixCount(unit),
    timestampFrom(unit),
    timeCount(unit),
    timeFrom(unit),
  ]),
  ...refused('timestamps hold microseconds, not nanoseconds', 'timestamp_nanos', 'unix_nanos'),
];
