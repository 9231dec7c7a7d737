/** Function calls, and the forms that have keywords among their arguments. */
import { errors } from '../../errors/index.js';
import type { Call, Expression, Name, SortKey } from '../../plan/unresolved/expression.js';
import { dataType } from './data-types.js';
import { expression, namedExpression, operator, valueExpression } from './expressions.js';
import { stringLiteral } from './literals.js';
import { followsOperand, isName, isString, pastBrackets } from './lookahead.js';
import { simpleName } from './names.js';
import type { Tokens } from './tokens.js';
import { atWindowSpec, sortKey, windowSpec } from './windows.js';

const DATETIME_UNITS = 'YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND'.split(' ');
const TRIM_SIDES = { BOTH: 'trim', LEADING: 'ltrim', TRAILING: 'rtrim' } as const;

export function argument(tokens: Tokens): Expression {
  if (tokens.peek(1).key !== '=>') return expression(tokens);
  const { start } = tokens;
  const name = simpleName(tokens);
  tokens.next();
  return { kind: 'named-argument', name, value: expression(tokens), span: tokens.spanFrom(start) };
}

/** Reads DISTINCT or ALL, unless it names a column. */
export function acceptDistinct(tokens: Tokens): boolean {
  if (followsOperand(tokens.peek(1)) || tokens.at('ALL', 'FROM')) return false;
  return tokens.acceptOne('DISTINCT', 'ALL') === 'DISTINCT';
}

function nullTreatment(tokens: Tokens): Call['nulls'] {
  if (tokens.accept('IGNORE', 'NULLS')) return 'ignore';
  return tokens.accept('RESPECT', 'NULLS') ? 'respect' : undefined;
}

function withinGroup(tokens: Tokens): SortKey[] {
  tokens.expect('ORDER', 'BY');
  return tokens.list(sortKey);
}

function filterCondition(tokens: Tokens): Expression {
  tokens.expect('WHERE');
  return expression(tokens);
}

/** Goes on from the function's name. */
export function call(tokens: Tokens, start: number, name: Name): Call {
  tokens.expect('(');
  const distinct = acceptDistinct(tokens) || undefined;
  const args = tokens.at(')') ? [] : tokens.list(argument);
  const nullsInside = nullTreatment(tokens);
  tokens.expect(')');
  return {
    kind: 'call',
    name,
    args,
    distinct,
    withinGroup: tokens.accept('WITHIN', 'GROUP') ? tokens.bracketed(withinGroup) : undefined,
    filter: tokens.at('FILTER', '(') ? tokens.after('FILTER', () => tokens.bracketed(filterCondition)) : undefined,
    nulls: nullsInside ?? nullTreatment(tokens),
    over: tokens.at('OVER') && atWindowSpec(tokens, 1) ? tokens.after('OVER', windowSpec) : undefined,
    span: tokens.spanFrom(start),
  };
}

/** With a function's name next: the keys of the tokens directly inside its brackets. */
function keysInBrackets(tokens: Tokens): string[] {
  const keys: string[] = [];
  const closing = pastBrackets(tokens, 1) - 1;
  for (let ahead = 2; ahead < closing; ahead = pastBrackets(tokens, ahead)) keys.push(tokens.peek(ahead).key);
  return keys;
}

/** Whether the keyword parts the arguments, as in `substring(a FROM 2)`, and is not a column of that name. */
function hasSeparator(tokens: Tokens, keyword: string): boolean {
  const keys = keysInBrackets(tokens);
  return keys.indexOf(keyword, 1) > 0 && !keys.includes(',');
}

/** Reads the function's name, then its arguments in brackets. */
function keywordArguments<Arguments>(tokens: Tokens, read: () => Arguments): Arguments {
  tokens.next();
  return tokens.bracketed(read);
}

/** Values with these keywords between them. The last is optional where it is FOR. */
function separatedValues(tokens: Tokens, ...keywords: readonly string[]): Expression[] {
  return keywordArguments(tokens, () => {
    const values = [valueExpression(tokens)];
    for (const keyword of keywords) {
      if (keyword === 'FOR' && !tokens.at(keyword)) break;
      tokens.expect(keyword);
      values.push(valueExpression(tokens));
    }
    return values;
  });
}

