/** Writes integers and decimals of up to 128 bits, as text and as PostgreSQL's binary numerics. */
import { MINUS, NUMERIC_NEGATIVE, POINT, SHORT_ROOM, ZERO } from './contract';
import { putFewDigits, putPadded, putScaled, putSign, putUnsigned, trimmedEnd } from './digits';

/** The size of the number that is being written, where it may need more than 64 bits. */
let high: u64 = 0;
let low: u64 = 0;

/** A signed number of 1, 2, 4 or 8 bytes, or the lower half of one of 16. */
function loadSigned(source: usize, width: i32): i64 {
  if (width >= 8) return load<i64>(source);
  if (width === 4) return load<i32>(source);
  return width === 2 ? load<i16>(source) : load<i8>(source);
}

/** Sets `high` and `low`, and gives whether the number is negative. */
function loadSize(source: usize, width: i32): bool {
  const lower = loadSigned(source, width);
  const upper = width === 16 ? load<i64>(source + 8) : lower >> 63;
  low = upper < 0 ? -lower : lower;
  high = upper < 0 ? ~upper + i64(lower === 0) : upper;
  return upper < 0;
}

/** Divides the size, and gives the remainder. */
function divideSize(divisor: u32): u32 {
  const middle = ((high % divisor) << 32) | (low >> 32);
  const last = ((middle % divisor) << 32) | u32(low);
  high /= divisor;
  low = ((middle / divisor) << 32) | (last / divisor);
  return u32(last % divisor);
}

/** At least `fewest` digits. It uses the size up. */
function putSize(at: usize, fewest: i32): usize {
  if (high === 0) {
    const end = putUnsigned(at, low);
    return i32(end - at) < fewest ? putPadded(at, low, fewest) : end;
  }
  const last = divideSize(100_000_000);
  return putFewDigits(putSize(at, fewest - 8), last, 8);
}

function putScaledSize(at: usize, scale: i32): usize {
  if (high === 0) return putScaled(at, low, scale);
  const end = putSize(at, scale + 1);
  if (scale === 0) return end;
  memory.copy(end - scale + 1, end - scale, scale);
  store<u8>(end - scale, POINT);
  return end + 1;
}

export function putDecimal(at: usize, source: usize, width: i32, scale: i32): usize {
  if (width === 16) return putScaledSize(putSign(at, loadSize(source, width)), scale);
  const value = loadSigned(source, width);
  return putScaled(putSign(at, value < 0), abs(value), scale);
}

/** What .NET's decimal holds, and so the most that Npgsql can read. */
const UNCONSTRAINED_DIGITS = 28;

/** PostgreSQL's bare `numeric`: no trailing zeros, and a fraction that is rounded to fit. Whole digits are all kept. */
export function putUnconstrained(at: usize, source: usize, width: i32, scale: i32): usize {
  const end = putDecimal(at, source, width, scale);
  if (scale === 0) return end;
  const trimmed = trimmedEnd(end);
  if (i32(trimmed - at) <= UNCONSTRAINED_DIGITS) return trimmed;
  const isNegative = loadSize(source, width);
  const first = at + usize(isNegative);
  const wholeDigits = load<u8>(first) === ZERO ? 0 : i32(end - first) - scale - 1;
  const kept = min(max(UNCONSTRAINED_DIGITS - wholeDigits, 0), scale);
  let dropped: u32 = 0;
  for (let place = scale; place > kept; place--) dropped = divideSize(10);
  if (dropped >= 5 && ++low === 0) high++;
  const rounded = putScaledSize(putSign(at, isNegative && (high | low) !== 0), kept);
  return kept > 0 ? trimmedEnd(rounded) : rounded;
}

/** Where a decimal's text is put for `putNumeric`. There is room for zeros before it. */
export const NUMERIC_TEXT = memory.data(2 * SHORT_ROOM) + 8;
const FOUR_ZEROS: u32 = 0x30303030;

/** The text up to `end` as digits in base 10,000, lined up on the point, without zeros at either end. */
export function putNumeric(at: usize, end: usize): usize {
  const isNegative = load<u8>(NUMERIC_TEXT) === MINUS;
  const first = NUMERIC_TEXT + usize(isNegative);
  let point = first;
  while (point < end && load<u8>(point) !== POINT) point++;
  store<u32>(first - 4, FOUR_ZEROS);
  store<u32>(end, FOUR_ZEROS);
  let weight = i32(point - first - 1) >> 2;
  let next = at + 8;
  let last = next;
  for (let group = point - 4 * (weight + 1); group < end; group += 4) {
    if (group === point && ++group >= end) break;
    const digits = load<u32>(group) - FOUR_ZEROS;
    const pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff;
    const value = (pairs & 0xff) * 100 + (pairs >> 16);
    if (value === 0 && next === at + 8) {
      weight--;
      continue;
    }
    store<u16>(next, bswap(u16(value)));
    next += 2;
    if (value !== 0) last = next;
  }
  const count = (last - at - 8) >> 1;
  store<u16>(at, bswap(u16(count)));
  store<u16>(at + 2, count === 0 ? 0 : bswap(u16(weight)));
  store<u16>(at + 4, isNegative ? bswap(u16(NUMERIC_NEGATIVE)) : 0);
  store<u16>(at + 6, point < end ? bswap(u16(end - point - 1)) : 0);
  return last;
}
