/** One SELECT, with its WHERE, GROUP BY and HAVING. */
import { errors } from '../../errors/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { GroupBy, GroupingElement, Relation, Select } from '../../plan/unresolved/relation.js';
import { acceptDistinct } from './calls.js';
import { expression, namedExpression } from './expressions.js';
import { fromClause, lateralViews } from './from-clause.js';
import { endsItem, pastBrackets, startsQuery } from './lookahead.js';
import type { Tokens } from './tokens.js';
import { optionalWindowClause } from './windows.js';

/** `(a, b)`, `()` or `a`. */
function groupingSet(tokens: Tokens): Expression[] {
  const wholeBrackets = tokens.at('(') && endsItem(tokens.peek(pastBrackets(tokens, 0))) && !startsQuery(tokens, 1);
  return wholeBrackets ? tokens.argumentList(expression) : [expression(tokens)];
}

/** ROLLUP, CUBE or GROUPING SETS, if one comes next. */
function groupingAnalytics(tokens: Tokens): GroupingElement | undefined {
  if (tokens.accept('GROUPING', 'SETS')) {
    const element = (): GroupingElement => groupingAnalytics(tokens) ?? { kind: 'list', values: groupingSet(tokens) };
    return { kind: 'sets', elements: tokens.bracketedList(() => tokens.nested(element)) };
  }
  if (!tokens.at('ROLLUP', '(') && !tokens.at('CUBE', '(')) return undefined;
  const { key, start } = tokens.next();
  const sets = tokens.bracketedList(groupingSet);
  if (sets.some((set) => set.length === 0)) {
    throw errors.invalidClause(`${key} cannot hold an empty set.`).at(tokens.spanFrom(start));
  }
  return { kind: key === 'CUBE' ? 'cube' : 'rollup', sets };
}

function groupingElement(tokens: Tokens): GroupingElement {
  return groupingAnalytics(tokens) ?? { kind: 'expression', value: expression(tokens) };
}

export function optionalGroupBy(tokens: Tokens): GroupBy | undefined {
  if (!tokens.accept('GROUP', 'BY')) return undefined;
  const elements = tokens.list(groupingElement);
  const values = elements.flatMap((element) => (element.kind === 'expression' ? [element.value] : []));
  if (values.length < elements.length) return { elements };
  if (tokens.accept('WITH', 'ROLLUP')) return { elements: [{ kind: 'rollup', sets: values.map((value) => [value]) }] };
  if (tokens.accept('WITH', 'CUBE')) return { elements: [{ kind: 'cube', sets: values.map((value) => [value]) }] };
  return tokens.at('GROUPING', 'SETS') ? { elements: [groupingElement(tokens)], declared: values } : { elements };
}

export function filtered(tokens: Tokens, input: Relation): Relation {
  const { start } = tokens;
  const condition = tokens.after('WHERE', expression);
  return condition ? { kind: 'filter', input, condition, span: tokens.spanFrom(start) } : input;
}

/** `SELECT a, FROM t` would read as a column `from` with the alias `t`, and fail further on for no clear reason. */
function refuseTrailingComma(tokens: Tokens, items: readonly Expression[]): void {
  const last = items.at(-1);
  const value = last?.kind === 'alias' ? last.value : undefined;
  if (items.length > 1 && value?.span && tokens.textOf(value.span).toUpperCase() === 'FROM' && !tokens.at('FROM')) {
    if (tokens.peek(-2).key !== 'AS') throw errors.trailingComma().at(value.span);
  }
}

function refuseScript(tokens: Tokens): void {
  if (!tokens.at('TRANSFORM', '(')) return;
  const { key } = tokens.peek(pastBrackets(tokens, 1));
  if (key === 'USING' || key === 'ROW' || key === 'RECORDWRITER')
    throw tokens.unsupported('Running a script with TRANSFORM');
}

export function selectList(tokens: Tokens): Pick<Select, 'items' | 'distinct'> {
  tokens.expect('SELECT');
  refuseScript(tokens);
  const distinct = acceptDistinct(tokens) || undefined;
  const items = tokens.list(namedExpression);
  refuseTrailingComma(tokens, items);
  return { items, distinct };
}

/** `source` is the FROM clause where that came first. */
export function select(tokens: Tokens, source?: Relation): Select {
  const { start } = tokens;
  const { items, distinct } = selectList(tokens);
  const from: Relation = source ?? (tokens.at('FROM') ? fromClause(tokens) : { kind: 'one-row' });
  return {
    kind: 'select',
    items,
    distinct,
    input: filtered(tokens, lateralViews(tokens, from)),
    groupBy: optionalGroupBy(tokens),
    having: tokens.after('HAVING', expression),
    windows: optionalWindowClause(tokens),
    qualify: tokens.after('QUALIFY', expression),
    span: tokens.spanFrom(start),
  };
}
