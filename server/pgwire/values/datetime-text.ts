/** Writes dates and times as PostgreSQL's text, with DateStyle ISO. */
import { civilFromDays, SECONDS_PER_DAY } from '../../../src/types/datetime/calendar.js';
import type { Zone } from '../../../src/types/datetime/zone.js';
import type { Output } from '../codec/output.js';
import { FOUR_DIGITS, MINUS, writeMillionths, writeUnsigned } from './digits.js';

const COLON = 0x3a;
const SPACE = 0x20;
const PLUS = 0x2b;
/** 0001-01-01. PostgreSQL has no year 0: the year before 1 is 1 BC. */
const FIRST_DAY_AD = -719_162;

/** The two characters of a number below 100. */
function pair(value: number): number {
  return (FOUR_DIGITS[value] ?? 0) & 0xffff;
}

/** A separator and two digits. */
function writePart(out: Output, separator: number, value: number): void {
  out.byte(separator);
  out.int16(pair(value));
}

/** The dates in a result mostly lie within a few years. Each slot is a day, its year, `-MM-` and `DD`. */
const SLOTS = 4096;
const recentDays = new Int32Array(4 * SLOTS);

function writeDay(out: Output, days: number): void {
  const slot = 4 * (days & (SLOTS - 1));
  if (recentDays[slot] !== days || recentDays[slot + 1] === 0) remember(slot, days);
  writeUnsigned(out, recentDays[slot + 1] ?? 0, 4);
  out.int32(recentDays[slot + 2] ?? 0);
  out.int16(recentDays[slot + 3] ?? 0);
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

export function writeTime(out: Output, secondOfDay: number, micros: number): void {
  const minutes = (secondOfDay / 60) | 0;
  const hour = (minutes / 60) | 0;
  out.int16(pair(hour));
  out.int32((COLON << 24) | (pair(minutes - hour * 60) << 8) | COLON);
  out.int16(pair(secondOfDay - minutes * 60));
  writeMillionths(out, micros);
}

/** With a zone, the time on its clocks and their offset. */
export function writeTimestamp(out: Output, seconds: number, micros: number, zone: Zone | undefined): void {
  const offset = zone ? (zone.fixedOffset ?? zone.offsetAt(seconds)) : 0;
  const days = Math.floor((seconds + offset) / SECONDS_PER_DAY) | 0;
  writeDay(out, days);
  out.byte(SPACE);
  writeTime(out, (seconds + offset - days * SECONDS_PER_DAY) | 0, micros);
  if (zone) writeOffset(out, offset);
  if (days < FIRST_DAY_AD) out.ascii(' BC');
}

function writeOffset(out: Output, offset: number): void {
  const size = Math.abs(offset);
  writePart(out, offset < 0 ? MINUS : PLUS, (size / 3600) | 0);
  if (size % 3600 !== 0) writePart(out, COLON, ((size / 60) | 0) % 60);
  if (size % 60 !== 0) writePart(out, COLON, size % 60);
}
