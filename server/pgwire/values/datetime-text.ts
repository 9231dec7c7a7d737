/** Writes dates and times as PostgreSQL's text, with DateStyle ISO. */
import { civilFromDays, SECONDS_PER_DAY } from '../../../src/types/datetime/calendar.js';
import type { Zone } from '../../../src/types/datetime/zone.js';
import { COLON, FOUR_DIGITS, MINUS, PLUS, SPACE, putAscii, putMillionths, putUnsigned, WORD } from './digits.js';

/** 0001-01-01. PostgreSQL has no year 0: the year before 1 is 1 BC. */
const FIRST_DAY_AD = -719_162;

/** The two characters of a number below 100. */
function pair(value: number): number {
  return (FOUR_DIGITS[value] ?? 0) & 0xffff;
}

/** The dates in a result mostly lie within a few years. Each slot is a day, its year, `-MM-` and `DD`. */
const SLOTS = 4096;
const recentDays = new Int32Array(4 * SLOTS);

function putDay(view: DataView, start: number, days: number): number {
  const slot = 4 * (days & (SLOTS - 1));
  if (recentDays[slot] !== days || recentDays[slot + 1] === 0) remember(slot, days);
  const year = recentDays[slot + 1] ?? 0;
  const at = year > 9999 ? putUnsigned(view, start, Math.floor(year / 10_000)) : start;
  view.setInt32(at, FOUR_DIGITS[year > 9999 ? year % 10_000 : year] ?? 0);
  view.setInt32(at + 4, recentDays[slot + 2] ?? 0);
  view.setInt16(at + 8, recentDays[slot + 3] ?? 0);
  return at + 10;
}

function remember(slot: number, days: number): void {
  const { year, month, day } = civilFromDays(days);
  recentDays[slot] = days;
  recentDays[slot + 1] = year > 0 ? year : 1 - year;
  recentDays[slot + 2] = (MINUS << 24) | (pair(month) << 8) | MINUS;
  recentDays[slot + 3] = pair(day);
}

function putEra(view: DataView, at: number, days: number): number {
  return days < FIRST_DAY_AD ? putAscii(view, at, ' BC') : at;
}

export function putDate(view: DataView, at: number, days: number): number {
  return putEra(view, putDay(view, at, days), days);
}

function putClock(view: DataView, at: number, secondOfDay: number, micros: number): number {
  const minutes = ((secondOfDay | 0) / 60) | 0;
  const hour = (minutes / 60) | 0;
  view.setInt16(at, pair(hour));
  view.setInt32(at + 2, (COLON << 24) | (pair(minutes - hour * 60) << 8) | COLON);
  view.setInt16(at + 6, pair(secondOfDay - minutes * 60));
  return putMillionths(view, at + 8, micros);
}

/** The whole seconds, rounded down, in two words of microseconds. A double comes within one of them. */
function secondsOf(high: number, low: number): number {
  const nearest = Math.floor((high * WORD + (low >>> 0)) * 1e-6 + 0.5);
  return nearest + (microsAfter(nearest, low) >> 31);
}

/** The microseconds from those seconds on. They are few, so the low word alone decides them. */
function microsAfter(seconds: number, low: number): number {
  return (low - Math.imul(seconds, 1e6)) | 0;
}

/** The value is two words of microseconds. */
export function putTime(view: DataView, at: number, high: number, low: number): number {
  const seconds = secondsOf(high, low);
  return putClock(view, at, seconds | 0, microsAfter(seconds, low));
}

/** With a zone, the time on its clocks and their offset. */
export function putTimestamp(view: DataView, at: number, high: number, low: number, zone: Zone | undefined): number {
  const seconds = secondsOf(high, low);
  const offset = zone ? (zone.fixedOffset ?? zone.offsetAt(seconds)) | 0 : 0;
  const days = Math.floor((seconds + offset) / SECONDS_PER_DAY) | 0;
  const space = putDay(view, at, days);
  view.setUint8(space, SPACE);
  const end = putClock(view, space + 1, (seconds + offset - days * SECONDS_PER_DAY) | 0, microsAfter(seconds, low));
  return putEra(view, zone ? putOffset(view, end, offset) : end, days);
}

function putOffset(view: DataView, at: number, offset: number): number {
  const size = Math.abs(offset) | 0;
  const hours = (size / 3600) | 0;
  const seconds = size - hours * 3600;
  const hoursEnd = putPart(view, at, offset < 0 ? MINUS : PLUS, hours);
  if (seconds === 0) return hoursEnd;
  const minutesEnd = putPart(view, hoursEnd, COLON, (seconds / 60) | 0);
  return seconds % 60 === 0 ? minutesEnd : putPart(view, minutesEnd, COLON, seconds % 60);
}

/** A separator and two digits. */
function putPart(view: DataView, at: number, separator: number, value: number): number {
  view.setInt32(at, (separator << 24) | (pair(value) << 8));
  return at + 3;
}
