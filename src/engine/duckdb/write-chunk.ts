/** Fills DuckDB's vectors from JavaScript values and from batches. */
import duckdb from '@duckdb/node-bindings';
import { known } from '../../errors/index.js';
import type { DataType } from '../../types/data-type.js';
import { isList, type Value } from '../../types/value.js';
import { BATCH_ROWS, columnOf, layoutOf, rowsOf, validityOf, valueReader, vectorOf } from '../batch-values.js';
import { type BytesVector, isNull, type Vector } from '../batch.js';
import type { Block } from '../host.js';
import { heldInnerTypes } from './logical-type.js';
import { INLINE_STRING_LENGTH, STRING_BYTES, WORD } from './read-chunk.js';

/** The first bytes of a long string, which its entry repeats. */
const PREFIX_LENGTH = 4;
/** Up to this length, a loop copies faster than a call into Node. */
const LOOPED_COPY_LENGTH = 64;

/** The block in parts that each fit a chunk, none of them empty. */
export function chunksOf(block: Block): Block[] {
  if ('vectors' in block) {
    if (block.rowCount <= BATCH_ROWS) return block.rowCount > 0 ? [block] : [];
    return chunksOf(rowsOf(block));
  }
  const length = Math.ceil(block.length / BATCH_ROWS);
  return Array.from({ length }, (_, i) => block.slice(i * BATCH_ROWS, (i + 1) * BATCH_ROWS));
}

/** Takes one of `chunksOf`, and gives its number of rows. */
export function writeChunk(chunk: duckdb.DataChunk, types: readonly DataType[], block: Block): number {
  const rowCount = 'vectors' in block ? block.rowCount : block.length;
  types.forEach((type, i) => {
    const target = duckdb.data_chunk_get_vector(chunk, i);
    if ('vectors' in block) copyVector(target, type, known(block.vectors[i]), rowCount);
    else writeVector(target, type, columnOf(block, i));
  });
  duckdb.data_chunk_set_size(chunk, rowCount);
  return rowCount;
}

function copyVector(target: duckdb.Vector, type: DataType, source: Vector, count: number): void {
  if (source.layout === 'number') writeMemory(target, source.values.subarray(0, count));
  else if (source.layout === 'words') writeMemory(target, source.words.subarray(0, count * source.wordsPerValue));
  else if (source.layout === 'bytes') copyStrings(target, source, count);
  else {
    const read = valueReader(source, type);
    return writeVector(
      target,
      type,
      Array.from({ length: count }, (_, row) => read(row)),
    );
  }
  writeValidity(target, source.validity?.subarray(0, Math.ceil(count / 8)));
}

/** Takes a few calls to the binding in all: the long strings go in as one, into which their entries then point. */
function copyStrings(target: duckdb.Vector, source: BytesVector, count: number): void {
  const { bytes, starts, ends } = source;
  const entries = new Uint8Array(count * STRING_BYTES);
  const words = new Uint32Array(entries.buffer);
  const long: number[] = [];
  let longBytes = 0;
  for (let row = 0; row < count; row++) {
    const start = starts[row] ?? 0;
    const length = isNull(source, row) ? 0 : (ends[row] ?? 0) - start;
    const inline = length > INLINE_STRING_LENGTH ? PREFIX_LENGTH : length;
    words[row * 4] = length;
    for (let i = 0; i < inline; i++) entries[row * STRING_BYTES + 4 + i] = bytes[start + i] ?? 0;
    if (inline === length) continue;
    long.push(row);
    longBytes += length;
  }
  if (long.length > 0) {
    let address = storeBytes(target, packed(source, long, longBytes));
    for (const row of long) {
      words[row * 4 + 2] = address % WORD;
      words[row * 4 + 3] = Math.floor(address / WORD);
      address += words[row * 4] ?? 0;
    }
  }
  writeMemory(target, entries);
}

function packed({ bytes, starts, ends }: BytesVector, rows: readonly number[], byteCount: number): Buffer {
  const all = Buffer.allocUnsafe(byteCount);
  let offset = 0;
  for (const row of rows) {
    const start = starts[row] ?? 0;
    const end = ends[row] ?? 0;
    if (end - start > LOOPED_COPY_LENGTH) offset += bytes.copy(all, offset, start, end);
    else for (let i = start; i < end; i++) all[offset++] = bytes[i] ?? 0;
  }
  return all;
}

/** Puts the bytes in memory that the vector owns, by way of its first entry, and gives their address. */
function storeBytes(target: duckdb.Vector, bytes: Buffer): number {
  writeMemory(target, new Uint8Array(STRING_BYTES));
  duckdb.vector_assign_string_element_len(target, 0, bytes);
  const [length, , low = 0, high = 0] = new Uint32Array(duckdb.vector_get_data(target, STRING_BYTES).buffer);
  if (length !== bytes.length) throw new Error('The engine refused text that is not UTF-8.');
  return low + high * WORD;
}

export function writeVector(target: duckdb.Vector, type: DataType, values: readonly Value[]): void {
  if (values.length === 0) return;
  const layout = layoutOf(type);
  if (layout.kind === 'list') writeLists(target, layout.item, values);
  else if (layout.kind === 'struct') {
    heldInnerTypes(type).forEach((field, i) =>
      writeVector(duckdb.struct_vector_get_child(target, i), field, columnOf(values, i)),
    );
  } else return copyVector(target, type, vectorOf(type, values), values.length);
  writeValidity(target, validityOf(values));
}

function writeValidity(target: duckdb.Vector, validity: Uint8Array | undefined): void {
  if (!validity) return;
  duckdb.vector_ensure_validity_writable(target);
  duckdb.copy_data_to_vector_validity(target, 0, validity.buffer as ArrayBuffer, validity.byteOffset, validity.length);
}

export function writeMemory(target: duckdb.Vector, source: ArrayBufferView): void {
  duckdb.copy_data_to_vector(target, 0, source.buffer as ArrayBuffer, source.byteOffset, source.byteLength);
}

function writeLists(target: duckdb.Vector, item: DataType, values: readonly Value[]): void {
  const entries = new Uint32Array(values.length * 4);
  const items: Value[] = [];
  values.forEach((list, row) => {
    entries[row * 4] = items.length;
    if (!isList(list)) return;
    entries[row * 4 + 2] = list.length;
    for (const each of list) items.push(each);
  });
  writeMemory(target, entries);
  duckdb.list_vector_reserve(target, items.length);
  duckdb.list_vector_set_size(target, items.length);
  writeVector(duckdb.list_vector_get_child(target), item, items);
}
