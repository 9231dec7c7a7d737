/** The length of a value, and converting between a character and its number. */
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import type { Expression } from '../../plan/typed/expression.js';
import { BIGINT, INT, STRING } from '../../types/data-type.js';
import { scalar } from '../definition.js';
import { one } from '../signature.js';
import { isBinary, sizeOf, TEXT_OR_BYTES } from './characters.js';

function byteCount(value: Sql, argument: Expression): Sql {
  return isBinary(argument) ? sql`octet_length(${value})` : sql`strlen(${value})`;
}

const length = scalar({
  name: 'length',
  aliases: ['len', 'char_length', 'character_length'],
  usage: 'text | bytes',
  summary: 'Counts the characters of a string, trailing spaces included, or the bytes of a binary value.',
  examples: [{ sql: "length('café ')", result: '5' }],
  parameters: [one(TEXT_OR_BYTES)],
  returns: INT,
  lower: ([value], { args }) => sql`${sizeOf(value, args[0])}::INTEGER`,
});

const octetLength = scalar({
  name: 'octet_length',
  usage: 'text | bytes',
  summary: 'Counts bytes; those of a string in UTF-8.',
  examples: [{ sql: "octet_length('café')", result: '5' }],
  parameters: [one(TEXT_OR_BYTES)],
  returns: INT,
  lower: ([value], { args }) => sql`${byteCount(value, args[0])}::INTEGER`,
});

const bitLength = scalar({
  name: 'bit_length',
  usage: 'text | bytes',
  summary: 'Counts bits; those of a string in UTF-8.',
  examples: [{ sql: "bit_length('café')", result: '40' }],
  parameters: [one(TEXT_OR_BYTES)],
  returns: INT,
  lower: ([value], { args }) => sql`(${byteCount(value, args[0])} * 8)::INTEGER`,
});

const ascii = scalar({
  name: 'ascii',
  usage: 'text',
  summary: 'Gives the Unicode code point of the first character, or 0 for an empty string.',
  examples: [{ sql: "ascii('Zinc')", result: '90' }],
  parameters: [STRING],
  returns: INT,
  lower: ([value]) => sql`ascii(${value})`,
});

const chr = scalar({
  name: 'chr',
  aliases: ['char'],
  usage: 'n',
  summary: 'Gives the character whose code is n modulo 256, or an empty string for a negative n.',
  examples: [{ sql: 'chr(90)', result: 'Z' }],
  parameters: [BIGINT],
  returns: STRING,
  lower: ([code]) => sql`CASE WHEN ${code} < 0 THEN '' ELSE chr((${code} & 255)::INTEGER) END`,
});

export const measureFunctions = [length, octetLength, bitLength, ascii, chr];
