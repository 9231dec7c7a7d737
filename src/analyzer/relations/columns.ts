/** Resolves the operators that replace, drop or rename columns and keep the rest. */
import { errors, known } from '../../errors/index.js';
import { extend } from '../../plan/typed/build.js';
import type { Computed } from '../../plan/typed/plan.js';
import { reference } from '../../plan/typed/traversal.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { DropColumns, RenameColumns, SetColumns } from '../../plan/unresolved/relation.js';
import { located } from '../expressions/index.js';
import { expandStar } from '../expressions/star.js';
import { columnsNamed, matchColumn, sameName, unresolvedColumn } from '../names.js';
import { type Column, type Context, type Resolved, scopeOver, unqualified } from '../scope.js';
import { resolveRelation } from './index.js';
import { selectFrom } from './select.js';

/** A column that is replaced or dropped can still be named with its table. */
function replacing(input: Resolved, plan: Resolved['plan'], columns: readonly Column[], inPipe: boolean): Resolved {
  const kept = new Set(columns.map(({ id }) => id));
  const gone = input.columns.filter(({ id }) => !kept.has(id));
  if (!inPipe) return { plan, columns, hidden: input.hidden, beneath: [gone, ...(input.beneath ?? [])] };
  return {
    plan,
    columns,
    hidden: [...gone.map((column) => ({ ...column, qualifiedOnly: true })), ...(input.hidden ?? [])],
  };
}

export function resolveSetColumns(node: SetColumns, context: Context): Resolved {
  const input = resolveRelation(node.input, context);
  // In a pipe each assignment sees those before it.
  if (node.mustExist) return node.assignments.reduce((from, one) => assign(from, [one], true, context), input);
  return assign(input, node.assignments, false, context);
}

function assign(
  input: Resolved,
  assignments: SetColumns['assignments'],
  mustExist: boolean,
  context: Context,
): Resolved {
  const { settings } = context.names;
  const aliases = assignments.map(({ name, value }): Expression => ({
    kind: 'alias',
    value,
    names: [name],
    span: value.span,
  }));
  const extended = selectFrom(
    input,
    { items: [{ kind: 'star', target: [] }, ...aliases], pipe: mustExist ? 'extend' : undefined },
    context,
  );
  const columns = [...input.columns];
  for (const column of extended.columns.slice(input.columns.length)) {
    if (mustExist && !matchColumn([column.name], input.columns, settings))
      throw unresolvedColumn([column.name], input.columns);
    const replaced = columnsNamed(column.name, input.columns, settings);
    if (replaced.length === 0) columns.push(column);
    for (const old of replaced) columns[input.columns.indexOf(old)] = column;
  }
  return replacing(input, extended.plan, columns, mustExist);
}

export function resolveDropColumns(node: DropColumns, context: Context): Resolved {
  const input = resolveRelation(node.input, context);
  const { settings } = context.names;
  const named = node.columns.map((column) => {
    if (column.kind !== 'column')
      throw errors.unsupported('Dropping an expression that is not a column').at(column.span);
    return column;
  });
  if (!node.mustExist) {
    const dropped = named.flatMap(({ name, tag }) =>
      name.length === 1 && tag === undefined
        ? columnsNamed(known(name[0]), input.columns, settings)
        : (matchColumn(name, input.columns, settings, tag)?.column ?? []),
    );
    return replacing(
      input,
      input.plan,
      input.columns.filter((column) => !dropped.includes(column)),
      false,
    );
  }
  const added: Computed[] = [];
  const items = located(node, () =>
    expandStar(
      { kind: 'star', target: [], except: named.map(({ name }) => name) },
      scopeOver(input, context, 'SELECT'),
    ),
  );
  const columns = items.map(({ name, value, column }) => {
    if (column) return column;
    const rebuilt = context.analysis.newColumn({ ...value, name });
    added.push({ column: rebuilt, value });
    return unqualified(rebuilt);
  });
  return { plan: extend(input.plan, added), columns, hidden: input.hidden };
}

export function resolveRenameColumns(node: RenameColumns, context: Context): Resolved {
  const input = resolveRelation(node.input, context);
  const added: Computed[] = [];
  const columns = input.columns.map((column) => {
    const name = node.renames.reduce(
      (now, { from, to }) => (sameName(now, from, context.names.settings) ? to : now),
      column.name,
    );
    if (name === column.name) return column;
    const renamed = context.analysis.newColumn({ ...column, name });
    added.push({ column: renamed, value: reference(column) });
    return unqualified(renamed);
  });
  return replacing(input, extend(input.plan, added), columns, false);
}
