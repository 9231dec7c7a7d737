/** Resolves ORDER BY, SORT BY and DISTRIBUTE BY. */
import { errors } from '../../errors/index.js';
import type { SortKey } from '../../plan/typed/expression.js';
import type { Plan } from '../../plan/typed/plan.js';
import { reference } from '../../plan/typed/traversal.js';
import type * as Syntax from '../../plan/unresolved/expression.js';
import type { Distribute, Sort } from '../../plan/unresolved/relation.js';
import { located, resolveExpression, resolveSortKey, sortKey } from '../expressions/index.js';
import { columnsNamed } from '../names.js';
import { type Column, type Context, reachingScope, type Resolved, type Scope } from '../scope.js';
import { resolveRelation } from './index.js';
import { extractWindows } from './projection.js';
import { resolveSelect } from './select.js';

/** The position that an integer stands for in ORDER BY and GROUP BY. */
export function positionOf(node: Syntax.Expression): number | undefined {
  return node.kind === 'literal' && node.type.kind === 'int' && typeof node.value === 'number' ? node.value : undefined;
}

/** Whether this is the word ALL, with no column of that name to mean instead. */
export function isAll(nodes: readonly Syntax.Expression[], layers: Scope['layers'], { names }: Context): boolean {
  const [node] = nodes;
  if (nodes.length !== 1 || node?.kind !== 'column' || node.name.join('.').toLowerCase() !== 'all') return false;
  return layers.every((layer) => columnsNamed('all', layer, names.settings).length === 0);
}

/** In PostgreSQL only a bare name means an item of the select list before it means a column. */
function seesOutput({ value }: Syntax.SortKey, { context }: Scope): boolean {
  return context.names.settings.dialect === 'spark' || (value.kind === 'column' && value.name.length === 1);
}

export function resolveSortKeys(keys: readonly Syntax.SortKey[], output: readonly Column[], scope: Scope): SortKey[] {
  const all = isAll(
    keys.map((key) => key.value),
    [output],
    scope.context,
  );
  return keys.flatMap((key) =>
    located(key.value, () => {
      if (all) return output.map((column) => sortKey(key, reference(column), scope.context));
      const position = positionOf(key.value);
      if (position === undefined)
        return [
          resolveSortKey(
            key,
            seesOutput(key, scope) ? scope : { ...scope, layers: scope.aggregateLayers ?? scope.layers },
          ),
        ];
      const column = output[position - 1];
      if (!column) throw errors.orderPositionOutOfRange(position, output.length);
      return [sortKey(key, reference(column), scope.context)];
    }),
  );
}

export function sorted(input: Plan, keys: readonly SortKey[], context: Context): Plan {
  const { plan, values } = extractWindows(
    input,
    keys.map((key) => key.value),
    context,
  );
  return {
    kind: 'sort',
    input: plan,
    keys: keys.map((key, i) => ({ ...key, value: values[i] ?? key.value })),
    columns: plan.columns,
  };
}

export function resolveSort(node: Sort, context: Context): Resolved {
  // The keys of a SELECT may use its aggregates and its grouping keys, so they are resolved with it.
  const { input: select } = node;
  if (select.kind === 'select' && !select.pipe) return located(select, () => resolveSelect(select, context, node.keys));
  const input = resolveRelation(node.input, context);
  const keys = resolveSortKeys(node.keys, input.columns, reachingScope(input, context, 'ORDER BY'));
  return { ...input, plan: sorted(input.plan, keys, context) };
}

export function resolveDistribute(node: Distribute, context: Context): Resolved {
  const input = resolveRelation(node.input, context);
  for (const key of node.keys) resolveExpression(key, reachingScope(input, context, 'this clause'));
  return input;
}
