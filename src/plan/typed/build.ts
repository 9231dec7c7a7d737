/** Makes the plan nodes whose columns follow from their parts. */
import type { Attribute, Expression } from './expression.js';
import type { Computed, Plan } from './plan.js';
import { reference } from './traversal.js';

export const ONE_ROW: Plan = { kind: 'values', columns: [], rows: [[]] };

export function isOneRow(plan: Plan): boolean {
  return plan.kind === 'values' && plan.columns.length === 0 && plan.rows.length === 1;
}

export function project(input: Plan, items: readonly Computed[]): Plan {
  return { kind: 'project', input, columns: items.map((item) => item.column), values: items.map((item) => item.value) };
}

export function passed(column: Attribute): Computed {
  return { column, value: reference(column) };
}

/** Adds columns to those of the input. */
export function extend(input: Plan, items: readonly Computed[]): Plan {
  return items.length === 0 ? input : project(input, [...input.columns.map(passed), ...items]);
}

export function filter(input: Plan, condition: Expression): Plan {
  return { kind: 'filter', input, condition, columns: input.columns };
}

/** The operands of nested ANDs. */
export function conjuncts(condition: Expression): readonly Expression[] {
  return condition.kind === 'call' && condition.name === 'and' ? condition.args.flatMap(conjuncts) : [condition];
}
