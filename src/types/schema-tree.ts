/** A schema as Spark's `printSchema` draws it. */
import type { DataType, Field } from './data-type.js';
import { typeName } from './type-name.js';

const TREE_NAMES: Partial<Record<DataType['kind'], string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
  array: 'array',
  map: 'map',
  struct: 'struct',
};

function branch(indent: string, label: string, type: DataType, note = ''): string {
  return `${indent}-- ${label}: ${TREE_NAMES[type.kind] ?? typeName(type)}${note}\n${branchesInside(`${indent}    |`, type)}`;
}

function branchesInside(indent: string, type: DataType): string {
  if (type.kind === 'array') return branch(indent, 'element', type.element, ` (containsNull = ${type.containsNull})`);
  if (type.kind === 'struct')
    return type.fields.map((f) => branch(indent, f.name, f.type, ` (nullable = ${f.nullable})`)).join('');
  if (type.kind !== 'map') return '';
  return (
    branch(indent, 'key', type.key) +
    branch(indent, 'value', type.value, ` (valueContainsNull = ${type.valueContainsNull})`)
  );
}

export function schemaTree(fields: readonly Field[]): string {
  return `root\n${branchesInside(' |', { kind: 'struct', fields })}`;
}
