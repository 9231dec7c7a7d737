/** The three kinds of interval as Spark reads them from text. */
import { errors } from '../../errors/index.js';
import type { DayTimeIntervalType, DayTimeUnit, YearMonthIntervalType } from '../data-type.js';
import { typeSql } from '../type-name.js';
import type { CalendarInterval } from '../value.js';
import { fitsInt, fitsLong, UNIT_MICROS } from './calendar.js';
import { unitsOf } from './interval-format.js';
import { fractionMicros, trimControls } from './parse.js';

const BLANK = String.raw`[\x00-\x20\x7f]`;
const PREFIX = new RegExp(`^interval${BLANK}+`);
const UNIT = 'year|month|week|day|hour|minute|second|millisecond|microsecond';
const PART = new RegExp(
  String.raw`(?:([+-])${BLANK}*)?(?=\.?\d)(\d*)(?:\.(\d{0,9}))?${BLANK}+(${UNIT})s?(?:${BLANK}+|$)`,
  'y',
);

/** `[interval] 1 year -2 days 3.5 seconds`; undefined for bad text or an amount that is too large. */
export function parseCalendarInterval(text: string): CalendarInterval | undefined {
  const body = trimControls(text).toLowerCase().replace(PREFIX, '');
  let [months, days, micros] = [0, 0, 0n];
  PART.lastIndex = 0;
  do {
    const [, sign, digits = '', fraction, unit] = PART.exec(body) ?? [];
    if (!unit || (fraction !== undefined && unit !== 'second')) return undefined;
    const direction = sign === '-' ? -1n : 1n;
    const amount = direction * BigInt(digits);
    if (unit === 'year' || unit === 'month') months += Number(amount) * (unit === 'year' ? 12 : 1);
    else if (unit === 'week' || unit === 'day') days += Number(amount) * (unit === 'week' ? 7 : 1);
    else micros += amount * UNIT_MICROS[unit as DayTimeUnit] + direction * BigInt(fractionMicros(fraction));
    if (!fitsInt(months) || !fitsInt(days) || !fitsLong(micros)) return undefined;
  } while (PART.lastIndex < body.length);
  return { months, days, micros };
}

interface SignedText {
  readonly negative: boolean;
  readonly body: string;
}

/** Takes `-1-2` or `INTERVAL -'1-2' YEAR TO MONTH`, whose fields must be the type's own. */
function unwrap(text: string, type: YearMonthIntervalType | DayTimeIntervalType): SignedText {
  const trimmed = trimControls(text);
  const [, outerSign, quoted = '', fields] = /^interval\s+([+-])?'([^']*)'\s+(\S.*)$/is.exec(trimmed) ?? [];
  const isLiteral = `INTERVAL ${fields?.toUpperCase().replace(/\s+/g, ' ')}` === typeSql(type);
  const signed = isLiteral ? quoted : trimmed;
  return { negative: (isLiteral && outerSign === '-') !== signed.startsWith('-'), body: signed.replace(/^[+-]/, '') };
}

/** Months from the type's own fields. Bad text is an error in either ANSI mode. */
export function parseYearMonthInterval(text: string, type: YearMonthIntervalType): number {
  const { negative, body } = unwrap(text, type);
  const [, first, second = '0'] = (type.start === type.end ? /^(\d+)$/ : /^(\d+)-(\d+)$/).exec(body) ?? [];
  if (first === undefined) throw errors.intervalShape(text, type);
  const size = Number(first) * (type.start === 'year' ? 12 : 1) + Number(second);
  const months = negative ? 0 - size : size;
  if (Number(second) > 11 || !fitsInt(months)) throw errors.intervalFieldRange(text);
  return months;
}

const LEADING_DIGITS = { day: 9, hour: 10, minute: 12, second: 13 } as const;
const shapes = new Map<string, RegExp>();

function shapeOf(type: DayTimeIntervalType): RegExp {
  const key = type.start + type.end;
  const later = (unit: DayTimeUnit): string => String.raw`${unit === 'hour' ? ' ' : ':'}(\d\d?)`;
  const create = (): RegExp => {
    const fields = String.raw`(\d{1,${LEADING_DIGITS[type.start]}})${unitsOf(type).slice(1).map(later).join('')}`;
    return new RegExp(String.raw`^${fields}${type.end === 'second' ? String.raw`(?:\.(\d{1,9}))?` : ''}$`);
  };
  const shape = shapes.get(key) ?? create();
  shapes.set(key, shape);
  return shape;
}

/** Microseconds from the type's own fields, such as `1 02:03:04.5`. Bad text is an error in either ANSI mode. */
export function parseDayTimeInterval(text: string, type: DayTimeIntervalType): bigint {
  const { negative, body } = unwrap(text, type);
  const match = shapeOf(type).exec(body);
  if (!match) throw errors.intervalShape(text, type);
  const units = unitsOf(type);
  let size = BigInt(fractionMicros(match[units.length + 1]));
  units.forEach((unit, i) => {
    const amount = BigInt(match[i + 1] ?? 0);
    if (i > 0 && amount > (unit === 'hour' ? 23n : 59n)) throw errors.intervalFieldRange(text);
    size += amount * UNIT_MICROS[unit];
  });
  const micros = negative ? -size : size;
  if (!fitsLong(micros)) throw errors.intervalFieldRange(text);
  return micros;
}
