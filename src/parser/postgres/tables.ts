/** PostgreSQL's CREATE TABLE and ALTER TABLE. */
import type {
  AlterTableCmd,
  AlterTableStmt,
  ColumnDef,
  Constraint,
  CreateStmt,
  IntoClause,
  Node,
  OnCommitAction,
  RangeVar,
} from 'libpg-query';
import { errors, known } from '../../errors/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import type {
  ColumnChange,
  ColumnDefinition,
  CreateTable,
  Sourced,
  Statement,
  TableChange,
} from '../../plan/unresolved/statement.js';
import { DAY_TIME_INTERVAL } from '../../types/data-type.js';
import { integerLiteral } from './constants.js';
import { dataType, modifiersOf, typeWord } from './data-types.js';
import { expression } from './expressions.js';
import { asNode, nodesAs, type Reader, refuse, relationName, wordsOf } from './reader.js';

const ON_COMMIT: Partial<Record<OnCommitAction, CreateTable['onCommit']>> = {
  ONCOMMIT_DELETE_ROWS: 'delete-rows',
  ONCOMMIT_DROP: 'drop',
};

function newTable(
  relation: RangeVar | undefined,
  ifNotExists: boolean | undefined,
  onCommit: OnCommitAction | undefined,
): CreateTable {
  return {
    kind: 'create-table',
    name: relationName(relation),
    mode: ifNotExists ? 'if-not-exists' : 'create',
    temporary: relation?.relpersistence === 't' || relation?.schemaname === 'pg_temp',
    external: false,
    partitionedBy: [],
    options: {},
    properties: {},
    onCommit: onCommit && ON_COMMIT[onCommit],
  };
}

export function createTable(node: CreateStmt, reader: Reader): Statement {
  const { tableElts: elements = [] } = node;
  refuse({
    'INHERITS or PARTITION OF': node.inhRelations,
    'PARTITION BY': node.partspec,
    'OF type': node.ofTypename,
    'WITH (options)': node.options,
    TABLESPACE: node.tablespacename,
  });
  const table = {
    ...newTable(node.relation, node.if_not_exists, node.oncommit),
    format: node.accessMethod === 'heap' ? undefined : node.accessMethod,
  };
  const like = asNode(
    elements.find((element) => 'TableLikeClause' in element),
    'TableLikeClause',
  );
  if (like) {
    refuse({ 'LIKE beside other columns': elements.length > 1, 'LIKE with ON COMMIT': table.onCommit });
    return {
      ...table,
      kind: 'create-table-like',
      source: relationName(like.relation),
      ifNotExists: node.if_not_exists === true,
    };
  }
  const constraints = elements.flatMap((element) => asNode(element, 'Constraint') ?? []);
  for (const constraint of constraints) announce(constraint, reader);
  const required = constraints.filter(isRequiring).flatMap(({ keys }) => wordsOf(keys));
  const columns = elements.flatMap((element) =>
    'ColumnDef' in element ? [columnDefinition(element.ColumnDef, reader)] : [],
  );
  return {
    ...table,
    columns: columns.map((column) => (required.includes(column.name) ? { ...column, nullable: false } : column)),
  };
}

/** CREATE TABLE … AS, and SELECT … INTO. */
export function createTableAs(into: IntoClause | undefined, written: Relation, ifNotExists?: boolean): Statement {
  const { rel, colNames, onCommit, skipData, options, tableSpaceName } = known(into);
  refuse({ 'WITH (options)': options, TABLESPACE: tableSpaceName });
  const named: Relation = colNames ? { kind: 'aliased', input: written, columns: wordsOf(colNames) } : written;
  return {
    ...newTable(rel, ifNotExists, onCommit),
    query: skipData ? { kind: 'limit', input: named, limit: integerLiteral(0) } : named,
  };
}

const isRequiring = ({ contype }: Constraint): boolean => contype === 'CONSTR_NOTNULL' || contype === 'CONSTR_PRIMARY';

const UNENFORCED: Partial<Record<NonNullable<Constraint['contype']>, string>> = {
  CONSTR_PRIMARY: 'The PRIMARY KEY is not enforced: rows may repeat it.',
  CONSTR_UNIQUE: 'The UNIQUE constraint is not enforced.',
  CONSTR_FOREIGN: 'The FOREIGN KEY is not enforced.',
  CONSTR_CHECK: 'The CHECK constraint is not enforced.',
};

function announce(constraint: Constraint, reader: Reader): void {
  const { contype } = constraint;
  reader.within(constraint, () =>
    refuse({
      'An identity column': contype === 'CONSTR_IDENTITY',
      'A generated column': contype === 'CONSTR_GENERATED',
      EXCLUDE: contype === 'CONSTR_EXCLUSION',
    }),
  );
  const notice = contype && UNENFORCED[contype];
  if (notice) reader.notices.push(notice);
}

