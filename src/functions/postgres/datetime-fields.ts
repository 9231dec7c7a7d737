/** PostgreSQL's `extract`, `date_part` and `date_trunc`. DuckDB follows PostgreSQL in these, given a wall clock. */
import { asType } from '../../engine/duckdb/representation.js';
import { integer, type Sql, sql, text as quoted } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { type Expression, literalValue } from '../../plan/typed/expression.js';
import {
  type DataType,
  type DecimalType,
  decimalType,
  DOUBLE,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { fromUnscaled } from '../casts/numbers.js';
import {
  changeWallClock,
  instantAt,
  localValue,
  microsOf,
  sessionZone,
  wallClockAt,
  zoneArgument,
} from '../datetime/wall-clock.js';
import { derived, type Resolution, scalar } from '../definition.js';
import { one, optional } from '../signature.js';
import { callPostgres, inSpark, isUntyped, named, noSuchOperation, withOneInterval } from './meaning.js';

const CLOCK_UNITS = ['hour', 'minute', 'second', 'millisecond', 'microsecond'];
const SPAN_UNITS = ['millennium', 'century', 'decade', 'year', 'quarter', 'month', 'day'];
const CALENDAR_UNITS = [...SPAN_UNITS, 'week', 'dow', 'isodow', 'doy', 'isoyear'];
const FIELDS: Partial<Record<DataType['kind'], readonly string[]>> = {
  date: ['epoch', ...CALENDAR_UNITS],
  time: ['epoch', ...CLOCK_UNITS],
  calendar_interval: ['epoch', ...SPAN_UNITS, ...CLOCK_UNITS],
  timestamp_ntz: ['epoch', ...CALENDAR_UNITS, ...CLOCK_UNITS],
  timestamp: ['epoch', ...CALENDAR_UNITS, ...CLOCK_UNITS, 'timezone', 'timezone_hour', 'timezone_minute'],
};
const SPELLINGS = new Map(
  Object.entries({
    millennia: 'millennium',
    centuries: 'century',
    y: 'year',
    yr: 'year',
    qtr: 'quarter',
    mon: 'month',
    w: 'week',
    d: 'day',
    h: 'hour',
    hr: 'hour',
    m: 'minute',
    min: 'minute',
    s: 'second',
    sec: 'second',
    ms: 'millisecond',
    msec: 'millisecond',
    us: 'microsecond',
    usec: 'microsecond',
  }),
);

/** The unit's own name, however it is spelt. */
export function unitOfField(argument: Expression): string {
  const written = String(literalValue(argument) as string).toLowerCase();
  const singular = written.replace(/s$/, '');
  return SPELLINGS.get(written) ?? SPELLINGS.get(singular) ?? singular;
}

function unitOf(argument: Expression, allowed: readonly string[], type: DataType): string {
  const unit = unitOfField(argument);
  if (!allowed.includes(unit)) throw errors.unknownUnit(String(literalValue(argument) as string).toLowerCase(), type);
  return unit;
}

/** How many of a field's digits, counted in microseconds, are after the point. */
const PLACES: Readonly<Record<string, number>> = { epoch: 6, second: 6, millisecond: 3 };

function fieldType(unit: string, from: DataType): DecimalType {
  return decimalType(unit === 'epoch' ? 24 : 12, from.kind === 'date' ? 0 : (PLACES[unit] ?? 0));
}

/** In an interval's epoch a year has 365.25 days, where DuckDB counts 360. */
const EXTRA_MICROS_PER_YEAR = sql`453600000000`;

function unscaledField(unit: string, value: Sql, type: DataType, settings: QuerySettings): Sql {
  if (unit === 'epoch') {
    if (type.kind === 'date') return sql`${microsOf(value)} // 1000000`;
    return type.kind === 'calendar_interval'
      ? sql`${microsOf(value)} + year(${value}) * ${EXTRA_MICROS_PER_YEAR}`
      : microsOf(value);
  }
  const local = localValue(value, type, settings);
  if (!unit.startsWith('timezone')) return sql`date_part(${quoted(unit in PLACES ? 'microsecond' : unit)}, ${local})`;
  const seconds = sql`(${microsOf(local)} - ${microsOf(value)}) // 1000000`;
  return unit === 'timezone'
    ? seconds
    : unit === 'timezone_hour'
      ? sql`${seconds} // 3600`
      : sql`${seconds} // 60 % 60`;
}

const UNIT = one(STRING, { constant: 'required' });

const extract = scalar({
  ...named('extract'),
  parameters: [UNIT, 'any'],
  coerce: ([unit, value], resolution) => [unit, withOneInterval(value, resolution)],
  returns: ([unit, value], resolution) => {
    const allowed = FIELDS[value.type.kind];
    if (!allowed) throw noSuchOperation([value], resolution);
    return fieldType(unitOf(unit, allowed, value.type), value.type);
  },
  lower: ([, value], { args: [unit, { type: from }], type, settings }) =>
    fromUnscaled(
      sql`(${unscaledField(unitOf(unit, FIELDS[from.kind] ?? [], from), value, from, settings)})`,
      type as DecimalType,
    ),
});

const datePart = derived({
  ...named('date_part'),
  parameters: [UNIT, 'any'],
  expand: ([unit, value], resolution) => {
    const spark = inSpark(resolution);
    return spark.cast(
      callPostgres(resolution, 'extract', unit, value.type.kind === 'date' ? spark.cast(value, TIMESTAMP_NTZ) : value),
      DOUBLE,
    );
  },
});

/** A date or a quoted literal becomes a timestamp with a zone, the type that PostgreSQL prefers. */
export function asTimestamp(value: Expression, resolution: Resolution): Expression {
  return value.type.kind === 'date' || isUntyped(value)
    ? resolution.cast(value, TIMESTAMP)
    : withOneInterval(value, resolution);
}

const TRUNCATED = [...SPAN_UNITS, 'week', ...CLOCK_UNITS];
const YEARS: Readonly<Record<string, number>> = { century: 100, millennium: 1000 };

/** A century starts in its year 1, where DuckDB's starts in its year 0. */
function truncate(unit: string, value: Sql, type: DataType): Sql {
  const years = type.kind === 'calendar_interval' ? undefined : YEARS[unit];
  if (years === undefined) return sql`date_trunc(${quoted(unit)}, ${value})`;
  return asType(sql`make_date((year(${value}) - 1) // ${integer(years)} * ${integer(years)} + 1, 1, 1)`, TIMESTAMP_NTZ);
}

const dateTrunc = scalar({
  ...named('date_trunc'),
  parameters: [UNIT, 'any', optional(STRING, { constant: 'preferred' })],
  coerce: ([unit, value, zone], resolution) =>
    zone ? [unit, resolution.cast(value, TIMESTAMP), zone] : [unit, asTimestamp(value, resolution)],
  returns: ([unit, value], resolution) => {
    if (!/^(timestamp|calendar)/.test(value.type.kind)) throw noSuchOperation([unit, value], resolution);
    unitOf(unit, TRUNCATED, value.type);
    return value.type;
  },
  lower: ([, value, zoneName], { args, type, settings }) => {
    const unit = unitOf(args[0], TRUNCATED, type);
    if (type.kind !== 'timestamp') return truncate(unit, value, type);
    const zone = args[2] && zoneName ? zoneArgument(args[2], zoneName) : sessionZone(settings);
    if (CLOCK_UNITS.includes(unit)) return changeWallClock(value, zone, (local) => truncate(unit, local, type));
    return instantAt(truncate(unit, wallClockAt(value, zone), type), zone);
  },
});

export const datetimeFieldMeanings = [extract, datePart, dateTrunc];
