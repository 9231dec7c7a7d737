/** The proleptic Gregorian calendar with a year 0, as in ISO 8601: days and microseconds since 1970, and their fields. */

export const MICROS_PER_SECOND = 1_000_000n;
export const MICROS_PER_MINUTE = 60_000_000n;
export const MICROS_PER_HOUR = 3_600_000_000n;
export const MICROS_PER_DAY = 86_400_000_000n;
export const SECONDS_PER_DAY = 86_400;
export const DAYS_PER_400_YEARS = 146_097;
/** The last year that Java's calendar knows, which is far beyond what a date holds. */
export const MAX_YEAR = 999_999_999;

export const UNIT_MICROS = {
  day: MICROS_PER_DAY,
  hour: MICROS_PER_HOUR,
  minute: MICROS_PER_MINUTE,
  second: MICROS_PER_SECOND,
  millisecond: 1000n,
  microsecond: 1n,
} as const;

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
export const DAY_NAMES = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

export interface CivilDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

export interface ClockTime {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly micro: number;
}

/** Days from 0000-03-01 to 1970-01-01. Years counted from March end with their leap day, which simplifies both ways. */
const EPOCH_FROM_MARCH = 719_468;

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

function daysBeforeMarchYear(year: number): number {
  return 365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
}

function daysBeforeMarchMonth(month: number): number {
  return Math.floor((153 * month + 2) / 5);
}

/** Days since 1970-01-01. The date must be valid. */
export function daysFromCivil(year: number, month: number, day: number): number {
  const before =
    daysBeforeMarchYear(month > 2 ? year : year - 1) + daysBeforeMarchMonth(month > 2 ? month - 3 : month + 9);
  return before + day - 1 - EPOCH_FROM_MARCH;
}

export function civilFromDays(days: number): CivilDate {
  const fromMarch = days + EPOCH_FROM_MARCH;
  const estimate = Math.floor(((fromMarch + 1.75) * 400) / DAYS_PER_400_YEARS);
  const year = daysBeforeMarchYear(estimate) > fromMarch ? estimate - 1 : estimate;
  const dayOfYear = fromMarch - daysBeforeMarchYear(year);
  const month = Math.floor((5 * dayOfYear + 2) / 153);
  const day = dayOfYear - daysBeforeMarchMonth(month) + 1;
  return month < 10 ? { year, month: month + 3, day } : { year: year + 1, month: month - 9, day };
}

/** Monday is 0. */
export function weekdayOf(days: number): number {
  return (((days + 3) % 7) + 7) % 7;
}

/** The same day of another month, or that month's last day where it is shorter. */
export function addMonths(days: number, months: number): number {
  const date = civilFromDays(days);
  const total = date.year * 12 + date.month - 1 + months;
  const year = Math.floor(total / 12);
  const month = total - year * 12 + 1;
  return daysFromCivil(year, month, Math.min(date.day, daysInMonth(year, month)));
}

/** Division that rounds down, by a positive divisor. */
export function floorDivide(value: bigint, divisor: bigint): bigint {
  return value >= 0n ? value / divisor : (value + 1n) / divisor - 1n;
}

/** The day on which a count of microseconds falls. */
export function dayOf(micros: bigint): number {
  return Number(floorDivide(micros, MICROS_PER_DAY));
}

/** Microseconds since the last midnight. */
export function timeOfDay(micros: bigint): number {
  const rest = Number(micros % MICROS_PER_DAY);
  return rest < 0 ? rest + SECONDS_PER_DAY * 1e6 : rest;
}

export function clockOf(microsOfDay: number): ClockTime {
  const seconds = Math.floor(microsOfDay / 1e6);
  const minutes = Math.floor(seconds / 60);
  const hour = Math.floor(minutes / 60);
  return { hour, minute: minutes - hour * 60, second: seconds - minutes * 60, micro: microsOfDay - seconds * 1e6 };
}

export function microsOfClock(hour: number, minute: number, second: number, micro: number): number {
  return ((hour * 60 + minute) * 60 + second) * 1e6 + micro;
}

export function microsAt(days: number, microsOfDay = 0): bigint {
  return BigInt(days) * MICROS_PER_DAY + BigInt(microsOfDay);
}

/** Whether a count of days or months fits the 32 bits that hold it. */
export function fitsInt(value: number): boolean {
  return value >= -0x8000_0000 && value <= 0x7fff_ffff;
}

/** Whether a count of microseconds fits the 64 bits that hold it. */
export function fitsLong(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}
