/** What writes one column of a batch, and what its text depends on. */
import type { NumberVector, Vector } from '../../../src/engine/batch.js';
import type { Zone } from '../../../src/types/datetime/zone.js';
import type { Output } from '../codec/output.js';
import { WORD } from './digits.js';

/** Appends the bytes of a row's value, which is not NULL, to the output that it was made for. */
export type CellWriter = (row: number) => void;

/** The session's settings that change how values are written and read. */
export interface ValueStyle {
  readonly zone: Zone;
  readonly intervalStyle: 'postgres' | 'iso_8601';
  readonly byteaOutput: 'hex' | 'escape';
  readonly extraFloatDigits: number;
}

/** A value after its length, as rows and binary arrays hold it. */
export function writeWithLength(out: Output, write: CellWriter, row: number): void {
  out.reserve(4);
  const start = (out.length += 4);
  write(row);
  out.setInt32(start - 4, out.length - start);
}

export function inLayout<Layout extends Vector['layout']>(
  vector: Vector,
  layout: Layout,
): Extract<Vector, { layout: Layout }> {
  if (vector.layout !== layout) throw new Error(`Expected a ${layout} vector, but got a ${vector.layout} vector.`);
  return vector as Extract<Vector, { layout: Layout }>;
}

export function numbersOf(vector: Vector): NumberVector['values'] {
  return inLayout(vector, 'number').values;
}

/** The whole seconds, rounded down, in the two words of microseconds at `first`. No step needs more than 53 bits. */
export function secondsAt(words: Int32Array, first: number): number {
  const high = words[first + 1] ?? 0;
  const highSeconds = Math.floor(high / 1e6);
  return highSeconds * WORD + Math.floor(((high - highSeconds * 1e6) * WORD + ((words[first] ?? 0) >>> 0)) / 1e6);
}

/** The microseconds that `secondsAt` left over. They are below 2^20, so the low word alone decides them. */
export function microsAfter(seconds: number, words: Int32Array, first: number): number {
  return ((words[first] ?? 0) - Math.imul(seconds, 1e6)) | 0;
}
