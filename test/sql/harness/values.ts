/** Writes a value in one form, whether its text came from Spark or from the wire. */

/** An array of scalars arrives as a list; any other nested value as JSON. */
export type Cell = string | null | readonly Cell[];

/** Characters that show as nothing, as a plain space, or as a part of their neighbour. */
const INVISIBLE = /(?! )[\p{C}\p{Z}\p{M}]/gu;

export function showInvisible(text: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(INVISIBLE, (character) => character.split('').map(escape).join(''));
}

export function quote(text: string): string {
  return showInvisible(JSON.stringify(text));
}

/** The suffix marks a number whose last digits may differ. */
function approximate(text: string, suffix: 'F' | 'D' | 'N'): string {
  const number = Number(text);
  if (!Number.isFinite(number)) return text;
  return (Object.is(number, -0) ? '-0' : String(number)) + suffix;
}

/** Spark casts a small decimal to text with an exponent, as in 1.5E-8. */
function plainDecimal(text: string): string {
  const [, sign, first, others = '', power] = /^(-?)(\d)(?:\.(\d+))?E-(\d+)$/.exec(text) ?? [];
  return power === undefined ? text : `${sign}0.${'0'.repeat(Number(power) - 1)}${first}${others}`;
}

/** Spark has a year 0 and negative years, and marks a long year with a plus; PostgreSQL writes BC. */
function dateTime(text: string): string {
  const local = text.replace(/(:\d\d(?:\.\d+)?)[-+][\d:]+/, '$1').replace(/^\+/, '');
  const [, year, rest] = /^(\d+)(.*) BC$/.exec(local) ?? [];
  if (year === undefined) return local;
  return `${Number(year) > 1 ? '-' : ''}${String(Number(year) - 1).padStart(4, '0')}${rest}`;
}

function secondsAsMicros(seconds: string): bigint {
  const [whole = '', fraction = ''] = seconds.split('.');
  return BigInt(whole + fraction.padEnd(6, '0'));
}

const MINUTE = 60_000_000n;
const HOUR = 60n * MINUTE;
const DAY = 24n * HOUR;

function clock(micros: bigint): string {
  const size = micros < 0n ? -micros : micros;
  const parts = [size / HOUR, (size / MINUTE) % 60n, (size % MINUTE) / 1_000_000n];
  const fraction = `.${String(size % 1_000_000n).padStart(6, '0')}`.replace(/\.?0*$/, '');
  return `${micros < 0n ? '-' : ''}${parts.map((part) => String(part).padStart(2, '0')).join(':')}${fraction}`;
}

/** Reads PostgreSQL's `1 year 2 mons 03:00:00` and Spark's `1 years 2 months 3 hours`. */
function interval(text: string, type: string): string {
  const amount = (unit: string): string => new RegExp(`(-?[\\d.]+) ${unit}`).exec(text)?.[1] ?? '0';
  const [, sign, hours = amount('hour'), minutes = amount('minute'), seconds = amount('second')] =
    /(-?)(\d+):(\d+):([\d.]+)/.exec(text) ?? [];
  const months = BigInt(amount('year')) * 12n + BigInt(amount('mon'));
  let days = BigInt(amount('day'));
  let micros = (BigInt(hours) * HOUR + BigInt(minutes) * MINUTE + secondsAsMicros(seconds)) * (sign ? -1n : 1n);
  if (type !== 'interval') [days, micros] = [(days * DAY + micros) / DAY, (days * DAY + micros) % DAY];
  const parts = [months && `${months} months`, days && `${days} days`, micros && clock(micros)];
  return parts.filter(Boolean).join(' ') || '0';
}

/** The word that a type starts with: `decimal` of `decimal(5,2)`. */
export function typeFamily(type: string): string {
  return /^\w*/.exec(type)?.[0] ?? '';
}

/** `type` is Spark's name of the type, or in the PostgreSQL dialect PostgreSQL's. */
export function showValue(value: Cell, type: string): string {
  if (value === null) return 'NULL';
  if (typeof value !== 'string') return `[${value.map((item) => showValue(item, type.slice(6, -1))).join(', ')}]`;
  switch (typeFamily(type)) {
    case 'string':
    case 'char':
    case 'varchar':
    case 'text':
    case 'bpchar':
    case 'name':
      return quote(value);
    case 'boolean':
    case 'bool':
      return { t: 'true', f: 'false' }[value] ?? value;
    case 'float':
    case 'float4':
      return approximate(value, 'F');
    case 'double':
    case 'float8':
      return approximate(value, 'D');
    // PostgreSQL picks a scale for each value, which a typed column cannot follow.
    case 'numeric':
      return approximate(value, 'N');
    case 'decimal':
      return plainDecimal(value);
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return dateTime(value);
    case 'interval':
      return interval(value, type);
    default:
      return showInvisible(value);
  }
}

const TOLERANCES: Readonly<Record<string, number>> = { F: 1e-6, D: 1e-12, N: 1e-12 };
const STRING_OR_APPROXIMATE = /("(?:[^"\\]|\\.)*"|(?<![\w.])-?\d[\d.]*(?:e[-+]\d+)?[FDN]\b)/;

function samePiece(expected: string, actual = ''): boolean {
  const tolerance = TOLERANCES[expected.slice(-1)];
  if (expected === actual || !tolerance || expected.at(-1) !== actual.at(-1)) return expected === actual;
  const [a, b] = [Number(expected.slice(0, -1)), Number(actual.slice(0, -1))];
  return Math.abs(a - b) < tolerance * Math.abs(a);
}

/** Whether two lines of shown values are equal, but for the last digits of approximate numbers. */
export function sameLine(expected: string, actual: string): boolean {
  const [left, right] = [expected.split(STRING_OR_APPROXIMATE), actual.split(STRING_OR_APPROXIMATE)];
  return left.length === right.length && left.every((piece, i) => samePiece(piece, right[i]));
}
