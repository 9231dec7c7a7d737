/** A function is one record: its parameters, typing, lowering, help and examples. These make the records. */
import type { Sql } from '../engine/duckdb/sql.js';
import type { CastMode, Expression, Lambda, LambdaVariable, SortKey } from '../plan/typed/expression.js';
import type { UserFunction } from '../plan/user-function.js';
import type { DataType, Field } from '../types/data-type.js';
import type { QuerySettings } from '../types/query-settings.js';
import {
  type Args,
  asParameter,
  group,
  type LambdaParameter,
  type Parameter,
  type ParameterSpec,
} from './signature.js';

/** What functions such as `current_user` read. It is fixed for one statement. */
export interface SessionFacts {
  /** When the statement began, in microseconds since 1970. */
  readonly now: bigint;
  readonly user: string;
  /** The current Spark catalog. */
  readonly catalog: string;
  /** The current Spark database. */
  readonly database: string;
  /** The database name that the client connected with. */
  readonly connectionDatabase: string;
  readonly processId: number;
  /** The text of a setting, as SHOW gives it. */
  setting(name: string): string | undefined;
}

/** What a record may ask of the analyzer while a call to it is resolved. */
export interface Resolution {
  /** The name that the user called, in lower case: the record's own or an alias. */
  readonly name: string;
  readonly settings: QuerySettings;
  readonly session: SessionFacts;
  /** Resolves a call to another built-in, aggregates included, in terms of which this one is defined. */
  call(name: string, ...args: readonly Expression[]): Expression;
  /** The same, under other settings: `try_add` is `+` with ANSI on. */
  under(settings: Partial<QuerySettings>): Resolution;
  /** Converts with no check that the cast is allowed, and not at all where the type is the same. */
  cast(value: Expression, type: DataType, mode?: CastMode): Expression;
  /** Gives a literal for a constant expression, and any other expression back. */
  fold(value: Expression): Expression;
  /** Makes a lambda to pass to `call`. */
  lambda(parameters: readonly LambdaParameter[], body: (...variables: LambdaVariable[]) => Expression): Lambda;
  /** Evaluates `value` once, however often the body uses it. */
  let(value: Expression, body: (value: Expression) => Expression): Expression;
  /** The name that Spark gives a column of this expression. */
  label(value: Expression): string;
}

/** What a record knows while a call to it is lowered. */
export interface Lowering<A = readonly Expression[]> {
  readonly args: A;
  /** The result's type. The SQL must have exactly its representation. */
  readonly type: DataType;
  readonly settings: QuerySettings;
  /** The body of a lambda argument, with SQL for its parameters. Values beyond those that it declares are ignored. */
  apply(lambda: Expression, ...values: readonly Sql[]): Sql;
}

export interface AggregateOptions {
  /** Leaves out more rows, besides those that the user's FILTER does. */
  readonly filter?: Sql;
  /** Replaces the user's DISTINCT. */
  readonly distinct?: boolean;
  /** Sort keys inside the call, such as `orderBy` below. */
  readonly orderBy?: readonly Sql[];
  /** For DuckDB's window functions: `lag`, `first_value` and the like. */
  readonly ignoreNulls?: boolean;
}

export interface AggregateLowering<A = readonly Expression[]> extends Lowering<A> {
  readonly distinct: boolean;
  readonly ignoreNulls: boolean | undefined;
  /** WITHIN GROUP: each key, its value, and its value with direction and place of NULL. */
  readonly orderBy: readonly { readonly key: SortKey; readonly value: Sql; readonly sorted: Sql }[];
  /** Whether the call has an OVER clause. */
  readonly windowed: boolean;
  /** Whether the call has a FILTER clause, which DuckDB's window functions do not take. */
  readonly filtered: boolean;
  /**
   * One of DuckDB's aggregates or window functions over the group or frame, with the user's DISTINCT, FILTER and OVER.
   * It gives a column, to use freely in the SQL that finishes the result. The record's arguments may only be used here.
   */
  aggregate(name: Sql, args: readonly Sql[], options?: AggregateOptions): Sql;
}

