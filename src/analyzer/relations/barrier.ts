/**
 * Keeps a reader's expressions away from the rows that a view or function holds back. The engine would otherwise be free to
 * try the reader's filter first, and an error such as a failed cast would quote a hidden value.
 */
import { errors, SqlError } from '../../errors/index.js';
import { nodesOf } from '../../plan/typed/traversal.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import type { Context, Resolved } from '../scope.js';
import { resolveRelation } from './index.js';

/** No filter moves below a limit, and no query reaches this one. DuckDB takes none from 2^62 on. */
const EVERY_ROW = 2n ** 61n;

/** There is no barrier where the reader may read everything beneath, or where no row is left out. */
export function resolveBehindBarrier(query: Relation, context: Context): Resolved {
  const { dependencies } = context.analysis;
  const start = dependencies.length;
  const conceals = (): boolean => dependencies.slice(start).some(({ concealed }) => concealed);
  try {
    const resolved = resolveRelation(query, context);
    const { plan } = resolved;
    if (!conceals() || nodesOf(plan).every(({ kind }) => kind === 'scan' || kind === 'project')) return resolved;
    return { ...resolved, plan: { kind: 'limit', input: plan, limit: EVERY_ROW, columns: plan.columns } };
  } catch (error) {
    // The message would suggest columns of the hidden table.
    const suggests = error instanceof SqlError && error.sqlState === '42703';
    throw suggests && conceals() ? errors.concealedColumnMissing() : error;
  }
}
