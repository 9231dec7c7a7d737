/** The names that Spark gives to columns that have no alias. */
import { literalLabel } from '../../functions/casts/index.js';
import type { Expression, SortKey } from '../../plan/typed/expression.js';
import type { Context } from '../scope.js';

/** An expression that the user wrote is labelled as it is resolved. Of those that we make, only literals show in names. */
export function labelOf(expression: Expression, context: Context): string {
  if (expression.label !== undefined) return expression.label;
  if (expression.kind === 'literal') return literalLabel(expression.type, expression.value, context.names.settings);
  if (expression.kind === 'variable') return 'namedlambdavariable()';
  if (expression.kind !== 'lambda') return expression.kind;
  return `lambdafunction(${labelsOf([expression.body, ...expression.parameters], context)})`;
}

export function labelsOf(expressions: readonly Expression[], context: Context): string {
  return expressions.map((expression) => labelOf(expression, context)).join(', ');
}

export function sortLabels(keys: readonly SortKey[], context: Context): string {
  const one = ({ value, descending, nullsFirst }: SortKey): string =>
    `${labelOf(value, context)} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
  return keys.map(one).join(', ');
}
