/** Results as columns of raw memory, so that an encoder needs no object for each cell. */
import type { DataType } from '../types/data-type.js';

interface Base {
  /** Bit `i & 7` of byte `i >> 3` is set where row `i` has a value. Undefined when every row has one. */
  readonly validity: Uint8Array | undefined;
}

/** Booleans (0 or 1), integers to 32 bits, floats, dates, year-month intervals, and decimals of up to 9 digits. */
export interface NumberVector extends Base {
  readonly layout: 'number';
  readonly values: Int8Array | Int16Array | Int32Array | Float32Array | Float64Array;
}

/**
 * Wider values as little-endian 32-bit words. Two for a bigint, time, timestamp, day-time interval or decimal of up to 18
 * digits. Four for a wider decimal, and for a calendar interval: months, days and two of microseconds.
 */
export interface WordVector extends Base {
  readonly layout: 'words';
  readonly wordsPerValue: 2 | 4;
  readonly words: Int32Array;
}

/** Strings in UTF-8, binary values and variants: row `i` is `bytes[starts[i]]` up to `bytes[ends[i]]`. */
export interface BytesVector extends Base {
  readonly layout: 'bytes';
  readonly bytes: Buffer;
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
}

/** Arrays, and maps as arrays of key-value structs: row `i` is the items from `starts[i]` up to `ends[i]`. */
export interface ListVector extends Base {
  readonly layout: 'list';
  readonly items: Vector;
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
}

export interface StructVector extends Base {
  readonly layout: 'struct';
  readonly fields: readonly Vector[];
}

export type Vector = NumberVector | WordVector | BytesVector | ListVector | StructVector;

/** Its memory stays valid for as long as the batch is referenced. */
export interface Batch {
  readonly rowCount: number;
  readonly types: readonly DataType[];
  readonly vectors: readonly Vector[];
}

export function isNull({ validity }: Pick<Vector, 'validity'>, row: number): boolean {
  return validity !== undefined && ((validity[row >> 3] ?? 0) & (1 << (row & 7))) === 0;
}

/** About how much memory the batch holds. */
export function byteSize({ vectors }: Pick<Batch, 'vectors'>): number {
  return vectors.reduce((total, vector) => total + vectorBytes(vector), 0);
}

function vectorBytes(vector: Vector): number {
  switch (vector.layout) {
    case 'number':
      return vector.values.byteLength;
    case 'words':
      return vector.words.byteLength;
    case 'bytes':
      return vector.bytes.length + 2 * vector.starts.byteLength;
    case 'list':
      return vectorBytes(vector.items) + 2 * vector.starts.byteLength;
    case 'struct':
      return byteSize({ vectors: vector.fields });
  }
}
