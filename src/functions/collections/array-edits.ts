/** Functions that give an array with elements added or taken away. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType } from '../../engine/duckdb/representation.js';
import { bind, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import { arrayType, INT } from '../../types/data-type.js';
import { type Resolution, scalar, type ScalarFunction } from '../definition.js';
import {
  arrayAndElement,
  comparable,
  distinctElements,
  elementOf,
  filtered,
  holds,
  sharedType,
  withElements,
  withinLength,
} from './lists.js';

function adding(name: string, end: string, result: string, lower: (array: Sql, value: Sql) => Sql): ScalarFunction {
  return scalar({
    name,
    usage: 'array, value',
    summary: `The array with the value at its ${end}.`,
    examples: [{ sql: `${name}(array(4, 5), 0)`, result }],
    parameters: ['array', 'any'],
    coerce: ([array, value], resolution) => arrayAndElement(array, value, resolution),
    returns: ([, value]) => arrayType(value.type),
    nullable: ([array]) => array.nullable,
    lower: ([array, value]) => sql`CASE WHEN ${array} IS NOT NULL THEN ${lower(array, value)} END`,
  });
}

const arrayInsert = scalar({
  name: 'array_insert',
  usage: 'array, position, value',
  summary:
    'The array with the value at a position from 1, or back from -1. A position past an end is reached with NULLs.',
  examples: [
    { sql: 'array_insert(array(4, 5), -2, 0)', result: '[4, 0, 5]' },
    { sql: 'array_insert(array(4), 3, 0)', result: '[4, null, 0]' },
  ],
  parameters: ['array', 'integral', 'any'],
  coerce: ([given, position, element], resolution) => {
    if (position.type.kind === 'bigint') throw errors.wrongArgumentType('array_insert', 2, 'INT', position.type);
    const [array, value] = arrayAndElement(given, element, resolution);
    return [array, position, value];
  },
  returns: ([, , value]) => arrayType(value.type),
  nullable: ([array, position]) => array.nullable || position.nullable,
  lower: ([array, position, value], { type }) => {
    const nulls = (count: Sql): Sql => sql`list_resize(${asType(sql`[]`, type)}, greatest(${count}, 0))`;
    const before = sql`CASE WHEN ${position} > 0 THEN ${position}::BIGINT - 1 ELSE len(${array}) + ${position} + 1 END`;
    const inserted = bind(before, (count) => {
      const cut = sql`greatest(${count}, 0)`;
      return sql`list_concat(${array}[1:${cut}], ${nulls(sql`${count} - len(${array})`)}, [${value}], ${nulls(sql`-${count}`)}, ${array}[${cut} + 1:])`;
    });
    return sql`CASE WHEN ${array} IS NULL OR ${position} IS NULL THEN NULL WHEN ${position} = 0 THEN ${raise(errors.arrayPositionZero())}
      ELSE ${withinLength('array_insert', sql`abs(${position}::BIGINT)`, inserted)} END`;
  },
});

const arrayRemove = scalar({
  name: 'array_remove',
  usage: 'array, value',
  summary: 'The array without the elements that equal the value.',
  examples: [{ sql: 'array_remove(array(4, NULL, 5, 4), 4)', result: '[null, 5]' }],
  parameters: ['array', 'any'],
  coerce: ([array, value], resolution) => arrayAndElement(array, value, resolution),
  returns: ([array]) => comparable(array.type),
  lower: ([array, value]) =>
    sql`CASE WHEN ${value} IS NOT NULL THEN ${filtered(array, (each) => sql`${each} IS DISTINCT FROM ${value}`)} END`,
});

const arrayCompact = scalar({
  name: 'array_compact',
  usage: 'array',
  summary: 'The array without its NULLs.',
  examples: [{ sql: 'array_compact(array(NULL, 5, NULL))', result: '[5]' }],
  parameters: ['array'],
  returns: ([array]) => arrayType(elementOf(array).type, false),
  lower: ([array]) => filtered(array, (each) => sql`${each} IS NOT NULL`),
});

const arrayDistinct = scalar({
  name: 'array_distinct',
  usage: 'array',
  summary: 'The first of each value in the array, in order.',
  examples: [{ sql: 'array_distinct(array(6, NULL, 2, 6, NULL))', result: '[6, null, 2]' }],
  parameters: ['array'],
  returns: ([array]) => comparable(array.type),
  lower: ([array]) => distinctElements(array),
});

const slice = scalar({
  name: 'slice',
  usage: 'array, start, length',
  summary: 'At most so many elements, from a position that counts from 1, or back from -1.',
  examples: [{ sql: 'slice(array(4, 5, 6, 7), -3, 2)', result: '[5, 6]' }],
  parameters: ['array', INT, INT],
  returns: ([array]) => array.type,
  lower: ([array, start, length], { type }) => {
    const zero = raise(
      errors.invalidArgumentValue('START', 'The start of slice counts from 1, or back from -1; it cannot be 0.'),
    );
    const negative = raise(errors.invalidArgumentValue('LENGTH', 'The length of slice cannot be negative.'));
    return bind(
      sql`CASE WHEN ${start} < 0 THEN len(${array}) + ${start} + 1 ELSE ${start} END`,
      (first) => sql`CASE WHEN ${array} IS NULL OR ${start} IS NULL OR ${length} IS NULL THEN NULL
        WHEN ${start} = 0 THEN ${zero} WHEN ${length} < 0 THEN ${negative}
        WHEN ${first} < 1 THEN ${asType(sql`[]`, type)} ELSE ${array}[${first}:${first} + ${length} - 1] END`,
    );
  },
});

/** Two arrays whose elements can be compared with each other. */
export function comparableArrays(arrays: readonly Expression[], resolution: Resolution): Expression[] {
  const type = comparable(
    sharedType(
      arrays.map((array) => elementOf(array).type),
      resolution,
    ),
  );
  return arrays.map((array) => withElements(array, type, resolution));
}

function setOperation(
  name: string,
  summary: string,
  result: string,
  lower: (left: Sql, right: Sql) => Sql,
): ScalarFunction {
  return scalar({
    name,
    usage: 'array, array',
    summary,
    examples: [{ sql: `${name}(array(3, 1, 3, 2), array(2, 4))`, result }],
    parameters: ['array', 'array'],
    coerce: comparableArrays,
    returns: ([left, right]) => arrayType(elementOf(left).type, elementOf(left).nullable || elementOf(right).nullable),
    lower: ([left, right]) =>
      sql`CASE WHEN ${left} IS NOT NULL AND ${right} IS NOT NULL THEN ${distinctElements(lower(left, right))} END`,
  });
}

export const arrayEdits = [
  adding('array_append', 'end', '[4, 5, 0]', (array, value) => sql`list_append(${array}, ${value})`),
  adding('array_prepend', 'start', '[0, 4, 5]', (array, value) => sql`list_prepend(${value}, ${array})`),
  arrayInsert,
  arrayRemove,
  arrayCompact,
  arrayDistinct,
  slice,
  setOperation(
    'array_union',
    'The distinct elements of both arrays.',
    '[3, 1, 2, 4]',
    (left, right) => sql`list_concat(${left}, ${right})`,
  ),
  setOperation('array_intersect', 'The distinct elements that both arrays have.', '[2]', (left, right) =>
    filtered(left, (each) => holds(right, each)),
  ),
  setOperation('array_except', 'The distinct elements that only the first array has.', '[3, 1]', (left, right) =>
    filtered(left, (each) => sql`NOT (${holds(right, each)})`),
  ),
];
