/** All that the analyzer asks of the session and the catalog. */
import type { Notice } from '../errors/index.js';
import type { SessionFacts } from '../functions/definition.js';
import type { Expression as TypedExpression } from '../plan/typed/expression.js';
import type { Expression, Name } from '../plan/unresolved/expression.js';
import type { Read, Relation } from '../plan/unresolved/relation.js';
import type { UserFunction } from '../plan/user-function.js';
import type { Definer } from '../rights/authority.js';
import type { TableSource } from '../sources/source.js';
import type { DataType, Field } from '../types/data-type.js';
import type { QuerySettings } from '../types/query-settings.js';
import type { TypedValue, Value } from '../types/value.js';

/** Where a name is looked up: in the session, or as a view or SQL function saw things when it was made. */
export interface NameScope {
  /** The databases that an unqualified name is looked for in, in order. */
  readonly searchPath: readonly string[];
  /** Whether temporary objects and variables are visible. They are not from inside a stored view or function. */
  readonly temporary: boolean;
  readonly settings: QuerySettings;
  /** Whose rights the names are used with, if not the session's. */
  readonly definer?: Definer;
}

interface Named {
  /** The longest name that qualifies its columns: `['spark_catalog', 'sales', 'orders']`, or just `['v']`. */
  readonly name: Name;
  readonly temporary: boolean;
  /** The OID of a stored table or view. */
  readonly oid?: number;
  /** Whether the session may use it only through the view or function that names it. */
  readonly concealed?: boolean;
}

export interface TableDefinition extends Named {
  readonly kind: 'table';
  readonly source: TableSource;
}

export interface ViewDefinition extends Named {
  readonly kind: 'view';
  readonly query: Relation;
  readonly scope: NameScope;
  /**
   * The columns as they were when the view was made, and the query's name for each. The query's columns are picked by those
   * names and cast to these types, so that `*` does not grow with its table. Without it, the view is what its query gives.
   */
  readonly columns?: readonly (Field & { readonly queryName: string })[];
  /** What becomes of a column whose type has changed: any cast by default, only a widening one, or it takes the new type. */
  readonly schemaMode?: 'binding' | 'type evolution';
}

export type RelationDefinition = TableDefinition | ViewDefinition;

/** A function made with `CREATE FUNCTION … RETURN`, which is inlined where it is called. */
export interface SqlFunctionDefinition extends Named {
  readonly parameters: readonly { readonly name: string; readonly type: DataType; readonly default?: Expression }[];
  readonly body:
    | { readonly kind: 'scalar'; readonly value: Expression; readonly returns?: DataType }
    | { readonly kind: 'table'; readonly query: Relation; readonly returns?: readonly Field[] };
  readonly scope: NameScope;
}

/** A function written in JavaScript. */
export interface UserFunctionDefinition extends Named {
  readonly user: UserFunction;
}

export type FunctionDefinition = SqlFunctionDefinition | UserFunctionDefinition;

/** A parameter's type, or its type and value. Neither is known for one that the client leaves to be inferred. */
export type ParameterBinding = UnboundParameter | TypedValue;

interface UnboundParameter {
  readonly type?: DataType;
  readonly value?: undefined;
  /** Called where analysis would have used the value, with the type that it has there. */
  readonly onValueMissed?: (type: DataType) => void;
}

export interface Environment {
  readonly scope: NameScope;
  readonly session: SessionFacts;
  /** Whether the session may itself name paths. */
  readonly namesPaths: boolean;
  /** Undefined where there is none. ``format.`path` `` is the analyzer's to try after that. */
  findRelation(name: Name, scope: NameScope): Promise<RelationDefinition | undefined>;
  /** Names that are visible in the scope, to suggest for a misspelt one. */
  relationNames(scope: NameScope): Promise<readonly string[]>;
  findFunction(name: Name, scope: NameScope): Promise<FunctionDefinition | undefined>;
  /** A session variable, by its own name with no `system.session` before it. */
  findVariable(name: string): TypedValue | undefined;
  /** Undefined where the statement has no such parameter. */
  parameter(key: number | string): ParameterBinding | undefined;
  /** Checks the paths against what the session or the definer may read, lists the files and finds their schema. */
  openSource(read: Read, settings: QuerySettings, definer?: Definer): Promise<TableSource>;
  /** Runs a constant expression. */
  evaluate(expression: TypedExpression): Promise<Value>;
  notify(notice: Notice): void;
}
