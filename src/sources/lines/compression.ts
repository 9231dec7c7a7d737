/** The bytes of a text file, unpacked where it is compressed. */
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { PassThrough, pipeline, type Readable } from 'node:stream';
import { createGunzip, createInflate } from 'node:zlib';
import { errors, SqlError } from '../../errors/index.js';
import { errorCode, readFailure } from '../file-errors.js';

/** Small enough that working through one does not hold up other sessions. */
const CHUNK_BYTES = 128 * 1024;

/** Known by their first bytes, whatever their names. */
const SIGNATURES = {
  gzip: /^\x1f\x8b\x08/,
  zstd: /^\x28\xb5\x2f\xfd/,
  bzip2: /^BZh[1-9](?:1AY&SY|\x17rE8P\x90)/,
  parquet: /^PAR1\x15/,
  orc: /^ORC[\0-\x1f]/,
  archive: /^PK\x03\x04|^\xd0\xcf\x11\xe0/,
};

export type Signature = keyof typeof SIGNATURES;

export async function signatureOf(path: string): Promise<Signature | undefined> {
  const file = await open(path);
  try {
    const { buffer } = await file.read(Buffer.alloc(16), 0, 16, 0);
    const head = buffer.toString('latin1');
    return (Object.keys(SIGNATURES) as Signature[]).find((name) => SIGNATURES[name].test(head));
  } finally {
    await file.close();
  }
}

/** `onRead` is told how many bytes of the file itself have been read. */
export async function* readBytes(
  path: string,
  signal: AbortSignal,
  onRead?: (bytes: number) => void,
): AsyncGenerator<Buffer> {
  let file: ReturnType<typeof createReadStream> | undefined;
  try {
    const unpack = await unpacker(path);
    file = createReadStream(path, { highWaterMark: CHUNK_BYTES });
    for await (const chunk of unpack(file)) {
      signal.throwIfAborted();
      onRead?.(file.bytesRead);
      yield chunk;
    }
  } catch (error) {
    if (signal.aborted || error instanceof SqlError || errorCode(error)) throw readFailure(error, path);
    throw errors.unreadableFile(path, 'its compressed data is damaged or cut short.');
  } finally {
    file?.destroy();
  }
}

type Unpack = (file: Readable) => AsyncIterable<Buffer>;

/** A failure reaches whoever reads the last stream. */
function through(unpacking: NodeJS.ReadWriteStream): Unpack {
  return (file) => pipeline(file, unpacking, new PassThrough(), () => undefined);
}

async function unpacker(path: string): Promise<Unpack> {
  const signature = await signatureOf(path);
  if (signature === 'gzip') return through(createGunzip({ chunkSize: CHUNK_BYTES }));
  if (signature === 'bzip2') return through((await import('unbzip2-stream')).default());
  if (signature === 'zstd') return unpackZstd;
  if (signature === 'archive') {
    throw errors.unreadableFile(path, 'it is a ZIP archive or a workbook. Unpack it, or save the sheet as CSV.');
  }
  if (signature === 'parquet' || path.endsWith('.orc')) {
    throw errors.unreadableFile(path, `it is not text. Read it as ${signature ?? 'orc'}.`);
  }
  if (path.endsWith('.deflate')) return through(createInflate({ chunkSize: CHUNK_BYTES }));
  const codec = /\.(snappy|lz4|xz|lzo|br)$/.exec(path)?.[1];
  if (codec !== undefined) throw errors.unsupported(`Reading text that is compressed with ${codec}`);
  return (file) => file;
}

/** The decoder keeps all that one push unpacks to, so it is fed little at a time. */
const ZSTD_STEP = 1024;

async function* unpackZstd(file: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const unpacked: Buffer[] = [];
  const decoder = new (await import('fzstd')).Decompress((bytes) => unpacked.push(Buffer.from(bytes)));
  for await (const chunk of file) {
    for (let start = 0; start < chunk.length; start += ZSTD_STEP) {
      decoder.push(chunk.subarray(start, start + ZSTD_STEP));
      yield* unpacked.splice(0);
    }
  }
  decoder.push(new Uint8Array(), true);
  yield* unpacked;
}
