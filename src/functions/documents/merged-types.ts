/** Struct types that are inferred from documents, whose fields are sorted by name. */
import { type DataType, field, type StructType, structType } from '../../types/data-type.js';

export function sortedStruct(fields: Iterable<readonly [name: string, type: DataType]>): StructType {
  return structType(Array.from(fields, ([name, type]) => field(name, type)).sort((a, b) => (a.name < b.name ? -1 : 1)));
}

/** The fields of both, with `merge` for one that both have. */
export function mergedStruct(a: StructType, b: StructType, merge: (a: DataType, b: DataType) => DataType): StructType {
  const fields = new Map(a.fields.map(({ name, type }) => [name, type]));
  for (const { name, type } of b.fields) {
    const earlier = fields.get(name);
    fields.set(name, earlier ? merge(earlier, type) : type);
  }
  return sortedStruct(fields);
}
