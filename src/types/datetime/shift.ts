/** Moves timestamps by months and days on a zone's clocks, and keeps results within what the engine holds. */
import { errors } from '../../errors/index.js';
import type { CalendarInterval } from '../value.js';
import { addMonths, dayOf, MICROS_PER_DAY, microsAt, timeOfDay } from './calendar.js';
import { offsetAtInstant, toInstant, toLocal, type Zone } from './zone.js';

/** The engine keeps the very ends of each range for infinities, and takes no timestamp in the first, partial day. */
export const MAX_DAYS = 0x7fff_fffe;
export const MIN_TIMESTAMP = -106_751_991n * MICROS_PER_DAY;
export const MAX_TIMESTAMP = 2n ** 63n - 2n;

export function isDateInRange(days: number): boolean {
  return Math.abs(days) <= MAX_DAYS;
}

export function isTimestampInRange(micros: bigint): boolean {
  return micros >= MIN_TIMESTAMP && micros <= MAX_TIMESTAMP;
}

export function checkedDate(days: number): number {
  if (!isDateInRange(days)) throw errors.dateOverflow();
  return days;
}

export function checkedTimestamp(micros: bigint): bigint {
  if (!isTimestampInRange(micros)) throw errors.datetimeOverflow('a timestamp');
  return micros;
}

/** The same time of day on another date. Where the clocks show it twice, the offset is kept if it can be. */
function changeDate(instant: bigint, zone: Zone, change: (days: number) => number): bigint {
  const local = toLocal(instant, zone);
  return toInstant(microsAt(change(dayOf(local)), timeOfDay(local)), zone, offsetAtInstant(instant, zone));
}

/** Adds the months, then the days, then the elapsed time. The result may be out of range. */
export function shiftTimestamp(instant: bigint, { months, days, micros }: CalendarInterval, zone: Zone): bigint {
  const afterMonths = months === 0 ? instant : changeDate(instant, zone, (date) => addMonths(date, months));
  return (days === 0 ? afterMonths : changeDate(afterMonths, zone, (date) => date + days)) + micros;
}

/** Spark counts each whole 24 hours of a day-time interval as a calendar day, which may be 23 or 25 hours long. */
export function dayTimeSpan(micros: bigint): CalendarInterval {
  return { months: 0, days: Number(micros / MICROS_PER_DAY), micros: micros % MICROS_PER_DAY };
}

export function monthSpan(months: number): CalendarInterval {
  return { months, days: 0, micros: 0n };
}
