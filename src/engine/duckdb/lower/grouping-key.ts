/** Makes values that Spark groups together equal in DuckDB. */
import { containsType, type DataType } from '../../../types/data-type.js';
import { bind, lambda, type Sql, sql, structField, structOf } from '../sql.js';

export function hasMap(type: DataType): boolean {
  return containsType(type, ({ kind }) => kind === 'map');
}

/** Two maps with the same entries are one key, whatever their order, so every map inside the value is sorted. */
export function withSortedMaps(value: Sql, type: DataType): Sql {
  if (!hasMap(type)) return value;
  if (type.kind === 'array')
    return sql`list_transform(${value}, ${lambda((item) => withSortedMaps(item, type.element))})`;
  if (type.kind === 'map') {
    const entry = lambda((pair) => structOf([structField(pair, 0), withSortedMaps(structField(pair, 1), type.value)]));
    return sql`map_from_entries(list_sort(list_transform(map_entries(${value}), ${entry})))`;
  }
  const fields = type.kind === 'struct' ? type.fields : [];
  return bind(value, (struct) => {
    const rebuilt = structOf(fields.map((field, i) => withSortedMaps(structField(struct, i), field.type)));
    return sql`CASE WHEN ${struct} IS NOT NULL THEN ${rebuilt} END`;
  });
}
