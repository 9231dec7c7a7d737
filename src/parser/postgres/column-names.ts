/** The names that PostgreSQL gives to columns that have no alias. */
import type { Node, SelectStmt } from 'libpg-query';
import { typeWord } from './data-types.js';
import { keywordName } from './expressions.js';
import { asNode } from './reader.js';

const UNNAMED = '?column?';

export function columnName(node: Node | undefined): string {
  return ownName(node) ?? fallbackName(node) ?? UNNAMED;
}

function lastWord(parts: readonly Node[] | undefined): string | undefined {
  return asNode(
    parts?.findLast((part) => 'String' in part),
    'String',
  )?.sval;
}

/** A name that shows through the casts and CASEs around it. */
function ownName(node: Node | undefined): string | undefined {
  if (!node) return undefined;
  if ('ColumnRef' in node) return lastWord(node.ColumnRef.fields);
  if ('A_Indirection' in node) return lastWord(node.A_Indirection.indirection) ?? ownName(node.A_Indirection.arg);
  if ('FuncCall' in node) return lastWord(node.FuncCall.funcname);
  if ('TypeCast' in node) return ownName(node.TypeCast.arg);
  if ('CollateClause' in node) return ownName(node.CollateClause.arg);
  if ('CaseExpr' in node) return ownName(node.CaseExpr.defresult);
  if ('SQLValueFunction' in node) return keywordName(node.SQLValueFunction);
  if ('MinMaxExpr' in node) return node.MinMaxExpr.op === 'IS_LEAST' ? 'least' : 'greatest';
  if ('A_Expr' in node) return node.A_Expr.kind === 'AEXPR_NULLIF' ? 'nullif' : undefined;
  if ('SubLink' in node) {
    const { subLinkType: type, subselect } = node.SubLink;
    if (type === 'EXPR_SUBLINK') return firstColumnName(asNode(subselect, 'SelectStmt'));
    return type === 'EXISTS_SUBLINK' ? 'exists' : type === 'ARRAY_SUBLINK' ? 'array' : undefined;
  }
  return KEYWORD_NAMES.get(Object.keys(node).join(''));
}

const KEYWORD_NAMES = new Map(
  Object.entries({ CoalesceExpr: 'coalesce', A_ArrayExpr: 'array', RowExpr: 'row', GroupingFunc: 'grouping' }),
);

function fallbackName(node: Node | undefined): string | undefined {
  if (node && 'TypeCast' in node) return typeWord(node.TypeCast.typeName);
  if (node && 'CollateClause' in node) return fallbackName(node.CollateClause.arg);
  return node && 'CaseExpr' in node ? 'case' : undefined;
}

function firstColumnName(select: SelectStmt | undefined): string {
  let first = select;
  while (first?.larg) first = first.larg;
  const target = asNode(first?.targetList?.[0], 'ResTarget');
  return first?.valuesLists ? 'column1' : (target?.name ?? columnName(target?.val));
}
