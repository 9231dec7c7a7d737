/** Resolves `relation AS name (columns)`, and the end of a subquery in FROM. */
import { errors } from '../../errors/index.js';
import type { Aliased } from '../../plan/unresolved/relation.js';
import { outputOf } from '../output.js';
import type { Column, Context, Resolved } from '../scope.js';
import { resolveRelation } from './index.js';

export function resolveAliased(node: Aliased, context: Context): Resolved {
  const input = resolveRelation(node.input, context);
  const qualifier = node.name === undefined ? [] : [node.name];
  const requalified = ({ qualifiedOnly: _, ...column }: Column): Column => ({ ...column, qualifier });
  if (!node.columns) {
    const isSource = node.input.kind === 'table' || node.input.kind === 'read' || node.input.kind === 'tagged';
    const hidden = isSource ? input.hidden?.filter((column) => !column.qualifiedOnly).map(requalified) : undefined;
    return { plan: input.plan, columns: input.columns.map(requalified), hidden };
  }
  const [have, named] = [input.columns.length, node.columns.length];
  if (named > have || (named < have && context.names.settings.dialect === 'spark')) {
    if (node.input.kind === 'values') throw errors.valuesRowLength(1, named, have);
    throw node.input.kind === 'table-function'
      ? errors.tableFunctionAliasCount(have, named)
      : errors.columnAliasCount(have, named);
  }
  // A column that stands twice becomes two, as each gets a name of its own.
  const plan = outputOf(input, context);
  const columns = input.columns.map((column, i) => ({
    ...requalified(column),
    id: plan.columns[i]?.id ?? column.id,
    name: node.columns?.[i] ?? column.name,
  }));
  return { plan, columns };
}
