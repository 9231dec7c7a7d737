/** Finds, adds and drops databases, tables, views and functions by name, as one session's transaction sees them. */
import {
  type CatalogObject,
  type Collection,
  DATABASES,
  DEFAULT_DATABASE_ID,
  dropRelation,
  functionsOf,
  nameKey,
  putFunction,
  putRelation,
  relationsOf,
  type Transaction,
} from '../../../catalog/index.js';
import type { NameScope } from '../../analyzer/environment.js';
import { removeGrantsOn } from '../../commands/grants/records.js';
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { Rights } from '../../rights/rights.js';
import type { DataType } from '../../types/data-type.js';
import {
  type ClusterDatabase,
  type ClusterName,
  type ClusterTable,
  databaseOfSchema,
  isCurrentCatalog,
  isOnCluster,
  schemaNameOf,
  shownClusterName,
  tableIn,
} from '../cluster-catalog/names.js';
import type { ClusterReader } from '../cluster-catalog/reader.js';
import {
  CATALOG_NAME,
  type CatalogRelation,
  type Database,
  type Found,
  GLOBAL_DATABASE,
  isStored,
  type Place,
  shownName,
  type SqlFunction,
  type Table,
  TEMPORARY_DATABASE,
} from './definitions.js';
import type { SharedTables } from './shared-tables.js';

/** Besides Spark's own name for it, the catalog goes by the names that clients connect to. */
const CATALOG_NAMES = [CATALOG_NAME, 'spark', 'postgres'];

/** What a temporary object's name may be qualified with: PostgreSQL's two names for its schema, and Spark's two. */
const TEMPORARY_QUALIFIERS = ['pg_temp', 'pg_temp_0', 'session', 'system.session'];

function contentsOf(database: Database): Collection<CatalogRelation> {
  return relationsOf<DataType>(database.id);
}

export function isCatalogName(name: string): boolean {
  return CATALOG_NAMES.includes(nameKey(name));
}

export function checkObjectName(name: string): void {
  if (name === '' || name.length > LIMITS.nameLength || name.includes('\0'))
    throw errors.invalidObjectName(LIMITS.nameLength);
}

/**
 * Methods named `find…` give undefined where there is nothing; `require…` throw. Both refuse a table, view or
 * function on which the user has no privilege. A name on the cluster is refused by every method whose result cannot be
 * one, so a command that does not provide for the cluster cannot act on it.
 */
export class Namespace {
  constructor(
    private readonly transaction: Transaction,
    private readonly scope: NameScope,
    private readonly rights: Rights,
    private readonly shared: SharedTables,
    private readonly beforeDrop: (table: Table) => Promise<void>,
    private readonly cluster: ClusterReader | undefined,
  ) {}

  /** In order of name. */
  async databases(): Promise<Database[]> {
    return byName(await this.transaction.list(DATABASES));
  }

  /** Takes `name` or `spark_catalog.name`. It finds stored databases only, so not `global_temp`. */
  async findDatabase(name: Name): Promise<Database | undefined> {
    return ownOnly(await this.databaseNamed(name, this.scope));
  }

  /** What an entry of the search path stands for. The cluster is not asked whether a database of its own exists. */
  async schemaNamed(name: string): Promise<Database | ClusterDatabase | undefined> {
    const key = nameKey(name);
    const stored = await this.transaction.get(DATABASES, key);
    if (!stored && key === 'public') return this.schemaNamed('default');
    return stored ?? (this.cluster && databaseOfSchema(this.cluster.name, key));
  }

  /** The entry as `current_schema()` gives it. */
  async schemaName(entry: string): Promise<string | undefined> {
    const database = await this.schemaNamed(entry);
    return isOnCluster(database) ? schemaNameOf(database) : database?.name;
  }

  /** The cluster's catalog, if this is its name. With no name, if it is the current one. */
  clusterCatalog(name?: Name, { searchPath, settings } = this.scope): ClusterName | undefined {
    const catalog = this.cluster?.name;
    if (catalog === undefined) return undefined;
    const isMeant = name
      ? name.length === 1 && nameKey(name.join()) === catalog
      : isCurrentCatalog(catalog, searchPath, settings.dialect);
    return isMeant ? { catalog } : undefined;
  }

