/** Dates, times and timestamps as Spark writes them in a cast to a string. */
import { civilFromDays, clockOf, dayOf, timeOfDay } from './calendar.js';
import { toLocal, UTC, type Zone } from './zone.js';

const TWO_DIGITS = Array.from({ length: 100 }, (_, value) => String(value).padStart(2, '0'));

export function twoDigits(value: number): string {
  return TWO_DIGITS[value] ?? String(value);
}

/** A point and the microseconds without their trailing zeros; nothing for none. */
export function fractionText(micro: number): string {
  if (micro === 0) return '';
  let [digits, width] = [micro, 6];
  for (; digits % 10 === 0; width--) digits /= 10;
  return `.${String(digits).padStart(width, '0')}`;
}

/** `2024-02-29`. A year outside 0000 to 9999 has a sign. */
export function formatDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  const sign = year < 0 ? '-' : year > 9999 ? '+' : '';
  return `${sign}${String(Math.abs(year)).padStart(4, '0')}-${twoDigits(month)}-${twoDigits(day)}`;
}

/** `09:30:00.25`, from microseconds since midnight. */
export function formatTime(micros: bigint | number): string {
  const { hour, minute, second, micro } = clockOf(Number(micros));
  return `${twoDigits(hour)}:${twoDigits(minute)}:${twoDigits(second)}${fractionText(micro)}`;
}

/** `2024-02-29 09:30:00.25` on the zone's clocks. A TIMESTAMP_NTZ takes no zone. */
export function formatTimestamp(micros: bigint, zone: Zone = UTC): string {
  const local = toLocal(micros, zone);
  return `${formatDate(dayOf(local))} ${formatTime(timeOfDay(local))}`;
}
