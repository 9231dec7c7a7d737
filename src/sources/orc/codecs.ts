/** ORC's codecs. Each one's library is loaded when a file first needs it. */
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { errors } from '../../errors/index.js';

export interface Codec {
  compress(block: Uint8Array): Uint8Array | Promise<Uint8Array>;
  /** Throws where the block is damaged, and before it makes room for more than `limit` bytes. */
  expand(block: Buffer, limit: number): Uint8Array;
}

/** By the number that a file's postscript gives. */
export const CODEC_NAMES = ['none', 'zlib', 'snappy', 'lzo', 'lz4', 'zstd', 'brotli'] as const;
export type CodecName = (typeof CODEC_NAMES)[number];

/** The usual one, 11, is meant for what is packed once and sent often. */
const BROTLI_QUALITY = { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 4 } };
const ZSTD_MAGIC = 0xfd2fb528;

export async function loadCodec(name: CodecName): Promise<Codec | undefined> {
  switch (name) {
    case 'none':
      return undefined;
    case 'zlib':
      return {
        compress: (block) => promisify(zlib.deflateRaw)(block),
        expand: (block, limit) => zlib.inflateRawSync(block, { maxOutputLength: limit }),
      };
    case 'brotli':
      return {
        compress: (block) => promisify(zlib.brotliCompress)(block, BROTLI_QUALITY),
        expand: (block, limit) => zlib.brotliDecompressSync(block, { maxOutputLength: limit }),
      };
    case 'snappy':
      return loadSnappy();
    case 'lz4':
      return loadLz4();
    case 'zstd':
      return loadZstd();
    case 'lzo':
      throw errors.unsupported('ORC that is compressed with LZO');
  }
}

function checkSize(size: number, limit: number): void {
  if (size > limit) throw new RangeError('The block is too large.');
}

async function loadSnappy(): Promise<Codec> {
  const snappy = await import('snappy');
  return {
    compress: (block) => snappy.compress(block),
    expand(block, limit) {
      // A block starts with its size, seven bits to a byte.
      const digits = block.subarray(0, block.findIndex((byte) => byte < 0x80) + 1);
      checkSize(
        digits.reduceRight((size, byte) => size * 0x80 + (byte & 0x7f), 0),
        limit,
      );
      return snappy.uncompressSync(block, { asBuffer: true }) as Buffer;
    },
  };
}

/** The library puts four bytes of size before a block, and ORC does not. On reading, they need only be enough. */
async function loadLz4(): Promise<Codec> {
  const lz4 = await import('lz4-napi');
  return {
    compress: async (block) => (await lz4.compress(block)).subarray(4),
    expand(block, limit) {
      const size = Buffer.alloc(4);
      size.writeUInt32LE(limit);
      return lz4.uncompressSync(Buffer.concat([size, block]));
    },
  };
}

let zstdReady: Promise<void> | undefined;

async function loadZstd(): Promise<Codec> {
  const zstd = await import('@bokuweb/zstd-wasm');
  await (zstdReady ??= zstd.init());
  return {
    compress: (block) => zstd.compress(block),
    expand(block, limit) {
      checkSize(declaredSize(block), limit);
      return zstd.decompress(block, { defaultHeapSize: limit });
    },
  };
}

/** What the header of a Zstandard frame gives (RFC 8878, 3.1.1.1). It is zero where that gives none. */
function declaredSize(frame: Buffer): number {
  if (frame.readUInt32LE(0) !== ZSTD_MAGIC) throw new RangeError('Not a frame.');
  const flags = frame.readUInt8(4);
  const hasWindow = (flags & 0x20) === 0;
  const offset = 5 + Number(hasWindow) + ((1 << (flags & 3)) >> 1);
  if (flags >> 6 === 3) return Number(frame.readBigUInt64LE(offset));
  if (flags >> 6 === 2) return frame.readUInt32LE(offset);
  if (flags >> 6 === 1) return frame.readUInt16LE(offset) + 256;
  return hasWindow ? 0 : frame.readUInt8(offset);
}
