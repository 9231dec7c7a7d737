/**
 * Keeps DuckDB's optimizer from exponential work. It moves a filter below a projection by writing each column's expression
 * in place of its name, so a stack of projections that each use a column several times multiplies without end.
 */
import type { Project } from '../../../plan/typed/plan.js';
import { sql } from '../sql.js';
import type { Select } from './select.js';

/** The characters that a column's expression may have once all that it reads is written out. */
const EXPANSION_BUDGET = 20_000;

/** No filter is moved past an OFFSET. */
export const FENCE = sql` OFFSET 0`;

/** Fences a projection in which a column has outgrown the budget. `lengths` has those of the statement's columns so far. */
export function fenceGrowth(plan: Project, select: Select, lengths: Map<number, number>): Select {
  const own = plan.columns.map((column, i) => {
    const text = select.items?.[i]?.text ?? '';
    let length = text.length;
    for (const [, id] of text.matchAll(/\bc(\d+)\b(?!$)/g)) length += lengths.get(Number(id)) ?? 0;
    return [column.id, Math.max(length, lengths.get(column.id) ?? 0)] as const;
  });
  const fenced = own.some(([, length]) => length > EXPANSION_BUDGET);
  for (const [id, length] of own) lengths.set(id, fenced ? 0 : length);
  return fenced ? { ...select, limit: FENCE } : select;
}
