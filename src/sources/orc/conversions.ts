/** Reads a value as another type than its file has, by ORC's rules: what does not fit the wanted type is NULL. */
import { type DataType, isFloating, isIntegral, isNumeric } from '../../types/data-type.js';
import { fitsLong, microsAt } from '../../types/datetime/calendar.js';
import { formatDate } from '../../types/datetime/format.js';
import { powerOfTen } from '../../types/decimal.js';
import { fitsIntegral, integralValue } from '../../types/number-range.js';
import { type ExactNumber } from '../../types/number-digits.js';
import {
  doubleText,
  exactNumberOf,
  parseDouble,
  parseExactNumber,
  parseIntegral,
  toDecimal,
} from '../../types/number-text.js';
import { decimalText, type Value } from '../../types/value.js';

/** It is not given NULL. */
export type Conversion = (value: Value) => Value;

/** Pairs of kinds whose values are held alike. */
const SAME_VALUES: ReadonlySet<string> = new Set([
  'timestamp timestamp_ntz',
  'timestamp_ntz timestamp',
  'bigint timestamp_ntz',
  'timestamp_ntz bigint',
  'bigint day_time_interval',
  'day_time_interval bigint',
  'day_time_interval day_time_interval',
  'int year_month_interval',
  'year_month_interval int',
  'year_month_interval year_month_interval',
  'time time',
  'string binary',
]);

/** Between types that are not nested; undefined where there is none. */
export function conversion(from: DataType, to: DataType): Conversion | undefined {
  if (SAME_VALUES.has(`${from.kind} ${to.kind}`)) return (value) => value;
  if (to.kind === 'string') return printer(from);
  if (from.kind === 'date' && (to.kind === 'timestamp' || to.kind === 'timestamp_ntz')) {
    return (days) => (fitsLong(microsAt(Number(days))) ? microsAt(Number(days)) : null);
  }
  if (from.kind === 'string') return parser(to);
  return isNumeric(from) || from.kind === 'boolean' ? numberConversion(from, to) : undefined;
}

function printer(from: DataType): Conversion | undefined {
  if (isIntegral(from)) return (value) => (value as number | bigint).toString();
  if (isFloating(from)) return (value) => doubleText(Number(value));
  if (from.kind === 'date') return (days) => formatDate(Number(days));
  if (from.kind === 'boolean') return (value) => (value ? 'TRUE' : 'FALSE');
  if (from.kind !== 'decimal') return undefined;
  return (value) => decimalText(value as bigint, from.scale).replace(/\.0*$|(\.\d*[1-9])0+$/, '$1');
}

function parser(to: DataType): Conversion | undefined {
  if (isFloating(to)) return (text) => parseDouble(text as string) ?? null;
  if (isIntegral(to)) {
    return (text) => {
      const whole = parseIntegral(text as string, to.kind, false);
      return whole === undefined ? null : integralValue(whole, to.kind);
    };
  }
  if (to.kind !== 'decimal') return undefined;
  return (text) => {
    const number = parseExactNumber(text as string);
    return (number && toDecimal(number, to)) ?? null;
  };
}

function numberConversion(from: DataType, to: DataType): Conversion | undefined {
  const scale = from.kind === 'decimal' ? from.scale : 0;
  if (isFloating(to)) return scale === 0 ? Number : (value) => Number(decimalText(value as bigint, scale));
  const exact = (value: Value): ExactNumber | undefined => {
    if (!isFloating(from)) return { unscaled: BigInt(value as number | bigint | boolean), scale };
    return Number.isFinite(value) ? exactNumberOf(Number(value)) : undefined;
  };
  if (to.kind === 'decimal') {
    return (value) => {
      const number = exact(value);
      return (number && toDecimal(number, to)) ?? null;
    };
  }
  if (!isIntegral(to)) return undefined;
  return (value) => {
    if (isFloating(from) && !Number.isFinite(value)) return null;
    const whole =
      BigInt(typeof value === 'number' ? Math.trunc(value) : (value as bigint | boolean)) / powerOfTen(scale);
    return fitsIntegral(whole, to.kind) ? integralValue(whole, to.kind) : null;
  };
}
