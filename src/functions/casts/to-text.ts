/** Casts to text, and the length rules of CHAR and VARCHAR columns. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { raise } from '../../engine/duckdb/raise.js';
import { asType, constant } from '../../engine/duckdb/representation.js';
import { integer, join, lambda, type Sql, sql, structField } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import type { CastMode } from '../../plan/typed/expression.js';
import {
  type ArrayType,
  BINARY,
  type DataType,
  type DecimalType,
  decimalType,
  DOUBLE,
  FLOAT,
  INT,
  MAX_DECIMAL_PRECISION,
  type MapType,
  STRING,
  type StringType,
  type StructType,
} from '../../types/data-type.js';
import { doubleText, floatText, scientificDecimalText } from '../../types/number-text.js';
import type { InnerCast } from './context.js';
import { hasAtMostDigits } from './numbers.js';

const writeDouble = hostFunction({ parameters: [DOUBLE], returns: STRING, run: doubleText });
const writeFloat = hostFunction({ parameters: [FLOAT], returns: STRING, run: floatText });
const writeScientific = hostFunction({
  parameters: [decimalType(MAX_DECIMAL_PRECISION, 0), INT],
  returns: STRING,
  run: scientificDecimalText,
});
const decodeLoosely = hostFunction({
  parameters: [BINARY],
  returns: STRING,
  run: (bytes: Uint8Array) => Buffer.from(bytes).toString(),
});

/** For numbers, booleans and bytes. */
export function castToText(value: Sql, from: DataType, mode: CastMode): Sql {
  switch (from.kind) {
    case 'float':
    case 'double': {
      // Java and DuckDB agree wherever Java writes no exponent.
      const plain = sql`abs(${value}) >= ${constant(from, 1e-3)} AND abs(${value}) < ${constant(from, 1e7)} OR ${value} = 0`;
      const written = asType(value, STRING);
      if (from.kind === 'double') return sql`CASE WHEN ${plain} THEN ${written} ELSE ${writeDouble(value)} END`;
      // Where a float lies halfway between two short forms, DuckDB writes one digit more.
      return sql`CASE WHEN (${plain}) AND strlen(${written}) <= 8 THEN ${written} ELSE ${writeFloat(value)} END`;
    }
    case 'decimal':
      return decimalToText(value, from, mode);
    case 'binary': {
      // The engine's text is always valid UTF-8, so other bytes become U+FFFD.
      const valid = sql`encode(decode(${value}, 'replace')) = ${value}`;
      return sql`CASE WHEN ${valid} THEN decode(${value}) ELSE ${decodeLoosely(value)} END`;
    }
    default:
      return asType(value, STRING);
  }
}

/** The fraction digits past which Java's BigDecimal starts to write an exponent. That shows only with ANSI off. */
const PLAIN_FRACTION_DIGITS = 6;

function decimalToText(value: Sql, from: DecimalType, mode: CastMode): Sql {
  const written = asType(value, STRING);
  // DuckDB writes no zero before the point where the type has no room for a digit there.
  const plain = from.precision === from.scale ? sql`replace(${written}, '.', '0.')` : written;
  if (mode !== 'legacy' || from.scale <= PLAIN_FRACTION_DIGITS) return plain;
  const tiny = hasAtMostDigits(value, from, from.scale - PLAIN_FRACTION_DIGITS) ?? sql`TRUE`;
  const scientific = writeScientific(sql`replace(${written}, '.', '')`, integer(from.scale));
  return sql`CASE WHEN ${tiny} THEN ${scientific} ELSE ${plain} END`;
}

/** `[1, null]`, `{a -> 1}` and `{1, a}`. */
export function nestedToText(value: Sql, from: ArrayType | MapType | StructType, cast: InnerCast): Sql {
  const item = (inner: Sql, type: DataType): Sql => sql`coalesce(${cast(inner, type, STRING)}, 'null')`;
  const joined = (list: Sql, write: (inner: Sql) => Sql): Sql =>
    sql`list_aggr(list_transform(${list}, ${lambda(write)}), 'string_agg', ', ')`;
  const enclosed = (text: Sql): Sql => sql`CASE WHEN ${value} IS NOT NULL THEN ${text} END`;
  if (from.kind === 'array') {
    return enclosed(sql`concat('[', ${joined(value, (element) => item(element, from.element))}, ']')`);
  }
  if (from.kind === 'map') {
    const entry = (pair: Sql): Sql =>
      sql`concat(${item(structField(pair, 0), from.key)}, ' -> ', ${item(structField(pair, 1), from.value)})`;
    return enclosed(sql`concat('{', ${joined(sql`map_entries(${value})`, entry)}, '}')`);
  }
  const fields = from.fields.map(({ type }, i) => item(structField(value, i), type));
  return enclosed(fields.length === 0 ? sql`'{}'` : sql`concat('{', ${join(fields, sql`, ', ', `)}, '}')`);
}

/** What a CHAR or VARCHAR column stores: spaces past its length are dropped, and a CHAR is padded to it. */
export function fitLength(value: Sql, to: StringType): Sql {
  if (!to.bound) return value;
  const length = integer(to.bound.length);
  const checked = (fitted: Sql): Sql =>
    sql`WHEN length(rtrim(${value}, ' ')) > ${length} THEN ${raise(errors.stringTooLong(to))} ELSE ${fitted}`;
  if (to.bound.kind === 'char') return sql`CASE ${checked(sql`rpad(${value}, ${length}, ' ')`)} END`;
  // Its bytes are known without reading it, and it has no more characters than those.
  return sql`CASE WHEN strlen(${value}) <= ${length} THEN ${value} ${checked(sql`left(${value}, ${length})`)} END`;
}
