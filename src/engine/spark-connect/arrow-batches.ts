/** Turns the cluster's Arrow data into our batches. Most vectors are views of Arrow's own memory. */
import { type Data, RecordBatchReader } from 'apache-arrow';
import { known } from '../../errors/index.js';
import { STORED_VARIANT } from '../../sources/struct-names.js';
import { BINARY, type DataType } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { BATCH_ROWS, layoutOf, valueReader, vectorOf } from '../batch-values.js';
import type { Batch, Vector } from '../batch.js';

/** `stream` is a whole IPC stream whose columns have the types. Any further column is left out. */
export function batchesOf(stream: Uint8Array, types: readonly DataType[]): Batch[] {
  const batches: Batch[] = [];
  for (const { data, numRows } of RecordBatchReader.from(stream)) {
    const vectors = types.map((type, i) => vectorFrom(known(data.children[i]), type));
    for (let start = 0; start < numRows; start += BATCH_ROWS) {
      const rowCount = Math.min(BATCH_ROWS, numRows - start);
      batches.push({ rowCount, types, vectors: vectors.map((vector) => slice(vector, start, start + rowCount)) });
    }
  }
  return batches;
}

function vectorFrom(data: Data, type: DataType): Vector {
  const { length } = data;
  if (type.kind === 'void') return vectorOf(type, Array<Value>(length).fill(null));
  if (type.kind === 'variant') return variants(data);
  const validity = data.nullCount > 0 ? inWholeWords(data.nullBitmap, length) : undefined;
  const layout = layoutOf(type);
  switch (layout.kind) {
    case 'number': {
      const values = new layout.array(length);
      const given = type.kind === 'decimal' ? wordsOf(data) : (data.values as Int32Array);
      if (type.kind === 'boolean') values.forEach((_, i) => (values[i] = ((given[i >> 3] ?? 0) >> (i & 7)) & 1));
      else if (type.kind === 'decimal') values.forEach((_, i) => (values[i] = given[i * 4] ?? 0));
      else values.set(given.subarray(0, length));
      return { layout: 'number', validity, values };
    }
    case 'words':
      return { layout: 'words', validity, wordsPerValue: layout.wordsPerValue, words: wideValues(data, type) };
    case 'bytes': {
      const { buffer, byteOffset, byteLength } = data.values as Uint8Array;
      return { layout: 'bytes', validity, bytes: Buffer.from(buffer, byteOffset, byteLength), ...extents(data) };
    }
    case 'list':
      return { layout: 'list', validity, items: vectorFrom(known(data.children[0]), layout.item), ...extents(data) };
    case 'struct':
      return {
        layout: 'struct',
        validity,
        fields: layout.fields.map((each, i) => vectorFrom(known(data.children[i]), each)),
      };
  }
}

function inWholeWords(bitmap: Uint8Array, length: number): Uint8Array {
  const validity = new Uint8Array(Math.ceil(length / 64) * 8);
  validity.set(bitmap.subarray(0, validity.length));
  return validity;
}

function wordsOf({ values }: Data): Int32Array {
  const { buffer, byteOffset, byteLength } = values as ArrayBufferView;
  return new Int32Array(buffer, byteOffset, byteLength >> 2);
}

/** Arrow gives every decimal 128 bits, and counts a time and the clock part of a calendar interval in nanoseconds. */
function wideValues(data: Data, type: DataType): Int32Array {
  const words = wordsOf(data);
  if (type.kind === 'decimal' && type.precision <= 18) {
    const narrow = new Int32Array(data.length * 2);
    for (let i = 0; i < narrow.length; i++) narrow[i] = words[(i >> 1) * 4 + (i & 1)] ?? 0;
    return narrow;
  }
  if (type.kind !== 'time' && type.kind !== 'calendar_interval') return words;
  const longs = new BigInt64Array(words.slice().buffer);
  const step = type.kind === 'time' ? 1 : 2;
  for (let i = step - 1; i < longs.length; i += step) longs[i] = (longs[i] ?? 0n) / 1000n;
  return new Int32Array(longs.buffer);
}

function extents({ valueOffsets, length }: Data): { starts: Uint32Array; ends: Uint32Array } {
  const { buffer, byteOffset } = valueOffsets as Int32Array;
  const offsets = length === 0 ? new Uint32Array(1) : new Uint32Array(buffer, byteOffset, length + 1);
  return { starts: offsets.subarray(0, length), ends: offsets.subarray(1) };
}

/** We hold a variant as its metadata and then its value. */
function variants(data: Data): Vector {
  const read = valueReader(vectorFrom(data, STORED_VARIANT), STORED_VARIANT);
  const joined = Array.from({ length: data.length }, (_, row) => {
    const parts = read(row) as readonly Uint8Array[] | null;
    return parts && Buffer.concat(parts.toReversed());
  });
  return vectorOf(BINARY, joined);
}

/** `start` is a multiple of 64. */
function slice(vector: Vector, start: number, end: number): Vector {
  const validity = vector.validity?.subarray(start >> 3);
  switch (vector.layout) {
    case 'number':
      return { ...vector, validity, values: vector.values.subarray(start, end) };
    case 'words':
      return {
        ...vector,
        validity,
        words: vector.words.subarray(start * vector.wordsPerValue, end * vector.wordsPerValue),
      };
    case 'struct':
      return { ...vector, validity, fields: vector.fields.map((each) => slice(each, start, end)) };
    default:
      return {
        ...vector,
        validity,
        starts: vector.starts.subarray(start, end),
        ends: vector.ends.subarray(start, end),
      };
  }
}
