/** How a single SQL value is held in JavaScript: in literals, parameters, host functions and small results. */
import type { DataType } from './data-type.js';

export interface CalendarInterval {
  readonly months: number;
  readonly days: number;
  readonly micros: bigint;
}

/**
 * A value means nothing without its type.
 *
 * | Type | Held as |
 * | --- | --- |
 * | tinyint, smallint, int, float, double | number |
 * | bigint | bigint |
 * | decimal | bigint, unscaled |
 * | binary, variant | Uint8Array |
 * | date | number of days since 1970-01-01 |
 * | timestamp, timestamp_ntz | bigint of microseconds since 1970-01-01 |
 * | time, day-time interval | bigint of microseconds |
 * | year-month interval | number of months |
 * | array, struct | array of the elements or fields |
 * | map | array of `[key, value]` pairs |
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | CalendarInterval | readonly Value[];

export type Row = readonly Value[];

export interface TypedValue {
  readonly type: DataType;
  readonly value: Value;
}

export function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

export function isCalendarInterval(value: Value): value is CalendarInterval {
  return typeof value === 'object' && value !== null && 'months' in value;
}

/** The digits of a decimal, with exactly `scale` of them after the point. */
export function decimalText(unscaled: bigint, scale: number): string {
  const digits = (unscaled < 0n ? -unscaled : unscaled).toString().padStart(scale + 1, '0');
  const point = digits.length - scale;
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, point)}${scale > 0 ? '.' : ''}${digits.slice(point)}`;
}
