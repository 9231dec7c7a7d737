/** Numbers, strings and typed literals, with the types that Spark gives them. */
import { errors, type Span } from '../../errors/index.js';
import type { DatetimeLiteral, Expression, Literal } from '../../plan/unresolved/expression.js';
import {
  BIGINT,
  BINARY,
  type DataType,
  decimalType,
  DOUBLE,
  FLOAT,
  INT,
  isIntegral,
  MAX_DECIMAL_PRECISION,
  SMALLINT,
  STRING,
  TINYINT,
} from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import type { TypedValue } from '../../types/value.js';
import { isString } from './lookahead.js';
import { parameterLength } from './parameter-markers.js';
import { quoteString } from './string-escapes.js';
import type { Tokens } from './tokens.js';

const NUMBER_PARTS = /^(\d*)\.?(\d*)(?:E([+-]?\d+))?(\D*)$/;
/** Any number of so many digits fits an int. */
const SAFE_INT_DIGITS = 9;
const LARGEST_FLOAT = 3.4028234663852886e38;

const INTEGER_SUFFIXES = new Map([
  ['Y', { type: TINYINT, bits: 8 }],
  ['S', { type: SMALLINT, bits: 16 }],
  ['L', { type: BIGINT, bits: 64 }],
]);

const DATETIME_KEYWORDS: readonly DatetimeLiteral['keyword'][] = [
  'date',
  'time',
  'timestamp',
  'timestamp_ltz',
  'timestamp_ntz',
];

export function stringLiteral(value: string, span?: Span): Literal {
  return { kind: 'literal', type: STRING, value, span };
}

export function isNumber(tokens: Tokens, ahead = 0): boolean {
  const { kind } = tokens.peek(ahead);
  return kind === 'integer' || kind === 'number';
}

/** `digits` has no sign or point, and `scale` may be negative. */
function decimalValue(sign: string, digits: string, scale: number): TypedValue {
  const significant = digits.replace(/^0+/, '');
  const zeros = significant === '' ? 0 : Math.max(-scale, 0);
  const precision = Math.max(significant.length + zeros, scale, 1);
  if (precision > MAX_DECIMAL_PRECISION) throw errors.tooManyDecimalDigits(precision, MAX_DECIMAL_PRECISION);
  return {
    type: decimalType(precision, Math.max(scale, 0)),
    value: BigInt(`${sign}0${significant}${'0'.repeat(zeros)}`),
  };
}

function integerValue(sign: string, digits: string, suffix: string): TypedValue {
  const value = decimalValue(sign, digits, 0).value as bigint;
  const fits = (bits: number): boolean => BigInt.asIntN(bits, value) === value;
  const declared = INTEGER_SUFFIXES.get(suffix);
  if (declared) {
    if (!fits(declared.bits)) throw errors.numberLiteralOutOfRange(sign + digits, typeSql(declared.type));
    return { type: declared.type, value: declared.type === BIGINT ? value : Number(value) };
  }
  if (fits(32)) return { type: INT, value: Number(value) };
  return fits(64) ? { type: BIGINT, value } : decimalValue(sign, digits, 0);
}

function floatingValue(text: string, type: DataType): TypedValue {
  const value = parseFloat(text);
  const largest = type === FLOAT ? LARGEST_FLOAT : Number.MAX_VALUE;
  if (Math.abs(value) > largest) throw errors.numberLiteralOutOfRange(text, typeSql(type));
  return { type, value: type === FLOAT ? Math.fround(value) : value };
}

function numberValue(sign: string, text: string): TypedValue {
  const [, whole = '', fraction = '', exponent, suffix = ''] = NUMBER_PARTS.exec(text.toUpperCase()) ?? [];
  if (suffix === 'F') return floatingValue(sign + text, FLOAT);
  if (suffix === 'D' || (suffix === '' && exponent !== undefined)) return floatingValue(sign + text, DOUBLE);
  if (suffix !== 'BD' && !text.includes('.')) return integerValue(sign, whole, suffix);
  return decimalValue(sign, whole + fraction, fraction.length - Number(exponent ?? 0));
}

