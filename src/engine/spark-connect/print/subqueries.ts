/** Puts subqueries into the shapes that Spark takes, and plans well. */
import { known } from '../../../errors/index.js';
import { extend } from '../../../plan/typed/build.js';
import { isDeterministic } from '../../../plan/typed/equality.js';
import type { Expression } from '../../../plan/typed/expression.js';
import type { Computed, Plan, Project } from '../../../plan/typed/plan.js';
import {
  columnsRead,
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

/**
 * The node, over an input that computes its subqueries, and so has more columns than the node knows of. Spark takes no subquery
 * anywhere in a call that has a lambda, and any form may use one.
 */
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

/** How many select lists are merged. Each may repeat the one beneath it. */
const MERGED_LISTS = 3;

/**
 * A subquery such as `SELECT 0.5 * avg(x)` as one select list that holds its aggregates. Where the aggregate is not a correlated
 * subquery's top operator, Spark reads the outer query a second time to find the groups that are empty.
 */
export function withAggregatesOnTop(plan: Plan): Plan {
  let [node, values]: [Plan, readonly Expression[]] = [plan, plan.columns.map(reference)];
  const replace = (computed: readonly Computed[]): Expression[] => {
    const byId = new Map(computed.map(({ column, value }) => [column.id, value]));
    return values.map((value) => substitute(value, (part) => (part.kind === 'column' ? byId.get(part.id) : undefined)));
  };
  for (let count = 0; node.kind === 'project' && count < MERGED_LISTS; count++) {
    const { columns, values: own, input }: Project = node;
    if (subqueriesOf(node).length > 0 || !own.every(isDeterministic)) return plan;
    [node, values] = [input, replace(columns.map((column, i) => ({ column, value: known(own[i]) })))];
  }
  if (node.kind !== 'aggregate' || node.keys.length > 0 || node.groupingSets) return plan;
  const read = [...columnsRead(values).keys()];
  const { columns, aggregates, input } = node;
  if (read.length === 0 || !read.every((id) => columns.some((column) => column.id === id))) return plan;
  return { kind: 'project', input, columns: plan.columns, values: replace(aggregates) };
}
