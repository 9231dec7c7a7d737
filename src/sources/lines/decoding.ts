/** Turns a file's bytes into text, in the encoding that was given or else the one that is found. */
import { isAscii, isUtf8 } from 'node:buffer';
import { errors } from '../../errors/index.js';
import type { ReadContext } from '../row-files.js';
import { legacyEncoding, wideEncoding } from './code-pages.js';

type Iconv = typeof import('iconv-lite');

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

async function loadIconv(): Promise<Iconv> {
  return (await import('iconv-lite')).default;
}

export function isUtf8Name(encoding: string): boolean {
  return /^utf-?8$/i.test(encoding);
}

/** The library that has the encoding. Java's `x-windows-949` and `MS932` are known to it without their prefixes. */
export async function findEncoding(name: string): Promise<{ readonly iconv: Iconv; readonly encoding: string }> {
  const iconv = await loadIconv();
  const encoding = name.replace(/^x-/i, '').replace(/^ms(?=\d)/i, 'cp');
  if (/^(?:hex|base64|binary|_)/i.test(encoding) || !(iconv.encodingExists(encoding) as boolean)) {
    throw errors.invalidOption('encoding', name, 'the name of an encoding, such as UTF-8, UTF-16 or windows-1252');
  }
  return { iconv, encoding };
}

export async function* decodeText(
  chunks: AsyncIterable<Buffer>,
  path: string,
  given: string | undefined,
  context: ReadContext,
): AsyncGenerator<string> {
  const detecting = new DetectingDecoder(path, context);
  const found = given === undefined ? undefined : await findEncoding(given);
  const decoder = found?.iconv.getDecoder(found.encoding);
  let replaced = false;
  const checked = (text = ''): string => {
    if (!replaced && (decoder ?? detecting.other) && text.includes('\ufffd')) {
      replaced = true;
      const message = `${path} has bytes that are not ${given ?? 'text'}, which are read as \ufffd. Check the option encoding.`;
      context.notify({ severity: 'WARNING', message });
    }
    return text;
  };
  for await (const chunk of chunks) yield checked(decoder ? decoder.write(chunk) : await detecting.write(chunk));
  yield checked(decoder ? decoder.end() : await detecting.end());
}

/** Reads UTF-8. It can change to a code page for as long as all has been ASCII, which every one of them extends. */
class DetectingDecoder {
  other: Decoder | undefined;
  #offset = 0;
  #allAscii = true;
  /** The last character of the chunk before, which may have been cut. */
  #held: Buffer = Buffer.alloc(0);

  constructor(
    readonly path: string,
    readonly context: ReadContext,
  ) {}

  async write(chunk: Buffer): Promise<string> {
    if (this.other) return this.other.write(chunk);
    const bytes = this.#held.length === 0 ? chunk : Buffer.concat([this.#held, chunk]);
    const wide = this.#offset === 0 ? wideEncoding(bytes) : undefined;
    if (wide !== undefined) return this.#switchTo(wide, bytes);
    const lastStart = bytes.findLastIndex((byte) => (byte & 0xc0) !== 0x80);
    const isCut = (bytes[lastStart] ?? 0) >= 0xc0 && bytes.length - lastStart < 4;
    return this.#utf8(bytes, isCut ? lastStart : bytes.length);
  }

  async end(): Promise<string> {
    const held = this.other ? '' : await this.#utf8(this.#held, this.#held.length);
    return held + (this.other?.end() ?? '');
  }

  async #utf8(bytes: Buffer, length: number): Promise<string> {
    const whole = bytes.subarray(0, length);
    if (!isUtf8(whole)) return this.#switchTo(await this.#guess(bytes), bytes);
    const text = whole.toString();
    const hasMark = this.#offset === 0 && text.startsWith('\ufeff');
    if (hasMark) this.#announce('starts with a UTF-8 byte-order mark, which is skipped');
    this.#allAscii &&= isAscii(whole);
    this.#offset += length;
    this.#held = bytes.subarray(length);
    return hasMark ? text.slice(1) : text;
  }

  async #guess(bytes: Buffer): Promise<string> {
    const iconv = await loadIconv();
    const lenient = bytes.toString();
    const sound = lenient.split('\ufffd', 1)[0] ?? '';
    // Text in a code page is well-formed UTF-8 only here and there. Where it mostly is, it is UTF-8 with stray bytes.
    const beyondAscii = lenient.replace(/[\0-\x7f]+/g, '');
    const isDamaged = !this.#allAscii || beyondAscii.replaceAll('\ufffd', '').length * 2 >= beyondAscii.length;
    const encoding = isDamaged ? undefined : legacyEncoding(bytes, (some, name) => iconv.decode(some, name));
    if (encoding === undefined) throw errors.unknownEncoding(this.path, this.#offset + Buffer.byteLength(sound));
    return encoding;
  }

  async #switchTo(encoding: string, bytes: Buffer): Promise<string> {
    this.#announce(`is not UTF-8, and is read as ${encoding}. Set the option encoding if that is wrong`);
    const decoder = (await loadIconv()).getDecoder(encoding);
    this.other = decoder;
    return decoder.write(bytes);
  }

  #announce(finding: string): void {
    this.context.notify({ severity: 'NOTICE', message: `${this.path} ${finding}.` });
  }
}
