/** Writes floats as PostgreSQL does: with the fewest digits that give the same value back. Exponents are left to the host. */
import { powerOfTen, putMillionths, putScaled, putSign, putUnsigned, trimmedEnd } from './digits';
import { putRareDouble, putRareFloat } from './host';

/** Below this, PostgreSQL writes an exponent. */
const SMALLEST_PLAIN = 1e-4;
const MILLION = 1e6;
/** Far more than the error in a distance below. */
const DOUBT = 1e-6;

/** Exact up to 10^22. */
function factorOf(scale: i32): f64 {
  return scale <= 18 ? f64(i64(powerOfTen(scale))) : 1e18 * f64(i64(powerOfTen(scale - 18)));
}

function isNegative(value: f64): bool {
  return reinterpret<i64>(value) < 0;
}

/** The power of two that the size is at least. */
function binaryExponent(size: f64): i32 {
  return i32(reinterpret<i64>(size) >> 52) - 1023;
}

/** The power of ten that gives the size so many digits before the point. */
function scaleFor(size: f64, digits: i32): i32 {
  // 1233 / 4096 is log10(2), near enough.
  const scale = digits - 1 - ((binaryExponent(size) * 1233) >> 12);
  return size * factorOf(scale) >= factorOf(digits) ? scale - 1 : scale;
}

export function putDouble(at: usize, value: f64): usize {
  const size = abs(value);
  if (!(size < 1e15) || (size < SMALLEST_PLAIN && size !== 0)) return putRareDouble(at, value);
  const start = putSign(at, isNegative(value));
  const millionths = nearest(size * MILLION);
  // At most one number of 15 digits rounds to a given double, so this one is the shortest.
  if (size < 1e9 && millionths / MILLION === size) {
    const whole = u64(i64(millionths)) / 1_000_000;
    return putMillionths(putUnsigned(start, whole), u32(i64(millionths) - whole * 1_000_000));
  }
  const scale = scaleFor(size, 17);
  const digits = shortestDigits(size, factorOf(scale));
  return digits === 0 ? putRareDouble(at, value) : trimmedEnd(putScaled(start, digits, scale));
}

/**
 * Scales the size exactly to 17 digits, and takes the nearest multiple of 100, 10 or 1 that is within half the gap to the
 * next double. It gives 0 where a comparison is too close to call.
 */
function shortestDigits(size: f64, factor: f64): u64 {
  const reach = reinterpret<f64>(i64(binaryExponent(size) + 1023 - 53) << 52) * factor;
  const product = u64(i64(size * factor));
  const hundreds = (product / 100) * 100;
  const rest = f64(i32(product - hundreds)) + productError(size, factor);
  let step = 100.0;
  let round = nearest(rest * 0.01) * 100;
  if (abs(round - rest) > reach + DOUBT) {
    const tens = nearest(rest * 0.1) * 10;
    const isNear = abs(tens - rest) <= reach + DOUBT;
    step = isNear ? 10 : 1;
    round = isNear ? tens : nearest(rest);
  }
  const distance = abs(round - rest);
  return distance > reach - DOUBT || distance > step * 0.5 - DOUBT ? 0 : hundreds + i64(round);
}

/** What rounding took from `a * b` (Dekker): each factor is split into halves, whose products are exact. */
function productError(a: f64, b: f64): f64 {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

function upperHalf(value: f64): f64 {
  const spread = value * f64((1 << 27) + 1);
  return spread - (spread - value);
}

/** A float times a power of ten up to 10^12 is exact in a double, so each length from 6 digits on is simply tried. */
export function putFloat(at: usize, value: f32): usize {
  const size = abs(f64(value));
  if (size === 0) return putUnsigned(putSign(at, isNegative(value)), 0);
  if (!(size >= SMALLEST_PLAIN && size < MILLION)) return putRareFloat(at, value);
  let scale = scaleFor(size, 6);
  while (f64(f32(nearest(size * factorOf(scale)) / factorOf(scale))) !== size) scale++;
  const end = putScaled(putSign(at, value < 0), i64(nearest(size * factorOf(scale))), scale);
  return scale > 0 ? trimmedEnd(end) : end;
}
