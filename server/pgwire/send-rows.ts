/** Streams rows to a client, no faster than it reads them. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isNull } from '../../src/engine/batch.js';
import { type Channel, SEND_BYTES } from './channel.js';
import type { Format } from './codec/frontend.js';
import type { Output } from './codec/output.js';
import type { ColumnWriter, Rows } from './rows.js';
import type { ValueStyle } from './values/cells.js';
import { SHORT_ROOM } from './values/digits.js';

/** How each row becomes a message. */
export interface RowEncoding {
  readonly messageType: string;
  readonly formats: readonly Format[];
  readonly style: ValueStyle;
  readonly writeRow: (out: Output, columns: readonly ColumnWriter[], row: number) => void;
}

/** A count and the values, each after its length: the body of a DataRow, and a row of binary COPY. */
export function writeTuple(out: Output, columns: readonly ColumnWriter[], row: number): void {
  const room = (columns.length + 1) * SHORT_ROOM;
  out.reserve(room);
  let { view, length: at } = out;
  view.setInt16(at, columns.length);
  at += 2;
  for (const column of columns) {
    const start = at + 4;
    if (isNull(column, row)) {
      view.setInt32(at, -1);
      at = start;
      continue;
    }
    if (column.put) at = column.put(view, start, row);
    else {
      out.length = start;
      column.write(row);
      out.reserve(room);
      ({ view, length: at } = out);
    }
    view.setInt32(start - 4, at - start);
  }
  out.length = at;
}

export function dataRows(formats: readonly Format[], style: ValueStyle): RowEncoding {
  return { messageType: 'D', formats, style, writeRow: writeTuple };
}

/** Sends at most `limit` rows, and gives their number. The last of them may still be in the channel's buffer. */
export async function sendRows(
  channel: Channel,
  rows: Rows,
  encoding: RowEncoding,
  limit: number,
  signal: AbortSignal,
): Promise<number> {
  const { out } = channel;
  let count = 0;
  while (count < limit) {
    const block = await rows.take(limit - count, signal);
    if (!block) break;
    const columns = block.writers(out, encoding.formats, encoding.style);
    for (let row = block.start; row < block.end;) {
      row = fill(out, encoding, columns, row, block.end);
      if (out.length < SEND_BYTES) continue;
      await channel.flush(signal);
      // It lets the engine hand over a batch and start on the next, so that it gets ahead.
      await nextTurn();
      out.reserve(SEND_BYTES + SEND_BYTES / 8);
    }
    count += block.end - block.start;
  }
  return count;
}

/** Writes rows until there is enough to send, and gives the first row that is not written. */
function fill(
  out: Output,
  encoding: RowEncoding,
  columns: readonly ColumnWriter[],
  start: number,
  end: number,
): number {
  const { messageType, writeRow } = encoding;
  let row = start;
  let complete = out.length;
  try {
    for (; row < end && complete < SEND_BYTES; row++) {
      const mark = out.beginMessage(messageType);
      writeRow(out, columns, row);
      out.endMessage(mark);
      complete = out.length;
    }
  } finally {
    // A value that cannot be written must not leave half a message before the error.
    out.length = complete;
  }
  return row;
}
