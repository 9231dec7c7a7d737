/** PostgreSQL's FROM clause. */
import type { Alias, JoinExpr, Node, RangeFunction, RangeTableSample } from 'libpg-query';
import { errors, known } from '../../errors/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { JoinType, Relation } from '../../plan/unresolved/relation.js';
import { decimalText } from '../../types/value.js';
import { expression, optionalExpression } from './expressions.js';
import { query } from './queries.js';
import { asNode, itemsOf, type Reader, refuse, relationName, wordsOf } from './reader.js';

export function fromClause(nodes: readonly Node[] | undefined, reader: Reader): Relation | undefined {
  return nodes?.reduce<Relation | undefined>((left, node) => {
    const right = fromItem(node, reader);
    return left ? { kind: 'join', type: 'inner', left, right, lateral: isLateral(node) } : right;
  }, undefined);
}

/** A function in FROM is lateral without the word. */
function isLateral(node: Node | undefined): boolean {
  return asNode(node, 'RangeFunction') !== undefined || asNode(node, 'RangeSubselect')?.lateral === true;
}

function aliased(input: Relation, alias: Alias | undefined): Relation {
  return {
    kind: 'aliased',
    input,
    name: alias?.aliasname,
    columns: alias?.colnames && wordsOf(alias.colnames),
    span: input.span,
  };
}

export function fromItem(written: Node | undefined, reader: Reader): Relation {
  const node = known(written);
  return reader.within({}, () => {
    if ('RangeVar' in node) {
      const table: Relation = { kind: 'table', name: relationName(node.RangeVar), span: reader.at(node.RangeVar) };
      return node.RangeVar.alias ? aliased(table, node.RangeVar.alias) : table;
    }
    if ('RangeSubselect' in node)
      return aliased(query(asNode(node.RangeSubselect.subquery, 'SelectStmt'), reader), node.RangeSubselect.alias);
    if ('RangeFunction' in node) return functionItem(node.RangeFunction, reader);
    if ('RangeTableSample' in node) return sample(node.RangeTableSample, reader);
    if ('JoinExpr' in node) return join(node.JoinExpr, reader);
    throw errors.unsupported(`${Object.keys(node).join('')} in FROM`);
  });
}

const JOIN_TYPES: Readonly<Record<string, JoinType>> = {
  JOIN_INNER: 'inner',
  JOIN_LEFT: 'left',
  JOIN_RIGHT: 'right',
  JOIN_FULL: 'full',
};

function join(node: JoinExpr, reader: Reader): Relation {
  refuse({ 'An alias on USING': node.join_using_alias });
  const type = known(JOIN_TYPES[known(node.jointype)]);
  const joined: Relation = {
    kind: 'join',
    type,
    left: fromItem(node.larg, reader),
    right: fromItem(node.rarg, reader),
    lateral: isLateral(node.rarg) && (type === 'inner' || type === 'left'),
    on: optionalExpression(node.quals, reader),
    using: node.usingClause && wordsOf(node.usingClause),
    natural: node.isNatural,
  };
  return node.alias ? aliased(joined, node.alias) : joined;
}

/** The one column of a function is named as its table is. */
function functionItem(node: RangeFunction, reader: Reader): Relation {
  refuse({ 'ROWS FROM': node.is_rowsfrom, 'A column definition list': node.coldeflist });
  const call = expression(itemsOf(node.functions?.[0])[0], reader);
  if (call.kind !== 'call') throw errors.unsupported('An expression in FROM');
  const name = node.alias?.aliasname ?? known(call.name.at(-1));
  const rows: Relation = {
    kind: 'table-function',
    name: call.name,
    args: call.args,
    span: call.span,
    column: name,
    ordinality: node.ordinality,
  };
  return aliased(rows, { ...node.alias, aliasname: name });
}

function sample({ relation, method, args, repeatable }: RangeTableSample, reader: Reader): Relation {
  const name = wordsOf(method).join('.');
  if (name !== 'bernoulli' && name !== 'system') throw errors.unsupported(`TABLESAMPLE ${name}`);
  const percent = numberIn(expression(args?.[0], reader));
  if (percent < 0 || percent > 100)
    throw errors.invalidArgumentValue('PERCENTAGE', 'A sample is from 0 to 100 percent.');
  const seed = repeatable && BigInt(Math.round(numberIn(expression(repeatable, reader)) * 1000));
  return { kind: 'sample', input: fromItem(relation, reader), fraction: percent / 100, seed };
}

function numberIn(node: Expression): number {
  if (node.kind === 'literal' && typeof node.value === 'number') return node.value;
  if (node.kind === 'literal' && node.type.kind === 'decimal')
    return Number(decimalText(node.value as bigint, node.type.scale));
  throw errors.unsupported('TABLESAMPLE with anything but a number').at(node.span);
}
