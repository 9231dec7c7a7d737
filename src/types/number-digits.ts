/**
 * The decimal digits that Java 17, on which Spark runs, gives a double or a float. They always read back as the same
 * value, but are not always the fewest that do: 2^31 as a float is 2.14748365E9.
 */
import { divideRounding, powerOfTen } from './decimal.js';

/** An exact number: `unscaled` × 10^-`scale`. The scale may be negative. */
export interface ExactNumber {
  readonly unscaled: bigint;
  readonly scale: number;
}

const FORMATS = {
  double: { bits: 53, lowestExponent: -1074 },
  float: { bits: 24, lowestExponent: -149 },
} as const;

const view = new DataView(new ArrayBuffer(8));

/** The exponent of the highest bit of a positive number. */
function binaryExponent(size: number): number {
  view.setFloat64(0, size);
  const biased = view.getUint16(0) >> 4;
  return biased === 0 ? binaryExponent(size * 2 ** 64) - 64 : biased - 1023;
}

/** For a finite number above zero. */
export function printedDigits(size: number, format: keyof typeof FORMATS): ExactNumber {
  const { bits, lowestExponent } = FORMATS[format];
  const top = binaryExponent(size);
  if (Number.isInteger(size) && top < 63) {
    // A whole number is written out, but for the digits that are well below its last bit.
    const dropped = Math.max(0, Math.floor((top - bits - 1) * Math.log10(2)));
    return { unscaled: divideRounding(BigInt(size), powerOfTen(dropped)), scale: 0 - dropped };
  }
  const exponent = Math.max(top - bits + 1, lowestExponent);
  return generateDigits(BigInt(size / 2 ** exponent), exponent, Math.floor(Math.log10(size)));
}

/** Takes digits of `mantissa` × 2^`exponent` until what is left is less than half the gap to its neighbours. */
function generateDigits(mantissa: bigint, exponent: number, estimate: number): ExactNumber {
  const up = (1n << BigInt(Math.max(exponent, 0))) * powerOfTen(Math.max(-estimate, 0));
  const unit = (4n << BigInt(Math.max(-exponent, 0))) * powerOfTen(Math.max(estimate, 0));
  const isPowerOfTwo = (mantissa & (mantissa - 1n)) === 0n;
  const fewest = estimate < -3 || estimate >= 8 ? 2 : 1;
  let margin = isPowerOfTwo ? up : 2n * up;
  let rest = 4n * mantissa * up;
  let digits = 0n;
  for (let count = 1; ; count++) {
    digits = digits * 10n + rest / unit;
    rest %= unit;
    const closeBelow = rest < margin;
    const closeAbove = rest + margin > unit;
    if (count >= fewest && (closeBelow || closeAbove)) {
      const nearest = divideRounding(digits * unit + rest, unit, 'half-even');
      return {
        unscaled: closeBelow && closeAbove ? nearest : digits + (closeAbove ? 1n : 0n),
        scale: count - 1 - estimate,
      };
    }
    rest *= 10n;
    margin *= 10n;
  }
}
