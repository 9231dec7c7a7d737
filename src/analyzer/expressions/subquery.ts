/** Resolves scalar, EXISTS and IN subqueries. */
import { errors, known } from '../../errors/index.js';
import { isOneRow } from '../../plan/typed/build.js';
import { type Expression, fieldAccess } from '../../plan/typed/expression.js';
import type { Plan } from '../../plan/typed/plan.js';
import { children, expressionsOf, nodesOf, outerColumns } from '../../plan/typed/traversal.js';
import type { Exists, InSubquery, ScalarSubquery } from '../../plan/unresolved/expression.js';
import { commonType } from '../../types/coercion.js';
import { BOOLEAN, isOrderable, withoutBounds } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { outputOf } from '../output.js';
import { resolveRelation } from '../relations/index.js';
import type { Resolved, Scope } from '../scope.js';
import { castTo } from './cast.js';
import { resolveExpression } from './index.js';
import { labelOf } from './label.js';

export function resolveSubquery(node: ScalarSubquery | Exists | InSubquery, scope: Scope): Expression {
  const query = resolveRelation(node.query, { ...scope.context, outer: scope });
  const outer = outerNames(query.plan, scope);
  if (node.kind === 'in-subquery') return resolveIn(node, query, outer, scope);
  const plan = outputOf(query, scope.context);
  if (node.kind === 'exists') {
    return {
      kind: 'subquery',
      mode: 'exists',
      values: [],
      plan,
      type: BOOLEAN,
      nullable: false,
      label: `exists(${outer})`,
    };
  }
  if (plan.columns.length !== 1) throw errors.subqueryColumnCount(plan.columns.length);
  return { ...scalarSubquery(plan), label: `scalarsubquery(${outer})` };
}

/** `(SELECT x)` is just x. */
export function scalarSubquery(plan: Plan): Expression {
  const type = withoutBounds(known(plan.columns[0]).type);
  if (plan.kind === 'project' && isOneRow(plan.input)) return { ...known(plan.values[0]), type, nullable: true };
  return { kind: 'subquery', mode: 'scalar', values: [], plan, type, nullable: true };
}

/** Spark's name for a subquery lists each use of an outer column, from the top of the plan down. */
function outerNames(plan: Plan, { layers }: Scope): string {
  const outer = outerColumns(plan);
  if (outer.size === 0) return '';
  const uses = (part: Expression): number[] =>
    part.kind === 'column' && outer.has(part.id) ? [part.id] : children(part).flatMap(uses);
  const names = new Map(layers.flat().map(({ id, name }) => [id, name]));
  return nodesOf(plan)
    .flatMap(expressionsOf)
    .flatMap(uses)
    .flatMap((id) => names.get(id) ?? [])
    .join(', ');
}

function resolveIn(node: InSubquery, query: Resolved, outer: string, scope: Scope): Expression {
  const { context } = scope;
  const written = node.values.map((value) => resolveExpression(value, scope));
  const values = written.length === 1 && query.columns.length > 1 ? fieldsOf(known(written[0])) : written;
  if (values.length !== query.columns.length) {
    const reason = `The left side of IN has ${values.length} value(s), but the subquery has ${query.columns.length} column(s).`;
    throw errors.typeMismatch('IN_SUBQUERY_LENGTH_MISMATCH', reason);
  }
  const types = query.columns.map((column, i) => {
    const { type: own } = known(values[i]);
    const type = commonType([own, column.type], context.names.settings);
    if (!type)
      throw errors.typeMismatch(
        'IN_SUBQUERY_DATA_TYPE_MISMATCH',
        `IN cannot compare ${typeSql(own)} with ${typeSql(column.type)}.`,
      );
    if (!isOrderable(type)) throw errors.notSortable(type);
    return type;
  });
  const plan = outputOf(query, context, types);
  const converted = values.map((value, i) => castTo(value, known(types[i]), context));
  const labels = written.map((value) => labelOf(value, context));
  const left =
    labels.length === 1 ? labels.join('') : `named_struct(${labels.map((label) => `${label}, ${label}`).join(', ')})`;
  const nullable = [...converted, ...plan.columns].some((each) => each.nullable);
  return {
    kind: 'subquery',
    mode: 'in',
    values: converted,
    plan,
    type: BOOLEAN,
    nullable,
    label: `(${left} IN (listquery(${outer})))`,
  };
}

function fieldsOf(value: Expression): readonly Expression[] {
  if (value.kind === 'struct') return value.items;
  return value.type.kind === 'struct' && value.kind !== 'column'
    ? value.type.fields.map((_, i) => fieldAccess(value, i))
    : [value];
}
