/** What writes one column of a batch, and what its text depends on. */
import type { NumberVector, Vector } from '../../../src/engine/batch.js';
import type { Zone } from '../../../src/types/datetime/zone.js';
import type { Output } from '../codec/output.js';
import { SHORT_ROOM } from './digits.js';

/** Appends the bytes of a row's value, which is not NULL, to the output that it was made for. */
export interface CellWriter {
  (row: number): void;
  /** The faster way to the same bytes, for a type whose values are short. */
  readonly put?: Put;
}

/** Writes a row's value at an offset that has `SHORT_ROOM` after it, and gives the offset of the value's end. */
export type Put = (view: DataView, at: number, row: number) => number;

export function shortWriter(out: Output, put: Put): CellWriter {
  const write = (row: number): void => {
    out.reserve(SHORT_ROOM);
    out.length = put(out.view, out.length, row);
  };
  write.put = put;
  return write;
}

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
