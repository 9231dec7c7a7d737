/**
 * A result that is closed before its end still holds the megabyte of rows that DuckDB had ready. The binding frees that only
 * in a full garbage collection, and V8, which sees a tiny object, is in no hurry: a thousand cursors kept over a gigabyte.
 */

const RESULTS_PER_COLLECTION = 12;
/** V8 starts an incremental collection once buffers have grown by 64 MiB since the last. */
const PROMPTING_BYTES = 65 * 1024 * 1024;

let uncollected = 0;

export function noteAbandonedResult(): void {
  if (++uncollected < RESULTS_PER_COLLECTION) return;
  uncollected = 0;
  // Its pages are never touched, so it takes no memory.
  Buffer.allocUnsafeSlow(PROMPTING_BYTES);
}
