/** Writes numbers as PostgreSQL's text, with no string in between for the common ones. */
import type { Output } from '../codec/output.js';

export const ZERO = 0x30;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const WORD = 2 ** 32;
const MILLION = 1e6;
const SMALLEST_NORMAL_FLOAT = 2 ** -126;

/** Exactly `width` digits of a number below 2^31. */
export function writePadded(out: Output, value: number, width: number): void {
  const bytes = out.reserve(width);
  const start = out.length;
  let rest = value | 0;
  for (let at = start + width - 1; at >= start; at--) {
    const quotient = (rest / 10) | 0;
    bytes[at] = ZERO + rest - quotient * 10;
    rest = quotient;
  }
  out.length = start + width;
}

function widthOf(value: number): number {
  if (value < 1e4) return value < 100 ? (value < 10 ? 1 : 2) : value < 1e3 ? 3 : 4;
  if (value < 1e6) return value < 1e5 ? 5 : 6;
  return value < 1e8 ? (value < 1e7 ? 7 : 8) : 9;
}

/** A whole number from 0 to 2^53, with zeros in front where it has fewer than `fewest` digits. */
export function writeUnsigned(out: Output, value: number, fewest = 1): void {
  if (value < 1e9) return writePadded(out, value, Math.max(widthOf(value), fewest));
  const high = Math.floor(value / 1e9);
  writePadded(out, high, Math.max(widthOf(high), fewest - 9));
  writePadded(out, value - high * 1e9, 9);
}

/** Puts a point before the last `scale` digits that were written. */
function insertPoint(out: Output, scale: number): void {
  const bytes = out.reserve(1);
  const point = out.length - scale;
  for (let at = out.length++; at > point; at--) bytes[at] = bytes[at - 1] ?? 0;
  bytes[point] = POINT;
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
  const fitsDouble = high >> 20 === sign && (count === 2 || (words[first + 2] === sign && words[first + 3] === sign));
  if (fitsDouble) return writeScaled(out, high * WORD + ((words[first] ?? 0) >>> 0), scale);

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

/** The magnitude that `writeLimbs` consumes, least significant first. */
const limbs = new Uint32Array(4);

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
  while (out.bytes[out.length - 1] === ZERO) out.length--;
}

/** The decimal digits that a type always keeps. From that power of ten on, PostgreSQL writes an exponent. */
export const SAFE_DIGITS = { float: 6, double: 15 } as const;

/** The fewest digits that give the same double back. */
export function writeDouble(out: Output, value: number): void {
  const size = Math.abs(value);
  const millionths = Math.round(size * MILLION);
  // At most one number of 15 digits rounds to a given double, so this one is the shortest.
  if (size >= 1e-4 && size < 1e9 && millionths / MILLION === size) writeFixed(out, value < 0, millionths);
  else if (size >= 1e-4 && size < 1e15) out.ascii(String(value));
  else out.ascii(notation(value, value.toExponential(), SAFE_DIGITS.double));
}

export function writeFloat(out: Output, value: number): void {
  const size = Math.abs(value);
  if (size >= 1e-4 && size < MILLION) {
    const factor = 10 ** (SAFE_DIGITS.float - (size < 1 ? 0 : widthOf(size)));
    const digits = Math.round(size * factor);
    if (Math.fround(digits / factor) === size) return writeFixed(out, value < 0, digits * (MILLION / factor));
  }
  let digits = size < SMALLEST_NORMAL_FLOAT ? 1 : SAFE_DIGITS.float;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  out.ascii(notation(value, significant(value, digits), SAFE_DIGITS.float));
}

/** A float rounded to so many digits, as when `extra_float_digits` is zero or less. */
export function writeRounded(out: Output, value: number, digits: number): void {
  out.ascii(notation(value, significant(value, digits), digits));
}

/** With an exponent and no trailing zeros. An exact half rounds to the even digit, where JavaScript would round up. */
function significant(value: number, digits: number): string {
  const evenHalf = /^(.*[02468]\.?)50{20}(e.*)$/.exec(value.toExponential(digits + 20));
  return (evenHalf?.slice(1).join('') ?? value.toExponential(digits - 1)).replace(/\.?0*e/, 'e');
}

function writeFixed(out: Output, negative: boolean, millionths: number): void {
  const whole = Math.floor(millionths / MILLION);
  if (negative) out.byte(MINUS);
  writeUnsigned(out, whole);
  writeMillionths(out, millionths - whole * MILLION);
}

function notation(value: number, scientific: string, firstExponent: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  const exponent = Number(scientific.slice(scientific.indexOf('e') + 1));
  if (exponent >= -4 && exponent < firstExponent) return String(Number(scientific));
  return scientific.replace(/e([+-])(\d)$/, (_, sign: string, digit: string) => `e${sign}0${digit}`);
}
