/** Resolves GROUP BY into keys and grouping sets. */
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { ExpressionMap } from '../../plan/typed/equality.js';
import type { Expression } from '../../plan/typed/expression.js';
import { children, columnsRead, containsKind, substitute } from '../../plan/typed/traversal.js';
import type * as Syntax from '../../plan/unresolved/expression.js';
import type { GroupBy, GroupingElement } from '../../plan/unresolved/relation.js';
import { containsType } from '../../types/data-type.js';
import { located, resolveExpression } from '../expressions/index.js';
import { labelOf } from '../expressions/label.js';
import { columnsNamed } from '../names.js';
import type { Scope } from '../scope.js';
import { isPassed, type Item } from './select-list.js';
import { isAll, positionOf } from './sort.js';

export interface Grouping {
  readonly keys: readonly Expression[];
  /** Positions in `keys`. */
  readonly sets?: readonly (readonly number[])[];
}

export function hasSets(groupBy: GroupBy | undefined): boolean {
  return groupBy?.elements.some(({ kind }) => kind !== 'expression' && kind !== 'list') ?? false;
}

export function resolveGroupBy(groupBy: GroupBy, items: readonly Item[], outside: Scope): Grouping {
  const scope: Scope = { ...outside, clause: 'GROUP BY' };
  const keys: Expression[] = [];
  const positions = new ExpressionMap<number>();
  const add = (key: Expression): number => {
    if (containsType(key.type, ({ kind }) => kind === 'variant'))
      throw errors.notGroupable(labelOf(key, scope.context), key.type);
    return positions.obtain(key, () => keys.push(key) - 1);
  };
  const written = groupBy.elements.flatMap((element) => (element.kind === 'expression' ? [element.value] : []));
  if (
    !groupBy.literal &&
    groupBy.elements.length === 1 &&
    isAll(written, [...scope.layers, items.map(({ column }) => column)], scope.context)
  ) {
    inferredKeys(items, scope).forEach(add);
    return { keys };
  }
  const resolveKey = groupBy.literal
    ? (node: Syntax.Expression) => resolveExpression(node, scope)
    : keyResolver(items, scope);
  const keyOf = (node: Syntax.Expression): number => located(node, () => add(resolveKey(node)));
  groupBy.declared?.forEach(keyOf);
  const sets = groupBy.elements.map((element) => setsOf(element, keyOf)).reduce(product, [[]]);
  return hasSets(groupBy) ? { keys, sets: sets.map((set) => [...new Set(set)]) } : { keys };
}

/** A key may be a position in the select list, or use an alias that no column shadows. */
function keyResolver(items: readonly Item[], scope: Scope): (node: Syntax.Expression) => Expression {
  const named = items.filter((item) => !isPassed(item));
  const byId = new Map(named.map((item) => [item.column.id, item]));
  // Of several aliases with one name, Spark takes the first.
  const aliases = named.map(({ column }) => column);
  const firsts = aliases.filter(
    (column) => columnsNamed(column.name, aliases, scope.context.names.settings)[0] === column,
  );
  const inner = { ...scope, layers: [...scope.layers, firsts] };
  const valueOf = ({ value, column }: Item): Expression => {
    const alias = [...columnsRead([value]).keys()].find((id) => byId.has(id));
    if (alias !== undefined) throw errors.lateralAliasIn(byId.get(alias)?.column.name ?? '', 'GROUP BY');
    if (containsKind(value, 'window')) throw errors.notAllowedIn(`The window function ${column.name}`, 'GROUP BY');
    return value;
  };
  return (node) => {
    const position = positionOf(node);
    if (position === undefined) {
      return substitute(resolveExpression(node, inner), (part) => {
        const item = part.kind === 'column' ? byId.get(part.id) : undefined;
        if (item && containsKind(item.value, 'aggregate')) throw errors.aggregateInGroupBy(item.column.name);
        return item && valueOf(item);
      });
    }
    if (scope.context.names.settings.dialect === 'spark' && items.some((item) => item.node.kind === 'star'))
      throw errors.starWithGroupPosition();
    const item = items[position - 1];
    if (!item) throw errors.groupPositionOutOfRange(position, items.length);
    if (containsKind(item.value, 'aggregate')) throw errors.aggregateAtGroupPosition(position);
    return valueOf(item);
  };
}

/** GROUP BY ALL: every item that has no aggregate. */
function inferredKeys(items: readonly Item[], { input }: Scope): Expression[] {
  const own = new Set(items.filter((item) => !isPassed(item)).map(({ column }) => column.id));
  const usesAlias = (value: Expression): boolean => [...columnsRead([value]).keys()].some((id) => own.has(id));
  const values = items.map(({ value }) => value);
  const keys = values.filter((value) => !containsKind(value, 'aggregate') && !usesAlias(value));
  if (keys.some((key) => containsKind(key, 'window'))) throw errors.notAllowedIn('A window function', 'GROUP BY');
  const readsInput = (value: Expression): boolean =>
    value.kind === 'column'
      ? input.plan.columns.some(({ id }) => id === value.id)
      : value.kind !== 'aggregate' && children(value).some(readsInput);
  if (keys.length === 0 && values.some(readsInput)) throw errors.groupByAllUnclear();
  return keys;
}

type Sets = readonly (readonly number[])[];

function product(left: Sets, right: Sets): Sets {
  if (left.length * right.length > LIMITS.groupingSets)
    throw errors.limitExceeded('grouping sets', LIMITS.groupingSets);
  return left.flatMap((own) => right.map((other) => [...own, ...other]));
}

function setsOf(element: GroupingElement, keyOf: (node: Syntax.Expression) => number): Sets {
  switch (element.kind) {
    case 'expression':
      return [[keyOf(element.value)]];
    case 'list':
      return [element.values.map(keyOf)];
    case 'sets':
      return element.elements.flatMap((inner) => setsOf(inner, keyOf));
    case 'rollup': {
      const parts = element.sets.map((set) => set.map(keyOf));
      return [...parts.map((_, i) => parts.slice(0, parts.length - i).flat()), []];
    }
    case 'cube':
      return element.sets.map((set): Sets => [set.map(keyOf), []]).reduce(product, [[]]);
  }
}
