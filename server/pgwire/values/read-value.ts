/** Turns the bytes that a client sends into typed values: for a column, whose type is given, and for a parameter. */
import { errors } from '../../../src/errors/index.js';
import * as spark from '../../../src/types/data-type.js';
import type { DataType } from '../../../src/types/data-type.js';
import type { Zone } from '../../../src/types/datetime/zone.js';
import { digitCount } from '../../../src/types/decimal.js';
import { fitsIntegral } from '../../../src/types/number-range.js';
import type { ExactNumber } from '../../../src/types/number-digits.js';
import type { CalendarInterval, TypedValue, Value } from '../../../src/types/value.js';
import type { Format } from '../codec/frontend.js';
import { decodeUtf8 } from '../codec/input.js';
import type { Argument } from '../statement.js';
import { readBinary } from './binary-readers.js';
import { type Decoded, exactText, fit } from '../../../src/types/postgres/decoded.js';
import { readJson } from './json-reader.js';
import { readText } from '../../../src/types/postgres/text-readers.js';
import { parameterTypeOf, type WireType, wireTypeOf } from '../../../src/types/postgres/wire-types.js';

function decode(bytes: Buffer, format: Format, wireType: WireType, zone: Zone): Decoded {
  return format === 'binary' ? readBinary(bytes, wireType) : readText(decodeUtf8(bytes), wireType, zone);
}

/** Whether it is a nested value that travels as JSON, and not JSON that is held as its text. */
function isNestedJson(type: DataType): boolean {
  const { scalar, array } = wireTypeOf(type);
  return scalar === 'json' && !array && type.kind !== 'string';
}

export function readValue(bytes: Buffer, format: Format, type: DataType, zone: Zone): Value {
  if (isNestedJson(type)) return readJson(decodeUtf8(bytes), type, zone);
  return fit(decode(bytes, format, wireTypeOf(type), zone), type);
}

export interface Parameter {
  readonly wireType: WireType;
  /** The type that the statement was described with. */
  readonly type: DataType;
}

/** One numeric or interval type of PostgreSQL's stands for many of Spark's, so there the value chooses, as a literal does. */
export function readArgument({ bytes, format }: Argument, { wireType, type }: Parameter, zone: Zone): TypedValue {
  if (bytes === null) return { type, value: null };
  if (isNestedJson(type)) return { type, value: readValue(bytes, format, type, zone) };
  const decoded = decode(bytes, format, wireType, zone);
  const items = (wireType.array ? (decoded as readonly Decoded[]) : [decoded]).filter((item) => item !== null);
  const element = elementTypeOf(items, wireType, type.kind === 'array' ? type.element : type);
  const actual = wireType.array ? spark.arrayType(element) : element;
  return { type: actual, value: fit(decoded, actual) };
}

function elementTypeOf(items: readonly Decoded[], { scalar }: WireType, described: DataType): DataType {
  if (scalar === 'numeric') return decimalTypeOf(items as readonly ExactNumber[]);
  if (scalar === 'interval') return intervalTypeOf(items as readonly CalendarInterval[], described);
  if (described.kind === 'string' && described.json) return described;
  // A TINYINT is sent as an int2, which may be wider.
  const tiny = described.kind === 'tinyint' && items.every((item) => fitsIntegral(BigInt(item as number), 'tinyint'));
  return tiny ? described : parameterTypeOf({ scalar, array: false });
}

/** The narrowest type that holds each number exactly. Only trailing zeros are given up to stay within 38 digits. */
function decimalTypeOf(numbers: readonly ExactNumber[]): DataType {
  const most = (measure: (number: ExactNumber) => number): number =>
    numbers.reduce((largest, number) => Math.max(largest, measure(number)), 0);
  const whole = most(({ unscaled, scale }) => (unscaled === 0n ? 0 : digitCount(unscaled) - scale));
  const scale = Math.min(
    most((number) => number.scale),
    spark.MAX_DECIMAL_PRECISION - whole,
  );
  const lossy = numbers.find((number) => scale < 0 || fractionDigits(number) > scale);
  if (lossy) throw errors.numberDoesNotFit('DECIMAL', exactText(lossy));
  return spark.decimalType(Math.max(whole + scale, 1), scale);
}

function fractionDigits({ unscaled, scale }: ExactNumber): number {
  const digits = unscaled.toString();
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return unscaled === 0n ? 0 : scale - (digits.length - end);
}

function intervalTypeOf(intervals: readonly CalendarInterval[], described: DataType): DataType {
  const hasMonths = intervals.some(({ months }) => months !== 0);
  const hasTime = intervals.some(({ days, micros }) => days !== 0 || micros !== 0n);
  if (described.kind === 'calendar_interval' || (hasMonths && hasTime)) return spark.CALENDAR_INTERVAL;
  if (hasTime) return spark.DAY_TIME_INTERVAL;
  return hasMonths || described.kind === 'year_month_interval' ? spark.YEAR_MONTH_INTERVAL : spark.DAY_TIME_INTERVAL;
}
