/** Operators and predicates, by precedence. */
import { errors } from '../../errors/index.js';
import type { Expression, Operator } from '../../plan/unresolved/expression.js';
import type { OperatorName } from '../../plan/unresolved/operator-names.js';
import { BOOLEAN } from '../../types/data-type.js';
import { acceptNot } from './data-types.js';
import { isNumber, string, stringLiteral } from './literals.js';
import {
  atBracketedQuery,
  atColumnAlias,
  atPipe,
  endsItem,
  followsOperand,
  isName,
  pastBrackets,
} from './lookahead.js';
import { identifier, identifierList } from './names.js';
import { operand } from './operands.js';
import { query } from './queries.js';
import type { Tokens } from './tokens.js';

interface Infix {
  readonly name: OperatorName;
  /** Higher binds tighter. */
  readonly precedence: number;
}

const LEVELS: readonly (readonly OperatorName[])[] = [
  ['=', '<=>', '<', '<=', '>', '>='],
  ['|'],
  ['^'],
  ['&'],
  ['<<', '>>', '>>>'],
  ['+', '-', '||'],
  ['*', '/', '%', 'div'],
];

/** By the operator's token. */
const INFIX = new Map<string, Infix>([
  ...LEVELS.flatMap((names, precedence) => names.map((name) => [name.toUpperCase(), { name, precedence }] as const)),
  ['<>', { name: '=', precedence: 0 }],
]);

const PREFIX = new Map<string, OperatorName>([
  ['-', 'prefix -'],
  ['+', 'positive'],
  ['~', '~'],
]);

const NEGATABLE_PREDICATES = new Set(['BETWEEN', 'IN', 'LIKE', 'ILIKE', 'RLIKE', 'REGEXP']);

/** An operator over all that was read from `start` on. */
export function operator(tokens: Tokens, start: number, name: OperatorName, args: readonly Expression[]): Operator {
  return { kind: 'operator', name, args, span: tokens.spanFrom(start) };
}

function negatedIf(negated: boolean, value: Expression): Expression {
  return negated ? { kind: 'operator', name: 'not', args: [value], span: value.span } : value;
}

function prefixed(tokens: Tokens): Expression {
  const { key, start } = tokens.current;
  const name = PREFIX.get(key);
  if (!name || (key === '-' && isNumber(tokens, 1))) return operand(tokens);
  tokens.next();
  return operator(tokens, start, name, [tokens.nested(prefixed)]);
}

/** The next token's key, with the `>` that touch it. */
function infixKey(tokens: Tokens): string {
  const { key, start } = tokens.current;
  if (key === '>') {
    let length = 1;
    while (length < 3 && tokens.peek(length).key === '>' && tokens.peek(length).start === start + length) length++;
    return '>'.repeat(length);
  }
  if (key === '|' && atPipe(tokens)) return '';
  return key === 'DIV' && (endsItem(tokens.peek(1)) || tokens.peek(1).key === 'FROM') ? '' : key;
}

function infixChain(tokens: Tokens, lowest: number): Expression {
  const { start } = tokens;
  let left = prefixed(tokens);
  for (;;) {
    const key = infixKey(tokens);
    const infix = INFIX.get(key);
    if (!infix || infix.precedence < lowest) return left;
    for (let count = key.startsWith('>>') ? key.length : 1; count > 0; count--) tokens.next();
    tokens.deepen();
    const right = (): Expression => tokens.nested(() => infixChain(tokens, infix.precedence + 1));
    const args = [left, right()];
    while (key === '||' && tokens.accept(key)) args.push(right());
    left = negatedIf(key === '<>', operator(tokens, start, infix.name, args));
  }
}

/** An expression with no predicate, NOT, AND or OR outside brackets. */
export function valueExpression(tokens: Tokens): Expression {
  return tokens.nested(() => infixChain(tokens, 0));
}

function isPredicate(tokens: Tokens, start: number, value: Expression): Expression {
  const negated = acceptNot(tokens);
  const word = tokens.expectOne('NULL', 'TRUE', 'FALSE', 'UNKNOWN', 'DISTINCT');
  if (word === 'NULL' || word === 'UNKNOWN') return operator(tokens, start, negated ? 'isnotnull' : 'isnull', [value]);
  if (word === 'DISTINCT') {
    tokens.expect('FROM');
    return negatedIf(!negated, operator(tokens, start, '<=>', [value, valueExpression(tokens)]));
  }
  const truth: Expression = { kind: 'literal', type: BOOLEAN, value: word === 'TRUE' };
  return negatedIf(negated, operator(tokens, start, '<=>', [value, truth]));
}

function inPredicate(tokens: Tokens, start: number, value: Expression): Expression {
  // As in Spark, `IN ((SELECT …))` is a list of one scalar subquery.
  const doubled = tokens.peek(1).key === '(' && pastBrackets(tokens, 1) === tokens.current.reach;
  if (atBracketedQuery(tokens) && !doubled) {
    const values = value.kind === 'row' ? value.items.map(withoutAlias) : [value];
    return { kind: 'in-subquery', values, query: tokens.bracketed(query), span: tokens.spanFrom(start) };
  }
  const list = tokens.argumentList(expression);
  if (list.length === 0) {
    throw errors.invalidSyntax('EMPTY_IN_PREDICATE', 'IN needs at least one value.').at(tokens.spanFrom(start));
  }
  return operator(tokens, start, 'in', [value, ...list]);
}

