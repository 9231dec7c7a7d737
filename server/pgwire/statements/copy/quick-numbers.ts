/**
 * Reads the usual spellings of numbers and dates straight from bytes. Each gives NaN for anything else, valid or not, and
 * leaves that to the general readers.
 */
import { daysFromCivil, isValidDate, SECONDS_PER_DAY } from '../../../../src/types/datetime/calendar.js';
import { MINUS, POINT, ZERO } from '../../kernel/contract.js';

const [COLON, SPACE, PLUS, LETTER_T, LETTER_Z] = Buffer.from(': +TZ');
/** The powers of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** It makes a field of up to four digits negative. With NaN, V8 would work out dates in doubles. */
const NOT_A_DIGIT = -10_000;

function digitAt(bytes: Buffer, at: number): number {
  const digit = (bytes[at] ?? 0) - ZERO;
  return digit >= 0 && digit <= 9 ? digit : NOT_A_DIGIT;
}

function twoDigits(bytes: Buffer, at: number): number {
  return digitAt(bytes, at) * 10 + digitAt(bytes, at + 1);
}

/** The number times 10^`scale`, where that is whole. It is exact if it is below 2^53. */
export function quickScaled(bytes: Buffer, start: number, end: number, scale: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let value = 0;
  let point = end - 1;
  for (let at = first; at < end; at++) {
    const digit = (bytes[at] ?? 0) - ZERO;
    if (digit >= 0 && digit <= 9) value = value * 10 + digit;
    else if (digit === POINT - ZERO && point === end - 1 && at > first && scale > 0) point = at;
    else return NaN;
  }
  const zeros = scale - (end - 1 - point);
  return first >= end || zeros < 0 ? NaN : (first === start ? value : -value) * (POWERS_OF_TEN[zeros] ?? NaN);
}

/** Up to 20 digits, which are held as the sum of two doubles. It gives up where the quotient is too close to call. */
export function quickDouble(bytes: Buffer, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let high = 0;
  let low = 0;
  let lowScale = 1;
  let point = end - 1;
  for (let at = first; at < end; at++) {
    const digit = (bytes[at] ?? 0) - ZERO;
    if (digit === POINT - ZERO && point === end - 1 && at > first) point = at;
    else if (digit < 0 || digit > 9) return NaN;
    else if (high < 1e14) high = high * 10 + digit;
    else {
      low = low * 10 + digit;
      lowScale *= 10;
    }
  }
  if (first >= end || lowScale > 1e5) return NaN;
  const divisor = POWERS_OF_TEN[end - 1 - point] ?? NaN;
  // With both sides exact, the division rounds just as reading the text would.
  const size = lowScale === 1 ? high / divisor : longQuotient(high, lowScale, low, divisor);
  return first === start ? size : -size;
}

/** `(high * scale + low) / divisor`: a first quotient, corrected by its exact remainder. */
function longQuotient(high: number, scale: number, low: number, divisor: number): number {
  const quotient = (high * scale + low) / divisor;
  const remainder =
    high * scale - quotient * divisor + (productError(high, scale) + low) - productError(quotient, divisor);
  const correction = remainder / divisor;
  const lower = quotient + correction * (1 - 1e-6);
  return lower === quotient + correction * (1 + 1e-6) ? lower : NaN;
}

/** What rounding took from `a * b` (Dekker): each factor is split into halves, whose products are exact. */
function productError(a: number, b: number): number {
  const splitter = 2 ** 27 + 1;
  const aHigh = a * splitter - (a * splitter - a);
  const bHigh = b * splitter - (b * splitter - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** `2024-02-29`, as days. */
export function quickDate(bytes: Buffer, start: number, end: number): number {
  if (end - start !== 10 || bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return NaN;
  const year = twoDigits(bytes, start) * 100 + twoDigits(bytes, start + 2);
  const month = twoDigits(bytes, start + 5);
  const day = twoDigits(bytes, start + 8);
  return year >= 0 && isValidDate(year, month, day) ? daysFromCivil(year, month, day) : NaN;
}

/**
 * `2024-02-29 09:30:00[.25][+01[:30]]`, as microseconds, which are exact within 285 years of 1970. `offsetOf` gives the
 * seconds east of Greenwich from those that are written, if any, and the seconds on the clock.
 */
export function quickTimestamp(
  bytes: Buffer,
  start: number,
  end: number,
  offsetOf: (written: number | undefined, clockSeconds: number) => number,
): number {
  if (end - start < 19 || (bytes[start + 10] !== SPACE && bytes[start + 10] !== LETTER_T)) return NaN;
  const second = bytes[start + 16] === COLON ? twoDigits(bytes, start + 17) : -1;
  const clock = quickDate(bytes, start, start + 10) * SECONDS_PER_DAY + hoursAndMinutes(bytes, start + 11, 23) + second;
  if (second < 0 || second > 59 || Number.isNaN(clock)) return NaN;
  let at = start + 19;
  let micros = 0;
  if (at < end && bytes[at] === POINT) {
    const first = ++at;
    for (; at < end && at - first < 6 && digitAt(bytes, at) >= 0; at++) micros = micros * 10 + digitAt(bytes, at);
    micros *= POWERS_OF_TEN[6 - (at - first)] ?? NaN;
  }
  const written = at === end ? undefined : offset(bytes, at, end);
  return Number.isNaN(written) ? NaN : (clock - offsetOf(written, clock)) * 1e6 + micros;
}

/** `09:30`, as seconds. */
function hoursAndMinutes(bytes: Buffer, start: number, mostHours: number): number {
  const hours = twoDigits(bytes, start);
  const minutes = bytes[start + 2] === COLON ? twoDigits(bytes, start + 3) : -1;
  return hours >= 0 && hours <= mostHours && minutes >= 0 && minutes <= 59 ? (hours * 60 + minutes) * 60 : NaN;
}

function offset(bytes: Buffer, start: number, end: number): number {
  if (end - start === 1 && bytes[start] === LETTER_Z) return 0;
  const sign = bytes[start] === PLUS ? 1 : bytes[start] === MINUS ? -1 : NaN;
  if (end - start === 6) return sign * hoursAndMinutes(bytes, start + 1, 15);
  const hours = end - start === 3 ? twoDigits(bytes, start + 1) : -1;
  return hours >= 0 && hours <= 15 ? sign * hours * 3600 : NaN;
}
