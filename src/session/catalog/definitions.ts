/** The catalog's records as the SQL layer sees them, and the temporary views that are never stored. */
import type * as stored from '../../../catalog/index.js';
import { TEMPORARY_DATABASE_ID } from '../../../catalog/index.js';
import type { ViewDefinition } from '../../analyzer/environment.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { DataType } from '../../types/data-type.js';

export type Database = stored.Database;
export type Column = stored.Column<DataType>;
export type Table = stored.Table<DataType>;
export type View = stored.View<DataType>;
export type SqlFunction = stored.SqlFunction<DataType>;

/** It holds a tree, as one made from a DataFrame or with USING has no text. */
export interface TemporaryView extends stored.CatalogObject, Pick<ViewDefinition, 'query' | 'scope' | 'columns'> {
  readonly kind: 'temporary-view';
  readonly text?: string;
  /** The ids of the tables and views that it names. */
  readonly dependencies?: readonly number[];
}

export type CatalogRelation = Table | View | TemporaryView;

/** An object, and where it was found. */
export interface Found<Definition> {
  readonly database: Database;
  readonly definition: Definition;
}

/** Where an object is to be made. */
export interface Place {
  readonly database: Database;
  readonly name: string;
}

export const CATALOG_NAME = 'spark_catalog';

const UNSTORED = { owner: '', createdAt: 0, properties: {}, folder: '' };

/** Holds a session's temporary tables, views and functions. */
export const TEMPORARY_DATABASE: Database = { ...UNSTORED, id: TEMPORARY_DATABASE_ID, name: '' };

/** Holds the views that all sessions of a server share. Changes to it are outside any transaction. */
export const GLOBAL_DATABASE: Database = { ...UNSTORED, id: 0, name: 'global_temp' };

export function isStored(database: Database): boolean {
  return database !== TEMPORARY_DATABASE && database !== GLOBAL_DATABASE;
}

/** The longest name of an object: `['spark_catalog', 'sales', 'orders']`, `['global_temp', 'v']` or `['v']`. */
export function fullName(database: Database, name: string): Name {
  if (database === TEMPORARY_DATABASE) return [name];
  return isStored(database) ? [CATALOG_NAME, database.name, name] : [database.name, name];
}

/** A name as messages show it. */
export { shownName } from '../../types/type-name.js';

export function dataColumns(table: Table): readonly Column[] {
  return table.columns.slice(0, table.columns.length - table.partitionCount);
}

export function partitionColumns(table: Table): readonly Column[] {
  return table.columns.slice(table.columns.length - table.partitionCount);
}
