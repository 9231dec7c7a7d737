/** Files name their columns, so no two may be named alike. */
import { errors } from '../errors/index.js';
import { type DataType, innerTypes } from '../types/data-type.js';

/** Throws where a struct, at any depth, has two fields whose names differ at most in case. */
export function checkColumnNames(type: DataType): void {
  const seen = new Set<string>();
  for (const { name } of type.kind === 'struct' ? type.fields : []) {
    if (seen.has(name.toLowerCase())) throw errors.repeatedFileColumn(name);
    seen.add(name.toLowerCase());
  }
  innerTypes(type).forEach(checkColumnNames);
}
