/** Streams rows to a client, no faster than it reads them. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Channel, SEND_BYTES } from './channel.js';
import type { Format } from './codec/frontend.js';
import { rowEncoder, type RowLayout } from './row-encoder.js';
import type { Rows } from './rows.js';
import type { ValueStyle } from './values/cells.js';

/** How each row becomes a message. */
export interface RowEncoding extends RowLayout {
  readonly formats: readonly Format[];
  readonly style: ValueStyle;
}

export function dataRows(formats: readonly Format[], style: ValueStyle): RowEncoding {
  return { messageType: 'D', formats, style };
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
    const encode = rowEncoder(out, block.writers(out, encoding.formats, encoding.style), block, encoding);
    for (let row = block.start; row < block.end;) {
      row = encode(row, SEND_BYTES);
      if (out.length < SEND_BYTES) continue;
      await channel.flush(signal);
      // It lets the engine hand over a batch and start on the next, so that it gets ahead.
      await nextTurn();
    }
    count += block.end - block.start;
  }
  return count;
}
