/** Writes dates and times as PostgreSQL's text, with DateStyle ISO. */
import { civilFromDays, SECONDS_PER_DAY } from '../../../src/types/datetime/calendar.js';
import type { Zone } from '../../../src/types/datetime/zone.js';
import type { Output } from '../codec/output.js';
import { FOUR_DIGITS, MINUS, WORD, writeMillionths, writeUnsigned } from './digits.js';

const COLON = 0x3a;
const SPACE = 0x20;
const PLUS = 0x2b;
/** 0001-01-01. PostgreSQL has no year 0: the year before 1 is 1 BC. */
const FIRST_DAY_AD = -719_162;

/** The two characters of a number below 100. */
function pair(value: number): number {
  return (FOUR_DIGITS[value] ?? 0) & 0xffff;
}

/** The dates in a result mostly lie within a few years. Each slot is a day, its year, `-MM-` and `DD`. */
const SLOTS = 4096;
const recentDays = new Int32Array(4 * SLOTS);

function writeDay(out: Output, days: number): void {
  const slot = 4 * (days & (SLOTS - 1));
  if (recentDays[slot] !== days || recentDays[slot + 1] === 0) remember(slot, days);
  const year = recentDays[slot + 1] ?? 0;
  if (year > 9999) writeUnsigned(out, Math.floor(year / 10_000), 1);
  out.reserve(10);
  const { view, length } = out;
  view.setInt32(length, FOUR_DIGITS[year % 10_000] ?? 0);
  view.setInt32(length + 4, recentDays[slot + 2] ?? 0);
  view.setInt16(length + 8, recentDays[slot + 3] ?? 0);
  out.length = length + 10;
}

function remember(slot: number, days: number): void {
  const { year, month, day } = civilFromDays(days);
  recentDays[slot] = days;
  recentDays[slot + 1] = year > 0 ? year : 1 - year;
  recentDays[slot + 2] = (MINUS << 24) | (pair(month) << 8) | MINUS;
  recentDays[slot + 3] = pair(day);
}

export function writeDate(out: Output, days: number): void {
  writeDay(out, days);
  if (days < FIRST_DAY_AD) out.ascii(' BC');
}

function writeClock(out: Output, secondOfDay: number, micros: number): void {
  const minutes = (secondOfDay / 60) | 0;
  const hour = (minutes / 60) | 0;
  out.reserve(8);
  const { view, length } = out;
  view.setInt16(length, pair(hour));
  view.setInt32(length + 2, (COLON << 24) | (pair(minutes - hour * 60) << 8) | COLON);
  view.setInt16(length + 6, pair(secondOfDay - minutes * 60));
  out.length = length + 8;
  if (micros !== 0) writeMillionths(out, micros);
}

/** The whole seconds, rounded down, in the two words of microseconds at `first`. No step needs more than 53 bits. */
function secondsAt(words: Int32Array, first: number): number {
  const high = words[first + 1] ?? 0;
  const highSeconds = Math.floor(high / 1e6);
  return highSeconds * WORD + Math.floor(((high - highSeconds * 1e6) * WORD + ((words[first] ?? 0) >>> 0)) / 1e6);
}

/** The microseconds that `secondsAt` left over. They are below 2^20, so the low word alone decides them. */
function microsAfter(seconds: number, words: Int32Array, first: number): number {
  return ((words[first] ?? 0) - Math.imul(seconds, 1e6)) | 0;
}

/** The value is the two words at `first`. */
export function writeTime(out: Output, words: Int32Array, first: number): void {
  const seconds = secondsAt(words, first);
  writeClock(out, seconds | 0, microsAfter(seconds, words, first));
}

/** With a zone, the time on its clocks and their offset. */
export function writeTimestamp(out: Output, words: Int32Array, first: number, zone: Zone | undefined): void {
  const seconds = secondsAt(words, first);
  const offset = zone ? (zone.fixedOffset ?? zone.offsetAt(seconds)) : 0;
  const days = Math.floor((seconds + offset) / SECONDS_PER_DAY) | 0;
  writeDay(out, days);
  out.byte(SPACE);
  writeClock(out, (seconds + offset - days * SECONDS_PER_DAY) | 0, microsAfter(seconds, words, first));
  if (zone) writeOffset(out, offset | 0);
  if (days < FIRST_DAY_AD) out.ascii(' BC');
}

function writeOffset(out: Output, offset: number): void {
  const size = Math.abs(offset);
  writePart(out, offset < 0 ? MINUS : PLUS, (size / 3600) | 0);
  if (size % 3600 !== 0) writePart(out, COLON, ((size / 60) | 0) % 60);
  if (size % 60 !== 0) writePart(out, COLON, size % 60);
}

/** A separator and two digits. */
function writePart(out: Output, separator: number, value: number): void {
  out.int32((separator << 24) | (pair(value) << 8));
  out.length--;
}
