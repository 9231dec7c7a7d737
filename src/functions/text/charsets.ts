/** Converting between strings and their bytes in a character set, and checking UTF-8. */
import { isAscii, isUtf8 } from 'node:buffer';
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { BINARY, BOOLEAN, type DataType, STRING } from '../../types/data-type.js';
import { type Example, type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { one, rest } from '../signature.js';
import { converted } from './arguments.js';
import { asBuffer, codePoints, isBinary, TEXT_OR_BYTES, wellFormed } from './characters.js';

/** Each gives undefined for a value that the character set cannot hold. */
interface Charset {
  encode(text: string): Buffer | undefined;
  decode(bytes: Buffer): string | undefined;
}

function decodeUtf16(bytes: Buffer, bigEndian: boolean): string | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const text = (bigEndian ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
  return /\p{Cs}/u.test(text) ? undefined : text;
}

function encodeUtf32(text: string): Buffer {
  const characters = codePoints(text);
  const bytes = Buffer.alloc(characters.length * 4);
  characters.forEach((character, i) => bytes.writeUInt32BE(character.codePointAt(0) ?? 0, i * 4));
  return bytes;
}

function decodeUtf32(bytes: Buffer): string | undefined {
  if (bytes.length % 4 !== 0) return undefined;
  const ordered = bytes.toString('hex', 0, 4) === 'fffe0000' ? Buffer.from(bytes).swap32() : bytes;
  const points = Array.from({ length: bytes.length / 4 }, (_, i) => ordered.readUInt32BE(i * 4));
  if (points.some((point) => point > 0x10ffff)) return undefined;
  const text = points.map((point) => String.fromCodePoint(point)).join('');
  return wellFormed(text.replace(/^\ufeff/, ''));
}

const CHARSETS = new Map<string, Charset>(
  Object.entries({
    'US-ASCII': {
      encode: (text) => (/[^\0-\x7f]/.test(text) ? undefined : Buffer.from(text)),
      decode: (bytes) => (isAscii(bytes) ? bytes.toString() : undefined),
    },
    'ISO-8859-1': {
      encode: (text) => (/[^\0-\xff]/.test(text) ? undefined : Buffer.from(text, 'latin1')),
      decode: (bytes) => bytes.toString('latin1'),
    },
    'UTF-8': { encode: (text) => Buffer.from(text), decode: (bytes) => (isUtf8(bytes) ? bytes.toString() : undefined) },
    'UTF-16BE': {
      encode: (text) => Buffer.from(text, 'utf16le').swap16(),
      decode: (bytes) => decodeUtf16(bytes, true),
    },
    'UTF-16LE': { encode: (text) => Buffer.from(text, 'utf16le'), decode: (bytes) => decodeUtf16(bytes, false) },
    'UTF-16': {
      encode: (text) => Buffer.from(text && `\ufeff${text}`, 'utf16le').swap16(),
      decode: (bytes) => decodeUtf16(bytes, bytes.toString('hex', 0, 2) !== 'fffe')?.replace(/^\ufeff/, ''),
    },
    'UTF-32': { encode: encodeUtf32, decode: decodeUtf32 },
  } satisfies Record<string, Charset>),
);

const CHARSET_NAMES = [...CHARSETS.keys()].join(', ');
const CHARSET = one(STRING, { constant: 'preferred' });

function charsetNamed(name: string): Charset {
  const charset = CHARSETS.get(name.toUpperCase());
  if (!charset) throw errors.unknownCharset(name, CHARSET_NAMES);
  return charset;
}

function valid<T>(result: T | undefined, name: string, charset: string): T {
  if (result === undefined) throw errors.malformedCoding(name, charset);
  return result;
}

const hostEncode = hostFunction({
  parameters: [STRING, STRING],
  returns: BINARY,
  run: (text: string, charset: string) => valid(charsetNamed(charset).encode(text), 'encode', charset),
});

const hostDecode = hostFunction({
  parameters: [BINARY, STRING],
  returns: STRING,
  run: (bytes: Uint8Array, charset: string) => valid(charsetNamed(charset).decode(asBuffer(bytes)), 'decode', charset),
});

const encode = scalar({
  name: 'encode',
  usage: 'text, charset',
  summary: `Gives the bytes of the text in one of ${CHARSET_NAMES}.`,
  examples: [{ sql: "hex(encode('né', 'ISO-8859-1'))", result: '6EE9' }],
  parameters: [STRING, CHARSET],
  returns: BINARY,
  nullable: true,
  lower: ([value, charset], { args }) => {
    const name = literalValue(args[1]);
    return typeof name === 'string' && name.toUpperCase() === 'UTF-8'
      ? sql`encode(${value})`
      : hostEncode(value, charset);
  },
});

/** Oracle's DECODE is a CASE in which NULL equals NULL. Spark's missing default is a string, and makes the result one. */
function lookUp(value: Expression, choices: readonly Expression[], resolution: Resolution): Expression {
  return resolution.let(value, (bound) => {
    const isKey = (i: number): boolean => i % 2 === 0 && i + 1 < choices.length;
    const branches = choices.map((choice, i) => (isKey(i) ? resolution.call('<=>', bound, choice) : choice));
    return resolution.call('when', ...branches, ...(choices.length % 2 === 0 ? [literal(STRING, null)] : []));
  });
}

const decode = scalar({
  name: 'decode',
  usage: 'bytes, charset | value, key, result, ...[, default]',
  summary:
    'With two arguments, reads bytes as text in a character set, as `encode` names them. With more, gives the result ' +
    'after the first key that equals the value, NULL matching NULL, or else the default.',
  examples: [
    { sql: "decode(X'6EE9', 'ISO-8859-1')", result: 'né' },
    { sql: "decode('S', 'N', 'north', 'S', 'south', 'other')", result: 'south' },
  ],
  parameters: ['any', rest('any', 1)],
  coerce: ([value, others], resolution) =>
    others.length > 1
      ? [value, ...others]
      : [converted(value, BINARY, 1, resolution), converted(known(others[0]), STRING, 2, resolution)],
  expand: ([value, others], resolution) => (others.length > 1 ? lookUp(value, others, resolution) : undefined),
  returns: STRING,
  nullable: true,
  lower: ([bytes, others]) => hostDecode(bytes, ...others),
});

/** A string of ours is always valid, so a binary value that was just cast to one is checked as the bytes that it was. */
function beforeCast(value: Expression): Expression {
  return value.kind === 'cast' && isBinary(value.operand) ? value.operand : value;
}

interface Utf8Check {
  readonly name: string;
  readonly summary: string;
  readonly example: Example;
  readonly returns?: DataType;
  readonly onText?: (value: Sql) => Sql;
  readonly onBytes: (bytes: Buffer) => string | boolean | null;
}

function utf8Check({
  example,
  returns = STRING,
  onText = (value) => value,
  onBytes,
  ...help
}: Utf8Check): ScalarFunction {
  const host = hostFunction({ parameters: [BINARY], returns, run: (bytes: Uint8Array) => onBytes(asBuffer(bytes)) });
  return scalar({
    ...help,
    usage: 'text | bytes',
    examples: [example],
    parameters: [one(TEXT_OR_BYTES)],
    coerce: ([value]) => [beforeCast(value)],
    returns,
    nullable: true,
    lower: ([value], { args }) => (isBinary(args[0]) ? host : onText)(value),
  });
}

const utf8Checks = [
  utf8Check({
    name: 'is_valid_utf8',
    summary: 'Tells whether the bytes are valid UTF-8.',
    example: { sql: "is_valid_utf8(X'6EE9')", result: 'false' },
    returns: BOOLEAN,
    onText: (value) => sql`CASE WHEN ${value} IS NOT NULL THEN TRUE END`,
    onBytes: isUtf8,
  }),
  utf8Check({
    name: 'make_valid_utf8',
    summary: 'Reads the bytes as UTF-8, with U+FFFD for each invalid sequence.',
    example: { sql: "hex(make_valid_utf8(X'6EE9'))", result: '6EEFBFBD' },
    onBytes: (bytes) => bytes.toString(),
  }),
  utf8Check({
    name: 'validate_utf8',
    summary: 'Reads the bytes as UTF-8, and fails if they are not valid.',
    example: { sql: "validate_utf8(X'6EC3A9')", result: 'né' },
    onBytes: (bytes) => {
      if (isUtf8(bytes)) return bytes.toString();
      throw errors.invalidUtf8Bytes(asBuffer(bytes).toString('hex'));
    },
  }),
  utf8Check({
    name: 'try_validate_utf8',
    summary: 'Reads the bytes as UTF-8, and gives NULL if they are not valid.',
    example: { sql: "try_validate_utf8(X'6EE9')", result: null },
    onBytes: (bytes) => (isUtf8(bytes) ? bytes.toString() : null),
  }),
];

export const charsetFunctions = [encode, decode, ...utf8Checks];
