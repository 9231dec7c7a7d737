/** Spark's order of nested values: a NULL inside one is the lowest value, where in DuckDB it is the highest. */
import { bind, lambda, type Sql, sql, structField, structOf } from '../../engine/duckdb/sql.js';
import { containsType, type DataType } from '../../types/data-type.js';

/** Whether DuckDB orders some values of the type differently. The two always agree on which are equal. */
export function needsOrderingKey(type: DataType): boolean {
  return containsType(type, (inner) => {
    if (inner.kind === 'array') return inner.containsNull;
    return inner.kind === 'struct' && inner.fields.some((field) => field.nullable);
  });
}

/** A value that DuckDB orders as Spark orders the given one. It is NULL where that is. */
export function orderingKey(value: Sql, type: DataType): Sql {
  if (!needsOrderingKey(type)) return value;
  const flagged = (item: Sql, itemType: DataType): Sql[] => [sql`${item} IS NOT NULL`, orderingKey(item, itemType)];
  return bind(value, (nested) => {
    if (type.kind === 'array') {
      return sql`list_transform(${nested}, ${lambda((item) => structOf(flagged(item, type.element)))})`;
    }
    const fields = type.kind === 'struct' ? type.fields : [];
    const items = fields.flatMap((field, i) => flagged(structField(nested, i), field.type));
    return sql`CASE WHEN ${nested} IS NOT NULL THEN ${structOf(items)} END`;
  });
}
