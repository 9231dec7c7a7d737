/** Numbers and bytes written in other bases. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { constant } from '../../engine/duckdb/representation.js';
import { sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { BIGINT, BINARY, BOOLEAN, INT, STRING } from '../../types/data-type.js';
import { scalar } from '../definition.js';
import { one } from '../signature.js';

const bin = scalar({
  name: 'bin',
  usage: 'integer',
  summary: 'The binary digits of a BIGINT, in two’s complement.',
  examples: [{ sql: 'bin(22)', result: '10110' }],
  parameters: [BIGINT],
  returns: STRING,
  lower: ([value]) => sql`bin(${value})`,
});

const hex = scalar({
  name: 'hex',
  usage: 'value',
  summary: 'The hexadecimal digits of a BIGINT, or of the bytes of text or a BINARY.',
  examples: [
    { sql: 'hex(3054)', result: 'BEE' },
    { sql: "hex('é')", result: 'C3A9' },
  ],
  parameters: [one([BIGINT, BINARY, STRING])],
  returns: STRING,
  lower: ([value]) => sql`hex(${value})`,
});

const unhex = scalar({
  name: 'unhex',
  usage: 'text',
  summary: 'The bytes that hexadecimal digits stand for; NULL if there is any other character.',
  examples: [{ sql: "unhex('6f616b')", result: 'oak' }],
  parameters: [STRING],
  returns: BINARY,
  nullable: true,
  lower: ([digits]) => sql`CASE WHEN regexp_full_match(${digits}, '[0-9A-Fa-f]*') THEN unhex(${digits}) END`,
});

const ALL_ONES = 2n ** 64n - 1n;

/** Reads up to the first character that is no digit of the base. Past 64 bits it gives all ones, or fails. */
function readUnsigned(digits: string, base: number, ansi: boolean): bigint {
  let value = 0n;
  for (const character of digits) {
    const digit = Number.parseInt(character, base);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(base) + BigInt(digit);
    if (value > ALL_ONES && ansi) throw errors.arithmeticOverflow();
    if (value > ALL_ONES) return ALL_ONES;
  }
  return value;
}

function convertBase(written: string, from: number, to: number, ansi: boolean): string | null {
  const isBase = (base: number): boolean => base >= 2 && base <= 36;
  const trimmed = written.replace(/^ +|(?<! ) +$/g, '');
  if (!isBase(from) || !isBase(Math.abs(to)) || trimmed === '') return null;
  const minus = trimmed.startsWith('-');
  const value = readUnsigned(trimmed.slice(minus ? 1 : 0), from, ansi);
  const topBitSet = BigInt.asIntN(64, value) < 0n;
  const negated = BigInt.asUintN(64, -value);
  if (to < 0) return `${minus || topBitSet ? '-' : ''}${(topBitSet ? negated : value).toString(-to).toUpperCase()}`;
  if (!minus) return value.toString(to).toUpperCase();
  return (topBitSet ? ALL_ONES : negated).toString(to).toUpperCase();
}

const convertOnHost = hostFunction({ parameters: [STRING, INT, INT, BOOLEAN], returns: STRING, run: convertBase });

const conv = scalar({
  name: 'conv',
  usage: 'digits, from_base, to_base',
  summary: 'Rewrites a 64-bit number in another base from 2 to 36. It is unsigned unless `to_base` is negative.',
  examples: [{ sql: "conv('zz', 36, 10)", result: '1295' }],
  parameters: [STRING, INT, INT],
  returns: STRING,
  nullable: true,
  lower: ([digits, from, to], { settings }) => convertOnHost(digits, from, to, constant(BOOLEAN, settings.ansi)),
});

export const baseFunctions = [bin, hex, unhex, conv];
