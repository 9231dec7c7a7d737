/** CREATE TABLE: with columns, from a query, over existing files, or like another table. */
import path from 'node:path';
import { anchorTable, claimOverwrite, folderName } from '../../../catalog/index.js';
import { analyze } from '../../analyzer/index.js';
import { errors, SqlError } from '../../errors/index.js';
import { optimize } from '../../optimizer/index.js';
import type { Plan } from '../../plan/typed/plan.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { Options, Relation } from '../../plan/unresolved/relation.js';
import type { CreateTable, CreateTableLike, TableStorage } from '../../plan/unresolved/statement.js';
import {
  type CatalogRelation,
  type Column,
  isStored,
  type Place,
  shownName,
  type Table,
} from '../../session/catalog/index.js';
import { writePendingRows } from '../../session/catalog/pending-rows.js';
import { addFiles, countRows, removeFiles, writableFolder } from '../../session/catalog/table-files.js';
import { fieldsOf, filesInFolder } from '../../session/catalog/table-source.js';
import { isRemoteFormat, openSource, resolvePath, sourceFormatName } from '../../sources/index.js';
import { isPartitionable } from '../../sources/partitions.js';
import { ifShown } from '../../session/history/query-record.js';
import { type CommandContext, done, type Outcome, type Shape } from '../context.js';
import { stageQuery } from '../writes/stage-query.js';
import { copyGrants } from '../grants/records.js';
import { writeRemote } from '../remote/write.js';
import { takeOption } from '../writes/options.js';
import { checkDistinct, checkTable, declaredColumn, findColumn, inferredColumn, requireColumn } from './columns.js';
import { withProperties } from './properties.js';
import { takeTurn } from './turns.js';

type Storage = Pick<Table, 'format' | 'options' | 'external' | 'folder'>;
/** It has options where reading the files has added to them, such as a separator that was detected. */
type Layout = Pick<Table, 'columns' | 'partitionCount'> & Partial<Pick<Table, 'options'>>;

const HIVE_FORMATS = ['hive', 'textfile', 'sequencefile', 'rcfile'];

export async function describeCreateTable({ query }: CreateTable, context: CommandContext): Promise<Shape> {
  return { parameterTypes: query && (await context.analyze(query)).parameterTypes };
}

export async function createTable(statement: CreateTable, context: CommandContext): Promise<Outcome> {
  const { names } = context.catalog;
  const { name, mode, query, comment, buckets, clusterBy, onCommit } = statement;
  const place = await names.placeFor(name, statement.temporary ? 'temporary' : 'stored');
  let existing = await names.relationAt(place);
  if (existing?.kind === 'table' && mode.endsWith('replace')) {
    await takeTurn(existing, context);
    existing = await context.catalog.names.relationAt(place);
  }
  if (existing && mode === 'if-not-exists') return done('CREATE TABLE');
  checkPlace(name, place, existing, mode);

  const storage = await storageOf(statement, context);
  if (statement.external && !storage.external) throw errors.externalTableWithoutLocation();
  const rows = query && (await rowsFrom(query, statement, context));
  const layout = rows?.layout ?? (await layoutOf(statement, storage, context));
  const table = await newTable(
    place,
    { ...storage, ...layout, comment, buckets, clusterBy, onCommit },
    statement,
    context,
  );
  checkClustering(table, context);
  if (existing) await copyGrants(context.catalog.transaction, existing.id, table.id);

  // The rows are written while the table that they replace, and may come from, is still there.
  const isRemote = isRemoteFormat(table.format);
  const remoteMode = mode.endsWith('replace') ? 'overwrite' : 'error';
  const sent = rows && isRemote ? await writeRemote(rows.plan, { ...table, mode: remoteMode }, context) : undefined;
  const files = rows && !isRemote ? await stageQuery(table, rows.plan, context) : undefined;
  if (files && table.external) await emptyFolder(table, existing, context);
  if (existing) await context.catalog.names.dropRelation({ database: place.database, definition: existing });
  addTable(place, table, context);
  if (!files) return sent === undefined ? done('CREATE TABLE') : done('SELECT', sent);
  await addFiles(context.catalog.access, table, files);
  context.catalog.noteWrite({ database: place.database, definition: table });
  return done('SELECT', countRows(files));
}

