/** The patterns of Java's DecimalFormat, such as `#,##0.00;(#)`, which `format_number` takes. */
import { errors, known } from '../../../errors/index.js';
import { magnitude, rescale } from '../../../types/decimal.js';
import type { ExactNumber } from '../../../types/number-digits.js';
import { exactNumberOf, parseExactNumber } from '../../../types/number-text.js';

interface Affixes {
  prefix: string;
  suffix: string;
}

export interface DecimalPattern {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** The power of ten that `%` or `‰` multiplies by. */
  readonly shift: number;
  readonly minWhole: number;
  readonly maxWhole: number;
  readonly minFraction: number;
  readonly maxFraction: number;
  /** 0 for no grouping. */
  readonly groupSize: number;
  readonly alwaysShowsPoint: boolean;
  /** 0 for no exponent. */
  readonly exponentDigits: number;
}

interface Part extends Affixes {
  digits: string;
  exponentDigits: number;
  shift: number;
}

const SHIFTS: Readonly<Record<string, number>> = { '%': 2, '‰': 3 };
const SYMBOLS: Readonly<Record<string, string>> = { '¤': '$', '¤¤': 'USD', "''": "'" };
const PIECE = /([#0,.]+)(?:E(0*))?|''|'((?:[^']|'')+)'|¤¤|[^]/g;

/** The parts for positive and for negative numbers. As in Java, digits count even where they stand inside a suffix. */
function splitPattern(pattern: string, fail: (reason: string) => Error): Part[] {
  const start = (): Part => ({ prefix: '', suffix: '', digits: '', exponentDigits: 0, shift: 0 });
  let part = start();
  const parts = [part];
  for (const [piece, digits, exponent, quoted] of pattern.matchAll(PIECE)) {
    if (piece === "'") throw fail('has a quote that is never closed');
    if (exponent === '') throw fail('has no 0 after its E');
    if (exponent && !/[#0]/.test(part.digits + digits)) throw fail('has no digit before its E');
    if (piece === ';' && (part.digits === '' || parts.length > 1)) throw fail('has a ; that follows no first pattern');
    if (piece in SHIFTS && part.shift > 0) throw fail('has more than one % or ‰');
    part.shift ||= SHIFTS[piece] ?? 0;
    part.exponentDigits ||= exponent?.length ?? 0;
    if (digits) part.digits += digits;
    else if (piece === ';') parts.push((part = start()));
    else part[part.digits ? 'suffix' : 'prefix'] += quoted?.replaceAll("''", "'") ?? SYMBOLS[piece] ?? piece;
  }
  return parts;
}

export function parseDecimalPattern(pattern: string): DecimalPattern {
  const fail = (reason: string): Error => errors.invalidNumberFormat('UNEXPECTED_TOKEN', pattern, reason);
  const [positive, negative] = splitPattern(pattern, fail);
  const { prefix = '', suffix = '', digits = '', exponentDigits = 0, shift = 0 } = positive ?? {};
  const [grouped = '', afterPoint] = digits.split('.');
  const [, optional = '', zeros = '', decimals, spare = ''] =
    /^(#*)(0*)(?:\.(0*)(#*))?$/.exec(digits.replaceAll(',', '')) ?? [];
  const written = optional + zeros + (decimals === undefined ? '' : `.${decimals}${spare}`);
  if (written !== digits.replaceAll(',', '') || grouped.endsWith(',') || afterPoint?.includes(',')) {
    throw fail('must have its digits in the order #,##0.00##');
  }
  // Java reads `#.##` as `#0.##`, and `.##` as `.0#`.
  const impliesZero = decimals === '' && zeros === '' && optional + spare !== '';
  const ownNegative =
    negative &&
    (negative.prefix !== prefix || negative.suffix !== suffix) &&
    negative.prefix + negative.suffix + negative.digits !== '';
  return {
    positive: { prefix, suffix },
    negative: ownNegative ? negative : { prefix: `-${prefix}`, suffix },
    shift,
    minWhole: impliesZero && optional ? 1 : zeros.length,
    maxWhole: optional.length + zeros.length,
    minFraction: impliesZero && !optional ? 1 : (decimals?.length ?? 0),
    maxFraction: (decimals?.length ?? 0) + spare.length,
    groupSize: grouped.includes(',') ? grouped.length - grouped.lastIndexOf(',') - 1 : 0,
    alwaysShowsPoint: written.startsWith('.') || written.endsWith('.'),
    exponentDigits,
  };
}

function digitsOf(size: ExactNumber | number): ExactNumber {
  return typeof size === 'number' ? exactNumberOf(size) : size;
}

/** A double shows its shortest digits, but is rounded by its exact binary value. */
function rounded(size: ExactNumber | number, scale: number): bigint {
  const shown = digitsOf(size);
  // oxlint-disable-next-line number-arg-out-of-range -- Node takes up to 100 digits.
  const expanded = typeof size === 'number' && shown.scale > scale && size.toPrecision(100);
  const exact = expanded ? known(parseExactNumber(expanded)) : shown;
  return rescale(exact.unscaled, exact.scale, scale, 'half-even');
}

export function groupDigits(digits: string, size: number): string {
  if (size === 0) return digits;
  const groups: string[] = [];
  for (let end = digits.length; end > 0; end -= size) groups.push(digits.slice(Math.max(end - size, 0), end));
  return groups.reverse().join(',');
}

function plainForm(size: ExactNumber | number, pattern: DecimalPattern): string {
  const { minWhole, minFraction, maxFraction } = pattern;
  const scale = Math.min(maxFraction, Math.max(digitsOf(size).scale, 0));
  const digits = String(rounded(size, scale) || '').padStart(scale, '0');
  const whole = digits.slice(0, digits.length - scale).padStart(minWhole, '0');
  const fraction = digits
    .slice(digits.length - scale)
    .replace(/0+$/, '')
    .padEnd(minFraction, '0');
  const point = fraction !== '' || pattern.alwaysShowsPoint ? '.' : '';
  return (groupDigits(whole, pattern.groupSize) || (fraction === '' ? '0' : '')) + point + fraction;
}

/** Where the pattern has optional whole digits, the exponent is a multiple of their count: engineering notation. */
function scientificForm(size: ExactNumber | number, pattern: DecimalPattern): string {
  const { minWhole, maxWhole, minFraction, maxFraction } = pattern;
  const exact = digitsOf(size);
  const scale = maxWhole + maxFraction - (String(exact.unscaled).length - exact.scale);
  const all = String(rounded(size, scale) || '');
  const engineering = maxWhole > 1 && maxWhole > minWhole;
  const order = all.length - scale;
  const exponent = engineering ? Math.floor((order - 1) / maxWhole) * maxWhole : order - minWhole;
  const wholeDigits = all === '' ? (engineering ? 1 : minWhole) : order - exponent;
  const digits = all.replace(/0+$/, '').padEnd(Math.max(minWhole + minFraction, wholeDigits), '0');
  const point = digits.length > wholeDigits || pattern.alwaysShowsPoint ? '.' : '';
  const shown = all === '' ? 0 : exponent;
  const power = (shown < 0 ? '-' : '') + String(Math.abs(shown)).padStart(pattern.exponentDigits, '0');
  return `${digits.slice(0, wholeDigits)}${point}${digits.slice(wholeDigits)}E${power}`;
}

export function writeByPattern(number: ExactNumber | number, pattern: DecimalPattern): string {
  if (Number.isNaN(number)) return 'NaN';
  const negative = typeof number === 'number' ? number < 0 || Object.is(number, -0) : number.unscaled < 0n;
  const size =
    typeof number === 'number'
      ? Math.abs(number) * 10 ** pattern.shift
      : { unscaled: magnitude(number.unscaled), scale: number.scale - pattern.shift };
  const { prefix, suffix } = negative ? pattern.negative : pattern.positive;
  if (size === Infinity) return `${prefix}∞${suffix}`;
  return prefix + (pattern.exponentDigits > 0 ? scientificForm : plainForm)(size, pattern) + suffix;
}
