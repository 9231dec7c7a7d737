/** Reads a timestamp by a datetime pattern, as Java's strict DateTimeFormatter does, ignoring case. */
import {
  civilFromDays,
  daysFromCivil,
  isLeapYear,
  isValidDate,
  MAX_YEAR,
  microsOfClock,
  MONTH_NAMES,
} from './calendar.js';
import { fractionMicros, type TimestampText } from './parse.js';
import { eraNames, MODIFIED_JULIAN_EPOCH, namesFor } from './pattern-format.js';
import { readZoneField } from './pattern-zone.js';
import { oncePerPattern, type PatternField, type PatternItem, readPattern } from './pattern.js';
import type { Zone } from './zone.js';

/** What has been read so far. `numbers` is by pattern letter. */
interface Reading {
  numbers: Record<string, number | undefined>;
  zone: Zone | undefined;
}

/** Gives the position after what it read, or FAILED. */
type Reader = (text: string, position: number, reading: Reading) => number;

const FAILED = -1;
const UNBOUNDED = 19;

/** A field that is read twice must agree with itself. */
function record(reading: Reading, letter: string, value: number, end: number): number {
  const key = letter === 'L' ? 'M' : letter;
  const earlier = reading.numbers[key];
  reading.numbers[key] = value;
  return earlier === undefined || earlier === value ? end : FAILED;
}

function countDigits(text: string, start: number, most: number): number {
  let count = 0;
  while (count < most && (text.charCodeAt(start + count) - 48) >>> 0 < 10 && start + count < text.length) count++;
  return count;
}

/** The fewest and most digits of a numeric field; undefined for any other item. */
function widthOf(item: PatternItem | undefined): readonly [number, number] | undefined {
  if (item?.kind !== 'field') return undefined;
  const { letter, count } = item;
  if (letter === 'S') return count === 1 ? [1, 1] : undefined;
  if (letter === 'u' || letter === 'y') return [count, count === 2 ? 2 : UNBOUNDED];
  if (letter === 'g') return [count, UNBOUNDED];
  if (letter === 'D' && count > 1) return [count, 3];
  if (!'MLdDHhkKms'.includes(letter) || count > 2) return undefined;
  return [count, count === 1 ? UNBOUNDED : 2];
}

/** Digits that a field must leave to the fixed-width fields directly after it, as the year does in `yyyyMMdd`. */
function reservedAfter(items: readonly PatternItem[], index: number): number {
  let reserved = 0;
  for (let next = index + 1; ; next++) {
    const width = widthOf(items[next]);
    if (!width || width[0] !== width[1]) return reserved;
    reserved += width[0];
  }
}

function numberReader(
  { letter, count }: PatternField,
  [least, most]: readonly [number, number],
  reserved: number,
): Reader {
  const isYear = letter === 'u' || letter === 'y';
  // A padded year has a plus sign exactly when it outgrows its padding.
  const padded = isYear && count >= 4;
  return (text, position, reading) => {
    const sign = text[position] === '-' && most === UNBOUNDED ? -1 : text[position] === '+' && padded ? 1 : 0;
    const start = position + Math.abs(sign);
    const available = countDigits(text, start, most + reserved);
    if (available < least) return FAILED;
    const length = Math.max(least, available - reserved);
    const size = Number(text.slice(start, start + length));
    if (sign < 0 ? size === 0 : padded && sign > 0 !== length > least) return FAILED;
    return record(reading, letter, isYear && count === 2 ? 2000 + size : (sign || 1) * size, start + length);
  };
}

function fractionReader(count: number): Reader {
  return (text, position, reading) => {
    const end = position + countDigits(text, position, count);
    return end === position ? FAILED : record(reading, 'S', fractionMicros(text.slice(position, end)), end);
  };
}

function startsWith(text: string, position: number, lowerCase: string): boolean {
  return (
    text.startsWith(lowerCase, position) ||
    text.slice(position, position + lowerCase.length).toLowerCase() === lowerCase
  );
}

function nameReader(letter: string, names: readonly string[], first: number): Reader {
  const lowerCase = names.map((name) => name.toLowerCase());
  return (text, position, reading) => {
    const index = lowerCase.findIndex((name) => startsWith(text, position, name));
    const name = names[index];
    return name === undefined ? FAILED : record(reading, letter, first + index, position + name.length);
  };
}

