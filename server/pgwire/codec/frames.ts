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
  /** Bytes that have arrived and are not yet taken. */
  size = 0;

  push(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.size += chunk.length;
  }

  /** The body of a start-up packet, which has no letter. Undefined until all of it has arrived. */
  takePacket(): Buffer | undefined {
    if (this.size < 4) return undefined;
    const length = this.peek(4).readUInt32BE(0);
    if (length < 8 || length > LIMITS.handshakeMessageBytes) throw errors.notThisProtocol();
    return this.size < length ? undefined : this.take(4, length);
  }

  /** Undefined until a whole message has arrived. */
  takeFrame(largest: number): Frame | undefined {
    if (this.size < 5) return undefined;
    const header = this.peek(5);
    const type = String.fromCharCode(header.readUInt8(0));
    const length = header.readInt32BE(1);
    if (!FRONTEND_TYPES.has(type)) throw errors.unexpectedMessage(type);
    if (length < 4) throw errors.malformedMessage();
    if (length > largest) throw errors.limitExceeded('the bytes in a message', largest);
    return this.size <= length ? undefined : { type, body: this.take(5, length + 1) };
  }

  /** All that has arrived, as it came. */
  takeAll(): Buffer {
    return this.size === 0 ? Buffer.alloc(0) : this.take(0, this.size);
  }

  /** The first chunk, joined with as many of the next as it takes to hold `count` bytes. */
  peek(count: number): Buffer {
    let joined = 0;
    for (let length = 0; length < count; joined++) length += known(this.chunks[joined]).length;
    if (joined > 1) this.chunks = [Buffer.concat(this.chunks.slice(0, joined)), ...this.chunks.slice(joined)];
    return known(this.chunks[0]);
  }

  private take(start: number, end: number): Buffer {
    const first = this.peek(end);
    if (first.length === end) this.chunks.shift();
    else this.chunks[0] = first.subarray(end);
    this.size -= end;
    return first.subarray(start, end);
  }
}
