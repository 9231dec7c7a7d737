/** Resolves one SELECT with its GROUP BY, HAVING, QUALIFY, DISTINCT and ORDER BY. */
import { errors, SqlError } from '../../errors/index.js';
import { ExpressionMap } from '../../plan/typed/equality.js';
import type { Expression, SortKey } from '../../plan/typed/expression.js';
import { columnsRead, containsKind, reference, substitute } from '../../plan/typed/traversal.js';
import type * as Syntax from '../../plan/unresolved/expression.js';
import type { PipeAggregate, Select } from '../../plan/unresolved/relation.js';
import { asCondition } from '../expressions/cast.js';
import { located, resolveExpression } from '../expressions/index.js';
import { unresolvedColumn } from '../names.js';
import {
  asNullable,
  type Column,
  type Context,
  type Resolved,
  type Scope,
  scopeOver,
  type SelectState,
} from '../scope.js';
import { Aggregation } from './aggregation.js';
import { distinct } from './distinct.js';
import { hasSets, resolveGroupBy } from './group-by.js';
import { resolveRelation } from './index.js';
import { Projection } from './projection.js';
import { isPassed, type Item, resolveSelectList, type SelectList } from './select-list.js';
import { withTimeWindow } from './time-window.js';
import { positionOf, resolveSortKeys, sorted } from './sort.js';

type Clauses = Omit<Select, 'kind' | 'input'>;

export function resolveSelect(node: Select, context: Context, orderBy: readonly Syntax.SortKey[] = []): Resolved {
  return selectFrom(resolveRelation(node.input, context), node, context, orderBy);
}

export function selectFrom(
  from: Resolved,
  node: Clauses,
  context: Context,
  orderBy: readonly Syntax.SortKey[] = [],
): Resolved {
  const windowed = withTimeWindow(from, node, context);
  // Grouping sets put NULL in their keys, which must be known before anything over those is typed.
  const input = hasSets(node.groupBy) ? { ...windowed, columns: from.columns.map(asNullable) } : windowed;
  const state: SelectState = { windows: node.windows ?? [], hoisted: [], groupingCalls: [] };
  const scope: Scope = { ...scopeOver(input, context, 'SELECT'), select: state };
  const list = resolveSelectList(node.items, scope);
  const aggregation = startAggregation(node, list, scope, state);
  const columns = list.items.map(({ column }) => column);
  const above = new ClausesAbove(
    list.items,
    aggregation,
    aggregation ? scope : { ...scope, select: { ...state, hoisted: [] } },
  );

  const rewrite = (value: Expression): Expression => aggregation?.rewrite(value) ?? value;
  const items = list.items.map((item) => ({ ...item, value: located(item.node, () => rewrite(item.value)) }));
  const generators = list.generators.map((generator) => ({ ...generator, args: generator.args.map(rewrite) }));
  const having = node.having && above.having(node.having);
  const qualify = node.qualify && above.qualify(node.qualify);
  const keys = above.orderBy(orderBy, node.distinct === true);
  if (!aggregation && state.groupingCalls.length > 0) throw errors.groupingWithoutSets();

  const computed = items.filter((item) => !isPassed(item));
  const projection = new Projection(aggregation?.finish(state) ?? input.plan, computed, generators, context);
  if (having) projection.filter(having);
  const output = columns.map((column, i) => (items[i]?.value.nullable ? asNullable(column) : column));
  const result = { plan: projection.finish(qualify), columns: output, ...reachable(node, from, aggregation) };
  const unique = node.distinct ? distinct(result, context) : result;
  return keys.length > 0 ? { ...unique, plan: sorted(unique.plan, keys, context) } : unique;
}

/** What the operators after a plain projection can still name. */
function reachable(
  node: Clauses,
  input: Resolved,
  aggregation: Aggregation | undefined,
): Pick<Resolved, 'hidden' | 'beneath'> {
  if (aggregation) return {};
  return node.pipe
    ? { hidden: node.pipe === 'extend' ? input.hidden : undefined }
    : { hidden: input.hidden, beneath: [input.columns, ...(input.beneath ?? [])] };
}

function startAggregation(node: Clauses, list: SelectList, scope: Scope, state: SelectState): Aggregation | undefined {
  const aggregated = list.items.find(({ value }) => containsKind(value, 'aggregate'));
  if (aggregated && node.pipe === 'extend')
    throw errors.pipeAggregateMisplaced(aggregated.column.name).at(aggregated.node.span);
  const inGenerator = list.generators.some(({ args }) => args.some((arg) => containsKind(arg, 'aggregate')));
  if (!node.groupBy && !node.having && !aggregated && !inGenerator && state.hoisted.length === 0) return undefined;
  const grouping = node.groupBy ? resolveGroupBy(node.groupBy, list.items, scope) : { keys: [] };
  return new Aggregation(scope.input.plan, grouping, scope.context);
}

/** The clauses that see both the select list and what it was computed from. */
class ClausesAbove {
  readonly #output: readonly Column[];
  readonly #scope: Scope;

  constructor(
    readonly items: readonly Item[],
    readonly aggregation: Aggregation | undefined,
    scope: Scope,
  ) {
    this.#output = items.map(({ column }) => column);
    this.#scope = { ...scope, aggregateLayers: [...scope.layers, this.#output] };
  }