function columnDefinition(node: ColumnDef, reader: Reader): ColumnDefinition {
  const name = known(node.colname);
  const constraints = nodesAs(node.constraints, 'Constraint');
  for (const constraint of constraints) announce(constraint, reader);
  const collation = wordsOf(node.collClause?.collname).at(-1) ?? 'C';
  refuse({ [`The collation ${collation}`]: collation !== 'C' && collation !== 'default' });
  const word = typeWord(node.typeName);
  if (/^(time|interval)/.test(word) && modifiersOf(node.typeName).length > 0)
    reader.notices.push(`The column ${name} keeps microseconds, whatever its type's modifier.`);
  if (/^(uuid|jsonb?)$/.test(word))
    reader.notices.push(`The column ${name} is kept as text, and its values are not checked to be ${word}.`);
  const type = reader.within(node.typeName ?? node, () => dataType(node.typeName));
  if (type.kind === 'calendar_interval')
    reader.notices.push(`The column ${name} holds days and time. A value with months or years is refused.`);
  const index = constraints.findIndex(({ contype }) => contype === 'CONSTR_DEFAULT');
  const [own, next] = index < 0 ? [] : constraints.slice(index);
  return {
    name,
    type: type.kind === 'calendar_interval' ? DAY_TIME_INTERVAL : type,
    nullable: !constraints.some(isRequiring),
    default:
      own &&
      defaultAfter(known(reader.at(own)).start, (next && reader.at(next)?.start) ?? Infinity, own.raw_expr, reader),
    span: reader.at(node),
  };
}

/** The text after the first DEFAULT from `from` on, up to `to` or the end of the item. */
function defaultAfter(from: number, to: number, node: Node | undefined, reader: Reader): Sourced<Expression> {
  const { tokens } = reader;
  const index = tokens.findIndex(({ word, start }) => word === 'default' && start >= from);
  const { depth, end: start } = known(tokens[index]);
  const after = tokens.findIndex(
    (token, i) =>
      i > index && (token.start >= to || token.depth < depth || (token.depth === depth && token.word === ',')),
  );
  const end = known(tokens.at(after < 0 ? -1 : after - 1)).end;
  return { tree: expression(node, reader), text: reader.textOf({ start, end }).trim() };
}

export function alterTable(node: AlterTableStmt, reader: Reader): Statement[] {
  const starts = [
    reader.span.start,
    ...reader.tokens.filter(({ word, depth }) => word === ',' && depth === 0).map(({ start }) => start),
  ];
  return nodesAs(node.cmds, 'AlterTableCmd').flatMap((command, i): Statement[] => {
    if (command.subtype === 'AT_ChangeOwner') {
      refuse({
        'OWNER TO with IF EXISTS': node.missing_ok,
        'OWNER TO PUBLIC': command.newowner?.roletype === 'ROLESPEC_PUBLIC',
      });
      return [{ kind: 'set-owner', on: 'table', name: relationName(node.relation), user: command.newowner?.rolename }];
    }
    const action = tableChange(command, starts[i] ?? 0, reader);
    return action
      ? [{ kind: 'alter-table', name: relationName(node.relation), ifExists: node.missing_ok, action }]
      : [];
  });
}

function tableChange(
  { subtype, name = '', def, missing_ok: ifExists = false }: AlterTableCmd,
  start: number,
  reader: Reader,
): TableChange | undefined {
  const changed = (change: Omit<ColumnChange, 'column'>): TableChange => ({
    kind: 'alter-columns',
    changes: [{ column: [name], ...change }],
  });
  const column = asNode(def, 'ColumnDef');
  switch (subtype) {
    case 'AT_AddColumn':
      refuse({ 'ADD COLUMN IF NOT EXISTS': ifExists });
      return { kind: 'add-columns', columns: [{ ...columnDefinition(known(column), reader), parent: [] }] };
    case 'AT_DropColumn':
      return { kind: 'drop-columns', columns: [[name]], ifExists };
    case 'AT_AlterColumnType':
      refuse({ 'ALTER COLUMN … USING': column?.raw_default });
      return changed({ type: dataType(column?.typeName) });
    case 'AT_SetNotNull':
    case 'AT_DropNotNull':
      return changed({ nullable: subtype === 'AT_DropNotNull' });
    case 'AT_ColumnDefault':
      return changed({ default: def ? defaultAfter(start, Infinity, def, reader) : null });
    case 'AT_AddConstraint':
      refuse({ 'ADD CONSTRAINT … NOT NULL': asNode(def, 'Constraint')?.contype === 'CONSTR_NOTNULL' });
      announce(known(asNode(def, 'Constraint')), reader);
      return undefined;
    default:
      throw errors.unsupported(`The ALTER TABLE action ${known(subtype).slice('AT_'.length)}`);
  }
}
