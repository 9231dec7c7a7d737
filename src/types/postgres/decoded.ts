/** A value as a client sent it, in one of PostgreSQL's types, and how it becomes a value of one of Spark's. */
import { errors } from '../../errors/index.js';
import type { DataType } from '../data-type.js';
import { fitsLong, MICROS_PER_DAY } from '../datetime/calendar.js';
import type { ExactNumber } from '../number-digits.js';
import { fitsIntegral } from '../number-range.js';
import { toDecimal } from '../number-text.js';
import { typeSql } from '../type-name.js';
import { type CalendarInterval, decimalText, type Value } from '../value.js';
import { intervalText } from './interval-text.js';

/** As `Value`, except that a numeric has a scale of its own, every interval has three fields, and JSON is text. */
export type Decoded = Value | ExactNumber | readonly Decoded[];

/** `type` must be one that the value's PostgreSQL type stands for, other than those that are sent as JSON. */
export function fit(decoded: Decoded, type: DataType): Value {
  if (decoded === null) return null;
  switch (type.kind) {
    case 'array':
      return (decoded as readonly Decoded[]).map((item) => fit(item, type.element));
    case 'void':
      throw errors.invalidTextValue(typeSql(type), decoded as string);
    case 'tinyint': {
      const value = BigInt(decoded as number);
      if (!fitsIntegral(value, type.kind)) throw errors.numberDoesNotFit(typeSql(type), String(value));
      return Number(value);
    }
    case 'decimal': {
      const exact = decoded as ExactNumber;
      const unscaled = toDecimal(exact, type);
      if (unscaled === undefined) throw errors.numberDoesNotFit(typeSql(type), exactText(exact));
      return unscaled;
    }
    case 'year_month_interval':
    case 'day_time_interval':
      return fitInterval(decoded as CalendarInterval, type);
    default:
      return decoded as Value;
  }
}

export function exactText({ unscaled, scale }: ExactNumber): string {
  if (scale === 0) return String(unscaled);
  return scale > 0 && scale < 100 ? decimalText(unscaled, scale) : `${unscaled}e${-scale}`;
}

function fitInterval(interval: CalendarInterval, type: DataType): Value {
  const micros = BigInt(interval.days) * MICROS_PER_DAY + interval.micros;
  const inMonths = type.kind === 'year_month_interval';
  if (inMonths ? micros !== 0n : interval.months !== 0) {
    throw errors.invalidDatetimeValue(typeSql(type), intervalText(interval));
  }
  if (!fitsLong(micros)) throw errors.datetimeDoesNotFit(typeSql(type));
  return inMonths ? interval.months : micros;
}
