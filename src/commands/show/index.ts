/** Every SHOW of what is in the catalog. */
import { errors } from '../../errors/index.js';
import type { ShowColumns, ShowPartitions, ShowProperties } from '../../plan/unresolved/statement.js';
import { CATALOG_NAME, fullName, shownName } from '../../session/catalog/index.js';
import { BOOLEAN, type Field, field } from '../../types/data-type.js';
import type { Row } from '../../types/value.js';
import { type CommandContext, type Commands, listing } from '../context.js';
import { columnsOf, textColumns } from '../describe/columns.js';
import { matchingPartitions, shownProperties } from '../describe/details.js';
import { showCreateTable } from './create-table.js';
import { showDatabases, showFunctions, showTableExtended, showTables, showViews } from './listings.js';
import { nameMatcher } from './patterns.js';

async function showColumns({ name, within }: ShowColumns, context: CommandContext): Promise<Row[]> {
  const [qualifier, database] = [name.at(-2), within?.at(-1)];
  if (qualifier !== undefined && database !== undefined && qualifier.toLowerCase() !== database.toLowerCase()) {
    throw errors.conflictingDatabases(qualifier, database);
  }
  const found = await context.catalog.names.requireRelation(
    qualifier === undefined ? [...(within ?? []), ...name] : name,
  );
  return (await columnsOf(found, context)).map((column) => [column.name]);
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

function relationColumns(nameColumn: string): Field[] {
  return [...textColumns('namespace', nameColumn), field('isTemporary', BOOLEAN, false)];
}

export const showCommands: Commands = {
  'show-catalogs': listing(textColumns('catalog'), ({ pattern }) =>
    nameMatcher(pattern)(CATALOG_NAME) ? [[CATALOG_NAME]] : [],
  ),
  'show-current-database': listing(textColumns('catalog', 'namespace'), (_statement, { settings }) => [
    [CATALOG_NAME, shownName([settings.currentDatabase])],
  ]),
  'show-databases': listing(textColumns('namespace'), showDatabases),
  'show-tables': listing(relationColumns('tableName'), showTables),
  'show-table-extended': listing([...relationColumns('tableName'), ...textColumns('information')], showTableExtended),
  'show-views': listing(relationColumns('viewName'), showViews),
  'show-functions': listing(textColumns('function'), showFunctions),
  'show-columns': listing(textColumns('col_name'), showColumns),
  'show-properties': listing(textColumns('key', 'value'), showProperties),
  'show-partitions': listing(textColumns('partition'), showPartitions),
  'show-create-table': listing(textColumns('createtab_stmt'), showCreateTable),
};
