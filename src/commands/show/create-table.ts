/** SHOW CREATE TABLE: a statement that makes the same table or view again. */
import { errors } from '../../errors/index.js';
import { quoteString } from '../../parser/index.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { Properties, ShowCreateTable } from '../../plan/unresolved/statement.js';
import {
  type Column,
  fullName,
  partitionColumns,
  shownName,
  type Table,
  type View,
} from '../../session/catalog/index.js';
import type { DataType } from '../../types/data-type.js';
import { quoteIfNeeded, typeSql } from '../../types/type-name.js';
import type { Row } from '../../types/value.js';
import type { CommandContext } from '../context.js';
import { locationText, shownProperties } from '../describe/details.js';

/** Unlike `typeSql`, it keeps the comments of fields. */
function declaredType(type: DataType): string {
  if (type.kind === 'array') return `ARRAY<${declaredType(type.element)}>`;
  if (type.kind === 'map') return `MAP<${declaredType(type.key)}, ${declaredType(type.value)}>`;
  if (type.kind !== 'struct') return typeSql(type);
  return `STRUCT<${type.fields.map((field) => `${quoteIfNeeded(field.name)}: ${declaration(field)}`).join(', ')}>`;
}

function commentClause(comment: string | undefined): string[] {
  return comment === undefined ? [] : [`COMMENT ${quoteString(comment)}`];
}

function declaration(column: Column): string {
  return [
    declaredType(column.type),
    ...(column.nullable ? [] : ['NOT NULL']),
    ...(column.default ? [`DEFAULT ${column.default.text}`] : []),
    ...commentClause(column.comment),
  ].join(' ');
}

function indentedList(items: readonly string[]): string {
  return `(\n  ${items.join(',\n  ')})`;
}

function propertiesClause(keyword: string, properties: Properties): string[] {
  const pairs = shownProperties(properties).map((pair) => pair.map(quoteString).join(' = '));
  return pairs.length === 0 ? [] : [`${keyword} ${indentedList(pairs)}`];
}

function nameList(names: readonly string[]): string {
  return `(${names.map(quoteIfNeeded).join(', ')})`;
}

function clusteringClauses({ buckets, clusterBy = [] }: Table): string[] {
  if (!buckets) return clusterBy.length === 0 ? [] : [`CLUSTER BY (${clusterBy.map(shownName).join(', ')})`];
  const sorting = buckets.sortedBy.length === 0 ? [] : [`SORTED BY ${nameList(buckets.sortedBy)}`];
  return [`CLUSTERED BY ${nameList(buckets.columns)}`, ...sorting, `INTO ${buckets.count} BUCKETS`];
}

function tableClauses(name: Name, table: Table, { catalog }: CommandContext): string[] {
  const columns = table.columns.map((column) => `${quoteIfNeeded(column.name)} ${declaration(column)}`);
  const partitioning = partitionColumns(table).map((column) => column.name);
  const location = table.external ? catalog.location(table) : undefined;
  return [
    `CREATE ${name.length === 1 ? 'TEMPORARY ' : ''}TABLE ${shownName(name)} ${indentedList(columns)}`,
    `USING ${table.format}`,
    ...propertiesClause('OPTIONS', table.options),
    ...(partitioning.length === 0 ? [] : [`PARTITIONED BY ${nameList(partitioning)}`]),
    ...clusteringClauses(table),
    ...commentClause(table.comment),
    ...(location === undefined ? [] : [`LOCATION ${quoteString(locationText(location))}`]),
    ...propertiesClause('TBLPROPERTIES', table.properties),
  ];
}

function viewClauses(name: Name, view: View): string[] {
  const columns = view.columns.map((column) =>
    [quoteIfNeeded(column.name), ...commentClause(column.comment)].join(' '),
  );
  const mode = view.schemaMode ?? 'compensation';
  return [
    `CREATE VIEW ${shownName(name)}${mode === 'evolution' ? '' : ` ${indentedList(columns)}`}`,
    ...commentClause(view.comment),
    ...propertiesClause('TBLPROPERTIES', view.properties),
    ...(view.settings.dialect === 'spark' ? [`WITH SCHEMA ${mode.toUpperCase()}`] : []),
    `AS ${view.text}`,
  ];
}

export async function showCreateTable({ name }: ShowCreateTable, context: CommandContext): Promise<Row[]> {
  const { database, definition } = await context.catalog.names.requireRelation(name);
  if (definition.kind === 'temporary-view') throw errors.storedViewExpected(shownName(name), 'SHOW CREATE TABLE');
  const clauses =
    definition.kind === 'table'
      ? tableClauses(fullName(database, definition.name), definition, context)
      : viewClauses([database.name, definition.name], definition);
  return [[`${clauses.join('\n')}\n`]];
}
