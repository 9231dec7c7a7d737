/** Java's Formatter, which `format_string` takes: `%[index$][flags][width][.precision]conversion`. */
import { errors } from '../../../errors/index.js';
import { rescale } from '../../../types/decimal.js';
import { doubleText, exactNumberOf, floatText } from '../../../types/number-text.js';
import { decimalText } from '../../../types/value.js';
import { wellFormed } from '../characters.js';
import { checkLength } from '../length-limit.js';
import { groupDigits } from './decimal-pattern.js';

/** The class of Java's in which Spark holds a value. A decimal is none that a number's conversion takes. */
export type JavaClass = 'boolean' | 'byte' | 'short' | 'int' | 'long' | 'float' | 'double' | 'decimal' | 'string';

export interface Printable {
  readonly javaClass: JavaClass;
  /** Text from which the value is read back exactly. */
  readonly text: string | null;
}

interface Specifier {
  readonly source: string;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
}

const INTEGER_BITS: Partial<Record<JavaClass, number>> = { byte: 8, short: 16, int: 32, long: 64 };

/** The flags that each conversion takes, with a point where it takes a precision. */
const ALLOWED: Readonly<Record<string, string>> = {
  s: '-.',
  b: '-.',
  c: '-',
  d: '-+ 0,(',
  o: '-#0',
  x: '-#0',
  e: '-#+ 0(.',
  f: '-#+ 0,(.',
  g: '-+ 0,(.',
  '%': '-',
  n: '',
};

function check({ source, flags, width, precision, conversion }: Specifier, written: string): void {
  if (/[aht]/.test(conversion)) throw errors.unsupported(`The conversion %${written} of format_string`);
  const allowed = /[DOFN]/.test(written) ? undefined : ALLOWED[conversion];
  if (allowed === undefined)
    throw errors.invalidFormatSpecifier(source, 'has no known conversion. Write %% for a % sign');
  const used = [...flags.replace('<', ''), ...(precision === undefined ? [] : ['.'])];
  const clash = ['+ ', '-0'].some((pair) => [...pair].every((flag) => flags.includes(flag)));
  if (clash || used.some((flag, i) => !allowed.includes(flag) || used.indexOf(flag) !== i)) {
    throw errors.invalidFormatSpecifier(
      source,
      'has flags, or a precision, that do not suit each other or its conversion',
    );
  }
  if (width === 0 && /[-0]/.test(flags)) throw errors.invalidFormatSpecifier(source, 'needs a width');
  if (width > 0 && conversion === 'n') throw errors.invalidFormatSpecifier(source, 'takes no width');
  checkLength(Math.max(width, precision ?? 0));
}

function signed(digits: string, negative: boolean, { flags, width }: Specifier, padded = flags.includes('0')): string {
  const plus = /[+ ]/.exec(flags)?.[0] ?? '';
  const [before, after] = negative ? (flags.includes('(') ? ['(', ')'] : ['-', '']) : [plus, ''];
  const grouped = flags.includes(',') ? digits.replace(/^\d+/, (whole) => groupDigits(whole, 3)) : digits;
  return before + grouped.padStart(padded ? width - before.length - after.length : 0, '0') + after;
}

function integerText(value: bigint, bits: number, specifier: Specifier): string {
  const { conversion, flags, width, source } = specifier;
  if (conversion === 'd') return signed(String(value < 0n ? -value : value), value < 0n, specifier);
  if (conversion === 'c') {
    if (value < 0n || value > 0x10ffffn)
      throw errors.invalidFormatSpecifier(source, `got ${value}, which is no character`);
    return String.fromCodePoint(Number(value));
  }
  const prefix = flags.includes('#') ? (conversion === 'x' ? '0x' : '0') : '';
  const digits = BigInt.asUintN(bits, value).toString(conversion === 'x' ? 16 : 8);
  return prefix + digits.padStart(flags.includes('0') ? width - prefix.length : 0, '0');
}