  /** A name is first a column that is grouped by, and then an alias. */
  having(node: Syntax.Expression): Expression {
    const keys = this.aggregation?.grouping.keys ?? [];
    const attempt = (grouped: readonly Expression[]): Expression => {
      const ids = columnsRead(grouped);
      const first = this.#scope.layers.map((layer) => layer.filter(({ id }) => ids.has(id)));
      const scope: Scope = {
        ...this.#scope,
        clause: 'HAVING',
        layers: [...first, this.#output, ...this.#scope.layers],
      };
      return this.#condition(node, scope);
    };
    const plainKeys = keys.filter(({ kind }) => kind === 'column');
    try {
      return attempt(keys);
    } catch (error) {
      // A column inside a key, as in GROUP BY a + 1, only wins where the condition repeats that key.
      if (!(error instanceof SqlError) || plainKeys.length === keys.length) throw error;
      return attempt(plainKeys);
    }
  }

  qualify(node: Syntax.Expression): Expression {
    return this.#condition(node, { ...this.#scope, clause: 'QUALIFY', layers: [...this.#scope.layers, this.#output] });
  }

  orderBy(written: readonly Syntax.SortKey[], isDistinct: boolean): SortKey[] {
    if (written.length === 0) return [];
    const { layers, input } = this.#scope;
    const scope: Scope = {
      ...this.#scope,
      clause: 'ORDER BY',
      layers: [this.#output, ...layers, ...(input.beneath ?? [])],
    };
    return resolveSortKeys(written, this.#output, scope).map((key, i) =>
      located(written[i]?.value ?? {}, () => ({
        ...key,
        value: isDistinct ? this.#overOutput(key.value) : this.#overGroups(key.value, scope),
      })),
    );
  }

  #condition(node: Syntax.Expression, scope: Scope): Expression {
    return located(node, () => this.#overGroups(asCondition(resolveExpression(node, scope), scope), scope));
  }

  #overGroups(value: Expression, { clause }: Scope): Expression {
    if (!this.aggregation && containsKind(value, 'aggregate'))
      throw errors.notAllowedIn('An aggregate', `the ${clause} of a query that does not group`);
    return this.aggregation?.rewrite(this.#inlineInAggregates(value), (name) => this.#notSelected(name)) ?? value;
  }

  /** An aggregate is computed before the select list, so an alias inside it stands for its expression. */
  #inlineInAggregates(value: Expression): Expression {
    const inline = (part: Expression): Expression | undefined => {
      const item =
        part.kind === 'column' ? this.items.find((each) => each.column.id === part.id && !isPassed(each)) : undefined;
      if (item && containsKind(item.value, 'aggregate')) throw errors.nestedAggregate();
      return item && substitute(item.value, inline);
    };
    return substitute(value, (part) => (part.kind === 'aggregate' ? substitute(part, inline) : undefined));
  }

  /** After DISTINCT only the items are left to sort by. */
  #overOutput(value: Expression): Expression {
    const selected = new ExpressionMap<Column>();
    for (const { column, value: own } of this.items) selected.obtain(own, () => column);
    const rewritten = substitute(value, (part) => {
      const column = part.kind === 'literal' ? undefined : selected.get(part);
      return column && reference(column);
    });
    if (containsKind(rewritten, 'aggregate'))
      throw errors.notAllowedIn('An aggregate that is not selected', 'the ORDER BY of SELECT DISTINCT');
    const read = columnsRead([rewritten]);
    const dropped = this.#scope.input.plan.columns.find(
      ({ id }) => read.has(id) && !this.#output.some((column) => column.id === id),
    );
    if (dropped) throw this.#notSelected(dropped.name);
    return rewritten;
  }

  #notSelected(name: string): SqlError {
    if (this.#scope.context.names.settings.dialect === 'postgres') return errors.notGrouped(name, true);
    return unresolvedColumn([name], this.#output).withHint(`${name} is neither selected nor grouped by.`);
  }
}

/** `|> AGGREGATE` gives its keys and then its aggregates. A number among the keys is a position in the input. */
export function resolvePipeAggregate(node: PipeAggregate, context: Context): Resolved {
  const input = resolveRelation(node.input, context);
  const keys = node.groupBy.map((key): Syntax.Expression => {
    const position = positionOf(key);
    const column = input.columns[(position ?? 0) - 1];
    if (position !== undefined && !column)
      throw errors.groupPositionOutOfRange(position, input.columns.length).at(key.span);
    return column ? { kind: 'column', name: [...column.qualifier, column.name], span: key.span } : key;
  });
  const scope: Scope = {
    ...scopeOver(input, context, 'SELECT'),
    select: { windows: [], hoisted: [], groupingCalls: [] },
  };
  const plain = resolveSelectList(node.aggregates, scope).items.find(({ value }) => !containsKind(value, 'aggregate'));
  if (plain) throw errors.pipeAggregateMissing(plain.column.name).at(plain.node.span);
  const elements = keys.map((key) => ({ kind: 'expression', value: key.kind === 'alias' ? key.value : key }) as const);
  return selectFrom(input, { items: [...keys, ...node.aggregates], groupBy: { elements, literal: true } }, context);
}
