/** Reads values in PostgreSQL's text format. */
import { errors } from '../../errors/index.js';
import type { IntegralKind } from '../data-type.js';
import { fitsInt, fitsLong, microsAt } from '../datetime/calendar.js';
import { parseDate, readTimestamp, type TimestampText } from '../datetime/parse.js';
import { toInstant, type Zone } from '../datetime/zone.js';
import { parseDouble, parseExactNumber, parseIntegral } from '../number-text.js';
import type { Decoded } from './decoded.js';
import { readInterval } from './interval-reader.js';
import type { ScalarName, WireType } from './wire-types.js';

/** Far more than a decimal holds. Millions of digits would take seconds to read. */
const LONGEST_NUMERIC = 4000;

export function readText(text: string, { scalar, array }: WireType, zone: Zone): Decoded {
  if (!array) return readScalar(text, scalar, zone);
  return arrayItems(text, scalar).map((item) => (item === null ? null : readScalar(item, scalar, zone)));
}

function readScalar(text: string, scalar: ScalarName, zone: Zone): Decoded {
  switch (scalar) {
    case 'bool':
      return readBoolean(text) ?? invalid(scalar, text);
    case 'int2':
      return Number(readInteger(text, scalar, 'smallint'));
    case 'int4':
      return Number(readInteger(text, scalar, 'int'));
    case 'int8':
    case 'oid':
      return readInteger(text, scalar, 'bigint');
    case 'float4':
    case 'float8':
      return readFloat(text, scalar);
    case 'numeric':
      if (text.length > LONGEST_NUMERIC || /^\s*(?:nan|[+-]?inf(?:inity)?)\s*$/i.test(text))
        throw errors.numberDoesNotFit('DECIMAL', text);
      return parseExactNumber(text) ?? invalid(scalar, text);
    case 'bytea':
      return readBytea(text) ?? invalid(scalar, text);
    case 'date':
    case 'time':
    case 'timestamp':
    case 'timestamptz':
      return readDatetime(text, scalar, zone);
    case 'interval':
      return readInterval(text);
    default:
      return text;
  }
}

function invalid(typeName: string, text: string): never {
  throw errors.invalidTextValue(typeName, text);
}

/** Any start of true, yes, false or no, in any case, or on, off, 1 or 0. */
export function readBoolean(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  if (word === '' || word === 'o') return undefined;
  if (['true', 'yes', 'on', '1'].some((whole) => whole.startsWith(word))) return true;
  return ['false', 'no', 'off', '0'].some((whole) => whole.startsWith(word)) ? false : undefined;
}

function readInteger(text: string, scalar: ScalarName, kind: IntegralKind): bigint {
  const value = parseIntegral(text, kind, false);
  if (value !== undefined) return value;
  throw /^\s*[+-]?\d+\s*$/.test(text) ? errors.numberDoesNotFit(scalar, text) : errors.invalidTextValue(scalar, text);
}

function readFloat(text: string, scalar: 'float4' | 'float8'): number {
  // Java's suffixes, as in 1.5f, are not PostgreSQL's.
  const double = (/[\d.][df]\s*$/i.test(text) ? undefined : parseDouble(text)) ?? invalid(scalar, text);
  const value = scalar === 'float4' ? Math.fround(double) : double;
  const overflows = Math.abs(value) === Infinity && /\d/.test(text);
  if (overflows || (value === 0 && /^[^ep]*[1-9]/i.test(text))) throw errors.numberDoesNotFit(scalar, text);
  return value;
}

function readBytea(text: string): Buffer | undefined {
  if (text.startsWith('\\x')) {
    const digits = text.slice(2).replace(/\s/g, '');
    return digits.length % 2 === 0 && !/[^\da-f]/i.test(digits) ? Buffer.from(digits, 'hex') : undefined;
  }
  const escape = /\\(\\|[0-3][0-7][0-7])/g;
  if (text.replace(escape, '').includes('\\')) return undefined;
  const unescape = (_: string, code: string): string => (code === '\\' ? code : String.fromCharCode(parseInt(code, 8)));
  return Buffer.from(Buffer.from(text).toString('latin1').replace(escape, unescape), 'latin1');
}

