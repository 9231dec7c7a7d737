/** The UUIDs that Spark makes from a seed: the output of a Mersenne Twister (MT19937), four words to each. */

const STATE_WORDS = 624;
const TWIST_DISTANCE = 397;

class MersenneTwister {
  readonly #state = new Uint32Array(STATE_WORDS);
  #index = STATE_WORDS;

  /** Seeds it from the two halves of a 64-bit number, as the generator's authors do from an array. */
  constructor(seed: bigint) {
    const key = [Number(BigInt.asUintN(32, seed >> 32n)), Number(BigInt.asUintN(32, seed))];
    const state = this.#state;
    const spread = (i: number, factor: number): number => Math.imul(this.#at(i - 1) ^ (this.#at(i - 1) >>> 30), factor);
    state[0] = 19_650_218;
    for (let i = 1; i < STATE_WORDS; i++) state[i] = spread(i, 1_812_433_253) + i;
    let i = 1;
    const mix = (factor: number, addend: number): void => {
      state[i] = (this.#at(i) ^ spread(i, factor)) + addend;
      if (++i < STATE_WORDS) return;
      state[0] = this.#at(STATE_WORDS - 1);
      i = 1;
    };
    for (let round = 0; round < STATE_WORDS; round++) mix(1_664_525, (key[round % 2] ?? 0) + (round % 2));
    for (let round = 1; round < STATE_WORDS; round++) mix(1_566_083_941, -i);
    state[0] = 0x8000_0000;
  }

  next(): number {
    if (this.#index === STATE_WORDS) this.#twist();
    let word = this.#at(this.#index++);
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c_5680;
    word ^= (word << 15) & 0xefc6_0000;
    return (word ^ (word >>> 18)) >>> 0;
  }

  #twist(): void {
    for (let i = 0; i < STATE_WORDS; i++) {
      const joined = (this.#at(i) & 0x8000_0000) | (this.#at(i + 1) & 0x7fff_ffff);
      this.#state[i] = this.#at(i + TWIST_DISTANCE) ^ (joined >>> 1) ^ (joined & 1 ? 0x9908_b0df : 0);
    }
    this.#index = 0;
  }

  #at(index: number): number {
    return this.#state[index % STATE_WORDS] ?? 0;
  }
}

/** Generators part way through their sequences. Rows come in order, so one of these is nearly always at the right place. */
const recent: { readonly seed: bigint; readonly generator: MersenneTwister; position: bigint }[] = [];
const KEPT_GENERATORS = 64;

/** `position` counts from 0. */
export function seededUuid(seed: bigint, position: bigint): string {
  let sequence = recent.find((each) => each.seed === seed && each.position === position);
  if (!sequence) {
    sequence = { seed, generator: new MersenneTwister(seed), position };
    for (let skipped = Number(position) * 4; skipped > 0; skipped--) sequence.generator.next();
    if (recent.unshift(sequence) > KEPT_GENERATORS) recent.pop();
  }
  const { generator } = sequence;
  sequence.position++;
  const words = [
    generator.next(),
    (generator.next() & 0xffff_0fff) | 0x4000,
    (generator.next() & 0x3fff_ffff) | 0x8000_0000,
    generator.next(),
  ];
  const digits = words.map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
