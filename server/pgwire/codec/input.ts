/** Reads the fields of a message or a binary value, and refuses one that is too short or too long. */
import { isUtf8 } from 'node:buffer';
import { errors } from '../../../src/errors/index.js';

export function decodeUtf8(bytes: Buffer, start = 0, end = bytes.length): string {
  const text = bytes.toString('utf8', start, end);
  if (text.includes('\uFFFD') && !isUtf8(bytes.subarray(start, end))) throw errors.invalidUtf8();
  return text;
}

export class Input {
  private offset = 0;

  constructor(private readonly source: Buffer) {}

  get remaining(): number {
    return this.source.length - this.offset;
  }

  byte(): number {
    return this.source.readUInt8(this.advance(1));
  }

  int16(): number {
    return this.source.readInt16BE(this.advance(2));
  }

  uint16(): number {
    return this.source.readUInt16BE(this.advance(2));
  }

  int32(): number {
    return this.source.readInt32BE(this.advance(4));
  }

  uint32(): number {
    return this.source.readUInt32BE(this.advance(4));
  }

  int64(): bigint {
    return this.source.readBigInt64BE(this.advance(8));
  }

  bytes(count: number): Buffer {
    return this.source.subarray(this.advance(count), this.offset);
  }

  /** A length and that many bytes, where a length of -1 is NULL. */
  value(): Buffer | null {
    const length = this.int32();
    return length === -1 ? null : this.bytes(length);
  }

  cstring(): string {
    // Most are the empty name of a portal, which is not worth two calls into Node.
    if (this.source[this.offset] === 0) {
      this.offset++;
      return '';
    }
    const end = this.source.indexOf(0, this.offset);
    if (end < 0) throw errors.malformedMessage();
    return decodeUtf8(this.source, this.advance(end + 1 - this.offset), end);
  }

  /** A 16-bit count and that many items. */
  list<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.uint16(); count > 0; count--) items.push(readItem());
    return items;
  }

  finish(): void {
    if (this.remaining > 0) throw errors.malformedMessage();
  }

  private advance(count: number): number {
    if (count < 0 || count > this.remaining) throw errors.malformedMessage();
    this.offset += count;
    return this.offset - count;
  }
}
