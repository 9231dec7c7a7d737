/** Resolves a call to an aggregate or a window function, and checks that it may stand where it does. */
import { errors } from '../../errors/index.js';
import type { AggregateFunction } from '../../functions/definition.js';
import { isDeterministic } from '../../plan/typed/equality.js';
import { type AggregateCall, type Expression, literal } from '../../plan/typed/expression.js';
import { columnsRead, reference } from '../../plan/typed/traversal.js';
import type * as Syntax from '../../plan/unresolved/expression.js';
import { BOOLEAN, INT } from '../../types/data-type.js';
import type { Scope } from '../scope.js';
import { resolveArguments } from './arguments.js';
import { castTo } from './cast.js';
import { resolveExpression, resolveSortKey } from './index.js';
import { labelOf } from './label.js';
import { applyFunction, type Modifiers } from './resolution.js';
import { checkWindow, resolveWindow, windowLabel } from './window.js';

export function resolveAggregateCall(
  node: Syntax.Call,
  name: string,
  record: AggregateFunction,
  scope: Scope,
): Expression {
  checkClauses(node, name, record);
  if (node.over) checkWindowPlace(scope);
  const inner: Scope = node.over
    ? { ...scope, within: 'window' }
    : { ...scope, within: 'aggregate', layers: scope.aggregateLayers ?? scope.layers };
  const args = countsRows(node, name) ? [literal(INT, 1)] : resolveArguments(name, record, node.args, inner);
  if (!node.over && !args.every(isDeterministic) && scope.context.names.settings.dialect === 'spark') {
    throw errors.randomInAggregate(name);
  }
  const window = node.over && resolveWindow(node.over, inner);
  const modifiers: Modifiers = {
    distinct: node.distinct === true,
    ignoreNulls: node.nulls && node.nulls === 'ignore',
    orderBy: node.withinGroup?.map((key) => resolveSortKey(key, inner)) ?? [],
    filter: node.filter && resolveFilter(node.filter, inner),
    place: (call) =>
      window
        ? { kind: 'window', call, ...window, type: call.type, nullable: call.nullable }
        : placeAggregate(call, scope),
  };
  if (window && scope.context.names.settings.dialect === 'spark') checkWindow(window, name, record, modifiers.distinct);
  const value = applyFunction(record, name, args, scope.context, modifiers);
  const filter = modifiers.filter ? ` FILTER (WHERE ${labelOf(modifiers.filter, scope.context)})` : '';
  const over = window ? ` OVER (${windowLabel(window, record, value, scope.context)})` : '';
  return { ...value, label: labelOf(value, scope.context) + filter + over };
}

function checkClauses(node: Syntax.Call, name: string, record: AggregateFunction): void {
  if (node.nulls === 'ignore' && !record.nullTreatment) throw errors.clauseNotTaken(name, 'IGNORE NULLS');
  if (node.withinGroup && !record.withinGroup) throw errors.clauseNotTaken(name, 'WITHIN GROUP');
  if (!node.withinGroup && record.withinGroup === 'required') throw errors.withinGroupMissing(name);
  if (!record.windowOnly) return;
  if (node.distinct || node.filter) throw errors.clauseNotTaken(name, node.distinct ? 'DISTINCT' : 'FILTER');
  if (!node.over) throw errors.overMissing(name);
}

function countsRows({ args, distinct }: Syntax.Call, name: string): boolean {
  const [star] = args;
  if (name !== 'count' || distinct || args.length !== 1 || star?.kind !== 'star' || star.except) return false;
  if (star.target.length > 0) throw errors.qualifiedStarInCount(star.target);
  return true;
}

function resolveFilter(node: Syntax.Expression, scope: Scope): Expression {
  const condition = resolveExpression(node, scope.within === 'window' ? scope : { ...scope, within: 'filter' });
  if (condition.type.kind !== 'boolean' && condition.type.kind !== 'void')
    throw errors.badAggregateFilter('must be BOOLEAN').at(node.span);
  if (!isDeterministic(condition)) throw errors.badAggregateFilter('must be deterministic').at(node.span);
  return castTo(condition, BOOLEAN, scope.context);
}

function checkWindowPlace({ within, clause }: Scope): void {
  if (within === 'filter') throw errors.badAggregateFilter('cannot hold a window function');
  if (within === 'aggregate') throw errors.windowInAggregate();
  if (clause === 'WHERE' || clause === 'HAVING') throw errors.windowNotAllowedIn(clause);
  if (clause !== 'SELECT' && clause !== 'ORDER BY' && clause !== 'QUALIFY')
    throw errors.notAllowedIn('A window function', clause);
}

/** An aggregate that reads only the columns of an enclosing query belongs to that query. */
function placeAggregate(call: AggregateCall, scope: Scope): Expression {
  if (scope.within === 'filter') throw errors.badAggregateFilter('cannot hold an aggregate');
  if (scope.within === 'aggregate') throw errors.nestedAggregate();
  const owner = enclosingOwner(call, scope);
  if (!owner) {
    checkAggregatePlace(call.name, scope);
    return call;
  }
  if (!owner.select || owner.within === 'aggregate' || owner.clause === 'GROUP BY' || scope.clause === 'SELECT')
    throw errors.outerAggregateMisplaced(call.name);
  const column = scope.context.analysis.newColumn(call);
  owner.select.hoisted.push({ column, value: call });
  return reference(column);
}

function enclosingOwner(call: AggregateCall, { context }: Scope): Scope | undefined {
  const read = context.outer ? [...columnsRead([call]).keys()] : [];
  for (let outer = context.outer; outer && read.length > 0; outer = outer.context.outer) {
    const own = new Set(outer.input.plan.columns.map(({ id }) => id));
    if (read.every((id) => own.has(id))) return outer;
  }
  return undefined;
}

function checkAggregatePlace(name: string, { clause, select }: Scope): void {
  if (clause === 'WHERE') throw errors.notAllowedInWhere(name);
  if (clause === 'GROUP BY') throw errors.aggregateInGroupBy(name);
  if (clause === 'VALUES') throw errors.valuesNotConstant(name);
  if (!select && clause !== 'PIVOT') throw errors.notAllowedIn(`The aggregate ${name}`, clause);
}