function fieldReader(field: PatternField, reserved: number): Reader {
  const { letter, count } = field;
  if (letter === 'S') return fractionReader(count);
  const width = widthOf(field);
  if (width) return numberReader(field, width, width[0] === width[1] ? 0 : reserved);
  if (letter === 'G') return nameReader(letter, eraNames(count), 0);
  if (letter === 'a') return nameReader(letter, ['AM', 'PM'], 0);
  if (letter === 'M' || letter === 'L') return nameReader(letter, namesFor(MONTH_NAMES, count), 1);
  const namesZone = 'Vzv'.includes(letter);
  return (text, position, reading) => {
    const read = readZoneField(field, text.slice(position));
    if (!read) return FAILED;
    if (namesZone || !reading.zone) reading.zone = read.zone;
    return position + read.length;
  };
}

function optionalReader(inner: Reader): Reader {
  return (text, position, reading) => {
    const attempt = { numbers: { ...reading.numbers }, zone: reading.zone };
    const end = inner(text, position, attempt);
    if (end === FAILED) return position;
    Object.assign(reading, attempt);
    return end;
  };
}

function sequenceReader(items: readonly PatternItem[]): Reader {
  const readers = items.map((item, index): Reader => {
    if (item.kind === 'optional') return optionalReader(sequenceReader(item.items));
    if (item.kind === 'field') return fieldReader(item, reservedAfter(items, index));
    const lowerCase = item.text.toLowerCase();
    return (text, position) => (startsWith(text, position, lowerCase) ? position + lowerCase.length : FAILED);
  });
  return (text, start, reading) => {
    let position = start;
    for (const read of readers) {
      position = read(text, position, reading);
      if (position === FAILED) break;
    }
    return position;
  };
}

function within(value: number | undefined, least: number, most: number): boolean {
  return value === undefined || (value >= least && value <= most);
}

/** What is left out is taken from 1970-01-01. */
function resolveDays({ u, y, G: era, M: month, d: day, D: dayOfYear, g }: Reading['numbers']): number | undefined {
  if (g !== undefined) return g - MODIFIED_JULIAN_EPOCH;
  const year = u ?? (y === undefined || era === undefined ? 1970 : era === 1 ? y : 1 - y);
  if (!within(y, 1, MAX_YEAR) || !within(year, -MAX_YEAR, MAX_YEAR)) return undefined;
  if (dayOfYear === undefined) {
    return isValidDate(year, month ?? 1, day ?? 1) ? daysFromCivil(year, month ?? 1, day ?? 1) : undefined;
  }
  const days = daysFromCivil(year, 1, 1) + dayOfYear - 1;
  const date = civilFromDays(days);
  const agrees = (month ?? date.month) === date.month && (day ?? date.day) === date.day;
  return agrees && within(dayOfYear, 1, isLeapYear(year) ? 366 : 365) ? days : undefined;
}

function resolveHour({ H, k, h, K, a: half }: Reading['numbers']): number | undefined {
  if (!within(H, 0, 23) || !within(k, 1, 24) || !within(h, 1, 12) || !within(K, 0, 11)) return undefined;
  const ofDay = H ?? (k === undefined ? undefined : k % 24);
  const ofHalf = K ?? (h === undefined ? undefined : h % 12);
  const hour = ofDay ?? (ofHalf ?? 0) + 12 * (half ?? 0);
  const agrees = (k ?? hour) % 24 === hour && (h ?? hour) % 12 === hour % 12 && (K ?? hour % 12) === hour % 12;
  return agrees && (half === undefined || half === Math.floor(hour / 12)) ? hour : undefined;
}

/** Gives undefined for text that does not match, or that names no real time. */
export type PatternParser = (text: string) => (TimestampText & { readonly days: number }) | undefined;

/** Throws for a bad pattern. `instantOf` and `wallClockOf` turn what it reads into a value. */
export const patternParser = oncePerPattern((pattern): PatternParser => {
  const read = sequenceReader(readPattern(pattern, 'parse'));
  return (text) => {
    const reading: Reading = { numbers: {}, zone: undefined };
    if (read(text, 0, reading) !== text.length) return undefined;
    const { m: minute = 0, s: second = 0, S: micro = 0 } = reading.numbers;
    const [days, hour] = [resolveDays(reading.numbers), resolveHour(reading.numbers)];
    if (days === undefined || hour === undefined || !within(minute, 0, 59) || !within(second, 0, 59)) return undefined;
    return { days, microsOfDay: microsOfClock(hour, minute, second, micro), zone: reading.zone };
  };
});
