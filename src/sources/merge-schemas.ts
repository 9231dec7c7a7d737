/** The union of the columns of files that carry their own schema: the option `mergeSchema`. */
import { errors } from '../errors/index.js';
import { type DataType, decimalType, type Field, sameType, structType } from '../types/data-type.js';

/** Columns keep the order in which they were first met. */
export function mergeFields(first: readonly Field[], second: readonly Field[], prefix = ''): Field[] {
  const merged = new Map(first.map((field) => [field.name.toLowerCase(), field]));
  for (const field of second) {
    const old = merged.get(field.name.toLowerCase());
    const next = old ? { ...old, type: mergeTypes(old.type, field.type, prefix + old.name) } : field;
    merged.set(field.name.toLowerCase(), next);
  }
  return [...merged.values()];
}

function mergeTypes(a: DataType, b: DataType, name: string): DataType {
  if (sameType(a, b) || b.kind === 'void') return a;
  if (a.kind === 'void') return b;
  if (a.kind === 'struct' && b.kind === 'struct') return structType(mergeFields(a.fields, b.fields, `${name}.`));
  if (a.kind === 'array' && b.kind === 'array') return { ...a, element: mergeTypes(a.element, b.element, name) };
  if (a.kind === 'map' && b.kind === 'map') {
    return { ...a, key: mergeTypes(a.key, b.key, name), value: mergeTypes(a.value, b.value, name) };
  }
  if (a.kind === 'decimal' && b.kind === 'decimal' && a.scale === b.scale) {
    return decimalType(Math.max(a.precision, b.precision), a.scale);
  }
  throw errors.schemasNotMerged(name, a, b);
}
