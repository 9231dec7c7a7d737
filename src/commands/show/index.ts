/** Every SHOW of what is in the catalog. */
import { errors } from '../../errors/index.js';
import type {
  ShowCatalogs,
  ShowColumns,
  ShowCreateTable,
  ShowPartitions,
  ShowProperties,
} from '../../plan/unresolved/statement.js';
import { CATALOG_NAME, fullName, shownName } from '../../session/catalog/index.js';
import { partsOf } from '../../session/cluster-catalog/names.js';
import { BOOLEAN, type Field, field } from '../../types/data-type.js';
import type { Row } from '../../types/value.js';
import { type CommandContext, type Commands, listing } from '../context.js';
import { showOfClusterTable } from '../describe/cluster.js';
import { columnsOf, textColumns } from '../describe/columns.js';
import { matchingPartitions, shownProperties } from '../describe/details.js';
import { showCreateTable } from './create-table.js';
import { showDatabases, showFunctions, showRelations, showTableExtended } from './listings.js';
import { nameMatcher } from './patterns.js';

async function showColumns({ name, within }: ShowColumns, context: CommandContext): Promise<Row[]> {
  const [qualifier, database] = [name.at(-2), within?.at(-1)];
  if (qualifier !== undefined && database !== undefined && qualifier.toLowerCase() !== database.toLowerCase()) {
    throw errors.conflictingDatabases(qualifier, database);
  }
  const { names } = context.catalog;
  const whole = qualifier === undefined ? [...(within ?? []), ...name] : name;
  const onCluster = await names.clusterTable(whole);
  const columns = onCluster
    ? (await context.analyze({ kind: 'table', name: partsOf(onCluster) })).columns
    : await columnsOf(await names.requireRelation(whole), context);
  return columns.map((column) => [column.name]);
}

/** A table's options are listed too, under `option.`. */
async function showProperties({ name, key }: ShowProperties, { catalog }: CommandContext): Promise<Row[]> {
  const { database, definition } = await catalog.names.requireRelation(name);
  const options = Object.entries(definition.kind === 'table' ? definition.options : {});
  const prefixed = Object.fromEntries(options.map(([option, value]) => [`option.${option}`, value]));
  const pairs = shownProperties({ ...prefixed, ...definition.properties });
  if (key === undefined || definition.kind === 'temporary-view') return pairs;
  const absent = `Table ${shownName(fullName(database, definition.name))} does not have property: ${key}`;
  return [pairs.find(([each]) => each === key) ?? [key, absent]];
}

async function showPartitions({ name, partition }: ShowPartitions, context: CommandContext): Promise<Row[]> {
  const { definition } = await context.catalog.names.requireTable(name, 'SHOW PARTITIONS');
  return (await matchingPartitions(definition, partition, context)).map(({ folder }) => [folder]);
}

/** Leaves a table of the cluster to the cluster. */
function ofAnyTable<S extends ShowCreateTable | ShowPartitions | ShowProperties>(
  ofOwnTable: (statement: S, context: CommandContext) => Promise<Row[]>,
): typeof ofOwnTable {
  return async (statement, context) => {
    const onCluster = await context.catalog.names.clusterTable(statement.name);
    return onCluster ? showOfClusterTable(onCluster, statement, context) : ofOwnTable(statement, context);
  };
}

function showCatalogs({ pattern }: ShowCatalogs, { runtime, catalog }: CommandContext): Row[] {
  const cluster = runtime.tables.cluster?.name;
  const names = cluster !== undefined && catalog.rights.seesOnCluster({ catalog: cluster }) ? [cluster] : [];
  return [...names, CATALOG_NAME]
    .filter(nameMatcher(pattern))
    .sort()
    .map((name) => [name]);
}

async function showCurrentDatabase(_: unknown, { catalog, settings }: CommandContext): Promise<Row[]> {
  const onCluster = await catalog.names.clusterDatabase();
  return [[onCluster?.catalog ?? CATALOG_NAME, shownName([onCluster?.database ?? settings.currentDatabase])]];
}

function relationColumns(nameColumn: string): Field[] {
  return [...textColumns('namespace', nameColumn), field('isTemporary', BOOLEAN, false)];
}

export const showCommands: Commands = {
  'show-catalogs': listing(textColumns('catalog'), showCatalogs),
  'show-current-database': listing(textColumns('catalog', 'namespace'), showCurrentDatabase),
  'show-databases': listing(textColumns('namespace'), showDatabases),
  'show-tables': listing(relationColumns('tableName'), showRelations),
  'show-table-extended': listing([...relationColumns('tableName'), ...textColumns('information')], showTableExtended),
  'show-views': listing(relationColumns('viewName'), showRelations),
  'show-functions': listing(textColumns('function'), showFunctions),
  'show-columns': listing(textColumns('col_name'), showColumns),
  'show-properties': listing(textColumns('key', 'value'), ofAnyTable(showProperties)),
  'show-partitions': listing(textColumns('partition'), ofAnyTable(showPartitions)),
  'show-create-table': listing(textColumns('createtab_stmt'), ofAnyTable(showCreateTable)),
};
