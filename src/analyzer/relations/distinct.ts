/** Resolves DISTINCT, `dropDuplicates` and DISTINCT ON. */
import { errors } from '../../errors/index.js';
import type { Plan } from '../../plan/typed/plan.js';
import { reference } from '../../plan/typed/traversal.js';
import type { Deduplicate } from '../../plan/unresolved/relation.js';
import { containsType, type Field } from '../../types/data-type.js';
import { resolveExpression } from '../expressions/index.js';
import { outputOf } from '../output.js';
import { type Context, reachingScope, type Resolved } from '../scope.js';
import { resolveRelation } from './index.js';
import { positionOf } from './sort.js';

export function checkComparable(fields: readonly Field[]): void {
  const field = fields.find(({ type }) => containsType(type, ({ kind }) => kind === 'map' || kind === 'variant'));
  if (field) throw errors.notComparableInSet(field.name, field.type);
}

export function distinct(input: Resolved, context: Context): Resolved {
  checkComparable(input.columns);
  const plan = outputOf(input, context);
  return { plan: { kind: 'distinct', input: plan, orderBy: [], columns: plan.columns }, columns: input.columns };
}

export function resolveDeduplicate(node: Deduplicate, context: Context): Resolved {
  const input = resolveRelation(node.input, context);
  if (!node.keys) return distinct(input, context);
  const scope = reachingScope(input, context, 'this clause');
  const keys = node.keys.map((key) => {
    const column = input.columns[(positionOf(key) ?? 0) - 1];
    return column ? reference(column) : resolveExpression(key, scope);
  });
  checkComparable(keys.map((key) => ({ ...key, name: key.label ?? '' })));
  const { plan } = input;
  const first = (from: Plan): Plan => ({
    kind: 'distinct',
    input: from,
    keys,
    orderBy: plan.kind === 'sort' ? plan.keys : [],
    columns: from.columns,
  });
  return { ...input, plan: plan.kind === 'sort' ? { ...plan, input: first(plan.input) } : first(plan) };
}