/** What the user wrote around the arguments of an aggregate. */
export interface AggregateResolution extends Resolution {
  readonly distinct: boolean;
  /** Undefined where neither IGNORE NULLS nor RESPECT NULLS is written. */
  readonly ignoreNulls: boolean | undefined;
  readonly orderBy: readonly SortKey[];
}

export interface Example {
  /** An expression, or a whole SELECT that gives one value. */
  readonly sql: string;
  /** The value cast to a string, as Spark gives it; null for NULL. */
  readonly result: string | null;
}

interface Help {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** The arguments as the reference shows them: `text, start[, length]`. */
  readonly usage: string;
  readonly summary: string;
  /** Every listed function has one, unless its result varies. They run as tests. */
  readonly examples: readonly Example[];
  /** Not listed and not callable by users: only other records, and syntax, resolve to it. */
  readonly internal?: boolean;
  /** True where it asks about the server or the session, or acts on them, as drivers do when they connect. */
  readonly aboutSession?: boolean;
}

/** The steps run in this order: the parameters' conversions, `coerce`, then `expand` or the result's type. */
interface Resolving<A, L, R> {
  /** Checks and converts what the parameters alone cannot, and returns the flat list of arguments. */
  readonly coerce?: (args: A, resolution: R) => readonly Expression[];
  /** The column's name from the arguments' names; by default `name(a, b)`, with the name as called. */
  readonly label?: (labels: L, resolution: R, args: A) => string;
}

interface Typing<A, R> {
  readonly returns: DataType | ((args: A, resolution: R) => DataType);
  /** By default, a scalar is nullable when an argument is, and an aggregate always. */
  readonly nullable?: boolean | ((args: A, resolution: R) => boolean);
  /** Resolves some calls to another expression; undefined goes on with this record. */
  readonly expand?: (args: A, resolution: R) => Expression | undefined;
}

interface ScalarParts<A, L, S> extends Resolving<A, L, Resolution>, Typing<A, Resolution> {
  /** False where equal arguments may give different results. */
  readonly deterministic?: boolean;
  /** True where an argument may go unevaluated, as in `if`. Such a record uses each argument once. */
  readonly conditional?: boolean;
  /** True where the SQL numbers the input's rows with a window function, which must be computed before anything reads it. */
  readonly positional?: boolean;
  /** True where swapping two arguments gives the same value, so that `b + a` matches GROUP BY `a + b`. */
  readonly commutative?: boolean;
  /** True where one call stands for a chain of operators, so that `a || b || c` matches GROUP BY `a || b`. */
  readonly chained?: boolean;
  /** Arguments may be used any number of times, and need no brackets: each is still evaluated once. */
  readonly lower: (args: S, call: Lowering<A>) => Sql;
}

interface DerivedParts<A, L> extends Resolving<A, L, Resolution> {
  readonly expand: (args: A, resolution: Resolution) => Expression;
}

interface AggregateParts<A, L, S> extends Resolving<A, L, AggregateResolution>, Typing<A, AggregateResolution> {
  /** Whether it takes IGNORE NULLS and RESPECT NULLS. */
  readonly nullTreatment?: boolean;
  readonly withinGroup?: 'required' | 'optional';
  /** For a function that exists only over an ordered window: whether it reads the frame, as `nth_value` does. */
  readonly windowOnly?: 'framed' | 'unframed';
  /** Whether its window must be a whole partition. */
  readonly wholeWindowOnly?: boolean;
  /** The frame that the column's name shows for an `unframed` function, where it is not the running one. */
  readonly frameLabel?: (args: A) => string;
  readonly lower: (args: S, call: AggregateLowering<A>) => Sql;
}

