/** Statements that define databases and tables, and keep them. */
import type { DataType, Field } from '../../types/data-type.js';
import type { Expression, Located, Name } from './expression.js';
import type { Options, Relation } from './relation.js';
import type { Sourced } from './statement.js';

export type Properties = Readonly<Record<string, string>>;

/** One column of `PARTITION (a = 1, b)`. The value is the literal as text, null for NULL, and absent for `b`. */
export interface PartitionValue {
  readonly column: string;
  readonly value?: string | null;
}

export type PartitionSpec = readonly PartitionValue[];

export interface CreateDatabase extends Located {
  readonly kind: 'create-database';
  readonly name: Name;
  readonly ifNotExists: boolean;
  readonly comment?: string;
  readonly location?: string;
  readonly properties: Properties;
}

export interface AlterDatabase extends Located {
  readonly kind: 'alter-database';
  readonly name: Name;
  readonly action: PropertyChange | { readonly kind: 'set-location'; readonly location: string };
}

export interface DropDatabase extends Located {
  readonly kind: 'drop-database';
  readonly name: Name;
  readonly ifExists: boolean;
  readonly cascade: boolean;
}

/** `USE name`, which may name a catalog; with `only`, `USE DATABASE name` or `SET CATALOG name`. */
export interface Use extends Located {
  readonly kind: 'use';
  readonly name: Name;
  readonly only?: 'database' | 'catalog';
}

export interface ColumnDefinition extends Field, Located {
  readonly default?: Sourced<Expression>;
}

/** `CLUSTERED BY (…) [SORTED BY (…)] INTO n BUCKETS`. */
export interface Buckets {
  readonly columns: readonly string[];
  readonly sortedBy: readonly string[];
  readonly count: number;
}

/** The clauses that say how a table is kept. */
export interface TableStorage {
  /** From USING or STORED AS, in lower case. `STORED AS TEXTFILE` is `textfile`. */
  readonly format?: string;
  readonly options: Options;
  readonly location?: string;
  readonly properties: Properties;
}

export interface CreateTable extends TableStorage, Located {
  readonly kind: 'create-table';
  readonly name: Name;
  /** What to do about an existing table. `replace` is REPLACE TABLE, which needs one. */
  readonly mode: 'create' | 'if-not-exists' | 'or-replace' | 'replace';
  readonly temporary: boolean;
  readonly external: boolean;
  /** Those declared in `PARTITIONED BY (day DATE)` are added at the end. Absent where the query or the files give them. */
  readonly columns?: readonly ColumnDefinition[];
  readonly partitionedBy: readonly string[];
  readonly buckets?: Buckets;
  /** `CLUSTER BY (…)`. */
  readonly clusterBy?: readonly Name[];
  readonly comment?: string;
  readonly query?: Relation;
  /** PostgreSQL's `ON COMMIT`, for a temporary table. Rows are kept without it. */
  readonly onCommit?: 'delete-rows' | 'drop';
}

export interface CreateTableLike extends TableStorage, Located {
  readonly kind: 'create-table-like';
  readonly name: Name;
  readonly source: Name;
  readonly ifNotExists: boolean;
  readonly temporary: boolean;
}

export type PropertyChange =
  | { readonly kind: 'set-properties'; readonly properties: Properties }
  | { readonly kind: 'unset-properties'; readonly keys: readonly string[]; readonly ifExists: boolean };

export interface Rename {
  readonly kind: 'rename';
  readonly to: Name;
}

export type ColumnPosition = { readonly kind: 'first' } | { readonly kind: 'after'; readonly column: string };

export interface AddedColumn extends ColumnDefinition {
  /** The struct that gets the field, for `ADD COLUMN a.b.c`; empty for a column. */
  readonly parent: Name;
  readonly position?: ColumnPosition;
}

/** What is absent stays as it is. */
export interface ColumnChange extends Located {
  readonly column: Name;
  /** The second name of `CHANGE COLUMN a b INT`, which may equal the first. */
  readonly newName?: string;
  readonly type?: DataType;
  readonly nullable?: boolean;
  readonly comment?: string;
  readonly position?: ColumnPosition;
  /** Null for DROP DEFAULT. */
  readonly default?: Sourced<Expression> | null;
}