export async function createTableLike(statement: CreateTableLike, context: CommandContext): Promise<Outcome> {
  const { names } = context.catalog;
  const place = await names.placeFor(statement.name, statement.temporary ? 'temporary' : 'stored');
  const existing = await names.relationAt(place);
  if (existing && statement.ifNotExists) return done('CREATE TABLE');
  checkPlace(statement.name, place, existing, 'create');
  const { definition: source } = await names.requireRelation(statement.source);
  const model = source.kind === 'table' ? source : undefined;
  const columns =
    model?.columns ?? (await context.analyze({ kind: 'table', name: statement.source })).columns.map(inferredColumn);
  const inherited =
    model && statement.format === undefined
      ? { format: model.format, options: { ...model.options, ...statement.options } }
      : {};
  const storage = await storageOf({ ...statement, ...inherited }, context);
  // It would take the other table's password, which its own options could then send to any address.
  if (isRemoteFormat(storage.format)) throw errors.unsupported(`CREATE TABLE … LIKE in the ${storage.format} format`);
  const { partitionCount = 0, buckets, clusterBy } = model ?? {};
  addTable(
    place,
    await newTable(place, { ...storage, columns, partitionCount, buckets, clusterBy }, statement, context),
    context,
  );
  return done('CREATE TABLE');
}

function checkPlace(name: Name, place: Place, existing: CatalogRelation | undefined, mode: CreateTable['mode']): void {
  if (!existing && mode === 'replace') throw errors.relationMissing(shownName(name));
  if (!existing) return;
  if (!mode.endsWith('replace'))
    throw (isStored(place.database) ? errors.relationExists : errors.temporaryRelationExists)(shownName(name));
  if (existing.kind !== 'table') throw errors.tableExpected(shownName(name), 'REPLACE TABLE');
}

async function storageOf(statement: TableStorage, { settings, runtime }: CommandContext): Promise<Storage> {
  if (HIVE_FORMATS.includes(statement.format ?? '')) throw errors.unsupported(`Hive's ${statement.format} format`);
  const format = sourceFormatName(statement.format ?? settings.query.conf['spark.sql.sources.default'] ?? 'parquet');
  const { value: pathOption, others: options } = takeOption(statement.options, 'path');
  if (pathOption !== undefined && statement.location !== undefined) throw errors.tableLocationRepeated();
  const location = statement.location ?? pathOption;
  if (location === undefined) return { format, options, external: isRemoteFormat(format) };
  if (isRemoteFormat(format)) throw errors.unsupported(`A location for a ${format} table`);
  return { format, options, external: true, folder: await resolvePath(location, runtime, 'read') };
}

/** Moves the partition columns to the end, in their own order. */
function partitioned(columns: readonly Column[], partitionedBy: readonly string[]): Layout {
  checkDistinct(columns.map(({ name }) => name));
  checkDistinct(partitionedBy);
  const keys = partitionedBy.map((name) => {
    const column = findColumn(columns, name);
    if (!column) throw errors.partitionColumnUndefined(name);
    if (!isPartitionable(column.type)) throw errors.partitionColumnTypeInvalid(name, column.type);
    return column;
  });
  return { columns: [...columns.filter((column) => !keys.includes(column)), ...keys], partitionCount: keys.length };
}

async function rowsFrom(
  query: Relation,
  statement: CreateTable,
  context: CommandContext,
): Promise<{ layout: Layout; plan: Plan }> {
  if (statement.columns) throw errors.unsupported('A list of typed columns in CREATE TABLE … AS');
  const { result, dependencies } = await analyze(
    context.environment,
    (analyzer) => {
      const resolved = analyzer.relation(query);
      const layout = partitioned(resolved.columns.map(inferredColumn), statement.partitionedBy);
      const columns = layout.columns.map(({ name }) => requireColumn(resolved.columns, name));
      return { layout, plan: analyzer.output({ ...resolved, columns }) };
    },
    [query],
  );
  context.record?.notePlan(ifShown(optimize(result.plan), { dependencies }));
  return result;
}

