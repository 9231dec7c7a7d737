/** What operators work on: literals, columns, brackets, CASE, and the suffixes that may follow them. */
import { errors } from '../../errors/index.js';
import type { Expression, Name } from '../../plan/unresolved/expression.js';
import { BINARY, BOOLEAN, TIMESTAMP, VOID } from '../../types/data-type.js';
import { parseVariantPath } from '../../types/variant/path.js';
import { call, keywordCall } from './calls.js';
import { binaryCollation, dataType } from './data-types.js';
import { expression, namedExpression, operator, valueExpression } from './expressions.js';
import { atAmountAndUnit, intervalLiteral } from './intervals.js';
import {
  atStringOrParameter,
  atTypedLiteral,
  binaryLiteral,
  integer,
  isNumber,
  numberLiteral,
  string,
  stringExpression,
  stringLiteral,
  typedLiteral,
} from './literals.js';
import { atBracketedQuery, followsOperand, isName, isString, pastBrackets, startsQuery } from './lookahead.js';
import { atIdentifierClause, dottedName, identifier, identifierList, nameParts, simpleName } from './names.js';
import { parameterLength } from './parameter-markers.js';
import { query } from './queries.js';
import type { Tokens } from './tokens.js';

function star(tokens: Tokens, start: number, target: Name): Expression {
  tokens.expect('*');
  const excepts = tokens.at('EXCEPT', '(') && !startsQuery(tokens, 2);
  const except = excepts ? tokens.after('EXCEPT', () => tokens.bracketedList(dottedName)) : undefined;
  return { kind: 'star', target, except, span: tokens.spanFrom(start) };
}

function lambda(tokens: Tokens): Expression {
  const { start } = tokens;
  const parameters = tokens.at('(') ? identifierList(tokens) : [identifier(tokens)];
  tokens.expect('->');
  return { kind: 'lambda', parameters, body: expression(tokens), span: tokens.spanFrom(start) };
}

/** A subquery, a lambda, a row, or an expression in brackets. */
function bracketed(tokens: Tokens): Expression {
  const { start } = tokens;
  if (atBracketedQuery(tokens))
    return { kind: 'subquery', query: tokens.bracketed(query), span: tokens.spanFrom(start) };
  if (tokens.peek(pastBrackets(tokens, 0)).key === '->') return lambda(tokens);
  tokens.next();
  const items = tokens.list(namedExpression);
  const only = items.length === 1 ? items[0] : undefined;
  if (only?.kind === 'alias') throw tokens.unexpected();
  tokens.expect(')');
  return only ?? { kind: 'row', items, span: tokens.spanFrom(start) };
}

function caseExpression(tokens: Tokens): Expression {
  const { start } = tokens.next();
  const before = tokens.extent;
  const subject = tokens.at('WHEN') ? undefined : expression(tokens);
  const subjectSize = tokens.extent - before;
  const args: Expression[] = [];
  tokens.expect('WHEN');
  do {
    if (args.length > 0) tokens.repeat(subjectSize);
    const testStart = tokens.start;
    const test = expression(tokens);
    args.push(subject ? operator(tokens, testStart, '=', [subject, test]) : test);
    tokens.expect('THEN');
    args.push(expression(tokens));
  } while (tokens.accept('WHEN'));
  if (tokens.accept('ELSE')) args.push(expression(tokens));
  tokens.expect('END');
  return operator(tokens, start, 'when', args);
}

/** A column, `t.*` or a call. */
function named(tokens: Tokens): Expression {
  const { start } = tokens;
  const clause = atIdentifierClause(tokens);
  const name = [...nameParts(tokens)];
  // What follows `IDENTIFIER(…)` is a field of that column.
  while (tokens.current.key === '.' && !(clause && tokens.peek(1).key !== '*')) {
    tokens.next();
    if (tokens.at('*')) return star(tokens, start, name);
    for (const part of nameParts(tokens)) name.push(part);
  }
  return tokens.current.key === '('
    ? call(tokens, start, name)
    : { kind: 'column', name, span: tokens.spanFrom(start) };
}

/** What a keyword starts, or undefined where the word is a name here. */
function keywordOperand(tokens: Tokens): Expression | undefined {
  const { key, start } = tokens.current;
  const next = tokens.peek(1);
  switch (key) {
    case 'NULL':
      tokens.next();
      return { kind: 'literal', type: VOID, value: null, span: tokens.spanFrom(start) };
    case 'TRUE':
    case 'FALSE':
      tokens.next();
      return { kind: 'literal', type: BOOLEAN, value: key === 'TRUE', span: tokens.spanFrom(start) };
    case 'CASE':
      return followsOperand(next) || next.key === 'FROM' ? undefined : caseExpression(tokens);
    case 'INTERVAL':
      return atAmountAndUnit(tokens, 1) ? intervalLiteral(tokens) : undefined;
    case 'EXISTS':
      if (next.key !== '(' || !startsQuery(tokens, 2)) return undefined;
      tokens.next();
      return { kind: 'exists', query: tokens.bracketed(query), span: tokens.spanFrom(start) };
    default:
      return next.key === '(' ? keywordCall(tokens) : undefined;
  }
}

