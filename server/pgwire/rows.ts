/** The rows of a result, which are taken a few at a time and encoded only when they are sent. */
import type { Batch } from '../../src/engine/batch.js';
import type { BatchStream } from '../../src/engine/engine.js';
import { errors, known } from '../../src/errors/index.js';
import { type Format, formatAt } from './codec/frontend.js';
import type { Output } from './codec/output.js';
import { binaryWriter } from './values/binary-writers.js';
import type { CellWriter, ValueStyle } from './values/cells.js';
import { textWriter } from './values/text-writers.js';

export interface ColumnWriter {
  /** As in a vector. */
  readonly validity: Uint8Array | undefined;
  readonly write: CellWriter;
}

/** The rows from `start` up to `end` of some columns. It is never empty. */
export interface RowBlock {
  readonly start: number;
  readonly end: number;
  writers(out: Output, formats: readonly Format[], style: ValueStyle): readonly ColumnWriter[];
}

export interface Rows {
  /** At most `limit` more rows, or undefined when there are none. */
  take(limit: number, signal: AbortSignal): Promise<RowBlock | undefined>;
  /** Stops the query and frees what it holds. It may be called again. */
  close(): void;
}

export class BatchRows implements Rows {
  private batch: Batch | undefined;
  private position = 0;
  private failed = false;

  constructor(private readonly batches: BatchStream) {}

  async take(limit: number, signal: AbortSignal): Promise<RowBlock | undefined> {
    // A stream that has failed is closed, and its silence must not be taken for the end of the rows.
    if (this.failed) throw errors.rowsLost();
    if (!this.batch || this.position === this.batch.rowCount) {
      this.failed = true;
      this.batch = await this.batches.next(signal);
      this.failed = false;
      this.position = 0;
    }
    const { batch, position: start } = this;
    if (!batch) return undefined;
    this.position = Math.min(batch.rowCount, start + limit);
    return { start, end: this.position, writers: (out, formats, style) => columnWriters(batch, out, formats, style) };
  }

  close(): void {
    this.batch = undefined;
    this.batches.close();
  }
}

function columnWriters(batch: Batch, out: Output, formats: readonly Format[], style: ValueStyle): ColumnWriter[] {
  return batch.vectors.map((vector, i) => {
    const writer = formatAt(formats, i) === 'binary' ? binaryWriter : textWriter;
    return { validity: vector.validity, write: writer(out, vector, known(batch.types[i]), style) };
  });
}
