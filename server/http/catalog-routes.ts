/** What there is to query: tables with their sizes, the tree of databases with columns, and the built-in functions. */
import type { FastifyInstance } from 'fastify';
import {
  type Database,
  DATABASES,
  filesOf,
  type Relation,
  relationsOf,
  type Transaction,
} from '../../catalog/index.js';
import type { CommandContext } from '../../src/commands/context.js';
import { SqlError } from '../../src/errors/index.js';
import { FAMILIES, namesOf } from '../../src/functions/registry.js';
import type { Rights } from '../../src/rights/rights.js';
import {
  type CatalogRelation,
  fullName,
  GLOBAL_DATABASE,
  isStored,
  TEMPORARY_DATABASE,
} from '../../src/session/catalog/definitions.js';
import { schemaNameOf } from '../../src/session/cluster-catalog/names.js';
import { surveyCluster } from '../../src/session/cluster-catalog/survey.js';
import type { Runtime } from '../../src/session/runtime.js';
import type { Field } from '../../src/types/data-type.js';
import type { DatabaseSummary, FunctionSummary, RelationSummary } from './api.js';
import type { RemoteSessions } from './dataframe/sessions.js';
import { userOf } from './guard.js';
import * as schemas from './schemas.js';
import { gives, listOf } from './schemas.js';
import { inSession } from './session-routes.js';
import { columnSummary } from './summaries.js';

const TABLES = {
  summary: 'Lists tables and views, with sizes',
  response: gives(listOf(schemas.table), 'Those that the user may see'),
};
const CATALOG = {
  summary: 'Lists databases, with their tables and columns',
  headers: schemas.sessionHeaders,
  response: gives(listOf(schemas.database), 'Those that the user may see'),
};
const FUNCTIONS = {
  summary: "Lists Spark SQL's built-in functions",
  response: gives(listOf(schemas.builtInFunction), 'The functions'),
};

export function addCatalogRoutes(app: FastifyInstance, runtime: Runtime, sessions: RemoteSessions): void {
  app.get('/tables', { schema: TABLES }, (request) =>
    runtime.catalog.transact(async (transaction) => {
      const user = userOf(request);
      return tableSummaries(transaction, (await runtime.authority.get()).rightsOf(user?.name ?? '', user?.id));
    }),
  );
  app.get('/catalog', { schema: CATALOG }, (request, reply) =>
    inSession(sessions, request, reply, ({ session, signal }) => session.perform({ signal }, databaseSummaries)),
  );
  app.get('/functions', { schema: FUNCTIONS }, functionSummaries);
}

const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : 1);

async function tableSummaries(transaction: Transaction, rights: Rights): Promise<object[]> {
  const summaries: object[] = [];
  for (const database of (await transaction.list(DATABASES)).toSorted(byName)) {
    for (const relation of (await transaction.list(relationsOf(database.id))).toSorted(byName)) {
      if (rights.sees({ database, definition: relation }))
        summaries.push(await tableSummary(transaction, database, relation));
    }
  }
  return summaries;
}

/** Only a managed table's size is known without reading it. */
async function tableSummary(
  transaction: Transaction,
  database: Database,
  relation: Relation<unknown>,
): Promise<object> {
  const named = { database: database.name, name: relation.name };
  if (relation.kind === 'view') return { ...named, kind: 'view' };
  if (relation.external) return { ...named, kind: 'external', format: relation.format };
  const files = await transaction.list(filesOf(relation.id));
  const rows = files.reduce((sum, file) => sum + file.rowCount, 0);
  const bytes = files.reduce((sum, file) => sum + file.size, 0);
  return { ...named, kind: 'managed', format: relation.format, files: files.length, rows, bytes };
}

async function databaseSummaries(context: CommandContext): Promise<DatabaseSummary[]> {
  const { names } = context.catalog;
  const summaries: DatabaseSummary[] = [];
  for (const database of [TEMPORARY_DATABASE, ...(await names.visibleDatabases()), GLOBAL_DATABASE]) {
    const tables: RelationSummary[] = [];
    for (const relation of await names.visibleRelations(database)) {
      const kind = relation.kind !== 'table' ? 'view' : relation.external ? 'external' : 'managed';
      tables.push({
        name: relation.name,
        kind,
        columns: (await columnsOf(database, relation, context)).map(columnSummary),
      });
    }
    if (tables.length > 0 || isStored(database)) summaries.push({ name: database.name, tables });
  }
  return [...summaries, ...(await clusterSummaries(context))];
}

async function clusterSummaries({ runtime, catalog, signal }: CommandContext): Promise<DatabaseSummary[]> {
  const { cluster } = runtime.tables;
  if (!cluster) return [];
  const { databases, warning } = await surveyCluster(cluster, catalog.rights, { depth: 'columns' }, signal);
  const summaries = databases.map((database) => ({
    name: schemaNameOf(database),
    onCluster: true,
    tables: database.relations.map(({ table, isView, columns }): RelationSummary => ({
      name: table,
      kind: isView ? 'view' : 'external',
      columns: columns.map(columnSummary),
    })),
  }));
  return warning ? [...summaries, { name: cluster.name, onCluster: true, tables: [], warning }] : summaries;
}

/** A temporary view is known only by analyzing it. One that no longer resolves is listed with no columns. */
async function columnsOf(
  database: Database,
  relation: CatalogRelation,
  context: CommandContext,
): Promise<readonly Field[]> {
  if (relation.kind !== 'temporary-view') return relation.columns;
  try {
    return (await context.analyze({ kind: 'table', name: fullName(database, relation.name) })).columns;
  } catch (error) {
    context.signal.throwIfAborted();
    if (error instanceof SqlError) return [];
    throw error;
  }
}

function functionSummaries(): FunctionSummary[] {
  return Object.values(FAMILIES)
    .flat()
    .flatMap((record) =>
      record.kind === 'refused' || record.internal
        ? []
        : namesOf(record).map((name) => ({ name, usage: record.usage, summary: record.summary })),
    )
    .sort(byName);
}
