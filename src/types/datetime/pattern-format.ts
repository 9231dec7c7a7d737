/** Writes a timestamp by a datetime pattern, as Java's DateTimeFormatter does in US English. */
import { errors, known } from '../../errors/index.js';
import {
  type CivilDate,
  civilFromDays,
  clockOf,
  type ClockTime,
  DAY_NAMES,
  dayOf,
  daysFromCivil,
  MONTH_NAMES,
  SECONDS_PER_DAY,
  timeOfDay,
  weekdayOf,
} from './calendar.js';
import { oncePerPattern, type PatternField, type PatternItem, readPattern } from './pattern.js';
import { zoneName } from './zone-names.js';
import { formatOffset, offsetAtInstant, UTC, type Zone } from './zone.js';

interface Moment {
  readonly days: number;
  readonly date: CivilDate;
  readonly clock: ClockTime;
  readonly zone: Zone;
  readonly offset: number;
}

type Writer = (moment: Moment) => string;

/** The Modified Julian Day of 1970-01-01. */
export const MODIFIED_JULIAN_EPOCH = 40_587;

const NUMBERS: Readonly<Record<string, (moment: Moment) => number>> = {
  u: ({ date }) => date.year,
  y: ({ date }) => (date.year > 0 ? date.year : 1 - date.year),
  M: ({ date }) => date.month,
  L: ({ date }) => date.month,
  Q: ({ date }) => Math.ceil(date.month / 3),
  q: ({ date }) => Math.ceil(date.month / 3),
  d: ({ date }) => date.day,
  D: ({ days, date }) => days - daysFromCivil(date.year, 1, 1) + 1,
  F: ({ date }) => ((date.day - 1) % 7) + 1,
  g: ({ days }) => days + MODIFIED_JULIAN_EPOCH,
  H: ({ clock }) => clock.hour,
  k: ({ clock }) => clock.hour || 24,
  K: ({ clock }) => clock.hour % 12,
  h: ({ clock }) => clock.hour % 12 || 12,
  m: ({ clock }) => clock.minute,
  s: ({ clock }) => clock.second,
};

const QUARTER_NAMES = ['1st quarter', '2nd quarter', '3rd quarter', '4th quarter'];

export function eraNames(count: number): readonly string[] {
  return count === 4 ? ['Before Christ', 'Anno Domini'] : ['BC', 'AD'];
}

/** Names in full for four letters, else cut to three. */
export function namesFor(names: readonly string[], count: number): readonly string[] {
  return count === 4 ? names : names.map((name) => name.slice(0, 3));
}

function named(names: readonly string[], index: (moment: Moment) => number): Writer {
  return (moment) => known(names[index(moment)]);
}

function yearWriter(read: (moment: Moment) => number, count: number): Writer {
  if (count === 2) return (moment) => String(Math.abs(read(moment)) % 100).padStart(2, '0');
  return (moment) => {
    const year = read(moment);
    const digits = String(Math.abs(year)).padStart(count, '0');
    return year < 0 ? `-${digits}` : count >= 4 && digits.length > count ? `+${digits}` : digits;
  };
}

/** The five widths of `x`: `+05[30]`, `+0530`, `+05:30`, `+0530[15]` and `+05:30[:15]`. */
function offsetText(offset: number, count: number): string {
  const written = formatOffset(offset).slice(0, count >= 4 ? undefined : 6);
  if (count === 3 || count === 5) return written;
  return (count === 1 ? written.replace(':00', '') : written).replaceAll(':', '');
}

function gmtText(offset: number, long: boolean): string {
  if (offset === 0) return 'GMT';
  const written = formatOffset(offset);
  return `GMT${long ? written : written.replace(/^(.)0/, '$1').replace(/:00$/, '')}`;
}

function epochSecondOf({ days, clock, offset }: Moment): number {
  return days * SECONDS_PER_DAY + clock.hour * 3600 + clock.minute * 60 + clock.second - offset;
}

function zoneWriter({ letter, count }: PatternField): Writer {
  if (letter === 'V') return ({ zone }) => zone.id;
  if (letter === 'z' || letter === 'v') {
    return (moment) => zoneName(moment.zone, epochSecondOf(moment), count === 4, letter === 'v');
  }
  if (letter === 'O' || (letter === 'Z' && count === 4)) return ({ offset }) => gmtText(offset, count === 4);
  const width = letter === 'Z' && count < 4 ? 2 : count;
  const zeroIsZ = letter === 'X' || (letter === 'Z' && count === 5);
  return ({ offset }) => (offset === 0 && zeroIsZ ? 'Z' : offsetText(offset, width));
}

function fieldWriter(field: PatternField): Writer {
  const { letter, count } = field;
  if (letter === 'G') return named(eraNames(count), ({ date }) => (date.year > 0 ? 1 : 0));
  if (letter === 'E') return named(namesFor(DAY_NAMES, count), ({ days }) => weekdayOf(days));
  if (letter === 'a') return ({ clock }) => (clock.hour < 12 ? 'AM' : 'PM');
  if (letter === 'S') return ({ clock }) => `${String(clock.micro).padStart(6, '0')}000`.slice(0, count);
  const read = NUMBERS[letter];
  if (!read) return zoneWriter(field);
  if (letter === 'u' || letter === 'y') return yearWriter(read, count);
  if (count <= 2 || letter === 'D' || letter === 'g') return (moment) => String(read(moment)).padStart(count, '0');
  const quarters = count === 4 ? QUARTER_NAMES : ['Q1', 'Q2', 'Q3', 'Q4'];
  return named('Qq'.includes(letter) ? quarters : namesFor(MONTH_NAMES, count), (moment) => read(moment) - 1);
}

function writersOf(items: readonly PatternItem[]): Writer[] {
  return items.flatMap((item) => {
    if (item.kind === 'optional') return writersOf(item.items);
    return item.kind === 'text' ? () => item.text : fieldWriter(item);
  });
}

/** Writes an instant on a zone's clocks. A TIMESTAMP_NTZ, a TIME, or `microsAt(days)` for a date, takes no zone. */
export type PatternFormatter = (micros: bigint, zone?: Zone) => string;

function formatterOf(items: readonly PatternItem[]): PatternFormatter {
  const writers = writersOf(items);
  return (micros, zone = UTC) => {
    const offset = offsetAtInstant(micros, zone);
    const local = offset === 0 ? micros : micros + BigInt(offset * 1e6);
    const days = dayOf(local);
    const moment = { days, date: civilFromDays(days), clock: clockOf(timeOfDay(local)), zone, offset };
    let written = '';
    for (const write of writers) written += write(moment);
    return written;
  };
}

/** Throws for a bad pattern. */
export const patternFormatter = oncePerPattern((pattern) => formatterOf(readPattern(pattern, 'format')));

/** The items that a time of day can fill, without the optional parts that it cannot. Undefined if it lacks another. */
function clockItems(items: readonly PatternItem[]): PatternItem[] | undefined {
  if (items.some((item) => item.kind === 'field' && !'HhkKmsSa'.includes(item.letter))) return undefined;
  return items.flatMap((item) => (item.kind === 'optional' ? (clockItems(item.items) ?? []) : item));
}

/** For a TIME. Throws for a pattern that needs a date or a zone. */
export const timeFormatter = oncePerPattern((pattern) => {
  const items = clockItems(readPattern(pattern, 'format'));
  if (!items) throw errors.invalidArgumentValue('PATTERN', `The pattern '${pattern}' has fields that a time lacks.`);
  return formatterOf(items);
});
