/** Names: plain, quoted, dotted, and given as text by `IDENTIFIER(…)`. */
import { errors, known, type Span, SqlError } from '../../errors/index.js';
import type { Expression, Name } from '../../plan/unresolved/expression.js';
import { quoteName } from '../../types/type-name.js';
import { expression } from './expressions.js';
import { tokenize } from './lexer.js';
import { isName } from './lookahead.js';
import { quoteString } from './string-escapes.js';
import { Tokens } from './tokens.js';

/** Stands for a name until the session has given its text. */
const PLACEHOLDER: Name = ['_'];
const NOT_ASCII = /[^\0-~]/;

export function atIdentifierClause(tokens: Tokens): boolean {
  return tokens.current.key === 'IDENTIFIER' && tokens.peek(1).key === '(';
}

/** One word or quoted name. */
export function simpleName(tokens: Tokens): string {
  if (!isName(tokens)) throw tokens.unexpected('a name');
  const token = tokens.next();
  if (token.kind === 'word' && NOT_ASCII.test(token.value)) {
    throw errors.nameNeedsQuotes(token.value).at(tokens.spanFrom(token.start));
  }
  if (token.kind !== 'double-quoted') return token.value;
  const name = doubleQuotedName(tokens, token);
  tokens.respell(token.start, quoteName(name));
  return name;
}

/** A backslash in a name is itself. */
function doubleQuotedName(tokens: Tokens, { start, end }: Span): string {
  return tokens.textOf({ start: start + 1, end: end - 1 }).replaceAll('""', '"');
}

/** A name in one of PostgreSQL's statements: lower case unless it is quoted, and `"x"` is always a name. */
export function foldedName(tokens: Tokens): string {
  const token = tokens.current;
  if (token.kind === 'double-quoted') return doubleQuotedName(tokens, tokens.next());
  const name = simpleName(tokens);
  return token.kind === 'word' ? name.toLowerCase() : name;
}

function constantText(value: Expression): string | undefined {
  if (value.kind === 'literal') return typeof value.value === 'string' ? value.value : undefined;
  if (value.kind !== 'operator' || value.name !== '||') return undefined;
  const pieces = value.args.map(constantText);
  return pieces.includes(undefined) ? undefined : pieces.join('');
}

function lateText(tokens: Tokens, start: number, argument: Expression): string | undefined {
  const refuse = (variant: 'NULL' | 'WRONG_TYPE' | 'NOT_CONSTANT'): SqlError =>
    errors.notConstantString(variant, 'The argument of IDENTIFIER').at(argument.span);
  if (argument.kind === 'subquery') throw refuse('NOT_CONSTANT');
  const late = tokens.lateValue(start, argument);
  if (!late) return undefined;
  if (late.value === null) throw refuse('NULL');
  if (typeof late.value !== 'string') throw refuse('WRONG_TYPE');
  return late.value;
}

/** Reads text that holds a dotted name and nothing else. */
function nameInText(text: string, span: Span): Name {
  try {
    const [statement, second] = tokenize(text);
    if (!statement) throw errors.emptyText();
    if (second) throw errors.syntax('";"');
    const tokens = new Tokens(text, statement, { doubleQuotedNames: false });
    const parts = [unhyphenated(tokens, simpleName)];
    while (tokens.accept('.')) parts.push(unhyphenated(tokens, simpleName));
    tokens.expectEnd();
    return parts;
  } catch (error) {
    if (error instanceof SqlError) error.span = span;
    throw error;
  }
}

function identifierClause(tokens: Tokens): Name {
  const { start } = tokens.next();
  const wantedBefore = tokens.wanted.size;
  const argument = tokens.bracketed(expression);
  if (tokens.wanted.size > wantedBefore) return PLACEHOLDER;
  const text = constantText(argument) ?? lateText(tokens, start, argument);
  if (text === undefined) return PLACEHOLDER;
  tokens.respell(start, `IDENTIFIER(${quoteString(text)})`);
  return nameInText(text, tokens.spanFrom(start));
}

/** What stands between two dots, which is several parts for `IDENTIFIER('a.b')`. */
export function nameParts(tokens: Tokens): Name {
  return atIdentifierClause(tokens) ? identifierClause(tokens) : [simpleName(tokens)];
}

/** Outside an expression, `a-b` can only be a name that lacks its quotes. */
function unhyphenated<Result>(tokens: Tokens, read: (tokens: Tokens) => Result): Result {
  const { start } = tokens;
  const result = read(tokens);
  if (tokens.current.key !== '-' || !isName(tokens, 1)) return result;
  while (isName(tokens, 1) && tokens.accept('-')) tokens.next();
  const span = tokens.spanFrom(start);
  throw errors.nameNeedsQuotes(tokens.textOf(span)).at(span);
}

/** A name of one part. */
export function identifier(tokens: Tokens): string {
  const { start } = tokens;
  const parts = unhyphenated(tokens, nameParts);
  if (parts.length > 1) throw errors.singleNameExpected(parts.join('.')).at(tokens.spanFrom(start));
  return known(parts[0]);
}

export function identifierList(tokens: Tokens): string[] {
  return tokens.bracketedList(identifier);
}

export function dottedName(tokens: Tokens): Name {
  const parts: string[] = [];
  do for (const part of unhyphenated(tokens, nameParts)) parts.push(part);
  while (tokens.accept('.'));
  return parts;
}
