/**
 * Adding, renaming, dropping and changing columns. A table's folder must read correctly without the metastore, so its files
 * are written again whenever they would give a wrong name or value. Only a plain new last column spares them that.
 */
import { anchorTable, filesOf } from '../../../catalog/index.js';
import { analyze } from '../../analyzer/index.js';
import { errors, known } from '../../errors/index.js';
import { project } from '../../plan/typed/build.js';
import { reference } from '../../plan/typed/traversal.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { AddedColumn, ColumnChange, TableChange } from '../../plan/unresolved/statement.js';
import { type Column, dataColumns, partitionColumns, type Table } from '../../session/catalog/index.js';
import { addFiles, removeFiles, stageRows } from '../../session/catalog/table-files.js';
import { typeName } from '../../types/type-name.js';
import type { CommandContext } from '../context.js';
import { defaultOf } from '../writes/defaults.js';
import { checkTable, declaredColumn, findColumn, requireColumn, withDefault } from './columns.js';

export type ColumnsChange = Extract<TableChange, { kind: `${string}-column` | `${string}-columns` }>;

/** A column as it is to be, and the one whose values it takes. A new column takes its default. */
interface Planned {
  readonly column: Column;
  readonly from?: Column;
}

export async function alterColumns(table: Table, change: ColumnsChange, context: CommandContext): Promise<Table> {
  const planned = await plan(table, change, context);
  const changed: Table = { ...table, columns: planned.map(({ column }) => column), analyzed: undefined };
  checkTable(changed);
  if (filesStillFit(table, planned)) return changed;
  if (table.external)
    throw errors.tableOperationUnsupported(
      'A change that needs its files rewritten',
      `the external table ${table.name}`,
    );
  await rewrite(table, changed, planned, context);
  return { ...changed, ...followedClustering(table, planned) };
}

async function plan(table: Table, change: ColumnsChange, context: CommandContext): Promise<Planned[]> {
  const planned: Planned[] = table.columns.map((column) => ({ column, from: column }));
  switch (change.kind) {
    case 'add-columns':
      for (const added of change.columns) {
        planned.splice(positionFor(added, table, planned), 0, { column: await declaredColumn(added, context) });
      }
      return planned;
    case 'rename-column': {
      const from = dataColumnNamed(table, change.column);
      return planned.map((each) => (each.from === from ? { from, column: { ...from, name: change.to } } : each));
    }
    case 'drop-columns': {
      const names = change.columns.filter(([name = '']) => !change.ifExists || findColumn(table.columns, name));
      const dropped = names.map((name) => dataColumnNamed(table, name));
      return planned.filter(({ column }) => !dropped.includes(column));
    }
    case 'alter-columns':
      for (const each of change.changes) {
        const from = dataColumnNamed(table, each.column);
        const index = table.columns.indexOf(from);
        planned[index] = { from, column: await changedColumn(table, known(planned[index]).column, each, context) };
      }
      return planned;
    case 'replace-columns':
      throw errors.tableOperationUnsupported('REPLACE COLUMNS', `the table ${table.name}`);
  }
}

function dataColumnNamed(table: Table, [name = '', ...fields]: Name): Column {
  const column = requireColumn(table.columns, name);
  if (fields.length > 0)
    throw errors.tableOperationUnsupported('Changing a field of a struct', `the table ${table.name}`);
  if (partitionColumns(table).includes(column)) throw errors.partitionColumnAltered(column.name);
  return column;
}

/** Without a position, a column goes last among those that are not partition columns. */
function positionFor({ parent, position }: AddedColumn, table: Table, planned: readonly Planned[]): number {
  if (parent.length > 0)
    throw errors.tableOperationUnsupported('Adding a field to a struct', `the table ${table.name}`);
  const end = planned.length - table.partitionCount;
  if (position?.kind !== 'after') return position ? 0 : end;
  const columns = planned.map(({ column }) => column);
  const index = columns.indexOf(requireColumn(columns, position.column));
  if (index >= end) throw errors.partitionColumnAltered(position.column);
  return index + 1;
}

async function changedColumn(
  table: Table,
  column: Column,
  change: ColumnChange,
  context: CommandContext,
): Promise<Column> {
  const { type, position, newName = column.name, nullable = column.nullable, comment = column.comment } = change;
  if (position) throw errors.tableOperationUnsupported('Moving a column', `the table ${table.name}`);
  if (type && typeName(type).toLowerCase() !== typeName(column.type).toLowerCase())
    throw errors.columnTypeFixed(column.name, column.type, type);
  // Hive's CHANGE COLUMN repeats the name, in any case, where it is to stay.
  const name = findColumn([column], newName)?.name ?? newName;
  const changed = { ...column, name, nullable, comment };
  return change.default === undefined ? changed : withDefault(changed, change.default ?? undefined, context);
}

/** Parquet finds columns by name, so an old file simply lacks a new one. So do the others, where they are the user's own. */
function filesStillFit(table: Table, planned: readonly Planned[]): boolean {
  const old = dataColumns(table);
  const data = planned.slice(0, planned.length - table.partitionCount);
  const isKept = (from: Column, i: number): boolean => {
    const { column, from: source } = data[i] ?? {};
    return source === from && column?.name === from.name && (column.nullable || !from.nullable);
  };
  const isNullForOldRows = ({ column }: Planned): boolean =>
    column.nullable && !column.default && (table.external || table.format === 'parquet');
  return old.every(isKept) && data.slice(old.length).every(isNullForOldRows);
}

async function rewrite(
  table: Table,
  changed: Table,
  planned: readonly Planned[],
  context: CommandContext,
): Promise<void> {
  const { catalog, environment } = context;
  const source = await catalog.sourceOf(table);
  const { result: rows } = await analyze(environment, (analyzer) => {
    const old = analyzer.scan(source, [table.name]);
    const items = planned.map(({ column, from }) => ({
      column: analyzer.newColumn({ ...column, nullable: true }),
      value: from ? reference(known(old.columns[table.columns.indexOf(from)])) : defaultOf(analyzer, column),
    }));
    return project(old.plan, items);
  });
  const files = source.files.length > 0 ? await stageRows(catalog.access, changed, rows) : [];
  await removeFiles(catalog.access, table, () => true);
  await addFiles(catalog.access, changed, files);
  // Neither a file that came meanwhile nor one that is still being written has the new columns.
  catalog.transaction.requireUnchanged(filesOf(table.id));
  anchorTable(catalog.transaction, changed);
}

/** Clustering follows a renamed column, and goes with a dropped one. */
function followedClustering(
  { buckets, clusterBy }: Table,
  planned: readonly Planned[],
): Pick<Table, 'buckets' | 'clusterBy'> {
  const follow = (name: string): string[] =>
    planned.flatMap(({ from, column }) => (from && findColumn([from], name) ? [column.name] : []));
  const followed = buckets && {
    ...buckets,
    columns: buckets.columns.flatMap(follow),
    sortedBy: buckets.sortedBy.flatMap(follow),
  };
  return {
    buckets: followed?.columns.length ? followed : undefined,
    clusterBy: clusterBy?.flatMap(([name = '', ...fields]) => follow(name).map((own) => [own, ...fields])),
  };
}