/** A number, with the minus sign before it if there is one. */
export function numberLiteral(tokens: Tokens): Literal {
  const { start } = tokens;
  const sign = tokens.accept('-') ? '-' : '';
  if (!isNumber(tokens)) throw tokens.unexpected('a number');
  const { kind, value: text, end } = tokens.current;
  const span = { start, end };
  if (kind === 'integer' && text.length <= SAFE_INT_DIGITS) {
    return { kind: 'literal', type: INT, value: Number(sign + tokens.next().value) | 0, span };
  }
  const { type, value } = tokens.placingErrors(() => numberValue(sign, tokens.next().value));
  return { kind: 'literal', type, value, span };
}

/** Digits, or a parameter that stands for them. */
export function integer(tokens: Tokens): number {
  if (tokens.current.kind === 'integer') return Number(tokens.next().value);
  if (parameterLength(tokens) === 0) throw tokens.unexpected('a whole number');
  const { start } = tokens;
  const parameter = tokens.parameters.read(tokens);
  const late = tokens.lateValue(start, parameter);
  if (!late) return 1;
  const digits =
    isIntegral(late.type) || late.type.kind === 'string' ? `${late.value as number | bigint | string}` : '';
  if (!/^\d+$/.test(digits)) throw errors.invalidClause('The parameter must be a whole number.').at(parameter.span);
  tokens.respell(start, ` ${digits} `);
  return Number(digits);
}

function parameterText(tokens: Tokens): string {
  const { start } = tokens;
  const parameter = tokens.parameters.read(tokens);
  const late = tokens.lateValue(start, parameter);
  if (!late) return '';
  if (late.value === null) throw errors.notConstantString('NULL', 'The parameter').at(parameter.span);
  if (late.type.kind !== 'string' && !isIntegral(late.type)) {
    throw errors.notConstantString('WRONG_TYPE', 'The parameter').at(parameter.span);
  }
  const text = `${late.value as number | bigint | string}`;
  tokens.respell(start, ` ${quoteString(text)} `);
  return text;
}

export function atStringOrParameter(tokens: Tokens, ahead = 0): boolean {
  return isString(tokens, ahead) || parameterLength(tokens, ahead) > 0;
}

/** One string, or a parameter that stands for one. */
export function singleString(tokens: Tokens): string {
  if (isString(tokens)) return tokens.next().value;
  if (parameterLength(tokens) === 0) throw tokens.unexpected('a string');
  return parameterText(tokens);
}

/** Strings that stand side by side are one. */
export function string(tokens: Tokens): string {
  let text = singleString(tokens);
  while (atStringOrParameter(tokens)) text += singleString(tokens);
  return text;
}

export function stringExpression(tokens: Tokens): Literal {
  const first = tokens.current;
  const literal = stringLiteral(string(tokens), tokens.spanFrom(first.start));
  if (first.kind !== 'double-quoted') return literal;
  // A string has no fields, so `"t".a` must be read again with names.
  if (tokens.at('.')) throw tokens.unexpected();
  return { ...literal, doubleQuoted: true };
}

export function binaryLiteral(text: string, span: Span): Literal {
  if (!/^[\da-f]*$/i.test(text)) throw errors.malformedBinaryLiteral(text).at(span);
  const bytes = Buffer.from(text.length % 2 === 0 ? text : `0${text}`, 'hex');
  return { kind: 'literal', type: BINARY, value: new Uint8Array(bytes), span };
}

/** Whether a word and a string come next. A parameter may stand for the string of a date or time. */
export function atTypedLiteral(tokens: Tokens): boolean {
  if (isString(tokens, 1)) return true;
  const marker = tokens.peek(1);
  // `date:day` reads a field of a variant.
  if (parameterLength(tokens, 1) === 0 || (marker.key === ':' && marker.start === tokens.current.end)) return false;
  return DATETIME_KEYWORDS.some((keyword) => keyword === tokens.current.value.toLowerCase());
}

export function typedLiteral(tokens: Tokens): Expression {
  const word = tokens.next();
  const text = singleString(tokens);
  const span = tokens.spanFrom(word.start);
  if (word.key === 'X') return binaryLiteral(text, span);
  if (word.key === 'INTERVAL') return { kind: 'interval-literal', form: { kind: 'text', text }, span };
  const keyword = DATETIME_KEYWORDS.find((each) => each === word.key.toLowerCase());
  if (!keyword) throw errors.unknownLiteralType(word.value).at(span);
  return { kind: 'datetime-literal', keyword, text, span };
}
