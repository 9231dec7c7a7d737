/** Functions that read a date, time or timestamp from text: by a pattern, or as a cast does. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { constant } from '../../engine/duckdb/representation.js';
import { type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { isDatetime } from '../../types/cast-rules.js';
import {
  BIGINT,
  BOOLEAN,
  type DataType,
  DATE,
  isNumeric,
  STRING,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../../types/data-type.js';
import { MICROS_PER_SECOND } from '../../types/datetime/calendar.js';
import { instantOf, wallClockOf } from '../../types/datetime/parse.js';
import { patternParser } from '../../types/datetime/pattern-parse.js';
import { zoneOf } from '../../types/datetime/zone.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { derived, type DerivedFunction, type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { one, optional } from '../signature.js';
import { EXACTLY, type ExactTypes, labelAs, requireExactly } from './arguments.js';
import { attempt, nullFails, outcomeOfFailure } from './failure.js';
import { DEFAULT_PATTERN, DEFAULT_PATTERN_TEXT } from './formatting.js';
import { defaultTimestampType } from './literals.js';
import { nativeParser } from './native-patterns.js';
import { lowerFromText } from './text-casts.js';
import { bigint, fromMicros, instantAt, microsOf, sessionZone, startOfDay } from './wall-clock.js';

const OPTIONAL_PATTERN = optional(STRING, { constant: 'preferred' });

function readByPattern(written: string, pattern: string, zone: string, isInstant: boolean): bigint | null {
  const read = patternParser(pattern)(written);
  if (!read) return null;
  const micros = isInstant ? instantOf(read, zoneOf(zone)) : wallClockOf(read);
  if (micros === undefined) throw errors.datetimeOverflow('a timestamp');
  return micros;
}

const parseMicros = hostFunction({
  parameters: [STRING, STRING, STRING, BOOLEAN],
  returns: BIGINT,
  run: readByPattern,
});

/** A constant that reads well becomes a literal, which can prune files. */
function foldByPattern(
  args: readonly Expression[],
  type: DataType,
  { timeZone }: QuerySettings,
): Expression | undefined {
  const [written, pattern] = args.map(literalValue);
  if (typeof written !== 'string' || typeof pattern !== 'string') return undefined;
  const micros = attempt(() => readByPattern(written, pattern, timeZone, type.kind === 'timestamp'));
  return typeof micros === 'bigint' ? literal(type, micros) : undefined;
}

function parseText(written: Sql, pattern: Expression, patternText: Sql, type: DataType, settings: QuerySettings): Sql {
  const [zone, isInstant] = [sessionZone(settings), type.kind === 'timestamp'];
  const general = fromMicros(parseMicros(written, patternText, zone.name, constant(BOOLEAN, isInstant)), type);
  const constantPattern = literalValue(pattern);
  if (typeof constantPattern !== 'string') return general;
  // A bad constant pattern is an error even where there are no rows.
  patternParser(constantPattern);
  const native = nativeParser(constantPattern);
  if (!native) return general;
  const local = sql`try_strptime(${written}, ${text(native.format)})`;
  const matches = sql`regexp_full_match(${written}, ${text(native.shape)})`;
  return sql`CASE WHEN ${matches} THEN ${isInstant ? instantAt(local, zone) : local} ELSE ${general} END`;
}

/** Only text needs the pattern. As in Spark, either kind of timestamp keeps its count of microseconds. */
function lowerWithPattern(
  [value, patternText]: readonly [Sql, Sql],
  [{ type: from }, pattern]: readonly [Expression, Expression],
  type: DataType,
  settings: QuerySettings,
): Sql {
  if (from.kind === 'date') return fromMicros(microsOf(startOfDay(value, sessionZone(settings))), type);
  if (from.kind !== 'string') return fromMicros(microsOf(value), type);
  return nullFails(
    parseText(value, pattern, patternText, type, settings),
    [value, patternText],
    settings.ansi && ((show) => errors.cannotParseTimestamp(show(value), show(patternText))),
  );
}

function isNullable(args: readonly Expression[], { settings }: Resolution): boolean {
  return !settings.ansi || args.some((arg) => arg.nullable);
}

function patternStep(type: DataType): ScalarFunction {
  return scalar({
    name: `${type.kind} by pattern`,
    internal: true,
    usage: 'value, pattern',
    summary: 'Reads a timestamp by a datetime pattern.',
    examples: [],
    parameters: [one([STRING, DATE, 'any-timestamp']), STRING],
    expand: (args, { settings }) => foldByPattern(args, type, settings),
    returns: type,
    nullable: isNullable,
    lower: (values, { args, settings }) => lowerWithPattern(values, args, type, settings),
  });
}

interface Converter {
  readonly name: string;
  /** Undefined for the session's default kind of timestamp. */
  readonly type?: DataType;
  readonly makes: string;
}

function convert(
  value: Expression,
  pattern: Expression | undefined,
  type: DataType,
  resolution: Resolution,
): Expression {
  const readsDigits = isNumeric(value.type) && type.kind !== 'timestamp';
  if (!pattern) return resolution.cast(readsDigits ? resolution.cast(value, STRING) : value, type);
  const kind = type.kind === 'date' ? 'timestamp' : type.kind;
  return resolution.cast(resolution.call(`${kind} by pattern`, value, pattern), type);
}

