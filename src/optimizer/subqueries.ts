/** Carries a rewrite into the subqueries of one node. */
import type { Expression, Subquery } from '../plan/typed/expression.js';
import type { Plan } from '../plan/typed/plan.js';
import { mapChildren, mapExpressions, subqueriesOf } from '../plan/typed/traversal.js';

export function mapSubqueries(plan: Plan, change: (subquery: Subquery) => Plan): Plan {
  if (subqueriesOf(plan).length === 0) return plan;
  const visit = (expression: Expression): Expression => {
    const inner = mapChildren(expression, visit);
    return inner.kind === 'subquery' ? { ...inner, plan: change(inner) } : inner;
  };
  return mapExpressions(plan, visit);
}
