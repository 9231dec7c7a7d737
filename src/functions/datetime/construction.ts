/** Functions that make a date, time or timestamp from its fields. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { raise } from '../../engine/duckdb/raise.js';
import { join, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import {
  type DataType,
  DATE,
  decimalType,
  INT,
  STRING,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../../types/data-type.js';
import { daysFromCivil, isValidDate, MAX_YEAR, UNIT_MICROS } from '../../types/datetime/calendar.js';
import { checkedDate } from '../../types/datetime/shift.js';
import { type Lowering, type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { rest } from '../signature.js';
import { convertArguments, EXACTLY, requireExactly } from './arguments.js';
import { type Failure, nullFails, outcomeOfFailure } from './failure.js';
import { defaultTimestampType } from './literals.js';
import { bigint, fromMicros, instantAt, microsOf, sessionZone, zoneArgument } from './wall-clock.js';

const SECONDS = decimalType(16, 6);

const anyDate = hostFunction({
  parameters: [INT, INT, INT],
  returns: DATE,
  run: (year: number, month: number, day: number) =>
    Math.abs(year) <= MAX_YEAR && isValidDate(year, month, day) ? checkedDate(daysFromCivil(year, month, day)) : null,
});

/** NULL where there is no such date. DuckDB's `make_date` would fail, so it sees only what is known to be valid. */
function dateFromFields(year: Sql, month: Sql, day: Sql): Sql {
  const ordinary = sql`${year} BETWEEN 1 AND 9999 AND ${month} BETWEEN 1 AND 12`;
  const exists = sql`${day} BETWEEN 1 AND day(last_day(make_date(${year}, ${month}, 1)))`;
  const date = sql`CASE WHEN ${exists} THEN make_date(${year}, ${month}, ${day}) END`;
  return sql`CASE WHEN ${ordinary} THEN ${date} ELSE ${anyDate(year, month, day)} END`;
}

/** Microseconds since midnight, or NULL where a field is out of range. */
function clockFromFields(hour: Sql, minute: Sql, second: Sql, mostSeconds: Sql): Sql {
  const valid = sql`${hour} BETWEEN 0 AND 23 AND ${minute} BETWEEN 0 AND 59 AND ${second} BETWEEN 0 AND ${mostSeconds}`;
  const whole = sql`(${hour} * 60 + ${minute}) * ${bigint(UNIT_MICROS.minute)}`;
  return sql`CASE WHEN ${valid} THEN ${whole} + CAST(${second} * 1000000 AS BIGINT) END`;
}

function noSuch(what: string, fields: readonly Sql[]): Failure {
  return (show) => errors.datetimeFieldRange(what, show(sql`concat_ws(', ', ${join(fields)})`));
}

const makeDate = scalar({
  name: 'make_date',
  usage: 'year, month, day',
  summary: 'Makes a date. Where there is no such date it gives NULL, or fails in ANSI mode.',
  examples: [{ sql: 'make_date(2032, 2, 29)', result: '2032-02-29' }],
  parameters: [INT, INT, INT],
  returns: DATE,
  nullable: (args, { settings }) => !settings.ansi || args.some((arg) => arg.nullable),
  lower: (fields, { settings }) =>
    nullFails(dateFromFields(...fields), fields, settings.ansi && noSuch('date', fields)),
});

const makeTime = scalar({
  name: 'make_time',
  usage: 'hour, minute, second',
  summary: 'Makes a time of day, and fails where there is no such time.',
  examples: [{ sql: 'make_time(17, 5, 42.9)', result: '17:05:42.9' }],
  parameters: [INT, INT, SECONDS],
  returns: TIME,
  nullable: true,
  lower: (fields) =>
    nullFails(fromMicros(clockFromFields(...fields, sql`59.999999`), TIME), fields, noSuch('time', fields)),
});

const FIELD_COUNT = 6;
type TimestampFields = readonly [Sql, Sql, Sql, Sql, Sql, Sql];

function wallClockFromFields(fields: TimestampFields, fails: boolean): Sql {
  const [year, month, day, hour, minute, second] = fields;
  const micros = sql`${microsOf(dateFromFields(year, month, day))} + ${clockFromFields(hour, minute, second, sql`60`)}`;
  const local = fromMicros(micros, TIMESTAMP_NTZ);
  if (!fails) return local;
  const pastLeapSecond = sql`${second} > 60 AND ${second} < 61`;
  const leap = sql`CASE WHEN ${pastLeapSecond} THEN ${raise(errors.fractionOfLeapSecond())} ELSE ${local} END`;
  return nullFails(leap, fields, noSuch('timestamp', fields));
}

