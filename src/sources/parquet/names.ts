/** Gives struct fields, which the engine holds by position, the names that they have in a file. */
import { engineType } from '../../engine/duckdb/representation.js';
import { bind, identifier, join, lambda, type Sql, sql, structField, structOf } from '../../engine/duckdb/sql.js';
import { containsType, type DataType } from '../../types/data-type.js';

/** The engine's type, with real field names. */
export function withFileNames(type: DataType): Sql {
  if (type.kind === 'array') return sql`${withFileNames(type.element)}[]`;
  if (type.kind === 'map') return sql`MAP(${withFileNames(type.key)}, ${withFileNames(type.value)})`;
  if (type.kind !== 'struct') return engineType(type);
  return sql`STRUCT(${join(type.fields.map((field) => sql`${identifier(field.name)} ${withFileNames(field.type)}`))})`;
}

/** The same value, of the type that `withFileNames` gives. */
export function namedValue(value: Sql, type: DataType): Sql {
  if (!containsType(type, ({ kind }) => kind === 'struct')) return value;
  if (type.kind === 'array') return sql`list_transform(${value}, ${lambda((item) => namedValue(item, type.element))})`;
  if (type.kind === 'map') {
    const nameEntry = lambda((entry) =>
      structOf([namedValue(structField(entry, 0), type.key), namedValue(structField(entry, 1), type.value)]),
    );
    return sql`map_from_entries(list_transform(map_entries(${value}), ${nameEntry}))`;
  }
  return bind(value, (struct) => {
    const fields = (type.kind === 'struct' ? type.fields : []).map(
      (field, i) => sql`${identifier(field.name)} := ${namedValue(structField(struct, i), field.type)}`,
    );
    return sql`CASE WHEN ${struct} IS NOT NULL THEN struct_pack(${join(fields)}) END`;
  });
}
