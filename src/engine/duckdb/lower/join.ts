/** Lowers joins. */
import { known } from '../../../errors/index.js';
import { conjuncts } from '../../../plan/typed/build.js';
import type { Join } from '../../../plan/typed/plan.js';
import { columnsRead } from '../../../plan/typed/traversal.js';
import { join, type Sql, sql } from '../sql.js';
import { lowerExpression, type Surroundings } from './expression.js';
import { lowerNode } from './plan.js';
import { asSource, columnName, filtered, render, type Select, withExtras } from './select.js';
import { asFilterCondition } from './subquery.js';

const KEYWORDS = { inner: sql`JOIN`, left: sql`LEFT JOIN`, right: sql`RIGHT JOIN`, full: sql`FULL JOIN`, semi: sql`SEMI JOIN`, anti: sql`ANTI JOIN` };

export function lowerJoin(plan: Join, around: Surroundings): Select {
  const { type, columns, lateral } = plan;
  const written = plan.condition ? conjuncts(plan.condition) : [];
  const conditions = written.map((each) => lowerExpression(asFilterCondition(each), around));
  const outer = columnsRead(around.nested ? written.filter((_, i) => conditions[i]?.traits.lambda) : []);
  for (const { id } of [...plan.left.columns, ...plan.right.columns]) outer.delete(id);
  const own = lowerNode(plan.left, around);
  const left = outer.size > 0 ? known(withExtras(own, [...outer.values()].map(columnName)).from) : asSource(own);
  const right = lowerNode(plan.right, lateral ? { ...around, nested: true } : around);
  const select = { columns, hasExtras: outer.size > 0 };
  const hasSubquery = conditions.some((condition) => condition.traits.subquery);

  if (type === 'inner' && (hasSubquery || lateral || conditions.length === 0)) {
    return { ...select, from: sql`${left} CROSS JOIN ${rightSide(right, lateral)}`, where: conditions };
  }
  if ((type === 'semi' || type === 'anti') && (hasSubquery || lateral)) {
    const exists = sql`EXISTS (${render(filtered(right, conditions))})`;
    return { ...select, from: left, where: [type === 'semi' ? exists : sql`NOT ${exists}`] };
  }
  // DuckDB's outer lateral join takes only comparisons of the two sides, so its condition moves into the right side.
  if (lateral) return { ...select, from: sql`${left} ${KEYWORDS[type]} ${rightSide(filtered(right, conditions), true)} ON TRUE` };
  const on = conditions.length > 0 ? join(conditions, sql` AND `) : sql`TRUE`;
  return { ...select, from: sql`${left} ${KEYWORDS[type]} ${rightSide(right, false)} ON ${on}` };
}

function rightSide(select: Select, lateral: boolean): Sql {
  return lateral ? sql`LATERAL (${render(select)})` : sql`(${render(select)})`;
}
