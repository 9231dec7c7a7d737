/**
 * Writes whole numbers as text, eight digits at a time. A `put` function writes at an address where there is room, and gives
 * the address of its end. It stores whole words, so it may spill past that.
 */
import { MINUS, POINT, ZERO } from './contract';

const EIGHT_ZEROS: u64 = (u64(0x30303030) << 32) | 0x30303030;
const HUNDRED_MILLION: u64 = 100_000_000;

/** The most that `powerOfTen` takes. */
const LARGEST_POWER = 19;
const POWERS = memory.data(8 * (LARGEST_POWER + 1), 8);
store<u64>(POWERS, 1);
for (let i = 1; i <= LARGEST_POWER; i++) store<u64>(POWERS + 8 * i, 10 * powerOfTen(i - 1));

export function powerOfTen(exponent: i32): u64 {
  return load<u64>(8 * exponent, POWERS);
}

/** Each number below 10,000 as four characters, the first in the lowest byte. */
const FOUR_DIGITS = memory.data(4 * 10_000, 4);
for (let n = 0; n < 10_000; n++) {
  const digits = (n / 1000) | (((n / 100) % 10) << 8) | (((n / 10) % 10) << 16) | ((n % 10) << 24);
  store<u32>(FOUR_DIGITS + 4 * n, digits | 0x30303030);
}

export function fourDigits(value: u32): u32 {
  return load<u32>(4 * value, FOUR_DIGITS);
}

export function twoDigits(value: u32): u32 {
  return load<u16>(4 * value, FOUR_DIGITS + 2);
}

function eightDigits(value: u32): u64 {
  const high = value / 10_000;
  return u64(fourDigits(high)) | (u64(fourDigits(value - high * 10_000)) << 32);
}

/** Exactly `width` digits, from 1 to 8. */
export function putFewDigits(at: usize, value: u32, width: i32): usize {
  store<u64>(at, eightDigits(value) >> u64(64 - 8 * width));
  return at + width;
}

/** Exactly `width` digits, at least one. */
export function putPadded(at: usize, value: u64, width: i32): usize {
  return width <= 8 ? putFewDigits(at, u32(value), width) : putLongPadded(at, value, width);
}

/** It is apart, as a function that calls itself cannot be inlined. */
function putLongPadded(at: usize, value: u64, width: i32): usize {
  const high = value / HUNDRED_MILLION;
  const end = width <= 16 ? putFewDigits(at, u32(high), width - 8) : putLongPadded(at, high, width - 8);
  return putFewDigits(end, u32(value - high * HUNDRED_MILLION), 8);
}

/** A number of up to eight digits. */
function putSmall(at: usize, value: u32): usize {
  const digits = eightDigits(value);
  const zeroBits = ctz((digits ^ EIGHT_ZEROS) | (u64(1) << 56)) & 56;
  store<u64>(at, digits >> zeroBits);
  return at + 8 - usize(zeroBits >> 3);
}

export function putUnsigned(at: usize, value: u64): usize {
  return value < HUNDRED_MILLION ? putSmall(at, u32(value)) : putLarge(at, value);
}

function putLarge(at: usize, value: u64): usize {
  const high = value / HUNDRED_MILLION;
  const end = high < HUNDRED_MILLION ? putSmall(at, u32(high)) : putLarge(at, high);
  return putFewDigits(end, u32(value - high * HUNDRED_MILLION), 8);
}

export function putSign(at: usize, isNegative: bool): usize {
  store<u8>(at, MINUS);
  return at + usize(isNegative);
}

/** The number, with a point before its last `scale` digits. */
export function putScaled(at: usize, unscaled: u64, scale: i32): usize {
  if (scale === 0) return putUnsigned(at, unscaled);
  const unit = powerOfTen(min(scale, LARGEST_POWER));
  const whole = scale > LARGEST_POWER ? 0 : unscaled / unit;
  const point = putUnsigned(at, whole);
  store<u8>(point, POINT);
  return putPadded(point + 1, unscaled - whole * unit, scale);
}

/** Where a fraction ends without its last zeros, and without its point if nothing else is left. */
export function trimmedEnd(end: usize): usize {
  let last = end - 1;
  while (load<u8>(last) === ZERO) last--;
  return load<u8>(last) === POINT ? last : last + 1;
}

/** A point and the millionths without their trailing zeros; nothing for none. */
export function putMillionths(at: usize, millionths: u32): usize {
  if (millionths === 0) return at;
  const digits = eightDigits(millionths);
  store<u8>(at, POINT);
  store<u64>(at + 1, digits >> 16);
  return at + 7 - usize(clz(digits ^ EIGHT_ZEROS) >> 3);
}
