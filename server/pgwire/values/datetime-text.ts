/** Writes dates, times and intervals as PostgreSQL's text, with DateStyle ISO. */
import { civilFromDays, MICROS_PER_DAY, SECONDS_PER_DAY } from '../../../src/types/datetime/calendar.js';
import { fractionText, twoDigits } from '../../../src/types/datetime/format.js';
import type { Zone } from '../../../src/types/datetime/zone.js';
import { type CalendarInterval, isCalendarInterval, type Value } from '../../../src/types/value.js';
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

/** A value of any of Spark's three kinds of interval, in the three fields of PostgreSQL's. */
export function intervalFields(value: Value): CalendarInterval {
  if (isCalendarInterval(value)) return value;
  if (typeof value !== 'bigint') return { months: Number(value), days: 0, micros: 0n };
  return { months: 0, days: Number(value / MICROS_PER_DAY), micros: value % MICROS_PER_DAY };
}

/** Hours, minutes, seconds and the fraction's text, without their sign. */
function clockParts(micros: bigint): readonly [number, number, number, string] {
  const size = micros < 0n ? -micros : micros;
  const seconds = Number(size / 1_000_000n);
  const fraction = fractionText(Number(size % 1_000_000n));
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60, fraction];
}

/** `1 year 2 mons -3 days +04:05:06.5`. A positive part shows its sign only after a negative one. */
export function intervalText({ months, days, micros }: CalendarInterval): string {
  const parts: string[] = [];
  const plus = (): string => (parts.at(-1)?.startsWith('-') ? '+' : '');
  for (const [unit, count] of Object.entries({ year: Math.trunc(months / 12), mon: months % 12, day: days })) {
    if (count !== 0) parts.push(`${count > 0 ? plus() : ''}${count} ${unit}${count === 1 ? '' : 's'}`);
  }
  if (micros !== 0n || parts.length === 0) {
    const [hours, minutes, seconds, fraction] = clockParts(micros);
    parts.push(`${micros < 0n ? '-' : plus()}${[hours, minutes, seconds].map(twoDigits).join(':')}${fraction}`);
  }
  return parts.join(' ');
}

/** `P1Y2M-3DT4H5M6.5S`. */
export function isoIntervalText({ months, days, micros }: CalendarInterval): string {
  const part = (count: number, unit: string, sign = ''): string => (count === 0 ? '' : `${sign}${count}${unit}`);
  const date = part(Math.trunc(months / 12), 'Y') + part(months % 12, 'M') + part(days, 'D');
  if (micros === 0n) return date === '' ? 'PT0S' : `P${date}`;
  const [hours, minutes, seconds, fraction] = clockParts(micros);
  const sign = micros < 0n ? '-' : '';
  const last = fraction === '' ? part(seconds, 'S', sign) : `${sign}${seconds}${fraction}S`;
  return `P${date}T${part(hours, 'H', sign)}${part(minutes, 'M', sign)}${last}`;
}
