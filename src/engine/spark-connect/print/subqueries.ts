/** Spark takes no subquery anywhere in a call that has a lambda, and any form may use one. So most are made columns first. */
import { extend } from '../../../plan/typed/build.js';
import type { Expression } from '../../../plan/typed/expression.js';
import type { Computed, Plan } from '../../../plan/typed/plan.js';
import {
  contains,
  expressionsOf,
  mapChildren,
  mapExpressions,
  nodesOf,
  reference,
  subqueriesOf,
  substitute,
} from '../../../plan/typed/traversal.js';
import type { Printing } from './printing.js';

/** These are written as they are, and Spark finds joins in the subqueries beneath them. */
const PLAIN_CALLS: ReadonlySet<string> = new Set(['and', 'or', 'not', '=', '<=>', '<', '<=', '>', '>=']);

/** The node, over an input that computes its subqueries. That input has more columns than the node knows of. */
export function withSubqueriesFirst(plan: Plan, printing: Printing): Plan {
  if (!('input' in plan) || plan.kind === 'with' || subqueriesOf(plan).length === 0) return plan;
  const computed: Computed[] = [];
  const asColumn = (part: Expression): Expression | undefined => {
    if (part.kind !== 'subquery' || readsVariables(part)) return undefined;
    const column = { id: printing.newColumnId(), name: 'subquery', type: part.type, nullable: true };
    computed.push({ column, value: part });
    return reference(column);
  };
  const visit = (part: Expression): Expression => {
    if (part.kind === 'subquery') return part;
    return part.kind === 'call' && PLAIN_CALLS.has(part.name) ? mapChildren(part, visit) : substitute(part, asColumn);
  };
  const changed = mapExpressions(plan, visit);
  return 'input' in changed ? { ...changed, input: extend(plan.input, computed) } : plan;
}

/** Whether it may use a parameter of the SQL function or lambda that it stands in. */
function readsVariables(subquery: Expression & { kind: 'subquery' }): boolean {
  const inner = [...subquery.values, ...nodesOf(subquery.plan).flatMap(expressionsOf)];
  const own = new Set<number>();
  const isForeign = (part: Expression): boolean => {
    const declared = part.kind === 'lambda' ? part.parameters : part.kind === 'let' ? part.variables : [];
    for (const { id } of declared) own.add(id);
    return part.kind === 'variable' && !own.has(part.id);
  };
  return inner.some((each) => contains(each, isForeign));
}
