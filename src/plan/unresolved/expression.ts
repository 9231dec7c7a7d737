/** Expressions as a parser or the DataFrame API builds them, before names and types are resolved. */
import type { Span } from '../../errors/index.js';
import type { LocalFunction } from '../user-function.js';
import type { OperatorName } from './operator-names.js';
import type { DataType } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { Relation } from './relation.js';

/** The parts of a dotted name, without their quotes. */
export type Name = readonly string[];

export interface Located {
  readonly span?: Span;
}

/** A number, string, binary, boolean or NULL. A minus sign directly before a number is part of it. */
export interface Literal extends Located {
  readonly kind: 'literal';
  readonly type: DataType;
  readonly value: Value;
  /** A string in double quotes, which its writer may have meant as a name. */
  readonly doubleQuoted?: boolean;
}

/** `DATE '…'`, `TIME '…'` or `TIMESTAMP '…'`. The analyzer reads the text, as it may need the session's zone. */
export interface DatetimeLiteral extends Located {
  readonly kind: 'datetime-literal';
  readonly keyword: 'date' | 'time' | 'timestamp' | 'timestamp_ltz' | 'timestamp_ntz';
  readonly text: string;
}

export type IntervalUnit =
  'year' | 'month' | 'week' | 'day' | 'hour' | 'minute' | 'second' | 'millisecond' | 'microsecond' | 'nanosecond';

export interface IntervalLiteral extends Located {
  readonly kind: 'interval-literal';
  readonly form:
    /** `INTERVAL 1 DAY -'2' HOURS`: each amount is the text written, with its sign. */
    | { readonly kind: 'units'; readonly parts: readonly { readonly amount: string; readonly unit: IntervalUnit }[] }
    /** `INTERVAL -'1 02' DAY TO HOUR`. */
    | {
        readonly kind: 'range';
        readonly text: string;
        readonly negated: boolean;
        readonly from: IntervalUnit;
        readonly to: IntervalUnit;
      }
    /** `INTERVAL '1 day 2 hours'`. */
    | { readonly kind: 'text'; readonly text: string };
}

/** `$n`, the nth `?` (both count from 1), or `:name`. */
export interface Parameter extends Located {
  readonly kind: 'parameter';
  readonly key: number | string;
}

/** A column, a field of one, a variable, or a function that needs no brackets such as `current_date`. */
export interface ColumnName extends Located {
  readonly kind: 'column';
  readonly name: Name;
  /** Set by `df.col(…)`: the column must come from the relation with this tag. */
  readonly tag?: number;
}

/** `*`, `t.*` or `s.*`, with an optional `EXCEPT (…)`. */
export interface Star extends Located {
  readonly kind: 'star';
  readonly target: Name;
  readonly except?: readonly Name[];
  /** Set by `df.col('*')`. */
  readonly tag?: number;
}

/** `base.name`, where the base is not itself a dotted name. */
export interface FieldAccess extends Located {
  readonly kind: 'field';
  readonly base: Expression;
  readonly name: string;
}

/** `base[index]`. */
export interface Subscript extends Located {
  readonly kind: 'subscript';
  readonly base: Expression;
  readonly index: Expression;
}

/** Syntax that stands for a built-in function, which no user function can shadow. */
export interface Operator extends Located {
  readonly kind: 'operator';
  readonly name: OperatorName;
  readonly args: readonly Expression[];
}

export interface Call extends Located {
  readonly kind: 'call';
  readonly name: Name;
  readonly args: readonly Expression[];
  readonly distinct?: boolean;
  readonly filter?: Expression;
  readonly nulls?: 'ignore' | 'respect';
  /** `WITHIN GROUP (ORDER BY …)`. */
  readonly withinGroup?: readonly SortKey[];
  readonly over?: WindowSpec;
  /** A function of the calling program, which is then meant whatever the name. Such a plan cannot leave this process. */
  readonly local?: LocalFunction;
}

/** `name => value`, among the arguments of a call. */
export interface NamedArgument extends Located {
  readonly kind: 'named-argument';
  readonly name: string;
  readonly value: Expression;
}

export interface Cast extends Located {
  readonly kind: 'cast';
  readonly operand: Expression;
  readonly type: DataType;
  readonly try?: boolean;
}

/** `(a, b AS c)` or `struct(a, b AS c)`. */
export interface RowConstructor extends Located {
  readonly kind: 'row';
  /** Written with the word `struct`, which changes only the column's name. */
  readonly keyword?: boolean;
  readonly items: readonly Expression[];
}

export interface Lambda extends Located {
  readonly kind: 'lambda';
  readonly parameters: readonly string[];
  readonly body: Expression;
}

/** `value AS name`. Only a generator takes several names. */
export interface Alias extends Located {
  readonly kind: 'alias';
  readonly value: Expression;
  readonly names: readonly string[];
}

export interface ScalarSubquery extends Located {
  readonly kind: 'subquery';
  readonly query: Relation;
}

export interface Exists extends Located {
  readonly kind: 'exists';
  readonly query: Relation;
}

/** `a IN (query)`, or `(a, b) IN (query)` with several values. */
export interface InSubquery extends Located {
  readonly kind: 'in-subquery';
  readonly values: readonly Expression[];
  readonly query: Relation;
}

/** The keyword DEFAULT, in the VALUES of an INSERT or in an assignment. */
export interface DefaultValue extends Located {
  readonly kind: 'default';
}

export type Expression =
  | Literal
  | DatetimeLiteral
  | IntervalLiteral
  | Parameter
  | ColumnName
  | Star
  | FieldAccess
  | Subscript
  | Operator
  | Call
  | NamedArgument
  | Cast
  | RowConstructor
  | Lambda
  | Alias
  | ScalarSubquery
  | Exists
  | InSubquery
  | DefaultValue;

/** The parser fills in its dialect's default for the place of NULL. */
export interface SortKey {
  readonly value: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export type FrameBound =
  | { readonly kind: 'unbounded-preceding' | 'current-row' | 'unbounded-following' }
  | { readonly kind: 'preceding' | 'following'; readonly offset: Expression };

export interface WindowFrame {
  readonly unit: 'rows' | 'range';
  readonly start: FrameBound;
  readonly end: FrameBound;
}

export interface WindowSpec extends Located {
  /** The named window that this one is, or builds on. */
  readonly base?: string;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortKey[];
  readonly frame?: WindowFrame;
}
