/** Lowers subqueries in expressions. */
import { known } from '../../../errors/index.js';
import type { Expression, Subquery } from '../../../plan/typed/expression.js';
import { join, type Sql, sql, withTraits } from '../sql.js';
import { lowerExpression, type Surroundings } from './expression.js';
import { lowerNode } from './plan.js';
import { columnName, filtered, render } from './select.js';

export function lowerSubquery(subquery: Subquery, around: Surroundings): Sql {
  const select = lowerNode(subquery.plan, { ...around, stage: undefined, lazy: false, nested: true });
  const query = withTraits(sql`(${render(select)})`, { subquery: true });
  if (subquery.mode === 'scalar') return query;
  if (subquery.mode === 'exists') return sql`EXISTS ${query}`;
  const values = subquery.values.map((value) => lowerExpression(value, around));
  if (values.length === 1) return sql`${known(values[0])} IN ${query}`;

  // DuckDB compares several values as a struct, in which NULL equals NULL. SQL's answer has three values.
  const equal = join(
    subquery.plan.columns.map((column, i) => sql`${known(values[i])} = ${columnName(column)}`),
    sql` AND `,
  );
  const exists = (condition: Sql): Sql =>
    withTraits(sql`EXISTS (${render(filtered(select, [condition]))})`, { subquery: true });
  if (!subquery.nullable) return exists(equal);
  return sql`CASE WHEN ${exists(equal)} THEN TRUE WHEN ${exists(sql`(${equal}) IS NULL`)} THEN NULL ELSE FALSE END`;
}

/** In a filter NULL is as good as FALSE, which spares IN its second look at the subquery. */
export function asFilterCondition(condition: Expression): Expression {
  return condition.kind === 'subquery' ? { ...condition, nullable: false } : condition;
}
