/** Functions that look through an array and give one value. */
import { asType } from '../../engine/duckdb/representation.js';
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import { arrayType, BIGINT, BOOLEAN, STRING } from '../../types/data-type.js';
import { type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { needsOrderingKey, orderingKey } from '../operators/ordering.js';
import { optional } from '../signature.js';
import { comparableArrays } from './array-edits.js';
import { arrayAndElement, comparable, elementOf, filtered, hasNull, sortedBy, transformed } from './lists.js';

export function refuseUntypedNull(args: readonly Expression[], { name }: Resolution): void {
  if (args.some(({ type }) => type.kind === 'void'))
    throw errors.typeMismatch('NULL_TYPE', `${name} takes no NULL without a type.`);
}

function arrayAndSought(
  [array, value]: readonly [Expression, Expression],
  resolution: Resolution,
): readonly Expression[] {
  refuseUntypedNull([array, value], resolution);
  const args = arrayAndElement(array, value, resolution);
  comparable(args[1].type);
  return args;
}

const arrayContains = scalar({
  name: 'array_contains',
  usage: 'array, value',
  summary: 'Whether the array has the value; NULL where it is not found and an element is NULL.',
  examples: [{ sql: 'array_contains(array(4, 5), 5)', result: 'true' }],
  parameters: ['array', 'any'],
  coerce: arrayAndSought,
  returns: BOOLEAN,
  nullable: ([array, value]) => array.nullable || value.nullable || elementOf(array).nullable,
  lower: ([array, value]) => sql`list_contains(${array}, ${value}) OR CASE WHEN NOT ${hasNull(array)} THEN FALSE END`,
});

const arrayPosition = scalar({
  name: 'array_position',
  usage: 'array, value',
  summary: 'The position, from 1, of the first element that equals the value; 0 where none does.',
  examples: [{ sql: 'array_position(array(4, 5, 5), 5)', result: '2' }],
  parameters: ['array', 'any'],
  coerce: arrayAndSought,
  returns: BIGINT,
  lower: ([array, value]) =>
    sql`CASE WHEN ${array} IS NOT NULL AND ${value} IS NOT NULL THEN ${asType(sql`coalesce(list_position(${array}, ${value}), 0)`, BIGINT)} END`,
});

const arraysOverlap = scalar({
  name: 'arrays_overlap',
  usage: 'array, array',
  summary: 'Whether the arrays share an element; NULL where they do not, neither is empty, and an element is NULL.',
  examples: [{ sql: 'arrays_overlap(array(4, 5), array(6, 4))', result: 'true' }],
  parameters: ['array', 'array'],
  coerce: comparableArrays,
  returns: BOOLEAN,
  nullable: (arrays) => arrays.some((array) => array.nullable || elementOf(array).nullable),
  lower: ([left, right]) => sql`list_has_any(${left}, ${right})
    OR CASE WHEN len(${left}) = 0 OR len(${right}) = 0 OR NOT (${hasNull(left)} OR ${hasNull(right)}) THEN FALSE END`,
});

function extreme(name: string, word: string, plain: Sql, end: Sql, result: string): ScalarFunction {
  return scalar({
    name,
    usage: 'array',
    summary: `The ${word} element that is not NULL. NaN is greater than any number.`,
    examples: [{ sql: `${name}(array(5, NULL, 8, 2))`, result }],
    parameters: ['array'],
    returns: ([array]) => comparable(elementOf(array).type),
    nullable: true,
    lower: ([array], { type }) => {
      if (!needsOrderingKey(type)) return sql`${plain}(${array})`;
      return sql`${sortedBy(
        filtered(array, (each) => sql`${each} IS NOT NULL`),
        (each) => orderingKey(each, type),
      )}[${end}]`;
    },
  });
}

const arrayJoin = scalar({
  name: 'array_join',
  usage: 'array, delimiter[, nullText]',
  summary: 'Joins the elements into a string. A NULL is left out, unless there is a text for it.',
  examples: [{ sql: "array_join(array('n', NULL, 'e'), '-', '?')", result: 'n-?-e' }],
  parameters: [arrayType(STRING), STRING, optional(STRING)],
  returns: STRING,
  lower: ([array, delimiter, nullText]) => {
    const texts = nullText ? transformed(array, (each) => sql`coalesce(${each}, ${nullText})`) : array;
    const joined = sql`list_aggregate(${transformed(texts, (each) => sql`${delimiter} || ${each}`)}, 'string_agg', '')`;
    return sql`CASE WHEN ${array} IS NOT NULL AND ${nullText ?? delimiter} IS NOT NULL THEN substr(coalesce(${joined}, ''), length(${delimiter}) + 1) END`;
  },
});

export const arraySearches = [
  arrayContains,
  arrayPosition,
  arraysOverlap,
  extreme('array_min', 'least', sql`list_min`, sql`1`, '2'),
  extreme('array_max', 'greatest', sql`list_max`, sql`-1`, '8'),
  arrayJoin,
];
