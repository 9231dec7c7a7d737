/** Turns a resolved relation into a plan that has exactly its visible columns. */
import { known } from '../errors/index.js';
import { project } from '../plan/typed/build.js';
import type { Expression } from '../plan/typed/expression.js';
import type { Plan } from '../plan/typed/plan.js';
import { reference } from '../plan/typed/traversal.js';
import type { DataType } from '../types/data-type.js';
import { castTo } from './expressions/cast.js';
import { type Context, type Resolved, unqualified } from './scope.js';

/** With `types`, each column is also cast to its own. */
export function outputOf({ plan, columns }: Resolved, context: Context, types?: readonly DataType[]): Plan {
  const values = columns.map((column, i) =>
    types ? castTo(reference(column), known(types[i]), context) : reference(column),
  );
  const isOwn = (value: Expression, i: number): boolean => value.kind === 'column' && value.id === plan.columns[i]?.id;
  if (plan.columns.length === columns.length && values.every(isOwn)) return plan;
  const passed = new Set<number>();
  const items = columns.map((column, i) => {
    const value = known(values[i]);
    const passes = value.kind === 'column' && !passed.has(column.id);
    if (passes) passed.add(column.id);
    const { name, comment } = column;
    return { value, column: passes ? column : context.analysis.newColumn({ ...value, name, comment }) };
  });
  return project(plan, items);
}

/** A plan whose columns are all visible, under their own names. */
export function resolvedFrom(plan: Plan): Resolved {
  return { plan, columns: plan.columns.map(unqualified) };
}
