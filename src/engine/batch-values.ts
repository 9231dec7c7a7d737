/** Converts between batches and JavaScript values. */
import { known } from '../errors/index.js';
import { type DataType, field, structType } from '../types/data-type.js';
import { type CalendarInterval, isList, type Row, type Value } from '../types/value.js';
import {
  type Batch,
  type BytesVector,
  isNull,
  type ListVector,
  type NumberVector,
  type StructVector,
  type Vector,
  type WordVector,
} from './batch.js';

/** The most rows that the engine takes or gives at a time. */
export const BATCH_ROWS = 2048;

type NumberArrayType =
  | Int8ArrayConstructor
  | Int16ArrayConstructor
  | Int32ArrayConstructor
  | Float32ArrayConstructor
  | Float64ArrayConstructor;

export type Layout =
  | { readonly kind: 'number'; readonly array: NumberArrayType }
  | { readonly kind: 'words'; readonly wordsPerValue: 2 | 4 }
  | { readonly kind: 'bytes' }
  | { readonly kind: 'list'; readonly item: DataType }
  | { readonly kind: 'struct'; readonly fields: readonly DataType[] };

/** The kind of vector that holds a type. */
export function layoutOf(type: DataType): Layout {
  switch (type.kind) {
    case 'boolean':
    case 'tinyint':
      return { kind: 'number', array: Int8Array };
    case 'smallint':
      return { kind: 'number', array: Int16Array };
    case 'void':
    case 'int':
    case 'date':
    case 'year_month_interval':
      return { kind: 'number', array: Int32Array };
    case 'float':
      return { kind: 'number', array: Float32Array };
    case 'double':
      return { kind: 'number', array: Float64Array };
    case 'decimal':
      if (type.precision <= 9) return { kind: 'number', array: type.precision <= 4 ? Int16Array : Int32Array };
      return { kind: 'words', wordsPerValue: type.precision <= 18 ? 2 : 4 };
    case 'bigint':
    case 'time':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'day_time_interval':
      return { kind: 'words', wordsPerValue: 2 };
    case 'calendar_interval':
      return { kind: 'words', wordsPerValue: 4 };
    case 'string':
    case 'binary':
    case 'variant':
      return { kind: 'bytes' };
    case 'array':
      return { kind: 'list', item: type.element };
    case 'map':
      return { kind: 'list', item: structType([field('key', type.key), field('value', type.value)]) };
    case 'struct':
      return { kind: 'struct', fields: type.fields.map((each) => each.type) };
  }
}

export type ValueReader = (row: number) => Value;

/** Decides once how to read the vector, which makes it the way to read many rows. */
export function valueReader(vector: Vector, type: DataType): ValueReader {
  const read = presentValueReader(vector, type);
  return vector.validity ? (row) => (isNull(vector, row) ? null : read(row)) : read;
}

export function valueAt(vector: Vector, type: DataType, row: number): Value {
  return valueReader(vector, type)(row);
}

export function rowsOf({ rowCount, types, vectors }: Batch): Row[] {
  const readers = types.map((type, i) => valueReader(known(vectors[i]), type));
  const rows: Row[] = [];
  for (let row = 0; row < rowCount; row++) rows.push(readers.map((read) => read(row)));
  return rows;
}

function presentValueReader(vector: Vector, type: DataType): ValueReader {
  switch (vector.layout) {
    case 'number':
      return numberReader(vector, type);
    case 'words':
      return wordReader(vector, type);
    case 'bytes': {
      const { bytes, starts, ends } = vector;
      return type.kind === 'string' ? stringReader(vector) : (row) => bytes.subarray(starts[row], ends[row]);
    }
    case 'list':
      return listReader(vector, type);
    case 'struct':
      return structReader(vector, type);
  }
}

function numberReader({ values }: NumberVector, { kind }: DataType): ValueReader {
  if (kind === 'boolean') return (row) => values[row] !== 0;
  if (kind === 'decimal') return (row) => BigInt(values[row] ?? 0);
  return (row) => values[row] ?? null;
}

/** A constant argument repeats in every row, and comparing its bytes costs far less than decoding them again. */
function stringReader({ bytes, starts, ends }: BytesVector): ValueReader {
  let last = '';
  let lastStart = 0;
  let lastLength = 0;
  return (row) => {
    const start = starts[row] ?? 0;
    const length = (ends[row] ?? 0) - start;
    let unchecked = length === lastLength && start === lastStart ? 0 : length;
    if (length === lastLength)
      while (unchecked > 0 && bytes[start + unchecked - 1] === bytes[lastStart + unchecked - 1]) unchecked--;
    if (length !== lastLength || unchecked > 0) last = bytes.toString('utf8', start, start + length);
    lastStart = start;
    lastLength = length;
    return last;
  };
}

function wordReader({ words, wordsPerValue }: WordVector, { kind }: DataType): ValueReader {
  const view = new DataView(words.buffer, words.byteOffset, words.byteLength);
  if (wordsPerValue === 2) return (row) => view.getBigInt64(row * 8, true);
  if (kind === 'decimal') {
    return (row) => (view.getBigInt64(row * 16 + 8, true) << 64n) | view.getBigUint64(row * 16, true);
  }
  return (row) => ({
    months: view.getInt32(row * 16, true),
    days: view.getInt32(row * 16 + 4, true),
    micros: view.getBigInt64(row * 16 + 8, true),
  });
}

