/** Expressions after analysis: every name is a column id, every node has a type, and every conversion is a cast. */
import type { DataType, Field } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { Value } from '../../types/value.js';
import type { UserFunction } from '../user-function.js';
import type { Plan } from './plan.js';

/** A column of a plan. Its id is unique in the statement. */
export interface Attribute extends Field {
  readonly id: number;
}

interface Typed {
  readonly type: DataType;
  readonly nullable: boolean;
  /** The name that Spark gives a column of this expression. It has no part in equality. */
  readonly label?: string;
  /** The name that the user wrote, where this is just a column or a variable. It has no part in equality either. */
  readonly written?: string;
}

export interface Literal extends Typed {
  readonly kind: 'literal';
  readonly value: Value;
}

/** A parameter with no value yet: the statement is being described, not run. */
export interface Parameter extends Typed {
  readonly kind: 'parameter';
  readonly key: number | string;
}

/** A column of the input or, inside a subquery, of an enclosing query. */
export interface ColumnReference extends Typed {
  readonly kind: 'column';
  readonly id: number;
}

/** A parameter of an enclosing lambda. */
export interface LambdaVariable extends Typed {
  readonly kind: 'variable';
  readonly id: number;
}

/** Only ever an argument of a call. Its type is its body's. */
export interface Lambda extends Typed {
  readonly kind: 'lambda';
  readonly parameters: readonly LambdaVariable[];
  readonly body: Expression;
}

/** A scalar function or operator, by its name in the registry. */
export interface Call extends Typed {
  readonly kind: 'call';
  readonly name: string;
  /** Set where the function is a user's, and so not in the registry. */
  readonly user?: UserFunction;
  readonly args: readonly Expression[];
  readonly settings: QuerySettings;
}

/**
 * What a value that does not fit becomes: `legacy` wraps or gives NULL, `ansi` fails, `try` gives NULL wherever `ansi`
 * fails, and `store` is `ansi` with the errors and the length checks of writing to a table's column.
 */
export type CastMode = 'legacy' | 'ansi' | 'try' | 'store';

export interface Cast extends Typed {
  readonly kind: 'cast';
  readonly operand: Expression;
  readonly mode: CastMode;
  readonly settings: QuerySettings;
}

/** A field of a struct, by position. */
export interface FieldAccess extends Typed {
  readonly kind: 'field';
  readonly base: Expression;
  readonly index: number;
}

/** A struct whose field names are in its type. */
export interface StructConstructor extends Typed {
  readonly kind: 'struct';
  readonly items: readonly Expression[];
}

/** Evaluates each value once and gives them to the body: an inlined SQL function. */
export interface Let extends Typed {
  readonly kind: 'let';
  readonly variables: readonly LambdaVariable[];
  readonly values: readonly Expression[];
  readonly body: Expression;
}

export interface Subquery extends Typed {
  readonly kind: 'subquery';
  readonly mode: 'scalar' | 'exists' | 'in';
  /** The left side of IN, with one value for each column of the plan. */
  readonly values: readonly Expression[];
  readonly plan: Plan;
}

export interface SortKey {
  readonly value: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** In a finished plan, only in an `aggregate` node or as the function of a window. */
export interface AggregateCall extends Typed {
  readonly kind: 'aggregate';
  readonly name: string;
  readonly user?: UserFunction;
  readonly args: readonly Expression[];
  readonly distinct: boolean;
  /** Undefined where neither IGNORE NULLS nor RESPECT NULLS is written. */
  readonly ignoreNulls: boolean | undefined;
  readonly filter?: Expression;
  readonly orderBy: readonly SortKey[];
  readonly settings: QuerySettings;
}

/** An offset of a ROWS frame is an integer literal; one of a RANGE frame is a literal to add to the sort key. */
export type FrameBound =
  | { readonly kind: 'unbounded-preceding' | 'current-row' | 'unbounded-following' }
  | { readonly kind: 'preceding' | 'following'; readonly offset: Literal };

export interface WindowFrame {
  readonly unit: 'rows' | 'range';
  readonly start: FrameBound;
  readonly end: FrameBound;
}

/** In a finished plan, only in a `window` node. */
export interface WindowCall extends Typed {
  readonly kind: 'window';
  /** An aggregate, or a function that only exists over a window such as `rank`. */
  readonly call: AggregateCall;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortKey[];
  readonly frame?: WindowFrame;
}

export type Expression =
  | Literal
  | Parameter
  | ColumnReference
  | LambdaVariable
  | Lambda
  | Call
  | Cast
  | FieldAccess
  | StructConstructor
  | Let
  | Subquery
  | AggregateCall
  | WindowCall;

export function literal(type: DataType, value: Value): Literal {
  return { kind: 'literal', type, value, nullable: value === null };
}

/** The value of a literal; undefined for any other expression. */
export function literalValue(expression: Expression | undefined): Value | undefined {
  return expression?.kind === 'literal' ? expression.value : undefined;
}

export function fieldAccess(base: Expression, index: number): FieldAccess {
  const field = base.type.kind === 'struct' ? base.type.fields[index] : undefined;
  if (!field) throw new Error(`A ${base.type.kind} has no field ${index}.`);
  return { kind: 'field', base, index, type: field.type, nullable: base.nullable || field.nullable };
}

export function structOf(names: readonly string[], items: readonly Expression[]): StructConstructor {
  const fields = items.map(({ type, nullable }, i) => ({ name: names[i] ?? `col${i + 1}`, type, nullable }));
  return { kind: 'struct', items, type: { kind: 'struct', fields }, nullable: false };
}