function converter({ name, type, makes }: Converter): DerivedFunction {
  const quiet = name.startsWith('try_');
  const takesSeconds = type === undefined || type === TIMESTAMP;
  return derived({
    name,
    usage: 'text[, pattern]',
    summary: `Reads ${makes} by a datetime pattern, or as a cast does. Bad text ${outcomeOfFailure(quiet)}.`,
    examples: [
      quiet
        ? { sql: `${name}('31/04/2031', 'dd/MM/yyyy')`, result: null }
        : { sql: `${name}('14 Aug 2031', 'd MMM yyyy')`, result: type === DATE ? '2031-08-14' : '2031-08-14 00:00:00' },
    ],
    parameters: [
      one([STRING, DATE, 'any-timestamp', ...(takesSeconds ? (['numeric'] as const) : [])]),
      OPTIONAL_PATTERN,
    ],
    expand: ([value, pattern], resolution) =>
      convert(
        value,
        pattern,
        type ?? defaultTimestampType(resolution.settings),
        quiet ? resolution.under({ ansi: false }) : resolution,
      ),
  });
}

const CONVERTERS: readonly Converter[] = [
  { name: 'to_date', type: DATE, makes: 'a date' },
  { name: 'try_to_date', type: DATE, makes: 'a date' },
  { name: 'to_timestamp', makes: 'a timestamp' },
  { name: 'try_to_timestamp', makes: 'a timestamp' },
  { name: 'to_timestamp_ltz', type: TIMESTAMP, makes: "an instant, in the session's zone unless the text names one," },
  { name: 'to_timestamp_ntz', type: TIMESTAMP_NTZ, makes: 'a TIMESTAMP_NTZ' },
];

const TEXT_OR_DATETIME: ExactTypes = {
  description: 'a string, date or timestamp',
  has: (type) => type.kind === 'string' || isDatetime(type),
  standard: STRING,
};

const toUnixTimestamp = scalar({
  name: 'to_unix_timestamp',
  usage: 'value[, pattern]',
  summary:
    'Counts the seconds from 1970-01-01 00:00:00 UTC to a date, a timestamp, or text read by a datetime pattern.',
  examples: [{ sql: "to_unix_timestamp('1970-01-02 +01', 'yyyy-MM-dd X')", result: '82800' }],
  parameters: ['any', DEFAULT_PATTERN],
  coerce: ([value, pattern], resolution) => [requireExactly(TEXT_OR_DATETIME, value, 1, resolution), pattern],
  returns: BIGINT,
  nullable: isNullable,
  lower: (values, { args, settings }) =>
    sql`(${microsOf(lowerWithPattern(values, args, TIMESTAMP, settings))} // ${bigint(MICROS_PER_SECOND)})`,
});

const unixTimestamp = derived({
  name: 'unix_timestamp',
  usage: '[value[, pattern]]',
  summary: 'Is `to_unix_timestamp`, of the current time if there is no argument.',
  examples: [{ sql: "unix_timestamp(TIMESTAMP '1970-01-01 01:00:00Z')", result: '3600' }],
  parameters: [optional('any'), OPTIONAL_PATTERN],
  label: ([value = 'current_timestamp()', pattern = DEFAULT_PATTERN_TEXT]) => `unix_timestamp(${value}, ${pattern})`,
  expand: ([value, pattern = literal(STRING, DEFAULT_PATTERN_TEXT)], resolution) =>
    resolution.call('to_unix_timestamp', value ?? literal(TIMESTAMP, resolution.session.now), pattern),
});

const parseTimeByPattern = hostFunction({
  parameters: [STRING, STRING],
  returns: TIME,
  run: (written: string, pattern: string) => {
    const read = patternParser(pattern)(written);
    return read ? BigInt(read.microsOfDay) : null;
  },
});

function timeConverter(quiet: boolean): ScalarFunction {
  const name = quiet ? 'try_to_time' : 'to_time';
  return scalar({
    name,
    usage: 'text[, pattern]',
    summary: `Reads a time of day by a datetime pattern, or as a cast does. Bad text ${quiet ? 'gives NULL' : 'fails'}.`,
    examples: [{ sql: `${name}('5.05 pm', 'h.mm a')`, result: '17:05:00' }],
    parameters: ['any', OPTIONAL_PATTERN],
    coerce: ([written, pattern], resolution) => [
      requireExactly(EXACTLY.string, written, 1, resolution),
      ...(pattern ? [pattern] : []),
    ],
    label: (labels) => (quiet ? `${name}(${labelAs('to_time')(labels)})` : labelAs(name)(labels)),
    returns: TIME,
    nullable: true,
    lower: ([written, pattern], { settings }) =>
      nullFails(
        pattern ? parseTimeByPattern(written, pattern) : lowerFromText(written, TIME, settings, true),
        pattern ? [written, pattern] : [written],
        !quiet && ((show) => errors.cannotParseTime(show(written))),
      ),
  });
}

export const parsingFunctions = [
  patternStep(TIMESTAMP),
  patternStep(TIMESTAMP_NTZ),
  ...CONVERTERS.map(converter),
  toUnixTimestamp,
  unixTimestamp,
  timeConverter(false),
  timeConverter(true),
];
