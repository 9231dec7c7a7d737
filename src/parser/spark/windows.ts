/** Sort keys, and the windows of OVER and WINDOW. */
import { errors } from '../../errors/index.js';
import type { Expression, FrameBound, SortKey, WindowFrame, WindowSpec } from '../../plan/unresolved/expression.js';
import type { NamedWindow } from '../../plan/unresolved/relation.js';
import { expression } from './expressions.js';
import { isName } from './lookahead.js';
import { identifier } from './names.js';
import type { Tokens } from './tokens.js';

export function ascending(value: Expression): SortKey {
  return { value, descending: false, nullsFirst: true };
}

export function sortKey(tokens: Tokens): SortKey {
  const value = expression(tokens);
  const descending = tokens.acceptOne('ASC', 'DESC') === 'DESC';
  const nullsFirst = tokens.accept('NULLS') ? tokens.expectOne('FIRST', 'LAST') === 'FIRST' : !descending;
  return { value, descending, nullsFirst };
}

function frameBound(tokens: Tokens): FrameBound {
  if (tokens.accept('UNBOUNDED', 'PRECEDING')) return { kind: 'unbounded-preceding' };
  if (tokens.accept('UNBOUNDED', 'FOLLOWING')) return { kind: 'unbounded-following' };
  if (tokens.accept('CURRENT', 'ROW')) return { kind: 'current-row' };
  const offset = expression(tokens);
  return { kind: tokens.expectOne('PRECEDING', 'FOLLOWING') === 'PRECEDING' ? 'preceding' : 'following', offset };
}

function frame(tokens: Tokens): WindowFrame | undefined {
  const word = tokens.acceptOne('ROWS', 'RANGE');
  if (!word) return undefined;
  const unit = word === 'ROWS' ? 'rows' : 'range';
  const between = tokens.accept('BETWEEN');
  const start = frameBound(tokens);
  if (!between) return { unit, start, end: { kind: 'current-row' } };
  tokens.expect('AND');
  return { unit, start, end: frameBound(tokens) };
}

function windowClauses(tokens: Tokens): WindowSpec {
  if (tokens.accept('CLUSTER', 'BY'))
    return { partitionBy: tokens.list(expression), orderBy: [], frame: frame(tokens) };
  const partitioned = tokens.accept('PARTITION', 'BY') || tokens.accept('DISTRIBUTE', 'BY');
  const partitionBy = partitioned ? tokens.list(expression) : [];
  const orderBy = tokens.accept('ORDER', 'BY') || tokens.accept('SORT', 'BY') ? tokens.list(sortKey) : [];
  return { partitionBy, orderBy, frame: frame(tokens) };
}

function windowName(tokens: Tokens): WindowSpec {
  return { base: identifier(tokens), partitionBy: [], orderBy: [] };
}

export function atWindowSpec(tokens: Tokens, ahead: number): boolean {
  const { key } = tokens.peek(ahead);
  return key === '(' || (isName(tokens, ahead) && key !== 'FROM');
}

export function windowSpec(tokens: Tokens): WindowSpec {
  const { start } = tokens;
  const onlyName = isName(tokens, 1) && (tokens.peek(2).key === ')' || tokens.peek(1).key === 'IDENTIFIER');
  const spec = tokens.at('(') ? tokens.bracketed(onlyName ? windowName : windowClauses) : windowName(tokens);
  return { ...spec, span: tokens.spanFrom(start) };
}

export function optionalWindowClause(tokens: Tokens): NamedWindow[] | undefined {
  if (!tokens.accept('WINDOW')) return undefined;
  const names = new Set<string>();
  return tokens.list(() => {
    const span = tokens.spanOfNext();
    const name = identifier(tokens);
    if (names.has(name))
      throw errors.invalidSyntax('REPETITIVE_WINDOW_DEFINITION', `WINDOW defines ${name} twice.`).at(span);
    names.add(name);
    tokens.expect('AS');
    return { name, spec: windowSpec(tokens) };
  });
}
