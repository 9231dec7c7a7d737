/** Random types, and random values of them, over the whole range that PostgreSQL can also hold. */
import fc from 'fast-check';
import * as spark from '../../src/types/data-type.js';
import type { DataType } from '../../src/types/data-type.js';
import type { Value } from '../../src/types/value.js';

const decimalTypes = fc
  .integer({ min: 1, max: 38 })
  .chain((precision) => fc.integer({ min: 0, max: precision }).map((scale) => spark.decimalType(precision, scale)));

const { BOOLEAN, TINYINT, SMALLINT, INT, BIGINT, FLOAT, DOUBLE, STRING, BINARY, DATE, TIME } = spark;
const { TIMESTAMP, TIMESTAMP_NTZ, YEAR_MONTH_INTERVAL, DAY_TIME_INTERVAL, CALENDAR_INTERVAL } = spark;
const NUMBERS = [BOOLEAN, TINYINT, SMALLINT, INT, BIGINT, FLOAT, DOUBLE];
const TEMPORAL = [DATE, TIME, TIMESTAMP, TIMESTAMP_NTZ, YEAR_MONTH_INTERVAL, DAY_TIME_INTERVAL, CALENDAR_INTERVAL];

const scalarTypes: fc.Arbitrary<DataType> = fc.oneof(
  { arbitrary: fc.constantFrom(...NUMBERS, ...TEMPORAL, STRING, BINARY), weight: 4 },
  { arbitrary: decimalTypes, weight: 1 },
);

/** Those that are not sent as JSON. */
export const flatTypes = fc.oneof(
  { arbitrary: scalarTypes, weight: 3 },
  { arbitrary: scalarTypes.map((type) => spark.arrayType(type)), weight: 1 },
);

export const anyTypes: fc.Arbitrary<DataType> = fc.oneof(
  { arbitrary: flatTypes, weight: 4 },
  {
    arbitrary: fc
      .tuple(flatTypes, flatTypes)
      .map(([a, b]) => spark.structType([spark.field('2', a), spark.field('1', b)])),
    weight: 1,
  },
  { arbitrary: fc.tuple(scalarTypes, flatTypes).map(([key, value]) => spark.mapType(key, value)), weight: 1 },
);

/** Every number of digits is as likely as any other. */
function anySize(min: bigint, max: bigint): fc.Arbitrary<bigint> {
  const shifts = fc.integer({ min: 0, max: max.toString(2).length });
  return fc.tuple(fc.bigInt({ min, max }), shifts).map(([value, shift]) => value >> BigInt(shift));
}

const signed = (bits: bigint): fc.Arbitrary<bigint> => anySize(-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n);
const shortDecimals = fc
  .tuple(signed(40n), fc.integer({ min: 0, max: 9 }))
  .map(([digits, scale]) => Number(`${digits}e-${scale}`));
const awkwardText = fc
  .array(fc.constantFrom(...'\\\t\n\r",{} .Né😀', 'NULL', '\\.', '\\N'), { maxLength: 4 })
  .map((parts) => parts.join(''));

function presentValues(type: DataType): fc.Arbitrary<Value> {
  switch (type.kind) {
    case 'boolean':
      return fc.boolean();
    case 'tinyint':
      return signed(8n).map(Number);
    case 'smallint':
      return signed(16n).map(Number);
    case 'int':
    case 'year_month_interval':
      return signed(32n).map(Number);
    case 'bigint':
    case 'day_time_interval':
      return signed(64n);
    case 'float':
      return fc.oneof(fc.float(), shortDecimals.map(Math.fround));
    case 'double':
      return fc.oneof(fc.double(), shortDecimals);
    case 'decimal':
      return anySize(1n - 10n ** BigInt(type.precision), 10n ** BigInt(type.precision) - 1n);
    case 'string':
      return fc.oneof(awkwardText, fc.string({ unit: 'grapheme' }));
    case 'binary':
      return fc.uint8Array().map((bytes) => Buffer.from(bytes));
    case 'date':
      return anySize(-2_400_000n, 2_000_000_000n).map(Number);
    case 'time':
      return anySize(0n, 86_399_999_999n);
    case 'timestamp':
    case 'timestamp_ntz':
      return fc.oneof(
        anySize(-(2n * 10n ** 17n), 9n * 10n ** 18n),
        signed(33n).map((seconds) => seconds * 1_000_000n),
      );
    case 'calendar_interval':
      return fc.record(
        { months: signed(31n).map(Number), days: signed(31n).map(Number), micros: signed(63n) },
        { noNullPrototype: true },
      );
    case 'array':
      return fc.array(valuesOf(type.element), { maxLength: 4 });
    case 'struct':
      return fc.tuple(...type.fields.map((each) => valuesOf(each.type)));
    case 'map':
      return fc.array(fc.tuple(presentValues(type.key), valuesOf(type.value)), { maxLength: 1 });
    default:
      return fc.constant(null);
  }
}

export function valuesOf(type: DataType): fc.Arbitrary<Value> {
  return fc.option(presentValues(type), { freq: 8 });
}

export function columnsOf(types: fc.Arbitrary<DataType>): fc.Arbitrary<{ type: DataType; values: Value[] }> {
  return types.chain((type) => fc.array(valuesOf(type), { minLength: 1 }).map((values) => ({ type, values })));
}
