/** Turns declared and queried columns into a table's, and finds them again by name. */
import { nameKey } from '../../../catalog/index.js';
import { analyze } from '../../analyzer/index.js';
import { errors } from '../../errors/index.js';
import type { ColumnDefinition } from '../../plan/unresolved/statement.js';
import type { Column, Table } from '../../session/catalog/index.js';
import { checkStorable, isRemoteFormat } from '../../sources/index.js';
import { containsType, type DataType, type Field, structType, transformType } from '../../types/data-type.js';
import type { CommandContext } from '../context.js';
import { checkDefault } from '../writes/defaults.js';

/** As in Spark's files, anything inside a nested value may be NULL. */
function storedType(type: DataType): DataType {
  return transformType(type, (inner) => {
    if (inner.kind === 'array') return { ...inner, containsNull: true };
    if (inner.kind === 'map') return { ...inner, valueContainsNull: true };
    if (inner.kind !== 'struct') return inner;
    return structType(
      inner.fields.map(({ name, type: own, comment }) => ({ name, type: own, nullable: true, comment })),
    );
  });
}

/** A column that a query or a file gives: it brings no constraint with it. */
export function inferredColumn({ name, type, comment }: Field): Column {
  return { name, type: storedType(type), nullable: true, comment };
}

export async function declaredColumn(definition: ColumnDefinition, context: CommandContext): Promise<Column> {
  const { type, nullable, span } = definition;
  if (containsType(type, (inner) => inner.kind === 'struct' && inner.fields.some((field) => !field.nullable))) {
    throw errors.unsupported('NOT NULL on a field of a struct column').at(span);
  }
  return withDefault({ ...inferredColumn(definition), nullable }, definition.default, context);
}

export async function withDefault(
  column: Column,
  written: ColumnDefinition['default'],
  context: CommandContext,
): Promise<Column> {
  if (!written) return { ...column, default: undefined };
  const changed = { ...column, default: { text: written.text, settings: context.settings.query } };
  await analyze(context.environment, (analyzer) => checkDefault(analyzer, changed, written.tree));
  return changed;
}

export function findColumn<Named extends { readonly name: string }>(
  columns: readonly Named[],
  name: string,
): Named | undefined {
  return columns.find((column) => nameKey(column.name) === nameKey(name));
}

export function requireColumn<Named extends { readonly name: string }>(columns: readonly Named[], name: string): Named {
  const column = findColumn(columns, name);
  if (!column)
    throw errors.tableColumnMissing(
      name,
      columns.map((each) => each.name),
    );
  return column;
}

export function checkDistinct(names: readonly string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(nameKey(name))) throw errors.tableColumnRepeated(name);
    seen.add(nameKey(name));
  }
}

/** Throws unless the table's format can hold its columns. */
export function checkTable({ format, options, columns, partitionCount }: Table): void {
  if (columns.length === 0) throw errors.tableWithoutColumns();
  if (columns.length === partitionCount) throw errors.onlyPartitionColumns();
  checkDistinct(columns.map(({ name }) => name));
  if (!isRemoteFormat(format)) checkStorable(format, options, columns, partitionCount);
  else if (partitionCount > 0) throw errors.unsupported(`Partitioning a ${format} table`);
}
