/** PostgreSQL's `to_date` and `to_timestamp`: reads text by a template. */
import { errors } from '../../errors/index.js';
import {
  DAY_NAMES,
  daysFromCivil,
  isLeapYear,
  isValidDate,
  microsAt,
  microsOfClock,
  MONTH_NAMES,
} from '../datetime/calendar.js';
import { isoWeekday, JULIAN_EPOCH, ROMAN_MONTHS, type TemplateField, templateParts } from './datetime-template.js';

export interface Scanned {
  readonly wallClock: bigint;
  /** Seconds east of Greenwich, where the text has them. */
  readonly offset?: number;
}

/** What has been read, by the keyword that stands for each field. */
type Fields = Partial<Record<string, number>>;

const WIDTHS: Readonly<Record<string, number>> = {
  J: 7,
  SSSS: 5,
  SSSSS: 5,
  DDD: 3,
  IDDD: 3,
  MS: 3,
  US: 6,
  D: 1,
  ID: 1,
  Q: 1,
  W: 1,
};
const WORDS: readonly (readonly [keyword: RegExp, field: string, words: readonly string[]])[] = [
  [/^MONTH$/, 'MM', MONTH_NAMES],
  [/^MON$/, 'MM', MONTH_NAMES.map((name) => name.slice(0, 3))],
  [/^RM$/, 'MM', ROMAN_MONTHS],
  [/^DAY$/, 'ID', DAY_NAMES],
  [/^DY$/, 'ID', DAY_NAMES.map((name) => name.slice(0, 3))],
  [/^[AP]M$/, 'PM', ['AM', 'PM']],
  [/^[AP]\.M/, 'PM', ['A.M.', 'P.M.']],
  [/^(AD|BC)$/, 'BC', ['AD', 'BC']],
  [/^[AB]\.[DC]/, 'BC', ['A.D.', 'B.C.']],
];

/** Separators in the text need not match those in the template, and what the text lacks at its end is left at its default. */
export function scanByTemplate(text: string, template: string): Scanned {
  const parts = templateParts(template);
  const fields: Fields = {};
  let rest = text;
  parts.forEach((part, i) => {
    if (typeof part === 'string') {
      for (const character of part) if (/[\p{L}\d]/u.test(character) || /^[^\p{L}\d]/u.test(rest)) rest = rest.slice(1);
      // The sign of an offset may have been taken for a separator.
      const next = parts[i + 1];
      if (typeof next === 'object' && /^(TZH|OF)$/.test(next.keyword) && text.at(-rest.length - 1) === '-')
        rest = `-${rest}`;
    } else if (part.keyword !== 'FX' && (rest = rest.trimStart()) !== '') {
      const taken = readField(rest, part, typeof parts[i + 1] === 'object' && !part.fill && !part.ordinal, fields);
      if (taken === 0) throw errors.textAgainstTemplate(text, part.written);
      rest = rest.slice(taken + (part.ordinal ? 2 : 0));
    }
  });
  const [days, micros] = [dayIn(fields), clockIn(fields)];
  if (days === undefined || micros === undefined) throw errors.templateFieldRange(text);
  return {
    wallClock: microsAt(days, micros),
    offset: fields.OF === undefined ? undefined : fields.OF + (fields.TZM ?? 0) * (fields.sign ?? 1) * 60,
  };
}

/** Gives the number of characters that it took. A number that another field follows directly has a fixed width. */
function readField(text: string, { keyword, written }: TemplateField, isFixed: boolean, fields: Fields): number {
  const [, field, words] = WORDS.find(([pattern]) => pattern.test(keyword)) ?? [];
  if (field && words) {
    const [word = ''] = words
      .filter((each) => text.toLowerCase().startsWith(each.toLowerCase()))
      .sort((a, b) => b.length - a.length);
    fields[field] = words.indexOf(word) + 1;
    return word.length;
  }
  if (keyword === 'TZ' || keyword === 'Y,YYY') throw errors.unsupported(`Reading ${written}`);
  if (keyword === 'OF' || keyword === 'TZH') {
    const [taken = '', sign, hours = '0', minutes = '0'] =
      (keyword === 'OF' ? /^([+-]?)(\d\d?)(?::(\d\d))?/ : /^([+-]?)(\d\d?)/).exec(text) ?? [];
    fields.sign = sign === '-' ? -1 : 1;
    fields.OF = fields.sign * (Number(hours) * 3600 + Number(minutes) * 60);
    return taken.length;
  }
  const isYear = /^(Y|IY|I$)/.test(keyword);
  const width = isYear ? keyword.length : keyword.startsWith('FF') ? Number(keyword.charAt(2)) : (WIDTHS[keyword] ?? 2);
  const [digits = ''] = /^\d{1,9}/.exec(isFixed ? text.slice(0, width) : text) ?? [];
  if (isYear)
    fields[keyword.startsWith('I') ? 'IYYY' : 'YYYY'] =
      digits.length < 4 && width < 4 ? nearYear(Number(digits)) : Number(digits);
  else if (/^(MS|US|FF)/.test(keyword)) fields.US = (fields.US ?? 0) + Math.round(Number(`0.${digits}`) * 1e6);
  else fields[keyword === 'HH' ? 'HH12' : keyword === 'SSSSS' ? 'SSSS' : keyword] = Number(digits);
  return digits.length;
}

/** A short year is the one nearest to 2020. */
function nearYear(year: number): number {
  return year + (year < 70 ? 2000 : year < 100 ? 1900 : year < 520 ? 2000 : 1000);
}

function dayIn({ J, IYYY, IW = 1, ID = 1, IDDD, YYYY, BC, MM = 1, DD, DDD, WW, W }: Fields): number | undefined {
  if (J !== undefined) return J - JULIAN_EPOCH;
  if (IYYY !== undefined) {
    const fourth = daysFromCivil(IYYY, 1, 4);
    return fourth - isoWeekday(fourth) + (IDDD ?? (IW - 1) * 7 + ID);
  }
  const year = YYYY === undefined ? 0 : BC === 2 ? 1 - YYYY : YYYY;
  const dayOfYear = DDD ?? (WW && (WW - 1) * 7 + 1);
  if (dayOfYear) return dayOfYear <= (isLeapYear(year) ? 366 : 365) ? daysFromCivil(year, 1, dayOfYear) : undefined;
  const day = DD ?? (W ? (W - 1) * 7 + 1 : 1);
  return isValidDate(year, MM || 1, day || 1) ? daysFromCivil(year, MM || 1, day || 1) : undefined;
}

function clockIn({ HH24, HH12, PM, MI = 0, SS = 0, SSSS = 0, US = 0 }: Fields): number | undefined {
  const written = HH12 ?? HH24 ?? 0;
  const isTwelve = HH12 !== undefined || PM !== undefined;
  if (isTwelve ? written < 1 || written > 12 : written > 23) return undefined;
  const hour = isTwelve ? (written % 12) + (PM === 2 ? 12 : 0) : written;
  return MI > 59 || SS > 59 ? undefined : microsOfClock(hour, MI, SS + SSSS, US);
}
