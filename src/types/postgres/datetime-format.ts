/** PostgreSQL's `to_char` for timestamps and intervals. */
import { errors, known } from '../../errors/index.js';
import { civilFromDays, DAY_NAMES, dayOf, daysFromCivil, MONTH_NAMES, timeOfDay } from '../datetime/calendar.js';
import { offsetAtInstant, toLocal, type Zone } from '../datetime/zone.js';
import type { CalendarInterval } from '../value.js';
import {
  isoWeekday,
  JULIAN_EPOCH,
  ordinalSuffix,
  ROMAN_MONTHS,
  type TemplateField,
  templateParts,
} from './datetime-template.js';
import { offsetText } from './value-text.js';

interface Moment {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** Since midnight, or all of an interval's. */
  readonly micros: number;
  /** Since 1970. An interval has none. */
  readonly days?: number;
  readonly offset: number;
  readonly zoneName: () => string;
}

/** Without a zone, the value is a wall clock. */
export function formatTimestampAs(template: string, value: bigint, zone: Zone | undefined): string {
  const local = zone ? toLocal(value, zone) : value;
  const days = dayOf(local);
  const offset = zone ? offsetAtInstant(value, zone) : 0;
  const zoneName = (): string => (zone ? abbreviation(value, zone, offset) : '');
  return format(template, { ...civilFromDays(days), micros: timeOfDay(local), days, offset, zoneName });
}

export function formatIntervalAs(template: string, { months, days, micros }: CalendarInterval): string {
  return format(template, {
    year: Math.trunc(months / 12),
    month: months % 12,
    day: days,
    micros: Number(micros),
    offset: 0,
    zoneName: () => '',
  });
}

const abbreviators = new Map<string, Intl.DateTimeFormat>();

/** Letters where the runtime knows them, which is mostly in the Americas; otherwise the offset. */
function abbreviation(instant: bigint, zone: Zone, offset: number): string {
  if (zone.fixedOffset !== undefined) return offset === 0 ? 'UTC' : offsetText(offset);
  const formatter =
    abbreviators.get(zone.id) ?? new Intl.DateTimeFormat('en-US', { timeZone: zone.id, timeZoneName: 'short' });
  abbreviators.set(zone.id, formatter);
  const name =
    formatter.formatToParts(Number(instant / 1000n)).find(({ type }) => type === 'timeZoneName')?.value ?? '';
  return /^[A-Z]+$/.test(name) ? name : offsetText(offset);
}

function format(template: string, moment: Moment): string {
  return templateParts(template)
    .map((part) => (typeof part === 'string' ? part : (wordFor(part, moment) ?? numberFor(part, moment))))
    .join('');
}

function daysOf({ days }: Moment, { written }: TemplateField): number {
  if (days === undefined) throw errors.invalidArgumentValue('PATTERN', `An interval has no ${written}.`);
  return days;
}

function wordFor(field: TemplateField, moment: Moment): string | undefined {
  const { keyword, written, fill } = field;
  const cased = (word: string, width = 0): string =>
    (written === keyword ? word.toUpperCase() : written === written.toLowerCase() ? word.toLowerCase() : word).padEnd(
      fill ? 0 : width,
    );
  const dotted = (word: string): string => cased(keyword.includes('.') ? word.replace(/./g, '$&.') : word);
  if (/^(MON|DAY|DY)/.test(keyword)) {
    const days = daysOf(moment, field);
    const name = known(keyword.startsWith('MON') ? MONTH_NAMES[moment.month - 1] : DAY_NAMES[isoWeekday(days) - 1]);
    return keyword === 'MON' || keyword === 'DY' ? cased(name.slice(0, 3)) : cased(name, 9);
  }
  if (/^[AP]\.?M/.test(keyword)) return dotted(Math.floor(moment.micros / 3.6e9) % 24 >= 12 ? 'PM' : 'AM');
  if (/^(A\.?D|B\.?C)/.test(keyword)) return dotted(moment.year > 0 ? 'AD' : 'BC');
  if (keyword === 'RM') return cased(ROMAN_MONTHS.at(moment.month - 1) ?? '', 4);
  if (keyword === 'TZ') return cased(moment.zoneName());
  if (keyword === 'OF') return offsetText(moment.offset);
  if (keyword === 'TZH') return offsetText(moment.offset).slice(0, 3);
  return keyword === 'FX' ? '' : undefined;
}

function numberFor(field: TemplateField, moment: Moment): string {
  const [number, width] = clockNumber(field.keyword, moment) ?? calendarNumber(field, moment);
  const isFraction = /^(MS|US|FF)/.test(field.keyword);
  const digits = String(Math.abs(number)).padStart(field.fill && !isFraction ? 0 : width, '0');
  const grouped = field.keyword === 'Y,YYY' ? digits.padStart(4, '0').replace(/...$/, ',$&') : digits;
  return `${number < 0 ? '-' : ''}${grouped}${field.ordinal ? ordinalSuffix(number, field.ordinal) : ''}`;
}

type Padded = readonly [number: number, width: number];

function clockNumber(keyword: string, { micros, offset }: Moment): Padded | undefined {
  const seconds = Math.trunc(micros / 1e6);
  const hours = Math.trunc(seconds / 3600);
  const places = keyword === 'MS' ? 3 : keyword === 'US' ? 6 : keyword.startsWith('FF') ? Number(keyword.charAt(2)) : 0;
  if (places > 0) return [Math.trunc((micros % 1e6) / 10 ** (6 - places)), places];
  if (keyword.startsWith('HH')) return [keyword === 'HH24' ? hours : hours % 12 || 12, 2];
  if (keyword.startsWith('SS')) return keyword === 'SS' ? [seconds % 60, 2] : [seconds, 0];
  if (keyword === 'TZM') return [Math.trunc(Math.abs(offset) / 60) % 60, 2];
  return keyword === 'MI' ? [Math.trunc(seconds / 60) % 60, 2] : undefined;
}

function calendarNumber(field: TemplateField, moment: Moment): Padded {
  const { keyword } = field;
  const { year, month, day } = moment;
  const lastDigits = (whole: number, count: number): Padded => {
    const shown = whole > 0 || moment.days === undefined ? whole : 1 - whole;
    return [count >= 4 ? shown : shown % 10 ** count, Math.min(count, 4)];
  };
  if (keyword.startsWith('Y')) return lastDigits(year, keyword.length);
  if (keyword === 'MM' || keyword === 'DD') return [keyword === 'MM' ? month : day, 2];
  if (keyword === 'Q') return [Math.ceil(month / 3), 1];
  if (keyword === 'W') return [Math.ceil(day / 7), 1];
  if (keyword === 'CC') return [year > 0 ? Math.ceil(year / 100) : Math.trunc(year / 100) - 1, 2];
  const days = daysOf(moment, field);
  const dayOfYear = days - daysFromCivil(year, 1, 1) + 1;
  const weekday = isoWeekday(days);
  const thursday = days - weekday + 4;
  const isoYear = civilFromDays(thursday).year;
  const week = Math.floor((thursday - daysFromCivil(isoYear, 1, 1)) / 7) + 1;
  const numbers: Readonly<Record<string, Padded>> = {
    DDD: [dayOfYear, 3],
    WW: [Math.ceil(dayOfYear / 7), 2],
    D: [(weekday % 7) + 1, 1],
    ID: [weekday, 1],
    IW: [week, 2],
    IDDD: [(week - 1) * 7 + weekday, 3],
    J: [days + JULIAN_EPOCH, 0],
  };
  return numbers[keyword] ?? lastDigits(isoYear, keyword.length);
}
