/** Statements that define views and functions. */
import type { DataType, Field } from '../../types/data-type.js';
import type { LocalFunction } from '../user-function.js';
import type { Expression, Located, Name } from './expression.js';
import type { Options, Relation } from './relation.js';
import type { ColumnDefinition, Properties, PropertyChange, Rename } from './statement-tables.js';
import type { Sourced } from './statement.js';

/** A `global` view is temporary, and every session sees it in the database `global_temp`. */
export type ViewLifetime = 'stored' | 'temporary' | 'global';

/** Starts the name of a temporary view that holds a cached DataFrame. SHOW leaves those out. */
export const CACHE_VIEW_PREFIX = '__cached_dataframe_';

/** `WITH SCHEMA …`: how a stored view follows changes to the tables under it. */
export type SchemaMode = 'binding' | 'compensation' | 'type evolution' | 'evolution';

export interface CreateView extends Located {
  readonly kind: 'create-view';
  readonly name: Name;
  readonly lifetime: ViewLifetime;
  readonly mode: 'create' | 'if-not-exists' | 'or-replace';
  readonly columns?: readonly { readonly name: string; readonly comment?: string }[];
  readonly comment?: string;
  readonly properties: Properties;
  readonly schemaMode?: SchemaMode;
  readonly query: Sourced<Relation>;
}

/** `CREATE TEMPORARY VIEW … USING format OPTIONS (…)`. The path is among the options. */
export interface CreateViewUsing extends Located {
  readonly kind: 'create-view-using';
  readonly name: Name;
  readonly lifetime: 'temporary' | 'global';
  readonly mode: 'create' | 'or-replace';
  readonly schema?: readonly Field[];
  readonly format: string;
  readonly options: Options;
}

export interface AlterView extends Located {
  readonly kind: 'alter-view';
  readonly name: Name;
  readonly action:
    | Rename
    | PropertyChange
    | { readonly kind: 'set-query'; readonly query: Sourced<Relation> }
    | { readonly kind: 'set-schema-mode'; readonly mode: SchemaMode };
}

export interface DropView extends Located {
  readonly kind: 'drop-view';
  readonly names: readonly Name[];
  readonly ifExists: boolean;
  readonly cascade: boolean;
}

export type FunctionBody =
  /** A body that is a query is a scalar subquery here. */
  | { readonly kind: 'scalar'; readonly value: Sourced<Expression>; readonly returns?: DataType }
  | { readonly kind: 'table'; readonly query: Sourced<Relation>; readonly returns?: readonly Field[] };

export type JavaScriptBody =
  | { readonly kind: 'javascript'; readonly text: string; readonly returns: DataType; readonly strict: boolean }
  /** `AS 'export' USING FILE 'module.js'`. */
  | { readonly kind: 'module'; readonly exported: string; readonly file: string }
  /** What the library registers. Such a statement cannot leave this process. */
  | { readonly kind: 'local-function'; readonly local: LocalFunction };

export interface CreateFunction extends Located {
  readonly kind: 'create-function';
  readonly name: Name;
  readonly temporary: boolean;
  readonly mode: 'create' | 'if-not-exists' | 'or-replace';
  readonly parameters: readonly ColumnDefinition[];
  readonly body: FunctionBody | JavaScriptBody;
  readonly comment?: string;
  readonly deterministic?: boolean;
  readonly dataAccess?: 'contains sql' | 'reads sql data';
}

export interface DropFunction extends Located {
  readonly kind: 'drop-function';
  readonly name: Name;
  readonly temporary: boolean;
  readonly ifExists: boolean;
}

export interface RefreshFunction extends Located {
  readonly kind: 'refresh-function';
  readonly name: Name;
}

export type ViewStatement =
  CreateView | CreateViewUsing | AlterView | DropView | CreateFunction | DropFunction | RefreshFunction;
