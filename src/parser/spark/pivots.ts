/** PIVOT and UNPIVOT. */
import type { Expression } from '../../plan/unresolved/expression.js';
import type { Pivot, Relation, Unpivot } from '../../plan/unresolved/relation.js';
import { namedExpression, optionalAlias } from './expressions.js';
import { optionalTableAlias } from './from-clause.js';
import { dottedName, identifier, identifierList } from './names.js';
import type { Tokens } from './tokens.js';

export function column(tokens: Tokens): Expression {
  const { start } = tokens;
  return { kind: 'column', name: dottedName(tokens), span: tokens.spanFrom(start) };
}

function pivotColumn(tokens: Tokens): Expression {
  if (!tokens.at('(')) return column(tokens);
  const { start } = tokens;
  const items = tokens.bracketedList(column);
  return (items.length === 1 ? items[0] : undefined) ?? { kind: 'row', items, span: tokens.spanFrom(start) };
}

function pivot(tokens: Tokens, input: Relation): Pivot {
  tokens.expect('(');
  const aggregates = tokens.list(namedExpression);
  tokens.expect('FOR');
  const pivotedOn = pivotColumn(tokens);
  tokens.expect('IN');
  const values = tokens.bracketedList(namedExpression);
  tokens.expect(')');
  return { kind: 'pivot', input, aggregates, column: pivotedOn, values };
}

function unpivot(tokens: Tokens, input: Relation): Unpivot {
  const nulls = tokens.acceptOne('INCLUDE', 'EXCLUDE');
  if (nulls) tokens.expect('NULLS');
  tokens.expect('(');
  const several = tokens.at('(');
  const valueColumns = several ? identifierList(tokens) : [identifier(tokens)];
  tokens.expect('FOR');
  const nameColumn = identifier(tokens);
  tokens.expect('IN');
  const sets = tokens.bracketedList(() => ({
    columns: several ? tokens.bracketedList(column) : [column(tokens)],
    alias: optionalAlias(tokens),
  }));
  tokens.expect(')');
  return { kind: 'unpivot', input, sets, nameColumn, valueColumns, includeNulls: nulls === 'INCLUDE' };
}

/** Applies the PIVOT or UNPIVOT that comes next, and its alias. */
export function pivoted(tokens: Tokens, input: Relation): Relation {
  const { key, start } = tokens.next();
  const result = { ...(key === 'PIVOT' ? pivot(tokens, input) : unpivot(tokens, input)), span: tokens.spanFrom(start) };
  const name = optionalTableAlias(tokens);
  return name === undefined ? result : { kind: 'aliased', input: result, name, span: result.span };
}
