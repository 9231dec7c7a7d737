/** Adding, dropping, renaming, moving and recovering partitions. */
import path from 'node:path';
import {
  beginWrite,
  claimOverwrite,
  filesOf,
  type Partition,
  partitionKey,
  partitionsOf,
} from '../../../catalog/index.js';
import { errors, known } from '../../errors/index.js';
import type { PartitionSpec, RepairTable, TableChange } from '../../plan/unresolved/statement.js';
import type { Table } from '../../session/catalog/index.js';
import { encodeValue } from '../../session/catalog/stored-values.js';
import {
  addFiles,
  declarePartition,
  type PartitionFilter,
  partitionOf,
  removeFiles,
  scanOf,
  stageRows,
  undeclarePartitions,
} from '../../session/catalog/table-files.js';
import { filesInFolder, partitionKeyOf, partitionPath, sourceOfFiles } from '../../session/catalog/table-source.js';
import { resolvePath } from '../../sources/index.js';
import { type CommandContext, done, type Outcome } from '../context.js';
import {
  leadingValues,
  givenValues,
  matching,
  requirePartitioned,
  shownSpec,
  wholePartition,
} from './partition-spec.js';

type Change<Kind> = Extract<TableChange, { kind: Kind }>;

function only({ values }: Partition): PartitionFilter {
  return (others) => partitionKey(others) === partitionKey(values);
}

async function findPartition(
  table: Table,
  partition: Partition,
  context: CommandContext,
): Promise<Partition | undefined> {
  return (await context.catalog.partitions(table)).find(({ values }) => only(partition)(values));
}

async function requirePartition(table: Table, spec: PartitionSpec, context: CommandContext): Promise<Partition> {
  const partition = await findPartition(table, await wholePartition(table, spec, context), context);
  if (!partition) throw errors.partitionMissing(shownSpec(spec), table.name);
  return partition;
}

/** A relative location starts from the table's folder. */
function partitionLocation(table: Table, location: string, { runtime }: CommandContext): Promise<string> {
  if (!table.external)
    throw errors.tableOperationUnsupported('LOCATION for a partition', `the managed table ${table.name}`);
  const isRelative = !path.isAbsolute(location) && !/^\w+:\//.test(location);
  return resolvePath(isRelative ? path.join(known(table.folder), location) : location, runtime, 'read');
}

export async function addPartitions(
  table: Table,
  change: Change<'add-partitions'>,
  context: CommandContext,
): Promise<void> {
  for (const { spec, location } of change.partitions) {
    const partition = await wholePartition(table, spec, context);
    if (await findPartition(table, partition, context)) {
      if (change.ifNotExists) continue;
      throw errors.partitionExists(shownSpec(spec), table.name);
    }
    const elsewhere = location === undefined ? undefined : await partitionLocation(table, location, context);
    await declarePartition(context.catalog.access, table, { ...partition, location: elsewhere });
  }
}

/** An external table's files stay where they are. */
export async function dropPartitions(
  table: Table,
  change: Change<'drop-partitions'>,
  context: CommandContext,
): Promise<void> {
  const { catalog } = context;
  requirePartitioned(table);
  const existing = await catalog.partitions(table);
  for (const spec of change.partitions) {
    const given = await givenValues(table, spec, context);
    const isChosen = matching(given);
    if (!change.ifExists && !existing.some(({ values }) => isChosen(values)))
      throw errors.partitionMissing(shownSpec(spec), table.name);
    claimOverwrite(catalog.transaction, table, leadingValues(given));
    if (!table.external) await removeFiles(catalog.access, table, isChosen);
    await undeclarePartitions(catalog.access, table, isChosen);
  }
}

/** A managed partition's rows are written again in their new folder. An external one keeps its folder. */
export async function renamePartition(
  table: Table,
  { from, to }: Change<'rename-partition'>,
  context: CommandContext,
): Promise<void> {
  const { access, transaction } = context.catalog;
  const [old, renamed] = [await requirePartition(table, from, context), await wholePartition(table, to, context)];
  if (await findPartition(table, renamed, context)) throw errors.partitionExists(shownSpec(to), table.name);
  await undeclarePartitions(access, table, only(old));
  await declarePartition(access, table, {
    ...renamed,
    location: table.external ? partitionPath(table, old) : undefined,
  });
  const files = (await transaction.list(filesOf(table.id))).filter((file) => only(old)(file.partition));
  if (files.length === 0) return;
  const moved = sourceOfFiles(
    access,
    table,
    files.map((file) => ({ ...file, partition: renamed.values })),
  );
  const written = await stageRows(access, table, scanOf(moved, access.sources.settings));
  await removeFiles(access, table, only(old));
  await addFiles(access, table, written);
}

export async function movePartition(
  table: Table,
  spec: PartitionSpec,
  location: string,
  context: CommandContext,
): Promise<void> {
  const partition = await requirePartition(table, spec, context);
  const moved = { ...partition, location: await partitionLocation(table, location, context) };
  beginWrite(context.catalog.transaction, table);
  context.catalog.transaction.put(partitionsOf(table.id), partitionKey(partition.values), moved);
}

/** A managed table's partitions are always known, so there is nothing to repair. */
export async function repairTable({ name, add, drop }: RepairTable, { catalog }: CommandContext): Promise<Outcome> {
  const { definition: table } = await catalog.names.requireTable(name, 'REPAIR TABLE');
  requirePartitioned(table);
  if (!table.external) return done('REPAIR TABLE');
  const { access } = catalog;
  const found = new Map((await filesInFolder(access, table)).map((file) => [partitionKeyOf(file), file]));
  const claimed = new Set((await catalog.partitions(table)).map(({ location }) => location));
  for (const file of add ? found.values() : []) {
    // The folder of a renamed partition still has its old name.
    if (claimed.has(path.dirname(file.path))) continue;
    const partition = partitionOf(access, table, file.partition.map(encodeValue));
    await declarePartition(access, table, partition);
  }
  if (drop) {
    const filled = new Set((await catalog.sourceOf(table)).files.map(partitionKeyOf));
    await undeclarePartitions(access, table, (values) => !filled.has(partitionKey(values)));
  }
  return done('REPAIR TABLE');
}
