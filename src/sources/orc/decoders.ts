/** Decodes ORC's runs of bytes, of booleans, and of integers in both versions. */
import { Damage } from './damage.js';
import type { Input } from './input.js';
import { MAX_RUN, MIN_REPEAT, RUN, unzigzag, WIDTHS, widthCode, WORD } from './runs.js';

export class ByteDecoder {
  #left = 0;
  #repeated: number | undefined;

  constructor(private readonly input: Input) {}

  next(): number {
    if (this.#left === 0) {
      const header = this.input.byte();
      this.#left = header < 0x80 ? header + MIN_REPEAT : 0x100 - header;
      this.#repeated = header < 0x80 ? this.input.byte() : undefined;
    }
    this.#left--;
    return this.#repeated ?? this.input.byte();
  }

  read(count: number): Int8Array {
    const values = new Int8Array(count);
    for (let i = 0; i < count; i++) values[i] = this.next();
    return values;
  }
}

/** Booleans are the bits of a run of bytes, from the highest. */
export class BooleanDecoder {
  readonly #bytes: ByteDecoder;
  #byte = 0;
  #bitsLeft = 0;

  constructor(input: Input) {
    this.#bytes = new ByteDecoder(input);
  }

  read(count: number): Int8Array {
    const values = new Int8Array(count);
    for (let i = 0; i < count; i++) {
      if (this.#bitsLeft === 0) {
        this.#byte = this.#bytes.next();
        this.#bitsLeft = 8;
      }
      values[i] = (this.#byte >> --this.#bitsLeft) & 1;
    }
    return values;
  }
}

/** Where a run's base, step or patches are decoded. */
const scratch = new Int32Array(2 * 32);

export class IntegerDecoder {
  readonly #run = new Int32Array(2 * MAX_RUN);
  #length = 0;
  #used = 0;

  constructor(
    private readonly input: Input,
    private readonly version: 1 | 2,
    private readonly signed: boolean,
  ) {}

  /** Gives two words for each value. */
  read(count: number): Int32Array {
    const words = new Int32Array(2 * count);
    for (let filled = 0; filled < count;) {
      if (this.#used === this.#length) {
        this.#length = this.version === 1 ? this.#firstVersionRun() : this.#secondVersionRun();
        this.#used = 0;
      }
      const taken = Math.min(count - filled, this.#length - this.#used);
      words.set(this.#run.subarray(2 * this.#used, 2 * (this.#used + taken)), 2 * filled);
      this.#used += taken;
      filled += taken;
    }
    return words;
  }

  /** Like the methods below, it fills the run and gives its length. */
  #firstVersionRun(): number {
    const header = this.input.byte();
    if (header >= 0x80) {
      for (let i = 0; i < 0x100 - header; i++) readVarint(this.input, this.#run, i);
      return this.#withSigns(0x100 - header);
    }
    const step = (this.input.byte() << 24) >> 24;
    readVarint(this.input, this.#run, 0);
    this.#withSigns(1);
    return this.#progression(header + MIN_REPEAT, step, step >> 31);
  }

  #secondVersionRun(): number {
    const { input } = this;
    const header = input.byte();
    if (header >> 6 === RUN.repeat) {
      unpack(input, 8 * (((header >> 3) & 7) + 1), this.#run, 0, 1);
      this.#withSigns(1);
      return this.#progression((header & 7) + MIN_REPEAT, 0, 0);
    }
    const code = (header >> 1) & 0x1f;
    const width = WIDTHS[code] ?? 0;
    const length = (((header & 1) << 8) | input.byte()) + 1;
    if (header >> 6 === RUN.delta) return this.#deltaRun(code === 0 ? 0 : width, length);
    if (header >> 6 === RUN.patched) return this.#patchedRun(width, length);
    unpack(input, width, this.#run, 0, length);
    return this.#withSigns(length);
  }

  /** A first value, a first step, and the sizes of the other steps, which go the same way. With no width, all are alike. */
  #deltaRun(width: number, length: number): number {
    const run = this.#run;
    readVarint(this.input, run, 0);
    this.#withSigns(1);
    readVarint(this.input, scratch, 0);
    unzigzag(scratch, 0, 1);
    const [low = 0, high = 0] = scratch;
    if (width === 0) return this.#progression(length, low, high);
    if (length < 2) throw new Damage('a run of integers is too short');
    this.#progression(2, low, high);
    unpack(this.input, width, run, 2, length);
    for (let i = 2; i < length; i++) {
      if (high < 0) negate(run, i);
      add(run, i, run[2 * i - 2] ?? 0, run[2 * i - 1] ?? 0);
    }
    return length;
  }

  /** Narrow distances from a base, and then the high bits of the few that are too wide. */
  #patchedRun(width: number, length: number): number {
    const run = this.#run;
    const [third, fourth] = [this.input.byte(), this.input.byte()];
    const patchWidth = WIDTHS[third & 0x1f] ?? 0;
    const entryWidth = WIDTHS[widthCode(patchWidth + (fourth >> 5) + 1)];
    if (entryWidth === undefined) throw new Damage('a patch in a run of integers is too wide');
    const [baseLow, baseHigh] = this.#base(8 * ((third >> 5) + 1));
    unpack(this.input, width, run, 0, length);
    unpack(this.input, entryWidth, scratch, 0, fourth & 0x1f);
    const values = new BigUint64Array(run.buffer);
    let position = 0;
    for (const entry of new BigUint64Array(scratch.buffer, 0, fourth & 0x1f)) {
      position += Number(entry >> BigInt(patchWidth));
      if (position >= length) throw new Damage('a patch lies outside its run of integers');
      values[position] = (values[position] ?? 0n) | (BigInt.asUintN(patchWidth, entry) << BigInt(width));
    }
    for (let i = 0; i < length; i++) add(run, i, baseLow, baseHigh);
    return length;
  }

  /** Its first bit is its sign, and the rest are its size. */
  #base(width: number): [low: number, high: number] {
    unpack(this.input, width, scratch, 0, 1);
    const [word, sign] = [(width - 1) >> 5, 1 << ((width - 1) & 31)];
    if (((scratch[word] ?? 0) & sign) !== 0) {
      scratch[word] = (scratch[word] ?? 0) ^ sign;
      negate(scratch, 0);
    }
    return [scratch[0] ?? 0, scratch[1] ?? 0];
  }

  /** Goes on from the run's first value in equal steps. */
  #progression(length: number, stepLow: number, stepHigh: number): number {
    const run = this.#run;
    for (let i = 1; i < length; i++) {
      run[2 * i] = run[2 * i - 2] ?? 0;
      run[2 * i + 1] = run[2 * i - 1] ?? 0;
      add(run, i, stepLow, stepHigh);
    }
    return length;
  }

