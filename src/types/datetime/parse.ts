/** Dates, times and timestamps as Spark reads them in a cast from a string. Each gives undefined for bad text. */
import { dayOf, daysFromCivil, isValidDate, microsAt, microsOfClock } from './calendar.js';
import { isDateInRange, isTimestampInRange } from './shift.js';
import { findZone, toInstant, toLocal, type Zone } from './zone.js';

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const CLOCK = String.raw`(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?`;
const TIMESTAMP = new RegExp(String.raw`^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T]${CLOCK})?)?)?$`, 's');
const TIME_ONLY = new RegExp(String.raw`^(?:T|(?=\d\d?:))${CLOCK}$`, 's');

/** Strips spaces and ASCII control characters, and no other white space. */
export function trimControls(text: string): string {
  const isBlank = (code: number): boolean => code <= 0x20 || code === 0x7f;
  let [start, end] = [0, text.length];
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (start < end && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Microseconds from the digits after a point; any past the sixth are dropped. */
export function fractionMicros(digits: string | undefined): number {
  return digits ? Number(digits.slice(0, 6).padEnd(6, '0')) : 0;
}

function matchedDays(match: RegExpExecArray): number | undefined {
  const [year, month, day] = [Number(match[1]), Number(match[2] ?? 1), Number(match[3] ?? 1)];
  return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
}

function matchedClock(match: RegExpExecArray, first: number): number | undefined {
  const hour = Number(match[first] ?? 0);
  const minute = Number(match[first + 1] ?? 0);
  const second = Number(match[first + 2] ?? 0);
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  return microsOfClock(hour, minute, second, fractionMicros(match[first + 3]));
}

/** `yyyy[-m[-d]]`. After a whole date, whatever follows a space or a T is ignored. */
export function parseDate(text: string): number | undefined {
  const match = DATE.exec(trimControls(text));
  const days = match ? matchedDays(match) : undefined;
  return days !== undefined && isDateInRange(days) ? days : undefined;
}

/** `h:m[:s[.f]]`, with an optional AM or PM. */
export function parseTime(text: string): bigint | undefined {
  const trimmed = trimControls(text);
  const half = /[ap]m$/i.exec(trimmed)?.[0].toLowerCase();
  const match = TIME_ONLY.exec(half ? trimControls(trimmed.slice(0, -2)) : trimmed);
  const micros = match && match[5] === undefined ? matchedClock(match, 1) : undefined;
  if (micros === undefined || !half) return micros === undefined ? undefined : BigInt(micros);
  const hour = Number(match?.[1]);
  const halfDay = microsOfClock(12, 0, 0, 0);
  return hour >= 1 && hour <= 12 ? BigInt((micros % halfDay) + (half === 'pm' ? halfDay : 0)) : undefined;
}

/** What the text of a timestamp says. */
export interface TimestampText {
  /** Undefined where only a time was written. */
  readonly days: number | undefined;
  readonly microsOfDay: number;
  readonly zone: Zone | undefined;
}

/** `yyyy[-m[-d[ h[:m[:s[.f][zone]]]]]]`, or the time alone. */
export function readTimestamp(text: string): TimestampText | undefined {
  const trimmed = trimControls(text);
  const dated = TIMESTAMP.exec(trimmed);
  const match = dated ?? (trimmed[0] === 'T' && text[0] !== 'T' ? null : TIME_ONLY.exec(trimmed));
  if (!match) return undefined;
  const days = dated ? matchedDays(dated) : undefined;
  const microsOfDay = matchedClock(match, dated ? 4 : 1);
  const zoneName = match[dated ? 8 : 5];
  const zone = zoneName === undefined ? undefined : findZone(trimControls(zoneName));
  if (microsOfDay === undefined || (dated && days === undefined) || (zoneName !== undefined && !zone)) return undefined;
  return { days, microsOfDay, zone };
}

/** The instant, in `sessionZone` unless the text names a zone. A time alone is today's. Undefined when out of range. */
export function instantOf(read: TimestampText, sessionZone: Zone): bigint | undefined {
  const zone = read.zone ?? sessionZone;
  const days = read.days ?? dayOf(toLocal(systemTime(), zone));
  const instant = toInstant(microsAt(days, read.microsOfDay), zone);
  return isTimestampInRange(instant) ? instant : undefined;
}

/** The wall-clock time, whatever zone the text names. */
export function wallClockOf({ days, microsOfDay }: TimestampText): bigint | undefined {
  const local = days === undefined ? undefined : microsAt(days, microsOfDay);
  return local !== undefined && isTimestampInRange(local) ? local : undefined;
}

export function parseTimestamp(text: string, sessionZone: Zone): bigint | undefined {
  const read = readTimestamp(text);
  return read && instantOf(read, sessionZone);
}

/** A zone in the text is ignored or, without `allowZone`, refused. */
export function parseTimestampNtz(text: string, allowZone = true): bigint | undefined {
  const read = readTimestamp(text);
  return read && (allowZone || !read.zone) ? wallClockOf(read) : undefined;
}

/** Microseconds since 1970, for where the statement's own time is not at hand. */
export function systemTime(): bigint {
  return BigInt(Date.now()) * 1000n;
}

const DAYS_FROM_TODAY: ReadonlyMap<string, number> = new Map([
  ['yesterday', -1],
  ['today', 0],
  ['tomorrow', 1],
]);

/** `epoch`, `now`, `today`, `yesterday` or `tomorrow`, which Spark reads only in constants. */
export function parseSpecialValue(
  text: string,
  kind: 'date' | 'timestamp' | 'timestamp_ntz',
  zone: Zone,
  now: bigint,
): number | bigint | undefined {
  const [, written = '', zoneName = ''] = /^([a-z]+)[ \t]*(.*)$/i.exec(trimControls(text)) ?? [];
  const word = written.toLowerCase();
  const shift = DAYS_FROM_TODAY.get(word);
  if (shift === undefined && word !== 'epoch' && word !== 'now') return undefined;
  if (zoneName !== '' && (word === 'now' || !findZone(zoneName))) return undefined;
  if (word === 'epoch') return kind === 'date' ? 0 : 0n;
  const localNow = toLocal(now, zone);
  const local = shift === undefined ? localNow : microsAt(dayOf(localNow) + shift);
  if (kind === 'timestamp') return shift === undefined ? now : toInstant(local, zone);
  return kind === 'date' ? dayOf(local) : local;
}
