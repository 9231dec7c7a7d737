/** The three kinds of interval as Spark writes them. */
import type { DayTimeIntervalType, DayTimeUnit, YearMonthIntervalType, YearMonthUnit } from '../data-type.js';
import { typeSql } from '../type-name.js';
import type { CalendarInterval } from '../value.js';
import { MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND, UNIT_MICROS } from './calendar.js';
import { fractionText } from './format.js';

export const YEAR_MONTH_UNITS: readonly YearMonthUnit[] = ['year', 'month'];
export const DAY_TIME_UNITS: readonly DayTimeUnit[] = ['day', 'hour', 'minute', 'second'];

/** The fields of a day-time interval type, largest first. */
export function unitsOf({ start, end }: DayTimeIntervalType): readonly DayTimeUnit[] {
  return DAY_TIME_UNITS.slice(DAY_TIME_UNITS.indexOf(start), DAY_TIME_UNITS.indexOf(end) + 1);
}

function asLiteral(body: string, type: YearMonthIntervalType | DayTimeIntervalType): string {
  return `INTERVAL '${body}'${typeSql(type).slice('INTERVAL'.length)}`;
}

/** `INTERVAL '1-2' YEAR TO MONTH`. */
export function formatYearMonthInterval(months: number, type: YearMonthIntervalType): string {
  const size = Math.abs(months);
  const years = Math.floor(size / 12);
  const body = type.start === 'month' ? size : type.end === 'year' ? years : `${years}-${size % 12}`;
  return asLiteral(`${months < 0 ? '-' : ''}${body}`, type);
}

/** `INTERVAL '1 02:03:04.5' DAY TO SECOND`. */
export function formatDayTimeInterval(micros: bigint, type: DayTimeIntervalType): string {
  let rest = micros < 0n ? -micros : micros;
  let body = micros < 0n ? '-' : '';
  for (const unit of unitsOf(type)) {
    if (unit !== type.start) body += unit === 'hour' ? ' ' : ':';
    body += String(rest / UNIT_MICROS[unit]).padStart(unit === 'day' ? 1 : 2, '0');
    rest %= UNIT_MICROS[unit];
  }
  return asLiteral(type.end === 'second' ? body + fractionText(Number(rest)) : body, type);
}

/** `1 years 2 months 3 days 4.5 seconds`. */
export function formatCalendarInterval({ months, days, micros }: CalendarInterval): string {
  const amounts: readonly (readonly [number | bigint, string])[] = [
    [Math.trunc(months / 12), 'years'],
    [months % 12, 'months'],
    [days, 'days'],
    [micros / MICROS_PER_HOUR, 'hours'],
    [(micros % MICROS_PER_HOUR) / MICROS_PER_MINUTE, 'minutes'],
  ];
  const parts = amounts.filter(([amount]) => Number(amount) !== 0).map(([amount, unit]) => `${amount} ${unit}`);
  const rest = (micros < 0n ? -micros : micros) % MICROS_PER_MINUTE;
  if (rest !== 0n || parts.length === 0) {
    const fraction = fractionText(Number(rest % MICROS_PER_SECOND));
    parts.push(`${micros < 0n ? '-' : ''}${rest / MICROS_PER_SECOND}${fraction} seconds`);
  }
  return parts.join(' ');
}
