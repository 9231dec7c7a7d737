/** The names of the cluster's catalog, its databases and their tables. Their parts are in lower case, as a metastore's are. */
import { nameKey } from '../../../catalog/index.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { Dialect } from '../../types/query-settings.js';
import { CATALOG_NAME, GLOBAL_DATABASE, shownName } from '../catalog/definitions.js';

export interface ClusterName {
  /** What our users call the cluster's catalog. */
  readonly catalog: string;
  readonly database?: string;
  readonly table?: string;
}

export interface ClusterDatabase extends ClusterName {
  readonly database: string;
}

/** A table or a view. */
export interface ClusterTable extends ClusterDatabase {
  readonly table: string;
}

export function isOnCluster(object: object | undefined): object is ClusterName {
  return object !== undefined && 'catalog' in object;
}

export function tableIn({ catalog, database }: ClusterDatabase, name: string): ClusterTable {
  return { catalog, database, table: nameKey(name) };
}

export function partsOf({ catalog, database, table }: ClusterName): Name {
  return [catalog, database, table].filter((part) => part !== undefined);
}

/** The catalog, the database and the table, as far as the name goes. A grant on any of them holds for it. */
export function lineageOf(name: ClusterName): Name[] {
  const parts = partsOf(name);
  return parts.map((_, i) => parts.slice(0, i + 1));
}

/** By the number of parts in its name. */
export function kindOnCluster({ length }: Name): string {
  return ['catalog', 'database'][length - 1] ?? 'table';
}

export function shownClusterName(name: ClusterName): string {
  return shownName(partsOf(name));
}

/** PostgreSQL has no level above a schema, so there and in `search_path` the catalog is part of the schema's name. */
export function schemaNameOf({ catalog, database }: ClusterDatabase): string {
  return `${catalog}.${database}`;
}

export function databaseOfSchema(catalog: string, schema: string): ClusterDatabase | undefined {
  const key = nameKey(schema);
  return key.startsWith(`${catalog}.`) ? { catalog, database: key.slice(catalog.length + 1) } : undefined;
}

/** As in Spark, `USE cluster.db` makes the cluster's catalog the current one. PostgreSQL has no such thing. */
export function isCurrentCatalog(catalog: string, searchPath: readonly string[], dialect: Dialect): boolean {
  const [only = '', ...others] = searchPath;
  return dialect === 'spark' && others.length === 0 && databaseOfSchema(catalog, only) !== undefined;
}

/**
 * Only a name that Spark could have made is sent to it. Another might be taken for a path by a catalog plug-in, or be
 * trimmed by the metastore into a name other than the one whose grants were checked.
 */
export function canExist({ database = 'default', table }: ClusterName): boolean {
  const isPlain = (part: string | undefined): boolean => part === undefined || /^\w+$/.test(part);
  return isPlain(database) && isPlain(table) && database !== GLOBAL_DATABASE.name;
}

/** With its catalog stated, a name is neither ``format.`path` `` nor a temporary view. */
export function nameOnCluster(name: ClusterName): Name {
  return partsOf({ ...name, catalog: CATALOG_NAME });
}
