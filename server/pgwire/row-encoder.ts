/** Turns rows into messages: a count and the values after their lengths, or a line of delimited text. */
import { isNull } from '../../src/engine/batch.js';
import type { Output } from './codec/output.js';
import { Form, NEWLINE, SHORT_ROOM, WITH_LENGTH } from './kernel/contract.js';
import type { ColumnWriter } from './rows.js';
import { windowWriter, writeWithLength } from './values/cells.js';
import { costOf, type Framing, INPUT_BYTES, kernel, type KernelColumn, KERNEL_ROWS } from './values/kernel.js';

export interface RowLayout {
  readonly messageType: string;
  /** Without it, rows are as in a DataRow and in binary COPY. */
  readonly line?: LineLayout;
  /** What each message starts with. */
  readonly preamble?: Buffer;
}

export interface LineLayout {
  readonly delimiter: number;
  readonly nullText: Buffer;
  /** Escapes or quotes what was written from `start` on, where a reader would otherwise misread it. */
  readonly protect: (out: Output, start: number, column: number) => void;
  readonly alwaysQuoted: readonly boolean[];
  /** Whether the other columns' numbers, dates and times never need that. */
  readonly numbersArePlain: boolean;
  /** Their strings do not need it unless they hold a byte of this set, or have this length. */
  readonly suspectBytes: Uint8Array;
  readonly suspectLength?: number;
}

/** Writes rows from `start` on, and gives the first that it has not written. It stops once the output holds `enough`. */
export type RowEncoder = (start: number, enough: number) => number;

const TUPLE: Framing = { delimiter: WITH_LENGTH, nullBytes: Buffer.alloc(4, 0xff) };

/** For the rows from `start` up to `end`. Mostly the kernel writes whole messages, and otherwise all the columns it can. */
export function rowEncoder(
  out: Output,
  columns: readonly ColumnWriter[],
  { start, end }: { readonly start: number; readonly end: number },
  layout: RowLayout,
): RowEncoder {
  const { line, messageType } = layout;
  const framing = line
    ? { delimiter: line.delimiter, nullBytes: Buffer.concat([line.nullText, Buffer.of(line.delimiter)]) }
    : TUPLE;
  const parts = partsOf(columns, (column, index) => {
    if (!line) return true;
    if (line.alwaysQuoted[index] || framing.nullBytes.length > SHORT_ROOM) return false;
    if (column.form !== Form.Bytes) return line.numbersArePlain;
    return !kernel().holdsAny(column, start, end, line.suspectBytes, line.suspectLength);
  });
  const [only] = parts;
  if (parts.length === 1 && Array.isArray(only) && !layout.preamble) {
    return (row) => {
      const count = kernel().writeRows(only, framing, row, end, messageType);
      out.copy(kernel().bytes, kernel().bounds[0], kernel().bounds[count]);
      return row + count;
    };
  }
  const writers = parts.map((part) =>
    Array.isArray(part) ? windowWriter(out, part, framing, end, KERNEL_ROWS) : fieldWriter(out, part, framing, line),
  );
  return (row, enough) => writeMessages(out, writers, columns.length, layout, row, end, enough);
}

interface Field {
  readonly column: ColumnWriter;
  readonly index: number;
}

/** Neighbours that the kernel can write in one call, and single columns that it cannot. */
function partsOf(
  columns: readonly ColumnWriter[],
  suits: (column: KernelColumn, index: number) => boolean,
): (KernelColumn[] | Field)[] {
  const parts: (KernelColumn[] | Field)[] = [];
  let room = 0;
  columns.forEach((column, index) => {
    const { inKernel } = column.write;
    const cost = inKernel ? costOf(inKernel) : Infinity;
    const last = parts.at(-1);
    if (!inKernel || cost > INPUT_BYTES / 2 || !suits(inKernel, index)) parts.push({ column, index });
    else if (Array.isArray(last) && cost <= room) {
      last.push(inKernel);
      room -= cost;
    } else {
      parts.push([inKernel]);
      room = INPUT_BYTES - cost;
    }
  });
  return parts;
}

function fieldWriter(
  out: Output,
  { column, index }: Field,
  { nullBytes }: Framing,
  line: LineLayout | undefined,
): (row: number) => void {
  return (row) => {
    if (isNull(column, row)) return out.copy(nullBytes);
    if (!line) return writeWithLength(out, column.write, row);
    const start = out.length;
    column.write(row);
    line.protect(out, start, index);
    out.byte(line.delimiter);
  };
}

function writeMessages(
  out: Output,
  writers: readonly ((row: number) => void)[],
  columnCount: number,
  { messageType, line, preamble }: RowLayout,
  start: number,
  end: number,
  enough: number,
): number {
  let row = start;
  let complete = out.length;
  try {
    for (; row < end && complete < enough; row++) {
      const mark = out.beginMessage(messageType);
      if (preamble) out.copy(preamble);
      if (!line) out.int16(columnCount);
      for (const write of writers) write(row);
      if (line) {
        if (columnCount > 0) out.length--; // The last delimiter.
        out.byte(NEWLINE);
      }
      out.endMessage(mark);
      complete = out.length;
    }
  } finally {
    // A value that cannot be written must not leave half a message before the error.
    out.length = complete;
  }
  return row;
}
