/** Resolves a call to a function written in JavaScript. */
import type { Expression } from '../../plan/typed/expression.js';
import type { Call } from '../../plan/unresolved/expression.js';
import type { UserFunction } from '../../plan/user-function.js';
import { userRecord } from '../../user-functions/record.js';
import { loadVectorizedCalls } from '../../user-functions/scalar.js';
import type { UserFunctionDefinition } from '../environment.js';
import type { Scope } from '../scope.js';
import { resolveAggregateCall } from './aggregate.js';
import { resolveArguments } from './arguments.js';
import { refuseAggregateClauses } from './call.js';
import { applyFunction } from './resolution.js';

export function resolveUserCall(node: Call, name: string, user: UserFunction, scope: Scope): Expression {
  const { context } = scope;
  const record = userRecord(user);
  if (record.kind === 'aggregate') return resolveAggregateCall(node, name, record, scope);
  refuseAggregateClauses(node, name);
  if (user.code.kind === 'vectorized') context.analysis.facts.require('vectorized calls', loadVectorizedCalls);
  return applyFunction(record, name, resolveArguments(name, record, node.args, scope), context);
}

export function resolveNamedUserCall(
  node: Call,
  { name, temporary, user }: UserFunctionDefinition,
  scope: Scope,
): Expression {
  const { analysis, depth } = scope.context;
  analysis.dependencies.push({ kind: 'function', name, temporary, direct: depth === 0 });
  return resolveUserCall(node, name.join('.'), user, scope);
}
