/** SHOW of what a catalog or database holds. */
import { errors } from '../../errors/index.js';
import { listedFunctionNames } from '../../functions/registry.js';
import type { Name } from '../../plan/unresolved/expression.js';
import { CACHE_VIEW_PREFIX } from '../../plan/unresolved/statement-views.js';
import type {
  ShowDatabases,
  ShowFunctions,
  ShowTableExtended,
  ShowTables,
  ShowViews,
} from '../../plan/unresolved/statement.js';
import {
  type CatalogRelation,
  type Database,
  type Found,
  fullName,
  GLOBAL_DATABASE,
  isStored,
  partitionColumns,
  shownName,
  TEMPORARY_DATABASE,
} from '../../session/catalog/index.js';
import { isCatalogName } from '../../session/catalog/namespace.js';
import { withoutBounds } from '../../types/data-type.js';
import { schemaTree } from '../../types/schema-tree.js';
import type { Row } from '../../types/value.js';
import type { CommandContext } from '../context.js';
import { columnsOf } from '../describe/columns.js';
import { type Details, detailText, partitionDetails, relationDetails } from '../describe/details.js';
import { nameMatcher } from './patterns.js';

export async function showDatabases({ within, pattern }: ShowDatabases, { catalog }: CommandContext): Promise<Row[]> {
  const ofCluster = catalog.names.clusterCatalog(within) !== undefined;
  if (within && !ofCluster && !(within.length === 1 && isCatalogName(within.join('')))) {
    // A database holds no others.
    const onCluster = await catalog.names.clusterDatabase(within);
    await (onCluster ? catalog.cluster.requireDatabase(onCluster) : catalog.names.requireDatabase(within));
    return [];
  }
  const names = ofCluster
    ? (await catalog.cluster.databases()).map(({ database }) => database)
    : (await catalog.names.visibleDatabases()).map(({ name }) => name);
  return names.filter(nameMatcher(pattern)).map((name) => [shownName([name])]);
}

function listedDatabase(within: Name | undefined, { catalog }: CommandContext): Database | Promise<Database> {
  return within?.join('.').toLowerCase() === GLOBAL_DATABASE.name
    ? GLOBAL_DATABASE
    : catalog.names.requireDatabase(within);
}

/** Those of the database, then the session's temporary ones. */
async function listedRelations(
  { within, pattern }: ShowTables | ShowViews | ShowTableExtended,
  context: CommandContext,
  onlyTemporary = false,
): Promise<Found<CatalogRelation>[]> {
  const matches = nameMatcher(pattern);
  const found: Found<CatalogRelation>[] = [];
  for (const database of [...(onlyTemporary ? [] : [await listedDatabase(within, context)]), TEMPORARY_DATABASE]) {
    for (const definition of await context.catalog.names.visibleRelations(database)) {
      const holdsCache = definition.kind === 'temporary-view' && definition.name.startsWith(CACHE_VIEW_PREFIX);
      if (matches(definition.name) && !holdsCache) found.push({ database, definition });
    }
  }
  return found;
}

function relationRow({ database, definition }: Found<CatalogRelation>): Row {
  return [database.name, definition.name, !isStored(database)];
}

/** SHOW TABLES lists views too. */
export async function showRelations(statement: ShowTables | ShowViews, context: CommandContext): Promise<Row[]> {
  const { catalog } = context;
  const withTables = statement.kind === 'show-tables';
  const matches = nameMatcher(statement.pattern);
  const onCluster = await catalog.names.clusterDatabase(statement.within);
  const clusters = onCluster ? await catalog.cluster.relations(onCluster) : [];
  const own = await listedRelations(statement, context, onCluster !== undefined);
  return [
    ...clusters
      .filter(({ table, isView }) => matches(table) && (withTables || isView))
      .map(({ database, table }) => [database, table, false]),
    ...own.filter(({ definition }) => withTables || definition.kind !== 'table').map(relationRow),
  ];
}

function informationText(details: Details): string {
  return details.map(([label, value]) => `${label}: ${detailText(value)}\n`).join('');
}

async function information(found: Found<CatalogRelation>, context: CommandContext): Promise<Details> {
  const { definition } = found;
  const columns = await columnsOf(found, context);
  const partitioning = definition.kind === 'table' ? partitionColumns(definition).map(({ name }) => name) : [];
  return [
    ...relationDetails(found, context),
    ...(partitioning.length > 0 ? [['Partition Columns', partitioning] as const] : []),
    ['Schema', schemaTree(columns.map((column) => ({ ...column, type: withoutBounds(column.type) })))],
  ];
}

export async function showTableExtended(statement: ShowTableExtended, context: CommandContext): Promise<Row[]> {
  const { within = [], pattern = '', partition } = statement;
  if (await context.catalog.names.clusterDatabase(statement.within))
    throw errors.unsupported("SHOW TABLE EXTENDED in the cluster's catalog").withHint('Use DESCRIBE EXTENDED.');
  if (partition) {
    const found = await context.catalog.names.findRelation([...within, pattern]);
    if (!found) throw errors.relationMissing(shownName([...within, pattern]));
    return [[...relationRow(found), informationText(await partitionDetails(found.definition, partition, context))]];
  }
  const rows: Row[] = [];
  for (const found of await listedRelations(statement, context)) {
    rows.push([...relationRow(found), informationText(await information(found, context))]);
  }
  return rows;
}

export async function showFunctions(
  { scope, within, pattern }: ShowFunctions,
  { catalog }: CommandContext,
): Promise<Row[]> {
  const matches = nameMatcher(pattern);
  const shown = scope === 'user' ? [] : listedFunctionNames().filter(matches);
  const isOnCluster = !within && (await catalog.names.clusterDatabase()) !== undefined;
  const databases = [...(isOnCluster ? [] : [await catalog.names.requireDatabase(within)]), TEMPORARY_DATABASE];
  for (const database of scope === 'system' ? [] : databases) {
    for (const { name } of await catalog.names.visibleFunctions(database)) {
      const qualified = fullName(database, name).join('.');
      if (matches(name) || matches(qualified)) shown.push(qualified);
    }
  }
  return [...new Set(shown)].sort().map((name) => [name]);
}
