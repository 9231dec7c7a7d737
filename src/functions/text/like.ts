/** LIKE and its relatives. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { integer, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { BOOLEAN, STRING } from '../../types/data-type.js';
import { derived, type DerivedFunction, scalar } from '../definition.js';
import { one, optional, rest } from '../signature.js';
import { codePoints } from './characters.js';

const BACKSLASH = '\\';

/**
 * Checks a pattern and rewrites it with a backslash before each literal `%`, `_` and backslash. Unless `strict`, as in
 * PostgreSQL, any character may be escaped.
 */
function normalize(pattern: string, escape: string, strict: boolean): string {
  let result = '';
  let escaping = false;
  for (const character of pattern) {
    if (escaping) {
      if (strict && !`%_${escape}`.includes(character)) throw errors.likeEscapeMisplaced(pattern, character);
      result += character.replace(/[%_\\]/, '\\$&');
    } else if (character !== escape) {
      result += character === BACKSLASH ? '\\\\' : character;
    }
    escaping = !escaping && character === escape;
  }
  if (escaping) throw errors.likeEscapeAtEnd(pattern);
  return result;
}

function toRe2(normalized: string): string {
  const body = normalized.replace(/\\?[^]/gu, (token) => {
    if (token === '%') return '.*';
    if (token === '_') return '.';
    return `\\x{${(codePoints(token).at(-1)?.codePointAt(0) ?? 0).toString(16)}}`;
  });
  return `(?s)${body}`;
}

/**
 * Where a pattern has `_` or an escape, DuckDB backtracks at each `%` and cannot be interrupted while it does. With more
 * of them than this, RE2 matches the pattern in linear time.
 */
const BACKTRACKING_WILDCARDS = 3;

const hostToRe2 = hostFunction({
  parameters: [STRING, STRING, BOOLEAN],
  returns: STRING,
  run: (pattern: string, escape: string, strict: boolean) => toRe2(normalize(pattern, escape, strict)),
});

function matchConstant(value: Sql, normalized: string): Sql {
  if (/[_\\]/.test(normalized) && normalized.split('%').length - 1 > BACKTRACKING_WILDCARDS) {
    return sql`regexp_full_match(${value}, ${text(toRe2(normalized))})`;
  }
  const escape = normalized.includes(BACKSLASH) ? sql` ESCAPE ${text(BACKSLASH)}` : sql``;
  return sql`(${value} LIKE ${text(normalized)}${escape})`;
}

function escapeCharacter(escape: Expression | undefined): string {
  const character = escape ? literalValue(escape) : BACKSLASH;
  if (typeof character !== 'string' || character.length !== 1) throw errors.likeEscapeNotOneCharacter();
  return character;
}

const PATTERN = one(STRING, { constant: 'preferred' });

const like = scalar({
  name: 'like',
  usage: 'text, pattern[, escape]',
  summary:
    'Tells whether the whole text fits the pattern, in which `_` stands for one character and `%` for any number. ' +
    'The escape character, by default a backslash, makes them literal. Also written `text LIKE pattern ESCAPE escape`.',
  examples: [
    { sql: "'granite' LIKE 'gr_n%'", result: 'true' },
    { sql: "'50 off' LIKE '50!%%' ESCAPE '!'", result: 'false' },
  ],
  parameters: [STRING, PATTERN, optional('any')],
  coerce: ([value, pattern, escape]) => [value, pattern, literal(STRING, escapeCharacter(escape))],
  label: ([value, pattern], _, [, , escape]) => {
    const character = escapeCharacter(escape);
    return `${value} LIKE ${pattern}${character === BACKSLASH ? '' : ` ESCAPE '${character}'`}`;
  },
  returns: BOOLEAN,
  lower: ([value, pattern], { args, settings }) => {
    const escape = escapeCharacter(args[2]);
    const strict = settings.dialect === 'spark';
    const written = literalValue(args[1]);
    if (typeof written === 'string') return matchConstant(value, normalize(written, escape, strict));
    const wildcards = sql`strlen(${pattern}) - strlen(replace(${pattern}, '%', ''))`;
    const translated = hostToRe2(pattern, text(escape), strict ? sql`TRUE` : sql`FALSE`);
    return sql`CASE WHEN ${value} IS NULL THEN NULL
      WHEN contains(${pattern}, ${text(escape)}) OR ${wildcards} > ${integer(BACKTRACKING_WILDCARDS)}
      THEN regexp_full_match(${value}, ${translated}) ELSE ${value} LIKE ${pattern} END`;
  },
});

const ilike = derived({
  name: 'ilike',
  usage: 'text, pattern[, escape]',
  summary: 'The same as `like`, without regard to case.',
  examples: [{ sql: "'Granite' ILIKE 'gRAN%'", result: 'true' }],
  parameters: [STRING, PATTERN, optional('any')],
  label: ([value, pattern]) => `ilike(${value}, ${pattern})`,
  expand: ([value, pattern, escape], resolution) => {
    const written = literalValue(pattern);
    const lowered =
      typeof written === 'string' ? literal(STRING, written.toLowerCase()) : resolution.call('lower', pattern);
    return resolution.call('like', resolution.call('lower', value), lowered, ...(escape ? [escape] : []));
  },
});

function quantified(name: string, connective: 'and' | 'or'): DerivedFunction {
  const negated = name.startsWith('not');
  return derived({
    name,
    internal: true,
    usage: 'text, pattern, ...',
    summary: 'Compares the text with several LIKE patterns.',
    examples: [],
    parameters: ['any', rest('any', 1)],
    label: ([value, patterns], _, [, given]) => {
      if (given.every(({ kind, type }) => kind === 'literal' && type.kind === 'string')) {
        return `${name.replaceAll(' ', '')}(${value})`;
      }
      return patterns
        .map((pattern) => (negated ? `(NOT ${value} LIKE ${pattern})` : `${value} LIKE ${pattern}`))
        .reduce((all, next) => `(${all} ${connective.toUpperCase()} ${next})`);
    },
    expand: ([value, patterns], resolution) =>
      resolution.let(value, (bound) => {
        const tests = patterns.map((pattern) => resolution.call('like', bound, pattern));
        const [first, ...others] = negated ? tests.map((test) => resolution.call('not', test)) : tests;
        return others.length === 0 ? known(first) : resolution.call(connective, known(first), ...others);
      }),
  });
}

export const likeFunctions = [
  like,
  ilike,
  quantified('like any', 'or'),
  quantified('like all', 'and'),
  quantified('not like any', 'or'),
  quantified('not like all', 'and'),
];
