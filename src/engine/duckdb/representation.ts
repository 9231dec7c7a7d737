/** How each of Spark's types and values is written in DuckDB. */
import { type DataType, VOID } from '../../types/data-type.js';
import { decimalText, isCalendarInterval, isList, type Value } from '../../types/value.js';
import { atom, fieldName, integer, join, type Sql, sql, structOf, text } from './sql.js';

/**
 * A timestamp is a TIMESTAMPTZ, and the engine's own zone is always UTC: lowering applies the session's zone itself.
 * Year-month and day-time intervals are counts of months and microseconds, as in Spark and its Parquet files.
 */
export function engineType(type: DataType): Sql {
  switch (type.kind) {
    case 'boolean':
      return sql`BOOLEAN`;
    case 'tinyint':
      return sql`TINYINT`;
    case 'smallint':
      return sql`SMALLINT`;
    case 'void':
    case 'int':
    case 'year_month_interval':
      return sql`INTEGER`;
    case 'bigint':
    case 'day_time_interval':
      return sql`BIGINT`;
    case 'float':
      return sql`FLOAT`;
    case 'double':
      return sql`DOUBLE`;
    case 'decimal':
      return sql`DECIMAL(${integer(type.precision)},${integer(type.scale)})`;
    case 'string':
      return sql`VARCHAR`;
    case 'binary':
    case 'variant':
      return sql`BLOB`;
    case 'date':
      return sql`DATE`;
    case 'time':
      return sql`TIME`;
    case 'timestamp':
      return sql`TIMESTAMPTZ`;
    case 'timestamp_ntz':
      return sql`TIMESTAMP`;
    case 'calendar_interval':
      return sql`INTERVAL`;
    case 'array':
      return sql`${engineType(type.element)}[]`;
    case 'map':
      return sql`MAP(${engineType(type.key)}, ${engineType(type.value)})`;
    case 'struct': {
      const types = type.fields.length > 0 ? type.fields.map((field) => field.type) : [VOID];
      return sql`STRUCT(${join(types.map((each, i) => sql`${fieldName(i)} ${engineType(each)}`))})`;
    }
  }
}

/** DuckDB's own cast, to pin down a result's type. It has none of Spark's rules: those are in `lowerCast`. */
export function asType(value: Sql, type: DataType): Sql {
  return sql`CAST(${value} AS ${engineType(type)})`;
}

/** A constant of exactly the type's representation. */
export function constant(type: DataType, value: Value): Sql {
  if (typeof value === 'string') return text(value);
  if (typeof value === 'boolean') return atom(value ? sql`TRUE` : sql`FALSE`);
  if (isList(value)) return asType(nestedConstant(type, value), type);
  return atom(value === null ? asType(sql`NULL`, type) : scalarConstant(type, value));
}

function nestedConstant(type: DataType, items: readonly Value[]): Sql {
  const list = (element: DataType, values: readonly Value[]): Sql =>
    sql`[${join(values.map((value) => constant(element, value)))}]`;
  if (type.kind === 'array') return list(type.element, items);
  if (type.kind === 'struct') return structOf(type.fields.map((field, i) => constant(field.type, items[i] ?? null)));
  if (type.kind !== 'map') throw new Error(`A list is not a value of type ${type.kind}.`);
  const side = (index: number): Value[] => items.map((pair) => (isList(pair) ? (pair[index] ?? null) : null));
  return sql`map(${list(type.key, side(0))}, ${list(type.value, side(1))})`;
}

function scalarConstant(type: DataType, value: Value): Sql {
  if (value instanceof Uint8Array) return sql`from_hex(${text(Buffer.from(value).toString('hex'))})`;
  if (isCalendarInterval(value)) {
    const { months, days, micros } = value;
    return sql`(to_months(${integer(months)}) + to_days(${integer(days)}) + to_microseconds(${integer(micros)}))`;
  }
  if (typeof value !== 'number' && typeof value !== 'bigint') throw new Error(`Not a value of type ${type.kind}.`);
  switch (type.kind) {
    case 'float':
    case 'double':
      return asType(text(Object.is(value, -0) ? '-0.0' : String(value)), type);
    case 'decimal':
      return asType(text(decimalText(BigInt(value), type.scale)), type);
    case 'date':
      return sql`make_date(${integer(value)}::INTEGER)`;
    case 'time':
      return sql`make_timestamp(${integer(value)}::BIGINT)::TIME`;
    case 'timestamp':
      return sql`make_timestamptz(${integer(value)}::BIGINT)`;
    case 'timestamp_ntz':
      return sql`make_timestamp(${integer(value)}::BIGINT)`;
    default:
      return type.kind === 'int' && value >= 0 ? integer(value) : asType(integer(value), type);
  }
}
