/** Walks and rebuilds typed expressions and plans. */
import { known } from '../../errors/index.js';
import type { AggregateCall, Attribute, ColumnReference, Expression, SortKey, WindowCall } from './expression.js';
import type { Computed, Plan } from './plan.js';

type Change = (expression: Expression) => Expression;

export function reference({ id, type, nullable }: Attribute): ColumnReference {
  return { kind: 'column', id, type, nullable };
}

const valuesOf = (keys: readonly SortKey[]): Expression[] => keys.map((key) => key.value);
const mapKeys = (keys: readonly SortKey[], change: Change): SortKey[] =>
  keys.map((key) => ({ ...key, value: change(key.value) }));

/** The expressions directly inside one. A window's are those of its function, and a subquery's plan is not among them. */
export function children(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'literal':
    case 'parameter':
    case 'column':
    case 'variable':
      return [];
    case 'lambda':
      return [expression.body];
    case 'call':
      return expression.args;
    case 'cast':
      return [expression.operand];
    case 'field':
      return [expression.base];
    case 'struct':
      return expression.items;
    case 'let':
      return [...expression.values, expression.body];
    case 'subquery':
      return expression.values;
    case 'aggregate':
      return [...expression.args, ...valuesOf(expression.orderBy), ...(expression.filter ? [expression.filter] : [])];
    case 'window':
      return [...children(expression.call), ...expression.partitionBy, ...valuesOf(expression.orderBy)];
  }
}

function mapAggregate(call: AggregateCall, change: Change): AggregateCall {
  const { args, orderBy, filter } = call;
  return { ...call, args: args.map(change), orderBy: mapKeys(orderBy, change), filter: filter && change(filter) };
}

/** A copy with each of `children` changed. */
export function mapChildren(expression: Expression, each: Change): Expression {
  const change: Change = (child) => each(child);
  switch (expression.kind) {
    case 'literal':
    case 'parameter':
    case 'column':
    case 'variable':
      return expression;
    case 'lambda':
      return { ...expression, body: change(expression.body) };
    case 'call':
      return { ...expression, args: expression.args.map(change) };
    case 'cast':
      return { ...expression, operand: change(expression.operand) };
    case 'field':
      return { ...expression, base: change(expression.base) };
    case 'struct':
      return { ...expression, items: expression.items.map(change) };
    case 'let':
      return { ...expression, values: expression.values.map(change), body: change(expression.body) };
    case 'subquery':
      return { ...expression, values: expression.values.map(change) };
    case 'aggregate':
      return mapAggregate(expression, change);
    case 'window':
      return {
        ...expression,
        call: mapAggregate(expression.call, change),
        partitionBy: expression.partitionBy.map(change),
        orderBy: mapKeys(expression.orderBy, change),
      };
  }
}

/** Replaces the outermost parts for which `replacement` gives something. */
export function substitute(
  expression: Expression,
  replacement: (part: Expression) => Expression | undefined,
): Expression {
  return replacement(expression) ?? mapChildren(expression, (child) => substitute(child, replacement));
}

/** Whether any part, outside the plans of subqueries, passes the test. */
export function contains(expression: Expression, test: (part: Expression) => boolean): boolean {
  return test(expression) || children(expression).some((child) => contains(child, test));
}

export function containsKind(expression: Expression, kind: Expression['kind']): boolean {
  return contains(expression, (part) => part.kind === kind);
}

export function inputs(plan: Plan): readonly Plan[] {
  switch (plan.kind) {
    case 'scan':
    case 'values':
    case 'range':
    case 'cte':
      return [];
    case 'join':
      return [plan.left, plan.right];
    case 'set-operation':
      return plan.inputs;
    case 'with':
      return [
        ...plan.tables.flatMap((table) => [table.plan, ...(table.recursion ? [table.recursion.step] : [])]),
        plan.input,
      ];
    default:
      return [plan.input];
  }
}

