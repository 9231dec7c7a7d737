/** The pseudo-random numbers that Spark draws from a seed in its first partition: a 64-bit xorshift generator. */
import { MURMUR3 } from '../text/hash-algorithms.js';

/** The seed that Scala's Murmur3 uses for arrays. */
const ARRAY_SEED = 0x3c074a61;

export class SeededStream {
  // The state is kept as two 32-bit halves, which is many times faster than a bigint.
  #high: number;
  #low: number;
  #spareNormal: number | undefined;

  constructor(seed: bigint) {
    const bytes = Buffer.alloc(8);
    bytes.writeBigInt64BE(seed);
    this.#low = MURMUR3.bytes(bytes, ARRAY_SEED);
    this.#high = MURMUR3.bytes(bytes, this.#low);
  }

  /** From 0 up to, but not including, 1. */
  uniform(): number {
    return (this.#bits(26) * 2 ** 27 + this.#bits(27)) / 2 ** 53;
  }

  /** Marsaglia's polar method, which gives two values at a time. */
  normal(): number {
    const spare = this.#spareNormal;
    this.#spareNormal = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.#spareNormal = y * factor;
      return x * factor;
    }
  }

  /** A signed 32-bit integer. */
  integer(): number {
    this.#mixLeft(21);
    this.#low ^= this.#high >>> 3;
    this.#mixLeft(4);
    return this.#low;
  }

  #bits(count: number): number {
    return this.integer() & ((1 << count) - 1);
  }

  #mixLeft(places: number): void {
    this.#high ^= (this.#high << places) | (this.#low >>> (32 - places));
    this.#low ^= this.#low << places;
  }
}
