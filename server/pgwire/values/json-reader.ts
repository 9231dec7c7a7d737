/** Reads the JSON of json-text.ts back into nested values. Unlike `from_json`, it refuses whatever does not fit. */
import { errors } from '../../../src/errors/index.js';
import { readJson as readDocument } from '../../../src/sources/records/json-parser.js';
import { jsonAsVariant, STANDARD_JSON } from '../../../src/sources/records/json-variant.js';
import { BIGINT, type DataType, INT, type MapType, type StructType } from '../../../src/types/data-type.js';
import { parseDayTimeInterval, parseYearMonthInterval } from '../../../src/types/datetime/interval-parse.js';
import type { Zone } from '../../../src/types/datetime/zone.js';
import { typeSql } from '../../../src/types/type-name.js';
import type { Value } from '../../../src/types/value.js';
import { fit } from '../../../src/types/postgres/decoded.js';
import { readText } from '../../../src/types/postgres/text-readers.js';
import { wireTypeOf } from '../../../src/types/postgres/wire-types.js';

/** Every string, name and number is held as a string with one character in front. */
type Json = null | boolean | string | readonly Json[] | { readonly [name: string]: Json };

/** A string that is never closed matches too, or it would be searched again from each quote inside it. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.eE+-]*/gs;

export function readJson(text: string, type: DataType, zone: Zone): Value {
  if (type.kind === 'variant') return variant(text);
  // Marked so, numbers keep all their digits, and names that look like numbers keep their order.
  const marked = text.replace(TOKEN, (token) => (token.startsWith('"') ? `"'${token.slice(1)}` : `"#${token}"`));
  try {
    return convert(JSON.parse(marked) as Json, type, zone);
  } catch (error) {
    throw error instanceof SyntaxError ? errors.invalidTextValue(typeSql(type), text) : error;
  }
}

function variant(text: string): Value {
  const reading = readDocument(text, STANDARD_JSON);
  const bytes = reading.kind === 'value' && reading.end === text.length ? jsonAsVariant(reading.value) : undefined;
  if (!bytes) throw errors.invalidTextValue('VARIANT', text);
  return bytes;
}

function unmarked(json: Json): string {
  return JSON.stringify(json).replace(TOKEN, (token) => (token[1] === '#' ? token.slice(2, -1) : `"${token.slice(2)}`));
}

function convert(json: Json, type: DataType, zone: Zone): Value {
  if (json === null) return null;
  if (type.kind === 'variant') return variant(unmarked(json));
  if (typeof json !== 'object') return scalar(typeof json === 'string' ? json.slice(1) : String(json), type, zone);
  if (Array.isArray(json)) {
    if (type.kind === 'array') return (json as readonly Json[]).map((item) => convert(item, type.element, zone));
    throw new SyntaxError();
  }
  const members = new Map(Object.entries(json).map(([name, item]) => [name.slice(1), item]));
  if (type.kind === 'struct') return struct(members, type, zone);
  if (type.kind === 'map') return map(members, type, zone);
  throw new SyntaxError();
}

function struct(members: ReadonlyMap<string, Json>, { fields }: StructType, zone: Zone): Value {
  if ([...members.keys()].some((name) => !fields.some((each) => each.name === name))) throw new SyntaxError();
  return fields.map(({ name, type }) => convert(members.get(name) ?? null, type, zone));
}

/** The types whose keys are written as the number that they are held as. */
const HELD_AS: Partial<Record<DataType['kind'], DataType>> = {
  date: INT,
  year_month_interval: INT,
  time: BIGINT,
  timestamp: BIGINT,
  timestamp_ntz: BIGINT,
  day_time_interval: BIGINT,
};

function map(members: ReadonlyMap<string, Json>, type: MapType, zone: Zone): Value {
  const keyType = (key: string): DataType => (/^-?\d+$/.test(key) ? HELD_AS[type.key.kind] : undefined) ?? type.key;
  return [...members].map(([key, item]) => [scalar(key, keyType(key), zone), convert(item, type.value, zone)]);
}

function scalar(text: string, type: DataType, zone: Zone): Value {
  const wireType = wireTypeOf(type);
  if (wireType.array || wireType.scalar === 'json') throw new SyntaxError();
  if (type.kind === 'binary') {
    if (/[^A-Za-z\d+/=]/.test(text)) throw new SyntaxError();
    return Buffer.from(text, 'base64');
  }
  if (/^interval /i.test(text)) {
    if (type.kind === 'year_month_interval') return parseYearMonthInterval(text, type);
    if (type.kind === 'day_time_interval') return parseDayTimeInterval(text, type);
  }
  return fit(readText(text, wireType, zone), type);
}
