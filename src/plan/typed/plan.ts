/** Plans after analysis. Every node lists the columns that it produces, in order. */
import type { TableSource } from '../../sources/source.js';
import type { Field } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { AggregateCall, Attribute, Expression, SortKey, WindowCall } from './expression.js';

interface Node {
  readonly columns: readonly Attribute[];
}

/** A column and the expression that fills it. */
export interface Computed<E extends Expression = Expression> {
  readonly column: Attribute;
  readonly value: E;
}

/** Reads a source. Its columns are those of the source's fields and hidden fields that are needed, found by name. */
export interface Scan extends Node {
  readonly kind: 'scan';
  readonly source: TableSource;
  /** What EXPLAIN calls it. */
  readonly name: string;
  /** Conditions that the rows are filtered by further up. A source may use them to read less, and need not. */
  readonly filters: readonly Expression[];
  readonly settings: QuerySettings;
}

/** With no columns and one empty row, what a SELECT without FROM reads. */
export interface Values extends Node {
  readonly kind: 'values';
  readonly rows: readonly (readonly Expression[])[];
}

export interface Range extends Node {
  readonly kind: 'range';
  readonly start: bigint;
  readonly end: bigint;
  readonly step: bigint;
}

/** `values[i]` fills `columns[i]`. A column that passes through may keep its id. */
export interface Project extends Node {
  readonly kind: 'project';
  readonly input: Plan;
  readonly values: readonly Expression[];
}

export interface Filter extends Node {
  readonly kind: 'filter';
  readonly input: Plan;
  readonly condition: Expression;
}

export interface Join extends Node {
  readonly kind: 'join';
  readonly type: 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti';
  readonly left: Plan;
  readonly right: Plan;
  /** Whether the right side reads columns of the left. */
  readonly lateral: boolean;
  readonly condition?: Expression;
}

/** Produces the keys, the grouping id if there is one, and the aggregates. */
export interface Aggregate extends Node {
  readonly kind: 'aggregate';
  readonly input: Plan;
  readonly keys: readonly Computed[];
  readonly aggregates: readonly Computed<AggregateCall>[];
  readonly groupingSets?: {
    /** Positions in `keys`. */
    readonly sets: readonly (readonly number[])[];
    /** A BIGINT with a bit set for each key that the row's set leaves out; the last key is the lowest bit. */
    readonly id: Attribute;
    /** Whether the empty set gives a row even when the input has none, as in PostgreSQL but not in Spark. */
    readonly totalOfNothing: boolean;
  };
}

/** Adds window functions to the input's columns. */
export interface Window extends Node {
  readonly kind: 'window';
  readonly input: Plan;
  readonly functions: readonly Computed<WindowCall>[];
}

/** Repeats each input row for each row of a generator, whose columns follow the input's. */
export interface Generate extends Node {
  readonly kind: 'generate';
  readonly input: Plan;
  readonly name: string;
  readonly args: readonly Expression[];
  readonly generated: readonly Attribute[];
  /** Whether a row that generates nothing is kept, with NULLs. */
  readonly outer: boolean;
  readonly settings: QuerySettings;
}

export interface Sort extends Node {
  readonly kind: 'sort';
  readonly input: Plan;
  readonly keys: readonly SortKey[];
}

export interface Limit extends Node {
  readonly kind: 'limit';
  readonly input: Plan;
  readonly limit?: bigint;
  readonly offset?: bigint;
}

/** One row for each value of the keys, or of all columns; the first in `orderBy`. */
export interface Distinct extends Node {
  readonly kind: 'distinct';
  readonly input: Plan;
  readonly keys?: readonly Expression[];
  readonly orderBy: readonly SortKey[];
}

export interface Sample extends Node {
  readonly kind: 'sample';
  readonly input: Plan;
  readonly fraction: number;
  /** Leaves out the rows that a sample of this smaller fraction, with the same seed, would take. */
  readonly skipped?: number;
  readonly seed?: bigint;
  readonly withReplacement: boolean;
}

/** The inputs have the same types, column for column. */
export interface SetOperation extends Node {
  readonly kind: 'set-operation';
  readonly operator: 'union' | 'intersect' | 'except';
  readonly all: boolean;
  readonly inputs: readonly Plan[];
}

/** The most rounds, and the most rows in all of them. A negative one is no limit. */
export interface RecursionLimits {
  readonly levels: number;
  readonly rows: number;
}

export interface CommonTable {
  readonly id: number;
  readonly name: string;
  /** The whole query or, when it is recursive, its first rows. */
  readonly plan: Plan;
  readonly recursion?: {
    /** Reads the rows of the round before, through a `cte` node with the same id. */
    readonly step: Plan;
    readonly all: boolean;
    readonly limits?: RecursionLimits;
  };
}

export interface With extends Node {
  readonly kind: 'with';
  readonly tables: readonly CommonTable[];
  readonly input: Plan;
}

/** Reads a common table, under column ids of its own. */
export interface CommonTableScan extends Node {
  readonly kind: 'cte';
  readonly id: number;
  readonly name: string;
}

export type Plan =
  | Scan
  | Values
  | Range
  | Project
  | Filter
  | Join
  | Aggregate
  | Window
  | Generate
  | Sort
  | Limit
  | Distinct
  | Sample
  | SetOperation
  | With
  | CommonTableScan;

/** A column of a query's result. */
export interface ResultColumn extends Field {
  /** Where the column is a stored table's or view's, unchanged: its OID, and its position there from 1. */
  readonly origin?: { readonly oid: number; readonly position: number };
}
