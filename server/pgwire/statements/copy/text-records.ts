/** The records of COPY's text and CSV formats. A line ends with a newline, a carriage return, or both. */
import { errors } from '../../../../src/errors/index.js';
import { NEWLINE } from '../../kernel/contract.js';
import { BACKSLASH, byteSet } from '../../values/quoting.js';
import type { CopyOptions } from './options.js';
import { INCOMPLETE, NULL_FIELD, RecordReader } from './records.js';

const RETURN = 0x0d;
/** A line of just this ends the data. */
export const END_OF_DATA = Buffer.from('\\.');
/** The letter that stands for each control character after a backslash. */
export const ESCAPE_LETTERS: ReadonlyMap<number, number> = new Map(
  [...'btnvfr'].map((letter, i) => [0x08 + i, letter.charCodeAt(0)]),
);
const ESCAPED_BYTES = new Map([...ESCAPE_LETTERS].map(([byte, letter]) => [letter, byte]));

export function spells(bytes: Buffer, start: number, end: number, text: Buffer): boolean {
  if (end - start !== text.length) return false;
  for (let i = 0; i < text.length; i++) if (bytes[start + i] !== text[i]) return false;
  return true;
}

/** The two formats differ only in how a byte is kept from ending its field: a backslash before it, or quotes around it. */
abstract class LineRecords extends RecordReader {
  private readonly special: Uint8Array;
  /** For each field, whether it holds the protector. */
  private readonly protectedFields: boolean[] = [];
  /** How the first line ended. Every other must end the same way, or a stray character would split a row in two. */
  private lineEnd = 0;

  constructor(
    width: number,
    protected readonly options: CopyOptions,
    private readonly protector: number,
  ) {
    super(width);
    this.special = byteSet(String.fromCharCode(NEWLINE, RETURN, options.delimiter, protector));
  }

  /** The position after what the protector at `at` protects, or INCOMPLETE. */
  protected abstract skipProtected(bytes: Buffer, at: number, last: boolean): number;

  /** Rewrites a field without its escapes or quotes, and gives its new end. */
  protected abstract unprotect(bytes: Buffer, start: number, end: number): number;

  read(bytes: Buffer, start: number, last: boolean): number {
    const end = this.findFields(bytes, start, last);
    if (end === INCOMPLETE || (!last && end >= bytes.length - 1)) return INCOMPLETE;
    const next = this.skipLineEnd(bytes, end);
    this.finished = spells(bytes, start, end, END_OF_DATA);
    if (this.finished) this.count = 0;
    const nullLength = this.options.nullText.length;
    // The bytes are changed only now, since an incomplete record is read again.
    for (let field = 0; field < this.count && field < this.width; field++) {
      const isProtected = this.protectedFields[field] === true;
      const mayBeNull = (this.ends[field] ?? 0) - (this.starts[field] ?? 0) === nullLength;
      if (isProtected || mayBeNull) this.settle(bytes, field, isProtected);
    }
    this.lines++;
    return next;
  }

  /** Decides whether the field is NULL, and otherwise leaves just its value. */
  protected settle(bytes: Buffer, field: number, isProtected: boolean): void {
    const start = this.starts[field] ?? 0;
    const end = this.ends[field] ?? 0;
    if (spells(bytes, start, end, this.options.nullText)) this.starts[field] = NULL_FIELD;
    else if (isProtected) this.ends[field] = this.unprotect(bytes, start, end);
  }

  /** Gives where the line ends. */
  private findFields(bytes: Buffer, start: number, last: boolean): number {
    const { special, protector } = this;
    const { length } = bytes;
    this.count = 0;
    let isProtected = false;
    for (let at = start, fieldStart = start; ;) {
      while (at < length && special[bytes[at] ?? 0] === 0) at++;
      const byte = at < length ? bytes[at] : NEWLINE;
      if (byte === protector) {
        at = this.skipProtected(bytes, at, last);
        if (at === INCOMPLETE) return at;
        isProtected = true;
        continue;
      }
      if (this.count < this.width) this.protectedFields[this.count] = isProtected;
      this.addField(fieldStart, at);
      if (byte === NEWLINE || byte === RETURN) return at;
      fieldStart = ++at;
      isProtected = false;
    }
  }

  private skipLineEnd(bytes: Buffer, at: number): number {
    if (at === bytes.length) return at;
    const both = bytes[at] === RETURN && bytes[at + 1] === NEWLINE;
    const lineEnd = both ? RETURN + NEWLINE : (bytes[at] ?? 0);
    this.lineEnd ||= lineEnd;
    if (lineEnd !== this.lineEnd) {
      throw errors.malformedCopyData(
        'The line ends unlike the first. A line end inside a value must be escaped or quoted.',
      );
    }
    return at + (both ? 2 : 1);
  }
}

export class TextRecords extends LineRecords {
  constructor(width: number, options: CopyOptions) {
    super(width, options, BACKSLASH);
  }

  protected skipProtected(bytes: Buffer, at: number, last: boolean): number {
    return at + 2 <= bytes.length ? at + 2 : this.incomplete(last, 'an escape');
  }

  protected unprotect(bytes: Buffer, start: number, end: number): number {
    let to = start;
    for (let at = start; at < end; at++) {
      let byte = bytes[at] ?? 0;
      if (byte === BACKSLASH) {
        byte = bytes[++at] ?? 0;
        const [code, octal, hex = ''] =
          /^([0-7]{1,3})|^x([\da-fA-F]{1,2})/.exec(bytes.toString('latin1', at, Math.min(at + 3, end))) ?? [];
        if (code === undefined) byte = ESCAPED_BYTES.get(byte) ?? byte;
        else byte = octal === undefined ? parseInt(hex, 16) : parseInt(octal, 8);
        at += (code?.length ?? 1) - 1;
      }
      bytes[to++] = byte;
    }
    return to;
  }
}

export class CsvRecords extends LineRecords {
  constructor(
    options: CopyOptions,
    private readonly neverNull: readonly boolean[],
    private readonly nullInQuotes: readonly boolean[],
  ) {
    super(neverNull.length, options, options.quote);
  }

  protected skipProtected(bytes: Buffer, open: number, last: boolean): number {
    const { quote, escape } = this.options;
    for (let at = open + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === escape && (bytes[at + 1] === quote || bytes[at + 1] === escape)) at++;
      else if (byte === quote) return at + 1;
    }
    return this.incomplete(last, 'a quoted field');
  }

  protected unprotect(bytes: Buffer, start: number, end: number): number {
    const { quote, escape } = this.options;
    let to = start;
    for (let at = start, inQuotes = false; at < end; at++) {
      const byte = bytes[at] ?? 0;
      const escapes =
        inQuotes && byte === escape && at + 1 < end && (bytes[at + 1] === quote || bytes[at + 1] === escape);
      if (escapes) bytes[to++] = bytes[++at] ?? 0;
      else if (byte === quote) inQuotes = !inQuotes;
      else bytes[to++] = byte;
      if (inQuotes && byte === NEWLINE) this.lines++;
    }
    return to;
  }

  protected override settle(bytes: Buffer, field: number, isProtected: boolean): void {
    if (isProtected || !this.neverNull[field]) super.settle(bytes, field, isProtected);
    if (isProtected && this.nullInQuotes[field]) super.settle(bytes, field, false);
  }
}
