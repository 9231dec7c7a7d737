/** Queries as a parser or the DataFrame API builds them, before names and types are resolved. */
import type { Field } from '../../types/data-type.js';
import type { Row } from '../../types/value.js';
import type { Expression, Located, Name, SortKey, WindowSpec } from './expression.js';

/** Options of a data source, with keys as written. They are matched without regard to case. */
export type Options = Readonly<Record<string, string>>;

/** A table, view or CTE, or ``format.`path` ``. */
export interface TableName extends Located {
  readonly kind: 'table';
  readonly name: Name;
  /** `WITH (key = value)`. */
  readonly options?: Options;
}

/** Files or a remote table read directly: `spark.read`, and the body of a view made with USING. */
export interface Read extends Located {
  readonly kind: 'read';
  readonly format: string;
  readonly paths: readonly string[];
  readonly options: Options;
  readonly schema?: readonly Field[];
}

/** Rows that are already values: `createDataFrame`, and the answers of SHOW and DESCRIBE. */
export interface LocalRows extends Located {
  readonly kind: 'local';
  readonly fields: readonly Field[];
  readonly rows: readonly Row[];
}

/** What a SELECT without FROM reads. */
export interface OneRow extends Located {
  readonly kind: 'one-row';
}

export interface Values extends Located {
  readonly kind: 'values';
  readonly rows: readonly (readonly Expression[])[];
}

/** A function in FROM: `range`, a generator, or a SQL table function. */
export interface TableFunction extends Located {
  readonly kind: 'table-function';
  /** PostgreSQL's name for the column of a function that gives just one, with no name of its own. */
  readonly column?: string;
  /** `WITH ORDINALITY`: one more column numbers the rows. */
  readonly ordinality?: boolean;
  readonly name: Name;
  readonly args: readonly Expression[];
}

/** `input AS name (columns)`. A subquery in FROM that has no alias is wrapped too, with no name. */
export interface Aliased extends Located {
  readonly kind: 'aliased';
  readonly input: Relation;
  readonly name?: string;
  readonly columns?: readonly string[];
}

/** Marks a DataFrame, so that `df.col(…)` can tell the two sides of a join apart. */
export interface Tagged extends Located {
  readonly kind: 'tagged';
  readonly input: Relation;
  readonly tag: number;
}

export type JoinType = 'inner' | 'cross' | 'left' | 'right' | 'full' | 'semi' | 'anti';

export interface Join extends Located {
  readonly kind: 'join';
  readonly type: JoinType;
  readonly left: Relation;
  readonly right: Relation;
  readonly lateral?: boolean;
  readonly on?: Expression;
  readonly using?: readonly string[];
  readonly natural?: boolean;
}

export interface LateralView extends Located {
  readonly kind: 'lateral-view';
  readonly input: Relation;
  readonly generator: Expression;
  readonly outer: boolean;
  readonly name?: string;
  readonly columns: readonly string[];
}

export interface Pivot extends Located {
  readonly kind: 'pivot';
  readonly input: Relation;
  /** Each may be an alias. */
  readonly aggregates: readonly Expression[];
  /** A column, or a row of several. */
  readonly column: Expression;
  /** Each may be an alias. */
  readonly values: readonly Expression[];
  /** Without it, every column that the pivot does not use. */
  readonly groupBy?: readonly Expression[];
}

export interface Unpivot extends Located {
  readonly kind: 'unpivot';
  readonly input: Relation;
  /** Without it, every column that is not unpivoted. */
  readonly keep?: readonly Expression[];
  /** One output row for each. Without it, one for every column that is not kept. */
  readonly sets?: readonly { readonly columns: readonly Expression[]; readonly alias?: string }[];
  readonly nameColumn: string;
  readonly valueColumns: readonly string[];
  readonly includeNulls: boolean;
}

/** TABLESAMPLE by percentage or bucket. `TABLESAMPLE (n ROWS)` is a limit. */
export interface Sample extends Located {
  readonly kind: 'sample';
  readonly input: Relation;
  readonly fraction: number;
  /** Leaves out the rows that a sample of this smaller fraction, with the same seed, would take. */
  readonly skipped?: number;
  readonly seed?: bigint;
  readonly withReplacement?: boolean;
}

export interface Filter extends Located {
  readonly kind: 'filter';
  readonly input: Relation;
  readonly condition: Expression;
}

