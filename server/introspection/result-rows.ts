/** The rows of a catalog query. PostgreSQL has encoded them, and their bytes are passed on as they are. */
import { known, type SqlError } from '../../src/errors/index.js';
import { type Format, formatAt } from '../pgwire/codec/frontend.js';
import type { Output } from '../pgwire/codec/output.js';
import type { ColumnWriter, RowBlock, Rows } from '../pgwire/rows.js';
import type { RawRow } from './embedded/protocol.js';

/** The rows in some formats, or why they cannot be had in those. */
export interface Encoded {
  readonly formats: readonly Format[];
  readonly rows: readonly RawRow[] | SqlError;
}

export class ResultRows implements Rows {
  private position = 0;
  private readonly validities = new Map<string, Uint8Array>();

  constructor(
    private count: number,
    private readonly columnCount: number,
    private readonly encodings: readonly Encoded[],
  ) {}

  take(limit: number): Promise<RowBlock | undefined> {
    const start = this.position;
    if (start >= this.count) return Promise.resolve(undefined);
    this.position = Math.min(this.count, start + limit);
    const writers: RowBlock['writers'] = (out, formats) =>
      Array.from({ length: this.columnCount }, (_, column) => this.writer(out, column, formatAt(formats, column)));
    return Promise.resolve({ start, end: this.position, writers });
  }

  close(): void {
    this.count = 0;
  }

  private writer(out: Output, column: number, format: Format): ColumnWriter {
    const { rows } = known(this.encodings.find(({ formats }) => formatAt(formats, column) === format));
    if (rows instanceof Error) throw rows;
    const key = `${format} ${column}`;
    const validity = this.validities.get(key) ?? validityOf(rows, column);
    this.validities.set(key, validity);
    return { validity, write: (row) => out.copy(known(rows[row]?.[column] ?? undefined)) };
  }
}

/** One bit for each row, which is set where the value is not NULL. */
function validityOf(rows: readonly RawRow[], column: number): Uint8Array {
  const bits = new Uint8Array(Math.ceil(rows.length / 8));
  rows.forEach((row, i) => (bits[i >> 3] = known(bits[i >> 3]) | (Number(row[column] !== null) << (i & 7))));
  return bits;
}
