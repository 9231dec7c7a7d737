/** Gives a user's function a record like a built-in's, so that calls to it are resolved and lowered in the same way. */
import type { AggregateFunction, FunctionRecord, Resolution, ScalarFunction } from '../functions/definition.js';
import { findFunction } from '../functions/registry.js';
import { one, type Parameter, rest } from '../functions/signature.js';
import type { AggregateCall, Call, Expression } from '../plan/typed/expression.js';
import type { UserFunction } from '../plan/user-function.js';
import { checkCast } from '../types/cast-rules.js';
import { lowerUserAggregate } from './aggregate.js';
import { lowerUserCall } from './scalar.js';

/** As for a function written in SQL, an argument is taken wherever CAST would take it. */
function castArguments(
  { parameters }: UserFunction,
  args: readonly Expression[],
  resolution: Resolution,
): Expression[] {
  return args.map((arg, i) => {
    const type = parameters?.[i]?.type;
    if (!type) return arg;
    checkCast(arg.type, type, resolution.settings.ansi ? 'ansi' : 'legacy');
    return resolution.cast(arg, type);
  });
}

export function userRecord(user: UserFunction): ScalarFunction | AggregateFunction {
  const { returns, deterministic, code } = user;
  // A vectorized function learns the number of rows from its arguments.
  const anyArguments = [rest('any', code.kind === 'vectorized' ? 1 : 0)];
  const parameters: readonly Parameter[] = user.parameters?.map(({ name }) => one('any', { name })) ?? anyArguments;
  const coerce: ScalarFunction['coerce'] = (args, resolution) => castArguments(user, args, resolution);
  // Passes know some built-ins by name, and no built-in's name starts like this.
  const parts = {
    name: `udf:${user.name}`,
    usage: '',
    summary: '',
    examples: [],
    coerce,
    returns,
    nullable: true,
    user,
  };
  return code.kind === 'aggregate'
    ? { ...parts, kind: 'aggregate', parameters, lower: (args, call) => lowerUserAggregate(user, args, call) }
    : { ...parts, kind: 'scalar', parameters, deterministic, lower: (args, call) => lowerUserCall(user, call, args) };
}

/** The record of the function that a resolved call is to. */
export function recordOf({ name, user }: Pick<Call | AggregateCall, 'name' | 'user'>): FunctionRecord | undefined {
  return user ? userRecord(user) : findFunction(name);
}
