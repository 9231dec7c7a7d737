/** Lowers joins. DuckDB takes any condition on an inner join; for the others, subqueries and outer columns move into a side. */
import { errors, known } from '../../../errors/index.js';
import { conjuncts } from '../../../plan/typed/build.js';
import type { Expression } from '../../../plan/typed/expression.js';
import type { Join, Plan } from '../../../plan/typed/plan.js';
import { columnsRead, containsKind, outerColumns, substitute } from '../../../plan/typed/traversal.js';
import { join, type Sql, sql } from '../sql.js';
import { lowerExpression, type Surroundings } from './expression.js';
import type { Operand } from './operand.js';
import { operandOf } from './plan.js';
import { asSource, filtered, render, type Select } from './select.js';
import { asFilterCondition } from './subquery.js';

const KEYWORDS = {
  inner: sql`JOIN`,
  left: sql`LEFT JOIN`,
  right: sql`RIGHT JOIN`,
  full: sql`FULL JOIN`,
  semi: sql`SEMI JOIN`,
  anti: sql`ANTI JOIN`,
};

export function lowerJoin(plan: Join, around: Surroundings): Select {
  const { type, columns, lateral } = plan;
  const written = (plan.condition ? conjuncts(plan.condition) : []).map(asFilterCondition);
  const hasSubquery = written.some((each) => containsKind(each, 'subquery'));
  const isCorrelated = around.nested === true && outerColumns(plan).size > 0;
  const left = operandOf(plan.left, around);
  const right = operandOf(plan.right, lateral ? { ...around, nested: true } : around);
  const isOuter = type === 'left' || type === 'right' || type === 'full';
  const conditions = written.map((each) =>
    isOuter && !lateral ? lowerOverSides(each, plan, [left, right], around) : lowerExpression(each, around),
  );
  const own = new Set([...plan.left.columns, ...plan.right.columns].map(({ id }) => id));
  const hidden = isCorrelated ? written.filter((_, i) => isOuter || conditions[i]?.traits.lambda) : [];
  for (const column of columnsRead(hidden).values()) if (!own.has(column.id)) left.localize(column);

  const [leftRows, rightRows] = [left.prepared(), right.prepared()];
  const from = left.hasStaged ? known(leftRows.from) : asSource(leftRows);
  const select = { columns, hasExtras: left.hasStaged || right.hasStaged };
  const other = (rows: Select): Sql => {
    if (lateral) return sql`LATERAL (${render(rows)})`;
    return right.hasStaged ? known(rows.from) : sql`(${render(rows)})`;
  };
  if (type === 'inner' && (hasSubquery || lateral || conditions.length === 0)) {
    return { ...select, from: sql`${from} CROSS JOIN ${other(rightRows)}`, where: conditions };
  }
  if ((type === 'semi' || type === 'anti') && (hasSubquery || lateral || isCorrelated)) {
    const exists = sql`EXISTS (${render(filtered(rightRows, conditions))})`;
    return { ...select, from, where: [type === 'semi' ? exists : sql`NOT ${exists}`] };
  }
  // DuckDB's outer lateral join takes only comparisons of the two sides, so its condition moves into the right side.
  if (lateral)
    return { ...select, from: sql`${from} ${KEYWORDS[type]} ${other(filtered(rightRows, conditions))} ON TRUE` };
  const on = conditions.length > 0 ? join(conditions, sql` AND `) : sql`TRUE`;
  return { ...select, from: sql`${from} ${KEYWORDS[type]} ${other(rightRows)} ON ${on}` };
}

/** Computes each subquery of a condition as a column of the side that it reads. */
function lowerOverSides(
  condition: Expression,
  plan: Join,
  sides: readonly [Operand, Operand],
  around: Surroundings,
): Sql {
  const variables = new Map(around.variables);
  const rewritten = substitute(condition, (part) => {
    if (part.kind !== 'subquery') return undefined;
    const read = columnsRead([part]);
    const reads = (side: Plan): boolean => side.columns.some(({ id }) => read.has(id));
    if (reads(plan.left) && reads(plan.right)) throw errors.subqueryOverBothSides();
    const id = -variables.size - 1;
    variables.set(id, sides[reads(plan.right) ? 1 : 0].column(part));
    return { kind: 'variable', id, type: part.type, nullable: true };
  });
  return lowerExpression(rewritten, { ...around, variables });
}
