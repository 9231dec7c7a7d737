/** Reads an interval in the forms that PostgreSQL and its drivers write. */
import { errors } from '../../errors/index.js';
import { fitsInt, fitsLong, MICROS_PER_DAY, UNIT_MICROS } from '../datetime/calendar.js';
import { divideRounding, powerOfTen } from '../decimal.js';
import { parseExactNumber } from '../number-text.js';
import type { CalendarInterval } from '../value.js';

interface Unit {
  readonly field: 'months' | 'days' | 'micros';
  readonly size: bigint;
}

type Amount = readonly [count: string, unit: string];

const SPELLINGS: readonly (readonly [string, Unit['field'], bigint])[] = [
  ['y yr yrs year years', 'months', 12n],
  ['mon mons month months', 'months', 1n],
  ['w week weeks', 'days', 7n],
  ['d day days', 'days', 1n],
  ['h hr hrs hour hours', 'micros', UNIT_MICROS.hour],
  ['m min mins minute minutes', 'micros', UNIT_MICROS.minute],
  ['s sec secs second seconds', 'micros', UNIT_MICROS.second],
  ['ms msec msecs millisecond milliseconds', 'micros', UNIT_MICROS.millisecond],
  ['us usec usecs microsecond microseconds', 'micros', UNIT_MICROS.microsecond],
];
const UNITS = new Map<string, Unit>(
  SPELLINGS.flatMap(([words, field, size]) => words.split(' ').map((word) => [word, { field, size }] as const)),
);
const DAYS_PER_MONTH = 30n;
/** PostgreSQL's own bound, which keeps the arithmetic small. */
const LONGEST_TEXT = 256;

const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)`;
const ISO_UNITS = ['year', 'month', 'week', 'day', 'hour', 'minute', 'second'];
const isoParts = (letters: string): string => [...letters].map((letter) => `(?:(${NUMBER})${letter})?`).join('');
const ISO = new RegExp(`^p(?=.)${isoParts('ymwd')}(?:t${isoParts('hms')})?$`);
const PART = new RegExp(
  String.raw`([+-]?)(?:(\d+):([0-5]?\d)(?::([0-5]?\d(?:\.\d*)?))?|(\d+)-(\d\d?))(?:\s+|$)|(${NUMBER})(?:\s*([a-z]+)[\s,]*|\s+|$)`,
  'gy',
);

export function readInterval(text: string): CalendarInterval {
  const lower = text.trim().toLowerCase();
  const ago = lower.endsWith(' ago');
  const amounts = text.length > LONGEST_TEXT ? undefined : amountsIn(lower.replace(/^@\s*| ago$/g, ''));
  if (!amounts?.length) throw errors.invalidDatetimeValue('interval', text);
  const total = { months: 0n, days: 0n, micros: 0n };
  for (const [count, word] of amounts) {
    const [number, unit] = [parseExactNumber(count), UNITS.get(word)];
    if (!number || !unit) throw errors.invalidDatetimeValue('interval', text);
    add(total, (ago ? -number.unscaled : number.unscaled) * unit.size, powerOfTen(number.scale), unit);
  }
  const [months, days] = [Number(total.months), Number(total.days)];
  if (!fitsInt(months) || !fitsInt(days) || !fitsLong(total.micros)) throw errors.datetimeDoesNotFit('interval');
  return { months, days, micros: total.micros };
}

/** A fraction of a month goes to the days and a fraction of a day to the time, but a year's stops at months. */
function add(total: Record<Unit['field'], bigint>, dividend: bigint, divisor: bigint, { field, size }: Unit): void {
  if (field === 'micros' || (field === 'months' && size > 1n)) {
    total[field] += divideRounding(dividend, divisor, 'half-even');
    return;
  }
  total[field] += dividend / divisor;
  const rest = (dividend % divisor) * (field === 'months' ? DAYS_PER_MONTH : MICROS_PER_DAY);
  add(total, rest, divisor, { field: field === 'months' ? 'days' : 'micros', size: 1n });
}

function amountsIn(text: string): Amount[] | undefined {
  const iso = ISO.exec(text);
  if (iso) return ISO_UNITS.flatMap((unit, i) => (iso[i + 1] === undefined ? [] : [[iso[i + 1] ?? '', unit] as const]));
  const parts = [...text.matchAll(PART)];
  if (parts.reduce((length, [part]) => length + part.length, 0) !== text.length) return undefined;
  return parts.flatMap(([, sign = '', hours, minutes, seconds, years, months, count = '', word], i): Amount[] => {
    const signed = (amounts: Record<string, string | undefined>): Amount[] =>
      Object.entries(amounts).map(([unit, digits = '0']) => [sign + digits, unit]);
    if (hours !== undefined) return signed({ hours, minutes, seconds });
    if (years !== undefined) return signed({ years, months });
    // A bare number is days before a clock time, and seconds at the end.
    const bareUnit = parts[i + 1]?.[2] !== undefined ? 'days' : i === parts.length - 1 ? 'seconds' : '';
    return [[count, word ?? bareUnit]];
  });
}