function listReader({ items, starts, ends }: ListVector, type: DataType): ValueReader {
  const layout = layoutOf(type);
  if (layout.kind !== 'list') throw new Error(`A list vector does not hold a ${type.kind}.`);
  const readItem = valueReader(items, layout.item);
  return (row) => {
    const list: Value[] = [];
    for (let item = starts[row] ?? 0, end = ends[row] ?? 0; item < end; item++) list.push(readItem(item));
    return list;
  };
}

function structReader({ fields }: StructVector, type: DataType): ValueReader {
  if (type.kind !== 'struct') throw new Error(`A struct vector does not hold a ${type.kind}.`);
  const readers = type.fields.map((each, i) => valueReader(known(fields[i]), each.type));
  return (row) => readers.map((read) => read(row));
}

export function batchFromRows(types: readonly DataType[], rows: readonly Row[]): Batch {
  return { rowCount: rows.length, types, vectors: types.map((type, i) => vectorOf(type, columnOf(rows, i))) };
}

/** One field of each row or struct. The fields of a NULL struct are NULL. */
export function columnOf(rows: readonly Value[], index: number): Value[] {
  return rows.map((row) => (isList(row) ? (row[index] ?? null) : null));
}

export function vectorOf(type: DataType, values: readonly Value[]): Vector {
  const layout = layoutOf(type);
  const validity = validityOf(values);
  switch (layout.kind) {
    case 'number': {
      const numbers = new layout.array(values.length);
      for (let row = 0; row < values.length; row++) numbers[row] = Number(values[row]);
      return { layout: 'number', validity, values: numbers };
    }
    case 'words': {
      const { wordsPerValue } = layout;
      return { layout: 'words', validity, wordsPerValue, words: wordsOf(values, wordsPerValue) };
    }
    case 'bytes':
      return { layout: 'bytes', validity, ...bytesOf(values) };
    case 'list': {
      const lists = values.map((value) => (isList(value) ? value : []));
      return { layout: 'list', validity, items: vectorOf(layout.item, lists.flat()), ...extents(lists) };
    }
    case 'struct':
      return {
        layout: 'struct',
        validity,
        fields: layout.fields.map((each, i) => vectorOf(each, columnOf(values, i))),
      };
  }
}

/** In whole 64-bit words, as the engine holds it. */
export function validityOf(values: readonly Value[]): Uint8Array | undefined {
  if (!values.includes(null)) return undefined;
  const validity = new Uint8Array(Math.ceil(values.length / 64) * 8).fill(0xff);
  for (let row = 0; row < values.length; row++) {
    if (values[row] === null) validity[row >> 3] = (validity[row >> 3] ?? 0) & ~(1 << (row & 7));
  }
  return validity;
}

function wordsOf(values: readonly Value[], wordsPerValue: 2 | 4): Int32Array {
  const words = new Int32Array(values.length * wordsPerValue);
  const view = new DataView(words.buffer);
  values.forEach((value, row) => {
    if (value === null) return;
    const offset = row * wordsPerValue * 4;
    if (typeof value === 'object') {
      const { months, days, micros } = value as CalendarInterval;
      view.setInt32(offset, months, true);
      view.setInt32(offset + 4, days, true);
      view.setBigInt64(offset + 8, micros, true);
    } else {
      view.setBigInt64(offset, BigInt(value), true);
      if (wordsPerValue === 4) view.setBigInt64(offset + 8, BigInt(value) >> 64n, true);
    }
  });
  return words;
}

function bytesOf(values: readonly Value[]): Pick<BytesVector, 'bytes' | 'starts' | 'ends'> {
  const parts = values as readonly (string | Uint8Array | null)[];
  // A UTF-16 unit takes at most three bytes.
  const room = parts.reduce((sum, part) => sum + (typeof part === 'string' ? part.length * 3 : (part?.length ?? 0)), 0);
  const bytes = Buffer.allocUnsafe(room);
  const offsets = new Uint32Array(parts.length + 1);
  let end = 0;
  parts.forEach((part, row) => {
    if (typeof part === 'string') end += writeText(bytes, end, part);
    else if (part) {
      bytes.set(part, end);
      end += part.length;
    }
    offsets[row + 1] = end;
  });
  return { bytes: bytes.subarray(0, end), starts: offsets.subarray(0, -1), ends: offsets.subarray(1) };
}

/** Up to this length, a loop over ASCII is faster than a call into Node. */
const SHORT_TEXT = 32;

function writeText(bytes: Buffer, offset: number, text: string): number {
  if (text.length > SHORT_TEXT) return bytes.write(text, offset);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) return bytes.write(text, offset);
    bytes[offset + i] = code;
  }
  return text.length;
}

/** Where each part lies when all are laid end to end. */
function extents(parts: readonly { readonly length: number }[]): { starts: Uint32Array; ends: Uint32Array } {
  const offsets = new Uint32Array(parts.length + 1);
  parts.forEach((part, i) => (offsets[i + 1] = (offsets[i] ?? 0) + part.length));
  return { starts: offsets.subarray(0, -1), ends: offsets.subarray(1) };
}
