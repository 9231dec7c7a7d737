/** Errors, columns and plans as the routes give them. */
import type { PhysicalOperator } from '../../src/engine/engine.js';
import type { SqlError } from '../../src/errors/index.js';
import type { TextTree } from '../../src/plan/print/tree.js';
import type { Field } from '../../src/types/data-type.js';
import { typeName } from '../../src/types/type-name.js';
import type { ColumnSummary, Failure, PlanNode } from './api.js';

/** By condition, SQLSTATE or its class. Anything else is the request's fault. */
const STATUSES: Readonly<Record<string, number>> = {
  QUERY_NOT_FOUND: 404,
  '08003': 404,
  '42501': 403,
  '53000': 503,
  '53300': 503,
  '57P01': 503,
  '57P03': 503,
  '40': 409,
  XX: 500,
};

export function statusOf({ condition, sqlState }: SqlError): number {
  return STATUSES[condition] ?? STATUSES[sqlState] ?? STATUSES[sqlState.slice(0, 2)] ?? 400;
}

export function failureOf(
  error: Pick<SqlError, 'condition' | 'sqlState' | 'reason' | 'hint' | 'detail' | 'span'>,
): Failure {
  const { condition, sqlState, reason, hint, detail, span } = error;
  return { message: reason, condition, sqlState, hint, detail, span };
}

export function columnSummary({ name, type, nullable }: Field): ColumnSummary {
  return { name, type: typeName(type), nullable };
}

export function planSummary(node: PhysicalOperator | TextTree): PlanNode {
  if ('label' in node) {
    const [name = '', ...rest] = node.label.split(' ');
    return { name, details: rest.length > 0 ? [rest.join(' ')] : [], inputs: node.children.map(planSummary) };
  }
  const details = node.details.map(([label, text]) => `${label}: ${text}`);
  return { name: node.name, details, ...node.measured, inputs: node.inputs.map(planSummary) };
}
