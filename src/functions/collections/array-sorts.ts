/** Functions that put an array in another order. */
import { raise } from '../../engine/duckdb/raise.js';
import { type Sql, sql, structOf } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { literal, literalValue } from '../../plan/typed/expression.js';
import { BIGINT, BOOLEAN, type DataType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { scalar } from '../definition.js';
import { needsOrderingKey, orderingKey } from '../operators/ordering.js';
import { defaulted, lambdaOf, optional } from '../signature.js';
import { comparable, elementOf, filtered, sortedBy } from './lists.js';

function ascending(array: Sql, element: DataType, nullsFirst: boolean): Sql {
  if (!needsOrderingKey(element))
    return sql`list_sort(${array}, 'ASC', ${nullsFirst ? sql`'NULLS FIRST'` : sql`'NULLS LAST'`})`;
  return sortedBy(array, (each) =>
    structOf([nullsFirst ? sql`${each} IS NOT NULL` : sql`${each} IS NULL`, orderingKey(each, element)]),
  );
}

const sortArray = scalar({
  name: 'sort_array',
  usage: 'array[, ascending]',
  summary: 'The array in order. NULL is the least element.',
  examples: [{ sql: 'sort_array(array(5, NULL, 8), false)', result: '[8, 5, null]' }],
  parameters: ['array', defaulted(BOOLEAN, literal(BOOLEAN, true), { constant: 'required' })],
  returns: ([array]) => comparable(array.type),
  lower: ([array, isAscending], { args }) => {
    const sorted = ascending(array, elementOf(args[0]).type, true);
    return literalValue(args[1]) === true ? sorted : sql`CASE WHEN NOT ${isAscending} THEN list_reverse(${sorted}) END`;
  },
});

/** Spark's name for the column spells out the comparator that it supplies. */
function defaultComparatorLabel(): string {
  const x = 'namedlambdavariable()';
  const branches = [
    `((${x} IS NULL) AND (${x} IS NULL)), 0`,
    `(${x} IS NULL), 1`,
    `(${x} IS NULL), -1`,
    `(${x} < ${x}), -1`,
    `(${x} > ${x}), 1`,
  ];
  return `lambdafunction(${branches.reduceRight((otherwise, branch) => `(IF(${branch}, ${otherwise}))`, '0')}, ${x}, ${x})`;
}

const arraySort = scalar({
  name: 'array_sort',
  usage: 'array[, (left, right) -> order]',
  summary:
    'The array in order, NULL last; or in that of a comparator, which is negative where left comes before right.',
  examples: [
    { sql: "array_sort(array('pine', 'fir', 'larch'), (a, b) -> length(b) - length(a))", result: '[larch, pine, fir]' },
  ],
  parameters: ['array', { ...lambdaOf(([array]) => [elementOf(array), elementOf(array)]), arity: 'optional' }],
  label: ([array, comparator]) => `array_sort(${array}, ${comparator ?? defaultComparatorLabel()})`,
  returns: ([array, comparator]) => {
    if (!comparator) return comparable(array.type);
    if (comparator.type.kind === 'int') return array.type;
    throw errors.typeMismatch(
      'UNEXPECTED_RETURN_TYPE',
      `The comparator of array_sort must give INT, not ${typeSql(comparator.type)}.`,
    );
  },
  nullable: ([array]) => array.nullable,
  // DuckDB sorts by no comparator, so each element's key is the number of those that come before it.
  lower: ([array], call) => {
    const [given, comparator] = call.args;
    if (!comparator) return ascending(array, elementOf(given).type, false);
    const order = (left: Sql, right: Sql): Sql =>
      sql`coalesce(${call.apply(comparator, left, right)}, ${raise(errors.comparatorGaveNull())})`;
    const precedes = (other: Sql, j: Sql, each: Sql, i: Sql): Sql =>
      sql`CASE WHEN ${j} < ${i} THEN ${order(each, other)} >= 0 WHEN ${j} > ${i} THEN ${order(other, each)} < 0 ELSE FALSE END`;
    return sortedBy(array, (each, i) => sql`len(${filtered(array, (other, j) => precedes(other, j, each, i))})`);
  },
});

const shuffle = scalar({
  name: 'shuffle',
  usage: 'array[, seed]',
  summary: 'The array in a random order. A seed makes the order repeatable.',
  examples: [{ sql: 'sort_array(shuffle(array(5, 8, 2)))', result: '[2, 5, 8]' }],
  parameters: ['array', optional(BIGINT, { constant: 'required' })],
  deterministic: false,
  label: ([array]) => `shuffle(${array})`,
  returns: ([array]) => array.type,
  lower: ([array, seed]) =>
    sortedBy(array, (each, i) => (seed ? sql`hash(hash(${each}, ${i}, ${seed}))` : sql`random()`)),
});

export const arraySorts = [sortArray, arraySort, shuffle];
