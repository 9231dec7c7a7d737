/** Generates types at any depth, and rows of values for them. */
import fc from 'fast-check';
import * as types from '../../src/types/data-type.js';
import type { DataType } from '../../src/types/data-type.js';
import type { Row, Value } from '../../src/types/value.js';

const SCALARS = [
  types.BOOLEAN,
  types.TINYINT,
  types.SMALLINT,
  types.INT,
  types.BIGINT,
  types.FLOAT,
  types.DOUBLE,
  types.STRING,
  types.BINARY,
  types.DATE,
  types.TIME,
  types.TIMESTAMP,
  types.TIMESTAMP_NTZ,
  types.YEAR_MONTH_INTERVAL,
  types.DAY_TIME_INTERVAL,
  types.CALENDAR_INTERVAL,
  ...[4, 5, 9, 10, 18, 19, 38].map((precision) => types.decimalType(precision, 2)),
];

function typeOfDepth(depth: number): fc.Arbitrary<DataType> {
  if (depth === 0) return fc.constantFrom(...SCALARS);
  const inner = typeOfDepth(depth - 1);
  return fc.oneof(
    { weight: 3, arbitrary: typeOfDepth(0) },
    inner.map((element) => types.arrayType(element)),
    inner.map((value) => types.mapType(types.STRING, value)),
    fc.array(inner, { maxLength: 3 }).map((all) => types.structType(all.map((type, i) => types.field(`f${i}`, type)))),
  );
}

const bits = (count: bigint): fc.Arbitrary<bigint> => fc.bigInt(-(2n ** (count - 1n)), 2n ** (count - 1n) - 1n);
const text = fc
  .string({ unit: 'binary', maxLength: 20 })
  .chain((wide) => fc.constantFrom(wide, wide.replace(/[^ -~]/gu, 'x')));

function presentValue(type: DataType): fc.Arbitrary<Value> {
  switch (type.kind) {
    case 'boolean':
      return fc.boolean();
    case 'tinyint':
      return bits(8n).map(Number);
    case 'smallint':
      return bits(16n).map(Number);
    case 'date':
      return bits(20n).map(Number);
    case 'int':
    case 'year_month_interval':
      return bits(32n).map(Number);
    case 'float':
      return fc.float();
    case 'double':
      return fc.double();
    case 'decimal':
      return fc.bigInt(1n - 10n ** BigInt(type.precision), 10n ** BigInt(type.precision) - 1n);
    case 'string':
      return text;
    case 'binary':
      return fc.uint8Array({ maxLength: 30 }).map((bytes) => Buffer.from(bytes));
    case 'time':
      return fc.bigInt(0n, 86_399_999_999n);
    case 'timestamp':
    case 'timestamp_ntz':
      return bits(58n);
    case 'calendar_interval':
      return fc
        .tuple(bits(20n), bits(20n), bits(50n))
        .map(([months, days, micros]) => ({ months: Number(months), days: Number(days), micros }));
    case 'array':
      return fc.array(valueOf(type.element), { maxLength: 4 });
    case 'map':
      return fc.uniqueArray(fc.tuple(text, valueOf(type.value)), { selector: ([key]) => key, maxLength: 3 });
    case 'struct':
      return fc.tuple(...type.fields.map((field) => valueOf(field.type)));
    default:
      return bits(64n);
  }
}

function valueOf(type: DataType): fc.Arbitrary<Value> {
  return fc.option(presentValue(type));
}

function tableOfDepth(depth: number): fc.Arbitrary<{ types: DataType[]; rows: Row[] }> {
  return fc
    .array(typeOfDepth(depth), { minLength: 1, maxLength: 4 })
    .chain((all) => fc.array(fc.tuple(...all.map(valueOf)), { maxLength: 20 }).map((rows) => ({ types: all, rows })));
}

export const arbitraryTable = tableOfDepth(2);
export const arbitraryFlatTable = tableOfDepth(0);
