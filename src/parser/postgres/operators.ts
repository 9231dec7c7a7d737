/** PostgreSQL's operators, predicates and subqueries in expressions. */
import type { A_Expr, Node, SubLink } from 'libpg-query';
import { errors, known } from '../../errors/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import { builtIn, negatedIf, operator, stringLiteral } from './constants.js';
import { expression, expressions } from './expressions.js';
import { query } from './queries.js';
import { asNode, itemsOf, type Reader, wordsOf } from './reader.js';

const symbolOf = (name: readonly Node[] | undefined): string => wordsOf(name).at(-1) ?? '=';

export function operation({ kind, name, lexpr, rexpr }: A_Expr, reader: Reader): Expression {
  const symbol = symbolOf(name);
  const rights = expressions(itemsOf(rexpr), reader);
  const right = known(rights[0]);
  if (!lexpr) return builtIn(`prefix ${symbol}`, right);
  const left = expression(lexpr, reader);
  switch (known(kind)) {
    case 'AEXPR_OP':
    case 'AEXPR_LIKE':
    case 'AEXPR_ILIKE':
    case 'AEXPR_SIMILAR':
      return binary(symbol, left, right);
    case 'AEXPR_OP_ANY':
    case 'AEXPR_OP_ALL':
      return quantified(kind === 'AEXPR_OP_ANY' ? 'any' : 'all', symbol, left, right);
    case 'AEXPR_DISTINCT':
    case 'AEXPR_NOT_DISTINCT':
      return negatedIf(kind === 'AEXPR_DISTINCT', builtIn('<=>', left, right));
    case 'AEXPR_NULLIF':
      return builtIn('nullif', left, right);
    case 'AEXPR_IN':
      return negatedIf(
        symbol === '<>',
        left.kind === 'row' ? anyOf(rights.map((row) => binary('=', left, row))) : builtIn('in', left, ...rights),
      );
    case 'AEXPR_BETWEEN':
    case 'AEXPR_NOT_BETWEEN':
      return negatedIf(kind === 'AEXPR_NOT_BETWEEN', builtIn('between', left, ...rights));
    case 'AEXPR_BETWEEN_SYM':
    case 'AEXPR_NOT_BETWEEN_SYM':
      return negatedIf(
        kind === 'AEXPR_NOT_BETWEEN_SYM',
        anyOf([rights, rights.toReversed()].map((bounds) => builtIn('between', left, ...bounds))),
      );
  }
}

function anyOf(conditions: readonly Expression[]): Expression {
  return conditions.length === 1 ? known(conditions[0]) : operator('or', ...conditions);
}

function fieldsOf(value: Expression): readonly Expression[] {
  return value.kind === 'row' ? value.items.map((item) => (item.kind === 'alias' ? item.value : item)) : [value];
}

/** Rows are compared field by field, so a NULL in one makes the answer unknown. */
function binary(symbol: string, left: Expression, right: Expression): Expression {
  if (left.kind !== 'row' || right.kind !== 'row' || !/^(=|<>|[<>]=?)$/.test(symbol))
    return builtIn(symbol, left, right);
  const [these, those] = [fieldsOf(left), fieldsOf(right)];
  if (these.length !== those.length || these.length === 0) throw errors.postgresSyntax('the rows differ in length');
  const compare = (by: string, i: number): Expression => builtIn(by, known(these[i]), known(those[i]));
  if (symbol === '=' || symbol === '<>') {
    return negatedIf(
      symbol === '<>',
      these.map((_, i) => compare('=', i)).reduce((a, b) => operator('and', a, b)),
    );
  }
  return these
    .slice(0, -1)
    .reduceRight(
      (rest, _, i) => operator('or', compare(symbol.charAt(0), i), operator('and', compare('=', i), rest)),
      compare(symbol, these.length - 1),
    );
}

function quantified(quantifier: 'any' | 'all', symbol: string, left: Expression, array: Expression): Expression {
  return builtIn(`${quantifier} element`, stringLiteral(symbol), left, array);
}

/** The values of a query's one column, as an array. */
function arrayOf(input: Relation): Expression {
  const item = builtIn('array of rows', { kind: 'column', name: ['value'] });
  return {
    kind: 'subquery',
    query: { kind: 'select', items: [item], input: { kind: 'aliased', input, columns: ['value'] } },
  };
}

export function subLink({ subLinkType: type, subselect, testexpr, operName }: SubLink, reader: Reader): Expression {
  const inner = query(asNode(subselect, 'SelectStmt'), reader);
  if (type === 'EXISTS_SUBLINK') return { kind: 'exists', query: inner };
  if (type === 'EXPR_SUBLINK') return { kind: 'subquery', query: inner };
  if (type === 'ARRAY_SUBLINK') return arrayOf(inner);
  const [left, symbol] = [expression(testexpr, reader), symbolOf(operName)];
  const isAny = type === 'ANY_SUBLINK';
  if (symbol === (isAny ? '=' : '<>'))
    return negatedIf(!isAny, { kind: 'in-subquery', values: fieldsOf(left), query: inner });
  return quantified(isAny ? 'any' : 'all', symbol, left, arrayOf(inner));
}
