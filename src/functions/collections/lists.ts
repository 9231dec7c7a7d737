/** The typing and the SQL that the functions on arrays share. */
import { raise } from '../../engine/duckdb/raise.js';
import { bind, integer, lambda, type Sql, sql, structField, structOf } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import type { Expression } from '../../plan/typed/expression.js';
import { commonType, commonTypeWithoutStringPromotion } from '../../types/coercion.js';
import { arrayType, type DataType, isOrderable, VOID } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import type { Resolution } from '../definition.js';
import type { LambdaParameter } from '../signature.js';

/** The elements of an argument that is an array, or NULL. */
export function elementOf(array: Expression | undefined): LambdaParameter {
  const type = array?.type;
  return type?.kind === 'array' ? { type: type.element, nullable: type.containsNull } : { type: VOID, nullable: true };
}

function mixed(types: readonly DataType[], { name }: Resolution): never {
  throw errors.typeMismatch('DATA_DIFF_TYPES', `${name} cannot mix ${[...new Set(types.map(typeSql))].join(' and ')}.`);
}

/** The values in their common type, which may be a string. */
export function unified(values: readonly Expression[], resolution: Resolution): Expression[] {
  const types = values.map(({ type }) => type);
  const type = types.length === 0 ? VOID : (commonType(types, resolution.settings) ?? mixed(types, resolution));
  return values.map((value) => resolution.cast(value, type));
}

/** The type in which values are compared or kept together. A number never becomes a string for it. */
export function sharedType(types: readonly DataType[], resolution: Resolution): DataType {
  return commonTypeWithoutStringPromotion(types, resolution.settings) ?? mixed(types, resolution);
}

export function comparable(type: DataType): DataType {
  if (!isOrderable(type)) throw errors.notSortable(type);
  return type;
}

export function withElements(array: Expression, element: DataType, resolution: Resolution): Expression {
  return resolution.cast(array, arrayType(element, elementOf(array).nullable));
}

/** An array and a value, converted so that the value could be an element. */
export function arrayAndElement(
  array: Expression,
  value: Expression,
  resolution: Resolution,
): [Expression, Expression] {
  const type = sharedType([elementOf(array).type, value.type], resolution);
  return [withElements(array, type, resolution), resolution.cast(value, type)];
}

export function transformed(list: Sql, change: (element: Sql, position: Sql) => Sql): Sql {
  return sql`list_transform(${list}, ${lambda(change)})`;
}

export function filtered(list: Sql, keep: (element: Sql, position: Sql) => Sql): Sql {
  return sql`list_filter(${list}, ${lambda(keep)})`;
}

export function hasNull(list: Sql): Sql {
  return sql`list_count(${list}) < len(${list})`;
}

/** Whether the list has the value, where NULL equals NULL. */
export function holds(list: Sql, value: Sql): Sql {
  return sql`list_position(${list}, ${value}) IS NOT NULL`;
}

/** The elements in the order of their keys; those with equal keys stay as they were. */
export function sortedBy(list: Sql, key: (element: Sql, position: Sql) => Sql): Sql {
  return bind(list, (items) => {
    const keyed = transformed(items, (element, position) => structOf([key(element, position), position]));
    return transformed(sql`list_sort(${keyed})`, (entry) => sql`${items}[${structField(entry, 1)}]`);
  });
}

/** The first of each value, NULL too, in order. DuckDB's `list_distinct` drops NULL and shuffles the rest. */
export function distinctElements(list: Sql): Sql {
  const sorted = sql`list_sort(${transformed(list, (element, position) => structOf([element, position]))})`;
  const firstsOf = (run: Sql): Sql =>
    filtered(
      run,
      (entry, i) => sql`${i} = 1 OR ${structField(entry, 0)} IS DISTINCT FROM ${structField(sql`${run}[${i} - 1]`, 0)}`,
    );
  const firsts = sql`${transformed(sql`[${sorted}]`, (run) => firstsOf(run))}[1]`;
  const byPosition = transformed(firsts, (entry) => structOf([structField(entry, 1), structField(entry, 0)]));
  return transformed(sql`list_sort(${byPosition})`, (entry) => structField(entry, 1));
}

/** `result`, unless an array of that length is over the limit. */
export function withinLength(name: string, length: Sql, result: Sql): Sql {
  const tooLong = raise(errors.arrayTooLong(name, LIMITS.builtArrayLength));
  return sql`CASE WHEN ${length} > ${integer(LIMITS.builtArrayLength)} THEN ${tooLong} ELSE ${result} END`;
}
