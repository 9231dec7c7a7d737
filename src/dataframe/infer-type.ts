/** The SQL types of JavaScript values, where no schema is given. */
import { errors } from '../errors/index.js';
import * as types from '../types/data-type.js';
import type { DataType } from '../types/data-type.js';
import { fitsIntegral } from '../types/number-range.js';
import { typeSql } from '../types/type-name.js';

/** An object that is no value of its own, and so stands for a row or a struct. */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== 'object' || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) return false;
  return !(value instanceof Date || value instanceof Map || value instanceof Set);
}

/** A whole number is an INT where it fits, as one written in SQL is. */
export function literalType(value: unknown): DataType {
  const type = commonType([value], 'a literal', types.INT);
  return type.kind === 'array'
    ? { ...type, containsNull: (value as unknown[]).some((item) => item === null || item === undefined) }
    : type;
}

/** The type that holds all the values. `what` names them in errors, and `whole` is the least type of a whole number. */
export function commonType(all: readonly unknown[], what: string, whole = types.BIGINT): DataType {
  const values = all.filter((value) => value !== null && value !== undefined);
  const inside = (items: readonly unknown[], part: string): DataType => commonType(items, `${what}${part}`, whole);
  if (values.length === 0) return types.VOID;
  if (values.every(Array.isArray)) return types.arrayType(inside(values.flat(), '[]'));
  if (values.every((value): value is Map<unknown, unknown> => value instanceof Map)) {
    return types.mapType(
      inside(
        values.flatMap((map) => [...map.keys()]),
        '.key',
      ),
      inside(
        values.flatMap((map) => [...map.values()]),
        '.value',
      ),
    );
  }
  if (values.every(isRecord)) {
    const fieldOf = (name: string): types.Field =>
      types.field(
        name,
        inside(
          values.map((record) => ownValue(record, name)),
          `.${name}`,
        ),
      );
    return types.structType(keysOf(values).map(fieldOf));
  }
  return values.map((value) => scalarType(value, what, whole)).reduce((a, b) => wider(a, b, what));
}

/** Every key of any of the records, in the order in which they first come. */
export function keysOf(records: readonly object[]): string[] {
  const keys = new Set<string>();
  for (const record of records) for (const key of Object.keys(record)) keys.add(key);
  return [...keys];
}

export function ownValue(record: Readonly<Record<string, unknown>>, name: string): unknown {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

const WIDE_INTEGER = types.decimalType(types.MAX_DECIMAL_PRECISION, 0);
const NUMERIC_ORDER = [types.INT, types.BIGINT, WIDE_INTEGER, types.DOUBLE];

function scalarType(value: unknown, what: string, whole: DataType): DataType {
  if (typeof value === 'string') return types.STRING;
  if (typeof value === 'boolean') return types.BOOLEAN;
  if (typeof value === 'bigint') return fitsIntegral(value, 'bigint') ? types.BIGINT : WIDE_INTEGER;
  if (typeof value === 'number') {
    if (!Number.isSafeInteger(value) || Object.is(value, -0)) return types.DOUBLE;
    return value === (value | 0) ? whole : types.BIGINT;
  }
  if (value instanceof Date) return types.TIMESTAMP;
  if (value instanceof Uint8Array) return types.BINARY;
  if (Array.isArray(value) || value instanceof Map || isRecord(value)) return commonType([value], what, whole);
  throw errors.typeNotInferred(
    `${what}, which holds a ${typeof value === 'object' ? value?.constructor.name : typeof value}`,
  );
}

function wider(a: DataType, b: DataType, what: string): DataType {
  if (types.sameType(a, b)) return a;
  const [first, second] = [NUMERIC_ORDER.indexOf(a), NUMERIC_ORDER.indexOf(b)];
  if (first < 0 || second < 0) throw errors.valuesOfSeveralTypes(what, typeSql(a), typeSql(b));
  return first > second ? a : b;
}
