/** Cuts the bytes that arrive into messages. A bad header is refused before its body is waited for. */
import { errors, known } from '../../../src/errors/index.js';
import { LIMITS } from '../../../src/limits.js';

export interface Frame {
  /** The message's letter. */
  readonly type: string;
  readonly body: Buffer;
}

const FRONTEND_TYPES = new Set('BCDEFHPQSXcdfp');

export class FrameBuffer {
  private chunks: Buffer[] = [];
  /** How much of the first chunk has been taken. */
  private offset = 0;
  /** Bytes that have arrived and are not yet taken. */
  size = 0;

  push(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.size += chunk.length;
  }

  /** The body of a start-up packet, which has no letter. Undefined until all of it has arrived. */
  takePacket(): Buffer | undefined {
    if (this.size < 4) return undefined;
    const length = this.gather(4).readUInt32BE(this.offset);
    if (length < 8 || length > LIMITS.handshakeMessageBytes) throw errors.notThisProtocol();
    return this.size < length ? undefined : this.take(4, length);
  }

  /** Undefined until a whole message has arrived. */
  takeFrame(largest: number): Frame | undefined {
    if (this.size < 5) return undefined;
    const chunk = this.gather(5);
    const type = String.fromCharCode(chunk.readUInt8(this.offset));
    const length = chunk.readInt32BE(this.offset + 1);
    if (!FRONTEND_TYPES.has(type)) throw errors.unexpectedMessage(type);
    if (length < 4) throw errors.malformedMessage();
    if (length > largest) throw errors.limitExceeded('the bytes in a message', largest);
    return this.size <= length ? undefined : { type, body: this.take(5, length + 1) };
  }

  /** All that has arrived, as it came. */
  takeAll(): Buffer {
    return this.size === 0 ? Buffer.alloc(0) : this.take(0, this.size);
  }

  /** The next byte, which must have arrived. */
  peek(): number {
    return this.gather(1).readUInt8(this.offset);
  }

  /** The first chunk, joined with as many of the next as it takes to hold `count` bytes from the offset on. */
  private gather(count: number): Buffer {
    const first = known(this.chunks[0]);
    if (first.length - this.offset >= count) return first;
    let joined = 0;
    for (let length = -this.offset; length < count; joined++) length += known(this.chunks[joined]).length;
    const whole = Buffer.concat([first.subarray(this.offset), ...this.chunks.slice(1, joined)]);
    this.chunks.splice(0, joined, whole);
    this.offset = 0;
    return whole;
  }

  private take(start: number, end: number): Buffer {
    const first = this.gather(end);
    const taken = first.subarray(this.offset + start, this.offset + end);
    this.size -= end;
    this.offset += end;
    if (this.offset === first.length) {
      this.chunks.shift();
      this.offset = 0;
    }
    return taken;
  }
}
