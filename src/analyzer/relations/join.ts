/** Resolves joins. */
import { errors } from '../../errors/index.js';
import { extend } from '../../plan/typed/build.js';
import { isDeterministic } from '../../plan/typed/equality.js';
import type { Expression } from '../../plan/typed/expression.js';
import type { Computed, Join as TypedJoin } from '../../plan/typed/plan.js';
import { outerColumns, reference } from '../../plan/typed/traversal.js';
import type { Join } from '../../plan/unresolved/relation.js';
import { asCondition } from '../expressions/cast.js';
import { located, resolveExpression } from '../expressions/index.js';
import { resolutionIn } from '../expressions/resolution.js';
import { columnsNamed } from '../names.js';
import { asNullable, type Column, type Context, type Resolved, scopeOver, unqualified } from '../scope.js';
import { resolveRelation } from './index.js';

type JoinType = TypedJoin['type'];
type KeyPair = readonly [left: Column, right: Column];

export function resolveJoin(node: Join, context: Context): Resolved {
  const type = node.type === 'cross' ? 'inner' : node.type;
  const left = resolveRelation(node.left, context);
  const right = resolveRelation(
    node.right,
    node.lateral ? { ...context, outer: scopeOver(left, context, 'ON') } : context,
  );
  const names = node.natural ? sharedNames(left, right, context) : node.using;
  if (names) return joinUsing(type, left, right, names, context);
  const scope = scopeOver(joined('inner', left, right), context, 'ON');
  const { on } = node;
  const condition = on && located(on, () => asCondition(resolveExpression(on, scope), scope));
  if (condition && context.names.settings.dialect === 'spark' && !isDeterministic(condition))
    throw errors.randomInJoin().at(on?.span);
  return joined(type, left, right, condition);
}

export function joined(type: JoinType, left: Resolved, right: Resolved, condition?: Expression): Resolved {
  const both = <T extends Column | TypedJoin['columns'][number]>(
    own: readonly T[] = [],
    other: readonly T[] = [],
  ): T[] => [
    ...(type === 'right' || type === 'full' ? own.map(asNullable) : own),
    ...(type === 'semi' || type === 'anti' ? [] : type === 'left' || type === 'full' ? other.map(asNullable) : other),
  ];
  const read = outerColumns(right.plan);
  const lateral = read.size > 0 && left.plan.columns.some(({ id }) => read.has(id));
  const columns = both(left.plan.columns, right.plan.columns);
  return {
    plan: { kind: 'join', type, left: left.plan, right: right.plan, lateral, condition, columns },
    columns: both(left.columns, right.columns),
    hidden: both(left.hidden, right.hidden),
  };
}

function sharedNames(left: Resolved, right: Resolved, { names }: Context): string[] {
  const shared = left.columns.filter(({ name }) => columnsNamed(name, right.columns, names.settings).length > 0);
  return [...new Set(shared.map(({ name }) => name))];
}

/** Each key stands once, before the other columns. Both sides' own keys can still be named with their tables. */
function joinUsing(
  type: JoinType,
  left: Resolved,
  right: Resolved,
  names: readonly string[],
  context: Context,
): Resolved {
  const resolution = resolutionIn(context);
  const keyOf = (name: string, side: Resolved, which: string): Column => {
    const [column] = columnsNamed(name, side.columns, context.names.settings);
    if (!column) throw errors.usingColumnMissing(name, which);
    return column;
  };
  const pairs = names.map((name): KeyPair => [keyOf(name, left, 'left'), keyOf(name, right, 'right')]);
  const equalities = pairs.map((pair) => resolution.call('=', ...pair.map(reference)));
  const all = joined(type, left, right, equalities.length > 1 ? resolution.call('and', ...equalities) : equalities[0]);

  const merged: Computed[] = [];
  const keys = pairs.map(([own, other]): Column => {
    if (type !== 'full') return type === 'right' ? other : own;
    const value = resolution.call('coalesce', reference(asNullable(own)), reference(asNullable(other)));
    const column = context.analysis.newColumn({ ...value, name: own.name });
    merged.push({ column, value });
    return unqualified(column);
  });
  const paired = new Set(pairs.flat().map(({ id }) => id));
  const hiddenKeys = all.columns.filter(({ id }) => paired.has(id) && !keys.some((key) => key.id === id));
  return {
    plan: extend(all.plan, merged),
    columns: [...keys, ...all.columns.filter(({ id }) => !paired.has(id))],
    hidden: [...hiddenKeys.map((column) => ({ ...column, qualifiedOnly: true })), ...(all.hidden ?? [])],
  };
}