  /** The database of the cluster that a name stands for, if it does. With no name, the current database. */
  async clusterDatabase(name?: Name): Promise<ClusterDatabase | undefined> {
    const [database] = this.cluster ? await this.databasesAt(name ?? [], this.scope) : [];
    return isOnCluster(database) ? database : undefined;
  }

  /** The same for a table or view. */
  async clusterTable(name: Name): Promise<ClusterTable | undefined> {
    const found = this.cluster && (await this.locate(name));
    return isOnCluster(found) ? found : undefined;
  }

  /** With no name, the current one: the first of the search path that exists. */
  async requireDatabase(name?: Name): Promise<Database> {
    const database = ownOnly((await this.databasesAt(name ?? [], this.scope))[0]);
    if (!database) throw errors.databaseNotFound(shownName(name ?? this.scope.searchPath.slice(-1)));
    return database;
  }

  /** In order of name. The database may be TEMPORARY_DATABASE or GLOBAL_DATABASE. */
  async relations(database: Database): Promise<CatalogRelation[]> {
    if (database === GLOBAL_DATABASE) return byName([...this.shared.globalViews.values()]);
    return byName(await this.transaction.list(contentsOf(database)));
  }

  async functions(database: Database): Promise<SqlFunction[]> {
    return byName(await this.transaction.list(functionsOf<DataType>(database.id)));
  }

  /** Those that the user may be shown. */
  async visibleDatabases(): Promise<Database[]> {
    const visible: Database[] = [];
    for (const database of await this.databases()) if (await this.seesDatabase(database)) visible.push(database);
    return visible;
  }

  /** `default` is where every session starts, and so is no secret. */
  async seesDatabase(database: Database): Promise<boolean> {
    const { rights } = this;
    if (database.id === DEFAULT_DATABASE_ID) return true;
    if ((['select', 'insert', 'create'] as const).some((each) => rights.has(each, { database }))) return true;
    return (await this.visibleRelations(database)).length + (await this.visibleFunctions(database)).length > 0;
  }

  async visibleRelations(database: Database): Promise<CatalogRelation[]> {
    return (await this.relations(database)).filter((definition) => this.rights.sees({ database, definition }));
  }

  async visibleFunctions(database: Database): Promise<SqlFunction[]> {
    return (await this.functions(database)).filter((definition) => this.rights.sees({ database, definition }));
  }

  async relationAt({ database, name }: Place): Promise<CatalogRelation | undefined> {
    if (database === GLOBAL_DATABASE) return this.shared.globalViews.get(nameKey(name));
    return this.transaction.get(contentsOf(database), nameKey(name));
  }

  functionAt({ database, name }: Place): Promise<SqlFunction | undefined> {
    return this.transaction.get(functionsOf<DataType>(database.id), nameKey(name));
  }

  /** For a caller that checks the user's rights itself. A qualified name on the cluster is given even if it does not exist. */
  async locate(name: Name, scope = this.scope): Promise<Found<CatalogRelation> | ClusterTable | undefined> {
    const own = name.at(-1) ?? '';
    for (const database of await this.searched(name.slice(0, -1), scope)) {
      if (isOnCluster(database)) {
        const table = tableIn(database, own);
        if (name.length > 1 || (await this.cluster?.offers(table, scope))) return table;
      } else {
        const definition = await this.relationAt({ database, name: own });
        if (definition) return { database, definition };
      }
    }
    return undefined;
  }

  async locateRelation(name: Name): Promise<Found<CatalogRelation> | undefined> {
    return ownOnly(await this.locate(name));
  }

  async findRelation(name: Name): Promise<Found<CatalogRelation> | undefined> {
    const found = await this.locateRelation(name);
    if (found && !this.rights.sees(found)) this.rights.require('select', found);
    return found;
  }

