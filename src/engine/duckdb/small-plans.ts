/** Recognises plans whose results are small, which can be run in cheaper ways. */
import type { Expression } from '../../plan/typed/expression.js';
import type { Plan } from '../../plan/typed/plan.js';
import type { Row } from '../../types/value.js';
import type { Sql } from './sql.js';

/** The most rows that a plan can give, as far as its top nodes tell. */
export function rowBound(plan: Plan): number {
  switch (plan.kind) {
    case 'values':
      return plan.rows.length;
    case 'scan':
      if (plan.source.kind !== 'files') return Infinity;
      return plan.source.files.reduce((total, { rowCount = Infinity }) => total + rowCount, 0);
    case 'limit':
      return Math.min(Number(plan.limit ?? Infinity), rowBound(plan.input));
    case 'aggregate':
      if (plan.groupingSets) return Infinity;
      return plan.keys.length === 0 ? 1 : rowBound(plan.input);
    case 'project':
    case 'filter':
    case 'sort':
    case 'window':
    case 'distinct':
    case 'with':
      return rowBound(plan.input);
    default:
      return Infinity;
  }
}

/** Whether a query gives as many rows each time. Nothing is known of a host table's rows, or of a user's routine. */
export function isRepeatable({ traits }: Sql): boolean {
  return !traits.volatile && [...(traits.requires ?? [])].every(({ kind }) => kind === 'function');
}

/** The rows of a plan that only lists literals, such as the `SELECT 1` with which pools test their connections. */
export function literalRows(plan: Plan): readonly Row[] | undefined {
  let rows: readonly (readonly Expression[])[] | undefined;
  if (plan.kind === 'values') rows = plan.rows;
  if (plan.kind === 'project' && plan.input.kind === 'values' && plan.input.rows.length === 1) {
    if (plan.input.columns.length === 0) rows = [plan.values];
  }
  if (!rows?.every((row) => row.every(({ kind }) => kind === 'literal'))) return undefined;
  return rows.map((row) => row.map((item) => (item.kind === 'literal' ? item.value : null)));
}
