/**
 * What is stored about each kind of object. These shapes are the data format: a field may be added, and none may change
 * its meaning. `Type` is how the SQL layer writes a data type, which must be plain JSON.
 */
import type { Collection } from './entries.js';

export type Properties = Readonly<Record<string, string>>;

export interface CatalogObject {
  /** Also its OID. It outlives a rename, and is never used again. */
  readonly id: number;
  /** As it was written. */
  readonly name: string;
  readonly owner: string;
  /** The user who owns it, where `owner` is only a name to show. Absent if its maker needed no password. */
  readonly ownerId?: number;
  /** Milliseconds since 1970. */
  readonly createdAt: number;
  readonly comment?: string;
  readonly properties: Properties;
}

export interface Database extends CatalogObject {
  /** Where its new tables go: relative to the warehouse, or absolute if it was given a LOCATION. */
  readonly folder: string;
}

/** The settings that a piece of SQL text was written under. */
export interface TextSettings {
  readonly dialect: 'spark' | 'postgres';
  readonly ansi: boolean;
  readonly timeZone: string;
  readonly caseSensitive: boolean;
  readonly conf: Properties;
}

export interface StoredText {
  readonly text: string;
  readonly settings: TextSettings;
}

export interface Column<Type> {
  readonly name: string;
  readonly type: Type;
  readonly nullable: boolean;
  readonly comment?: string;
  readonly default?: StoredText;
}

export interface Table<Type> extends CatalogObject {
  readonly kind: 'table';
  /** Partition columns come last. */
  readonly columns: readonly Column<Type>[];
  readonly partitionCount: number;
  readonly format: string;
  readonly options: Properties;
  /** Whether the files are the user's: they are found by listing the folder, and outlive the table. */
  readonly external: boolean;
  /** Relative to the warehouse, or absolute. A temporary table has none. */
  readonly folder?: string;
  /** What ANALYZE TABLE last found. */
  readonly analyzed?: { readonly bytes: number; readonly rows?: number; readonly columns?: ColumnSummaries };
  /** From CLUSTERED BY or CLUSTER BY. They are kept to be shown, and do not change how files are written. */
  readonly buckets?: {
    readonly columns: readonly string[];
    readonly sortedBy: readonly string[];
    readonly count: number;
  };
  readonly clusterBy?: readonly (readonly string[])[];
  readonly onCommit?: 'delete-rows' | 'drop';
}

/** By column name. The bounds are as a cast to string gives them. */
export type ColumnSummaries = Readonly<Record<string, ColumnSummary>>;

export interface ColumnSummary {
  readonly min?: string;
  readonly max?: string;
  readonly nullCount: number;
  readonly distinctCount: number;
  readonly averageLength?: number;
  readonly maxLength?: number;
}

export interface View<Type> extends CatalogObject, StoredText {
  readonly kind: 'view';
  readonly searchPath: readonly string[];
  /** Each with the name that the query gives it. */
  readonly columns: readonly (Column<Type> & { readonly queryName: string })[];
  readonly schemaMode?: 'binding' | 'compensation' | 'type evolution' | 'evolution';
  /** The ids of the tables and views that it names. */
  readonly dependencies: readonly number[];
}

export type Relation<Type> = Table<Type> | View<Type>;

/** `text` is the body or, for a module, the name of its export. */
export interface SqlFunction<Type> extends CatalogObject, StoredText {
  readonly language: 'sql' | 'javascript' | 'module';
  readonly searchPath: readonly string[];
  readonly parameters: readonly Column<Type>[];
  readonly returns:
    | { readonly kind: 'scalar'; readonly type: Type }
    | { readonly kind: 'table'; readonly columns: readonly Column<Type>[] };
  readonly deterministic?: boolean;
  readonly dataAccess?: 'contains sql' | 'reads sql data';
  /** Whether a NULL argument gives NULL without a call. */
  readonly strict?: boolean;
  /** A module's path, as it was written. */
  readonly file?: string;
  readonly aggregate?: boolean;
}

export interface User {
  readonly id: number;
  readonly name: string;
  readonly administrator: boolean;
  /** A SCRAM-SHA-256 verifier, as PostgreSQL writes it. A user without one cannot log in with a password. */
  readonly verifier?: string;
}

