/** Resolves PIVOT into an aggregate with a filter for each value. */
import { errors } from '../../errors/index.js';
import { project } from '../../plan/typed/build.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import type { Computed } from '../../plan/typed/plan.js';
import { columnsRead, containsKind, reference, substitute } from '../../plan/typed/traversal.js';
import type * as Syntax from '../../plan/unresolved/expression.js';
import type { Pivot } from '../../plan/unresolved/relation.js';
import { canCast } from '../../types/cast-rules.js';
import { BIGINT, INT, isNumeric, isOrderable, STRING } from '../../types/data-type.js';
import { castTo, fold } from '../expressions/cast.js';
import { located, ownName, resolveExpression } from '../expressions/index.js';
import { labelOf } from '../expressions/label.js';
import { resolutionIn } from '../expressions/resolution.js';
import { resolvedFrom } from '../output.js';
import { type Context, type NamedValue, type Resolved, type Scope, scopeOver } from '../scope.js';
import { Aggregation } from './aggregation.js';
import { resolveRelation } from './index.js';

export function resolveNamed(node: Syntax.Expression, scope: Scope): NamedValue {
  const value = resolveExpression(node.kind === 'alias' ? node.value : node, scope);
  return { name: ownName(node) ?? labelOf(value, scope.context), value };
}

export function resolvePivot(node: Pivot, context: Context): Resolved {
  const input = resolveRelation(node.input, context);
  const scope = scopeOver(input, context, 'PIVOT');
  const column = resolveExpression(node.column, { ...scope, clause: 'this clause' });
  if (!isOrderable(column.type)) throw errors.pivotColumnNotComparable(column.type).at(node.column.span);
  const aggregates = node.aggregates.map((written) => {
    const aggregate = resolveNamed(written, scope);
    if (!containsKind(aggregate.value, 'aggregate')) throw errors.pivotNeedsAggregate(aggregate.name).at(written.span);
    return aggregate;
  });
  const used = columnsRead([column, ...aggregates.map(({ value }) => value)]);
  const keys =
    node.groupBy?.map((key) => resolveNamed(key, { ...scope, clause: 'GROUP BY' })) ??
    input.columns.filter(({ id }) => !used.has(id)).map((own) => ({ name: own.name, value: reference(own) }));

  const cells = node.values.flatMap((written) => {
    const { name, value } = located(written, () => pivotValue(written, column, scope));
    const matches = resolutionIn(context).call('<=>', column, value);
    return aggregates.map((aggregate) => ({
      name: aggregates.length === 1 ? name : `${name}_${aggregate.name}`,
      value: cellOf(aggregate.value, matches, aggregates, context),
    }));
  });
  const aggregation = new Aggregation(input.plan, { keys: keys.map(({ value }) => value) }, context);
  const items = [...keys, ...cells].map(({ name, value: written }): Computed => {
    const value = aggregation.rewrite(written, errors.pivotNeedsAggregate);
    return { column: context.analysis.newColumn({ ...value, name }), value };
  });
  return resolvedFrom(project(aggregation.finish(), items));
}

function pivotValue(written: Syntax.Expression, column: Expression, scope: Scope): NamedValue {
  const { context } = scope;
  const { name, value } = resolveNamed(written, scope);
  if (fold(value, context).kind !== 'literal') throw errors.pivotValueNotConstant(name);
  if (!canCast(value.type, column.type, 'legacy')) throw errors.pivotValueType(name, column.type);
  const text = written.kind === 'alias' ? name : literalValue(fold(castTo(value, STRING, context), context));
  return { name: typeof text === 'string' ? text : 'null', value: castTo(value, column.type, context) };
}

/** Where every aggregate is a number or a boolean, Spark gives NULL for a value that the group lacks, even for `count`. */
function cellOf(aggregate: Expression, matches: Expression, all: readonly NamedValue[], context: Context): Expression {
  const resolution = resolutionIn(context);
  const filtered = (value: Expression): Expression =>
    substitute(value, (part) =>
      part.kind === 'aggregate'
        ? { ...part, filter: part.filter ? resolution.call('and', matches, part.filter) : matches }
        : undefined,
    );
  const nullWhenAbsent = all.every(({ value }) => isNumeric(value.type) || value.type.kind === 'boolean');
  if (!nullWhenAbsent) return filtered(aggregate);
  const isPresent = resolution.call('>', filtered(resolution.call('count', literal(INT, 1))), literal(BIGINT, 0n));
  return resolution.call('when', isPresent, filtered(aggregate));
}
