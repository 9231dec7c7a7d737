/** JavaScript values as SQL values. One that its type cannot hold is an error, never a NULL. */
import { inspect } from 'node:util';
import { errors } from '../errors/index.js';
import type { LocalRows } from '../plan/unresolved/relation.js';
import { parseVariant } from '../sources/records/json-variant.js';
import { scalarParser } from '../sources/records/scalar-text.js';
import { containsType, type DataType, type Field, field, isFloating, isIntegral } from '../types/data-type.js';
import { UTC, type Zone } from '../types/datetime/zone.js';
import { typeSql } from '../types/type-name.js';
import type { TypedValue, Value } from '../types/value.js';
import { commonType, isRecord, keysOf, literalType, ownValue } from './infer-type.js';

type Converter = (value: unknown) => Value;

const MILLISECONDS_PER_DAY = 86_400_000;

export function typedValue(value: unknown): TypedValue {
  const type = literalType(value);
  return { type, value: valueConverter(field('A literal', type), UTC)(value) };
}

/**
 * Each item is an object, an array of the columns' values, or the value of the one column. Without fields the types are
 * inferred, and `names` renames the columns.
 */
export function localRows(
  items: readonly unknown[],
  schema: { fields?: readonly Field[]; names?: readonly string[] },
  zone: Zone,
): LocalRows {
  const rows = items.map((item) => (Array.isArray(item) || isRecord(item) ? item : [item]));
  const fields =
    schema.fields ??
    inferFields(
      rows,
      items.some((item, i) => item !== rows[i]),
    );
  const { names } = schema;
  if (names && names.length !== fields.length) throw errors.rowLengthMismatch('A row', fields.length, names.length);
  const convert = structConverter('A row', fields, zone, (name) => `The column ${name}`);
  return {
    kind: 'local',
    fields: fields.map((each, i) => ({ ...each, name: names?.[i] ?? each.name })),
    rows: rows.map(convert),
  };
}

function inferFields(
  rows: readonly (readonly unknown[] | Readonly<Record<string, unknown>>)[],
  areBare: boolean,
): Field[] {
  if (rows.length === 0) throw errors.typeNotInferred('the columns of no rows');
  const inferred = (name: string, values: readonly unknown[]): Field => {
    const type = commonType(values, name);
    if (containsType(type, ({ kind }) => kind === 'void'))
      throw errors.typeNotInferred(`${name}, which holds only nulls`);
    return field(name, type);
  };
  if (rows.every(isRecord))
    return keysOf(rows).map((name) =>
      inferred(
        name,
        rows.map((row) => ownValue(row, name)),
      ),
    );
  if (!rows.every(Array.isArray)) throw errors.valuesOfSeveralTypes('The data', 'objects', 'other rows');
  const tuples: readonly (readonly unknown[])[] = rows;
  return (tuples[0] ?? []).map((_, i) =>
    inferred(
      areBare ? 'value' : `_${i + 1}`,
      tuples.map((row) => row[i]),
    ),
  );
}

/** The field's name is what errors call the value. */
export function valueConverter({ name, type, nullable }: Field, zone: Zone): Converter {
  const convert = presentConverter(name, type, zone);
  return (value) => {
    if (value === null || value === undefined) {
      if (!nullable) throw errors.valueIsNull(name);
      return null;
    }
    const converted = convert(value);
    if (converted === undefined)
      throw errors.valueNotOfType(name, inspect(value, { maxStringLength: 60, depth: 1 }), typeSql(type));
    return converted;
  };
}

function presentConverter(what: string, type: DataType, zone: Zone): (value: unknown) => Value | undefined {
  if (type.kind === 'array') {
    const convert = valueConverter(field(`An element of ${lowerFirst(what)}`, type.element, type.containsNull), zone);
    return (value) => (Array.isArray(value) ? Array.from(value, convert) : undefined);
  }
  if (type.kind === 'map') {
    const key = valueConverter(field(`A key of ${lowerFirst(what)}`, type.key, false), zone);
    const item = valueConverter(field(`A value of ${lowerFirst(what)}`, type.value, type.valueContainsNull), zone);
    return (value) => {
      const entries = entriesOf(value)?.map((entry) => [key(entry[0]), item(entry[1])]);
      // Keys that differ in JavaScript, such as 1 and 1n, may be one key in SQL.
      return entries && new Set(entries.map(([each]) => each)).size === entries.length ? entries : undefined;
    };
  }
  if (type.kind === 'struct') {
    const convert = structConverter(what, type.fields, zone, (name) => `${what}.${name}`);
    return (value) => (Array.isArray(value) || isRecord(value) ? convert(value) : undefined);
  }
  const parse = type.kind === 'variant' ? parseVariant : scalarParser(type, zone);
  const isText = !isIntegral(type) && !isFloating(type) && !['boolean', 'binary', 'void'].includes(type.kind);
  return (value) => {
    if (typeof value === 'string') return isText ? parse(value) : undefined;
    if (typeof value === 'boolean') return type.kind === 'boolean' ? value : undefined;
    if (value instanceof Uint8Array) return type.kind === 'binary' ? value : undefined;
    if (value instanceof Date) return fromDate(value, type);
    if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
    if (isFloating(type)) return type.kind === 'float' ? Math.fround(Number(value)) : Number(value);
    return isIntegral(type) || type.kind === 'decimal' ? parse(String(value)) : undefined;
  };
}

/** A Date is an instant, so for a type with no zone it is read in UTC. */
function fromDate(date: Date, { kind }: DataType): Value | undefined {
  const milliseconds = date.getTime();
  if (Number.isNaN(milliseconds)) return undefined;
  if (kind === 'date') return Math.floor(milliseconds / MILLISECONDS_PER_DAY);
  return kind === 'timestamp' || kind === 'timestamp_ntz' ? BigInt(milliseconds) * 1000n : undefined;
}

function entriesOf(value: unknown): (readonly [unknown, unknown])[] | undefined {
  if (value instanceof Map) return [...(value as Map<unknown, unknown>)];
  return isRecord(value) ? Object.entries(value) : undefined;
}

function structConverter(
  what: string,
  fields: readonly Field[],
  zone: Zone,
  describe: (name: string) => string,
): (value: readonly unknown[] | Readonly<Record<string, unknown>>) => Value[] {
  const parts = fields.map((each) => ({
    name: each.name,
    convert: valueConverter({ ...each, name: describe(each.name) }, zone),
  }));
  return (value) => {
    if (isRecord(value)) return parts.map(({ name, convert }) => convert(ownValue(value, name)));
    if (value.length !== parts.length) throw errors.rowLengthMismatch(what, value.length, parts.length);
    return parts.map(({ convert }, i) => convert(value[i]));
  };
}

function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}
