/** Writes the values of a vector in PostgreSQL's binary format. */
import { valueReader } from '../../../src/engine/batch-values.js';
import { isNull, type ListVector, type Vector } from '../../../src/engine/batch.js';
import { errors } from '../../../src/errors/index.js';
import type { DataType } from '../../../src/types/data-type.js';
import { SECONDS_PER_DAY } from '../../../src/types/datetime/calendar.js';
import type { Output } from '../codec/output.js';
import {
  type CellWriter,
  inLayout,
  numbersOf,
  type Put,
  shortWriter,
  type ValueStyle,
  writeWithLength,
} from './cells.js';
import { intervalFields } from '../../../src/types/postgres/interval-text.js';
import { numericPut } from './binary-numeric.js';
import { WORD } from './digits.js';
import { bytesWriter, textWriter } from './text-writers.js';
import { oidOf, wireTypeOf } from '../../../src/types/postgres/wire-types.js';

/** PostgreSQL counts from 2000-01-01. */
export const EPOCH_DAYS = 10_957;
export const EPOCH_MICROS = EPOCH_DAYS * SECONDS_PER_DAY * 1e6;
export const JSONB_VERSION = 1;

export function binaryWriter(out: Output, vector: Vector, type: DataType, style: ValueStyle): CellWriter {
  const { scalar, array } = wireTypeOf(type);
  if (array && type.kind === 'array') return arrayWriter(out, inLayout(vector, 'list'), type.element, style);
  switch (scalar) {
    case 'int8':
    case 'time':
      return shortWriter(out, int64Put(vector, 0));
    case 'timestamp':
    case 'timestamptz':
      return shortWriter(out, int64Put(vector, EPOCH_MICROS));
    case 'numeric':
      return shortWriter(out, numericPut(vector, type, style));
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
      return shortWriter(out, numberPut(vector, scalar));
    default:
      return textWriter(out, vector, type, style);
  }
}

function numberPut(vector: Vector, scalar: 'bool' | 'int2' | 'int4' | 'float4' | 'float8' | 'date'): Put {
  const values = numbersOf(vector);
  switch (scalar) {
    case 'bool':
      return (view, at, row) => putLeading(view, at, (values[row] ?? 0) << 24, 1);
    case 'int2':
      return (view, at, row) => putLeading(view, at, (values[row] ?? 0) << 16, 2);
    case 'int4':
      return (view, at, row) => putLeading(view, at, values[row] ?? 0, 4);
    case 'date':
      return (view, at, row) => putLeading(view, at, withinInt32((values[row] ?? 0) - EPOCH_DAYS, 'date'), 4);
    case 'float4':
      return (view, at, row) => {
        view.setFloat32(at, values[row] ?? 0);
        return at + 4;
      };
    case 'float8':
      return (view, at, row) => {
        view.setFloat64(at, values[row] ?? 0);
        return at + 8;
      };
  }
}

/** The first `size` bytes of a word. */
function putLeading(view: DataView, at: number, word: number, size: number): number {
  view.setInt32(at, word);
  return at + size;
}

function withinInt32(value: number, typeName: string): number {
  if (value < -(2 ** 31)) throw errors.datetimeDoesNotFit(typeName);
  return value;
}

/** Subtracts the epoch a word at a time, which needs no bigint. */
function int64Put(vector: Vector, epoch: number): Put {
  const { words } = inLayout(vector, 'words');
  const [epochHigh, epochLow] = [Math.floor(epoch / WORD), epoch % WORD];
  return (view, at, row) => {
    const low = ((words[row * 2] ?? 0) >>> 0) - epochLow;
    view.setInt32(at, withinInt32((words[row * 2 + 1] ?? 0) - epochHigh - (low < 0 ? 1 : 0), 'timestamp'));
    view.setInt32(at + 4, low | 0);
    return at + 8;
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
