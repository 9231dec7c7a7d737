/** Writes rows into new files of a table, and adds and removes its files and partitions in a transaction. */
import path from 'node:path';
import {
  beginWrite,
  type DataFile,
  DELIVERIES,
  filesOf,
  type Partition,
  partitionKey,
  partitionsOf,
  type PartitionValues,
} from '../../../catalog/index.js';
import { lowerPlan } from '../../engine/duckdb/lower/index.js';
import { raise } from '../../engine/duckdb/raise.js';
import { fieldName, join, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import { optimize } from '../../optimizer/index.js';
import type { Plan, Scan } from '../../plan/typed/plan.js';
import { partitionFolder, resolvePath, writeFiles } from '../../sources/index.js';
import type { SourceFile, TableSource } from '../../sources/source.js';
import type { Field } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { dataColumns, partitionColumns, type Table } from './definitions.js';
import { decodePartition, encodeBounds, encodeValue } from './stored-values.js';
import { fieldsOf, partitionPath, type TableAccess, tableSource } from './table-source.js';

/** Picks partitions. A table without partition columns has one, with no values. */
export type PartitionFilter = (values: PartitionValues) => boolean;

let lastRank = 0;

/** It rises with the clock, so that files of different servers and runs fall roughly into the order of writing too. */
function nextRank(): number {
  return (lastRank = Math.max(lastRank + 1, Date.now() * 1000));
}

/** As in Spark, a timestamp is spelt in the zone of the session that writes it. */
export function partitionOf({ sources }: TableAccess, table: Table, values: PartitionValues): Partition {
  const fields = fieldsOf(partitionColumns(table));
  return { values, folder: partitionFolder(fields, decodePartition(table, values), sources.settings) };
}

/** Reads every column of a source, and then the hidden ones that are asked for. */
export function scanOf(source: TableSource, settings: QuerySettings, hidden: readonly Field[] = []): Scan {
  const columns = [...source.fields, ...hidden].map((field, id) => ({ ...field, id }));
  return { kind: 'scan', name: 'table', source, columns, filters: [], settings };
}

/** Writes rows that have exactly the table's columns into staged files, which are not yet the table's. */
export async function stageRows(
  access: TableAccess,
  table: Table,
  rows: Plan | Sql,
  mostRows?: number,
): Promise<DataFile[]> {
  const { format, options, partitionCount } = table;
  const query = refusingNulls(table, 'columns' in rows ? lowerPlan(optimize(rows)) : rows);
  const write = { query, fields: fieldsOf(table.columns), partitionCount, format, options, mostRows };
  const staged = await access.transaction.stage((folder) => writeFiles({ ...write, folder }, access.sources));
  return staged.map(({ key, file }) => dataFileOf(access, table, key, file));
}

/** The record of a file that has just been staged. */
export function dataFileOf(access: TableAccess, table: Table, key: string, file: Omit<SourceFile, 'path'>): DataFile {
  const partition = file.partition.map(encodeValue);
  const columnCount = dataColumns(table).length;
  return {
    key,
    tableFolder: table.folder,
    partitionFolder: partitionOf(access, table, partition).folder,
    partition,
    size: file.size,
    rowCount: file.rowCount ?? 0,
    columnCount,
    bounds: file.statistics?.slice(0, columnCount).map(encodeBounds),
    modified: Date.now(),
    rank: nextRank(),
  };
}

/** Every write passes here, so none can put NULL in a NOT NULL column. An empty partition value would be read as NULL. */
function refusingNulls(table: Table, rows: Sql): Sql {
  if (table.columns.every((column) => column.nullable)) return rows;
  const names = table.columns.map((_, i) => fieldName(i));
  const checked = table.columns.map((column, i) => {
    const value = fieldName(i);
    if (column.nullable) return value;
    const canBeEmpty = partitionColumns(table).includes(column) && ['string', 'binary'].includes(column.type.kind);
    const isNull = canBeEmpty ? sql`${value} IS NULL OR ${value} = ''` : sql`${value} IS NULL`;
    return sql`CASE WHEN ${isNull} THEN ${raise(errors.nullInNotNullColumn(column.name))} ELSE ${value} END`;
  });
  return sql`SELECT ${join(checked)} FROM (${rows}) AS written(${join(names)})`;
}

export function countRows(files: readonly DataFile[]): number {
  return files.reduce((sum, file) => sum + file.rowCount, 0);
}

export async function addFiles(access: TableAccess, table: Table, files: readonly DataFile[]): Promise<void> {
  beginWrite(access.transaction, table);
  if (table.external) await addExternalFiles(access, table, files);
  else for (const file of files) access.transaction.put(filesOf(table.id), file.key, file);
}

/** Takes files out of a managed table. Those that replace them lie in their folders, and are scanned in their place. */
export async function replaceFiles(
  access: TableAccess,
  table: Table,
  old: readonly DataFile[],
  files: readonly DataFile[],
): Promise<void> {
  const rank = old.reduce((least, file) => Math.min(least, file.rank), Infinity);
  for (const { key } of old) access.transaction.remove(filesOf(table.id), key);
  const folders = new Map(old.map((file) => [partitionKey(file.partition), file.partitionFolder]));
  const placed = files.map((file) => ({
    ...file,
    rank: Math.min(rank, file.rank),
    partitionFolder: folders.get(partitionKey(file.partition)) ?? file.partitionFolder,
  }));
  await addFiles(access, table, placed);
}

/** Removes the files of the chosen partitions. Those of an external table are deleted at the commit. */
export async function removeFiles(access: TableAccess, table: Table, isChosen: PartitionFilter): Promise<void> {
  const { transaction, warehouse } = access;
  if (!table.external) {
    const files = await transaction.list(filesOf(table.id));
    return replaceFiles(
      access,
      table,
      files.filter((file) => isChosen(file.partition)),
      [],
    );
  }
  beginWrite(transaction, table);
  const { files } = await tableSource(access, table);
  const remove = new Set(files.filter((file) => isChosen(file.partition.map(encodeValue))).map((file) => file.path));
  for (const delivery of transaction.written(DELIVERIES)) {
    const add = delivery.add.filter(({ key }) => !remove.delete(warehouse.filePath(key)));
    if (add.length < delivery.add.length) transaction.put(DELIVERIES, delivery.key, { ...delivery, add });
  }
  await writableFolder(access, known(table.folder));
  for (const folder of new Set([...remove].map((file) => path.dirname(file)))) await writableFolder(access, folder);
  if (remove.size > 0) await transaction.deliver({ table: table.id, add: [], remove: [...remove] });
}

/** The real path of a folder of the user's. It is checked before the commit, as afterwards a failure cannot be undone. */
export async function writableFolder({ sources, warehouse }: TableAccess, written: string): Promise<string> {
  const folder = await resolvePath(written, sources.access, 'write');
  if (!(await warehouse.canDeliverTo(folder))) throw errors.folderNotWritable(folder);
  return folder;
}

async function addExternalFiles(access: TableAccess, table: Table, files: readonly DataFile[]): Promise<void> {
  const add = [];
  for (const { key, size, partition } of files) {
    const registered = await declarePartition(access, table, partitionOf(access, table, partition));
    const folder = await writableFolder(access, partitionPath(table, registered));
    add.push({ key, size, partition, path: path.join(folder, path.basename(key)) });
  }
  if (add.length > 0) await access.transaction.deliver({ table: table.id, add, remove: [] });
}

/** Makes a partition exist, unless it is declared already, and gives it as it then is. */
export async function declarePartition(
  { transaction }: TableAccess,
  table: Table,
  partition: Partition,
): Promise<Partition> {
  if (table.partitionCount === 0) return partition;
  const key = partitionKey(partition.values);
  const declared = await transaction.get(partitionsOf(table.id), key);
  if (declared) return declared;
  beginWrite(transaction, table);
  transaction.put(partitionsOf(table.id), key, partition);
  return partition;
}

export async function undeclarePartitions(
  { transaction }: TableAccess,
  table: Table,
  isChosen: PartitionFilter,
): Promise<void> {
  if (table.partitionCount === 0) return;
  beginWrite(transaction, table);
  for (const { values } of await transaction.list(partitionsOf(table.id))) {
    if (isChosen(values)) transaction.remove(partitionsOf(table.id), partitionKey(values));
  }
}

/** Those that are declared and those that have files, in the order of their folders. */
export async function listPartitions({ transaction }: TableAccess, table: Table): Promise<Partition[]> {
  const partitions = new Map<string, Partition>();
  for (const { partition: values, partitionFolder: folder } of await transaction.list(filesOf(table.id))) {
    partitions.set(partitionKey(values), { values, folder });
  }
  for (const partition of await transaction.list(partitionsOf(table.id)))
    partitions.set(partitionKey(partition.values), partition);
  return [...partitions.values()].sort((a, b) => (a.folder < b.folder ? -1 : 1));
}
