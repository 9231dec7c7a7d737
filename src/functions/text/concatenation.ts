/** Building a value out of pieces: joining, choosing, repeating and reversing. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { raise } from '../../engine/duckdb/raise.js';
import { integer, join, lambda, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import { commonType } from '../../types/coercion.js';
import { typeSql } from '../../types/type-name.js';
import { arrayType, BINARY, INT, STRING } from '../../types/data-type.js';
import { derived, type Resolution, scalar } from '../definition.js';
import { one, rest } from '../signature.js';
import { allBinaryOrText, codePoints, isBinary, TEXT_OR_BYTES, whereAscii } from './characters.js';
import { withinLengthLimit } from './length-limit.js';

function isArray(value: Expression): boolean {
  return value.type.kind === 'array';
}

/** `setting` names the switch under which binary values, too, become strings. */
function unifyPieces(pieces: readonly Expression[], resolution: Resolution, setting: string): readonly Expression[] {
  if (resolution.settings.conf[setting] === 'true') return pieces.map((piece) => resolution.cast(piece, STRING));
  return allBinaryOrText(pieces, resolution);
}

function unifyArrays(pieces: readonly Expression[], resolution: Resolution): readonly Expression[] {
  const types = pieces.map((piece) => piece.type);
  const type = pieces.every(isArray) ? commonType(types, resolution.settings) : undefined;
  if (!type) {
    throw errors.typeMismatch(
      'DATA_DIFF_TYPES',
      `concat cannot join ${[...new Set(types.map(typeSql))].join(' with ')}.`,
    );
  }
  return pieces.map((piece) => resolution.cast(piece, type));
}

/** Halves the chain, since DuckDB's depth limit would refuse a long one. `||` gives NULL for any NULL, as Spark does. */
function chain(pieces: readonly Sql[]): Sql {
  if (pieces.length <= 8) return sql`(${join(pieces, sql` || `)})`;
  const middle = pieces.length >> 1;
  return sql`(${chain(pieces.slice(0, middle))} || ${chain(pieces.slice(middle))})`;
}

const concat = scalar({
  name: 'concat',
  aliases: ['||'],
  chained: true,
  usage: 'value, ...',
  summary: 'Joins strings, binary values or arrays end to end. Gives NULL if any of them is NULL.',
  examples: [
    { sql: "concat('row', '-', 7)", result: 'row-7' },
    { sql: 'concat(array(1), array(2, 3))', result: '[1, 2, 3]' },
  ],
  parameters: [rest([...TEXT_OR_BYTES, 'array'])],
  coerce: ([pieces], resolution) =>
    pieces.some(isArray)
      ? unifyArrays(pieces, resolution)
      : unifyPieces(pieces, resolution, 'spark.sql.function.concatBinaryAsString'),
  label: ([pieces], { name }) =>
    name === '||' && pieces.length > 1
      ? pieces.reduce((all, next) => `concat(${all}, ${next})`)
      : `concat(${pieces.join(', ')})`,
  returns: ([pieces]) => {
    const type = pieces[0]?.type ?? STRING;
    if (type.kind !== 'array') return type.kind === 'binary' ? BINARY : STRING;
    return { ...type, containsNull: pieces.some((piece) => piece.type.kind === 'array' && piece.type.containsNull) };
  },
  lower: ([pieces]) => (pieces.length === 0 ? text('') : chain(pieces)),
});

const concatWs = scalar({
  name: 'concat_ws',
  usage: 'separator[, text | array, ...]',
  summary: 'Joins strings, and the elements of arrays, with a separator between them. NULLs are skipped.',
  examples: [{ sql: "concat_ws('/', 'usr', NULL, array('local', 'bin'))", result: 'usr/local/bin' }],
  parameters: [STRING, rest([STRING, arrayType(STRING)])],
  returns: STRING,
  nullable: ([separator]) => separator.nullable,
  lower: ([separator, pieces], { args: [, given] }) => {
    const texts = pieces.map((piece, i) => (isArray(known(given[i])) ? joinElements(piece, separator) : piece));
    return sql`concat_ws(${separator}, ${texts.length > 0 ? join(texts) : text('')})`;
  },
});

/** NULL where the array has no element but NULLs, so that it adds no separator. */
function joinElements(list: Sql, separator: Sql): Sql {
  const prefixed = sql`list_transform(${list}, ${lambda((element) => sql`${separator} || ${element}`)})`;
  return sql`substring(list_aggregate(${prefixed}, 'string_agg', ''), length(${separator}) + 1)`;
}

const elt = scalar({
  name: 'elt',
  usage: 'n, value, ...',
  summary: 'Gives the n-th of the values, counting from 1. Where there is none: NULL, or an error in ANSI mode.',
  examples: [{ sql: "elt(2, 'oak', 'ash', 'elm')", result: 'ash' }],
  parameters: [INT, rest(TEXT_OR_BYTES, 1)],
  coerce: ([index, choices], resolution) => [
    index,
    ...unifyPieces(choices, resolution, 'spark.sql.function.eltOutputAsString'),
  ],
  returns: ([, choices]) => (choices.every(isBinary) ? BINARY : STRING),
  nullable: true,
  lower: ([index, choices], { settings }) => {
    const branches = choices.map((choice, i) => sql`WHEN ${index} = ${integer(i + 1)} THEN ${choice}`);
    if (settings.ansi) {
      const failure = raise((show) => errors.eltOutOfRange(show(index), choices.length));
      branches.push(sql`WHEN ${index} IS NOT NULL THEN ${failure}`);
    }
    return sql`CASE ${join(branches, sql` `)} END`;
  },
});

const repeat = scalar({
  name: 'repeat',
  usage: 'text, count',
  summary: 'Writes the text count times over.',
  examples: [{ sql: "repeat('ha', 3)", result: 'hahaha' }],
  parameters: [STRING, INT],
  returns: STRING,
  lower: ([value, count]) => withinLengthLimit(sql`strlen(${value}) * ${count}`, sql`repeat(${value}, ${count})`),
});

const space = derived({
  name: 'space',
  usage: 'count',
  summary: 'Gives a string of that many spaces.',
  examples: [{ sql: "concat('[', space(3), ']')", result: '[   ]' }],
  parameters: [INT],
  expand: ([count], resolution) => resolution.call('repeat', literal(STRING, ' '), count),
});

const reverseText = hostFunction({
  parameters: [STRING],
  returns: STRING,
  run: (value: string) => codePoints(value).reverse().join(''),
});

const reverseBytes = hostFunction({
  parameters: [BINARY],
  returns: BINARY,
  run: (bytes: Uint8Array) => bytes.toReversed(),
});

const reverse = scalar({
  name: 'reverse',
  usage: 'text | bytes | array',
  summary: 'Puts the characters, bytes or elements in the opposite order.',
  examples: [
    { sql: "reverse('stressed')", result: 'desserts' },
    { sql: 'reverse(array(1, 2, 3))', result: '[3, 2, 1]' },
  ],
  parameters: [one([...TEXT_OR_BYTES, 'array'])],
  returns: ([value]) => (value.type.kind === 'string' ? STRING : value.type),
  // DuckDB keeps an accent with its letter; Spark reverses code points.
  lower: ([value], { type }) => {
    if (type.kind === 'array') return sql`list_reverse(${value})`;
    if (type.kind === 'binary') return reverseBytes(value);
    return whereAscii(value, sql`reverse(${value})`, reverseText(value));
  },
});

export const concatenationFunctions = [concat, concatWs, elt, repeat, space, reverse];
