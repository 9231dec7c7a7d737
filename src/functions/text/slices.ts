/** Taking and replacing a part of a string or binary value, by position or by delimiter. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { raise } from '../../engine/duckdb/raise.js';
import { bind, integer, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { BINARY, type DataType, INT, STRING } from '../../types/data-type.js';
import { derived, scalar } from '../definition.js';
import { defaulted, one } from '../signature.js';
import { isBinary, MAX_INT, sizeOf, TEXT_OR_BYTES } from './characters.js';

const sliceBytes = hostFunction({
  parameters: [BINARY, INT, INT],
  returns: BINARY,
  run: (bytes: Uint8Array, position: number, length: number) => {
    const start = position < 0 ? bytes.length + position : Math.max(position - 1, 0);
    return bytes.subarray(Math.max(start, 0), Math.max(start + length, 0));
  },
});

/** `greatest` would pass over a NULL. */
function atLeast(least: number, value: Sql): Sql {
  return bind(value, (bound) => sql`CASE WHEN ${bound} < ${integer(least)} THEN ${integer(least)} ELSE ${bound} END`);
}

/**
 * Spark reads position 0 as 1, a negative length as 0, and lets a slice that starts before the text lose that much of its
 * length. DuckDB differs in all three, so it only gets positions from 1 and lengths from 0.
 */
function slice(type: DataType, value: Sql, position: Sql, length: Sql): Sql {
  if (type.kind === 'binary') return sliceBytes(value, position, length);
  const first = sql`CASE WHEN ${position} < 0 THEN length(${value}) + ${position} + 1 ELSE ${atLeast(1, position)} END`;
  return bind(first, (start) => {
    const kept = sql`${length}::BIGINT + least(${start} - 1, 0)`;
    return sql`substring(${value}, ${atLeast(1, start)}, ${atLeast(0, kept)})`;
  });
}

function typeOfFirst([value]: readonly [Expression, ...unknown[]]): DataType {
  return isBinary(value) ? BINARY : STRING;
}

const substring = scalar({
  name: 'substring',
  aliases: ['substr'],
  usage: 'text | bytes, start[, length]',
  summary:
    'Gives the part that begins at start, which counts from 1, or from the end when negative. ' +
    'Also written `substring(text FROM start FOR length)`.',
  examples: [
    { sql: "substring('harbour', 2, 3)", result: 'arb' },
    { sql: "substring('harbour', -3)", result: 'our' },
  ],
  parameters: [one(TEXT_OR_BYTES), INT, defaulted(INT, literal(INT, MAX_INT))],
  returns: typeOfFirst,
  lower: ([value, position, length], { type, args }) => {
    const [start, count] = [literalValue(args[1]), literalValue(args[2])];
    const plain = type.kind === 'string' && typeof start === 'number' && start >= 0 && typeof count === 'number';
    if (!plain) return slice(type, value, position, length);
    return sql`substring(${value}, ${integer(start || 1)}, ${integer(Math.max(count, 0))})`;
  },
});

const left = derived({
  name: 'left',
  usage: 'text | bytes, length',
  summary: 'Gives the first characters or bytes.',
  examples: [{ sql: "left('harbour', 4)", result: 'harb' }],
  parameters: [one(TEXT_OR_BYTES), INT],
  expand: ([value, length], resolution) => resolution.call('substring', value, literal(INT, 1), length),
});

const right = scalar({
  name: 'right',
  usage: 'text, length',
  summary: 'Gives the last characters.',
  examples: [{ sql: "right('harbour', 4)", result: 'bour' }],
  parameters: [STRING, INT],
  returns: STRING,
  nullable: true,
  lower: ([value, length]) => sql`right(${value}, ${atLeast(0, length)})`,
});

const overlay = scalar({
  name: 'overlay',
  usage: 'text | bytes, replacement, start[, length]',
  summary:
    'Writes the replacement over length characters from start; by default over as many as it has. ' +
    'Also written `overlay(text PLACING replacement FROM start FOR length)`.',
  examples: [{ sql: "overlay('red door' PLACING 'green' FROM 1 FOR 3)", result: 'green door' }],
  parameters: [one(TEXT_OR_BYTES), one(TEXT_OR_BYTES), INT, defaulted(INT, literal(INT, -1))],
  coerce: (args) => {
    if (isBinary(args[0]) === isBinary(args[1])) return args;
    throw errors.typeMismatch('DATA_DIFF_TYPES', 'overlay takes two strings or two binary values, not one of each.');
  },
  returns: typeOfFirst,
  lower: ([value, replacement, position, length], { type, args }) => {
    const covered = sql`CASE WHEN ${length} < 0 THEN ${sizeOf(replacement, args[1])} ELSE ${length} END`;
    const before = slice(type, value, integer(1), sql`(${atLeast(1, position)} - 1)`);
    const resumed = sql`least(${position}::BIGINT + ${covered}, ${integer(MAX_INT)})`;
    const after = bind(resumed, (start) => slice(type, value, start, integer(MAX_INT)));
    return sql`CASE WHEN ${length} IS NOT NULL THEN ${before} || ${replacement} || ${after} END`;
  },
});

/** Occurrences of the delimiter may overlap. */
function upToDelimiter(value: string, delimiter: string, count: number): string {
  if (delimiter === '' || count === 0) return '';
  let at = count > 0 ? -1 : value.length;
  for (let remaining = Math.abs(count); remaining > 0; remaining--) {
    if (count < 0 && at === 0) return value;
    at = count > 0 ? value.indexOf(delimiter, at + 1) : value.lastIndexOf(delimiter, at - 1);
    if (at < 0) return value;
  }
  return count > 0 ? value.slice(0, at) : value.slice(at + delimiter.length);
}

const hostSubstringIndex = hostFunction({ parameters: [STRING, STRING, INT], returns: STRING, run: upToDelimiter });

const substringIndex = scalar({
  name: 'substring_index',
  usage: 'text, delimiter, count',
  summary: 'Gives what is before the count-th delimiter or, for a negative count, after the count-th from the end.',
  examples: [{ sql: "substring_index('2024/05/17', '/', 2)", result: '2024/05' }],
  parameters: [STRING, STRING, INT],
  returns: STRING,
  lower: ([value, delimiter, count], { args }) => {
    const [mark, n] = [literalValue(args[1]), literalValue(args[2])];
    const oneCharacter = typeof mark === 'string' && mark.length === 1;
    if (oneCharacter && (n === 1 || n === -1)) return sql`string_split(${value}, ${delimiter})[${count}]`;
    return hostSubstringIndex(value, delimiter, count);
  },
});

const splitPart = scalar({
  name: 'split_part',
  usage: 'text, delimiter, n',
  summary: 'Splits at a plain delimiter and gives the n-th part, from the end when negative; empty if there is none.',
  examples: [{ sql: "split_part('red;green;blue', ';', -1)", result: 'blue' }],
  parameters: [STRING, STRING, INT],
  returns: STRING,
  nullable: true,
  lower: ([value, delimiter, n]) => sql`CASE
    WHEN ${value} IS NULL OR ${delimiter} IS NULL OR ${n} IS NULL THEN NULL
    WHEN ${n} = 0 THEN ${raise(errors.splitPartZero())}
    WHEN ${delimiter} = '' THEN CASE WHEN ${n} IN (1, -1) THEN ${value} ELSE '' END
    ELSE coalesce(string_split(${value}, ${delimiter})[${n}], '') END`,
});

export const sliceFunctions = [substring, left, right, overlay, substringIndex, splitPart];
