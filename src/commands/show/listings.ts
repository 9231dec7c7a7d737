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
  if (within && !(within.length === 1 && isCatalogName(within.join('')))) {
    // A database holds no others.
    await catalog.names.requireDatabase(within);
    return [];
  }
  const names = (await catalog.names.visibleDatabases()).map(({ name }) => name);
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
): Promise<Found<CatalogRelation>[]> {
  const matches = nameMatcher(pattern);
  const found: Found<CatalogRelation>[] = [];
  for (const database of [await listedDatabase(within, context), TEMPORARY_DATABASE]) {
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

export async function showTables(statement: ShowTables, context: CommandContext): Promise<Row[]> {
  return (await listedRelations(statement, context)).map(relationRow);
}

export async function showViews(statement: ShowViews, context: CommandContext): Promise<Row[]> {
  return (await listedRelations(statement, context))
    .filter(({ definition }) => definition.kind !== 'table')
    .map(relationRow);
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
  const databases = [await catalog.names.requireDatabase(within), TEMPORARY_DATABASE];
  for (const database of scope === 'system' ? [] : databases) {
    for (const { name } of await catalog.names.visibleFunctions(database)) {
      const qualified = fullName(database, name).join('.');
      if (matches(name) || matches(qualified)) shown.push(qualified);
    }
  }
  return [...new Set(shown)].sort().map((name) => [name]);
}
