/** The functions on regular expressions. Each runs in DuckDB where RE2 gives Java's answer, and otherwise in our own code. */
import { hostFunction } from '../../../engine/duckdb/host-call.js';
import { integer, join, lambda, type Sql, sql, text } from '../../../engine/duckdb/sql.js';
import { errors, SqlError } from '../../../errors/index.js';
import { type Expression, literal, literalValue } from '../../../plan/typed/expression.js';
import { arrayType, BOOLEAN, INT, STRING } from '../../../types/data-type.js';
import { derived, scalar } from '../../definition.js';
import { orOnHost } from '../../fallback.js';
import { defaulted, one, type Parameter } from '../../signature.js';
import { isAscii } from '../characters.js';
import * as own from './operations.js';
import { fixedText, repeatsEmpty, toRe2 } from './re2.js';
import { contains, matchesEmpty, type Regex } from './tree.js';

const PATTERN = one(STRING, { constant: 'preferred' });
const STRINGS = arrayType(STRING);
/** DuckDB takes group numbers of one digit. */
const LAST_ENGINE_GROUP = 9;
/** Only our own code checks the length of what it builds, so it takes the replacements that could blow a string up. */
const LONGEST_ENGINE_REPLACEMENT = 100;

const hostIsFound = hostFunction({ parameters: [STRING, STRING], returns: BOOLEAN, run: own.isFound });
const hostExtract = hostFunction({ parameters: [STRING, STRING, INT], returns: STRING, run: own.extract });
const hostExtractAll = hostFunction({ parameters: [STRING, STRING, INT], returns: STRINGS, run: own.extractAll });
const hostPosition = hostFunction({ parameters: [STRING, STRING], returns: INT, run: own.firstPosition });
const hostReplace = hostFunction({ parameters: [STRING, STRING, STRING, INT], returns: STRING, run: own.replaceAll });
const hostSplit = hostFunction({ parameters: [STRING, STRING, INT], returns: STRINGS, run: own.split });

function wholeNumber(byDefault: number): Parameter & { arity: 'one' } {
  return defaulted(INT, literal(INT, byDefault), { constant: 'preferred' });
}

