/** Short ways to write the relations that several parts of the library build. */
import { isDeepStrictEqual } from 'node:util';
import { errors } from '../errors/index.js';
import type { Expression } from '../plan/unresolved/expression.js';
import type { JoinType, Relation } from '../plan/unresolved/relation.js';
import type { Field } from '../types/data-type.js';
import { type Column, operand } from './column.js';

export function select(input: Relation, columns: readonly Column[]): Relation {
  return { kind: 'select', input, items: columns.map((column) => column.expression) };
}

export function filter(input: Relation, condition: Column): Relation {
  return { kind: 'filter', input, condition: operand(condition) };
}

export function limit(input: Relation, count: number): Relation {
  return { kind: 'limit', input, limit: operand(count) };
}

export function setColumns(input: Relation, columns: readonly (readonly [name: string, value: Column])[]): Relation {
  const assignments = columns.map(([name, value]) => ({ name, value: operand(value) }));
  return assignments.length > 0 ? { kind: 'set-columns', input, assignments, mustExist: false } : input;
}

const JOIN_TYPES = new Map<string, JoinType>([
  ...(['inner', 'cross', 'left', 'right', 'full', 'semi', 'anti'] as const).map((type) => [type, type] as const),
  ['outer', 'full'],
  ['fullouter', 'full'],
  ['leftouter', 'left'],
  ['rightouter', 'right'],
  ['leftsemi', 'semi'],
  ['leftanti', 'anti'],
]);

/** Takes any of Spark's spellings, such as `left_outer`. */
export function joinTypeOf(how: string): JoinType {
  const type = JOIN_TYPES.get(how.toLowerCase().replaceAll('_', ''));
  if (!type) throw errors.invalidCall(`${how} is no kind of join. Give inner, cross, left, right, full, semi or anti.`);
  return type;
}

/** As in Spark, a DataFrame's column that is compared with itself in a self-join stands once for each side. */
export function acrossSides(condition: Expression, sides: readonly [number, number]): Expression {
  if (condition.kind !== 'operator') return condition;
  const [left, right] = condition.args;
  const isEquality = condition.name === '=' || condition.name === '<=>';
  if (isEquality && left?.kind === 'column' && left.tag !== undefined && isDeepStrictEqual(left, right)) {
    return { ...condition, args: sides.map((tag) => ({ ...left, tag })) };
  }
  return { ...condition, args: condition.args.map((arg) => acrossSides(arg, sides)) };
}

/** The fields with these names, in the order of the names, or all where there are none. */
export function pickFields(fields: readonly Field[], names: readonly string[] | undefined): readonly Field[] {
  return (names ?? []).length === 0 ? fields : (names ?? []).map((name) => requireField(fields, name));
}

export function requireField(fields: readonly Field[], name: string): Field {
  const bare = name.replace(/^`(.*)`$/s, '$1');
  const found =
    fields.find((each) => each.name === bare) ?? fields.find((each) => each.name.toLowerCase() === bare.toLowerCase());
  if (!found)
    throw errors.noSuchColumn(
      name,
      fields.map((each) => each.name),
    );
  return found;
}