export type GroupingElement =
  | { readonly kind: 'expression'; readonly value: Expression }
  | { readonly kind: 'rollup' | 'cube'; readonly sets: readonly (readonly Expression[])[] }
  /** GROUPING SETS. A `list` inside it is one set. */
  | { readonly kind: 'sets'; readonly elements: readonly GroupingElement[] }
  | { readonly kind: 'list'; readonly values: readonly Expression[] };

export interface GroupBy {
  /** `GROUP BY ALL` is the column `all` here, as a real column of that name wins. `WITH ROLLUP` is one `rollup`. */
  readonly elements: readonly GroupingElement[];
  /** The `a, b` of `GROUP BY a, b GROUPING SETS (…)`. */
  readonly declared?: readonly Expression[];
  /** Set by the DataFrame API and pipe syntax, where a number is not a position and an alias is not visible. */
  readonly literal?: boolean;
}

export interface NamedWindow {
  readonly name: string;
  readonly spec: WindowSpec;
}

/** One SELECT, whose WHERE is a filter in its input. */
export interface Select extends Located {
  readonly kind: 'select';
  readonly input: Relation;
  readonly items: readonly Expression[];
  readonly distinct?: boolean;
  readonly groupBy?: GroupBy;
  readonly having?: Expression;
  readonly qualify?: Expression;
  readonly windows?: readonly NamedWindow[];
  /** Set for `|> SELECT` and `|> EXTEND`. The second may not aggregate. */
  readonly pipe?: 'select' | 'extend';
}

/** `|> AGGREGATE`: the grouping columns, then the aggregates. */
export interface PipeAggregate extends Located {
  readonly kind: 'pipe-aggregate';
  readonly input: Relation;
  readonly aggregates: readonly Expression[];
  readonly groupBy: readonly Expression[];
}

/** Replaces columns in place: `|> SET`, which needs them to exist, and `withColumns`, which appends new ones. */
export interface SetColumns extends Located {
  readonly kind: 'set-columns';
  readonly input: Relation;
  readonly assignments: readonly { readonly name: string; readonly value: Expression }[];
  readonly mustExist: boolean;
}

/** `|> DROP`, which needs the columns to exist, and `drop`, which does not. */
export interface DropColumns extends Located {
  readonly kind: 'drop-columns';
  readonly input: Relation;
  readonly columns: readonly Expression[];
  readonly mustExist: boolean;
}

/** `withColumnRenamed`. A name that no column has is passed over. */
export interface RenameColumns extends Located {
  readonly kind: 'rename-columns';
  readonly input: Relation;
  readonly renames: readonly { readonly from: string; readonly to: string }[];
}

/** One row for each value of the keys, or of all columns. Over a sort, it is the first in that order (DISTINCT ON). */
export interface Deduplicate extends Located {
  readonly kind: 'deduplicate';
  readonly input: Relation;
  readonly keys?: readonly Expression[];
}

/** Two or more inputs, combined from the left. A chain of the same operator is one node. */
export interface SetOperation extends Located {
  readonly kind: 'set-operation';
  readonly operator: 'union' | 'intersect' | 'except';
  readonly all: boolean;
  readonly inputs: readonly Relation[];
  readonly byName?: { readonly allowMissing: boolean };
}

/** ORDER BY and SORT BY, which are the same with one partition. `ORDER BY ALL` is the column `all`. */
export interface Sort extends Located {
  readonly kind: 'sort';
  readonly input: Relation;
  readonly keys: readonly SortKey[];
}

/** DISTRIBUTE BY: the keys are checked and change nothing. CLUSTER BY is a sort. */
export interface Distribute extends Located {
  readonly kind: 'distribute';
  readonly input: Relation;
  readonly keys: readonly Expression[];
}

export interface Limit extends Located {
  readonly kind: 'limit';
  readonly input: Relation;
  readonly limit?: Expression;
  readonly offset?: Expression;
}

export interface CommonTable extends Located {
  readonly name: string;
  readonly columns?: readonly string[];
  readonly query: Relation;
  /** `MAX RECURSION LEVEL n`. */
  readonly maxRecursion?: number;
}

export interface With extends Located {
  readonly kind: 'with';
  readonly recursive: boolean;
  readonly tables: readonly CommonTable[];
  readonly body: Relation;
}

export type Relation =
  | TableName
  | Read
  | LocalRows
  | OneRow
  | Values
  | TableFunction
  | Aliased
  | Tagged
  | Join
  | LateralView
  | Pivot
  | Unpivot
  | Sample
  | Filter
  | Select
  | PipeAggregate
  | SetColumns
  | DropColumns
  | RenameColumns
  | Deduplicate
  | SetOperation
  | Sort
  | Distribute
  | Limit
  | With;
