/** Finding and replacing plain text. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { literal, literalValue } from '../../plan/typed/expression.js';
import { BINARY, BOOLEAN, INT, STRING } from '../../types/data-type.js';
import { scalar, type ScalarFunction } from '../definition.js';
import { defaulted, one, optional } from '../signature.js';
import { allBinaryOrText, asBuffer, codePoints, isBinary, TEXT_OR_BYTES } from './characters.js';
import { withinLengthLimit } from './length-limit.js';

const FIRST = literal(INT, 1);

/** Occurrences may overlap. A negative start is the last place, from the end, at which one may begin. */
function findOccurrence(haystack: string, needle: string, start: number, occurrence: number): number {
  if (occurrence < 1) {
    throw errors.invalidArgumentValue('OCCURRENCE', `instr counts occurrences from 1, but got ${occurrence}.`);
  }
  if (needle === '') return 1;
  const characters = codePoints(haystack);
  if (start === 0 || Math.abs(start) > characters.length) return 0;
  const step = Math.sign(start);
  let at = characters.slice(0, start > 0 ? start - 1 : start).join('').length - step;
  for (let remaining = occurrence; remaining > 0; remaining--) {
    if (at + step < 0) return 0;
    at = step > 0 ? haystack.indexOf(needle, at + 1) : haystack.lastIndexOf(needle, at - 1);
    if (at < 0) return 0;
  }
  return codePoints(haystack.slice(0, at)).length + 1;
}

const hostInstr = hostFunction({ parameters: [STRING, STRING, INT, INT], returns: INT, run: findOccurrence });

const instr = scalar({
  name: 'instr',
  usage: 'text, needle[, start[, occurrence]]',
  summary: 'Gives the position of an occurrence of the needle, from 1, or 0. A negative start searches backwards.',
  examples: [
    { sql: "instr('banana', 'an')", result: '2' },
    { sql: "instr('banana', 'an', -1)", result: '4' },
  ],
  parameters: [STRING, STRING, optional(INT), optional(INT)],
  coerce: ([haystack, needle, start, occurrence]) =>
    start ? [haystack, needle, start, occurrence ?? FIRST] : [haystack, needle],
  label: ([haystack, needle, start, occurrence]) =>
    start === undefined
      ? `instr(${haystack}, ${needle})`
      : `instr(${haystack}, ${needle}, ${start}, ${occurrence ?? 1})`,
  returns: INT,
  lower: ([haystack, needle, start, occurrence]) =>
    start && occurrence ? hostInstr(haystack, needle, start, occurrence) : sql`instr(${haystack}, ${needle})::INTEGER`,
});

const locate = scalar({
  name: 'locate',
  aliases: ['position'],
  usage: 'needle, text[, start]',
  summary: 'Gives the position of the needle at or after start, from 1, or 0. Also written `position(needle IN text)`.',
  examples: [{ sql: "locate('an', 'banana', 3)", result: '4' }],
  parameters: [STRING, STRING, defaulted(INT, FIRST)],
  returns: INT,
  nullable: ([needle, haystack]) => needle.nullable || haystack.nullable,
  lower: ([needle, haystack, start], { args }) => {
    if (literalValue(args[2]) === 1) return sql`instr(${haystack}, ${needle})::INTEGER`;
    return sql`CASE
      WHEN ${start} IS NULL THEN 0
      WHEN ${needle} IS NULL OR ${haystack} IS NULL THEN NULL
      WHEN ${start} < 1 THEN 0
      WHEN ${needle} = '' THEN 1
      ELSE coalesce(nullif(instr(substring(${haystack}, ${start}), ${needle}), 0) + ${start} - 1, 0)::INTEGER END`;
  },
});

interface Containment {
  readonly name: string;
  readonly where: string;
  readonly example: string;
  readonly inText: (haystack: Sql, needle: Sql) => Sql;
  readonly inBytes: (haystack: Buffer, needle: Uint8Array) => boolean;
}

