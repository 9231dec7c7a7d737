/** What writes one column of a batch, and what its text depends on. */
import type { Vector } from '../../../src/engine/batch.js';
import type { Zone } from '../../../src/types/datetime/zone.js';
import { type Output, viewOf } from '../codec/output.js';
import { type Form, UNMARKED } from '../kernel/contract.js';
import { type Framing, kernel, type KernelColumn, KERNEL_ROWS, rowCountOf } from './kernel.js';

/** Appends the bytes of a row's value, which is not NULL, to the output that it was made for. */
export interface CellWriter {
  (row: number): void;
  /** How the kernel writes the same bytes, where it can. It is much faster with many columns at once. */
  inKernel?: KernelColumn;
}

const BARE: Framing = { delimiter: UNMARKED, nullBytes: Buffer.alloc(0) };
/** A cursor may want only one row. */
const FIRST_WINDOW_ROWS = 16;

export function kernelWriter(out: Output, form: Form, vector: Vector, parameter?: number, zone?: Zone): CellWriter {
  if (vector.layout === 'list' || vector.layout === 'struct') throw new Error(`The kernel has no ${vector.layout}s.`);
  const inKernel = { form, vector, parameter, zone };
  const write: CellWriter = windowWriter(out, [inKernel], BARE, rowCountOf(vector), FIRST_WINDOW_ROWS);
  write.inKernel = inKernel;
  return write;
}

/** Appends some columns of a row before `end`. The kernel writes a window of rows ahead, which doubles each time. */
export function windowWriter(
  out: Output,
  columns: readonly KernelColumn[],
  framing: Framing,
  end: number,
  firstSize: number,
): (row: number) => void {
  let size = firstSize;
  let window: Window | undefined;
  return (row) => {
    if (!window || row < window.start || row >= window.end) {
      window = windowOf(columns, framing, row, Math.min(end, row + size));
      size = Math.min(2 * size, KERNEL_ROWS);
    }
    const { view, bounds, base, start } = window;
    out.copyWords(view, (bounds[row - start] ?? 0) - base, (bounds[row - start + 1] ?? 0) - base);
  };
}

/** A copy of the rows that the kernel wrote. Its `bounds` count from `base`. */
interface Window {
  readonly start: number;
  readonly end: number;
  readonly view: DataView;
  readonly bounds: Uint32Array;
  readonly base: number;
}

function windowOf(columns: readonly KernelColumn[], framing: Framing, start: number, end: number): Window {
  const count = kernel().writeRows(columns, framing, start, end);
  const bounds = kernel().bounds.slice(0, count + 1);
  const base = bounds[0] ?? 0;
  // With a word more, which `copyWords` may read.
  const view = viewOf(Buffer.from(kernel().bytes.subarray(base, (bounds[count] ?? 0) + 8)));
  return { start, end: start + count, view, bounds, base };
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