async function layoutOf(
  { columns, partitionedBy }: CreateTable,
  storage: Storage,
  context: CommandContext,
): Promise<Layout> {
  const declared: Column[] = [];
  for (const definition of columns ?? []) declared.push(await declaredColumn(definition, context));
  if (isRemoteFormat(storage.format)) {
    const read = { ...storage, kind: 'read', paths: [], schema: columns && fieldsOf(declared) } as const;
    const { fields } = await openSource(read, context.catalog.access.sources);
    return partitioned(
      fields.map((field) => findColumn(declared, field.name) ?? inferredColumn(field)),
      partitionedBy,
    );
  }
  if (storage.folder === undefined || (declared.length > 0 && partitionedBy.length > 0))
    return partitioned(declared, partitionedBy);

  // What the statement leaves open, the files tell: the columns, the partition columns, or both.
  const { format, options, folder } = storage;
  const read = { kind: 'read', format, options, paths: [folder], schema: columns && fieldsOf(declared) } as const;
  const source = await openSource(read, context.catalog.access.sources).catch((error: unknown) => {
    // The folder may be made by the first INSERT.
    if (!(error instanceof SqlError && error.condition === 'PATH_NOT_FOUND')) throw error;
  });
  if (!source) return partitioned(declared, partitionedBy);
  const found = source.fields.map((field) => findColumn(declared, field.name) ?? inferredColumn(field));
  if (source.kind !== 'files') throw errors.unsupported(`A table in the format ${format}`);
  const layout =
    partitionedBy.length > 0
      ? partitioned(found, partitionedBy)
      : { columns: found, partitionCount: source.partitionCount };
  return { ...layout, options: source.options };
}

async function newTable(
  place: Place,
  definition: Storage & Layout & Partial<Table>,
  { properties }: { readonly properties: Options },
  { catalog }: CommandContext,
): Promise<Table> {
  const { database, name } = place;
  if (definition.folder !== undefined && !isStored(database))
    throw errors.unsupported('LOCATION for a temporary table');
  const object = await catalog.names.newObject(place, await catalog.names.relationAt(place));
  const needsFolder = isStored(database) && !definition.external;
  const folder =
    definition.folder ?? (needsFolder ? path.posix.join(database.folder, folderName(name, object.id)) : undefined);
  const table: Table = { kind: 'table', ...object, ...definition, folder };
  checkTable(table);
  return withProperties(table, { kind: 'set-properties', properties }, 'TABLE');
}

function addTable({ database }: Place, table: Table, { catalog }: CommandContext): void {
  catalog.names.putRelation(database, table);
  anchorTable(catalog.transaction, table);
}

export function checkClustering({ columns, buckets, clusterBy = [] }: Table, context: CommandContext): void {
  const names = [
    ...(buckets ? [...buckets.columns, ...buckets.sortedBy] : []),
    ...clusterBy.map(([name = '']) => name),
  ];
  for (const name of names) requireColumn(columns, name);
  if (names.length === 0) return;
  context.notify({
    severity: 'NOTICE',
    message: 'The clustering is recorded, but files are not bucketed or sorted by it. No result depends on it.',
  });
}

/** Only the files of the external table that is being replaced may be deleted to make room. */
async function emptyFolder(
  table: Table,
  replaced: CatalogRelation | undefined,
  { catalog }: CommandContext,
): Promise<void> {
  const { access } = catalog;
  const folder = await writableFolder(access, catalog.location(table) ?? '');
  if (replaced?.kind === 'table' && replaced.external && replaced.folder === table.folder) {
    claimOverwrite(access.transaction, replaced);
    await writePendingRows(access, replaced);
    await removeFiles(access, replaced, () => true);
  } else if (
    (await filesInFolder(access, { ...table, partitionCount: 0, options: { recursiveFileLookup: 'true' } })).length > 0
  ) {
    throw errors.tableLocationNotEmpty(folder);
  }
}
