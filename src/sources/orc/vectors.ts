/** Rearranges vectors. ORC stores nothing for a NULL, nor for the fields of a NULL struct, and the engine has a place for each. */
import { isUtf8 } from 'node:buffer';
import { layoutOf, vectorOf } from '../../engine/batch-values.js';
import { type BytesVector, isNull, type Vector } from '../../engine/batch.js';
import { type DataType, STRING } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';

/** The vector's values at the positions, and NULL where a position is -1. */
export function gather(vector: Vector, positions: Int32Array): Vector {
  const validity = gatherValidity(vector, positions);
  switch (vector.layout) {
    case 'number':
      return { ...vector, validity, values: pick(vector.values, positions) };
    case 'words':
      return { ...vector, validity, words: pick(vector.words, positions, vector.wordsPerValue) };
    case 'bytes':
    case 'list':
      return { ...vector, validity, starts: pick(vector.starts, positions), ends: pick(vector.ends, positions) };
    case 'struct':
      return { ...vector, validity, fields: vector.fields.map((field) => gather(field, positions)) };
  }
}

type Numbers = Int8Array | Int16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

function pick<T extends Numbers>(source: T, positions: Int32Array, width = 1): T {
  const picked = new (source.constructor as new (length: number) => T)(positions.length * width);
  for (let row = 0; row < positions.length; row++) {
    const from = (positions[row] ?? -1) * width;
    for (let i = 0; i < width && from >= 0; i++) picked[row * width + i] = source[from + i] ?? 0;
  }
  return picked;
}

function gatherValidity(vector: Vector, positions: Int32Array): Uint8Array | undefined {
  if (!vector.validity && !positions.includes(-1)) return undefined;
  const validity = new Uint8Array(Math.ceil(positions.length / 8)).fill(0xff);
  for (let row = 0; row < positions.length; row++) {
    const position = positions[row] ?? -1;
    if (position < 0 || isNull(vector, position)) validity[row >> 3] = (validity[row >> 3] ?? 0) & ~(1 << (row & 7));
  }
  return validity;
}

/** Reads a value for each row that has the mark, and gives NULL for the other rows. */
export function readMarked(marks: Int8Array, mark: number, read: (count: number) => Vector): Vector {
  const positions = new Int32Array(marks.length);
  let count = 0;
  for (let row = 0; row < marks.length; row++) positions[row] = marks[row] === mark ? count++ : -1;
  return count === marks.length ? read(count) : gather(read(count), positions);
}

export function nullVector(type: DataType, count: number): Vector {
  return vectorOf(type, Array.from<Value>({ length: count }).fill(null));
}

/** From two words for each value, in a type that may be narrower. */
export function integerVector(type: DataType, words: Int32Array): Vector {
  const layout = layoutOf(type);
  if (layout.kind !== 'number') return { layout: 'words', validity: undefined, wordsPerValue: 2, words };
  const values = new layout.array(words.length / 2);
  for (let row = 0; row < values.length; row++) values[row] = words[2 * row] ?? 0;
  return { layout: 'number', validity: undefined, values };
}

/** For values that lie end to end. The engine takes only UTF-8, so other bytes become U+FFFD, as which Spark shows them. */
export function asText(vector: BytesVector): BytesVector {
  const { bytes, starts, ends } = vector;
  const splitsCharacter = (start: number): boolean => ((bytes[start] ?? 0) & 0xc0) === 0x80;
  if (isUtf8(bytes) && !starts.some(splitsCharacter)) return vector;
  return vectorOf(
    STRING,
    Array.from(starts, (start, row) => bytes.toString('utf8', start, ends[row])),
  ) as BytesVector;
}
