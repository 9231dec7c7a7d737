/**
 * What the decoders and encoders of runs agree on. Integers have 64 bits, and are held as the engine holds them, in pairs of
 * 32-bit words with the low one first: that takes no object for each value, as BigInt would.
 */

export const WORD = 2 ** 32;
/** The shortest run of repeated values. Headers count from it. */
export const MIN_REPEAT = 3;
/** The most values in a run of the second version. */
export const MAX_RUN = 512;
/** The first two bits of a run of the second version. */
export const RUN = { repeat: 0, direct: 1, patched: 2, delta: 3 } as const;

/** The bits in a packed value, by the five-bit code in a run's header. */
export const WIDTHS: readonly number[] = [
  ...Array.from({ length: 24 }, (_, i) => i + 1),
  26,
  28,
  30,
  32,
  40,
  48,
  56,
  64,
];

/** The code of the narrowest width that holds so many bits; -1 for more than 64. */
export function widthCode(bits: number): number {
  return WIDTHS.findIndex((width) => width >= bits);
}

/** Exact up to 2^53. */
export function numberAt(words: Int32Array, index: number): number {
  return (words[2 * index + 1] ?? 0) * WORD + ((words[2 * index] ?? 0) >>> 0);
}

/** Signed values are stored as 0, -1, 1, -2, 2 …, so that small ones have few bits. */
export function zigzag(words: Int32Array, start: number, end: number): void {
  for (let i = 2 * start; i < 2 * end; i += 2) {
    const low = words[i] ?? 0;
    const high = words[i + 1] ?? 0;
    words[i] = (low << 1) ^ (high >> 31);
    words[i + 1] = ((high << 1) | (low >>> 31)) ^ (high >> 31);
  }
}

export function unzigzag(words: Int32Array, start: number, end: number): void {
  for (let i = 2 * start; i < 2 * end; i += 2) {
    const low = words[i] ?? 0;
    const high = words[i + 1] ?? 0;
    words[i] = ((low >>> 1) | (high << 31)) ^ -(low & 1);
    words[i + 1] = (high >>> 1) ^ -(low & 1);
  }
}
