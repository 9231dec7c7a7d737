/** SQL values as the library gives them to its users. */
import { known } from '../errors/index.js';
import { scalarPrinter } from '../sources/records/scalar-text.js';
import type { DataType, Field } from '../types/data-type.js';
import { floorDivide } from '../types/datetime/calendar.js';
import type { Zone } from '../types/datetime/zone.js';
import type { Value } from '../types/value.js';

/**
 * A row, by column name. A BIGINT is a bigint, a TIMESTAMP a Date, a MAP a Map and a struct an object. Decimals, dates,
 * times, TIMESTAMP_NTZ and intervals are the strings that a cast gives.
 */
export type Row = Record<string, unknown>;

type Converter = (value: Value) => unknown;
type List = readonly Value[];

/** @internal */
export function rowConverter(fields: readonly Field[], zone: Zone): (row: List) => Row {
  const names = distinctNames(fields);
  const converters = fields.map(({ type }) => converter(type, zone));
  return (row) => Object.fromEntries(converters.map((convert, i) => [known(names[i]), convert(row[i] ?? null)]));
}

/**
 * Spark allows two columns one name, and an object does not: the second `id` is `id_2`.
 * @internal
 */
export function distinctNames(fields: readonly Field[]): string[] {
  const written = new Set(fields.map((field) => field.name));
  const given = new Set<string>();
  return fields.map(({ name }) => {
    let distinct = name;
    for (let n = 2; given.has(distinct) || (distinct !== name && written.has(distinct)); n++) distinct = `${name}_${n}`;
    given.add(distinct);
    return distinct;
  });
}

/** @internal */
export function converter(type: DataType, zone: Zone): Converter {
  const convert = presentConverter(type, zone);
  return (value) => (value === null ? null : convert(value));
}

function presentConverter(type: DataType, zone: Zone): Converter {
  switch (type.kind) {
    case 'boolean':
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
    case 'float':
    case 'double':
    case 'string':
      return (value) => value;
    case 'binary':
      return (value) => Uint8Array.from(value as Uint8Array);
    case 'timestamp':
      return (value) => new Date(Number(floorDivide(value as bigint, 1000n)));
    case 'array': {
      const convert = converter(type.element, zone);
      return (value) => (value as List).map(convert);
    }
    case 'map': {
      const [key, item] = [converter(type.key, zone), converter(type.value, zone)];
      return (value) =>
        new Map((value as readonly List[]).map((pair) => [key(pair[0] ?? null), item(pair[1] ?? null)]));
    }
    case 'struct': {
      const convert = rowConverter(type.fields, zone);
      return (value) => convert(value as List);
    }
    default:
      return scalarPrinter(type, zone);
  }
}