interface GeneratorParts<A, L, S> extends Resolving<A, L, Resolution> {
  readonly columns: (args: A, resolution: Resolution) => readonly Field[];
  /** Whether a row that generates nothing is kept, as in `explode_outer`. */
  readonly outer?: boolean;
  /** Whether it may only stand in FROM. */
  readonly tableOnly?: boolean;
  /** A list with an item for each row: the value where there is one column, else a struct of them. */
  readonly lower: (args: S, call: Lowering<A>) => Sql;
}

type Flat = readonly Expression[];
type Labels = readonly string[];
type Sqls = readonly Sql[];
type Made<Kind, Parts> = Help &
  Parts & {
    readonly kind: Kind;
    readonly parameters: readonly Parameter[];
    /** Set on the record that stands for a user's function. Calls carry it on. */
    readonly user?: UserFunction;
  };

export type ScalarFunction = Made<'scalar', ScalarParts<Flat, Labels, Sqls>>;
export type DerivedFunction = Made<'derived', DerivedParts<Flat, Labels>>;
export type AggregateFunction = Made<'aggregate', AggregateParts<Flat, Labels, Sqls>>;
export type GeneratorFunction = Made<'generator', GeneratorParts<Flat, Labels, Sqls>>;

/** A function of Spark's that we leave out, so that the error can say why. */
export interface RefusedFunction {
  readonly kind: 'refused';
  readonly name: string;
  readonly reason: string;
}

export type BuiltIn = ScalarFunction | DerivedFunction | AggregateFunction | GeneratorFunction;
export type FunctionRecord = BuiltIn | RefusedFunction;

type Specs = readonly ParameterSpec[];
type Spec<P, Parts> = Help & Parts & { readonly parameters: P };
type E<P extends Specs> = Args<P, Expression>;
type Step = (first: readonly unknown[], second: object, third?: readonly unknown[]) => unknown;

const STEPS = ['coerce', 'label', 'returns', 'nullable', 'expand', 'columns', 'frameLabel', 'lower'];

/** Records are written against arguments grouped by parameter, and called with flat lists. */
function make<F extends BuiltIn>(kind: F['kind'], spec: { readonly parameters: Specs }): F {
  const parameters = spec.parameters.map(asParameter);
  const record: Record<string, unknown> = { ...spec, kind, parameters };
  for (const name of STEPS) {
    if (typeof record[name] !== 'function') continue;
    const step = record[name] as Step;
    const adapted: Step = (flat, context, args) => {
      const grouped = name === 'lower' ? { ...context, args: group(parameters, (context as Lowering).args) } : context;
      return step(group(parameters, flat), grouped, args && group(parameters, args));
    };
    record[name] = adapted;
  }
  return record as unknown as F;
}

export function scalar<const P extends Specs>(
  spec: Spec<P, ScalarParts<E<P>, Args<P, string>, Args<P, Sql>>>,
): ScalarFunction {
  return make<ScalarFunction>('scalar', spec);
}

/** A function that is defined wholly through others. */
export function derived<const P extends Specs>(spec: Spec<P, DerivedParts<E<P>, Args<P, string>>>): DerivedFunction {
  return make<DerivedFunction>('derived', spec);
}

/** An aggregate, which also works over any window, or a window function. */
export function aggregate<const P extends Specs>(
  spec: Spec<P, AggregateParts<E<P>, Args<P, string>, Args<P, Sql>>>,
): AggregateFunction {
  return make<AggregateFunction>('aggregate', spec);
}

/** A function that gives rows: in a select list, a LATERAL VIEW or FROM. */
export function generator<const P extends Specs>(
  spec: Spec<P, GeneratorParts<E<P>, Args<P, string>, Args<P, Sql>>>,
): GeneratorFunction {
  return make<GeneratorFunction>('generator', spec);
}

export function refused(reason: string, ...names: readonly string[]): RefusedFunction[] {
  return names.map((name) => ({ kind: 'refused', name, reason }));
}
