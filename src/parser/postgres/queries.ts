/** PostgreSQL's SELECT, VALUES, set operations and WITH. */
import type { Node, SelectStmt, WithClause } from 'libpg-query';
import { errors, known } from '../../errors/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { GroupingElement, Relation } from '../../plan/unresolved/relation.js';
import type { LeadingWith } from '../../plan/unresolved/statement.js';
import { sortKeys, windowSpec } from './calls.js';
import { columnName } from './column-names.js';
import { expression, expressions, optionalExpression } from './expressions.js';
import { fromClause } from './from.js';
import { asNode, itemsOf, nodesAs, type Reader, refuse, wordsOf } from './reader.js';

export function query(written: SelectStmt | undefined, reader: Reader): Relation {
  const node = known(written);
  return reader.within({}, () => {
    refuse({
      'FOR UPDATE or FOR SHARE': node.lockingClause,
      'FETCH … WITH TIES': node.limitOption === 'LIMIT_OPTION_WITH_TIES',
      'INTO in a subquery': node.intoClause,
    });
    let body = node.larg
      ? setOperation(node, reader)
      : node.valuesLists
        ? values(node.valuesLists, reader)
        : select(node, reader);
    if (node.sortClause) body = { kind: 'sort', input: body, keys: sortKeys(node.sortClause, reader) };
    if (hasDistinctOn(node))
      body = { kind: 'deduplicate', input: body, keys: expressions(node.distinctClause, reader) };
    const [limit, offset] = [optionalExpression(node.limitCount, reader), optionalExpression(node.limitOffset, reader)];
    return underWith(node.withClause, (limit ?? offset) ? { kind: 'limit', input: body, limit, offset } : body, reader);
  });
}

/** A plain DISTINCT is a list of one empty node. */
function hasDistinctOn({ distinctClause = [] }: SelectStmt): boolean {
  return distinctClause.some((key) => Object.keys(key).length > 0);
}

export function commonTables(clause: WithClause | undefined, reader: Reader): LeadingWith | undefined {
  const tables = nodesAs(clause?.ctes, 'CommonTableExpr').map((table) => {
    const inner = asNode(table.ctequery, 'SelectStmt');
    refuse({ 'A statement that writes, inside WITH,': !inner, SEARCH: table.search_clause, CYCLE: table.cycle_clause });
    return {
      name: known(table.ctename),
      columns: table.aliascolnames && wordsOf(table.aliascolnames),
      query: query(inner, reader),
      span: reader.at(table),
    };
  });
  const repeated = tables.find(({ name }, i) => tables.findIndex((other) => other.name === name) < i);
  if (repeated) throw errors.postgresSyntax(`WITH defines ${repeated.name} twice`).at(repeated.span);
  return clause && { recursive: clause.recursive === true, tables };
}

export function underWith(clause: WithClause | undefined, body: Relation, reader: Reader): Relation {
  const tables = commonTables(clause, reader);
  return tables ? { kind: 'with', ...tables, body } : body;
}

function values(rows: readonly Node[], reader: Reader): Relation {
  return { kind: 'values', rows: rows.map((row) => expressions(itemsOf(row), reader)) };
}

const SET_OPERATORS = {
  SETOP_NONE: 'union',
  SETOP_UNION: 'union',
  SETOP_INTERSECT: 'intersect',
  SETOP_EXCEPT: 'except',
} as const;

/** A chain of one operator nests to the left, as deep as it is long, and becomes one node. */
function setOperation(node: SelectStmt, reader: Reader): Relation {
  const continues = (side: SelectStmt): boolean =>
    side.op === node.op &&
    side.all === node.all &&
    !(side.sortClause ?? side.limitCount ?? side.limitOffset ?? side.withClause);
  const sides = [known(node.rarg)];
  let first = known(node.larg);
  for (; continues(first); first = known(first.larg)) sides.push(known(first.rarg));
  const inputs = [...sides, first].reverse().map((side) => query(side, reader));
  return { kind: 'set-operation', operator: SET_OPERATORS[known(node.op)], all: node.all === true, inputs };
}

function select(node: SelectStmt, reader: Reader): Relation {
  refuse({ 'GROUP BY DISTINCT': node.groupDistinct });
  const from = fromClause(node.fromClause, reader) ?? { kind: 'one-row' };
  const condition = optionalExpression(node.whereClause, reader);
  return {
    kind: 'select',
    input: condition ? { kind: 'filter', input: from, condition } : from,
    items: nodesAs(node.targetList, 'ResTarget').map(({ name, val }) => selectItem(name, val, reader)),
    distinct: node.distinctClause !== undefined && !hasDistinctOn(node),
    groupBy: node.groupClause && { elements: node.groupClause.map((element) => groupingElement(element, reader)) },
    having: optionalExpression(node.havingClause, reader),
    windows: nodesAs(node.windowClause, 'WindowDef').map((window) => ({
      name: known(window.name),
      spec: windowSpec(window, window.refname, reader),
    })),
  };
}

function selectItem(alias: string | undefined, node: Node | undefined, reader: Reader): Expression {
  const value = expression(node, reader);
  if (value.kind === 'star' || (value.kind === 'column' && alias === undefined)) return value;
  return { kind: 'alias', value, names: [alias ?? columnName(node)], span: value.span };
}

function groupingElement(node: Node, reader: Reader): GroupingElement {
  const keysOf = (each: Node): Expression[] => expressions(asNode(each, 'RowExpr')?.args ?? [each], reader);
  if ('RowExpr' in node) return { kind: 'list', values: keysOf(node) };
  if (!('GroupingSet' in node)) return { kind: 'expression', value: expression(node, reader) };
  const { kind, content = [] } = node.GroupingSet;
  if (kind === 'GROUPING_SET_EMPTY') return { kind: 'list', values: [] };
  if (kind === 'GROUPING_SET_SETS')
    return { kind: 'sets', elements: content.map((inner) => reader.within({}, () => groupingElement(inner, reader))) };
  return { kind: kind === 'GROUPING_SET_CUBE' ? 'cube' : 'rollup', sets: content.map(keysOf) };
}
