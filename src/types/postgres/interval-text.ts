/** Writes intervals as PostgreSQL's text. */
import { MICROS_PER_DAY } from '../datetime/calendar.js';
import { fractionText, twoDigits } from '../datetime/format.js';
import { type CalendarInterval, isCalendarInterval, type Value } from '../value.js';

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
