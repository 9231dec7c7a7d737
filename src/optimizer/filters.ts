/** Tells each scan which conditions its rows will be filtered by, and drops the files that cannot meet them. The filters stay. */
import { conjuncts } from '../plan/typed/build.js';
import { isDeterministic } from '../plan/typed/equality.js';
import type { Expression } from '../plan/typed/expression.js';
import type { Plan } from '../plan/typed/plan.js';
import { columnsRead, containsKind, mapInputs, reference, substitute } from '../plan/typed/traversal.js';
import { pruneSource } from '../sources/index.js';
import { mapSubqueries } from './subqueries.js';

type Conditions = readonly Expression[];

export function pushFilters(original: Plan, conditions: Conditions = []): Plan {
  const plan = mapSubqueries(original, (subquery) => pushFilters(subquery.plan));
  switch (plan.kind) {
    case 'scan': {
      const scan = { ...plan, filters: conditions };
      return conditions.length === 0 ? plan : { ...scan, source: pruneSource(scan) };
    }
    case 'filter':
      return { ...plan, input: into(plan.input, [...conditions, ...usable(plan.condition)]) };
    case 'project':
      return { ...plan, input: into(plan.input, renamed(conditions, plan, plan.values)) };
    case 'set-operation':
      return {
        ...plan,
        inputs: plan.inputs.map((input) => into(input, renamed(conditions, plan, input.columns.map(reference)))),
      };
    case 'join': {
      const { type } = plan;
      const own = plan.condition ? usable(plan.condition) : [];
      const left = [
        ...(type === 'right' || type === 'full' ? [] : conditions),
        ...(type === 'inner' || type === 'semi' || type === 'right' ? own : []),
      ];
      const right = [
        ...(type === 'left' || type === 'full' ? [] : conditions),
        ...(type === 'right' || type === 'full' ? [] : own),
      ];
      return { ...plan, left: into(plan.left, left), right: into(plan.right, right) };
    }
    case 'aggregate':
      // Only a key that is a column keeps its id, so only conditions on such keys get through.
      return { ...plan, input: into(plan.input, plan.groupingSets ? [] : conditions) };
    case 'sort':
    case 'generate':
      return { ...plan, input: into(plan.input, conditions) };
    case 'distinct':
      return { ...plan, input: into(plan.input, plan.keys ? [] : conditions) };
    case 'with':
      return mapInputs(plan, (input) => pushFilters(input, input === plan.input ? conditions : []));
    default:
      return mapInputs(plan, (input) => pushFilters(input));
  }
}

function usable(condition: Expression): Conditions {
  return conjuncts(condition).filter((each) => isDeterministic(each) && !containsKind(each, 'subquery'));
}

/** Passes on the conditions that read only the input's columns. */
function into(input: Plan, conditions: Conditions): Plan {
  const own = new Set(conditions.length > 0 ? input.columns.map(({ id }) => id) : []);
  const fits = (condition: Expression): boolean => {
    const read = [...columnsRead([condition]).keys()];
    return read.length > 0 && read.every((id) => own.has(id));
  };
  return pushFilters(input, conditions.filter(fits));
}

/** The conditions in terms of what fills the plan's columns, where that is only another column. */
function renamed(conditions: Conditions, { columns }: Plan, values: readonly Expression[]): Conditions {
  if (conditions.length === 0) return conditions;
  const sources = new Map(columns.map(({ id }, i) => [id, values[i]?.kind === 'column' ? values[i] : undefined]));
  return conditions.map((condition) =>
    substitute(condition, (part) => (part.kind === 'column' ? sources.get(part.id) : undefined)),
  );
}
