/** A growing buffer that messages and values are written into, on their way to a socket. */

const SMALLEST_BUFFER = 4096;
const EMPTY = Buffer.alloc(0);
/** Up to this many bytes, a loop is faster than a call into Node. */
const SHORT_RUN = 48;
/** The same for a loop over words. */
const SHORT_WORDS = 512;

export function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Code that writes to `bytes` itself must call `reserve` first, since that may replace it. */
export class Output {
  bytes: Buffer = EMPTY;
  private view = viewOf(EMPTY);
  length = 0;
  private capacity = 0;

  reserve(count: number): Buffer {
    if (this.length + count > this.capacity) this.grow(this.length + count);
    return this.bytes;
  }

  byte(value: number): void {
    this.reserve(1)[this.length++] = value;
  }

  int16(value: number): void {
    this.reserve(2);
    this.view.setInt16(this.length, value);
    this.length += 2;
  }

  int32(value: number): void {
    this.reserve(4);
    this.view.setInt32(this.length, value);
    this.length += 4;
  }

  float32(value: number): void {
    this.reserve(4);
    this.view.setFloat32(this.length, value);
    this.length += 4;
  }

  float64(value: number): void {
    this.reserve(8);
    this.view.setFloat64(this.length, value);
    this.length += 8;
  }

  /** Overwrites four bytes that were written before. */
  setInt32(offset: number, value: number): void {
    this.view.setInt32(offset, value);
  }

  text(text: string): void {
    const bytes = this.reserve(text.length > SHORT_RUN ? Buffer.byteLength(text) : text.length * 3);
    this.length += bytes.write(text, this.length);
  }

  /** Short text that is known to be ASCII. */
  ascii(text: string): void {
    const bytes = this.reserve(text.length);
    for (let i = 0; i < text.length; i++) bytes[this.length++] = text.charCodeAt(i);
  }

  /** A zero byte in the text would end it early and make the rest read as further fields, so it is replaced. */
  cstring(text: string): void {
    this.text(text.replaceAll('\0', '\uFFFD'));
    this.byte(0);
  }

  copy(source: Buffer, start = 0, end = source.length): void {
    const bytes = this.reserve(end - start);
    let at = this.length;
    if (end - start > SHORT_RUN) at += source.copy(bytes, at, start, end);
    else for (let i = start; i < end; i++) bytes[at++] = source[i] ?? 0;
    this.length = at;
  }

  /** Faster than `copy` for short runs. It reads up to seven bytes past `end`. */
  copyWords(source: DataView, start: number, end: number): void {
    const size = (end - start) | 0;
    if (size > SHORT_WORDS) return this.copy(Buffer.from(source.buffer, source.byteOffset + start, size));
    this.reserve(size + 8);
    const { view, length } = this;
    for (let at = 0; at < size; at += 8) {
      const word = source.getFloat64((start + at) | 0, true);
      // A double is the widest thing that moves cheaply, but a NaN need not keep its bits.
      if (Number.isNaN(word)) {
        view.setInt32(length + at, source.getInt32(start + at, true), true);
        view.setInt32(length + at + 4, source.getInt32(start + at + 4, true), true);
      } else view.setFloat64((length + at) | 0, word, true);
    }
    this.length = length + size;
  }

  /** Starts a message, and returns the mark to give to `endMessage`. */
  beginMessage(type: string): number {
    this.reserve(5)[this.length] = type.charCodeAt(0);
    this.length += 5;
    return this.length - 4;
  }

  endMessage(mark: number): void {
    this.setInt32(mark, this.length - mark);
  }

  /** Removes what was written from `start` on and returns a copy of it, so that it can be written again in quotes. */
  cut(start: number): Buffer {
    const removed = Buffer.from(this.bytes.subarray(start, this.length));
    this.length = start;
    return removed;
  }

  /** A view of the buffer, which later writes may change unless it is released. */
  get written(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  /** Lets go of the buffer and all that it holds. */
  release(): void {
    this.use(EMPTY);
    this.length = 0;
  }

  private grow(needed: number): void {
    const grown = Buffer.allocUnsafeSlow(Math.max(needed, SMALLEST_BUFFER, this.capacity * 2));
    this.bytes.copy(grown, 0, 0, this.length);
    this.use(grown);
  }

  private use(bytes: Buffer): void {
    this.bytes = bytes;
    this.view = viewOf(bytes);
    this.capacity = bytes.length;
  }
}
