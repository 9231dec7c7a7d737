/** Numbers and booleans as Spark writes and reads them. A parser gives undefined for text that it cannot read. */
import type { DecimalType, IntegralKind } from './data-type.js';
import { digitCount, fitsPrecision, rescale } from './decimal.js';
import { type ExactNumber, printedDigits } from './number-digits.js';
import { fitsIntegral } from './number-range.js';
import { decimalText } from './value.js';

/** Java's `Double.toString`: `100.0`, `1.0E7`, `1.0E-4`, `NaN`. */
export function doubleText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  return javaNotation(value, 'double');
}

/** Java's `Float.toString`. */
export function floatText(value: number): string {
  return javaNotation(Math.fround(value), 'float');
}

function javaNotation(value: number, format: 'double' | 'float'): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const { unscaled, scale } = printedDigits(Math.abs(value), format);
  const digits = unscaled.toString();
  const exponent = digits.length - 1 - scale;
  const sign = value < 0 ? '-' : '';
  const trimmed = (written: string): string => written.replace(/(\.\d+?)0*$/, '$1');
  if (exponent < -3 || exponent >= 7) return `${sign}${trimmed(`${digits[0]}.${digits.slice(1)}0`)}E${exponent}`;
  const places = Math.max(scale, 1);
  return sign + trimmed(decimalText(rescale(unscaled, scale, places), places));
}

/** Java's `BigDecimal.toString`, which writes a number below 10^-6 with an exponent: `1E-7`, `0E-10`. */
export function scientificDecimalText(unscaled: bigint, scale: number): string {
  const digits = digitCount(unscaled);
  const exponent = digits - 1 - scale;
  return exponent >= -6 ? decimalText(unscaled, scale) : `${decimalText(unscaled, digits - 1)}E${exponent}`;
}

/** Drops spaces and ASCII control characters from both ends, as Spark does before it reads a value. */
export function trimBlanks(text: string, dropsDelete = true): string {
  const blank = (code: number): boolean => code <= 0x20 || (dropsDelete && code === 0x7f);
  let start = 0;
  let end = text.length;
  while (start < end && blank(text.charCodeAt(start))) start++;
  while (end > start && blank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** With `allowFraction`, which is how Spark reads with ANSI off, digits after a point are dropped. */
export function parseIntegral(text: string, kind: IntegralKind, allowFraction: boolean): bigint | undefined {
  const [, sign = '', digits, fraction] = /^([+-]?)(\d*)(\.\d*)?$/.exec(trimBlanks(text)) ?? [];
  if (digits === undefined || (fraction === undefined ? digits === '' : !allowFraction)) return undefined;
  const significant = digits.replace(/^0+/, '');
  if (significant.length > 19) return undefined;
  const value = BigInt(`${sign}0${significant}`);
  return fitsIntegral(value, kind) ? value : undefined;
}

const SPECIAL_DOUBLES = new Map([
  ['nan', NaN],
  ...['inf', '+inf', 'infinity', '+infinity'].map((word) => [word, Infinity] as const),
  ...['-inf', '-infinity'].map((word) => [word, -Infinity] as const),
]);

/** What Java's `Double.parseDouble` reads (`1e3`, `1.5f`, `0x1p3`), and `inf`, `infinity` and `nan` in any case. */
export function parseDouble(text: string): number | undefined {
  const trimmed = trimBlanks(text, false);
  const plain = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i.exec(trimmed);
  if (plain) return Number(plain[1]);
  if (trimmed === '+NaN' || trimmed === '-NaN') return NaN;
  return SPECIAL_DOUBLES.get(trimmed.toLowerCase()) ?? parseHexadecimalDouble(trimmed);
}

function parseHexadecimalDouble(text: string): number | undefined {
  const [, sign, whole = '', fraction = '', power] =
    /^([+-]?)0x([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i.exec(text) ?? [];
  if (whole + fraction === '') return undefined;
  const mantissa = Number(BigInt(`0x${whole}${fraction}`));
  const exponent = Number(power) - 4 * fraction.length;
  const half = Math.trunc(exponent / 2);
  const size = mantissa === 0 ? 0 : mantissa * 2 ** half * 2 ** (exponent - half);
  return sign === '-' ? -size : size;
}

export function parseFloat32(text: string): number | undefined {
  const value = parseDouble(text);
  return value === undefined ? undefined : Math.fround(value);
}

/** Unicode keeps the digits of each script in a run of ten, from zero. */
function withAsciiDigits(text: string): string {
  return text.replace(/(?![0-9])\p{Nd}/gu, (digit) => {
    let below = 0;
    while (/\p{Nd}/u.test(String.fromCharCode(digit.charCodeAt(0) - below - 1))) below++;
    return digit.length === 1 ? String(below % 10) : digit;
  });
}

/** A decimal's 38 digits and the one that rounds them. Later digits change nothing, and are slow to convert. */
const SIGNIFICANT_DIGITS = 39;

/** What Java's `BigDecimal` reads, which includes the digits of any script. */
export function parseExactNumber(text: string): ExactNumber | undefined {
  const [, sign, whole = '', fraction = '', power = '0'] =
    /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(withAsciiDigits(trimBlanks(text, false))) ?? [];
  const scale = fraction.length - Number(power);
  if (whole + fraction === '' || Math.abs(scale) >= 2 ** 31) return undefined;
  const digits = (whole + fraction).replace(/^0+/, '');
  const kept = digits.slice(0, SIGNIFICANT_DIGITS);
  return { unscaled: BigInt(`${sign}0${kept}`), scale: scale - (digits.length - kept.length) };
}

/** The digits that a finite double prints as, which is what Spark converts to a decimal. */
export function exactNumberOf(value: number): ExactNumber {
  if (value === 0) return { unscaled: 0n, scale: 0 };
  const { unscaled, scale } = printedDigits(Math.abs(value), 'double');
  return { unscaled: value < 0 ? -unscaled : unscaled, scale };
}

/** The unscaled value in the type, rounded half up; undefined when it has too many whole digits. */
export function toDecimal({ unscaled, scale }: ExactNumber, type: DecimalType): bigint | undefined {
  const whole = digitCount(unscaled) - scale;
  if (unscaled === 0n || whole < -type.scale) return 0n;
  if (whole > type.precision) return undefined;
  const rounded = rescale(unscaled, scale, type.scale);
  return fitsPrecision(rounded, type.precision) ? rounded : undefined;
}

/** The unscaled value; undefined also when it does not fit. */
export function parseDecimal(text: string, type: DecimalType): bigint | undefined {
  const exact = parseExactNumber(text);
  return exact && toDecimal(exact, type);
}

export const TRUE_WORDS: readonly string[] = ['t', 'true', 'y', 'yes', '1'];
export const FALSE_WORDS: readonly string[] = ['f', 'false', 'n', 'no', '0'];

export function parseBoolean(text: string): boolean | undefined {
  const word = trimBlanks(text).toLowerCase();
  if (TRUE_WORDS.includes(word)) return true;
  return FALSE_WORDS.includes(word) ? false : undefined;
}
