/** Writes integers and decimals as text, four digits at a time, with no string or bigint in between. */
import type { Output } from '../codec/output.js';

export const ZERO = 0x30;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const WORD = 2 ** 32;
export const MILLION = 1e6;
/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Each number below 10,000 as four characters, with the first in the highest byte. */
export const FOUR_DIGITS = new Int32Array(10_000).map(
  (_, n) => 0x30303030 + (((n / 1000) << 24) | ((((n / 100) % 10) << 16) | (((n / 10) % 10) << 8) | (n % 10))),
);

/** Exactly `width` digits, from 1 to 8. It stores whole words, so it may spill past the digits that it keeps. */
export function writePadded(out: Output, value: number, width: number): void {
  out.reserve(8);
  const { view, length } = out;
  const high = (value / 10_000) | 0;
  const low = FOUR_DIGITS[(value | 0) - high * 10_000] ?? 0;
  if (width > 4) {
    view.setInt32(length, (FOUR_DIGITS[high] ?? 0) << (64 - 8 * width));
    view.setInt32(length + width - 4, low);
  } else view.setInt32(length, low << (32 - 8 * width));
  out.length = length + width;
}

/** The digits before the point, in a number below 10^8. */
export function widthOf(value: number): number {
  if (value < 1e4) return value < 100 ? (value < 10 ? 1 : 2) : value < 1e3 ? 3 : 4;
  return value < 1e6 ? (value < 1e5 ? 5 : 6) : value < 1e7 ? 7 : 8;
}

/** A whole number from 0 to 2^53, with zeros in front where it has fewer than `fewest` digits. */
export function writeUnsigned(out: Output, value: number, fewest: number): void {
  for (let zeros = fewest - 16; zeros > 0; zeros--) out.byte(ZERO);
  if (value < 1e8 && fewest <= 8) return writePadded(out, value | 0, Math.max(widthOf(value), fewest));
  const high = (value / 1e8) | 0;
  writePadded(out, high, Math.max(widthOf(high), Math.min(fewest - 8, 8)));
  writePadded(out, (value - high * 1e8) | 0, 8);
}

/** Puts a point before the last `scale` digits that were written. */
export function insertPoint(out: Output, scale: number): void {
  out.reserve(4);
  const { view } = out;
  const point = out.length++ - scale;
  for (let at = point + ((scale - 1) & ~3); at >= point; at -= 4) view.setInt32(at + 1, view.getInt32(at, true), true);
  view.setUint8(point, POINT);
}

/** Takes back the zeros at the end of a fraction, and its point if nothing else is left. */
export function trimFraction(out: Output): void {
  const { bytes } = out;
  let end = out.length;
  while (bytes[end - 1] === ZERO) end--;
  out.length = bytes[end - 1] === POINT ? end - 1 : end;
}

/** An integer or, with a scale, a decimal. */
export function writeScaled(out: Output, unscaled: number, scale: number): void {
  if (unscaled < 0) out.byte(MINUS);
  writeUnsigned(out, Math.abs(unscaled), scale + 1);
  if (scale > 0) insertPoint(out, scale);
}

/** The same for a value of `count` little-endian words. */
export function writeScaledWords(out: Output, words: Int32Array, first: number, count: 2 | 4, scale: number): void {
  const high = words[first + 1] ?? 0;
  const sign = high >> 31;
  if (high >> 20 === sign && (count === 2 || (words[first + 2] === sign && words[first + 3] === sign))) {
    writeScaled(out, high * WORD + ((words[first] ?? 0) >>> 0), scale);
  } else writeWide(out, words, first, count, scale);
}

/** The magnitude that `writeLimbs` consumes, least significant first. */
const limbs = new Uint32Array(4);

function writeWide(out: Output, words: Int32Array, first: number, count: number, scale: number): void {
  const negative = (words[first + count - 1] ?? 0) < 0;
  let carry = negative ? 1 : 0;
  for (let i = 0; i < count; i++) {
    const word = words[first + i] ?? 0;
    const sum = ((negative ? ~word : word) >>> 0) + carry;
    limbs[i] = sum;
    carry = sum === WORD ? 1 : 0;
  }
  if (negative) out.byte(MINUS);
  writeLimbs(out, count, scale + 1);
  if (scale > 0) insertPoint(out, scale);
}

/** Long division by a million, where each step stays exact in a double. */
function writeLimbs(out: Output, count: number, fewest: number): void {
  if (count === 1) return writeUnsigned(out, limbs[0] ?? 0, fewest);
  if (limbs[count - 1] === 0) return writeLimbs(out, count - 1, fewest);
  let remainder = 0;
  for (let i = count - 1; i >= 0; i--) {
    const dividend = remainder * WORD + (limbs[i] ?? 0);
    const quotient = Math.floor(dividend / MILLION);
    limbs[i] = quotient;
    remainder = dividend - quotient * MILLION;
  }
  writeLimbs(out, count, fewest - 6);
  writePadded(out, remainder, 6);
}

/** A point and the millionths without their trailing zeros; nothing for none. */
export function writeMillionths(out: Output, millionths: number): void {
  if (millionths === 0) return;
  out.byte(POINT);
  writePadded(out, millionths, 6);
  trimFraction(out);
}
