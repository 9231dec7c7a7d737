/** Struct fields have names in files and only positions in the engine. These convert between the two. */
import { engineType } from '../engine/duckdb/representation.js';
import {
  bind,
  fieldName,
  identifier,
  join,
  lambda,
  type Sql,
  sql,
  structField,
  structOf,
} from '../engine/duckdb/sql.js';
import { splitVariant } from '../functions/documents/variant-casts.js';
import { BINARY, containsType, type DataType, field, structType } from '../types/data-type.js';

/** How a file holds a VARIANT. */
export const STORED_VARIANT = structType([field('value', BINARY), field('metadata', BINARY)]);

/** The engine's type, with real field names. */
export function withFileNames(type: DataType): Sql {
  if (type.kind === 'array') return sql`${withFileNames(type.element)}[]`;
  if (type.kind === 'map') return sql`MAP(${withFileNames(type.key)}, ${withFileNames(type.value)})`;
  if (type.kind === 'variant') return withFileNames(STORED_VARIANT);
  if (type.kind !== 'struct') return engineType(type);
  return sql`STRUCT(${join(type.fields.map((each) => sql`${identifier(each.name)} ${withFileNames(each.type)}`))})`;
}

/** The same value, of the type that `withFileNames` gives. */
export function namedValue(value: Sql, type: DataType): Sql {
  return renamed(value, type, identifier);
}

/** The other way round, for a type with no VARIANT in it. */
export function positionalValue(value: Sql, type: DataType): Sql {
  return renamed(value, type, (_, index) => fieldName(index));
}

function renamed(value: Sql, type: DataType, nameOf: (name: string, index: number) => Sql): Sql {
  if (!containsType(type, ({ kind }) => kind === 'struct' || kind === 'variant')) return value;
  if (type.kind === 'variant') return renamed(splitVariant(value), STORED_VARIANT, nameOf);
  const part = (struct: Sql, index: number, inner: DataType): Sql => renamed(structField(struct, index), inner, nameOf);
  if (type.kind === 'array') {
    return sql`list_transform(${value}, ${lambda((item) => renamed(item, type.element, nameOf))})`;
  }
  if (type.kind === 'map') {
    const renameEntry = lambda((entry) => structOf([part(entry, 0, type.key), part(entry, 1, type.value)]));
    return sql`map_from_entries(list_transform(map_entries(${value}), ${renameEntry}))`;
  }
  return bind(value, (struct) => {
    const fields = (type.kind === 'struct' ? type.fields : []).map(
      (each, i) => sql`${nameOf(each.name, i)} := ${part(struct, i, each.type)}`,
    );
    return sql`CASE WHEN ${struct} IS NOT NULL THEN struct_pack(${join(fields)}) END`;
  });
}