function primary(tokens: Tokens): Expression {
  const { key, start } = tokens.current;
  if (isName(tokens)) {
    if (tokens.peek(1).key === '->') return lambda(tokens);
    return keywordOperand(tokens) ?? (atTypedLiteral(tokens) ? typedLiteral(tokens) : named(tokens));
  }
  if (isNumber(tokens) || key === '-') return numberLiteral(tokens);
  if (isString(tokens)) return stringExpression(tokens);
  if (key === '(') return bracketed(tokens);
  if (key === '*') return star(tokens, start, []);
  const length = parameterLength(tokens);
  if (length === 0) throw tokens.unexpected('an expression');
  return isString(tokens, length) ? stringExpression(tokens) : tokens.parameters.read(tokens);
}

function pathKey(name: string): string {
  if (/^\w+$/.test(name)) return `.${name}`;
  return name.includes("'") ? `["${name}"]` : `['${name}']`;
}

function bracketedPathStep(tokens: Tokens): string {
  tokens.expect('[');
  let step: string;
  if (isName(tokens)) step = pathKey(simpleName(tokens));
  else step = atStringOrParameter(tokens) ? pathKey(string(tokens)) : `[${integer(tokens)}]`;
  tokens.expect(']');
  return step;
}

/** The `a.b[0]` of `v:a.b[0]`, as a JSON path. As in Spark, a dot inside backquotes still divides two keys. */
function variantPath(tokens: Tokens): string {
  let path = tokens.at('[') ? '$' : `$.${simpleName(tokens)}`;
  for (;;) {
    if (tokens.accept('.')) path += `.${simpleName(tokens)}`;
    else if (tokens.at('[')) path += bracketedPathStep(tokens);
    else return path;
  }
}

/** `v:a.b[0]` is named after its last key. */
function variantPart(tokens: Tokens, start: number, base: Expression): Expression {
  const path = variantPath(tokens);
  const span = tokens.spanFrom(start);
  const value = operator(tokens, start, 'variant path', [base, stringLiteral(path, span)]);
  const keys = parseVariantPath(path)?.filter((step) => typeof step === 'string') ?? [];
  return keys.length > 0 ? { kind: 'alias', value, names: keys.slice(-1), span } : value;
}

/** `(t).a` is the dotted name `t.a`, but what follows `IDENTIFIER('t')` is a field of that column. */
function fieldOf(tokens: Tokens, start: number, base: Expression): Expression {
  tokens.expect('.');
  const parts = nameParts(tokens);
  const span = tokens.spanFrom(start);
  if (base.kind === 'column' && !/^identifier/i.test(tokens.textOf(span)))
    return { ...base, name: [...base.name, ...parts], span };
  if (parts.length > 1) throw errors.singleNameExpected(parts.join('.')).at(span);
  return { kind: 'field', base, name: parts.join(''), span };
}

/** PostgreSQL's hexadecimal form of bytes, as written in `'…'` or in `E'…'`. */
const HEX_BYTES = /^(?:'|E'\\)\\x(\w*)'$/i;

/** `::` also takes the two names of PostgreSQL's that drivers put after the values that they paste in. */
function shortCast(tokens: Tokens, start: number, operand: Expression): Expression {
  const written = tokens.spanFrom(start);
  tokens.expect('::');
  const foreign = tokens.acceptOne('BYTEA', 'TIMESTAMPTZ');
  const digits = foreign === 'BYTEA' ? HEX_BYTES.exec(tokens.textOf(written))?.[1] : undefined;
  if (digits !== undefined) return binaryLiteral(digits, tokens.spanFrom(start));
  const type = foreign ? { BYTEA: BINARY, TIMESTAMPTZ: TIMESTAMP }[foreign] : dataType(tokens);
  return { kind: 'cast', operand, type, span: tokens.spanFrom(start) };
}

/** Applies the suffix that comes next, if there is one. */
function suffixed(tokens: Tokens, start: number, base: Expression): Expression | undefined {
  switch (tokens.current.key) {
    case '.':
      return fieldOf(tokens, start, base);
    case '[': {
      tokens.next();
      const index = valueExpression(tokens);
      tokens.expect(']');
      return { kind: 'subscript', base, index, span: tokens.spanFrom(start) };
    }
    case '::':
      return shortCast(tokens, start, base);
    case ':':
      tokens.next();
      return variantPart(tokens, start, base);
    case 'COLLATE':
      if (!isName(tokens, 1) || tokens.peek(1).key === 'FROM') return undefined;
      tokens.after('COLLATE', binaryCollation);
      return base;
    default:
      return undefined;
  }
}

export function operand(tokens: Tokens): Expression {
  const { start } = tokens;
  let value = primary(tokens);
  for (let outer = suffixed(tokens, start, value); outer; outer = suffixed(tokens, start, value)) {
    tokens.deepen();
    value = outer;
  }
  return value;
}