  async findFunction(name: Name, scope = this.scope): Promise<Found<SqlFunction> | undefined> {
    for (const database of await this.searched(name.slice(0, -1), scope)) {
      if (isOnCluster(database)) {
        if (name.length > 1) throw errors.unsupported(`A function of ${shownClusterName(database)}, on the cluster,`);
        continue;
      }
      const definition = await this.functionAt({ database, name: name.at(-1) ?? '' });
      if (!definition) continue;
      this.rights.as(scope.definer).require('select', { database, definition });
      return { database, definition };
    }
    return undefined;
  }

  async requireRelation(name: Name): Promise<Found<CatalogRelation>> {
    const found = await this.findRelation(name);
    if (found) return found;
    checkPartCount(name);
    throw errors.relationMissing(shownName(name));
  }

  /** `operation`, such as `TRUNCATE`, is named in the error for a view. */
  async requireTable(name: Name, operation: string): Promise<Found<Table>> {
    const { database, definition } = await this.requireRelation(name);
    if (definition.kind !== 'table') throw errors.tableExpected(shownName(name), operation);
    return { database, definition };
  }

  /** Where a new object of this name belongs. The place may be taken. */
  async placeFor(name: Name, lifetime: 'stored' | 'temporary' | 'global' = 'stored'): Promise<Place> {
    const [qualifier, own] = [name.slice(0, -1), name.at(-1) ?? ''];
    checkObjectName(own);
    if (lifetime !== 'stored') {
      const allowed = qualifier.length === 0 || (lifetime === 'temporary' && isTemporaryQualifier(qualifier));
      if (!allowed) throw errors.temporaryNameQualified(shownName(name));
      return { database: lifetime === 'global' ? GLOBAL_DATABASE : TEMPORARY_DATABASE, name: own };
    }
    if (!this.clusterCatalog(name.slice(0, 1))) checkPartCount(name);
    return { database: await this.requireDatabase(qualifier.length > 0 ? qualifier : undefined), name: own };
  }

  /** What every new object starts from: a fresh id, its name, and its maker or the owner of what it replaces. */
  async newObject({ database, name }: Place, replaced?: CatalogObject): Promise<CatalogObject> {
    return {
      id: await this.transaction.newId(!isStored(database)),
      name,
      owner: replaced ? replaced.owner : this.rights.name,
      ownerId: replaced ? replaced.ownerId : this.rights.userId,
      createdAt: Date.now(),
      properties: {},
    };
  }

  /** Adds a table or view, or replaces the definition under its name. A temporary view goes in an unstored database. */
  putRelation(database: Database, relation: CatalogRelation): void {
    if (relation.kind !== 'temporary-view') putRelation(this.transaction, database, relation);
    else if (database === GLOBAL_DATABASE) this.shared.setGlobalView(nameKey(relation.name), relation);
    else this.transaction.put(contentsOf(database), nameKey(relation.name), relation);
  }

  /** With `cascade`, also drops the stored views that read it, and those that read them. */
  async dropRelation({ database, definition }: Found<CatalogRelation>, cascade = false): Promise<void> {
    if (definition.kind === 'table') await this.beforeDrop(definition);
    if (definition.kind === 'temporary-view') this.removeName({ database, definition });
    else dropRelation(this.transaction, database, definition);
    if (isStored(database)) await removeGrantsOn(this.transaction, definition.id);
    this.shared.cache.uncache(definition.id);
    if (cascade) await this.dropDependents(new Set([definition.id]));
  }

  /** For DROP TABLE and DROP VIEW. Spark lets a view outlive what it reads, and PostgreSQL does not. */
  async dropRelations(relations: readonly Found<CatalogRelation>[], cascade: boolean): Promise<void> {
    for (const relation of relations) await this.dropRelation(relation, cascade);
    if (this.scope.settings.dialect !== 'postgres') return;
    const [orphan] = await this.dependents(new Set(relations.map(({ definition }) => definition.id)));
    if (orphan) throw errors.dependentViewExists(shownName([orphan.database.name, orphan.definition.name]));
  }

  async dropDependents(ids: ReadonlySet<number>): Promise<void> {
    const views = await this.dependents(ids);
    for (const view of views) await this.dropRelation(view);
    if (views.length > 0) await this.dropDependents(new Set(views.map(({ definition }) => definition.id)));
  }

