/** Resolves a call: finds the function, and checks the clauses around it. */
import { errors, known } from '../../errors/index.js';
import type { BuiltIn } from '../../functions/definition.js';
import { postgresName } from '../../functions/postgres/meaning.js';
import { findFunction, listedFunctionNames } from '../../functions/registry.js';
import type { Expression } from '../../plan/typed/expression.js';
import type { Call, Name, Operator } from '../../plan/unresolved/expression.js';
import { nearNames } from '../names.js';
import type { Context, Scope } from '../scope.js';
import { resolveAggregateCall } from './aggregate.js';
import { resolveArguments } from './arguments.js';
import { resolveExpression } from './index.js';
import { resolveInputFunction } from './input-functions.js';
import { applyFunction } from './resolution.js';
import { inlineScalarFunction } from './sql-function.js';
import { resolveNamedUserCall, resolveUserCall } from './user-function.js';

const BUILT_IN_QUALIFIERS = new Set(['', 'builtin', 'system.builtin', 'pg_catalog']);

/** The name in lower case, where it can be a built-in's. A user's function never shadows one. */
export function builtInName(name: Name): string | undefined {
  return BUILT_IN_QUALIFIERS.has(name.slice(0, -1).join('.').toLowerCase()) ? name.at(-1)?.toLowerCase() : undefined;
}

export function findBuiltIn(name: Name, { names }: Context): BuiltIn | undefined {
  const own = builtInName(name);
  const meaning =
    own !== undefined && names.settings.dialect === 'postgres' ? findFunction(postgresName(own)) : undefined;
  if (meaning && meaning.kind !== 'refused') return meaning;
  const record = own === undefined ? undefined : findFunction(own);
  if (record?.kind === 'refused') throw errors.functionLeftOut(record.name, record.reason);
  return record?.internal ? undefined : record;
}

export function resolveOperator({ name, args }: Operator, scope: Scope): Expression {
  const record = known(findFunction(name), `a function named ${name}`);
  if (record.kind === 'refused') throw errors.functionLeftOut(name, record.reason);
  // `a IN (*)` expands, but `1 + *` is no sum of columns.
  const values =
    name === 'in' ? resolveArguments(name, record, args, scope) : args.map((arg) => resolveExpression(arg, scope));
  return applyFunction(record, name, values, scope.context);
}

export function resolveCall(node: Call, scope: Scope): Expression {
  const { context } = scope;
  if (node.local) return resolveUserCall(node, node.local.name, node.local, scope);
  const name = builtInName(node.name) ?? node.name.join('.');
  const record = findBuiltIn(node.name, context);
  if (record?.kind === 'aggregate') return resolveAggregateCall(node, name, record, scope);
  if (record) {
    refuseAggregateClauses(node, name);
    if (record.kind === 'generator')
      throw record.tableOnly ? errors.notScalarFunction(node.name) : errors.misplacedGenerator(name);
    return (
      resolveInputFunction(node, name, scope) ??
      applyFunction(record, name, resolveArguments(name, record, node.args, scope), context)
    );
  }
  const definition = context.analysis.facts.function(node.name, context.names);
  if (!definition) throw errors.unresolvedFunction(node.name, nearNames(name, listedFunctionNames()));
  if ('user' in definition) return resolveNamedUserCall(node, definition, scope);
  refuseAggregateClauses(node, name);
  return inlineScalarFunction(definition, node.args, scope);
}

export function refuseAggregateClauses(node: Call, name: string): void {
  if (node.distinct) throw errors.clauseNotTaken(name, 'DISTINCT');
  if (node.filter) throw errors.clauseNotTaken(name, 'FILTER');
  if (node.nulls === 'ignore') throw errors.clauseNotTaken(name, 'IGNORE NULLS');
  if (node.withinGroup) throw errors.clauseNotTaken(name, 'WITHIN GROUP');
  if (node.over) throw errors.notWindowFunction(name);
}
