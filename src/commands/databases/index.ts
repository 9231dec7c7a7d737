/** CREATE, ALTER, DROP and USE of databases, which PostgreSQL calls schemas. */
import {
  createDatabase,
  DATABASES,
  DEFAULT_DATABASE_ID,
  dropDatabase,
  folderName,
  nameKey,
} from '../../../catalog/index.js';
import { errors } from '../../errors/index.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { AlterDatabase, CreateDatabase, DropDatabase, Use } from '../../plan/unresolved/statement.js';
import { CATALOG_NAME, type Database, GLOBAL_DATABASE, shownName } from '../../session/catalog/index.js';
import { checkObjectName, isCatalogName } from '../../session/catalog/namespace.js';
import { writableFolder } from '../../session/catalog/table-files.js';
import {
  type ClusterDatabase,
  isOnCluster,
  schemaNameOf,
  shownClusterName,
} from '../../session/cluster-catalog/names.js';
import { type CommandContext, type Commands, done, type Outcome } from '../context.js';
import { removeGrantsOn } from '../grants/records.js';
import { withProperties } from '../tables/properties.js';

/** These mean something else wherever a database is named. */
const RESERVED_NAMES = [GLOBAL_DATABASE.name, 'pg_catalog', 'pg_temp', 'pg_temp_0', 'information_schema'];

function ownName(name: Name): string {
  const [first = '', second] = name;
  if (name.length > 2 || (second !== undefined && !isCatalogName(first)))
    throw errors.nameHasTooManyParts(shownName(name));
  return second ?? first;
}

async function create(statement: CreateDatabase, { catalog, session }: CommandContext): Promise<Outcome> {
  const onCluster = await catalog.names.clusterDatabase(statement.name);
  if (onCluster) throw errors.clusterReadOnly(shownClusterName(onCluster));
  const name = ownName(statement.name);
  checkObjectName(name);
  if (RESERVED_NAMES.includes(nameKey(name))) throw errors.databaseNameReserved(name);
  // `CREATE SCHEMA IF NOT EXISTS public` must not hide the tables that were known under that name.
  const existing = statement.ifNotExists
    ? catalog.names.findDatabase([CATALOG_NAME, name])
    : catalog.transaction.get(DATABASES, nameKey(name));
  if (await existing) {
    if (statement.ifNotExists) return done('CREATE SCHEMA');
    throw errors.databaseExists(shownName([name]));
  }
  const { location, comment, properties } = statement;
  const id = await catalog.transaction.newId();
  const folder = location === undefined ? `${folderName(name, id)}.db` : await writableFolder(catalog.access, location);
  const database: Database = {
    id,
    name,
    owner: session.user,
    ownerId: session.userId,
    createdAt: Date.now(),
    comment,
    properties: {},
    folder,
  };
  createDatabase(catalog.transaction, withProperties(database, { kind: 'set-properties', properties }, 'NAMESPACE'));
  return done('CREATE SCHEMA');
}

/** As in Spark, a new location is for the tables to come. */
async function alter({ name, action }: AlterDatabase, { catalog }: CommandContext): Promise<Outcome> {
  const database = await catalog.names.requireDatabase(name);
  const changed =
    action.kind === 'set-location'
      ? { ...database, folder: await writableFolder(catalog.access, action.location) }
      : withProperties(database, action, 'NAMESPACE');
  catalog.transaction.put(DATABASES, nameKey(database.name), changed);
  return done('ALTER SCHEMA');
}

async function drop(
  { name, ifExists, cascade }: DropDatabase,
  { catalog, settings }: CommandContext,
): Promise<Outcome> {
  const { names, transaction } = catalog;
  const database = ifExists ? await names.findDatabase(name) : await names.requireDatabase(name);
  if (!database) return done('DROP SCHEMA');
  if (database.id === DEFAULT_DATABASE_ID) throw errors.defaultDatabaseDropped();
  const relations = await names.relations(database);
  if (!cascade && relations.length + (await names.functions(database)).length > 0)
    throw errors.databaseNotEmpty(database.name);
  for (const definition of relations) await names.dropRelation({ database, definition });
  // PostgreSQL's CASCADE follows views into other schemas, and Spark's does not.
  if (settings.query.dialect === 'postgres') await names.dropDependents(new Set(relations.map(({ id }) => id)));
  await removeGrantsOn(transaction, database.id);
  await dropDatabase(transaction, database);
  return done('DROP SCHEMA');
}

/** A database that was made before there was a cluster may have the name of this one's schema, and keeps it. */
async function useOnCluster(database: ClusterDatabase, { catalog, settings }: CommandContext): Promise<void> {
  const schema = schemaNameOf(database);
  if (!isOnCluster(await catalog.names.schemaNamed(schema)))
    throw errors.unsupported(`USE ${schema} beside a database named ${shownName([schema])}`);
  settings.useDatabase(schema);
}

/** As in Spark, a change of catalog leads to its `default`, and naming the current one changes nothing. */
async function useCatalog(name: Name, context: CommandContext): Promise<void> {
  const { catalog, settings } = context;
  const [wanted, current] = [catalog.names.clusterCatalog(name), catalog.names.clusterCatalog()];
  if (wanted) catalog.cluster.requireSight(wanted);
  else if (name.length > 1 || !isCatalogName(name.join())) throw errors.catalogNotFound(shownName(name));
  if (wanted?.catalog === current?.catalog) return;
  if (wanted) await useOnCluster({ ...wanted, database: 'default' }, context);
  else settings.useDatabase('default');
}

/** A database of ours comes before a catalog of the same name, and that before a database of the cluster. */
async function use({ name, only }: Use, context: CommandContext): Promise<Outcome> {
  const { catalog, settings } = context;
  const { names } = catalog;
  const onCluster = await names.clusterDatabase(name);
  const database = only === 'catalog' || onCluster ? undefined : await names.findDatabase(name);
  const namesCatalog = name.length === 1 && (isCatalogName(name.join()) || names.clusterCatalog(name) !== undefined);
  if (database) settings.useDatabase(database.name);
  else if (only === 'catalog' || (only !== 'database' && namesCatalog)) await useCatalog(name, context);
  else if (onCluster) {
    await catalog.cluster.requireDatabase(onCluster);
    await useOnCluster(onCluster, context);
  } else throw errors.databaseNotFound(shownName(name));
  return done('USE');
}

export const databaseCommands: Commands = {
  'create-database': { run: create, writes: true },
  'alter-database': { run: alter, writes: true },
  'drop-database': { run: drop, writes: true },
  use: { run: use },
};
