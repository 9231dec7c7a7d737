/** `extract` and `date_part`: a field, chosen by name, of a date, time, timestamp or interval. */
import { asType } from '../../engine/duckdb/representation.js';
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { implicitCastType } from '../../types/coercion.js';
import { type DataType, DATE, decimalType, DOUBLE, INT, TINYINT } from '../../types/data-type.js';
import { MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_MINUTE } from '../../types/datetime/calendar.js';
import { unitsOf } from '../../types/datetime/interval-format.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { type Resolution, scalar } from '../definition.js';
import { one } from '../signature.js';
import { isInterval, meaningOf } from './arguments.js';
import { CLOCK_FIELDS, clockFieldIsNullable, DATE_FIELDS } from './fields.js';
import { decimalSeconds } from './number-casts.js';
import { bigint, localValue } from './wall-clock.js';

const FIELDS = {
  year: ['YEAR', 'Y', 'YEARS', 'YR', 'YRS'],
  yearofweek: ['YEAROFWEEK'],
  quarter: ['QUARTER', 'QTR'],
  month: ['MONTH', 'MON', 'MONS', 'MONTHS'],
  weekofyear: ['WEEK', 'W', 'WEEKS'],
  day: ['DAY', 'D', 'DAYS'],
  dayofweek: ['DAYOFWEEK', 'DOW'],
  dayofweek_iso: ['DAYOFWEEK_ISO', 'DOW_ISO'],
  dayofyear: ['DOY'],
  hour: ['HOUR', 'H', 'HOURS', 'HR', 'HRS'],
  minute: ['MINUTE', 'M', 'MIN', 'MINS', 'MINUTES'],
  second: ['SECOND', 'S', 'SEC', 'SECONDS', 'SECS'],
} as const;

type FieldName = keyof typeof FIELDS;

function isClockField(field: FieldName): field is keyof typeof CLOCK_FIELDS {
  return field in CLOCK_FIELDS;
}

/** The fields of a type that does not have them all. */
function fieldsOfType(type: DataType): readonly string[] | undefined {
  if (type.kind === 'year_month_interval') return [type.start, type.end];
  if (type.kind === 'day_time_interval') return unitsOf(type);
  if (type.kind === 'calendar_interval') return ['year', 'month', 'day', ...Object.keys(CLOCK_FIELDS)];
  return type.kind === 'time' ? Object.keys(CLOCK_FIELDS) : undefined;
}

function fieldOf(name: Expression, { type }: Expression): FieldName {
  const written = literalValue(name) as string;
  const field = meaningOf(written, FIELDS);
  if (!field || fieldsOfType(type)?.includes(field) === false) throw errors.unknownExtractField(written, type);
  return field;
}

function coerce([name, source]: readonly [Expression, Expression], resolution: Resolution): Expression[] {
  const written = literalValue(name);
  if (written === null) return [name, source];
  if (typeof written !== 'string') throw errors.fieldNotConstant(resolution.name);
  const field = fieldOf(name, source);
  if (fieldsOfType(source.type)) return [name, source];
  const type = implicitCastType(source.type, isClockField(field) ? 'any-timestamp' : DATE, resolution.settings);
  if (!type) throw errors.wrongArgumentType(resolution.name, 2, 'a date, time, timestamp or interval', source.type);
  return [name, resolution.cast(source, type)];
}

function resultType(field: FieldName, source: DataType): DataType {
  if (field === 'second')
    return source.kind === 'time' ? decimalType(2 + source.precision, source.precision) : decimalType(8, 6);
  return isInterval(source) && field !== 'year' && field !== 'day' ? TINYINT : INT;
}

function intervalField(field: FieldName, interval: Sql, { kind }: DataType): Sql {
  const isCalendar = kind === 'calendar_interval';
  if (field === 'year') return isCalendar ? sql`year(${interval})` : sql`${interval} // 12`;
  if (field === 'month') return isCalendar ? sql`month(${interval})` : sql`${interval} % 12`;
  const micros = isCalendar
    ? sql`(hour(${interval}) * ${bigint(MICROS_PER_HOUR)} + minute(${interval}) * ${bigint(MICROS_PER_MINUTE)} + microsecond(${interval}))`
    : interval;
  if (field === 'hour') return sql`${micros} // ${bigint(MICROS_PER_HOUR)} % 24`;
  if (field === 'minute') return sql`${micros} // ${bigint(MICROS_PER_MINUTE)} % 60`;
  if (field === 'second') return decimalSeconds(sql`${micros} % ${bigint(MICROS_PER_MINUTE)}`, 11);
  return sql`${isCalendar ? sql`day(${interval})` : sql`0`} + ${micros} // ${bigint(MICROS_PER_DAY)}`;
}

function lowerField(field: FieldName, value: Sql, type: DataType, settings: QuerySettings): Sql {
  if (isInterval(type)) return intervalField(field, value, type);
  if (!isClockField(field)) return DATE_FIELDS[field](value);
  const clock = localValue(value, type, settings);
  return field === 'second' ? decimalSeconds(sql`microsecond(${clock})`, 11) : CLOCK_FIELDS[field](clock);
}

export const extract = scalar({
  name: 'extract',
  aliases: ['date_part', 'datepart'],
  usage: 'field, source',
  summary:
    'Gives one field of a date, time, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW (Sunday is 1), ' +
    'DOW_ISO (Monday is 1), DOY, HOUR, MINUTE, or SECOND with its fraction. Also written `extract(field FROM source)`.',
  examples: [
    { sql: "extract(QUARTER FROM DATE '2031-08-14')", result: '3' },
    { sql: "date_part('second', TIME '17:05:42.9')", result: '42.900000' },
    { sql: "extract(HOUR FROM INTERVAL '2 05:30' DAY TO MINUTE)", result: '5' },
  ],
  parameters: [one('any', { constant: 'preferred' }), 'any'],
  coerce,
  label: ([field, source], { name }) => `${name}(${field}${name === 'date_part' ? ',' : ' FROM'} ${source})`,
  expand: ([name]) => (literalValue(name) === null ? literal(DOUBLE, null) : undefined),
  returns: ([name, source]) => resultType(fieldOf(name, source), source.type),
  nullable: ([, source]) => clockFieldIsNullable(source),
  lower: ([, value], { args: [name, source], type, settings }) =>
    asType(lowerField(fieldOf(name, source), value, source.type, settings), type),
});