export type Privilege = 'select' | 'insert' | 'create';

/** In place of a user's id: PUBLIC. */
export const EVERYONE = 0;

/** All that has been granted on one database, table or view. */
export interface Grants {
  /** Its id or, for a cluster's catalog and what is in that, the parts of its name in lower case. */
  readonly object: number | readonly string[];
  readonly granted: readonly { readonly user: number; readonly privilege: Privilege }[];
}

/** One value of each partition column, in the SQL layer's spelling. */
export type PartitionValues = readonly (string | null)[];

/** The least and greatest value, in the SQL layer's spelling and null where unknown, and the number of NULLs. */
export type ColumnBounds = readonly [min: string | null, max: string | null, nullCount: number | null];

/** A file of a managed table. It never changes. */
export interface DataFile {
  /** Its path in the file store. */
  readonly key: string;
  /** The folder of its table, if that has one. */
  readonly tableFolder?: string;
  /** Such as `year=2024/month=1`, and empty without partitions. */
  readonly partitionFolder: string;
  readonly partition: PartitionValues;
  readonly size: number;
  readonly rowCount: number;
  /** It holds this many of the table's first columns; the others were added after it was written. */
  readonly columnCount: number;
  readonly bounds?: readonly (ColumnBounds | null)[];
  /** Milliseconds since 1970. */
  readonly modified: number;
  /** Files are scanned in this order, which is that in which their rows first came. */
  readonly rank: number;
  /** Set by compaction: the keys of the files whose rows, all and only, it holds. */
  readonly replaces?: readonly string[];
}

/** A partition that exists even without files. Those of an external table are all there is of it. */
export interface Partition {
  /** Relative to the table's folder. */
  readonly folder: string;
  readonly values: PartitionValues;
  /** Absolute, where its files are somewhere else. */
  readonly location?: string;
}

/**
 * Stands for a database or table as writers rely on it. It is removed with the object and put again when a table's files
 * get new columns, which stops a concurrent writer; a rename or a new comment leaves it alone.
 */
export interface Anchor {
  /** The folder that exists for as long as it does. */
  readonly folder?: string;
}

/** Changes to a folder of the user's, which are committed first and then made. Paths are absolute. */
export interface Delivery {
  readonly key: string;
  readonly run: number;
  /** The external table that is written, if any. */
  readonly table?: number;
  readonly add: readonly (Pick<DataFile, 'key' | 'size' | 'partition'> & { readonly path: string })[];
  readonly remove: readonly string[];
}

export const DATABASES: Collection<Database> = { kind: 'database', parent: 0 };
/** By exact name. */
export const USERS: Collection<User> = { kind: 'user', parent: 0 };
/** By `grantKey`. */
export const GRANTS: Collection<Grants> = { kind: 'grant', parent: 0 };
export const DELIVERIES: Collection<Delivery> = { kind: 'delivery', parent: 0 };

export function relationsOf<Type>(database: number): Collection<Relation<Type>> {
  return { kind: 'relation', parent: database };
}

export function functionsOf<Type>(database: number): Collection<SqlFunction<Type>> {
  return { kind: 'function', parent: database };
}

export function filesOf(table: number): Collection<DataFile> {
  return { kind: 'file', parent: table };
}

/** By `partitionKey`. */
export function partitionsOf(table: number): Collection<Partition> {
  return { kind: 'partition', parent: table };
}

/** Its one key is the empty string. */
export function anchorOf(object: number): Collection<Anchor> {
  return { kind: 'anchor', parent: object };
}

/** The partitions that commits have overwritten. No version sees these entries: they only detect conflicts. */
export function overwritesOf(table: number): Collection<null> {
  return { kind: 'overwrite', parent: table };
}

/** Databases, tables, views and functions are unique without regard to case. */
export function nameKey(name: string): string {
  return name.toLowerCase();
}

export function grantKey(object: Grants['object']): string {
  return JSON.stringify(object);
}

export function partitionKey(values: PartitionValues): string {
  return JSON.stringify(values);
}
