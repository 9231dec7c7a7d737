/** Arrow tables as rows. Values are read from the buffers, as Arrow's own getters round timestamps and box decimals. */
import * as arrow from 'apache-arrow';
import { errors, known } from '../errors/index.js';
import type { Relation } from '../plan/unresolved/relation.js';
import * as types from '../types/data-type.js';
import type { DataType, Field } from '../types/data-type.js';
import { floorDivide } from '../types/datetime/calendar.js';
import type { Row, Value } from '../types/value.js';

const { Type } = arrow;

type Reader = (index: number) => Value;

/** The schema, where one is given, renames the columns by position and casts them. */
export function relationOfArrow(
  table: arrow.Table,
  schema: { fields?: readonly Field[]; names?: readonly string[] },
): Relation {
  const fields = table.schema.fields.map(fieldOf);
  const rows = table.batches.flatMap(rowsOfRecordBatch);
  const names = schema.names ?? schema.fields?.map(({ name }) => name);
  if (!names) return { kind: 'local', fields, rows };
  if (names.length !== fields.length) throw errors.rowLengthMismatch('A row', fields.length, names.length);
  const input: Relation = { kind: 'local', fields: fields.map((each, i) => ({ ...each, name: `column${i}` })), rows };
  const items = fields.map(({ type }, i) => {
    const value = {
      kind: 'cast',
      operand: { kind: 'column', name: [`column${i}`] },
      type: schema.fields?.[i]?.type ?? type,
    } as const;
    return { kind: 'alias', value, names: [known(names[i])] } as const;
  });
  return { kind: 'select', input, items };
}

export function rowsOfRecordBatch({ data, numRows }: arrow.RecordBatch): Row[] {
  const readers = data.children.map(readerOf);
  return Array.from({ length: numRows }, (_, row) => readers.map((read) => read(row)));
}

function fieldOf({ name, type }: arrow.Field): Field {
  return types.field(name, typeOf(type as arrow.DataType));
}

const SIGNED: Readonly<Record<number, DataType>> = {
  8: types.TINYINT,
  16: types.SMALLINT,
  32: types.INT,
  64: types.BIGINT,
  128: types.decimalType(20, 0),
};

export function typeOf(type: arrow.DataType): DataType {
  const is = arrow.DataType;
  const inner = (of: arrow.DataType, i: number): DataType => fieldOf(known(of.children[i])).type;
  if (is.isDictionary(type)) return typeOf(type.dictionary as arrow.DataType);
  if (is.isInt(type)) return known(SIGNED[type.bitWidth * (type.isSigned ? 1 : 2)]);
  if (is.isFloat(type)) return type.precision === arrow.Precision.DOUBLE ? types.DOUBLE : types.FLOAT;
  if (is.isDecimal(type) && type.bitWidth === 128) return types.decimalType(type.precision, type.scale);
  if (is.isTimestamp(type)) return type.timezone ? types.TIMESTAMP : types.TIMESTAMP_NTZ;
  if (is.isInterval(type) && type.unit === arrow.IntervalUnit.YEAR_MONTH) return types.YEAR_MONTH_INTERVAL;
  if (is.isInterval(type) && type.unit === arrow.IntervalUnit.MONTH_DAY_NANO) return types.CALENDAR_INTERVAL;
  if (is.isList(type)) return types.arrayType(inner(type, 0));
  if (is.isStruct(type)) return types.structType(type.children.map(fieldOf));
  if (is.isMap(type)) return types.mapType(inner(type.childType, 0), inner(type.childType, 1));
  const plain = PLAIN_TYPES[type.typeId];
  if (!plain) throw errors.unsupported(`The Arrow type ${Type[type.typeId]}`);
  return plain;
}

const PLAIN_TYPES: Partial<Record<arrow.Type, DataType>> = {
  [Type.Null]: types.VOID,
  [Type.Bool]: types.BOOLEAN,
  [Type.Utf8]: types.STRING,
  [Type.LargeUtf8]: types.STRING,
  [Type.Utf8View]: types.STRING,
  [Type.Binary]: types.BINARY,
  [Type.LargeBinary]: types.BINARY,
  [Type.BinaryView]: types.BINARY,
  [Type.FixedSizeBinary]: types.BINARY,
  [Type.Date]: types.DATE,
  [Type.Time]: types.TIME,
  [Type.Duration]: types.DAY_TIME_INTERVAL,
};

export function readerOf(data: arrow.Data): Reader {
  // An empty column may have no children.
  if (data.length === 0) return () => null;
  const read = presentReaderOf(data);
  return data.nullCount > 0 ? (index) => (data.getValid(index) ? read(index) : null) : read;
}

function presentReaderOf(data: arrow.Data): Reader {
  const is = arrow.DataType;
  const { type, children } = data;
  const numbers = data.values as ArrayLike<number | bigint>;
  const whole = (index: number): bigint => BigInt(numbers[index] ?? 0);
  if (is.isDictionary(type)) {
    const entries = known(data.dictionary).data.flatMap((part: arrow.Data) =>
      Array.from({ length: part.length }, readAll(part)),
    );
    return (index) => entries[Number(numbers[index])] ?? null;
  }
  if (is.isInt(type)) return type.bitWidth * (type.isSigned ? 1 : 2) > 32 ? whole : (index) => Number(numbers[index]);
  if (is.isFloat(type) && type.precision !== arrow.Precision.HALF) return (index) => Number(numbers[index]);
  if (is.isTimestamp(type) || is.isTime(type) || is.isDuration(type))
    return (index) => inMicroseconds(whole(index), type.unit);
  if (is.isDate(type))
    return (index) => Number(floorDivide(whole(index), type.unit === arrow.DateUnit.DAY ? 1n : 86_400_000n));
  if (is.isDecimal(type)) return (index) => BigInt.asIntN(128, joinWords(numbers, index * 4, 4));
  if (is.isInterval(type))
    return type.unit === arrow.IntervalUnit.YEAR_MONTH ? (index) => Number(numbers[index]) : calendarReader(numbers);
  if (is.isStruct(type)) {
    const readers = children.map(readerOf);
    return (index) => readers.map((read) => read(index));
  }
  if (is.isList(type) || is.isMap(type)) {
    const readItem = readerOf(known(children[0]));
    const offsets = data.valueOffsets as Int32Array;
    return (index) =>
      Array.from({ length: (offsets[index + 1] ?? 0) - (offsets[index] ?? 0) }, (_, i) =>
        readItem((offsets[index] ?? 0) + i),
      );
  }
  const vector = new arrow.Vector([data]);
  return (index) => vector.get(index) as Value;
}

function readAll(data: arrow.Data): (unused: unknown, index: number) => Value {
  const read = readerOf(data);
  return (_, index) => read(index);
}

function joinWords(words: ArrayLike<number | bigint>, start: number, count: number): bigint {
  let joined = 0n;
  for (let i = count - 1; i >= 0; i--) joined = (joined << 32n) | BigInt.asUintN(32, BigInt(words[start + i] ?? 0));
  return joined;
}

function calendarReader(words: ArrayLike<number | bigint>): Reader {
  return (index) => ({
    months: Number(words[index * 4]),
    days: Number(words[index * 4 + 1]),
    micros: BigInt.asIntN(64, joinWords(words, index * 4 + 2, 2)) / 1000n,
  });
}

/** Nanoseconds are dropped, as in Spark. */
function inMicroseconds(count: bigint, unit: arrow.TimeUnit): bigint {
  return floorDivide(count * 1_000_000n, 1000n ** BigInt(unit));
}
