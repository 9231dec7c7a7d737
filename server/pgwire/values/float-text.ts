/** Writes floats as PostgreSQL does: with the fewest digits that give the same value back. */
import {
  MILLION,
  POINT,
  POWERS_OF_TEN,
  putAscii,
  putSign,
  putLongPadded,
  putMillionths,
  putPadded,
  putUnsigned,
  trimmedEnd,
  widthOf,
} from './digits.js';

/** The decimal digits that a type always keeps. From that power of ten on, PostgreSQL writes an exponent. */
export const SAFE_DIGITS = { float: 6, double: 15 } as const;
/** Below this it writes an exponent too. */
const SMALLEST_PLAIN = 1e-4;
const SMALLEST_NORMAL_FLOAT = 2 ** -126;

export function putDouble(view: DataView, at: number, value: number): number {
  const size = Math.abs(value);
  if (!(size >= SMALLEST_PLAIN && size < 1e15)) {
    return putAscii(view, at, notation(value, value.toExponential(), SAFE_DIGITS.double));
  }
  const start = putSign(view, at, value < 0);
  const millionths = Math.floor(size * MILLION + 0.5);
  // At most one number of 15 digits rounds to a given double, so this one is the shortest.
  if (size < 1e9 && millionths / MILLION === size) return putFixed(view, start, millionths);
  return putShortest(view, start, size) ?? putAscii(view, start, String(size));
}

function putFixed(view: DataView, at: number, millionths: number): number {
  const whole = (millionths / MILLION) | 0;
  return putMillionths(view, putUnsigned(view, at, whole), (millionths - whole * MILLION) | 0);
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
function putShortest(view: DataView, at: number, size: number): number | undefined {
  scratch.setFloat64(0, size);
  const exponent = (scratch.getInt32(0) >> 20) - 1023;
  let scale = 16 - (Math.floor(exponent * LOG10_OF_2) | 0);
  if (size * (POWERS_OF_TEN[scale] ?? NaN) >= 1e17) scale--;
  const factor = POWERS_OF_TEN[scale] ?? NaN;
  const reach = (HALF_GAPS[exponent + 16] ?? NaN) * factor;
  const high = Math.floor((size * factor) / 1e8);
  const low = nearestRound(size * factor - high * 1e8 + productError(size, factor), reach);
  if (low < 0 || low >= 1e8) return undefined;
  // No double is as near to a whole number as that number's own, so rounding never carries into these digits.
  const whole = Math.floor(size);
  const point = putUnsigned(view, at, whole);
  view.setUint8(point, POINT);
  if (scale > 8) putLongPadded(view, point + 1, high - whole * (POWERS_OF_TEN[scale - 8] ?? NaN), scale - 8);
  const width = Math.min(scale, 8);
  return trimmedEnd(view, putPadded(view, point + 1 + scale - width, width < 8 ? low % (factor | 0) : low, width));
}

/** The nearest multiple of 100, or else of 10 or 1, that is within `reach`; -1 where that is too close to call. */
function nearestRound(value: number, reach: number): number {
  let step = 100;
  let nearest = Math.floor(value * 0.01 + 0.5) * 100;
  while (step > 1 && Math.abs(nearest - value) > reach + DOUBT) {
    nearest = step === 100 ? Math.floor(value * 0.1 + 0.5) * 10 : Math.floor(value + 0.5);
    step = step === 100 ? 10 : 1;
  }
  return Math.abs(nearest - value) > Math.min(reach, step / 2) - DOUBT ? -1 : nearest | 0;
}

export function putFloat(view: DataView, at: number, value: number): number {
  const size = Math.abs(value);
  if (size >= SMALLEST_PLAIN && size < MILLION) {
    const factor = POWERS_OF_TEN[SAFE_DIGITS.float - (size < 1 ? 0 : widthOf(size))] ?? NaN;
    const digits = Math.round(size * factor);
    if (digits < MILLION && Math.fround(digits / factor) === size) {
      return putFixed(view, putSign(view, at, value < 0), digits * (MILLION / factor));
    }
  }
  let digits = size < SMALLEST_NORMAL_FLOAT ? 1 : SAFE_DIGITS.float;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return putAscii(view, at, notation(value, significant(value, digits), SAFE_DIGITS.float));
}

/** A float rounded to so many digits, as when `extra_float_digits` is zero or less. */
export function roundedText(value: number, digits: number): string {
  return notation(value, significant(value, digits), digits);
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
