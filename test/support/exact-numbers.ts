/** Arbitrary decimals, and fractions of big integers to check arithmetic on them against. */
import fc from 'fast-check';

export interface Decimals {
  readonly precision: number;
  readonly scale: number;
}

export type Fraction = readonly [numerator: bigint, denominator: bigint];

export const decimalTypes: fc.Arbitrary<Decimals> = fc
  .oneof(fc.integer({ min: 1, max: 38 }), fc.constantFrom(9, 15, 18, 19, 38))
  .chain((precision) =>
    fc.record({
      precision: fc.constant(precision),
      scale: fc.oneof(fc.integer({ min: 0, max: precision }), fc.integer({ min: 0, max: Math.min(precision, 4) })),
    }),
  );

/** Unscaled values of every length, with many at a power of ten, just below one, or halfway to one. */
export function unscaledValues({ precision }: Decimals): fc.Arbitrary<bigint> {
  const sizes = fc.integer({ min: 1, max: precision }).chain((digits) => {
    const limit = 10n ** BigInt(digits);
    return fc.oneof(fc.bigInt({ min: 0n, max: limit - 1n }), fc.constantFrom(limit - 1n, limit / 2n, limit / 10n));
  });
  return fc.tuple(sizes, fc.boolean()).map(([size, negative]) => (negative ? -size : size));
}

export function typeText({ precision, scale }: Decimals): string {
  return `decimal(${precision},${scale})`;
}

export function written(unscaled: bigint, scale: number): string {
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0');
  return (unscaled < 0n ? '-' : '') + (scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`);
}

/** The fraction rounded half up and written out; null where it does not fit or has no value. */
export function inType([numerator, denominator]: Fraction, { precision, scale }: Decimals): string | null {
  if (denominator === 0n) return null;
  const doubled = (2n * numerator * 10n ** BigInt(scale)) / denominator;
  const size = ((doubled < 0n ? -doubled : doubled) + 1n) / 2n;
  return size < 10n ** BigInt(precision) ? written(doubled < 0n ? -size : size, scale) : null;
}
