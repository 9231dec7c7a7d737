/** The bytes of one stream, expanded a block at a time as they are asked for. */
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import type { Codec } from './codecs.js';
import { Damage } from './damage.js';

export interface Compression {
  readonly codec: Codec;
  /** The most that a block expands to. */
  readonly blockSize: number;
}

/** A block's header holds its length, times two, plus one if it is stored as it is. */
export const BLOCK_HEADER_BYTES = 3;
export const MAX_BLOCK_BYTES = 2 ** 23;
const NOTHING: Buffer = Buffer.alloc(0);

export class Input {
  /** What has been expanded. It may be replaced by any call. */
  bytes: Buffer;
  #position = 0;
  #packed: Buffer;

  constructor(
    stored: Buffer,
    private readonly compression?: Compression,
  ) {
    [this.bytes, this.#packed] = compression ? [NOTHING, stored] : [stored, NOTHING];
  }

  byte(): number {
    if (this.#position >= this.bytes.length) this.#fill(1);
    return this.bytes[this.#position++] ?? 0;
  }

  /** Passes over so many bytes, and gives the place in `bytes` where they start. */
  advance(count: number): number {
    if (this.#position + count > this.bytes.length) this.#fill(count);
    this.#position += count;
    return this.#position - count;
  }

  take(count: number): Buffer {
    const start = this.advance(count);
    return this.bytes.subarray(start, start + count);
  }

  /** All that is left of a stream that holds one message. */
  message(): Buffer {
    this.#expand(LIMITS.orcFooterBytes + 1);
    if (this.bytes.length > LIMITS.orcFooterBytes) {
      throw errors.limitExceeded('the bytes in a footer of an ORC file', LIMITS.orcFooterBytes);
    }
    return this.bytes;
  }

  #fill(count: number): void {
    this.#expand(count);
    if (this.bytes.length < count) throw new Damage('a column has fewer values than it should');
  }

  /** Stops once so many bytes are ready, or at the end. */
  #expand(count: number): void {
    const parts = this.#position < this.bytes.length ? [this.bytes.subarray(this.#position)] : [];
    let length = this.bytes.length - this.#position;
    while (length < count && this.compression && this.#packed.length > 0) {
      const block = this.#nextBlock(this.compression);
      if (block.length > 0) parts.push(block);
      length += block.length;
    }
    this.bytes = parts.length > 1 ? Buffer.concat(parts) : (parts[0] ?? NOTHING);
    this.#position = 0;
  }

  #nextBlock({ codec, blockSize }: Compression): Buffer {
    const packed = this.#packed;
    const header = packed.length < BLOCK_HEADER_BYTES ? 0 : packed.readUIntLE(0, BLOCK_HEADER_BYTES);
    const end = BLOCK_HEADER_BYTES + (header >> 1);
    if (end > packed.length) throw new Damage('a compressed block is cut short');
    const block = packed.subarray(BLOCK_HEADER_BYTES, end);
    this.#packed = packed.subarray(end);
    if (header & 1) return block;
    try {
      const { buffer, byteOffset, length } = codec.expand(block, blockSize);
      return Buffer.from(buffer, byteOffset, length);
    } catch {
      throw new Damage('a compressed block does not expand');
    }
  }
}
