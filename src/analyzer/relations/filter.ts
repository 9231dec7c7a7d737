/** Resolves WHERE. */
import { SqlError } from '../../errors/index.js';
import { filter } from '../../plan/typed/build.js';
import type { Expression } from '../../plan/typed/expression.js';
import type { Plan } from '../../plan/typed/plan.js';
import { nodesOf, substitute } from '../../plan/typed/traversal.js';
import type { Filter } from '../../plan/unresolved/relation.js';
import { isNested } from '../../types/data-type.js';
import { asCondition, fold, isConstant } from '../expressions/cast.js';
import { located, resolveExpression } from '../expressions/index.js';
import { type Context, reachingScope, type Resolved } from '../scope.js';
import { resolveRelation } from './index.js';

export function resolveFilter(node: Filter, context: Context): Resolved {
  const input = resolveRelation(node.input, context);
  const scope = reachingScope(input, context, 'WHERE');
  const condition = located(node.condition, () => asCondition(resolveExpression(node.condition, scope), scope));
  return {
    ...input,
    plan: filter(input.plan, hasManyFiles(input.plan) ? withLiterals(condition, context) : condition),
  };
}

/** Evaluating a constant costs about what opening this many files does. */
const MANY_FILES = 4;
/** Each evaluation starts the pass again. */
const MOST_EVALUATED = 8;

function hasManyFiles(plan: Plan): boolean {
  return nodesOf(plan).some(
    (node) => node.kind === 'scan' && node.source.kind === 'files' && node.source.files.length >= MANY_FILES,
  );
}

/** Files are skipped only by comparison with literals, so `day >= trunc(current_date, 'MM')` is given one. */
function withLiterals(condition: Expression, context: Context): Expression {
  let evaluated = 0;
  return substitute(condition, (part) => {
    if (part.kind === 'literal' || isNested(part.type) || !isConstant(part)) return undefined;
    try {
      return evaluated++ < MOST_EVALUATED ? fold(part, context) : part;
    } catch (error) {
      // It may stand in a branch that no row takes, so it fails only if the engine gets to it.
      if (error instanceof SqlError) return part;
      throw error;
    }
  });
}
