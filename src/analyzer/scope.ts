/** What is visible where a relation or an expression is resolved. */
import type { AggregateCall, Attribute, Expression } from '../plan/typed/expression.js';
import type { Computed, Plan, ResultColumn } from '../plan/typed/plan.js';
import type { Name } from '../plan/unresolved/expression.js';
import type { NamedWindow } from '../plan/unresolved/relation.js';
import type { Field } from '../types/data-type.js';
import type { Analysis } from './analysis.js';
import type { NameScope } from './environment.js';

/** A column as names see it. */
export interface Column extends Attribute, ResultColumn {
  readonly qualifier: Name;
  /** The DataFrames that it has passed through. */
  readonly tags?: readonly number[];
  /** Hidden from `*` and from its bare name, but still `t.name` and part of `t.*`: a key of a USING join. */
  readonly qualifiedOnly?: boolean;
  /** The id of the column that it repeats, as in a CTE of `SELECT a, *`. A name that fits both means the first. */
  readonly repeats?: number;
  /** The column that a call to `window` or `session_window` stands for. */
  readonly timeWindow?: boolean;
}

/** A resolved relation. Its plan has each of these columns once, in any order, and may have more. */
export interface Resolved {
  readonly plan: Plan;
  /** What `*` gives. */
  readonly columns: readonly Column[];
  /** There only when named: `_metadata`, and the keys of a USING join. */
  readonly hidden?: readonly Column[];
  /** What the projections below have dropped, nearest first. A sort or a filter can still reach these. */
  readonly beneath?: readonly (readonly Column[])[];
}

export interface CommonTableEntry {
  readonly id: number;
  readonly name: string;
  /** Gives the columns. A recursive table refuses here a reference that it cannot take. */
  readonly open: () => readonly Column[];
}

export interface Context {
  readonly analysis: Analysis;
  readonly names: NameScope;
  /** Innermost first. */
  readonly commonTables?: { readonly entry: CommonTableEntry; readonly next: Context['commonTables'] };
  /** The expression that this query is a subquery in, or the left side of a lateral join. */
  readonly outer?: Scope;
  /** Inside a SQL function: its name, and its arguments by their parameters' names. */
  readonly routine?: { readonly name: string; readonly args: readonly NamedValue[] };
  /** How many views and SQL functions deep this is. */
  readonly depth: number;
}

export interface NamedValue {
  readonly name: string;
  readonly value: Expression;
}

/** The clause decides whether aggregates and window functions may stand in it, and names the place in errors. */
export type Clause =
  'SELECT' | 'WHERE' | 'ON' | 'GROUP BY' | 'HAVING' | 'QUALIFY' | 'ORDER BY' | 'PIVOT' | 'VALUES' | 'this clause';

/** What the expressions of one SELECT share while they are resolved. */
export interface SelectState {
  readonly windows: readonly NamedWindow[];
  /** Aggregates that stand in subqueries but read only this query's columns, and so are computed here. */
  readonly hoisted: Computed<AggregateCall>[];
  /** Calls to `grouping` and `grouping_id`, which wait for GROUP BY to be resolved. */
  readonly groupingCalls: {
    readonly column: Attribute;
    readonly keys: readonly Expression[];
    readonly whole: boolean;
  }[];
}

export interface Scope {
  readonly context: Context;
  readonly clause: Clause;
  /** The relation whose columns `*` gives. */
  readonly input: Resolved;
  /** Where a name is looked for, in order. */
  readonly layers: readonly (readonly Column[])[];
  /** Replaces `layers` inside the arguments of an aggregate. */
  readonly aggregateLayers?: readonly (readonly Column[])[];
  /** Finds an earlier item of the select list. */
  readonly lateralAlias?: (name: string) => Column | undefined;
  /** The parameters of enclosing lambdas, innermost first. */
  readonly variables?: readonly NamedValue[];
  readonly select?: SelectState;
  /** What the expression is an argument of, where that limits what it may hold. */
  readonly within?: 'aggregate' | 'filter' | 'window';
}

export function scopeOver(input: Resolved, context: Context, clause: Clause): Scope {
  return { context, clause, input, layers: input.hidden ? [input.columns, input.hidden] : [input.columns] };
}

/** The scope of a sort or a filter, which also reaches the columns that projections below have dropped. */
export function reachingScope(input: Resolved, context: Context, clause: Clause): Scope {
  const scope = scopeOver(input, context, clause);
  return { ...scope, layers: [...scope.layers, ...(input.beneath ?? [])] };
}

export function unqualified(attribute: Attribute): Column {
  return { ...attribute, qualifier: [] };
}

export function asNullable<T extends Field>(column: T): T {
  return column.nullable ? column : { ...column, nullable: true };
}
