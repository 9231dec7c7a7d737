/** The pseudo-random numbers that Spark draws from a seed in its first partition: a 64-bit xorshift generator. */

/** The seed that Scala's Murmur3 uses for arrays. */
const ARRAY_SEED = 0x3c074a61;

function rotate(word: number, places: number): number {
  return (word << places) | (word >>> (32 - places));
}

function murmur3(bytes: Buffer, seed: number): number {
  let hash = seed;
  for (let at = 0; at < bytes.length; at += 4) {
    const word = Math.imul(rotate(Math.imul(bytes.readInt32LE(at), 0xcc9e2d51), 15), 0x1b873593);
    hash = (Math.imul(rotate(hash ^ word, 13), 5) + 0xe6546b64) | 0;
  }
  hash ^= bytes.length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export class SeededStream {
  // The state is kept as two 32-bit halves, which is many times faster than a bigint.
  #high: number;
  #low: number;
  #spareNormal: number | undefined;

  constructor(seed: bigint) {
    const bytes = Buffer.alloc(8);
    bytes.writeBigInt64BE(seed);
    this.#low = murmur3(bytes, ARRAY_SEED);
    this.#high = murmur3(bytes, this.#low);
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

  #bits(count: number): number {
    this.#mixLeft(21);
    this.#low ^= this.#high >>> 3;
    this.#mixLeft(4);
    return this.#low & ((1 << count) - 1);
  }

  #mixLeft(places: number): void {
    this.#high ^= (this.#high << places) | (this.#low >>> (32 - places));
    this.#low ^= this.#low << places;
  }
}
