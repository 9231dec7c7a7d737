/** Streams of batches made from rows, and rows read from streams. */
import type { DataType } from '../types/data-type.js';
import type { Row } from '../types/value.js';
import { BATCH_ROWS, batchFromRows, rowsOf } from './batch-values.js';
import type { Batch } from './batch.js';
import type { BatchStream } from './engine.js';

export function streamOfRows(types: readonly DataType[], rows: readonly Row[]): BatchStream {
  let position = 0;
  return {
    next() {
      const block = rows.slice(position, (position += BATCH_ROWS));
      return Promise.resolve(block.length > 0 ? batchFromRows(types, block) : undefined);
    },
    close() {
      position = rows.length;
    },
  };
}

export function streamOfBatches(batches: Batch[]): BatchStream {
  return {
    next: () => Promise.resolve(batches.shift()),
    close() {
      batches.length = 0;
    },
  };
}

/** Leaving the loop closes the stream. */
export async function* batchesOf(stream: BatchStream, signal?: AbortSignal): AsyncGenerator<Batch> {
  try {
    for (let batch = await stream.next(signal); batch; batch = await stream.next(signal)) yield batch;
  } finally {
    stream.close();
  }
}

/** The same, with each batch as rows. */
export async function* rowBlocks(stream: BatchStream, signal?: AbortSignal): AsyncGenerator<Row[]> {
  for await (const batch of batchesOf(stream, signal)) yield rowsOf(batch);
}

export async function collectRows(stream: BatchStream, signal?: AbortSignal): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const block of rowBlocks(stream, signal)) rows.push(...block);
  return rows;
}

/** Reports the number of rows, if the stream is read to its end. */
export function counting(stream: BatchStream, report: (rowCount: number) => void): BatchStream {
  let rowCount = 0;
  let closed = false;
  return {
    async next(signal) {
      const batch = await stream.next(signal);
      if (batch) rowCount += batch.rowCount;
      else if (!closed) report(rowCount);
      return batch;
    },
    close() {
      closed = true;
      stream.close();
    },
  };
}

/** Calls `release` once, when the stream ends, fails or is closed. */
export function releasing(stream: BatchStream, release: () => void): BatchStream {
  let open = true;
  const close = (): void => {
    if (!open) return;
    open = false;
    stream.close();
    release();
  };
  return {
    async next(signal) {
      try {
        const batch = await stream.next(signal);
        if (!batch) close();
        return batch;
      } catch (error) {
        close();
        throw error;
      }
    },
    close,
  };
}