/** A date as drivers send it. pgjdbc adds its offset, which means nothing to a date. */
const PLAIN_DATE = /^\d{4}-\d\d-\d\d(?: [+-](?:0\d|1[0-4])(?::[0-5]\d)?)?$/;

function readDatetime(text: string, scalar: 'date' | 'time' | 'timestamp' | 'timestamptz', zone: Zone): Decoded {
  const plainDays = scalar === 'date' && PLAIN_DATE.test(text) ? parseDate(text.slice(0, 10)) : undefined;
  if (plainDays !== undefined) return plainDays;
  if (/^\s*[+-]?infinity\s*$/i.test(text)) throw errors.datetimeDoesNotFit(scalar);
  const parts = datetimeParts(text.trim());
  if (parts && scalar === 'time') return BigInt(parts.microsOfDay);
  if (parts?.days === undefined) throw errors.invalidDatetimeValue(scalar, text);
  if (scalar === 'date' && fitsInt(parts.days)) return parts.days;
  const local = microsAt(parts.days, parts.microsOfDay);
  const micros = scalar === 'timestamptz' ? toInstant(local, parts.zone ?? zone) : local;
  if (!fitsLong(micros)) throw errors.datetimeDoesNotFit(scalar);
  return micros;
}

/** Brings PostgreSQL's ISO forms to Spark's: an era, a date with only a zone after it, and a zone after the minutes. */
function datetimeParts(text: string): TimestampText | undefined {
  const [, year, monthAndDay = '', rest = ''] = /^([+-]?\d{4,7})(-\d\d?-\d\d?)(.*)$/s.exec(text) ?? [];
  if (year === undefined) return text.includes(':') ? readTimestamp(withSeconds(text)) : undefined;
  const isoYear = / BC\b/i.test(rest) ? `-${String(Number(year) - 1).padStart(4, '0')}` : year;
  const days = parseDate(isoYear + monthAndDay);
  const clock = rest.replace(/ (?:BC|AD)\b/i, '').replace(/^(?:T| +)/, '');
  const time = readTimestamp(/^\d/.test(clock) ? withSeconds(clock) : `00:00:00${clock}`);
  return days !== undefined && time && time.days === undefined ? { ...time, days } : undefined;
}

function withSeconds(clock: string): string {
  return clock.replace(/^\d\d?:\d\d(?![:\d])/, '$&:00');
}

const ARRAY_ITEM = /\s*(?:"([^"\\]*(?:\\.[^"\\]*)*)"\s*|((?:[^\s"\\{},]|\\.)[^"\\{},]*(?:\\.[^"\\{},]*)*))([,}])/sy;

/** The items of `{a,"b c",NULL}`. Bounds in front, as in `[0:2]={…}`, are dropped: Spark's arrays have none. */
function arrayItems(text: string, scalar: ScalarName): (string | null)[] {
  const body = text.trim().replace(/^\[[+-]?\d+:[+-]?\d+\]\s*=\s*/, '');
  if (/^\{\s*\}$/.test(body)) return [];
  if (/^\{\s*\{/.test(body)) throw errors.unsupported('An array of several dimensions as input');
  if (!body.startsWith('{')) invalid(`${scalar}[]`, text);
  const items: (string | null)[] = [];
  ARRAY_ITEM.lastIndex = 1;
  for (;;) {
    const [, quoted, bare = '', separator] = ARRAY_ITEM.exec(body) ?? invalid(`${scalar}[]`, text);
    const trimmed = bare.trimEnd();
    const item = quoted ?? bare.slice(0, trimmed.length + Number(trimmed.endsWith('\\')));
    items.push(quoted === undefined && item.toUpperCase() === 'NULL' ? null : item.replace(/\\(.)/gs, '$1'));
    if (separator === '}') return ARRAY_ITEM.lastIndex === body.length ? items : invalid(`${scalar}[]`, text);
  }
}
