/** Writes floats as PostgreSQL does: with the fewest digits that give the same value back. */
import type { Output } from '../codec/output.js';
import {
  insertPoint,
  MILLION,
  MINUS,
  POWERS_OF_TEN,
  trimFraction,
  widthOf,
  writeMillionths,
  writePadded,
  writeUnsigned,
} from './digits.js';

/** The decimal digits that a type always keeps. From that power of ten on, PostgreSQL writes an exponent. */
export const SAFE_DIGITS = { float: 6, double: 15 } as const;
/** Below this it writes an exponent too. */
const SMALLEST_PLAIN = 1e-4;
const SMALLEST_NORMAL_FLOAT = 2 ** -126;

export function writeDouble(out: Output, value: number): void {
  const size = Math.abs(value);
  if (!(size >= SMALLEST_PLAIN && size < 1e15))
    return out.ascii(notation(value, value.toExponential(), SAFE_DIGITS.double));
  if (value < 0) out.byte(MINUS);
  const millionths = Math.floor(size * MILLION + 0.5);
  // At most one number of 15 digits rounds to a given double, so this one is the shortest.
  if (size < 1e9 && millionths / MILLION === size) writeFixed(out, millionths);
  else if (!wroteShortest(out, size)) out.ascii(String(size));
}

function writeFixed(out: Output, millionths: number): void {
  const whole = (millionths / MILLION) | 0;
  writeUnsigned(out, whole, 1);
  writeMillionths(out, (millionths - whole * MILLION) | 0);
}

/** What rounding took from `a * b` (Dekker): each factor is split into halves, whose products are exact. */
export function productError(a: number, b: number): number {
  const splitter = 2 ** 27 + 1;
  const aHigh = a * splitter - (a * splitter - a);
  const bHigh = b * splitter - (b * splitter - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

const LOG10_OF_2 = Math.log10(2);
const scratch = new DataView(new ArrayBuffer(8));
/** For each binary exponent from -16 on, half the gap between two doubles. */
const HALF_GAPS = new Float64Array(80).map((_, i) => 2 ** (i - 16 - 53));
/** Far more than the error in a distance below. */
const DOUBT = 1e-6;

/**
 * Scales the value exactly to 17 digits, and takes the nearest multiple of 100, 10 or 1 that is within half the gap to the
 * next double. It gives up, having written nothing, where a comparison is too close to call.
 */
function wroteShortest(out: Output, size: number): boolean {
  scratch.setFloat64(0, size);
  const exponent = (scratch.getInt32(0) >> 20) - 1023;
  let scale = 16 - (Math.floor(exponent * LOG10_OF_2) | 0);
  if (size * (POWERS_OF_TEN[scale] ?? NaN) >= 1e17) scale--;
  const factor = POWERS_OF_TEN[scale] ?? NaN;
  const reach = (HALF_GAPS[exponent + 16] ?? NaN) * factor;
  const high = Math.floor((size * factor) / 1e8);
  const low = size * factor - high * 1e8 + productError(size, factor);
  for (let step = 100; step >= 1; step = (step / 10) | 0) {
    const nearest = Math.floor(low / step + 0.5) * step;
    const distance = Math.abs(nearest - low);
    if (distance > reach + DOUBT) continue;
    if (distance > Math.min(reach, step / 2) - DOUBT || nearest < 0 || nearest >= 1e8) return false;
    writeUnsigned(out, high | 0, scale - 7);
    writePadded(out, nearest | 0, 8);
    insertPoint(out, scale);
    trimFraction(out);
    return true;
  }
  return false;
}

export function writeFloat(out: Output, value: number): void {
  const size = Math.abs(value);
  if (size >= SMALLEST_PLAIN && size < MILLION) {
    const factor = POWERS_OF_TEN[SAFE_DIGITS.float - (size < 1 ? 0 : widthOf(size))] ?? NaN;
    const digits = Math.round(size * factor);
    if (digits < MILLION && Math.fround(digits / factor) === size) {
      if (value < 0) out.byte(MINUS);
      return writeFixed(out, digits * (MILLION / factor));
    }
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
  const mayBeHalf = /[02468]\.?5e/.test(value.toExponential(digits));
  const half = mayBeHalf ? /^(.*)50{20}(e.*)$/.exec(value.toExponential(digits + 20)) : null;
  return (half?.slice(1).join('') ?? value.toExponential(digits - 1)).replace(/\.?0*e/, 'e');
}

function notation(value: number, scientific: string, firstExponent: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  const exponent = Number(scientific.slice(scientific.indexOf('e') + 1));
  if (exponent >= -4 && exponent < firstExponent) return String(Number(scientific));
  return scientific.replace(/e([+-])(\d)$/, (_, sign: string, digit: string) => `e${sign}0${digit}`);
}
