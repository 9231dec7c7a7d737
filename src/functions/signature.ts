/** How a function declares its parameters, and the shape in which it then receives its arguments. */
import type { Expression, Literal } from '../plan/typed/expression.js';
import type { DataType } from '../types/data-type.js';
import type { QuerySettings } from '../types/query-settings.js';
import type { Accepted, TypeClass } from '../types/type-class.js';

export interface ParameterOptions {
  /** Lets the argument be passed as `name => value`, where Spark does. */
  readonly name?: string;
  /**
   * Has the analyzer evaluate a constant argument, so that the function sees a literal. `required` refuses any other
   * argument; `preferred` lets it through.
   */
  readonly constant?: 'required' | 'preferred';
}

export interface Parameter extends ParameterOptions {
  readonly arity: 'one' | 'optional' | 'rest';
  readonly accepts: Accepted;
  readonly default?: Literal;
  /** The fewest arguments that a `rest` takes. */
  readonly atLeast?: number;
  /** Makes it a lambda; see `lambdaOf`. */
  readonly lambda?: (
    args: readonly (Expression | undefined)[],
    count: number,
    settings: QuerySettings,
  ) => readonly LambdaParameter[];
}

export interface LambdaParameter {
  readonly type: DataType;
  readonly nullable: boolean;
}

export type ParameterSpec = DataType | TypeClass | Parameter;

export function one(accepts: Accepted, options: ParameterOptions = {}): Parameter & { arity: 'one' } {
  return { arity: 'one', accepts, ...options };
}

/** Arrives as undefined when it is left out. */
export function optional(accepts: Accepted, options: ParameterOptions = {}): Parameter & { arity: 'optional' } {
  return { arity: 'optional', accepts, ...options };
}

/** Takes the default when it is left out, which then shows in the column's name as it does in Spark. */
export function defaulted(
  accepts: Accepted,
  value: Literal,
  options: ParameterOptions = {},
): Parameter & { arity: 'one' } {
  return { arity: 'one', accepts, default: value, ...options };
}

/** The remaining arguments, which arrive as one array. */
export function rest(accepts: Accepted, atLeast = 0, options: ParameterOptions = {}): Parameter & { arity: 'rest' } {
  return { arity: 'rest', accepts, atLeast, ...options };
}

/**
 * A lambda, whose body is converted to what `accepts` says. `parameters` gives the types of its parameters from the
 * arguments before it and the number that the user wrote; returning another number is the user's error.
 */
export function lambdaOf(
  parameters: NonNullable<Parameter['lambda']>,
  accepts: Accepted = 'any',
): Parameter & { arity: 'one' } {
  return { arity: 'one', accepts, lambda: parameters };
}

export function asParameter(spec: ParameterSpec): Parameter {
  return typeof spec === 'object' && 'arity' in spec ? spec : one(spec);
}

/** The arguments of a call, one entry for each parameter. */
export type Args<P extends readonly ParameterSpec[], T> = {
  readonly [K in keyof P]: P[K] extends { arity: 'rest' }
    ? readonly T[]
    : P[K] extends { arity: 'optional' }
      ? T | undefined
      : T;
};

/** Groups a flat list of arguments by parameter. */
export function group<P extends readonly ParameterSpec[], T>(parameters: P, args: readonly T[]): Args<P, T> {
  return parameters.map((spec, i) => (asParameter(spec).arity === 'rest' ? args.slice(i) : args[i])) as Args<P, T>;
}