function containment({ name, where, example, inText, inBytes }: Containment): ScalarFunction {
  const host = hostFunction({
    parameters: [BINARY, BINARY],
    returns: BOOLEAN,
    run: (haystack: Uint8Array, needle: Uint8Array) => inBytes(asBuffer(haystack), needle),
  });
  return scalar({
    name,
    usage: 'text | bytes, needle',
    summary: `Tells whether the needle is ${where} the first value.`,
    examples: [{ sql: `${name}('lighthouse', '${example}')`, result: 'true' }],
    parameters: [one(TEXT_OR_BYTES), one(TEXT_OR_BYTES)],
    coerce: allBinaryOrText,
    returns: BOOLEAN,
    nullable: (args) => args.some((argument) => argument.nullable || isBinary(argument)),
    lower: ([haystack, needle], { args }) => (isBinary(args[0]) ? host : inText)(haystack, needle),
  });
}

const containments = [
  containment({
    name: 'contains',
    where: 'anywhere in',
    example: 'tho',
    inText: (haystack, needle) => sql`contains(${haystack}, ${needle})`,
    inBytes: (haystack, needle) => haystack.indexOf(needle) >= 0,
  }),
  containment({
    name: 'startswith',
    where: 'at the start of',
    example: 'light',
    inText: (haystack, needle) => sql`prefix(${haystack}, ${needle})`,
    inBytes: (haystack, needle) => haystack.subarray(0, needle.length).equals(needle),
  }),
  containment({
    name: 'endswith',
    where: 'at the end of',
    example: 'house',
    inText: (haystack, needle) => sql`suffix(${haystack}, ${needle})`,
    inBytes: (haystack, needle) => haystack.subarray(Math.max(haystack.length - needle.length, 0)).equals(needle),
  }),
];

const findInSet = scalar({
  name: 'find_in_set',
  usage: 'text, list',
  summary: 'Gives the position of the text among the items of a comma-separated list, from 1, or 0.',
  examples: [{ sql: "find_in_set('tin', 'gold,tin,zinc')", result: '2' }],
  parameters: [STRING, STRING],
  returns: INT,
  lower: ([item, list]) => sql`CASE WHEN ${item} IS NOT NULL AND ${list} IS NOT NULL
    THEN coalesce(list_position(string_split(${list}, ','), ${item}), 0)::INTEGER END`,
});

/** A replacement of up to this many characters cannot blow a string up, so it needs no check. */
const SHORT_REPLACEMENT = 16;

const replace = scalar({
  name: 'replace',
  usage: 'text, needle[, replacement]',
  summary: 'Replaces every occurrence of the needle, by default with nothing.',
  examples: [{ sql: "replace('a-b-c', '-', '+')", result: 'a+b+c' }],
  parameters: [STRING, STRING, defaulted(STRING, literal(STRING, ''))],
  returns: STRING,
  lower: ([value, needle, replacement], { args }) => {
    const replaced = sql`replace(${value}, ${needle}, ${replacement})`;
    const written = literalValue(args[2]);
    if (typeof written === 'string' && written.length <= SHORT_REPLACEMENT) return replaced;
    const occurrences = sql`(strlen(${value}) - strlen(replace(${value}, ${needle}, ''))) // strlen(${needle})`;
    return withinLengthLimit(sql`${occurrences} * strlen(${replacement})`, replaced);
  },
});

const translate = scalar({
  name: 'translate',
  usage: 'text, from, to',
  summary: 'Swaps each character of from for the one at the same place in to, and drops those that have none.',
  examples: [{ sql: "translate('1.234,5 €', '.,€ ', ',.')", result: '1,234.5' }],
  parameters: [STRING, STRING, STRING],
  returns: STRING,
  lower: ([value, from, to]) => sql`translate(${value}, ${from}, ${to})`,
});

export const searchFunctions = [instr, locate, ...containments, findInSet, replace, translate];