/** A copy with each input changed. The inputs must keep their columns. */
export function mapInputs(plan: Plan, change: (input: Plan) => Plan): Plan {
  switch (plan.kind) {
    case 'scan':
    case 'values':
    case 'range':
    case 'cte':
      return plan;
    case 'join':
      return { ...plan, left: change(plan.left), right: change(plan.right) };
    case 'set-operation':
      return { ...plan, inputs: plan.inputs.map((input) => change(input)) };
    case 'with': {
      const tables = plan.tables.map(({ recursion, ...table }) => ({
        ...table,
        plan: change(table.plan),
        recursion: recursion && { ...recursion, step: change(recursion.step) },
      }));
      return { ...plan, tables, input: change(plan.input) };
    }
    default:
      return { ...plan, input: change(plan.input) };
  }
}

/** The expressions that one node evaluates. */
export function expressionsOf(plan: Plan): readonly Expression[] {
  switch (plan.kind) {
    case 'values':
      return plan.rows.flat();
    case 'project':
      return plan.values;
    case 'filter':
    case 'join':
      return plan.condition ? [plan.condition] : [];
    case 'aggregate':
      return [...plan.keys, ...plan.aggregates].map((each) => each.value);
    case 'window':
      return plan.functions.map((each) => each.value);
    case 'generate':
      return plan.args;
    case 'sort':
      return valuesOf(plan.keys);
    case 'distinct':
      return [...(plan.keys ?? []), ...valuesOf(plan.orderBy)];
    default:
      return [];
  }
}

/** A copy of one node with each of `expressionsOf` changed. An aggregate or window call must stay one. */
export function mapExpressions(plan: Plan, each: Change): Plan {
  const change: Change = (expression) => each(expression);
  const computed = <E extends Expression>(list: readonly Computed<E>[]): Computed<E>[] =>
    list.map(({ column, value }) => ({ column, value: change(value) as E }));
  switch (plan.kind) {
    case 'values':
      return { ...plan, rows: plan.rows.map((row) => row.map(change)) };
    case 'project':
      return { ...plan, values: plan.values.map(change) };
    case 'filter':
      return { ...plan, condition: change(plan.condition) };
    case 'join':
      return { ...plan, condition: plan.condition && change(plan.condition) };
    case 'aggregate':
      return { ...plan, keys: computed(plan.keys), aggregates: computed(plan.aggregates) };
    case 'window':
      return { ...plan, functions: computed<WindowCall>(plan.functions) };
    case 'generate':
      return { ...plan, args: plan.args.map(change) };
    case 'sort':
      return { ...plan, keys: mapKeys(plan.keys, change) };
    case 'distinct':
      return { ...plan, keys: plan.keys?.map(change), orderBy: mapKeys(plan.orderBy, change) };
    default:
      return plan;
  }
}

/** The plans of the subqueries in one node's expressions. */
export function subqueriesOf(plan: Plan): Plan[] {
  const found: Plan[] = [];
  const visit = (expression: Expression): void => {
    if (expression.kind === 'subquery') found.push(expression.plan);
    children(expression).forEach(visit);
  };
  expressionsOf(plan).forEach(visit);
  return found;
}

/** Every node of a plan, those of its subqueries included. */
export function nodesOf(plan: Plan, nodes: Plan[] = []): Plan[] {
  nodes.push(plan);
  for (const inner of [...inputs(plan), ...subqueriesOf(plan)]) nodesOf(inner, nodes);
  return nodes;
}

/** The columns that expressions read from outside themselves, through their subqueries too, by id. */
export function columnsRead(
  expressions: readonly Expression[],
  found = new Map<number, ColumnReference>(),
): Map<number, ColumnReference> {
  for (const expression of expressions) {
    if (expression.kind === 'column' && !found.has(expression.id)) found.set(expression.id, expression);
    if (expression.kind === 'subquery') columnsRead([...outerColumns(expression.plan).values()], found);
    columnsRead(children(expression), found);
  }
  return found;
}

const outerColumnsByPlan = new WeakMap<Plan, ReadonlyMap<number, ColumnReference>>();

/** The columns of enclosing queries that a plan reads. */
export function outerColumns(plan: Plan): ReadonlyMap<number, ColumnReference> {
  if (!outerColumnsByPlan.has(plan)) {
    const found = columnsRead(expressionsOf(plan));
    for (const input of inputs(plan)) columnsRead([...outerColumns(input).values()], found);
    for (const input of inputs(plan)) for (const column of input.columns) found.delete(column.id);
    outerColumnsByPlan.set(plan, found);
  }
  return known(outerColumnsByPlan.get(plan));
}