function quantifiedLike(tokens: Tokens, start: number, text: Expression, word: string, negated: boolean): Expression {
  const quantifier = tokens.next().key === 'ALL' ? 'all' : 'any';
  const patterns = tokens.argumentList(expression);
  const span = tokens.spanFrom(start);
  if (patterns.length === 0) {
    throw errors.invalidSyntax('EMPTY_QUANTIFIED_PATTERN', `${word} needs at least one pattern.`).at(span);
  }
  const lowered = (value: Expression): Expression =>
    value.kind === 'literal' && typeof value.value === 'string'
      ? stringLiteral(value.value.toLowerCase(), value.span)
      : { kind: 'call', name: ['lower'], args: [value], span };
  const args: Expression[] =
    word === 'ILIKE'
      ? [{ kind: 'call', name: ['lower'], args: [text], span }, ...patterns.map(lowered)]
      : [text, ...patterns];
  return operator(tokens, start, negated ? `not like ${quantifier}` : `like ${quantifier}`, args);
}

function likePredicate(tokens: Tokens, start: number, text: Expression, word: string): Expression {
  const args = [text, valueExpression(tokens)];
  if (tokens.at('ESCAPE') && !endsItem(tokens.peek(1))) {
    const escapeStart = tokens.next().start;
    const escape = string(tokens);
    const span = tokens.spanFrom(escapeStart);
    if (escape.length !== 1) throw errors.escapeNotOneCharacter(escape).at(span);
    args.push(stringLiteral(escape, span));
  }
  return operator(tokens, start, word === 'ILIKE' ? 'ilike' : 'like', args);
}

function negatablePredicate(tokens: Tokens, start: number, value: Expression): Expression {
  const negated = acceptNot(tokens);
  const word = tokens.next().key;
  if (word === 'IN') return negatedIf(negated, inPredicate(tokens, start, value));
  if (word === 'BETWEEN') {
    const lower = valueExpression(tokens);
    tokens.expect('AND');
    return negatedIf(negated, operator(tokens, start, 'between', [value, lower, valueExpression(tokens)]));
  }
  if (word === 'RLIKE' || word === 'REGEXP') {
    return negatedIf(negated, operator(tokens, start, 'rlike', [value, valueExpression(tokens)]));
  }
  const quantified = tokens.at('ANY', '(') || tokens.at('SOME', '(') || tokens.at('ALL', '(');
  if (quantified) return quantifiedLike(tokens, start, value, word, negated);
  return negatedIf(negated, likePredicate(tokens, start, value, word));
}

/** Goes on from a value that was read from `start` on. */
function predicate(tokens: Tokens, start: number, value: Expression): Expression {
  const { key } = tokens.current;
  const next = tokens.peek(1);
  if (endsItem(next) || (key === 'IN' && next.key === 'FROM')) return value;
  if (tokens.accept('IS')) return isPredicate(tokens, start, value);
  const word = key === 'NOT' || key === '!' ? next.key : key;
  return NEGATABLE_PREDICATES.has(word) ? negatablePredicate(tokens, start, value) : value;
}

function negation(tokens: Tokens): Expression {
  const { key, start } = tokens.current;
  if (key === '!' || (key === 'NOT' && !followsOperand(tokens.peek(1)))) {
    tokens.next();
    return operator(tokens, start, 'not', [tokens.nested(negation)]);
  }
  return predicate(tokens, start, infixChain(tokens, 0));
}

function logicalChain(tokens: Tokens, key: 'AND' | 'OR', term: (tokens: Tokens) => Expression): Expression {
  const { start } = tokens;
  const first = term(tokens);
  if (tokens.current.key !== key) return first;
  const args = [first];
  tokens.deepen();
  while (tokens.accept(key)) args.push(tokens.nested(term));
  return operator(tokens, start, key === 'AND' ? 'and' : 'or', args);
}

function conjunction(tokens: Tokens): Expression {
  return logicalChain(tokens, 'AND', negation);
}

function disjunction(tokens: Tokens): Expression {
  return logicalChain(tokens, 'OR', conjunction);
}

export function expression(tokens: Tokens): Expression {
  return tokens.nested(disjunction);
}

export function withoutAlias(value: Expression): Expression {
  return value.kind === 'alias' ? value.value : value;
}

/** `[AS] name`, if it comes next. */
export function optionalAlias(tokens: Tokens): string | undefined {
  return tokens.accept('AS') || atColumnAlias(tokens) ? identifier(tokens) : undefined;
}

function aliasNames(tokens: Tokens): readonly string[] | undefined {
  if (tokens.at('AS', '(')) tokens.next();
  if (tokens.at('(') && isName(tokens, 1)) return identifierList(tokens);
  const name = optionalAlias(tokens);
  return name === undefined ? undefined : [name];
}

/** An expression with an optional alias, or a bracketed list of them. */
export function namedExpression(tokens: Tokens): Expression {
  const { start } = tokens;
  const value = expression(tokens);
  const names = endsItem(tokens.current) ? undefined : aliasNames(tokens);
  return names ? { kind: 'alias', value, names, span: tokens.spanFrom(start) } : value;
}
