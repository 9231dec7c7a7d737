/** Writes an ORC file of version 0.12, holding one stripe in memory at a time. It has no row indexes. */
import { type FileHandle, open } from 'node:fs/promises';
import { type DataType, type Field, structType } from '../../types/data-type.js';
import type { Row } from '../../types/value.js';
import type { RowWriter } from '../row-files.js';
import { type Codec, CODEC_NAMES, type CodecName, loadCodec } from './codecs.js';
import { ColumnWriter } from './column-writers.js';
import { BLOCK_HEADER_BYTES } from './input.js';
import { encodeMessage, MAGIC, PROLEPTIC_CALENDAR, type Stripe, type StripeFooter } from './messages.js';
import { writeSchema } from './schema.js';
import type { Tally } from './tally.js';
import { hasLastSecond, WRITER_ZONES } from './timestamps.js';

export interface WriterOptions {
  readonly codec: CodecName;
  /** Bytes before compression. */
  readonly stripeSize: number;
  readonly blockSize: number;
}

/** Readers take a number that is not registered for a writer that has none of the known faults. */
const WRITER = { id: 1000, version: 6 } as const;
/** Rows that compress very well still get stripes that a filter can skip. */
const MAX_STRIPE_ROWS = 1_000_000;

export class OrcWriter implements RowWriter {
  readonly #type: DataType;
  readonly #stripes: Stripe[] = [];
  readonly #stripeStatistics: { columns: Uint8Array[] }[] = [];
  readonly #totals: readonly Tally[];
  #root: ColumnWriter;
  #rowCount = 0;
  #offset = 0;

  private constructor(
    private readonly handle: FileHandle,
    private readonly codec: Codec | undefined,
    private readonly options: WriterOptions,
    fields: readonly Field[],
  ) {
    this.#type = structType(fields);
    this.#root = new ColumnWriter(this.#type, WRITER_ZONES.usual);
    this.#totals = new ColumnWriter(this.#type, WRITER_ZONES.usual).all.map(({ tally }) => tally);
  }

  static async create(path: string, fields: readonly Field[], options: WriterOptions): Promise<OrcWriter> {
    const codec = await loadCodec(options.codec);
    return new OrcWriter(await open(path, 'wx'), codec, options, fields);
  }

  async write(rows: readonly Row[]): Promise<void> {
    if (this.#offset === 0) await this.#append(Buffer.from(MAGIC));
    if (this.#root.zone === WRITER_ZONES.usual && hasLastSecond(rows, this.#type)) {
      await this.#endStripe();
      this.#root = new ColumnWriter(this.#type, WRITER_ZONES.shifted);
    }
    this.#root.write(rows);
    this.#rowCount += rows.length;
    const size = this.#root.all.reduce((sum, column) => sum + column.size, 0);
    if (size >= this.options.stripeSize || this.#rowCount >= MAX_STRIPE_ROWS) await this.#endStripe();
  }

  async close(): Promise<void> {
    await this.#endStripe();
    const footer = encodeMessage('Footer', {
      headerLength: MAGIC.length,
      contentLength: this.#offset,
      stripes: this.#stripes,
      types: writeSchema(this.#type),
      rowCount: this.#stripes.reduce((sum, { rowCount }) => sum + rowCount, 0),
      statistics: this.#totals.map(encodeTally),
      rowIndexStride: 0,
      writer: WRITER.id,
      calendar: PROLEPTIC_CALENDAR,
    });
    const postscript = encodeMessage('Postscript', {
      metadataLength: await this.#appendStream(encodeMessage('Metadata', { stripes: this.#stripeStatistics })),
      footerLength: await this.#appendStream(footer),
      compression: CODEC_NAMES.indexOf(this.options.codec),
      blockSize: this.options.blockSize,
      version: [0, 12],
      writerVersion: WRITER.version,
      magic: MAGIC,
    });
    await this.#append(Buffer.concat([postscript, Uint8Array.of(postscript.length)]));
    await this.handle.close();
  }

  abandon(): void {
    this.handle.close().catch(() => undefined);
  }

  async #endStripe(): Promise<void> {
    const [columns, rowCount, offset] = [this.#root.all, this.#rowCount, this.#offset];
    if (rowCount === 0) return;
    const finished = columns.map((column) => column.finish());
    const streams: StripeFooter['streams'][number][] = [];
    for (const [column, { streams: own }] of finished.entries()) {
      for (const [kind, bytes] of own) streams.push({ kind, column, length: await this.#appendStream(bytes) });
    }
    const dataLength = this.#offset - offset;
    const encodings = finished.map(({ encoding }) => encoding);
    const footerLength = await this.#appendStream(
      encodeMessage('StripeFooter', { streams, encodings, zone: this.#root.zone.id }),
    );
    this.#stripes.push({ offset, indexLength: 0, dataLength, footerLength, rowCount });
    this.#stripeStatistics.push({ columns: columns.map(({ tally }) => encodeTally(tally)) });
    columns.forEach(({ tally }, id) => this.#totals[id]?.merge(tally));
    this.#root = new ColumnWriter(this.#type, WRITER_ZONES.usual);
    this.#rowCount = 0;
  }

  /** Compresses the bytes in blocks, and gives the length that they take in the file. */
  async #appendStream(bytes: Uint8Array): Promise<number> {
    const { blockSize } = this.options;
    const start = this.#offset;
    for (let done = 0; done < bytes.length; done += blockSize) {
      const block = bytes.subarray(done, done + blockSize);
      await this.#append(this.codec ? await compressBlock(block, this.codec) : block);
    }
    return this.#offset - start;
  }

  async #append(bytes: Uint8Array): Promise<void> {
    await this.handle.writeFile(bytes);
    this.#offset += bytes.length;
  }
}

function encodeTally(tally: Tally): Uint8Array {
  return encodeMessage('Statistics', tally.statistics());
}

async function compressBlock(block: Uint8Array, codec: Codec): Promise<Buffer> {
  const packed = await codec.compress(block);
  const body = packed.length < block.length ? packed : block;
  const header = Buffer.alloc(BLOCK_HEADER_BYTES);
  header.writeUIntLE(body.length * 2 + (body === block ? 1 : 0), 0, BLOCK_HEADER_BYTES);
  return Buffer.concat([header, body]);
}
