/** Writes dates and times as PostgreSQL does: as text with DateStyle ISO, and in binary. */
import { EPOCH_DAYS, MINUS } from './contract';
import { fourDigits, putMillionths, putUnsigned, twoDigits } from './digits';
import { offsetAt, refuseDate, refuseTimestamp } from './host';

const SPACE = 0x20;
const PLUS = 0x2b;
const COLON = 0x3a;
const SPACE_B_C: u32 = 0x434220;

const MICROS_PER_SECOND: i64 = 1_000_000;
const SECONDS_PER_DAY: i64 = 86_400;
const DAYS_PER_400_YEARS: u64 = 146_097;
/** 0001-01-01. PostgreSQL has no year 0: the year before 1 is 1 BC. */
const FIRST_DAY_AD = -719_162;
/** Days are counted from a 1 March so many cycles of 400 years before the year 0, so that none is negative. */
const CYCLES_BEFORE = 15_000;
const DAYS_BEFORE_1970: i64 = 719_468 + CYCLES_BEFORE * i64(DAYS_PER_400_YEARS);

/** The dates in a result mostly lie within a few years. A slot is a day's text in 11 bytes, its length, and the day. */
const SLOTS = 4096;
const RECENT_DAYS = memory.data(16 * SLOTS, 16);

function putDay(at: usize, days: i32): usize {
  const slot = RECENT_DAYS + 16 * (days & (SLOTS - 1));
  if (load<i32>(slot, 12) !== days || load<u8>(slot, 11) === 0) {
    const end = putNewDay(at, days);
    if (end - at > 11) return end;
    store<u64>(slot, load<u64>(at));
    store<u32>(slot, load<u32>(at, 8), 8);
    store<u8>(slot, end - at, 11);
    store<i32>(slot, days, 12);
  }
  store<u64>(at, load<u64>(slot));
  store<u32>(at, load<u32>(slot, 8), 8);
  return at + load<u8>(slot, 11);
}

function putNewDay(at: usize, days: i32): usize {
  const quarterDays = u64(DAYS_BEFORE_1970 + days) * 4 + 3;
  const century = quarterDays / DAYS_PER_400_YEARS;
  const inCentury = u32(quarterDays - century * DAYS_PER_400_YEARS) | 3;
  const sinceMarch = (inCentury % 1461) >> 2;
  const monthsSinceMarch = (5 * sinceMarch + 2) / 153;
  const isNextYear = u32(monthsSinceMarch >= 10);
  const year = i32(100 * u32(century) + inCentury / 1461 + isNextYear) - 400 * CYCLES_BEFORE;
  const shown = u32(year > 0 ? year : 1 - year);
  const start = shown > 9999 ? putUnsigned(at, shown / 10_000) : at;
  store<u32>(start, fourDigits(shown % 10_000));
  const monthEnd = putPart(start + 4, MINUS, monthsSinceMarch + 3 - 12 * isNextYear);
  return putPart(monthEnd, MINUS, sinceMarch - (153 * monthsSinceMarch + 2) / 5 + 1);
}

/** A separator and two digits. */
function putPart(at: usize, separator: u32, value: u32): usize {
  store<u32>(at, separator | (twoDigits(value) << 8));
  return at + 3;
}

function putEra(at: usize, days: i32): usize {
  store<u32>(at, SPACE_B_C);
  return days < FIRST_DAY_AD ? at + 3 : at;
}

export function putDate(at: usize, days: i32): usize {
  return putEra(putDay(at, days), days);
}

function putClock(at: usize, secondOfDay: u32, micros: u32): usize {
  const minutes = secondOfDay / 60;
  store<u16>(at, twoDigits(minutes / 60));
  return putMillionths(putPart(putPart(at + 2, COLON, minutes % 60), COLON, secondOfDay % 60), micros);
}

export function putTime(at: usize, micros: i64): usize {
  return putClock(at, u32(micros / MICROS_PER_SECOND), u32(micros % MICROS_PER_SECOND));
}

function secondsOf(micros: i64): i64 {
  const seconds = micros / MICROS_PER_SECOND;
  return seconds - i64(seconds * MICROS_PER_SECOND > micros);
}

export function zoneOffset(micros: i64): i32 {
  return offsetAt(f64(secondsOf(micros)));
}

/** The time on clocks that are `offset` seconds east of Greenwich. */
export function putTimestamp(at: usize, micros: i64, offset: i32, showsOffset: bool): usize {
  const seconds = secondsOf(micros);
  const local = seconds + offset;
  const days = i32(i64(u64(local + DAYS_BEFORE_1970 * SECONDS_PER_DAY) / SECONDS_PER_DAY) - DAYS_BEFORE_1970);
  const space = putDay(at, days);
  store<u8>(space, SPACE);
  const end = putClock(space + 1, u32(local - days * SECONDS_PER_DAY), u32(micros - seconds * MICROS_PER_SECOND));
  return putEra(showsOffset ? putOffset(end, offset) : end, days);
}

function putOffset(at: usize, offset: i32): usize {
  const size = u32(abs(offset));
  const seconds = size % 3600;
  const hoursEnd = putPart(at, offset < 0 ? MINUS : PLUS, size / 3600);
  if (seconds === 0) return hoursEnd;
  const minutesEnd = putPart(hoursEnd, COLON, seconds / 60);
  return seconds % 60 === 0 ? minutesEnd : putPart(minutesEnd, COLON, seconds % 60);
}

export function putBinaryDate(at: usize, days: i32): usize {
  if (days < i32.MIN_VALUE + EPOCH_DAYS) refuseDate();
  store<i32>(at, bswap(days - EPOCH_DAYS));
  return at + 4;
}

export function putBinaryTimestamp(at: usize, micros: i64): usize {
  const epoch = EPOCH_DAYS * SECONDS_PER_DAY * MICROS_PER_SECOND;
  if (micros < i64.MIN_VALUE + epoch) refuseTimestamp();
  store<i64>(at, bswap(micros - epoch));
  return at + 8;
}
