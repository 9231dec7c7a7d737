/** Functions that apply a lambda to the elements of arrays. */
import { mayFail } from '../../engine/duckdb/raise.js';
import { asType, constant } from '../../engine/duckdb/representation.js';
import { bind, lambda, type Sql, sql, structField, structOf } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import { arrayType, BOOLEAN, type DataType, INT, transformType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { type Lowering, scalar, type ScalarFunction } from '../definition.js';
import { sameShape } from '../operators/comparands.js';
import { type LambdaParameter, lambdaOf } from '../signature.js';
import { zipped } from './array-builders.js';
import { elementOf, filtered, hasNull, transformed } from './lists.js';

function elementAndIndex([array]: readonly (Expression | undefined)[], count: number): LambdaParameter[] {
  return count === 2 ? [elementOf(array), { type: INT, nullable: false }] : [elementOf(array)];
}

/** Spark's index counts from 0 and DuckDB's from 1. */
function applied(body: Expression, call: Pick<Lowering, 'apply'>): (element: Sql, position: Sql) => Sql {
  return (element, position) => call.apply(body, element, asType(sql`${position} - 1`, INT));
}

const transform = scalar({
  name: 'transform',
  usage: 'array, (element[, index]) -> value',
  summary: 'An array of what the lambda gives for each element. The index counts from 0.',
  examples: [{ sql: 'transform(array(5, 7), (x, i) -> x * 10 + i)', result: '[50, 71]' }],
  parameters: ['array', lambdaOf(elementAndIndex)],
  returns: ([, change]) => arrayType(change.type, change.nullable),
  nullable: ([array]) => array.nullable,
  lower: ([array], call) => transformed(array, applied(call.args[1], call)),
});

const filter = scalar({
  name: 'filter',
  usage: 'array, (element[, index]) -> condition',
  summary: 'The elements for which the condition is true.',
  examples: [{ sql: 'filter(array(5, 8, 2), x -> x > 4)', result: '[5, 8]' }],
  parameters: ['array', lambdaOf(elementAndIndex, BOOLEAN)],
  returns: ([array]) => array.type,
  nullable: ([array]) => array.nullable,
  lower: ([array], call) => filtered(array, applied(call.args[1], call)),
});

/** NULL for a NULL array. DuckDB's state has the type of the elements, so both travel in one struct. */
function folded(
  array: Sql,
  start: Sql,
  [elementType, stateType]: readonly [DataType, DataType],
  merge: (state: Sql, element: Sql) => Sql,
  finish = (state: Sql): Sql => state,
): Sql {
  const [noState, noElement] = [constant(stateType, null), constant(elementType, null)];
  const items = sql`list_prepend(${structOf([start, noElement])}, ${transformed(array, (each) => structOf([noState, each]))})`;
  const step = lambda((state, item) => structOf([merge(structField(state, 0), structField(item, 1)), noElement]));
  return sql`CASE WHEN ${array} IS NOT NULL THEN ${finish(structField(sql`list_reduce(${items}, ${step})`, 0))} END`;
}

/** `decisive` is the answer as soon as one element gives it. Otherwise a NULL among the elements' answers is the answer. */
function quantifier(name: string, summary: string, decisive: boolean): ScalarFunction {
  return scalar({
    name,
    usage: 'array, element -> condition',
    summary,
    examples: [{ sql: `${name}(array(5, 8, 2), x -> x > 4)`, result: String(decisive) }],
    parameters: ['array', lambdaOf(([array]) => [elementOf(array)], BOOLEAN)],
    returns: BOOLEAN,
    lower: ([array], call) => {
      const [found, otherwise] = [constant(BOOLEAN, decisive), constant(BOOLEAN, !decisive)];
      const test = (element: Sql): Sql => call.apply(call.args[1], element);
      const all = transformed(array, test);
      if (call.settings.ansi && mayFail(all)) {
        // Spark tests no element after the decisive one, which shows where a test would fail.
        return folded(array, otherwise, [elementOf(call.args[0]).type, BOOLEAN], (answer, element) => {
          const next = sql`${answer} ${decisive ? sql`OR` : sql`AND`} (${test(element)})`;
          return sql`CASE WHEN ${answer} = ${found} THEN ${found} ELSE ${next} END`;
        });
      }
      return bind(
        all,
        (answers) =>
          sql`CASE WHEN list_contains(${answers}, ${found}) THEN ${found} WHEN NOT ${hasNull(answers)} THEN ${otherwise} END`,
      );
    },
  });
}

const zipWith = scalar({
  name: 'zip_with',
  usage: 'array, array, (left, right) -> value',
  summary: 'An array of what the lambda gives for the two elements at each position. The shorter array gives NULL.',
  examples: [{ sql: 'zip_with(array(5, 7), array(1), (a, b) -> a + nvl(b, 0))', result: '[6, 7]' }],
  parameters: [
    'array',
    'array',
    lambdaOf((arrays) => arrays.map((array) => ({ ...elementOf(array), nullable: true }))),
  ],
  returns: ([, , merge]) => arrayType(merge.type, merge.nullable),
  nullable: ([left, right]) => left.nullable || right.nullable,
  lower: ([left, right], call) => zipped([left, right], (elements) => call.apply(call.args[2], ...elements)),
});

/** The state may come to hold NULLs that its first value did not. */
function stateOf(start: Expression | undefined): LambdaParameter {
  const loosened = (type: DataType): DataType => {
    if (type.kind === 'array') return { ...type, containsNull: true };
    if (type.kind === 'map') return { ...type, valueContainsNull: true };
    return type.kind === 'struct'
      ? { ...type, fields: type.fields.map((field) => ({ ...field, nullable: true })) }
      : type;
  };
  return { type: transformType(known(start).type, loosened), nullable: true };
}

const IDENTITY_LABEL = 'lambdafunction(namedlambdavariable(), namedlambdavariable())';

const aggregate = scalar({
  name: 'aggregate',
  aliases: ['reduce'],
  usage: 'array, start, (state, element) -> state[, state -> result]',
  summary: 'Folds the elements into a state, from the left, and gives that or what the last lambda makes of it.',
  examples: [{ sql: 'aggregate(array(5, 8, 2), 0, (sum, x) -> sum + x, sum -> sum / 3)', result: '5.0' }],
  parameters: [
    'array',
    'any',
    lambdaOf(([array, start]) => [stateOf(start), elementOf(array)]),
    { ...lambdaOf(([, start]) => [stateOf(start)]), arity: 'optional' },
  ],
  label: ([array, start, merge, finish], { name }) =>
    `${name}(${array}, ${start}, ${merge}, ${finish ?? IDENTITY_LABEL})`,
  returns: ([, start, merge, finish], { name }) => {
    if (!sameShape(start.type, merge.type)) throw errors.wrongArgumentType(name, 3, typeSql(start.type), merge.type);
    return (finish ?? stateOf(start)).type;
  },
  nullable: true,
  lower: ([array, start], call) => {
    const [given, first, merge, finish] = call.args;
    const step = (state: Sql, element: Sql): Sql => call.apply(merge, state, element);
    return folded(
      array,
      start,
      [elementOf(given).type, first.type],
      step,
      finish && ((state) => call.apply(finish, state)),
    );
  },
});

export const higherOrderFunctions = [
  transform,
  filter,
  quantifier('exists', 'Whether the condition is true for some element.', true),
  quantifier('forall', 'Whether the condition is true for every element.', false),
  zipWith,
  aggregate,
];
