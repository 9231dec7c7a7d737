/**
 * Spark reserves no word: `order`, `limit` and even `from` can name a column. These tests tell a keyword from a name by
 * the tokens after it, so that the parser never goes back.
 */
import type { Token } from './lexer.js';
import type { Tokens } from './tokens.js';

function words(text: string): ReadonlySet<string> {
  return new Set(text.split(' '));
}

export const SET_OPERATORS = words('UNION EXCEPT MINUS INTERSECT');
const BEFORE_BY = words('ORDER GROUP SORT CLUSTER DISTRIBUTE');
/** Each starts a clause, unless nothing follows that could be the rest of one. */
const CLAUSE_WORDS = words('FROM WHERE HAVING QUALIFY LIMIT OFFSET SELECT INSERT INTO USING FOR');
const NEVER_TABLE_ALIASES = words(
  'ANTI CROSS EXCEPT FULL INNER INTERSECT JOIN LATERAL LEFT MINUS NATURAL ON RIGHT SEMI UNION USING',
);
const AFTER_OPERAND = words('= <> < <= > >= <=> / % || . :: AND OR IS IN LIKE ILIKE RLIKE BETWEEN AS');
const PIPE_OPERATORS = words('SELECT EXTEND SET DROP AS WHERE PIVOT UNPIVOT TABLESAMPLE AGGREGATE LIMIT OFFSET');

export function endsItem({ kind, key }: Token): boolean {
  return kind === 'end' || key === ',' || key === ')' || key === '|>';
}

/** Whether the word before this token must be a column, as `case` is in `case = 1`. */
export function followsOperand(token: Token): boolean {
  return endsItem(token) || AFTER_OPERAND.has(token.key);
}

export function isName(tokens: Tokens, ahead = 0): boolean {
  const { kind } = tokens.peek(ahead);
  return kind === 'word' || kind === 'backquoted' || (kind === 'double-quoted' && tokens.reading.doubleQuotedNames);
}

export function isString(tokens: Tokens, ahead = 0): boolean {
  const { kind } = tokens.peek(ahead);
  return kind === 'string' || (kind === 'double-quoted' && !tokens.reading.doubleQuotedNames);
}

/** How far ahead the token after the brackets that open `ahead` is. */
export function pastBrackets(tokens: Tokens, ahead: number): number {
  return ahead + tokens.peek(ahead).reach + 1;
}

function startsClause(tokens: Tokens, ahead = 0): boolean {
  const { key } = tokens.peek(ahead);
  const next = tokens.peek(ahead + 1);
  if (BEFORE_BY.has(key)) return next.key === 'BY';
  if (key === 'WINDOW') return isName(tokens, ahead + 1) && ['AS', '('].includes(tokens.peek(ahead + 2).key);
  if (key === 'LATERAL') return next.key === 'VIEW';
  return (CLAUSE_WORDS.has(key) || SET_OPERATORS.has(key)) && !endsItem(next);
}

/** Whether a name that follows an expression without AS is its alias. */
export function atColumnAlias(tokens: Tokens): boolean {
  if (!isName(tokens)) return false;
  const { key } = tokens.current;
  const next = tokens.peek(1).key;
  if (key === 'WITH') return next !== 'ROLLUP' && next !== 'CUBE';
  if (key === 'GROUPING') return next !== 'SETS';
  return !startsClause(tokens) || (next === 'FROM' && key !== 'FROM' && key !== 'WHERE' && !SET_OPERATORS.has(key));
}

/** Whether a name that follows a relation without AS is its alias. */
export function atTableAlias(tokens: Tokens): boolean {
  const { key } = tokens.current;
  if (!isName(tokens) || NEVER_TABLE_ALIASES.has(key) || startsClause(tokens)) return false;
  return !atPivot(tokens) && !tokens.at('ASOF', 'JOIN') && !tokens.at('BIN', 'BY') && !tokens.at('TABLESAMPLE', '(');
}

export function atPivot(tokens: Tokens): boolean {
  const { key } = tokens.current;
  if (key !== 'PIVOT' && key !== 'UNPIVOT') return false;
  return tokens.peek(1).key === '(' || tokens.peek(2).key === 'NULLS';
}

/** `|>`, or the `|` that may stand for it where a pipe operator follows. */
export function atPipe(tokens: Tokens, ahead = 0): boolean {
  const { key } = tokens.peek(ahead);
  if (key !== '|') return key === '|>';
  const operator = tokens.peek(ahead + 1).key;
  const next = tokens.peek(ahead + 2);
  if (BEFORE_BY.has(operator)) return next.key === 'BY';
  if (operator === 'AGGREGATE' && next.key === '(') return false;
  if (operator === 'LEFT' || operator === 'RIGHT') return next.kind === 'word';
  return (PIPE_OPERATORS.has(operator) || NEVER_TABLE_ALIASES.has(operator)) && !followsOperand(next);
}

/** Whether the token that stands `ahead`, just after a bracketed query, carries on or ends a query around that. */
function continuesQuery(tokens: Tokens, ahead: number): boolean {
  const { key, kind } = tokens.peek(ahead);
  return key === ')' || kind === 'end' || atPipe(tokens, ahead) || startsClause(tokens, ahead);
}

/** `((SELECT 1) UNION (SELECT 2))` holds a query; `((SELECT 1) + 2)` and `((SELECT 1) a JOIN b)` do not. */
export function startsQuery(tokens: Tokens, from = 0): boolean {
  let ahead = from;
  for (; tokens.peek(ahead).key === '('; ahead++) {
    if (!continuesQuery(tokens, pastBrackets(tokens, ahead))) return false;
  }
  const { key } = tokens.peek(ahead);
  if (key === 'SELECT') return true;
  if (key !== 'WITH' && key !== 'FROM' && key !== 'TABLE' && key !== 'VALUES') return false;
  const next = tokens.peek(ahead + 1);
  if (next.kind === 'symbol' && next.key !== '(' && key !== 'VALUES') return false;
  return !followsOperand(next) && !(key === 'WITH' && endsItem(tokens.peek(ahead + 2)));
}

export function atBracketedQuery(tokens: Tokens): boolean {
  return tokens.current.key === '(' && startsQuery(tokens, 1);
}
