/** PostgreSQL's function calls, sort keys and windows. */
import type { FuncCall, Node, WindowDef } from 'libpg-query';
import { errors } from '../../errors/index.js';
import type { Expression, FrameBound, SortKey, WindowSpec } from '../../plan/unresolved/expression.js';
import { expression, expressions, optionalExpression } from './expressions.js';
import { nodesAs, type Reader, refuse, wordsOf } from './reader.js';

export function functionCall(node: FuncCall, reader: Reader): Expression {
  refuse({ VARIADIC: node.func_variadic });
  return {
    kind: 'call',
    name: wordsOf(node.funcname),
    args: node.agg_star ? [{ kind: 'star', target: [] }] : expressions(node.args, reader),
    distinct: node.agg_distinct,
    filter: optionalExpression(node.agg_filter, reader),
    withinGroup: node.agg_order && sortKeys(node.agg_order, reader),
    over: node.over && windowSpec(node.over, node.over.name ?? node.over.refname, reader),
  };
}

/** NULL is the greatest value. */
export function sortKeys(nodes: readonly Node[] | undefined, reader: Reader): SortKey[] {
  return nodesAs(nodes, 'SortBy').map(({ node, sortby_dir: direction, sortby_nulls: nulls, useOp }) => {
    const using = wordsOf(useOp).join('.');
    if (using !== '' && using !== '<' && using !== '>') throw errors.unsupported(`ORDER BY … USING ${using}`);
    const descending = direction === 'SORTBY_DESC' || using === '>';
    const nullsFirst = nulls === 'SORTBY_NULLS_DEFAULT' ? descending : nulls === 'SORTBY_NULLS_FIRST';
    return { value: expression(node, reader), descending, nullsFirst };
  });
}

/** The bits of `frameOptions`. That of an end is the one above that of the same start. */
const FRAME = {
  written: 0x1,
  rows: 0x4,
  groups: 0x8,
  unboundedPreceding: 0x20,
  currentRow: 0x200,
  preceding: 0x800,
  exclusions: 0x38000,
} as const;

export function windowSpec(node: WindowDef, base: string | undefined, reader: Reader): WindowSpec {
  const { frameOptions: options = 0 } = node;
  refuse({ 'A GROUPS frame': options & FRAME.groups, 'EXCLUDE in a frame': options & FRAME.exclusions });
  const bound = (bits: number, offset: Node | undefined): FrameBound => {
    if (offset) return { kind: bits & FRAME.preceding ? 'preceding' : 'following', offset: expression(offset, reader) };
    if (bits & FRAME.currentRow) return { kind: 'current-row' };
    return { kind: bits & FRAME.unboundedPreceding ? 'unbounded-preceding' : 'unbounded-following' };
  };
  const unit = options & FRAME.rows ? 'rows' : 'range';
  return {
    base,
    span: reader.at(node),
    partitionBy: expressions(node.partitionClause, reader),
    orderBy: sortKeys(node.orderClause, reader),
    frame:
      options & FRAME.written
        ? { unit, start: bound(options, node.startOffset), end: bound(options >> 1, node.endOffset) }
        : undefined,
  };
}