  /** It stays in its database, and keeps its id and its files. */
  async renameRelation(found: Found<CatalogRelation>, to: Name): Promise<void> {
    const { database, definition } = found;
    const name = to.at(-1) ?? '';
    checkObjectName(name);
    const [target] = to.length > 1 ? await this.searched(to.slice(0, -1), this.scope) : [database];
    if (ownOnly(target)?.id !== database.id) {
      if (database === TEMPORARY_DATABASE) throw errors.temporaryNameQualified(shownName(to));
      throw errors.renameAcrossDatabases(database.name, shownName(to.slice(0, -1)));
    }
    const taken = await this.relationAt({ database, name });
    if (taken && taken.id !== definition.id) throw errors.relationExists(shownName(to));
    this.removeName(found);
    this.putRelation(database, { ...definition, name });
  }

  putFunction(database: Database, definition: SqlFunction): void {
    putFunction(this.transaction, database, definition);
  }

  dropFunction({ database, definition }: Found<SqlFunction>): void {
    this.transaction.remove(functionsOf(database.id), nameKey(definition.name));
  }

  /** The databases that a name with this qualifier is looked for in, in order. */
  async searched(qualifier: Name, scope: NameScope): Promise<(Database | ClusterDatabase)[]> {
    const unqualified = qualifier.length === 0;
    const databases = await this.databasesAt(qualifier, scope);
    if (!scope.temporary) return databases;
    if (unqualified || isTemporaryQualifier(qualifier)) return [TEMPORARY_DATABASE, ...databases];
    return nameKey(qualifier.join('.')) === GLOBAL_DATABASE.name ? [GLOBAL_DATABASE] : databases;
  }

  private async dependents(ids: ReadonlySet<number>): Promise<Found<CatalogRelation>[]> {
    const views: Found<CatalogRelation>[] = [];
    for (const database of await this.databases()) {
      for (const definition of await this.transaction.list(contentsOf(database))) {
        if (definition.kind === 'view' && definition.dependencies.some((id) => ids.has(id)))
          views.push({ database, definition });
      }
    }
    return views;
  }

  /** The one with this name or, for an empty name, those of the search path. */
  private async databasesAt(name: Name, scope: NameScope): Promise<(Database | ClusterDatabase)[]> {
    const found = name.length > 0 ? [await this.databaseNamed(name, scope)] : [];
    if (name.length === 0) for (const entry of scope.searchPath) found.push(await this.schemaNamed(entry));
    return found.filter((database) => database !== undefined);
  }

  private async databaseNamed(name: Name, scope: NameScope): Promise<Database | ClusterDatabase | undefined> {
    if (name.length > 2) return undefined;
    const [own = '', qualifier] = name.toReversed();
    const { catalog } = this.clusterCatalog(qualifier === undefined ? undefined : [qualifier], scope) ?? {};
    const isSessions = isTemporaryQualifier(name) || nameKey(name.join('.')) === GLOBAL_DATABASE.name;
    if (catalog && !isSessions) return databaseOfSchema(catalog, own) ?? { catalog, database: nameKey(own) };
    return qualifier === undefined || isCatalogName(qualifier) ? this.schemaNamed(own) : undefined;
  }

  private removeName({ database, definition }: Found<CatalogRelation>): void {
    if (database === GLOBAL_DATABASE) this.shared.setGlobalView(nameKey(definition.name), undefined);
    else this.transaction.remove(contentsOf(database), nameKey(definition.name));
  }
}

function ownOnly<Any extends object>(found: Any | undefined): Exclude<Any, ClusterName> | undefined {
  if (isOnCluster(found)) throw errors.clusterReadOnly(shownClusterName(found));
  return found as Exclude<Any, ClusterName> | undefined;
}

function checkPartCount(name: Name): void {
  if (name.length > (isCatalogName(name[0] ?? '') ? 3 : 2)) throw errors.nameHasTooManyParts(shownName(name));
}

function isTemporaryQualifier(qualifier: Name): boolean {
  return TEMPORARY_QUALIFIERS.includes(nameKey(qualifier.join('.')));
}

function byName<Item extends CatalogObject>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => (nameKey(a.name) < nameKey(b.name) ? -1 : 1));
}
