/** Replaces the parts of a plan that only this process can work out, before the rest goes to the cluster. */
import { isConstant } from '../../analyzer/expressions/cast.js';
import { SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { project } from '../../plan/typed/build.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import type { Plan } from '../../plan/typed/plan.js';
import {
  children,
  contains,
  expressionsOf,
  mapChildren,
  mapExpressions,
  mapInputs,
  nodesOf,
  reference,
} from '../../plan/typed/traversal.js';
import type { FileSource } from '../../sources/source.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { Value } from '../../types/value.js';

export interface LocalParts {
  /** Runs the plan here, into files in the warehouse that last as long as the statement's snapshot. Its names are distinct. */
  share(plan: Plan, signal: AbortSignal): Promise<FileSource>;
  evaluate(constant: Expression, signal: AbortSignal): Promise<Value>;
}

export async function withoutLocalParts(
  plan: Plan,
  settings: QuerySettings,
  host: LocalParts,
  signal: AbortSignal,
): Promise<Plan> {
  const plans = new Map<Plan, Plan>();
  const constants = new Map<Expression, Expression>();
  for (const node of nodesOf(plan)) {
    if (isLocal(node)) plans.set(node, await sharedCopy(node, settings, host, signal));
    else
      for (const each of expressionsOf(node).flatMap(postgresConstants))
        constants.set(each, await folded(each, host, signal));
  }
  if (plans.size + constants.size === 0) return plan;
  const inExpression = (expression: Expression): Expression => {
    const inner = constants.get(expression) ?? mapChildren(expression, inExpression);
    return inner.kind === 'subquery' ? { ...inner, plan: inPlan(inner.plan) } : inner;
  };
  const inPlan = (node: Plan): Plan => plans.get(node) ?? mapExpressions(mapInputs(node, inPlan), inExpression);
  return inPlan(plan);
}

/** Cached tables, rows that wait for their commit, JDBC sources, and more literal rows than SQL should carry. */
function isLocal(node: Plan): boolean {
  if (node.kind === 'scan') return node.source.kind === 'memory' || node.source.kind === 'remote';
  if (node.kind !== 'values' || node.rows.length <= LIMITS.clusterInlineRows) return false;
  return node.rows.every((row) => row.every(({ kind }) => kind === 'literal'));
}

/** A file holds no column of NULLs, and must hold some column. */
async function sharedCopy(node: Plan, settings: QuerySettings, host: LocalParts, signal: AbortSignal): Promise<Plan> {
  const kept = node.columns
    .filter(({ type }) => type.kind !== 'void')
    .map((column) => ({ ...column, name: `c${column.id}` }));
  const filler = {
    column: { id: 0, name: 'filler', type: { kind: 'int' }, nullable: false },
    value: literal({ kind: 'int' }, 0),
  } as const;
  const items = kept.map((column) => ({ column, value: reference(column) }));
  const source = await host.share(project(node, items.length > 0 ? items : [filler]), signal);
  const scan: Plan = { kind: 'scan', name: 'shared rows', source, columns: kept, filters: [], settings };
  return project(
    scan,
    node.columns.map((column) => ({
      column,
      value: column.type.kind === 'void' ? literal(column.type, null) : reference(column),
    })),
  );
}

/** The cluster has only the usual cases of PostgreSQL's own functions, but a call on constants needs none of them. */
function postgresConstants(expression: Expression): Expression[] {
  const isPostgres = expression.kind === 'call' && expression.name.startsWith('pg ');
  const isOwn =
    isPostgres && isConstant(expression) && !contains(expression, (part) => part.kind === 'call' && !!part.user);
  return isOwn ? [expression] : children(expression).flatMap(postgresConstants);
}

/** One that fails is left to the cluster, where a CASE may never reach it. */
async function folded(expression: Expression, host: LocalParts, signal: AbortSignal): Promise<Expression> {
  try {
    return literal(expression.type, await host.evaluate(expression, signal));
  } catch (error) {
    if (signal.aborted || !(error instanceof SqlError)) throw error;
    return expression;
  }
}
