/** Writing bytes as base 64 or base 32, and reading them back from those and from hexadecimal. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { sql, text } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { literalValue } from '../../plan/typed/expression.js';
import { BINARY, STRING } from '../../types/data-type.js';
import { type Example, scalar, type ScalarFunction } from '../definition.js';
import { optional } from '../signature.js';
import { orNull } from './arguments.js';

const base64 = scalar({
  name: 'base64',
  usage: 'bytes',
  summary: 'Writes the bytes in base 64, with a line break after every 76 characters.',
  examples: [{ sql: "base64('flint')", result: 'ZmxpbnQ=' }],
  parameters: [BINARY],
  returns: STRING,
  lower: ([bytes], { settings }) => {
    const plain = sql`to_base64(${bytes})`;
    if (settings.conf['spark.sql.chunkBase64String.enabled'] === 'false') return plain;
    const chunked = sql`rtrim(regexp_replace(${plain}, '.{76}', ${text('\\0\r\n')}, 'g'), ${text('\r\n')})`;
    return sql`CASE WHEN octet_length(${bytes}) <= 57 THEN ${plain} ELSE ${chunked} END`;
  },
});

/** Java's MIME decoder passes over foreign characters, but is strict about how the text ends. */
function fromBase64(value: string): Buffer {
  const end = value.includes('=') ? value.indexOf('=') : value.length;
  const digits = value.slice(0, end).replace(/[^A-Za-z\d+/]/g, '');
  const padding = value.slice(end);
  const needed = [undefined, undefined, '==', '='][digits.length % 4];
  const endsWell =
    padding === '' ? digits.length % 4 !== 1 : needed && padding.startsWith(needed) && !/[A-Za-z\d+/]/.test(padding);
  if (!endsWell) throw errors.malformedBinaryText(value, 'base 64');
  return Buffer.from(digits, 'base64');
}

const hostFromBase64 = hostFunction({ parameters: [STRING], returns: BINARY, run: fromBase64 });

const unbase64 = scalar({
  name: 'unbase64',
  usage: 'text',
  summary: 'Reads base 64, passing over any character that is not a part of it.',
  examples: [{ sql: "unbase64('ZmxpbnQ=')", result: 'flint' }],
  parameters: [STRING],
  returns: BINARY,
  lower: ([value]) => hostFromBase64(value),
});

const BASE32_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

/** Cuts a run of `from`-bit numbers into `to`-bit numbers; `rest` has the `restBits` that are left over. */
function regroup(
  values: Iterable<number>,
  from: number,
  to: number,
): { whole: number[]; rest: number; restBits: number } {
  const whole: number[] = [];
  let [rest, restBits] = [0, 0];
  for (const value of values) {
    rest = (rest << from) | value;
    for (restBits += from; restBits >= to; rest &= (1 << restBits) - 1) whole.push(rest >> (restBits -= to));
  }
  return { whole, rest, restBits };
}

const hostToBase32 = hostFunction({
  parameters: [BINARY],
  returns: STRING,
  run: (bytes: Uint8Array) => {
    const { whole, rest, restBits } = regroup(bytes, 8, 5);
    if (restBits > 0) whole.push(rest << (5 - restBits));
    const digits = whole.map((digit) => BASE32_DIGITS.charAt(digit)).join('');
    return digits.padEnd(Math.ceil(digits.length / 8) * 8, '=');
  },
});

const hostFromBase32 = hostFunction({
  parameters: [STRING],
  returns: BINARY,
  run: (value: string) => {
    const digits = value.replace(/=[^]*|[^A-Za-z2-7]/g, '').toUpperCase();
    const { whole, rest } = regroup(
      Array.from(digits, (digit) => BASE32_DIGITS.indexOf(digit)),
      5,
      8,
    );
    // A lone last digit is too short for a byte, yet Spark makes one of its first three bits and two earlier ones.
    if (digits.length % 8 === 1) whole.push((((whole.at(-1) ?? 0) << 5) | rest) >> 2);
    return Uint8Array.from(whole);
  },
});

const toBase32 = scalar({
  name: 'to_base32',
  usage: 'bytes',
  summary: 'Writes the bytes in base 32, with the alphabet and padding of RFC 4648.',
  examples: [{ sql: "to_base32('ore')", result: 'N5ZGK===' }],
  parameters: [BINARY],
  returns: STRING,
  lower: ([bytes]) => hostToBase32(bytes),
});

const fromBase32 = scalar({
  name: 'from_base32',
  usage: 'text',
  summary: 'Reads base 32, passing over any character that is not a part of it.',
  examples: [{ sql: "from_base32('N5ZGK===')", result: 'ore' }],
  parameters: [STRING],
  returns: BINARY,
  lower: ([value]) => hostFromBase32(value),
});

const BINARY_FORMATS = ['hex', 'base64', 'utf-8', 'utf8'];

function toBinary(value: string, written: string): Buffer {
  const format = written.toLowerCase();
  if (format.startsWith('utf')) return Buffer.from(value);
  if (format === 'hex') {
    if (/[^\da-fA-F]/.test(value)) throw errors.malformedBinaryText(value, 'hexadecimal');
    return Buffer.from(value.length % 2 === 0 ? value : `0${value}`, 'hex');
  }
  if (/[^A-Za-z\d+/=\s\x1c-\x1f]|={3}|=[^=]/.test(value)) {
    throw errors.malformedBinaryText(value, 'base 64');
  }
  return fromBase64(value);
}

function binaryReader(name: string, lenient: boolean, summary: string, example: Example): ScalarFunction {
  const host = hostFunction({
    parameters: [STRING, STRING],
    returns: BINARY,
    run: lenient ? orNull(toBinary) : toBinary,
  });
  const isKnown = (format: unknown): boolean =>
    typeof format === 'string' && BINARY_FORMATS.includes(format.toLowerCase());
  return scalar({
    name,
    usage: 'text[, format]',
    summary,
    examples: [example],
    parameters: [STRING, optional(STRING, { constant: 'required' })],
    coerce: ([value, format]) => {
      const written = literalValue(format);
      if (lenient || typeof written !== 'string' || isKnown(written)) return format ? [value, format] : [value];
      throw errors.typeMismatch('INVALID_ARG_VALUE', `The format of to_binary is one of ${BINARY_FORMATS.join(', ')}.`);
    },
    returns: BINARY,
    nullable: true,
    lower: ([value, format = text('hex')], { args }) =>
      !args[1] || isKnown(literalValue(args[1])) ? host(value, format) : sql`NULL::BLOB`,
  });
}

export const binaryTextFunctions = [
  base64,
  unbase64,
  toBase32,
  fromBase32,
  binaryReader('to_binary', false, "Reads bytes from text in the format 'hex' (the default), 'base64' or 'utf-8'.", {
    sql: "to_binary('6f7265')",
    result: 'ore',
  }),
  binaryReader('try_to_binary', true, 'The same as `to_binary`, with NULL in place of an error.', {
    sql: "try_to_binary('ore', 'hex')",
    result: null,
  }),
];