  #withSigns(length: number): number {
    if (this.signed) unzigzag(this.#run, 0, length);
    return length;
  }
}

function add(words: Int32Array, index: number, low: number, high: number): void {
  const sum = ((words[2 * index] ?? 0) >>> 0) + (low >>> 0);
  words[2 * index] = sum;
  words[2 * index + 1] = (words[2 * index + 1] ?? 0) + high + (sum >= WORD ? 1 : 0);
}

function negate(words: Int32Array, index: number): void {
  words[2 * index] = ~(words[2 * index] ?? 0);
  words[2 * index + 1] = ~(words[2 * index + 1] ?? 0);
  add(words, index, 1, 0);
}

/** Seven bits to a byte, from the lowest; a byte's high bit says that more follow. */
function readVarint(input: Input, words: Int32Array, index: number): void {
  let low = 0;
  let high = 0;
  for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
    if (shift > 63) throw new Damage('an integer has more than 64 bits');
    byte = input.byte();
    if (shift < 32) low |= (byte & 0x7f) << shift;
    if (shift >= 28) high |= shift === 28 ? (byte & 0x7f) >> 4 : (byte & 0x7f) << (shift - 32);
  }
  words[2 * index] = low;
  words[2 * index + 1] = high;
}

/** The digits of a decimal: a signed varint of up to 128 bits. It is a number where that is exact. */
export function readWideVarint(input: Input): number | bigint {
  let small = 0;
  for (let scale = 1; scale < 2 ** 49; scale *= 0x80) {
    const byte = input.byte();
    small += (byte & 0x7f) * scale;
    if (byte < 0x80) return small % 2 === 0 ? small / 2 : -(small + 1) / 2;
  }
  let wide = BigInt(small);
  for (let shift = 49n; shift < 256n; shift += 7n) {
    const byte = input.byte();
    wide |= BigInt(byte & 0x7f) << shift;
    if (byte < 0x80) return (wide >> 1n) ^ -(wide & 1n);
  }
  throw new Damage('a decimal has no end');
}

/** Values of `width` bits each, from the highest bit, that together take whole bytes. */
function unpack(input: Input, width: number, words: Int32Array, start: number, end: number): void {
  const offset = input.advance(Math.ceil(((end - start) * width) / 8));
  const { bytes } = input;
  const highWidth = Math.max(width - 32, 0);
  for (let i = start, bit = 0; i < end; i++, bit += width) {
    words[2 * i] = bitsAt(bytes, offset, bit + highWidth, width - highWidth);
    words[2 * i + 1] = highWidth === 0 ? 0 : bitsAt(bytes, offset, bit, highWidth);
  }
}

/** From 1 to 32 bits, which may lie in five bytes. */
function bitsAt(bytes: Buffer, offset: number, bit: number, width: number): number {
  const at = offset + (bit >> 3);
  const four =
    ((bytes[at] ?? 0) << 24) | ((bytes[at + 1] ?? 0) << 16) | ((bytes[at + 2] ?? 0) << 8) | (bytes[at + 3] ?? 0);
  return (((four << (bit & 7)) | ((bytes[at + 4] ?? 0) >> (8 - (bit & 7)))) >>> (32 - width)) | 0;
}
