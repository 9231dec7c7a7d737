/** The ways in which people write numbers, dates and times, each brought to the one form that a cast reads. */
import * as types from '../../types/data-type.js';
import type { DataType } from '../../types/data-type.js';
import { isValidDate, MONTH_NAMES } from '../../types/datetime/calendar.js';
import { twoDigits } from '../../types/datetime/format.js';
import { parseTime, readTimestamp } from '../../types/datetime/parse.js';
import { fitsIntegral } from '../../types/number-range.js';

/** Which mark is the decimal one, or which of day and month comes first. */
export type Convention = 'point' | 'comma' | 'dmy' | 'mdy' | 'only';

export interface Reading {
  readonly plain: string;
  /** The first of the family's types that holds the value. */
  readonly rank: number;
}

export interface Family {
  /** As in "is not a number". */
  readonly noun: string;
  /** Each holds the values of those before it. */
  readonly types: readonly DataType[];
  readonly conventions: readonly Convention[];
  read(text: string, convention: Convention): Reading | undefined;
}

const BOOLEANS: Family = {
  noun: 'boolean',
  types: [types.BOOLEAN],
  conventions: ['only'],
  read: (text) => (/^(?:true|false)$/i.test(text) ? { plain: text, rank: 0 } : undefined),
};

/** Groups of three, or Indian groups of two before the last, with the same mark throughout and no leading zero. */
function numberShape(decimal: string, grouping: string): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}([${grouping} '’])(?:(?:\d{3}\2)*|(?:\d\d\2)+)\d{3}`;
  return new RegExp(String.raw`^(0|[1-9]\d*|${grouped})?(?:[${decimal}](\d+))?([eE][+-]?\d{1,3})?$`);
}

const NUMBER_SHAPES = { point: numberShape('.', ','), comma: numberShape(',', '.') };

export const NUMBERS: Family = {
  noun: 'number',
  types: [types.INT, types.BIGINT, types.DOUBLE],
  conventions: ['point', 'comma'],
  read(text, convention) {
    if (/^-?(?:0|[1-9]\d{0,8})$/.test(text)) return { plain: text, rank: 0 };
    if (convention === 'point' && /^-?(?:0|[1-9]\d{0,14})\.\d+$/.test(text)) return { plain: text, rank: 2 };
    if (/^(?:nan|[+-]?inf(?:inity)?)$/i.test(text)) return { plain: text, rank: 2 };
    const { sign, digits } = withoutSign(/[^ -~]/.test(text) ? widthsFolded(text) : text);
    const [, whole, , fraction, exponent = ''] =
      NUMBER_SHAPES[convention === 'comma' ? 'comma' : 'point'].exec(digits) ?? [];
    if (whole === undefined && fraction === undefined) return undefined;
    const integer = (sign === '-' ? '-' : '') + (whole ?? '0').replace(/\D/g, '');
    if (fraction !== undefined || exponent !== '') {
      const plain = `${integer}.${fraction ?? '0'}${exponent}`;
      return Number.isFinite(Number(plain)) ? { plain, rank: 2 } : undefined;
    }
    // A plus before a whole number marks a telephone number, and more digits than BIGINT has mark a code.
    const rank = (['int', 'bigint'] as const).findIndex((kind) => fitsIntegral(BigInt(integer), kind));
    return sign === '+' || rank < 0 ? undefined : { plain: integer, rank };
  },
};

/** Full-width digits and marks, no-break spaces and the typographic minus as their ASCII kin. */
function widthsFolded(text: string): string {
  return text.replace(/[\uff01-\uff5e\u00a0\u2009\u202f]/g, (wide) => wide.normalize('NFKC')).replace('\u2212', '-');
}

/** Accountants put a negative number in brackets, or its minus last. */
function withoutSign(text: string): { sign: string; digits: string } {
  const negative = /^\((.*)\)$|^(.*)-$/.exec(text);
  if (negative) return { sign: '-', digits: negative[1] ?? negative[2] ?? '' };
  return /^[+-]/.test(text) ? { sign: text.charAt(0), digits: text.slice(1) } : { sign: '', digits: text };
}

const TAIL = String.raw`(?:(?:T|,? +(?:at )?)(?<time>\d\d?:.*))?$`;
const DATE_SHAPES = [
  String.raw`(?<year>\d{4})(?<mark>[-/.]) ?(?<month>\d\d?)\k<mark> ?(?<day>\d\d?)\.?`,
  String.raw`(?<first>\d\d?)(?<mark>[-/])(?<second>\d\d?)\k<mark>(?<year>\d{4})`,
  String.raw`(?<first>\d\d?)/(?<second>\d\d?)/(?<year>\d\d)`,
  String.raw`(?<first>\d\d?)\. ?(?<second>\d\d?)\. ?(?<year>\d{4})`,
  String.raw`(?<first>\d\d)\.(?<second>\d\d)\.(?<year>\d\d)`,
  String.raw`(?:[a-z]{3,9}, )?(?<day>\d\d?)(?:st|nd|rd|th|\.)?[- /](?<name>[a-z]{3,9})[.,]?[- /](?<year>\d{4}|\d\d)`,
  String.raw`(?:[a-z]{3,9}, )?(?<name>[a-z]{3,9})\.?[- ](?<day>\d\d?)(?:st|nd|rd|th)?,?[- ](?<year>\d{4})`,
  String.raw`(?<year>\d{4}) ?[年년] ?(?<month>\d\d?) ?[月월] ?(?<day>\d\d?) ?[日일]`,
].map((shape) => new RegExp(`^${shape}${TAIL}`, 'i'));

/** As in spreadsheets, a year of two digits below this is in the 2000s. */
const CENTURY_PIVOT = 30;

export const DATES: Family = {
  noun: 'date',
  types: [types.DATE, types.TIMESTAMP],
  conventions: ['dmy', 'mdy'],
  read(text, convention) {
    const parts = dateParts(text);
    if (!parts) return undefined;
    const { first, second, name, year: digits = '', time } = parts;
    const [day, month] = convention === 'dmy' ? [first, second] : [second, first];
    const year = Number(digits) + (digits.length > 2 ? 0 : Number(digits) < CENTURY_PIVOT ? 2000 : 1900);
    const monthNumber = name === undefined ? Number(parts.month ?? month) : monthNamed(name);
    const dayNumber = Number(parts.day ?? day);
    if (!isValidDate(year, monthNumber, dayNumber)) return undefined;
    const date = `${String(year).padStart(4, '0')}-${twoDigits(monthNumber)}-${twoDigits(dayNumber)}`;
    if (time === undefined) return { plain: date, rank: 0 };
    const clock = in24Hours(time);
    const plain = `${date}${text.charAt(10) === 'T' ? 'T' : ' '}${clock}`;
    return clock !== undefined && readTimestamp(plain) ? { plain, rank: 1 } : undefined;
  },
};

function dateParts(text: string): Partial<Record<string, string>> | undefined {
  for (const shape of DATE_SHAPES) {
    const parts = shape.exec(text)?.groups;
    if (parts) return parts;
  }
  return undefined;
}

function monthNamed(name: string): number {
  return MONTH_NAMES.findIndex((month) => month.toLowerCase().startsWith(name.toLowerCase())) + 1;
}

/** A cast takes a zone only after the seconds. */
function in24Hours(time: string): string | undefined {
  const [, hour = '', rest = '', half] = /^(\d\d?)(:[\d:.]+?)\s?([ap])\.?m\.?$/i.exec(time) ?? [];
  if (half === undefined) return time.replace(/^(\d\d?:\d\d)(?=[Z+-])/, '$1:00');
  if (Number(hour) < 1 || Number(hour) > 12) return undefined;
  return `${twoDigits((Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0))}${rest}`;
}

/** `12:30` alone is left as text: it is as often a duration or a score. */
const TIMES: Family = {
  noun: 'time',
  types: [types.TIME],
  conventions: ['only'],
  read: (text) =>
    /^\d\d?:\d\d:\d\d/.test(text) && parseTime(text) !== undefined ? { plain: text, rank: 0 } : undefined,
};

export const ALL_FAMILIES: readonly Family[] = [NUMBERS, DATES, BOOLEANS, TIMES];

/** What people and spreadsheets put where there is no value. */
export function isMissingMark(text: string): boolean {
  return (
    text.length <= 8 &&
    /^(?:n\/?a|null|none|nil|\\N|[-–—?.]|--|#(?:N\/A|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|NULL!))$/i.test(text)
  );
}
