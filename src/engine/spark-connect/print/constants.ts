/** How types and values are written in Spark SQL. */
import { errors } from '../../../errors/index.js';
import { scalarPrinter } from '../../../sources/records/scalar-text.js';
import { type DataType, type Field, TIME } from '../../../types/data-type.js';
import { UTC } from '../../../types/datetime/zone.js';
import { typeName } from '../../../types/type-name.js';
import { decimalText, isCalendarInterval, isList, type Value } from '../../../types/value.js';
import { bytes, call, identifier, integer, join, NULL, spark, type SparkSql, text, word } from '../spark-sql.js';

/** Everything in it may be NULL, and no string has a bound, so that any value of the type can be cast to it. */
export function typeOf(type: DataType): SparkSql {
  switch (type.kind) {
    case 'string':
      return spark`STRING`;
    case 'decimal':
      return spark`DECIMAL(${integer(type.precision)},${integer(type.scale)})`;
    case 'time':
      return spark`TIME(${integer(type.precision)})`;
    case 'array':
      return spark`ARRAY<${typeOf(type.element)}>`;
    case 'map':
      return spark`MAP<${typeOf(type.key)}, ${typeOf(type.value)}>`;
    case 'struct':
      return spark`STRUCT<${schemaOf(type.fields)} >`;
    default:
      return join(typeName(type).toUpperCase().split(' ').map(word), spark` `);
  }
}

export function schemaOf(fields: readonly Field[]): SparkSql {
  return join(fields.map(({ name, type }) => spark`${identifier(name)} ${typeOf(type)}`));
}

/** Spark's own cast, under whichever mode the session has. It pins down a type; a user's casts are in `printCast`. */
export function asType(value: SparkSql, type: DataType): SparkSql {
  return spark`CAST(${value} AS ${typeOf(type)})`;
}

export function long(value: number | bigint): SparkSql {
  return value < 0 ? spark`(${integer(value)}L)` : spark`${integer(value)}L`;
}

/** An expression that Spark folds to a value of exactly the type. A number or an interval calls nothing, as a window's frame demands. */
export function constant(type: DataType, value: Value): SparkSql {
  if (value === null) return type.kind === 'void' ? NULL : asType(NULL, type);
  if (typeof value === 'string') return text(value);
  if (typeof value === 'boolean') return value ? spark`TRUE` : spark`FALSE`;
  if (isList(value)) return asType(nestedConstant(type, value), type);
  if (type.kind === 'variant') throw errors.notOnCluster('A VARIANT constant');
  if (value instanceof Uint8Array) return bytes(value);
  if (isCalendarInterval(value))
    return asType(text(`${value.months} months ${value.days} days ${value.micros} microseconds`), type);
  return numberConstant(type, value);
}

function nestedConstant(type: DataType, items: readonly Value[]): SparkSql {
  if (type.kind === 'array') return call('array', ...items.map((item) => constant(type.element, item)));
  if (type.kind === 'struct')
    return call('struct', ...type.fields.map((each, i) => constant(each.type, items[i] ?? null)));
  if (type.kind !== 'map') throw new Error(`A list is not a value of type ${type.kind}.`);
  const pairs = items as readonly (readonly [Value, Value])[];
  return call('map', ...pairs.flatMap(([key, value]) => [constant(type.key, key), constant(type.value, value)]));
}

function numberConstant(type: DataType, value: number | bigint): SparkSql {
  switch (type.kind) {
    case 'int':
      return value < 0 ? spark`(${integer(value)})` : integer(value);
    case 'bigint':
      return long(value);
    case 'float':
    case 'double':
      return asType(text(Object.is(value, -0) ? '-0.0' : String(value)), type);
    case 'decimal':
      return asType(text(decimalText(BigInt(value), type.scale)), type);
    case 'date':
      return call('date_from_unix_date', integer(value));
    case 'timestamp':
      return call('timestamp_micros', long(value));
    case 'timestamp_ntz':
      return wallClockOfMicros(long(value));
    case 'time':
      return asType(text(scalarPrinter(TIME, UTC)(value)), type);
    case 'year_month_interval':
      return asType(spark`INTERVAL ${text(String(value))} MONTH`, type);
    case 'day_time_interval':
      return asType(spark`INTERVAL ${text(decimalText(BigInt(value), 6))} SECOND`, type);
    default:
      return asType(integer(value), type);
  }
}

export const EPOCH = spark`TIMESTAMP_NTZ '1970-01-01 00:00:00'`;

/** No zone has a part in it. */
export function wallClockOfMicros(micros: SparkSql): SparkSql {
  return spark`timestampadd(MICROSECOND, ${micros}, ${EPOCH})`;
}
