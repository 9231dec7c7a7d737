/** An open ORC file. It is read from its end: a postscript, then the footer, which says where the stripes of rows lie. */
import { type FileHandle, open } from 'node:fs/promises';
import { errors } from '../../errors/index.js';
import { CODEC_NAMES, loadCodec } from './codecs.js';
import { Damage, orcFailure } from './damage.js';
import { type Compression, Input, MAX_BLOCK_BYTES } from './input.js';
import { decodeMessage, type Footer, MAGIC, type Postscript, type Stripe, type StripeFooter } from './messages.js';
import { type Column, readSchema } from './schema.js';

/** A postscript, and the byte that gives its length. */
const MAX_POSTSCRIPT_BYTES = 256;
const USUAL_BLOCK_BYTES = 256 * 1024;
/** Node reads no more at a time. */
const MAX_STREAM_BYTES = 2 ** 31 - 1;

/** Ranges of a file, with every offset and length checked, since they come from the file itself. */
class Ranges {
  compression: Compression | undefined;

  constructor(
    readonly handle: FileHandle,
    readonly size: number,
  ) {}

  async bytes(offset: number, length: number): Promise<Buffer> {
    if (offset < 0 || offset + length > this.size) throw new Damage('a part of it lies outside the file');
    if (length > MAX_STREAM_BYTES) throw errors.unsupported('An ORC stripe with a column of 2 GB or more');
    const bytes = Buffer.allocUnsafe(length);
    for (let filled = 0; filled < length;) {
      const { bytesRead } = await this.handle.read(bytes, filled, length - filled, offset + filled);
      if (bytesRead === 0) throw new Damage('it became shorter while it was read');
      filled += bytesRead;
    }
    return bytes;
  }

  async input(offset: number, length: number): Promise<Input> {
    return new Input(await this.bytes(offset, length), this.compression);
  }
}

/** The streams that have been fetched for a stripe, by `streamKey`, and how they are encoded. */
export interface StripeData extends Pick<StripeFooter, 'encodings' | 'zone'> {
  readonly streams: ReadonlyMap<string, Input>;
}

export function streamKey(column: number, kind: number): string {
  return `${column}:${kind}`;
}

export class OrcFile {
  readonly root: Column;

  private constructor(
    private readonly ranges: Ranges,
    readonly postscript: Postscript,
    readonly footer: Footer,
    private readonly footerOffset: number,
  ) {
    if (footer.encryption?.length) throw errors.unsupported('An ORC file with encrypted columns');
    if (footer.stripes.reduce((sum, { rowCount }) => sum + rowCount, 0) !== footer.rowCount) {
      throw new Damage('its stripes do not have as many rows as it says');
    }
    this.root = readSchema(footer.types);
  }

  /** The caller closes it. */
  static async open(path: string): Promise<OrcFile> {
    let handle: FileHandle | undefined;
    try {
      handle = await open(path);
      const ranges = new Ranges(handle, (await handle.stat()).size);
      const { postscript, offset } = await readPostscript(ranges, path);
      ranges.compression = await compressionOf(postscript);
      const footerOffset = offset - postscript.footerLength;
      const footer = decodeMessage('Footer', (await ranges.input(footerOffset, postscript.footerLength)).message());
      return new OrcFile(ranges, postscript, footer, footerOffset);
    } catch (error) {
      await handle?.close();
      throw orcFailure(error, path);
    }
  }

  close(): Promise<void> {
    return this.ranges.handle.close();
  }

  /** For each stripe, those of each column. There are none in the oldest files. */
  async stripeStatistics(): Promise<readonly (readonly Uint8Array[])[]> {
    const { metadataLength } = this.postscript;
    const input = await this.ranges.input(this.footerOffset - metadataLength, metadataLength);
    const { stripes } = decodeMessage('Metadata', input.message());
    return stripes.length === this.footer.stripes.length ? stripes.map(({ columns }) => columns) : [];
  }

  /** Fetches the data of the columns with these ids, and no other. */
  async readStripe(stripe: Stripe, ids: ReadonlySet<number>): Promise<StripeData> {
    const dataStart = stripe.offset + stripe.indexLength;
    const dataEnd = dataStart + stripe.dataLength;
    const footer = decodeMessage('StripeFooter', (await this.ranges.input(dataEnd, stripe.footerLength)).message());
    const streams = new Map<string, Input>();
    let offset = stripe.offset;
    for (const { kind, column, length } of footer.streams) {
      if (offset + length > dataEnd) throw new Damage('a column lies outside its stripe');
      if (offset >= dataStart && ids.has(column))
        streams.set(streamKey(column, kind), await this.ranges.input(offset, length));
      offset += length;
    }
    return { ...footer, streams };
  }
}

async function readPostscript(ranges: Ranges, path: string): Promise<{ postscript: Postscript; offset: number }> {
  const length = Math.min(ranges.size, MAX_POSTSCRIPT_BYTES);
  const end = await ranges.bytes(ranges.size - length, length);
  const start = length - 1 - (end.at(-1) ?? 0);
  // Hive 0.11 put the mark only at the start of a file.
  if (end.subarray(-1 - MAGIC.length, -1).toString() !== MAGIC) {
    const head = await ranges.bytes(0, Math.min(ranges.size, MAGIC.length));
    if (head.toString() !== MAGIC) throw errors.unreadableFile(path, 'it is not an ORC file.');
  }
  const postscript = start < 0 ? undefined : decodeMessage('Postscript', end.subarray(start, -1));
  if (!postscript?.footerLength) throw new Damage('its end is missing');
  const [major = 0] = postscript.version;
  if (major > 0) throw errors.unsupported(`Version ${postscript.version.join('.')} of ORC`);
  return { postscript, offset: ranges.size - length + start };
}

async function compressionOf({ compression, blockSize }: Postscript): Promise<Compression | undefined> {
  const name = CODEC_NAMES[compression];
  if (!name) throw errors.unsupported(`The ORC codec number ${compression}`);
  const codec = await loadCodec(name);
  return codec && { codec, blockSize: Math.min(blockSize || USUAL_BLOCK_BYTES, MAX_BLOCK_BYTES) };
}
