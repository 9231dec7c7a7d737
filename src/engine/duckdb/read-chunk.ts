/** Copies DuckDB's vectors into batches, with a few calls to the binding for each vector and none for each value. */
import duckdb from '@duckdb/node-bindings';
import type { DataType } from '../../types/data-type.js';
import { layoutOf } from '../batch-values.js';
import type { Batch, BytesVector, ListVector, Vector } from '../batch.js';

/** A string is 16 bytes: its length, then either the text itself or a prefix and a pointer. */
export const STRING_BYTES = 16;
export const INLINE_STRING_LENGTH = 12;

/**
 * Strings that lie at most this far apart are copied as one run, with whatever is between them. It is less than a page, so
 * that memory is mapped.
 */
const RUN_GAP = 256;
export const WORD = 2 ** 32;

type Validity = Uint8Array | undefined;

export function readChunk(chunk: duckdb.DataChunk, types: readonly DataType[]): Batch {
  const rowCount = duckdb.data_chunk_get_size(chunk);
  const vectors = types.map((type, i) => readVector(duckdb.data_chunk_get_vector(chunk, i), type, rowCount, undefined));
  return { rowCount, types, vectors };
}

/** `reachable` marks the rows that the enclosing list or struct uses. The memory of the others may hold anything. */
function readVector(vector: duckdb.Vector, type: DataType, count: number, reachable: Validity): Vector {
  const validity = readValidity(vector, count, reachable);
  const layout = layoutOf(type);
  switch (layout.kind) {
    case 'number': {
      const values = new layout.array(readMemory(vector, count * layout.array.BYTES_PER_ELEMENT));
      return { layout: 'number', validity, values };
    }
    case 'words': {
      const { wordsPerValue } = layout;
      const words = new Int32Array(readMemory(vector, count * wordsPerValue * 4));
      return { layout: 'words', validity, wordsPerValue, words };
    }
    case 'bytes':
      return readStrings(vector, count, validity);
    case 'list':
      return readLists(vector, layout.item, count, validity);
    case 'struct': {
      const fields = layout.fields.map((field, i) =>
        readVector(duckdb.struct_vector_get_child(vector, i), field, count, validity),
      );
      return { layout: 'struct', validity, fields };
    }
  }
}

/** The binding gives a copy, in a buffer of its own. */
function readMemory(vector: duckdb.Vector, byteCount: number): ArrayBuffer {
  return byteCount === 0 ? new ArrayBuffer(0) : (duckdb.vector_get_data(vector, byteCount).buffer as ArrayBuffer);
}

function readValidity(vector: duckdb.Vector, count: number, reachable: Validity): Validity {
  const own: Uint8Array | null = count > 0 ? duckdb.vector_get_validity(vector, Math.ceil(count / 64) * 8) : null;
  if (!own || !reachable) return own ?? reachable;
  return own.map((bits, i) => bits & (reachable[i] ?? 0));
}

function isSet(validity: Validity, row: number): boolean {
  return validity === undefined || ((validity[row >> 3] ?? 0) & (1 << (row & 7))) !== 0;
}

function readLists(vector: duckdb.Vector, item: DataType, count: number, validity: Validity): ListVector {
  // An entry is an offset and a length of 64 bits each.
  const entries = new Uint32Array(readMemory(vector, count * 16));
  const starts = new Uint32Array(count);
  const ends = new Uint32Array(count);
  let itemCount = 0;
  let hasHoles = false;
  for (let row = 0; row < count; row++) {
    const length = isSet(validity, row) ? (entries[row * 4 + 2] ?? 0) : 0;
    if (length === 0) continue;
    const start = entries[row * 4] ?? 0;
    starts[row] = start;
    ends[row] = start + length;
    hasHoles ||= start > itemCount;
    itemCount = Math.max(itemCount, start + length);
  }
  const reachable = hasHoles ? markRanges(starts, ends, itemCount) : undefined;
  const items = readVector(duckdb.list_vector_get_child(vector), item, itemCount, reachable);
  return { layout: 'list', validity, items, starts, ends };
}

function markRanges(starts: Uint32Array, ends: Uint32Array, count: number): Uint8Array {
  const marks = new Uint8Array(Math.ceil(count / 64) * 8);
  starts.forEach((start, row) => {
    for (let i = start, end = ends[row] ?? 0; i < end; i++) marks[i >> 3] = (marks[i >> 3] ?? 0) | (1 << (i & 7));
  });
  return marks;
}

/** The bytes of the result are the 16-byte entries, which hold the short strings, followed by the runs of long ones. */
function readStrings(vector: duckdb.Vector, count: number, validity: Validity): BytesVector {
  const memory = readMemory(vector, count * STRING_BYTES);
  const entries = new Uint32Array(memory);
  const starts = new Uint32Array(count);
  const ends = new Uint32Array(count);
  const parts: Uint8Array[] = [new Uint8Array(memory)];
  let runOffset = memory.byteLength;
  let runStart = 0;
  let runEnd = 0;
  for (let row = 0; row < count; row++) {
    if (!isSet(validity, row)) continue;
    const length = entries[row * 4] ?? 0;
    let start = row * STRING_BYTES + 4;
    if (length > INLINE_STRING_LENGTH) {
      const address = (entries[row * 4 + 2] ?? 0) + (entries[row * 4 + 3] ?? 0) * WORD;
      if (address < runStart || address > runEnd + RUN_GAP) {
        if (runEnd > 0) parts.push(readAddresses(runStart, runEnd));
        runOffset += runEnd - runStart;
        runStart = runEnd = address;
      }
      runEnd = Math.max(runEnd, address + length);
      start = runOffset + address - runStart;
    }
    starts[row] = start;
    ends[row] = start + length;
  }
  const bytes = runEnd > 0 ? Buffer.concat([...parts, readAddresses(runStart, runEnd)]) : Buffer.from(memory);
  return { layout: 'bytes', validity, bytes, starts, ends };
}

const pointer = new Uint32Array(2);

function readAddresses(start: number, end: number): Uint8Array {
  pointer[0] = start % WORD;
  pointer[1] = Math.floor(start / WORD);
  return duckdb.get_data_from_pointer(pointer.buffer, 0, end - start);
}
