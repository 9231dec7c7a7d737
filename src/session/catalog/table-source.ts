/** What a scan of a table reads: the files that the metastore lists or, for an external table, that its folder has. */
import path from 'node:path';
import {
  type Catalog,
  type DataFile,
  DELIVERIES,
  filesOf,
  type Partition,
  partitionKey,
  partitionsOf,
  type Transaction,
} from '../../../catalog/index.js';
import { errors, known } from '../../errors/index.js';
import { hiddenFields, isRemoteFormat, openSource, type SourceContext } from '../../sources/index.js';
import type { FileSource, SourceFile } from '../../sources/source.js';
import type { Field } from '../../types/data-type.js';
import { type Column, dataColumns, partitionColumns, type Table } from './definitions.js';
import { decodeBounds, decodePartition, encodeValue } from './stored-values.js';

/** What it takes to read and write tables' files, for a statement or in the background. */
export interface TableAccess {
  readonly transaction: Transaction;
  readonly warehouse: Catalog['warehouse'];
  readonly sources: SourceContext;
}

/** As in Spark, every column that is read from files is nullable. */
export function fieldsOf(columns: readonly Column[]): Field[] {
  return columns.map(({ name, type, comment }) => ({ name, type, nullable: true, comment }));
}

/** The catalog gives the same list for as long as a table is unchanged, which makes a source of it only once. */
const managedSources = new WeakMap<readonly DataFile[], { readonly table: Table; readonly source: FileSource }>();

export async function tableSource(access: TableAccess, table: Table): Promise<FileSource> {
  if (isRemoteFormat(table.format)) return sourceOf(table, []);
  if (table.external) return sourceOf(table, await externalFiles(access, table));
  const files = await access.transaction.list(filesOf(table.id));
  const kept = managedSources.get(files);
  const source = kept?.table === table ? kept.source : sourceOfFiles(access, table, files);
  managedSources.set(files, { table, source });
  return source;
}

/** Some of a managed table's files, in the order in which their rows came. */
export function sourceOfFiles({ warehouse }: TableAccess, table: Table, files: readonly DataFile[]): FileSource {
  const columns = dataColumns(table);
  const describe = ({
    key,
    size,
    modified,
    partition,
    rowCount,
    bounds,
    columnCount,
    ...folders
  }: DataFile): SourceFile => ({
    path: warehouse.filePath(key),
    shownPath: warehouse.linkPath({ key, ...folders }),
    size,
    partition: decodePartition(table, partition),
    modified,
    rowCount,
    statistics: columns.map(({ type }, i) =>
      i < columnCount ? decodeBounds(bounds?.[i], type) : { nullCount: rowCount },
    ),
    columnNames:
      columnCount < columns.length ? columns.map(({ name }, i) => (i < columnCount ? name : null)) : undefined,
  });
  return sourceOf(table, files.toSorted((a, b) => a.rank - b.rank || (a.key < b.key ? -1 : 1)).map(describe));
}

function sourceOf(table: Table, files: readonly SourceFile[]): FileSource {
  const { format, options, partitionCount } = table;
  return {
    kind: 'files',
    format,
    options,
    partitionCount,
    files,
    fields: fieldsOf(table.columns),
    hidden: isRemoteFormat(format) ? [] : hiddenFields(format),
  };
}

/** The files in an external table's folder, whether or not their partitions are registered. */
export function filesInFolder(access: TableAccess, table: Table): Promise<readonly SourceFile[]> {
  return listFolder(access, table, known(table.folder), partitionColumns(table));
}

async function listFolder(
  { sources }: TableAccess,
  table: Table,
  folder: string,
  partitionedBy: readonly Column[],
): Promise<readonly SourceFile[]> {
  const { format, options } = table;
  const schema = fieldsOf([...dataColumns(table), ...partitionedBy]);
  const names = partitionedBy.map(({ name }) => name);
  const source = await openSource({ kind: 'read', format, options, schema, paths: [folder] }, sources, names);
  if (source.kind !== 'files') throw errors.unsupported(`A table in the format ${format}`);
  return source.files;
}

export function partitionKeyOf(file: SourceFile): string {
  return partitionKey(file.partition.map(encodeValue));
}

/** Where the files of an external table's partition are. */
export function partitionPath(table: Table, { location, folder }: Pick<Partition, 'location' | 'folder'>): string {
  return location ?? path.join(known(table.folder), folder);
}

/** As in Spark, a partition counts only once it is registered. The transaction's own writes are laid over the folder. */
async function externalFiles(access: TableAccess, table: Table): Promise<SourceFile[]> {
  const { transaction, warehouse } = access;
  const partitions =
    table.partitionCount > 0 ? await transaction.list(partitionsOf(table.id)) : [{ folder: '', values: [] }];
  const inFolder = new Set(
    partitions.flatMap(({ location, values }: Partition) => (location ? [] : [partitionKey(values)])),
  );
  const files = (await filesInFolder(access, table)).filter((file) => inFolder.has(partitionKeyOf(file)));
  for (const { location, values } of partitions as readonly Partition[]) {
    const elsewhere = location === undefined ? [] : await listFolder(access, table, location, []);
    files.push(...elsewhere.map((file) => ({ ...file, partition: decodePartition(table, values) })));
  }
  const deliveries = transaction.written(DELIVERIES).filter((delivery) => delivery.table === table.id);
  const removed = new Set(deliveries.flatMap((delivery) => delivery.remove));
  const added = deliveries
    .flatMap((delivery) => delivery.add)
    .map(({ key, size, partition }) => ({
      path: warehouse.filePath(key),
      size,
      partition: decodePartition(table, partition),
    }));
  return [...files.filter((file) => !removed.has(file.path)), ...added];
}
