/** Lowering: writes DuckDB's SQL from a typed plan, with generated names only. */
import { errors } from '../../../errors/index.js';
import { LIMITS } from '../../../limits.js';
import type { Expression } from '../../../plan/typed/expression.js';
import type { Plan } from '../../../plan/typed/plan.js';
import type { Sql } from '../sql.js';
import { lowerExpression as lowerIn } from './expression.js';
import { lowerNode } from './plan.js';
import { render } from './select.js';

export { columnName } from './select.js';

/** A SELECT of the plan's columns, in order, each under its `columnName`. A plan with no columns gets one that is NULL. */
export function lowerPlan(plan: Plan): Sql {
  const query = render(lowerNode(plan, { expandedLengths: new Map() }));
  if (query.text.length > LIMITS.engineSqlLength)
    throw errors.limitExceeded('the size of a compiled statement', LIMITS.engineSqlLength);
  return query;
}

export function lowerExpression(expression: Expression): Sql {
  return lowerIn(expression, { expandedLengths: new Map() });
}