function cast(tokens: Tokens): Expression {
  const { key, start } = tokens.current;
  const parts = keywordArguments(tokens, () => {
    const operand = expression(tokens);
    tokens.expect('AS');
    return { operand, type: dataType(tokens) };
  });
  return { kind: 'cast', ...parts, try: key === 'TRY_CAST' || undefined, span: tokens.spanFrom(start) };
}

function extractArguments(tokens: Tokens): Expression[] {
  return keywordArguments(tokens, () => {
    const span = tokens.spanOfNext();
    const field = stringLiteral(simpleName(tokens), span);
    tokens.expect('FROM');
    return [field, valueExpression(tokens)];
  });
}

function trim(tokens: Tokens): Expression {
  const { start } = tokens.next();
  tokens.expect('(');
  const side = tokens.acceptOne('BOTH', 'LEADING', 'TRAILING') ?? 'BOTH';
  const args = tokens.at('FROM') ? [] : [valueExpression(tokens)];
  tokens.expect('FROM');
  args.push(valueExpression(tokens));
  tokens.expect(')');
  return operator(tokens, start, TRIM_SIDES[side], args);
}

/** `timestampadd(DAY, 1, t)` and its kin. With two arguments, `date_add` and `datediff` are plain functions. */
function unitArithmetic(tokens: Tokens, name: 'timestampadd' | 'timestampdiff'): Expression | undefined {
  if (tokens.peek(3).key !== ',' || keysInBrackets(tokens).filter((key) => key === ',').length !== 2) return undefined;
  const { start, value: called } = tokens.current;
  const unit = tokens.peek(2);
  const span = { start: unit.start, end: unit.end };
  if (!DATETIME_UNITS.includes(unit.key)) {
    if (!isString(tokens, 2) && !isName(tokens, 2)) return undefined;
    const reason = `The unit of ${called} is one of ${DATETIME_UNITS.join(', ')}, without quotes.`;
    throw errors.invalidArgumentValue('DATETIME_UNIT', reason).at(span);
  }
  const values = keywordArguments(tokens, () => {
    tokens.expect(unit.key, ',');
    return tokens.list(valueExpression);
  });
  return operator(tokens, start, name, [stringLiteral(unit.key, span), ...values]);
}

/** With a word and a bracket next: the special form that they start, or undefined for a plain call. */
export function keywordCall(tokens: Tokens): Expression | undefined {
  const { key, start } = tokens.current;
  switch (key) {
    case 'CAST':
    case 'TRY_CAST':
      return cast(tokens);
    case 'STRUCT':
      tokens.next();
      return { kind: 'row', keyword: true, items: tokens.argumentList(namedExpression), span: tokens.spanFrom(start) };
    case 'EXTRACT':
      return hasSeparator(tokens, 'FROM') ? operator(tokens, start, 'extract', extractArguments(tokens)) : undefined;
    case 'POSITION':
      return hasSeparator(tokens, 'IN') ? operator(tokens, start, 'locate', separatedValues(tokens, 'IN')) : undefined;
    case 'SUBSTR':
    case 'SUBSTRING':
      if (!hasSeparator(tokens, 'FROM')) return undefined;
      return operator(tokens, start, 'substring', separatedValues(tokens, 'FROM', 'FOR'));
    case 'OVERLAY':
      if (!hasSeparator(tokens, 'PLACING')) return undefined;
      return operator(tokens, start, 'overlay', separatedValues(tokens, 'PLACING', 'FROM', 'FOR'));
    case 'TRIM':
      if (tokens.peek(2).key === 'FROM') return followsOperand(tokens.peek(3)) ? undefined : trim(tokens);
      return hasSeparator(tokens, 'FROM') ? trim(tokens) : undefined;
    case 'TIMESTAMPADD':
    case 'DATEADD':
    case 'DATE_ADD':
      return unitArithmetic(tokens, 'timestampadd');
    case 'TIMESTAMPDIFF':
    case 'DATEDIFF':
    case 'DATE_DIFF':
    case 'TIMEDIFF':
      return unitArithmetic(tokens, 'timestampdiff');
    default:
      return undefined;
  }
}
