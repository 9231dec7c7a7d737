/** Writes rows as the lines of text files. */
import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { PassThrough, type Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createDeflate, createGzip } from 'node:zlib';
import { errors } from '../../errors/index.js';
import type { Options } from '../../plan/unresolved/relation.js';
import type { Row } from '../../types/value.js';
import type { FileWrite, SourceContext } from '../format.js';
import { OptionReader } from '../options.js';
import { type RowWriter, writeRows } from '../row-files.js';
import type { SourceFile } from '../source.js';
import { findEncoding, isUtf8Name } from './decoding.js';
import { lineOptions } from './read.js';

type Codec = readonly [extension: string, compressor: () => Transform];

const UNCOMPRESSED: Codec = ['', () => new PassThrough()];
const CODECS: ReadonlyMap<string, Codec> = new Map([
  ['none', UNCOMPRESSED],
  ['uncompressed', UNCOMPRESSED],
  ['gzip', ['.gz', createGzip]],
  ['deflate', ['.deflate', createDeflate]],
]);

function textCodec(options: Options): Codec {
  const name = new OptionReader(options).text('compression', 'codec') ?? 'none';
  const codec = CODECS.get(name.toLowerCase().replace(/^org\.apache\.hadoop\.io\.compress\.(\w+)codec$/, '$1'));
  if (!codec) throw errors.codecNotAvailable(name, [...CODECS.keys()]);
  return codec;
}

export interface LineFormat {
  readonly extension: string;
  /** The first line of each file. */
  readonly header?: string | undefined;
  /** Undefined leaves the row out. */
  print(row: Row): string | undefined;
}

export async function writeLines(write: FileWrite, context: SourceContext, format: LineFormat): Promise<SourceFile[]> {
  const [extension, compressor] = textCodec(write.options);
  const { encoding, lineSep = '\n' } = lineOptions(write.options);
  const open = async (path: string): Promise<RowWriter> => {
    const encode = await encoder(encoding);
    const input = compressor();
    const finished = pipeline(input, createWriteStream(path, { flags: 'wx' }));
    // A failure is thrown by the next write, or by the close.
    finished.catch(() => undefined);
    const put = async (lines: readonly (string | undefined)[]): Promise<void> => {
      const bytes = encode(lines.map((line) => (line === undefined ? '' : line + lineSep)).join(''));
      if (input.destroyed) await finished;
      if (!input.write(bytes)) await once(input, 'drain');
    };
    await put([format.header]);
    return {
      write: (rows) => put(rows.map((row) => format.print(row))),
      async close() {
        input.end();
        await finished;
      },
      abandon: () => void input.destroy(),
    };
  };
  return writeRows(write, context, { extension: format.extension + extension, open });
}

/** Spark writes `?` for a character that the encoding lacks. That would lose data, so it is an error here. */
async function encoder(name: string | undefined): Promise<(text: string) => Buffer> {
  if (name === undefined || isUtf8Name(name)) return (text) => Buffer.from(text);
  const { iconv, encoding } = await findEncoding(name);
  const stream = iconv.getEncoder(encoding);
  const survives = (text: string): boolean => iconv.decode(iconv.encode(text, encoding), encoding) === text;
  return (text) => {
    const lost = /^utf/i.test(encoding) || survives(text) ? undefined : [...text].find((each) => !survives(each));
    if (lost !== undefined) throw errors.unencodable(lost, name);
    return stream.write(text);
  };
}
