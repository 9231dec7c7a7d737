/** Writes the values of a vector in PostgreSQL's binary format. */
import { valueReader } from '../../../src/engine/batch-values.js';
import { isNull, type ListVector, type Vector } from '../../../src/engine/batch.js';
import { errors } from '../../../src/errors/index.js';
import type { DataType } from '../../../src/types/data-type.js';
import { SECONDS_PER_DAY } from '../../../src/types/datetime/calendar.js';
import { Output } from '../codec/output.js';
import { type CellWriter, inLayout, numbersOf, type ValueStyle, writeWithLength } from './cells.js';
import { intervalFields } from '../../../src/types/postgres/interval-text.js';
import { MINUS, POINT, WORD, ZERO } from './digits.js';
import { bytesWriter, textWriter } from './text-writers.js';
import { oidOf, wireTypeOf } from '../../../src/types/postgres/wire-types.js';

/** PostgreSQL counts from 2000-01-01. */
export const EPOCH_DAYS = 10_957;
export const EPOCH_MICROS = EPOCH_DAYS * SECONDS_PER_DAY * 1e6;
export const JSONB_VERSION = 1;
export const NUMERIC_NEGATIVE = 0x4000;

export function binaryWriter(out: Output, vector: Vector, type: DataType, style: ValueStyle): CellWriter {
  const { scalar, array } = wireTypeOf(type);
  if (array && type.kind === 'array') return arrayWriter(out, inLayout(vector, 'list'), type.element, style);
  switch (scalar) {
    case 'int8':
    case 'time':
      return int64Writer(out, vector, 0);
    case 'timestamp':
    case 'timestamptz':
      return int64Writer(out, vector, EPOCH_MICROS);
    case 'numeric':
      return numericWriter(out, textWriter(decimalText, vector, type, style));
    case 'interval':
      return intervalWriter(out, vector, type);
    case 'bytea':
      return bytesWriter(out, vector);
    case 'jsonb': {
      const writeText = bytesWriter(out, vector);
      return (row) => {
        out.byte(JSONB_VERSION);
        writeText(row);
      };
    }
    case 'bool':
    case 'int2':
    case 'int4':
    case 'float4':
    case 'float8':
    case 'date':
      return numberWriter(out, vector, scalar);
    default:
      return textWriter(out, vector, type, style);
  }
}

function numberWriter(
  out: Output,
  vector: Vector,
  scalar: 'bool' | 'int2' | 'int4' | 'float4' | 'float8' | 'date',
): CellWriter {
  const values = numbersOf(vector);
  switch (scalar) {
    case 'bool':
      return (row) => out.byte(values[row] ?? 0);
    case 'int2':
      return (row) => out.int16(values[row] ?? 0);
    case 'int4':
      return (row) => out.int32(values[row] ?? 0);
    case 'float4':
      return (row) => out.float32(values[row] ?? 0);
    case 'float8':
      return (row) => out.float64(values[row] ?? 0);
    case 'date':
      return (row) => out.int32(withinInt32((values[row] ?? 0) - EPOCH_DAYS, 'date'));
  }
}

function withinInt32(value: number, typeName: string): number {
  if (value < -(2 ** 31)) throw errors.datetimeDoesNotFit(typeName);
  return value;
}

/** Subtracts the epoch a word at a time, which needs no bigint. */
function int64Writer(out: Output, vector: Vector, epoch: number): CellWriter {
  const { words } = inLayout(vector, 'words');
  const [epochHigh, epochLow] = [Math.floor(epoch / WORD), epoch % WORD];
  return (row) => {
    const low = ((words[row * 2] ?? 0) >>> 0) - epochLow;
    out.int32(withinInt32((words[row * 2 + 1] ?? 0) - epochHigh - (low < 0 ? 1 : 0), 'timestamp'));
    out.int32(low | 0);
  };
}

function intervalWriter(out: Output, vector: Vector, type: DataType): CellWriter {
  const read = valueReader(vector, type);
  return (row) => {
    const { months, days, micros } = intervalFields(read(row));
    out.length = out.reserve(8).writeBigInt64BE(micros, out.length);
    out.int32(days);
    out.int32(months);
  };
}

/** The text of the decimal that is being written. */
const decimalText = new Output();

/** A numeric is digits in base 10,000, lined up on the point, without zeros at either end. */
function numericWriter(out: Output, writeText: CellWriter): CellWriter {
  return (row) => {
    decimalText.length = 0;
    writeText(row);
    const { bytes } = decimalText;
    let { length } = decimalText;
    let point = 0;
    while (point < length && bytes[point] !== POINT) point++;
    if (point < length) length--;
    for (let at = point; at < length; at++) bytes[at] = bytes[at + 1] ?? 0;
    const negative = bytes[0] === MINUS;
    let first = Number(negative);
    while (first < length && bytes[first] === ZERO) first++;
    let end = length;
    while (end > first && bytes[end - 1] === ZERO) end--;
    const weight = end === first ? 0 : (point - first - 1) >> 2;
    const start = point - 4 * (weight + 1);
    const count = end === first ? 0 : (end - start + 3) >> 2;
    out.int16(count);
    out.int16(weight);
    out.int16(negative ? NUMERIC_NEGATIVE : 0);
    out.int16(length - point);
    for (let group = start; group < start + 4 * count; group += 4) {
      let digit = 0;
      for (let at = group; at < group + 4; at++)
        digit = digit * 10 + (at >= first && at < end ? (bytes[at] ?? 0) - ZERO : 0);
      out.int16(digit);
    }
  };
}

function arrayWriter(
  out: Output,
  { items, starts, ends }: ListVector,
  element: DataType,
  style: ValueStyle,
): CellWriter {
  const writeItem = binaryWriter(out, items, element, style);
  const elementOid = oidOf(wireTypeOf(element));
  return (row) => {
    const start = starts[row] ?? 0;
    const end = ends[row] ?? 0;
    out.int32(end > start ? 1 : 0); // Dimensions.
    const nullFlag = out.length;
    out.int32(0);
    out.int32(elementOid);
    if (end === start) return;
    out.int32(end - start);
    out.int32(1); // The first index.
    for (let item = start; item < end; item++) {
      if (isNull(items, item)) {
        out.int32(-1);
        out.setInt32(nullFlag, 1);
      } else writeWithLength(out, writeItem, item);
    }
  };
}