/** A bad pattern is left for our own code to report, since Spark fails only on a row that needs it. */
function constantRegex(pattern: Expression): Regex | undefined {
  const source = literalValue(pattern);
  try {
    return typeof source === 'string' ? own.programOf(source).regex : undefined;
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

/** `native` gets the pattern for RE2, and gives undefined where DuckDB's function would differ from Java's. */
function nativeOr(
  host: Sql,
  value: Sql,
  pattern: Expression,
  native: (re2: string, regex: Regex) => Sql | false | undefined,
): Sql {
  const regex = constantRegex(pattern);
  const translation = regex && toRe2(regex);
  const fast = translation && native(translation.pattern, regex);
  if (!fast) return host;
  const guards = [
    ...(translation.needsAscii ? [isAscii(value)] : []),
    ...(translation.needsPlainEnd ? [sql`unicode(right(${value}, 1)) NOT IN (10, 13, 133, 8232, 8233)`] : []),
  ];
  return guards.length === 0 ? fast : orOnHost([{ when: join(guards, sql` AND `), gives: fast }], host, value);
}

/** After an empty match the two engines go on from different places. */
function findsAllAlike(regex: Regex): boolean {
  return !matchesEmpty(regex.root) && !repeatsEmpty(regex);
}

function isEngineGroup(index: unknown, regex: Regex): boolean {
  return typeof index === 'number' && index >= 0 && index <= Math.min(regex.groupCount, LAST_ENGINE_GROUP);
}

const rlike = scalar({
  name: 'rlike',
  aliases: ['regexp', 'regexp_like'],
  usage: 'text, pattern',
  summary: 'Tells whether a Java regular expression matches anywhere in the text. Also written `text RLIKE pattern`.',
  examples: [{ sql: "'gate 42' RLIKE '[0-9]+$'", result: 'true' }],
  parameters: [STRING, PATTERN],
  label: ([value, pattern], { name }) => `${name.toUpperCase()}(${value}, ${pattern})`,
  returns: BOOLEAN,
  lower: ([value, pattern], { args }) =>
    nativeOr(hostIsFound(value, pattern), value, args[1], (re2) => sql`regexp_matches(${value}, ${text(re2)})`),
});

const regexpExtract = scalar({
  name: 'regexp_extract',
  usage: 'text, pattern[, group]',
  summary: 'Gives a group of the first match, by default group 1; 0 is the whole match. Empty where nothing matches.',
  examples: [{ sql: "regexp_extract('size=12cm', '([0-9]+)([a-z]+)', 2)", result: 'cm' }],
  parameters: [STRING, PATTERN, wholeNumber(1)],
  returns: STRING,
  lower: ([value, pattern, index], { args }) =>
    nativeOr(hostExtract(value, pattern, index), value, args[1], (re2, regex) => {
      const exact = isEngineGroup(literalValue(args[2]), regex) && !repeatsEmpty(regex);
      return exact && sql`regexp_extract(${value}, ${text(re2)}, ${index})`;
    }),
});

const regexpExtractAll = scalar({
  name: 'regexp_extract_all',
  usage: 'text, pattern[, group]',
  summary: 'Gives a group of every match, by default group 1; 0 is the whole match.',
  examples: [{ sql: "regexp_extract_all('3kg, 12kg', '([0-9]+)kg')", result: '[3, 12]' }],
  parameters: [STRING, PATTERN, wholeNumber(1)],
  returns: STRINGS,
  lower: ([value, pattern, index], { args }) =>
    nativeOr(hostExtractAll(value, pattern, index), value, args[1], (re2, regex) => {
      const group = literalValue(args[2]);
      if (!isEngineGroup(group, regex) || !findsAllAlike(regex)) return undefined;
      const found = sql`regexp_extract_all(${value}, ${text(re2)}, ${index})`;
      return group === 0 ? found : sql`list_transform(${found}, ${lambda((item) => sql`coalesce(${item}, '')`)})`;
    }),
});

const regexpCount = scalar({
  name: 'regexp_count',
  usage: 'text, pattern',
  summary: 'Counts the matches.',
  examples: [{ sql: "regexp_count('one, two; three', '[,;]')", result: '2' }],
  parameters: [STRING, PATTERN],
  returns: INT,
  lower: ([value, pattern], { args }) => {
    const all = nativeOr(
      hostExtractAll(value, pattern, integer(0)),
      value,
      args[1],
      (re2, regex) => findsAllAlike(regex) && sql`regexp_extract_all(${value}, ${text(re2)})`,
    );
    return sql`len(${all})::INTEGER`;
  },
});

const regexpSubstr = derived({
  name: 'regexp_substr',
  usage: 'text, pattern',
  summary: 'Gives the first match, or NULL where there is none or it is empty.',
  examples: [{ sql: "regexp_substr('gate 42b', '[0-9]+')", result: '42' }],
  parameters: [STRING, PATTERN],
  expand: ([value, pattern], resolution) =>
    resolution.call('nullif', resolution.call('regexp_extract', value, pattern, literal(INT, 0)), literal(STRING, '')),
});

const regexpInstr = scalar({
  name: 'regexp_instr',
  usage: 'text, pattern[, group]',
  summary: 'Gives the position of the first match, from 1, or 0. As in Spark, the group makes no difference.',
  examples: [{ sql: "regexp_instr('gate 42', '[0-9]')", result: '6' }],
  parameters: [STRING, PATTERN, wholeNumber(0)],
  returns: INT,
  lower: ([value, pattern, index], { args }) => {
    const position = nativeOr(hostPosition(value, pattern), value, args[1], (re2) => {
      const before = sql`regexp_extract(${value}, ${text(`\\A((?s:.*?))${re2}`)}, 1)`;
      return sql`(length(${before}) + regexp_matches(${value}, ${text(re2)})::INTEGER)::INTEGER`;
    });
    return args[2].nullable ? sql`CASE WHEN ${index} IS NOT NULL THEN ${position} END` : position;
  },
});

function engineReplacement(replacement: Expression, regex: Regex): Sql | undefined {
  const written = literalValue(replacement);
  const parts =
    typeof written === 'string' && written.length <= LONGEST_ENGINE_REPLACEMENT
      ? own.parseReplacement(written, regex)
      : undefined;
  if (!parts?.every((part) => typeof part === 'string' || isEngineGroup(part, regex))) return undefined;
  return text(parts.map((part) => (typeof part === 'number' ? `\\${part}` : part.replaceAll('\\', '\\\\'))).join(''));
}

const regexpReplace = scalar({
  name: 'regexp_replace',
  usage: 'text, pattern, replacement[, start]',
  summary: 'Replaces every match from position start on. In the replacement, `$1` or `${name}` stands for a group.',
  examples: [{ sql: "regexp_replace('Hill, Ada', '([A-z]+), ([A-z]+)', '$2 $1')", result: 'Ada Hill' }],
  parameters: [STRING, PATTERN, PATTERN, defaulted(INT, literal(INT, 1), { constant: 'required' })],
  coerce: (args) => {
    const start = literalValue(args[3]);
    if (typeof start !== 'number' || start > 0) return args;
    throw errors.typeMismatch('VALUE_OUT_OF_RANGE', `regexp_replace counts positions from 1, but got ${start}.`);
  },
  returns: STRING,
  lower: ([value, pattern, replacement, start], { args }) =>
    nativeOr(hostReplace(value, pattern, replacement, start), value, args[1], (re2, regex) => {
      const rewrite = literalValue(args[3]) === 1 && findsAllAlike(regex) && engineReplacement(args[2], regex);
      return rewrite && sql`regexp_replace(${value}, ${text(re2)}, ${rewrite}, 'g')`;
    }),
});

const split = scalar({
  name: 'split',
  usage: 'text, pattern[, limit]',
  summary: 'Cuts the text at each match of a regular expression; with a positive limit, into at most that many pieces.',
  examples: [{ sql: "split('a, b;c', '[,;] *')", result: '[a, b, c]' }],
  parameters: [STRING, PATTERN, wholeNumber(-1)],
  returns: arrayType(STRING, false),
  lower: ([value, pattern, limit], { args }) =>
    nativeOr(hostSplit(value, pattern, limit), value, args[1], (re2, regex) => {
      const most = literalValue(args[2]);
      // DuckDB searches each remainder as a text of its own, which misleads an anchor.
      const anchored = contains(regex.root, (part) => part.kind === 'anchor');
      if (typeof most !== 'number' || most > 0 || anchored || !findsAllAlike(regex)) return undefined;
      const fixed = fixedText(regex);
      return fixed ? sql`string_split(${value}, ${text(fixed)})` : sql`string_split_regex(${value}, ${text(re2)})`;
    }),
});

export const regexFunctions = [
  rlike,
  regexpExtract,
  regexpExtractAll,
  regexpCount,
  regexpSubstr,
  regexpInstr,
  regexpReplace,
  split,
];