function lowerTimestamp(values: readonly Sql[], call: Lowering<readonly [readonly Expression[]]>, quiet: boolean): Sql {
  const { args, type, settings } = call;
  const hasFields = values.length >= FIELD_COUNT;
  const local = hasFields
    ? wallClockFromFields(values.slice(0, FIELD_COUNT) as unknown as TimestampFields, settings.ansi && !quiet)
    : sql`(${known(values[0])} + ${values[1] ?? sql`TIME '00:00:00'`})`;
  if (type.kind === 'timestamp_ntz') return local;
  const position = hasFields ? FIELD_COUNT : 2;
  const [zone, zoneName] = [args[0][position], values[position]];
  return instantAt(local, zone && zoneName ? zoneArgument(zone, zoneName) : sessionZone(settings));
}

interface TimestampMaker {
  readonly suffix: '' | '_ltz' | '_ntz';
  /** Undefined for the session's default. */
  readonly type?: DataType;
  readonly counts: readonly number[];
  readonly usage: string;
  readonly makes: string;
}

const MAKERS: readonly TimestampMaker[] = [
  {
    suffix: '',
    counts: [1, 2, 3, 6, 7],
    usage: 'year, month, day, hour, minute, second[, zone] | date[, time[, zone]]',
    makes: "the timestamp at which a zone's clocks, by default the session's, show the fields",
  },
  {
    suffix: '_ltz',
    type: TIMESTAMP,
    counts: [2, 3, 6, 7],
    usage: 'year, month, day, hour, minute, second[, zone] | date, time[, zone]',
    makes: "the instant at which a zone's clocks, by default the session's, show the fields",
  },
  {
    suffix: '_ntz',
    type: TIMESTAMP_NTZ,
    counts: [2, 6],
    usage: 'year, month, day, hour, minute, second | date, time',
    makes: 'a TIMESTAMP_NTZ from the fields',
  },
];

function coerceTimestamp(args: readonly Expression[], counts: readonly number[], resolution: Resolution): Expression[] {
  if (!counts.includes(args.length)) throw errors.wrongArgumentCount(resolution.name, counts.join(' or '), args.length);
  if (args.length >= FIELD_COUNT) return convertArguments(args, [INT, INT, INT, INT, INT, SECONDS, STRING], resolution);
  const types = [EXACTLY.date, EXACTLY.time, EXACTLY.string];
  return args.map((argument, i) => requireExactly(known(types[i]), argument, i + 1, resolution));
}

/** Spark names some of these calls after what it rewrites them to. */
function timestampLabel(labels: readonly string[], suffix: string, name: string): string {
  const list = labels.join(', ');
  if (labels.length >= FIELD_COUNT)
    return `${name}(${name === 'try_make_timestamp' ? labels.slice(0, FIELD_COUNT).join(', ') : list})`;
  if (suffix === '_ltz') return `make_timestamp(${list})`;
  return name === 'try_make_timestamp_ntz' ? `${name}(make_timestamp_ntz(${list}))` : `${name}(${list})`;
}

function timestampMaker({ suffix, type, counts, usage, makes }: TimestampMaker, quiet: boolean): ScalarFunction {
  const name = `${quiet ? 'try_' : ''}make_timestamp${suffix}`;
  return scalar({
    name,
    usage,
    summary: `Makes ${makes}. A field out of range ${outcomeOfFailure(quiet)}.`,
    examples: [
      quiet
        ? { sql: `${name}(2031, 2, 29, 0, 0, 0)`, result: null }
        : { sql: `${name}(2031, 8, 14, 17, 5, 42.9)`, result: '2031-08-14 17:05:42.9' },
    ],
    parameters: [rest('any')],
    coerce: ([args], resolution) => coerceTimestamp(args, counts, resolution),
    label: ([labels]) => timestampLabel(labels, suffix, name),
    returns: ([args], { settings }) =>
      type ?? (args.length >= FIELD_COUNT ? defaultTimestampType(settings) : TIMESTAMP),
    nullable: ([args], { settings }) =>
      (args.length >= FIELD_COUNT && (quiet || !settings.ansi)) || args.some((arg) => arg.nullable),
    lower: ([values], call) => lowerTimestamp(values, call, quiet),
  });
}

export const constructionFunctions = [
  makeDate,
  makeTime,
  ...MAKERS.flatMap((maker) => [timestampMaker(maker, false), timestampMaker(maker, true)]),
];