export type TableChange =
  | Rename
  | PropertyChange
  | { readonly kind: 'add-columns'; readonly columns: readonly AddedColumn[] }
  | { readonly kind: 'rename-column'; readonly column: Name; readonly to: string }
  | { readonly kind: 'drop-columns'; readonly columns: readonly Name[]; readonly ifExists: boolean }
  | { readonly kind: 'alter-columns'; readonly changes: readonly ColumnChange[] }
  | { readonly kind: 'replace-columns'; readonly columns: readonly ColumnDefinition[] }
  | {
      readonly kind: 'add-partitions';
      readonly partitions: readonly { readonly spec: PartitionSpec; readonly location?: string }[];
      readonly ifNotExists: boolean;
    }
  | { readonly kind: 'drop-partitions'; readonly partitions: readonly PartitionSpec[]; readonly ifExists: boolean }
  | { readonly kind: 'rename-partition'; readonly from: PartitionSpec; readonly to: PartitionSpec }
  | { readonly kind: 'set-location'; readonly location: string; readonly partition?: PartitionSpec }
  /** No columns for `CLUSTER BY NONE`. */
  | { readonly kind: 'cluster-by'; readonly columns: readonly Name[] };

export interface AlterTable extends Located {
  readonly kind: 'alter-table';
  readonly name: Name;
  /** PostgreSQL's `ALTER TABLE IF EXISTS`. */
  readonly ifExists?: boolean;
  readonly action: TableChange;
}

/** PostgreSQL drops several at once. PURGE changes nothing, as there is no trash. */
export interface DropTable extends Located {
  readonly kind: 'drop-table';
  readonly names: readonly Name[];
  readonly ifExists: boolean;
  readonly cascade: boolean;
}

/** `COMMENT ON`. A column's name ends with the column. Null removes the comment. */
export interface CommentOn extends Located {
  readonly kind: 'comment-on';
  readonly target: 'database' | 'table' | 'view' | 'column';
  readonly name: Name;
  readonly comment: string | null;
}

export interface Truncate extends Located {
  readonly kind: 'truncate';
  readonly name: Name;
  readonly partition?: PartitionSpec;
}

export interface RefreshTable extends Located {
  readonly kind: 'refresh-table';
  readonly name: Name;
}

export interface RefreshPath extends Located {
  readonly kind: 'refresh-path';
  readonly path: string;
}

/** `[MSCK] REPAIR TABLE`, and `ALTER TABLE … RECOVER PARTITIONS`, which only adds. */
export interface RepairTable extends Located {
  readonly kind: 'repair-table';
  readonly name: Name;
  readonly add: boolean;
  readonly drop: boolean;
}

export interface AnalyzeTable extends Located {
  readonly kind: 'analyze-table';
  readonly name: Name;
  readonly partition?: PartitionSpec;
  readonly noScan: boolean;
  readonly columns?: readonly string[] | 'all';
}

export interface AnalyzeTables extends Located {
  readonly kind: 'analyze-tables';
  readonly database?: Name;
  readonly noScan: boolean;
}

/** With a query, it makes a temporary view of that name too. */
export interface CacheTable extends Located {
  readonly kind: 'cache-table';
  readonly name: Name;
  readonly lazy: boolean;
  readonly options: Options;
  readonly query?: Sourced<Relation>;
}

export interface UncacheTable extends Located {
  readonly kind: 'uncache-table';
  readonly name: Name;
  readonly ifExists: boolean;
}

export interface ClearCache extends Located {
  readonly kind: 'clear-cache';
}

export type TableStatement =
  | CreateDatabase
  | AlterDatabase
  | DropDatabase
  | Use
  | CreateTable
  | CreateTableLike
  | AlterTable
  | DropTable
  | CommentOn
  | Truncate
  | RefreshTable
  | RefreshPath
  | RepairTable
  | AnalyzeTable
  | AnalyzeTables
  | CacheTable
  | UncacheTable
  | ClearCache;
