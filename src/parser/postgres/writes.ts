/** PostgreSQL's INSERT, UPDATE, DELETE, MERGE and COPY. */
import type {
  CopyStmt,
  DefElem,
  DeleteStmt,
  InsertStmt,
  MergeStmt,
  MergeWhenClause,
  Node,
  RangeVar,
  UpdateStmt,
  WithClause,
} from 'libpg-query';
import { errors, known } from '../../errors/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { Assignment, CopyOption, Delete, MergeClause, Statement } from '../../plan/unresolved/statement.js';
import { expression, expressions, optionalExpression } from './expressions.js';
import { fromClause, fromItem } from './from.js';
import { commonTables, query, underWith } from './queries.js';
import { asNode, nodesAs, type Reader, refuse, relationName, wordsOf } from './reader.js';

function targetNames(nodes: readonly Node[] | undefined): string[] {
  return nodesAs(nodes, 'ResTarget').map(({ name, indirection }) => {
    refuse({ 'Writing part of a column': indirection });
    return known(name);
  });
}

export function insert(node: InsertStmt, reader: Reader): Statement {
  refuse({ 'ON CONFLICT': node.onConflictClause, RETURNING: node.returningClause, 'DEFAULT VALUES': !node.selectStmt });
  const rows = underWith(node.withClause, query(asNode(node.selectStmt, 'SelectStmt'), reader), reader);
  return {
    kind: 'insert',
    table: relationName(node.relation),
    overwrite: false,
    columns: node.cols && targetNames(node.cols),
    query: rows,
  };
}

function target(
  node: { relation?: RangeVar; withClause?: WithClause; returningClause?: unknown },
  reader: Reader,
): Pick<Delete, 'with' | 'table' | 'alias'> {
  refuse({ RETURNING: node.returningClause });
  return {
    with: commonTables(node.withClause, reader),
    table: relationName(node.relation),
    alias: node.relation?.alias?.aliasname,
  };
}

function assignments(nodes: readonly Node[] | undefined, reader: Reader): Assignment[] {
  const names = targetNames(nodes);
  return nodesAs(nodes, 'ResTarget').map((item, i) => {
    const several = asNode(item.val, 'MultiAssignRef');
    const value = several ? asNode(several.source, 'RowExpr')?.args?.[(several.colno ?? 0) - 1] : item.val;
    if (!value) throw errors.unsupported('SET (…) = anything but a list of as many values');
    return { column: [known(names[i])], value: expression(value, reader), span: reader.at(item) };
  });
}

export function update(node: UpdateStmt, reader: Reader): Statement {
  const [from, where] = [fromClause(node.fromClause, reader), optionalExpression(node.whereClause, reader)];
  return { kind: 'update', ...target(node, reader), assignments: assignments(node.targetList, reader), from, where };
}

export function deleteFrom(node: DeleteStmt, reader: Reader): Statement {
  return {
    kind: 'delete',
    ...target(node, reader),
    using: fromClause(node.usingClause, reader),
    where: optionalExpression(node.whereClause, reader),
  };
}

export function merge(node: MergeStmt, reader: Reader): Statement {
  const clauses = nodesAs(node.mergeWhenClauses, 'MergeWhenClause').map((clause) => mergeClause(clause, reader));
  return {
    kind: 'merge',
    ...target(node, reader),
    source: fromItem(node.sourceRelation, reader),
    on: expression(node.joinCondition, reader),
    clauses,
  };
}

function mergeClause(
  { matchKind, commandType, condition, targetList, values }: MergeWhenClause,
  reader: Reader,
): MergeClause {
  const when =
    matchKind === 'MERGE_WHEN_MATCHED'
      ? 'matched'
      : matchKind === 'MERGE_WHEN_NOT_MATCHED_BY_SOURCE'
        ? 'not-matched-by-source'
        : 'not-matched';
  const clause = { when, condition: optionalExpression(condition, reader) } as const;
  if (commandType === 'CMD_DELETE') return { ...clause, action: { kind: 'delete' } };
  if (commandType === 'CMD_UPDATE')
    return { ...clause, action: { kind: 'update', assignments: assignments(targetList, reader) } };
  refuse({ 'DO NOTHING': commandType !== 'CMD_INSERT', 'INSERT in MERGE without a column list': !targetList });
  const [names, given] = [targetNames(targetList), expressions(values, reader)];
  if (names.length !== given.length) throw errors.postgresSyntax('INSERT has not as many values as columns');
  return {
    ...clause,
    action: { kind: 'insert', assignments: given.map((value, i) => ({ column: [known(names[i])], value })) },
  };
}

export function copy(node: CopyStmt, reader: Reader): Statement {
  const inner = asNode(node.query, 'SelectStmt');
  refuse({
    "COPY with a file or a program of the server's": node.filename,
    'COPY … WHERE': node.whereClause,
    'COPY of a statement that writes': node.query && !inner,
  });
  const options = nodesAs(node.options, 'DefElem').map((option) => copyOption(option, reader));
  if (inner) return { kind: 'copy-to', query: query(inner, reader), options };
  const [table, columns] = [relationName(node.relation), node.attlist && wordsOf(node.attlist)];
  if (node.is_from) return { kind: 'copy-from', table, columns, options };
  const items = columns?.map((name): Expression => ({ kind: 'column', name: [name] })) ?? [
    { kind: 'star', target: [] },
  ];
  return { kind: 'copy-to', query: { kind: 'select', items, input: { kind: 'table', name: table } }, options };
}

export function optionValue({ arg }: DefElem): CopyOption['value'] {
  if (!arg) return undefined;
  if ('List' in arg) return wordsOf(arg.List.items);
  if ('Boolean' in arg) return String(arg.Boolean.boolval ?? false);
  if ('Integer' in arg) return String(arg.Integer.ival ?? 0);
  return 'A_Star' in arg ? '*' : (asNode(arg, 'String')?.sval ?? '');
}

function copyOption(option: DefElem, reader: Reader): CopyOption {
  return { name: known(option.defname), value: optionValue(option), span: reader.at(option) };
}
