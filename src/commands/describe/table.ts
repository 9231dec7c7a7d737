/** DESCRIBE of a table, a view, or one of their columns. */
import { errors } from '../../errors/index.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { DescribeTable } from '../../plan/unresolved/statement.js';
import {
  type CatalogRelation,
  type Column,
  type Found,
  partitionColumns,
  shownName,
} from '../../session/catalog/index.js';
import { type Field, field, STRING } from '../../types/data-type.js';
import { typeName } from '../../types/type-name.js';
import type { Row } from '../../types/value.js';
import type { CommandContext } from '../context.js';
import { describeClusterTable } from './cluster.js';
import { columnsOf, textColumns } from './columns.js';
import { type Details, detailText, partitionDetails, relationDetails, storageDetails } from './details.js';
import { relationJson } from './json.js';

export const SCHEMA_COLUMNS: readonly Field[] = [...textColumns('col_name', 'data_type'), field('comment', STRING)];

export function schemaRow({ name, type, comment }: Field): Row {
  return [name, typeName(type), comment ?? null];
}

function section(title: string, rows: readonly Row[]): Row[] {
  return rows.length === 0 ? [] : [['', '', ''], [`# ${title}`, '', ''], ...rows];
}

function detailRows(details: Details): Row[] {
  return details.map(([label, value]) => [label, detailText(value), '']);
}

function partitioningRows(relation: CatalogRelation): Row[] {
  if (relation.kind !== 'table' || relation.partitionCount === 0) return [];
  return [
    ['# Partition Information', '', ''],
    ['# col_name', 'data_type', 'comment'],
    ...partitionColumns(relation).map(schemaRow),
  ];
}

function defaultRows(columns: readonly Column[]): Row[] {
  const rows = columns.flatMap((column) =>
    column.default ? [[column.name, typeName(column.type), column.default.text]] : [],
  );
  return section('Column Default Values', rows);
}

function extendedRows(found: Found<CatalogRelation>, partition: Details | undefined, context: CommandContext): Row[] {
  const { database, definition } = found;
  if (definition.kind === 'temporary-view') return [];
  if (!partition || definition.kind === 'view')
    return section('Detailed Table Information', detailRows(relationDetails(found, context)));
  return [
    ...section(
      'Detailed Partition Information',
      detailRows([['Database', database.name], ['Table', definition.name], ...partition]),
    ),
    ...section('Storage Information', detailRows(storageDetails(definition, context))),
  ];
}

function describedColumn(name: Name, relation: CatalogRelation, columns: readonly Column[]): Column {
  const named = (part: string | undefined): Column | undefined =>
    columns.find((column) => column.name === part) ??
    columns.find((column) => column.name.toLowerCase() === part?.toLowerCase());
  const qualified = name.at(-2)?.toLowerCase() === relation.name.toLowerCase();
  const column = name.length === 1 || qualified ? named(name.at(-1)) : undefined;
  if (column) return column;
  throw named(name[0])
    ? errors.unsupported('DESCRIBE of a field inside a column')
    : errors.analyzedColumnMissing(shownName(name));
}

function columnRows(column: Column, relation: CatalogRelation, extended: boolean): Row[] {
  const summaries = relation.kind === 'table' ? relation.analyzed?.columns : undefined;
  const summary = summaries && Object.hasOwn(summaries, column.name) ? summaries[column.name] : undefined;
  const statistics = {
    min: summary?.min,
    max: summary?.max,
    num_nulls: summary?.nullCount,
    distinct_count: summary?.distinctCount,
    avg_col_len: summary?.averageLength,
    max_col_len: summary?.maxLength,
    histogram: undefined,
  };
  const facts = {
    col_name: column.name,
    data_type: typeName(column.type),
    comment: column.comment,
    ...(extended && statistics),
  };
  return Object.entries(facts).map(([label, value]) => [label, String(value ?? 'NULL')]);
}

export function describeTableColumns({ json, column }: DescribeTable): readonly Field[] {
  if (json) return textColumns('json_metadata');
  return column ? textColumns('info_name', 'info_value') : SCHEMA_COLUMNS;
}

export async function describeTable(statement: DescribeTable, context: CommandContext): Promise<Row[]> {
  const { column, extended, json } = statement;
  if (json && (column || !extended)) throw errors.jsonNeedsExtended();
  if (column && statement.partition) throw errors.unsupported('DESCRIBE of a column in one partition');
  const onCluster = await context.catalog.names.clusterTable(statement.name);
  if (onCluster) return describeClusterTable(onCluster, statement, context);
  const found = await context.catalog.names.requireRelation(statement.name);
  const { definition } = found;
  const columns = await columnsOf(found, context);
  if (column) return columnRows(describedColumn(column, definition, columns), definition, extended);
  const partition = statement.partition && (await partitionDetails(definition, statement.partition, context));
  if (json) return [[relationJson(found, columns, [...relationDetails(found, context), ...(partition ?? [])])]];
  return [
    ...columns.map(schemaRow),
    ...partitioningRows(definition),
    ...(extended ? extendedRows(found, partition, context) : []),
    ...defaultRows(columns),
  ];
}
