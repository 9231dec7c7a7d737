/** The values that columns get when a write gives them none. */
import type { Analyzer } from '../../analyzer/index.js';
import { errors, SqlError } from '../../errors/index.js';
import { isDeterministic } from '../../plan/typed/equality.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import type * as Syntax from '../../plan/unresolved/expression.js';
import { NOBODY } from '../../rights/authority.js';
import type { Column } from '../../session/catalog/index.js';
import { storedExpression } from '../../session/catalog/stored-text.js';
import { withoutBounds } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { Assigner } from './assignment.js';

/** NULL for a column that declares none. A default sees no variable or user function, and keeps its own dialect. */
export function defaultOf(analyzer: Analyzer, column: Column): Expression {
  const { default: stored } = column;
  if (!stored) return literal(withoutBounds(column.type), null);
  const own = analyzer.under({ searchPath: [], temporary: false, settings: stored.settings, definer: NOBODY });
  return new Assigner(own, stored.settings, 'the table').assign(own.expression(storedExpression(stored)), column);
}

export function checkDefault(analyzer: Analyzer, column: Column, tree: Syntax.Expression): void {
  const refuse = (variant: string, fault: string): SqlError =>
    errors.invalidColumnDefault(variant, column.name, fault).at(tree.span);
  if (holds(tree, ['subquery', 'exists', 'in-subquery'])) throw refuse('SUBQUERY_EXPRESSION', 'cannot hold a query');
  if (holds(tree, ['parameter'])) throw refuse('NOT_CONSTANT', 'cannot hold a parameter');
  let value: Expression;
  try {
    value = defaultOf(analyzer, column);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    if (error.condition.startsWith('UNRESOLVED_COLUMN'))
      throw refuse('NOT_CONSTANT', 'cannot read a column or a variable');
    if (error.sqlState === '42804' || error.sqlState.startsWith('22'))
      throw refuse('DATA_TYPE', `is not a value of ${typeSql(column.type)}`);
    throw error;
  }
  if (!isDeterministic(value)) throw refuse('NON_DETERMINISTIC', 'must be the same for every row of a statement');
  analyzer.fold(value);
}

function holds(tree: unknown, kinds: readonly Syntax.Expression['kind'][]): boolean {
  if (typeof tree !== 'object' || tree === null) return false;
  return (
    ('kind' in tree && kinds.some((kind) => kind === tree.kind)) ||
    Object.values(tree).some((part) => holds(part, kinds))
  );
}
