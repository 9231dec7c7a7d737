/** Functions that choose among values, and evaluate only those that they need. */
import { join, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import { commonType, implicitCastType } from '../../types/coercion.js';
import { BOOLEAN, type DataType, DOUBLE, FLOAT, INT } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { derived, type Resolution, scalar } from '../definition.js';
import { rest } from '../signature.js';
import { unifyValues } from './operands.js';

/** The type of values that are already unified. A nested one may hold NULL wherever any of them may. */
function mergedType(values: readonly Expression[], { settings }: Resolution): DataType {
  return known(
    commonType(
      values.map((value) => value.type),
      settings,
    ),
  );
}

/** The arguments of CASE are conditions and results in turn, and then perhaps one more result. */
function isCondition(index: number, all: readonly unknown[]): boolean {
  return index % 2 === 0 && index < all.length - 1;
}

function resultsOf<T>(args: readonly T[]): T[] {
  return args.filter((_, i) => !isCondition(i, args));
}

function coerceCase(args: readonly Expression[], resolution: Resolution): Expression[] {
  const results = unifyValues(resultsOf(args), resolution);
  return args.map((arg, i) => {
    if (!isCondition(i, args)) return known(results[Math.floor(i / 2)]);
    const untyped = arg.kind === 'parameter' && arg.type.kind === 'void';
    if (arg.type.kind === 'boolean' || untyped) return resolution.cast(arg, BOOLEAN);
    throw errors.typeMismatch('UNEXPECTED_INPUT_TYPE', `A condition must be BOOLEAN, not ${typeSql(arg.type)}.`);
  });
}

/** The word before each argument of CASE. */
function keyword<T>(index: number, all: readonly unknown[], [when, then, otherwise]: readonly [T, T, T]): T {
  if (isCondition(index, all)) return when;
  return index % 2 === 1 ? then : otherwise;
}

const WORDS: readonly [Sql, Sql, Sql] = [sql`WHEN`, sql`THEN`, sql`ELSE`];

const when = scalar({
  name: 'when',
  aliases: ['case'],
  usage: 'condition, result, ...[, otherwise]',
  summary: 'CASE: the result after the first condition that holds, else the last argument or NULL.',
  examples: [{ sql: "CASE WHEN 1 > 2 THEN 'up' WHEN 1 < 2 THEN 'down' END", result: 'down' }],
  parameters: [rest('any', 2)],
  coerce: ([args], resolution) => coerceCase(args, resolution),
  returns: ([args], resolution) => mergedType(resultsOf(args), resolution),
  nullable: ([args]) => args.length % 2 === 0 || resultsOf(args).some((result) => result.nullable),
  conditional: true,
  label: ([args]) =>
    `CASE ${args.map((arg, i) => `${keyword(i, args, ['WHEN', 'THEN', 'ELSE'])} ${arg}`).join(' ')} END`,
  lower: ([args]) =>
    sql`CASE ${join(
      args.map((arg, i) => sql`${keyword(i, args, WORDS)} ${arg}`),
      sql` `,
    )} END`,
});

const ifThen = derived({
  name: 'if',
  usage: 'condition, result, otherwise',
  summary: 'One value if a condition holds, and another if it is false or NULL.',
  examples: [{ sql: "if(2 > 3, 'high', 'low')", result: 'low' }],
  parameters: ['any', 'any', 'any'],
  coerce: ([condition, ...results], resolution) => [
    condition.type.kind === 'void' ? resolution.cast(condition, BOOLEAN) : condition,
    ...unifyValues(results, resolution),
  ],
  label: (labels) => `(IF(${labels.join(', ')}))`,
  expand: (args, resolution) => resolution.call('when', ...args),
});

/** The most characters of SQL that are written twice. */
const REPEATABLE_LENGTH = 600;

/**
 * DuckDB computes an expression that a select list has twice for every row, unless it is inside a CASE. A fallback must not
 * fail for a row that does not need it.
 */
function lazyCoalesce(values: readonly Sql[]): Sql {
  const plain = sql`coalesce(${join(values)})`;
  const [first, ...fallbacks] = values;
  const repeatable =
    first && first.text.length <= REPEATABLE_LENGTH && !first.traits.volatile && !first.traits.subquery;
  if (!repeatable || fallbacks.every((fallback) => fallback.atomic)) return plain;
  return sql`CASE WHEN ${first} IS NULL THEN coalesce(${join(fallbacks)}) ELSE ${first} END`;
}

const coalesce = scalar({
  name: 'coalesce',
  usage: 'value, ...',
  summary: 'The first of the values that is not NULL.',
  examples: [{ sql: 'coalesce(NULL, 8, 9)', result: '8' }],
  parameters: [rest('any', 1)],
  coerce: ([values], resolution) => unifyValues(values, resolution),
  returns: ([values], resolution) => mergedType(values, resolution),
  nullable: ([values]) => values.every((value) => value.nullable),
  conditional: true,
  lower: ([values], { settings }) => (settings.ansi ? lazyCoalesce(values) : sql`coalesce(${join(values)})`),
});

const nvl = derived({
  name: 'nvl',
  aliases: ['ifnull'],
  usage: 'value, fallback',
  summary: 'A value, or a fallback where it is NULL.',
  examples: [{ sql: "nvl(NULL, 'none')", result: 'none' }],
  parameters: ['any', 'any'],
  expand: (args, resolution) => resolution.call('coalesce', ...args),
});

const nvl2 = derived({
  name: 'nvl2',
  usage: 'value, if_present, if_null',
  summary: 'One result where a value is not NULL, and another where it is.',
  examples: [{ sql: "nvl2(0, 'set', 'unset')", result: 'set' }],
  parameters: ['any', 'any', 'any'],
  expand: ([value, ...results], resolution) => resolution.call('if', resolution.call('isnotnull', value), ...results),
});

const nullIf = derived({
  name: 'nullif',
  usage: 'value, other',
  summary: 'A value, or NULL where it equals the other.',
  examples: [{ sql: "nullif('n/a', 'n/a')", result: null }],
  parameters: ['any', 'any'],
  expand: ([value, other], resolution) =>
    resolution.let(value, (bound) =>
      resolution.call('if', resolution.call('=', bound, other), literal(bound.type, null), bound),
    ),
});

const nullIfZero = derived({
  name: 'nullifzero',
  usage: 'value',
  summary: 'A value, or NULL where it is zero.',
  examples: [{ sql: 'nullifzero(0.0)', result: null }],
  parameters: ['any'],
  expand: ([value], resolution) => resolution.call('nullif', value, literal(INT, 0)),
});

const zeroIfNull = derived({
  name: 'zeroifnull',
  usage: 'value',
  summary: 'A value, or zero where it is NULL.',
  examples: [{ sql: "zeroifnull(int('x'))", result: '0' }],
  parameters: ['any'],
  expand: ([value], resolution) => resolution.call('coalesce', value, literal(INT, 0)),
});

const nanValue = derived({
  name: 'nanvl',
  usage: 'number, fallback',
  summary: 'A number, or a fallback where it is NaN.',
  examples: [{ sql: 'nanvl(sqrt(-1), 0)', result: '0.0' }],
  parameters: ['any', 'any'],
  coerce: ([value, fallback], resolution) => {
    const float = value.type.kind === 'float' && (fallback.type.kind === 'float' || fallback.type.kind === 'void');
    return [value, fallback].map((arg, i) => {
      if (implicitCastType(arg.type, DOUBLE, resolution.settings)) return resolution.cast(arg, float ? FLOAT : DOUBLE);
      throw errors.wrongArgumentType(resolution.name, i + 1, 'a number', arg.type);
    });
  },
  expand: ([value, fallback], resolution) =>
    resolution.let(value, (bound) => resolution.call('if', resolution.call('isnan', bound), fallback, bound)),
});

export const conditionalFunctions = [when, ifThen, coalesce, nvl, nvl2, nullIf, nullIfZero, zeroIfNull, nanValue];
