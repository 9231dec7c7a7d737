/** The operators that follow `|>`. */
import { errors } from '../../errors/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import { expression, namedExpression, withoutAlias } from './expressions.js';
import { atJoin, joined } from './from-clause.js';
import { atPivot, endsItem, SET_OPERATORS } from './lookahead.js';
import { identifier } from './names.js';
import { column, pivoted } from './pivots.js';
import { limited, ordered, queryPrimary, setOperator } from './queries.js';
import { sampled } from './samples.js';
import { filtered, optionalGroupBy, selectList } from './select.js';
import type { Tokens } from './tokens.js';
import { optionalWindowClause } from './windows.js';

const GROUPING_CALLS = new Set(['rollup', 'cube', 'grouping', 'grouping_id']);

function assignment(tokens: Tokens): { name: string; value: Expression } {
  const name = identifier(tokens);
  if (tokens.at('.')) throw errors.invalidClause('|> SET takes the bare name of a column.').at(tokens.spanOfNext());
  tokens.expect('=');
  return { name, value: expression(tokens) };
}

/** What `|> AGGREGATE` does not take, found in an expression outside its subqueries. */
function refusedInAggregate(value: Expression): string | undefined {
  if (value.kind === 'alias') return refusedInAggregate(value.value);
  if (value.kind === 'cast') return refusedInAggregate(value.operand);
  if (value.kind === 'call') {
    const name = value.name.join('.').toLowerCase();
    if (value.over) return 'a window function';
    if (GROUPING_CALLS.has(name)) return name.toUpperCase();
  }
  return 'args' in value ? value.args.map(refusedInAggregate).find(Boolean) : undefined;
}

function aggregate(tokens: Tokens, input: Relation): Relation {
  const { start } = tokens.next();
  const refuse = (what: string): never => {
    const feature = `|> AGGREGATE with ${what}`;
    throw errors.unsupportedSyntax('PIPE_OPERATOR_AGGREGATE_UNSUPPORTED_CASE', feature).at(tokens.spanFrom(start));
  };
  const aggregates = tokens.at('GROUP', 'BY') ? [] : tokens.list(namedExpression);
  const grouped = tokens.accept('GROUP', 'BY');
  if (tokens.at('ALL') && endsItem(tokens.peek(1))) refuse('GROUP BY ALL');
  const groupBy = grouped && !tokens.at('GROUPING', 'SETS') ? tokens.list(namedExpression) : [];
  if (tokens.at('GROUPING', 'SETS') || tokens.at('WITH')) refuse('grouping sets');
  const refused = [...aggregates, ...groupBy].map(withoutAlias).map(refusedInAggregate).find(Boolean);
  if (refused) refuse(refused);
  return { kind: 'pipe-aggregate', input, aggregates, groupBy };
}

function pivotOnce(tokens: Tokens, input: Relation): Relation {
  const first = tokens.current.key;
  const result = pivoted(tokens, input);
  if (atPivot(tokens) && !tokens.at(first)) {
    throw errors.notAllowedTogetherInFrom('UNPIVOT_WITH_PIVOT', first, tokens.current.key).at(tokens.spanOfNext());
  }
  return result;
}

function orderOrLimit(tokens: Tokens, input: Relation): Relation {
  const { start } = tokens;
  const sorted = ordered(tokens, input);
  if (sorted !== input && (tokens.at('LIMIT') || tokens.at('OFFSET'))) {
    throw errors.severalClausesInPipe().at(tokens.spanOfNext());
  }
  const result = limited(tokens, sorted);
  if (tokens.start === start) throw tokens.unexpected('a pipe operator');
  return result;
}

function extend(tokens: Tokens, input: Relation): Relation {
  const added = tokens.list(namedExpression);
  const star = added.find(({ kind }) => kind === 'star');
  if (star) throw errors.starInExtend().at(star.span);
  return { kind: 'select', input, items: [{ kind: 'star', target: [] }, ...added], pipe: 'extend' };
}

/** The operators that only pipes have, or undefined where another comes next. */
function columnOperator(tokens: Tokens, input: Relation): Relation | undefined {
  if (tokens.at('SELECT')) {
    const list = selectList(tokens);
    const groupBy = optionalGroupBy(tokens);
    return { kind: 'select', input, ...list, groupBy, windows: optionalWindowClause(tokens), pipe: 'select' };
  }
  if (tokens.accept('EXTEND')) return extend(tokens, input);
  if (tokens.accept('SET')) return setInTurn(tokens, input);
  if (tokens.accept('DROP')) return { kind: 'drop-columns', input, columns: tokens.list(column), mustExist: true };
  if (tokens.accept('AS')) return { kind: 'aliased', input, name: identifier(tokens) };
  return tokens.at('AGGREGATE') ? aggregate(tokens, input) : undefined;
}

/** Each assignment sees those before it. */
function setInTurn(tokens: Tokens, input: Relation): Relation {
  let result = input;
  do {
    const { start } = tokens;
    tokens.deepen();
    const assignments = [assignment(tokens)];
    result = { kind: 'set-columns', input: result, assignments, mustExist: true, span: tokens.spanFrom(start) };
  } while (tokens.accept(','));
  return result;
}

export function pipeOperator(tokens: Tokens, input: Relation): Relation {
  const { key, start } = tokens.current;
  const changed = columnOperator(tokens, input);
  if (changed) return { ...changed, span: tokens.spanFrom(start) };
  if (key === 'WHERE') return filtered(tokens, input);
  if (key === 'TABLESAMPLE' && !endsItem(tokens.peek(1))) return sampled(tokens, input);
  if (atPivot(tokens)) return pivotOnce(tokens, input);
  if (atJoin(tokens)) return joined(tokens, input);
  if (!SET_OPERATORS.has(key)) return orderOrLimit(tokens, input);
  const operator = setOperator(tokens);
  return { kind: 'set-operation', ...operator, inputs: [input, queryPrimary(tokens)], span: tokens.spanFrom(start) };
}
