/** Encodes runs of bytes, of booleans, and of integers in the second version. */
import { MAX_RUN, MIN_REPEAT, numberAt, RUN, WIDTHS, widthCode, WORD, zigzag } from './runs.js';

/** The bytes of one stream of a stripe, before compression. */
export class Output {
  #bytes = Buffer.allocUnsafe(256);
  length = 0;

  byte(value: number): void {
    if (this.length === this.#bytes.length) this.#reserve(1);
    this.#bytes[this.length++] = value;
  }

  /** Gives the number of bytes. */
  append(value: string | Uint8Array): number {
    const size = typeof value === 'string' ? Buffer.byteLength(value) : value.length;
    this.#reserve(size);
    if (typeof value === 'string') this.#bytes.write(value, this.length);
    else this.#bytes.set(value, this.length);
    this.length += size;
    return size;
  }

  varint(value: bigint, signed: boolean): void {
    let rest = !signed ? BigInt.asUintN(64, value) : value < 0n ? ~(value << 1n) : value << 1n;
    for (; rest >= 0x80n; rest >>= 7n) this.byte(Number(rest & 0x7fn) | 0x80);
    this.byte(Number(rest));
  }

  finish(): Buffer {
    return this.#bytes.subarray(0, this.length);
  }

  #reserve(count: number): void {
    if (this.length + count <= this.#bytes.length) return;
    const larger = Buffer.allocUnsafe(Math.max(2 * this.#bytes.length, this.length + count));
    this.#bytes.copy(larger, 0, 0, this.length);
    this.#bytes = larger;
  }
}

/** How many values from `start` on follow one another in the same step. */
function progressionLength(values: ArrayLike<number>, start: number, end: number, step: number): number {
  let next = start + 1;
  while (next < end && (values[next] ?? NaN) - (values[next - 1] ?? NaN) === step) next++;
  return next - start;
}

const MAX_BYTE_RUN = 128;

export class ByteEncoder {
  readonly #values = new Output();

  get length(): number {
    return this.#values.length;
  }

  add(value: number): void {
    this.#values.byte(value);
  }

  finish(): Buffer {
    const values = this.#values.finish();
    const output = new Output();
    const repeats = (start: number, most: number): number =>
      progressionLength(values, start, Math.min(start + most, values.length), 0);
    for (let start = 0, end = 0; start < values.length; start = end) {
      end = start + repeats(start, MAX_BYTE_RUN);
      const isRepeat = end - start >= MIN_REPEAT;
      const last = isRepeat ? end : Math.min(start + MAX_BYTE_RUN, values.length);
      while (end < last && repeats(end, MIN_REPEAT) < MIN_REPEAT) end++;
      output.byte(isRepeat ? end - start - MIN_REPEAT : start - end);
      output.append(values.subarray(start, isRepeat ? start + 1 : end));
    }
    return output.finish();
  }
}

export class BooleanEncoder {
  readonly #bytes = new ByteEncoder();
  #byte = 0;
  #bits = 0;

  get length(): number {
    return this.#bytes.length + Math.sign(this.#bits);
  }

  add(value: boolean): void {
    this.#byte = (this.#byte << 1) | (value ? 1 : 0);
    if (++this.#bits < 8) return;
    this.#bytes.add(this.#byte);
    this.#byte = this.#bits = 0;
  }

  finish(): Buffer {
    while (this.#bits > 0) this.add(false);
    return this.#bytes.finish();
  }
}

/** A shorter progression saves less than it costs to split the packed values around it. */
const WORTHWHILE_PROGRESSION = 8;
/** Steps between values up to this size are exact as numbers. */
const EXACT_SIZE = 2 ** 52;

/** Writes progressions as delta runs, and packs the values between them. */
export class IntegerEncoder {
  readonly #output = new Output();
  readonly #words = new Int32Array(2 * MAX_RUN);
  readonly #bigints = new BigInt64Array(this.#words.buffer);
  /** NaN for a value that is too large to be in a progression. */
  readonly #numbers = new Float64Array(MAX_RUN);
  #count = 0;

  constructor(private readonly signed: boolean) {}

  get length(): number {
    return this.#output.length + this.#count;
  }

  add(value: number | bigint): void {
    const index = this.#count++;
    if (typeof value === 'bigint') this.#bigints[index] = value;
    else {
      this.#words[2 * index] = value;
      this.#words[2 * index + 1] = Math.floor(value / WORD);
    }
    const number = numberAt(this.#words, index);
    this.#numbers[index] = Math.abs(number) < EXACT_SIZE ? number : NaN;
    if (this.#count === MAX_RUN) this.#flush();
  }

  finish(): Buffer {
    this.#flush();
    return this.#output.finish();
  }

  #flush(): void {
    const numbers = this.#numbers;
    let written = 0;
    for (let start = 0; start < this.#count - 1; start++) {
      const step = (numbers[start + 1] ?? NaN) - (numbers[start] ?? NaN);
      const length = progressionLength(numbers, start, this.#count, step);
      if (length < WORTHWHILE_PROGRESSION) continue;
      this.#pack(written, start);
      this.#header(RUN.delta, 0, length);
      this.#output.varint(this.#bigints[start] ?? 0n, this.signed);
      this.#output.varint(BigInt(step), true);
      written = start + length;
      start = written - 1;
    }
    this.#pack(written, this.#count);
    this.#count = 0;
  }

  #header(kind: number, code: number, length: number): void {
    this.#output.byte((kind << 6) | (code << 1) | ((length - 1) >> 8));
    this.#output.byte(length - 1);
  }

  #pack(start: number, end: number): void {
    if (start === end) return;
    const words = this.#words;
    if (this.signed) zigzag(words, start, end);
    const code = widthCode(alignedBits(words, start, end));
    const width = WIDTHS[code] ?? 0;
    this.#header(RUN.direct, code, end - start);
    const piece = Math.min(width, 8);
    let byte = 0;
    let bits = 0;
    for (let i = start; i < end; i++) {
      for (let shift = width - piece; shift >= 0; shift -= piece) {
        byte = (byte << piece) | (((words[2 * i + (shift >> 5)] ?? 0) >>> (shift & 31)) & 0xff);
        bits = (bits + piece) & 7;
        if (bits === 0) this.#output.byte(byte);
      }
    }
    if (bits > 0) this.#output.byte(byte << (8 - bits));
  }
}

/** Enough for every value, and 1, 2, 4 or whole bytes, which codecs compress better than odd widths. */
function alignedBits(words: Int32Array, start: number, end: number): number {
  let low = 1;
  let high = 0;
  for (let i = start; i < end; i++) {
    low |= words[2 * i] ?? 0;
    high |= words[2 * i + 1] ?? 0;
  }
  const bits = high === 0 ? 32 - Math.clz32(low) : 64 - Math.clz32(high);
  return bits <= 2 ? bits : bits <= 4 ? 4 : 8 * Math.ceil(bits / 8);
}
