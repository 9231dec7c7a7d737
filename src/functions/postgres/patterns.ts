/** PostgreSQL's LIKE, SIMILAR TO and regular expressions, through Spark's with the pattern rewritten. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { errors } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { STRING } from '../../types/data-type.js';
import {
  groupCount,
  javaPattern,
  javaReplacement,
  similarPattern,
  sparkLikePattern,
} from '../../types/postgres/regex.js';
import { derived, type DerivedFunction, type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { defaulted, one } from '../signature.js';
import { callPostgres, int, named, text } from './meaning.js';

const PATTERN = one(STRING, { constant: 'preferred' });
const FIXED = one(STRING, { constant: 'required' });
const FLAGS = defaulted(STRING, literal(STRING, ''), { constant: 'required' });

/** A literal is rewritten at once, so that the engine can match it natively; any other pattern row by row. */
function rewriting(name: string, option: string, rewrite: (pattern: string, option: string) => string): ScalarFunction {
  const onHost = hostFunction({ parameters: [STRING, STRING], returns: STRING, run: rewrite });
  return scalar({
    ...named(name),
    parameters: [PATTERN, defaulted(STRING, literal(STRING, option), { constant: 'preferred' })],
    expand: (args) => {
      const [pattern, given] = args.map(literalValue);
      return typeof pattern === 'string' && typeof given === 'string' ? text(rewrite(pattern, given)) : undefined;
    },
    returns: STRING,
    lower: (args) => onHost(...args),
  });
}

function matching(
  symbol: string,
  match: (value: Expression, pattern: Expression, resolution: Resolution) => Expression,
): DerivedFunction[] {
  return [symbol, `!${symbol}`].map((name) =>
    derived({
      ...named(name),
      parameters: [STRING, STRING],
      expand: ([value, pattern], resolution) => {
        const matches = match(value, pattern, resolution);
        return name === symbol ? matches : resolution.call('not', matches);
      },
    }),
  );
}

const like =
  (name: string) =>
  (value: Expression, pattern: Expression, resolution: Resolution): Expression =>
    resolution.call(name, value, callPostgres(resolution, 'like_escape', pattern));

const regex = (pattern: Expression, flags: Expression, resolution: Resolution): Expression =>
  callPostgres(resolution, 'java pattern', pattern, flags);

const search =
  (flags: string) =>
  (value: Expression, pattern: Expression, resolution: Resolution): Expression =>
    resolution.call('rlike', value, regex(pattern, text(flags), resolution));

const textOf = (argument: Expression): string => (literalValue(argument) as string | null) ?? '';
const isNull = (...args: readonly Expression[]): boolean => args.some((arg) => literalValue(arg) === null);

/** Without the flag g only the first match is replaced, so the pattern is tied to the start of the text. */
const regexpReplace = derived({
  ...named('regexp_replace'),
  parameters: [STRING, FIXED, FIXED, FLAGS],
  expand: ([value, ...others], resolution) => {
    if (isNull(...others)) return literal(STRING, null);
    const [pattern = '', replacement = '', flags = ''] = others.map(textOf);
    const groups = groupCount(pattern);
    if (flags.includes('g'))
      return resolution.call(
        'regexp_replace',
        value,
        text(javaPattern(pattern, flags)),
        text(javaReplacement(replacement, groups)),
      );
    const first = `\\A((?s:.*?))(${javaPattern(pattern, flags, 2)})`;
    return resolution.call(
      'regexp_replace',
      value,
      text(first),
      text(`$1${javaReplacement(replacement, groups, 2).replace(/^\d/, '\\$&')}`),
    );
  },
});

/** The first match's groups, or the whole match where there are none; NULL where nothing matches. */
function matched(
  value: Expression,
  pattern: Expression,
  flags: Expression,
  resolution: Resolution,
  combine: (groups: Expression[]) => Expression,
): Expression {
  const translated = regex(pattern, flags, resolution);
  const count = groupCount(textOf(pattern));
  const groups = count === 0 ? [0] : Array.from({ length: count }, (_, i) => i + 1);
  return resolution.let(value, (bound) =>
    resolution.call(
      'when',
      resolution.call('rlike', bound, translated),
      combine(groups.map((group) => resolution.call('regexp_extract', bound, translated, int(group)))),
    ),
  );
}

function throughSpark(name: string, sparkName: string): DerivedFunction {
  return derived({
    ...named(name),
    parameters: [STRING, PATTERN, FLAGS],
    expand: ([value, pattern, flags], resolution) => {
      if (/\d/.test(textOf(flags))) throw errors.unsupported(`${name} with a start position`);
      return resolution.call(sparkName, value, regex(pattern, flags, resolution));
    },
  });
}

export const patternMeanings = [
  rewriting('java pattern', '', (pattern, flags) => javaPattern(pattern, flags)),
  rewriting('like_escape', '\\', sparkLikePattern),
  rewriting('similar_to_escape', '\\', similarPattern),
  ...matching('~~', like('like')),
  ...matching('~~*', like('ilike')),
  ...matching('~', search('')),
  ...matching('~*', search('i')),
  regexpReplace,
  derived({
    ...named('regexp_match'),
    parameters: [STRING, FIXED, FLAGS],
    expand: (args, resolution) => matched(...args, resolution, (groups) => resolution.call('array', ...groups)),
  }),
  derived({
    ...named('substring by pattern'),
    parameters: [STRING, FIXED],
    expand: ([value, pattern], resolution) => matched(value, pattern, text(''), resolution, ([first = value]) => first),
  }),
  throughSpark('regexp_like', 'rlike'),
  throughSpark('regexp_count', 'regexp_count'),
  throughSpark('regexp_substr', 'regexp_substr'),
  throughSpark('regexp_instr', 'regexp_instr'),
  throughSpark('regexp_split_to_array', 'split'),
];
