/** Resolves LIMIT and OFFSET. */
import { errors } from '../../errors/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { Limit } from '../../plan/unresolved/relation.js';
import { BIGINT, isIntegral } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { awaitsParameter, castTo, fold } from '../expressions/cast.js';
import { located, resolveExpression } from '../expressions/index.js';
import { type Context, type Resolved, scopeOver } from '../scope.js';
import { resolveRelation } from './index.js';

export function resolveLimit(node: Limit, context: Context): Resolved {
  const input = resolveRelation(node.input, context);
  const count = (written: Expression | undefined, clause: string): bigint | undefined =>
    written && located(written, () => resolveCount(written, clause, input, context));
  const [limit, offset] = [count(node.limit, 'LIMIT'), count(node.offset, 'OFFSET')];
  if (limit === undefined && offset === undefined) return input;
  return { ...input, plan: { kind: 'limit', input: input.plan, limit, offset, columns: input.plan.columns } };
}

/** Spark takes only an INT. Drivers bind parameters as BIGINT, and PostgreSQL takes any number, and NULL for no limit. */
function resolveCount(written: Expression, clause: string, input: Resolved, context: Context): bigint | undefined {
  const value = resolveExpression(written, scopeOver(input, context, 'this clause'));
  const isPostgres = context.names.settings.dialect === 'postgres';
  const lenient =
    isPostgres || (written.kind === 'parameter' && (isIntegral(value.type) || value.type.kind === 'void'));
  if (value.type.kind !== 'int' && !lenient) throw errors.badLimit(clause, `must be INT, not ${typeSql(value.type)}`);
  const count = fold(castTo(value, BIGINT, context), context);
  if (awaitsParameter(count)) return undefined;
  if (count.kind !== 'literal') throw errors.badLimit(clause, 'must be a constant');
  if (typeof count.value !== 'bigint') {
    if (isPostgres) return undefined;
    throw errors.badLimit(clause, 'cannot be NULL');
  }
  if (count.value < 0n) throw errors.badLimit(clause, 'cannot be negative');
  return count.value;
}