/** Java rounds half up from the shortest digits of a double, so 1.005 becomes 1.01. */
function fixed(size: number, places: number): string {
  const { unscaled, scale } = exactNumberOf(size);
  const kept = Math.min(places, Math.max(scale, 1));
  return decimalText(rescale(unscaled, scale, kept), kept) + '0'.repeat(places - kept);
}

function significantDigits(size: number, count: number): { digits: string; exponent: number } {
  const { unscaled, scale } = exactNumberOf(size);
  const { length } = String(unscaled);
  const kept = Math.min(count, length);
  const digits = String(rescale(unscaled, length, kept));
  return { digits: digits.slice(0, kept).padEnd(count, '0'), exponent: length - scale - 1 + digits.length - kept };
}

function scientific(size: number, places: number, point: string): string {
  const { digits, exponent } = significantDigits(size, places + 1);
  const power = String(Math.abs(exponent)).padStart(2, '0');
  return `${digits.charAt(0)}${places > 0 ? '.' : point}${digits.slice(1)}e${exponent < 0 ? '-' : '+'}${power}`;
}

function fractionalDigits(size: number, { conversion, flags, precision = 6 }: Specifier): string {
  const point = flags.includes('#') && precision === 0 ? '.' : '';
  if (conversion === 'f') return fixed(size, precision) + point;
  if (conversion === 'e') return scientific(size, precision, point);
  const count = Math.max(precision, 1);
  const { exponent } = significantDigits(size, count);
  return exponent < -4 || exponent >= count ? scientific(size, count - 1, '') : fixed(size, count - 1 - exponent);
}

function floatingText(value: number, specifier: Specifier): string {
  if (Number.isNaN(value)) return 'NaN';
  const negative = value < 0 || Object.is(value, -0);
  if (!Number.isFinite(value)) return signed('Infinity', negative, specifier, false);
  return signed(fractionalDigits(Math.abs(value), specifier), negative, specifier);
}

function convert({ javaClass, text }: Printable, specifier: Specifier): string {
  const { conversion, precision, source } = specifier;
  if (conversion === 'b') return (javaClass === 'boolean' && text ? text : String(text !== null)).slice(0, precision);
  if (text === null) return 'null'.slice(0, precision);
  const floating = javaClass === 'float' || javaClass === 'double';
  const number = floating ? Number(text.replace('inf', 'Infinity')) : 0;
  if (conversion === 's') {
    return (floating ? (javaClass === 'float' ? floatText : doubleText)(number) : text).slice(0, precision);
  }
  const bits = INTEGER_BITS[javaClass];
  if (floating && 'efg'.includes(conversion)) return floatingText(number, specifier);
  if (bits && (conversion === 'c' ? bits < 64 : 'dox'.includes(conversion))) {
    return integerText(BigInt(text), bits, specifier);
  }
  const wanted = 'efg'.includes(conversion) ? 'a DOUBLE or FLOAT' : 'an integer';
  throw errors.invalidFormatSpecifier(source, `needs ${wanted}, but got a ${javaClass}. Cast the argument`);
}

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)([1-9]\d*)?(?:\.(\d+))?([^]?)/g;

export function printf(format: string, values: readonly Printable[]): string {
  let [nextIndex, lastIndex, length] = [0, -1, 0];
  const write = (
    source: string,
    index: string | undefined,
    flags: string,
    width = '0',
    places?: string,
    written = '',
  ): string => {
    const conversion = written.toLowerCase();
    const specifier = {
      source,
      flags,
      width: Number(width),
      precision: places === undefined ? places : Number(places),
      conversion,
    };
    check(specifier, written);
    if (conversion === 'n') return '\n';
    let text = '%';
    if (conversion !== '%') {
      if (!flags.includes('<')) lastIndex = index === undefined ? nextIndex++ : Number(index) - 1;
      const value = values[lastIndex];
      if (!value) throw errors.invalidFormatSpecifier(source, 'has no argument');
      text = convert(value, specifier);
    }
    if (written !== conversion) text = text.toUpperCase();
    checkLength((length += Math.max(text.length, specifier.width)));
    return flags.includes('-') ? text.padEnd(specifier.width) : text.padStart(specifier.width);
  };
  return wellFormed(format.replace(SPECIFIER, write));
}
