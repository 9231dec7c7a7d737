/**
 * Writes integers and decimals as text, four digits at a time, with no string or bigint in between. A `put` function writes
 * at an offset where room has been made, and gives the offset of its end. It stores whole words, so it may spill past that.
 */

// This file imports nothing, so the bundler writes these constants in place.
export const SPACE = 0x20;
export const PLUS = 0x2b;
export const COLON = 0x3a;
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

/** Holds any number, date or time, its length, and what is spilled past it. */
export const SHORT_ROOM = 64;

/** Exactly `width` digits, at most 8. */
export function putPadded(view: DataView, at: number, value: number, width: number): number {
  // With `| 0` on both sides, V8 divides by multiplying.
  const high = ((value | 0) / 10_000) | 0;
  const low = FOUR_DIGITS[(value - high * 10_000) | 0] ?? 0;
  if (width > 4) {
    view.setInt32(at, (FOUR_DIGITS[high] ?? 0) << (64 - 8 * width));
    view.setInt32(at + width - 4, low);
  } else view.setInt32(at, low << (32 - 8 * width));
  return at + width;
}

/** The digits before the point, in a number below 10^8. */
export function widthOf(value: number): number {
  if (value < 1e4) return value < 100 ? (value < 10 ? 1 : 2) : value < 1e3 ? 3 : 4;
  return value < 1e6 ? (value < 1e5 ? 5 : 6) : value < 1e7 ? 7 : 8;
}

/** A whole number from 0 to 2^53. */
export function putUnsigned(view: DataView, at: number, value: number): number {
  const high = value < 1e8 ? 0 : (value / 1e8) | 0;
  const low = (value - high * 1e8) | 0;
  const lead = high === 0 ? low : high;
  const end = putPadded(view, at, lead, widthOf(lead));
  return high === 0 ? end : putPadded(view, end, low, 8);
}

/** Exactly `width` digits of a whole number from 0 to 2^53. */
export function putLongPadded(view: DataView, at: number, value: number, width: number): number {
  if (width <= 8) return putPadded(view, at, value | 0, width);
  const high = (value / 1e8) | 0;
  const end = at + width;
  for (let zero = at; zero < end - 16; zero++) view.setUint8(zero, ZERO);
  const highWidth = Math.min(width - 8, 8);
  putPadded(view, end - 8 - highWidth, high, highWidth);
  return putPadded(view, end - 8, (value - high * 1e8) | 0, 8);
}

/** Where a fraction ends without its last zeros, and without its point if nothing else is left. */
export function trimmedEnd(view: DataView, end: number): number {
  let last = end - 1;
  while (view.getUint8(last) === ZERO) last--;
  return view.getUint8(last) === POINT ? last : last + 1;
}

/** A point and the millionths without their trailing zeros; nothing for none. */
export function putMillionths(view: DataView, at: number, millionths: number): number {
  if (millionths === 0) return at;
  view.setUint8(at, POINT);
  return trimmedEnd(view, putPadded(view, at + 1, millionths, 6));
}

/** Short text that is known to be ASCII. */
export function putAscii(view: DataView, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) view.setUint8(at + i, text.charCodeAt(i));
  return at + text.length;
}

/** A minus where there should be one. */
export function putSign(view: DataView, at: number, negative: boolean): number {
  view.setUint8(at, MINUS);
  return negative ? at + 1 : at;
}

/** A whole number of at most 2^53 in size. */
export function putInteger(view: DataView, at: number, value: number): number {
  return putUnsigned(view, value < 0 ? putSign(view, at, true) : at, Math.abs(value));
}

/** The digits are at most 2^52 in size, so that dividing them never rounds up to a whole number. */
export function putDecimal(view: DataView, at: number, unscaled: number, scale: number): number {
  const size = Math.abs(unscaled);
  const unit = unitOf(scale);
  const whole = Math.floor(size / unit);
  const point = putUnsigned(view, putSign(view, at, unscaled < 0), whole);
  view.setUint8(point, POINT);
  return putLongPadded(view, point + 1, size - whole * unit, scale);
}

/** What one is at a scale, or else a power of ten that is beyond every number of 52 bits. */
export function unitOf(scale: number): number {
  return POWERS_OF_TEN[Math.min(scale, 16)] ?? NaN;
}

/** The value of a row's `count` little-endian words, or NaN where that is over 2^52 in size. */
export function narrowValue(words: Int32Array, row: number, count: 2 | 4): number {
  const first = row * count;
  const high = words[first + 1] ?? 0;
  const sign = high >> 31;
  const fits = high >> 20 === sign && (count === 2 || (words[first + 2] === sign && words[first + 3] === sign));
  return fits ? high * WORD + ((words[first] ?? 0) >>> 0) : NaN;
}

/** The magnitude that `putLimbs` consumes, least significant first. */
const limbs = new Uint32Array(4);

/** An integer or a decimal of `count` little-endian words. */
export function putWide(
  view: DataView,
  at: number,
  words: Int32Array,
  first: number,
  count: number,
  scale: number,
): number {
  const negative = (words[first + count - 1] ?? 0) < 0;
  let carry = negative ? 1 : 0;
  for (let i = 0; i < count; i++) {
    const word = words[first + i] ?? 0;
    const sum = ((negative ? ~word : word) >>> 0) + carry;
    limbs[i] = sum;
    carry = sum === WORD ? 1 : 0;
  }
  const end = putLimbs(view, putSign(view, at, negative), count, scale + 1);
  if (scale === 0) return end;
  for (let digit = end; digit > end - scale; digit--) view.setUint8(digit, view.getUint8(digit - 1));
  view.setUint8(end - scale, POINT);
  return end + 1;
}

/** Long division by a million, where each step stays exact in a double. It gives at least `fewest` digits. */
function putLimbs(view: DataView, at: number, count: number, fewest: number): number {
  const last = limbs[count - 1] ?? 0;
  if (count === 1) {
    return last < unitOf(fewest) ? putLongPadded(view, at, last, fewest) : putUnsigned(view, at, last);
  }
  if (last === 0) return putLimbs(view, at, count - 1, fewest);
  let remainder = 0;
  for (let i = count - 1; i >= 0; i--) {
    const dividend = remainder * WORD + (limbs[i] ?? 0);
    const quotient = Math.floor(dividend / MILLION);
    limbs[i] = quotient;
    remainder = dividend - quotient * MILLION;
  }
  return putPadded(view, putLimbs(view, at, count, Math.max(fewest - 6, 1)), remainder | 0, 6);
}
