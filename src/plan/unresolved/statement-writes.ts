/** Statements that change rows, and COPY. */
import type { Expression, Located, Name } from './expression.js';
import type { CommonTable, Options, Relation } from './relation.js';
import type { PartitionSpec } from './statement-tables.js';

/** A WITH before the statement. That of an INSERT is moved into its query instead. */
export interface LeadingWith {
  readonly recursive: boolean;
  readonly tables: readonly CommonTable[];
}

export interface Insert extends Located {
  readonly kind: 'insert';
  readonly table: Name;
  readonly overwrite: boolean;
  /** `WITH (key = value)`. */
  readonly options?: Options;
  readonly partition?: PartitionSpec;
  /** `OVERWRITE … PARTITION (…) IF NOT EXISTS`. */
  readonly ifPartitionNotExists?: boolean;
  readonly columns?: readonly string[];
  readonly byName?: boolean;
  /** `INSERT INTO t REPLACE WHERE condition`: the rows that match are deleted first. */
  readonly replaceWhere?: Expression;
  /** VALUES with no alias is a bare `values` relation, whose items may be `default`. */
  readonly query: Relation;
}

/** `INSERT OVERWRITE DIRECTORY`. Without a path, it is among the options. */
export interface InsertDirectory extends Located {
  readonly kind: 'insert-directory';
  readonly path?: string;
  /** From USING or STORED AS, in lower case. */
  readonly format: string;
  readonly options: Options;
  readonly query: Relation;
}

/** `FROM source INSERT … SELECT … INSERT … SELECT …`. Each query holds the source. */
export interface MultiInsert extends Located {
  readonly kind: 'multi-insert';
  readonly inserts: readonly (Insert | InsertDirectory)[];
}

/** The column may be qualified, or be a field of a struct. The value may be `default`. */
export interface Assignment extends Located {
  readonly column: Name;
  readonly value: Expression;
}

interface RowChange extends Located {
  readonly with?: LeadingWith;
  readonly table: Name;
  readonly alias?: string;
}

export interface Update extends RowChange {
  readonly kind: 'update';
  readonly assignments: readonly Assignment[];
  /** PostgreSQL's `UPDATE … FROM`. */
  readonly from?: Relation;
  readonly where?: Expression;
}

export interface Delete extends RowChange {
  readonly kind: 'delete';
  /** PostgreSQL's `DELETE … USING`. */
  readonly using?: Relation;
  readonly where?: Expression;
}

/** Without assignments, it is `UPDATE SET *` or `INSERT *`, which match columns by name. */
export type MergeAction =
  | { readonly kind: 'delete' }
  | { readonly kind: 'update'; readonly assignments?: readonly Assignment[] }
  | { readonly kind: 'insert'; readonly assignments?: readonly Assignment[] };

export interface MergeClause extends Located {
  readonly when: 'matched' | 'not-matched' | 'not-matched-by-source';
  readonly condition?: Expression;
  readonly action: MergeAction;
}

export interface Merge extends RowChange {
  readonly kind: 'merge';
  /** With its alias. */
  readonly source: Relation;
  readonly on: Expression;
  /** For each row, the first that applies is taken. */
  readonly clauses: readonly MergeClause[];
}

/** Rewrites small files into large ones, in the partitions that match. */
export interface Optimize extends Located {
  readonly kind: 'optimize';
  readonly table: Name;
  readonly where?: Expression;
}

/**
 * An option of COPY, with its name in lower case. The old syntax gives the same as the new: `CSV` is `format` with `csv`,
 * and `FORCE NOT NULL a` is `force_not_null`. A word as a value is in lower case; `*` is `'*'`; `HEADER` alone has none.
 */
export interface CopyOption extends Located {
  readonly name: string;
  readonly value?: string | readonly string[];
}

/** `COPY … FROM STDIN`. */
export interface CopyFrom extends Located {
  readonly kind: 'copy-from';
  readonly table: Name;
  readonly columns?: readonly string[];
  readonly options: readonly CopyOption[];
}

/** `COPY … TO STDOUT`. A table and its columns are given as a query too. */
export interface CopyTo extends Located {
  readonly kind: 'copy-to';
  readonly query: Relation;
  readonly options: readonly CopyOption[];
}

export type WriteStatement =
  Insert | InsertDirectory | MultiInsert | Update | Delete | Merge | Optimize | CopyFrom | CopyTo;
