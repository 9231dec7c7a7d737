/** Writes dates and times as PostgreSQL's text, with DateStyle ISO. */
import { civilFromDays, SECONDS_PER_DAY } from '../../../src/types/datetime/calendar.js';
import type { Zone } from '../../../src/types/datetime/zone.js';
import type { Output } from '../codec/output.js';
import { MINUS, writeMillionths, writePadded, writeUnsigned, ZERO } from './digits.js';

const COLON = 0x3a;
const SPACE = 0x20;
const PLUS = 0x2b;
/** 0001-01-01. PostgreSQL has no year 0: the year before 1 is 1 BC. */
const FIRST_DAY_AD = -719_162;

/** A separator and two digits. */
function writePart(out: Output, separator: number, value: number): void {
  const bytes = out.reserve(3);
  const tens = (value / 10) | 0;
  bytes[out.length] = separator;
  bytes[out.length + 1] = ZERO + tens;
  bytes[out.length + 2] = ZERO + value - tens * 10;
  out.length += 3;
}

function writeDay(out: Output, days: number): void {
  const { year, month, day } = civilFromDays(days);
  writeUnsigned(out, year > 0 ? year : 1 - year, 4);
  writePart(out, MINUS, month);
  writePart(out, MINUS, day);
}

export function writeDate(out: Output, days: number): void {
  writeDay(out, days);
  if (days < FIRST_DAY_AD) out.ascii(' BC');
}

export function writeTime(out: Output, secondOfDay: number, micros: number): void {
  const minutes = (secondOfDay / 60) | 0;
  writePadded(out, minutes / 60, 2);
  writePart(out, COLON, minutes % 60);
  writePart(out, COLON, secondOfDay - minutes * 60);
  writeMillionths(out, micros);
}

/** With a zone, the time on its clocks and their offset. */
export function writeTimestamp(out: Output, seconds: number, micros: number, zone: Zone | undefined): void {
  const offset = zone?.offsetAt(seconds) ?? 0;
  const days = Math.floor((seconds + offset) / SECONDS_PER_DAY);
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
