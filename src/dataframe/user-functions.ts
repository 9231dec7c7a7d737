/** Makes SQL functions of JavaScript ones. */
import { errors } from '../errors/index.js';
import { parseName } from '../parser/index.js';
import type { LocalCode, LocalFunction } from '../plan/user-function.js';
import { withoutBounds } from '../types/data-type.js';
import { aggregateCodeOf } from '../user-functions/aggregator.js';
import type { Turns } from './backend.js';
import { Column, columnOf, type ColumnOrName, operand } from './column.js';
import { type TypeLike, typeOf } from './schema.js';

/** Makes a column of a call. A string names a column. */
export interface UserDefinedFunction {
  (...columns: readonly ColumnOrName[]): Column;
  /** The same function, for one that may give different results for equal arguments. */
  asNondeterministic(): UserDefinedFunction;
  /** The same function, under the name that its columns are to have. */
  withName(name: string): UserDefinedFunction;
}

/** Folds rows into one value. `reduce` and `merge` may change their first argument and give it back. */
export interface Aggregator<State, Args extends readonly unknown[] = never[]> {
  zero(): State;
  reduce(state: State, ...args: Args): State;
  merge(left: State, right: State): State;
  /** In a window, the state may be reduced further afterwards. */
  finish(state: State): unknown;
}

/** The types of its arguments are the columns', which only the caller knows. */
type AnyFunction = (...args: never[]) => unknown;

const definitions = new WeakMap<object, LocalFunction>();

function callable(local: LocalFunction): UserDefinedFunction {
  const call = (...columns: readonly ColumnOrName[]): Column =>
    new Column({ kind: 'call', name: [local.name], args: columns.map((each) => operand(columnOf(each))), local });
  definitions.set(call, local);
  return Object.assign(call, {
    asNondeterministic: () => callable({ ...local, deterministic: false }),
    withName: (name: string) => callable({ ...local, name }),
  });
}

function define(name: string, code: LocalCode, returnType: TypeLike): LocalFunction {
  return { name, returns: withoutBounds(typeOf(returnType)), deterministic: true, code };
}

function defineScalar(kind: 'scalar' | 'vectorized', given: AnyFunction, returnType: TypeLike): LocalFunction {
  if (typeof given !== 'function') throw errors.invalidCall('A user-defined function must be made from a function.');
  return define(given.name || 'udf', { kind, evaluate: given as (...args: unknown[]) => unknown }, returnType);
}

/** A function that is called for each row, with null for NULL. */
export function udf(evaluate: AnyFunction, returnType: TypeLike = 'string'): UserDefinedFunction {
  return callable(defineScalar('scalar', evaluate, returnType));
}

/** A function that gets an Arrow vector for each argument, and gives a vector or an array of the same length. */
export function arrow_udf(evaluate: AnyFunction, returnType: TypeLike): UserDefinedFunction {
  return callable(defineScalar('vectorized', evaluate, returnType));
}

/** An aggregate, for groups and windows. */
export function udaf<State, Args extends readonly unknown[]>(
  aggregator: Aggregator<State, Args>,
  returnType: TypeLike,
): UserDefinedFunction {
  const code = aggregateCodeOf(aggregator);
  if (!code) throw errors.invalidCall('An aggregator must have the functions zero, reduce, merge and finish.');
  return callable(define('udaf', code, returnType));
}

/** `SparkSession.udf`. */
export class UDFRegistration {
  readonly #turns: Turns;

  /** @internal */
  constructor(turns: Turns) {
    this.#turns = turns;
  }

  /** Makes a temporary function, for the SQL of this session's later calls. It replaces any of that name. */
  register(name: string, defined: UserDefinedFunction): UserDefinedFunction;
  register(name: string, evaluate: AnyFunction, returnType?: TypeLike): UserDefinedFunction;
  register(name: string, given: AnyFunction, returnType?: TypeLike): UserDefinedFunction {
    const defined = definitions.get(given);
    if (defined && returnType !== undefined) throw errors.invalidCall(`${name} has a return type already.`);
    const parts = parseName(name);
    if (parts.length > 1) throw errors.temporaryObjectQualified(name);
    const local = { ...(defined ?? defineScalar('scalar', given, returnType ?? 'string')), name: parts.join() };
    const body = { kind: 'local-function', local } as const;
    void this.#turns.take((backend) =>
      backend.execute({
        kind: 'create-function',
        name: parts,
        temporary: true,
        mode: 'or-replace',
        parameters: [],
        body,
      }),
    );
    return callable(local);
  }
}
