/** Session variables and EXECUTE IMMEDIATE. Each reader goes on from the words that chose it. */
import { errors } from '../../errors/index.js';
import type { Statement } from '../../plan/unresolved/statement.js';
import { dataType, startsDataType } from './data-types.js';
import { expression, namedExpression } from './expressions.js';
import { isName, pastBrackets, startsQuery } from './lookahead.js';
import { dottedName } from './names.js';
import { query } from './queries.js';
import type { Tokens } from './tokens.js';
import { assignment } from './writes.js';

export function declareVariable(tokens: Tokens): Statement {
  const replace = tokens.accept('OR', 'REPLACE');
  // In `DECLARE var INT` and `DECLARE var DEFAULT 1`, the variable is named `var`.
  const named = tokens.peek(1).key === 'DEFAULT' || (startsDataType(tokens.peek(1)) && !startsDataType(tokens.peek(2)));
  if (isName(tokens, 1) && !named) tokens.acceptOne('VARIABLE', 'VAR');
  if (tokens.at('IF', 'NOT', 'EXISTS')) throw tokens.unexpected('a name');
  const names = tokens.list(dottedName);
  const type = isName(tokens) && !tokens.at('DEFAULT') ? dataType(tokens) : undefined;
  const initial = tokens.acceptOne('DEFAULT', '=') ? expression(tokens) : undefined;
  if (!type && !initial) {
    tokens.expectEnd();
    throw errors.invalidSyntax('VARIABLE_TYPE_OR_DEFAULT_REQUIRED', 'A variable needs a type or a DEFAULT.');
  }
  return { kind: 'declare-variable', names, replace, type, default: initial };
}

export function setVariable(tokens: Tokens): Statement {
  if (tokens.at('(', ')')) throw errors.malformedSet().at(tokens.spanOfNext());
  if (tokens.at('(')) {
    const names = tokens.bracketedList(dottedName);
    tokens.expect('=');
    return { kind: 'set-variable', names, source: { kind: 'query', query: tokens.bracketed(query) } };
  }
  const assignments = tokens.list(assignment);
  const values = assignments.map(({ value }) => value);
  return { kind: 'set-variable', names: assignments.map(({ column }) => column), source: { kind: 'values', values } };
}

export function executeImmediate(tokens: Tokens): Statement {
  const text = expression(tokens);
  const into = tokens.accept('INTO') ? tokens.list(dottedName) : [];
  if (!tokens.accept('USING')) return { kind: 'execute-immediate', text, into, using: [] };
  const bracketed = tokens.at('(') && tokens.peek(pastBrackets(tokens, 0)).kind === 'end' && !startsQuery(tokens, 1);
  const using = bracketed ? tokens.bracketedList(namedExpression) : tokens.list(namedExpression);
  return { kind: 'execute-immediate', text, into, using };
}
