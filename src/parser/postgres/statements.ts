/** Chooses what each of PostgreSQL's statements becomes. */
import type { DeclareCursorStmt, ExplainStmt, Node, PrepareStmt, SelectStmt, VariableSetStmt } from 'libpg-query';
import { errors, known, SqlError } from '../../errors/index.js';
import type { Statement } from '../../plan/unresolved/statement.js';
import { readBoolean } from '../../types/postgres/text-readers.js';
import { decimalText } from '../../types/value.js';
import { parseSparkStatements } from '../spark/index.js';
import { quoteString } from '../spark/string-escapes.js';
import { dataType } from './data-types.js';
import { expression, expressions } from './expressions.js';
import { createFunction, dropFunctions } from './functions.js';
import { commentOn, createIndex, createSchema, createView, drop, rename, vacuum } from './objects.js';
import { query } from './queries.js';
import { asNode, nodesAs, type Reader, refuse, relationName } from './reader.js';
import { alterTable, createTable, createTableAs } from './tables.js';
import { copy, deleteFrom, insert, merge, optionValue, update } from './writes.js';

/** Statements that hold no expression, and that Spark SQL here reads just as PostgreSQL does. */
const SAME_IN_BOTH = new Set([
  'TransactionStmt',
  'VariableShowStmt',
  'DiscardStmt',
  'FetchStmt',
  'ClosePortalStmt',
  'DeallocateStmt',
  'UnlistenStmt',
  'CreateRoleStmt',
  'AlterRoleStmt',
  'DropRoleStmt',
  'GrantStmt',
  'AlterOwnerStmt',
]);

export function statement(written: Node | undefined, reader: Reader): Statement {
  const node = known(written);
  const parts = convert(node, reader);
  const [only, ...others] = [parts].flat();
  if (only && others.length === 0 && reader.notices.length === 0 && !('VacuumStmt' in node))
    return { ...only, span: reader.span };
  return {
    kind: 'compound',
    tag: tagOf(node, reader),
    statements: [parts].flat(),
    notices: reader.notices.splice(0),
    ...('IndexStmt' in node && { table: relationName(node.IndexStmt.relation) }),
    span: reader.span,
  };
}

function tagOf(node: Node, reader: Reader): string {
  if ('TruncateStmt' in node) return 'TRUNCATE TABLE';
  if ('VacuumStmt' in node) return node.VacuumStmt.is_vacuumcmd ? 'VACUUM' : 'ANALYZE';
  if ('CreateStmt' in node || 'IndexStmt' in node) return 'CreateStmt' in node ? 'CREATE TABLE' : 'CREATE INDEX';
  return firstWords(reader);
}

function firstWords({ tokens }: Reader): string {
  const count = /^(or|materialized|foreign|default)$/.test(tokens[1]?.word ?? '')
    ? tokens[1]?.word === 'or'
      ? 4
      : 3
    : 2;
  const words = /^(create|alter|drop|refresh|set)$/.test(tokens[0]?.word ?? '')
    ? tokens.slice(0, count)
    : tokens.slice(0, 1);
  return words.map(({ word }) => word.toUpperCase()).join(' ');
}

function convert(node: Node, reader: Reader): Statement | Statement[] {
  if ('SelectStmt' in node) return select(node.SelectStmt, reader);
  if ('InsertStmt' in node) return insert(node.InsertStmt, reader);
  if ('UpdateStmt' in node) return update(node.UpdateStmt, reader);
  if ('DeleteStmt' in node) return deleteFrom(node.DeleteStmt, reader);
  if ('MergeStmt' in node) return merge(node.MergeStmt, reader);
  if ('CopyStmt' in node) return copy(node.CopyStmt, reader);
  if ('CreateStmt' in node) return createTable(node.CreateStmt, reader);
  if ('AlterTableStmt' in node) return alterTable(node.AlterTableStmt, reader);
  if ('CreateSchemaStmt' in node) return createSchema(node.CreateSchemaStmt);
  if ('ViewStmt' in node) return createView(node.ViewStmt, reader);
  if ('CreateFunctionStmt' in node) return createFunction(node.CreateFunctionStmt, reader);
  if ('IndexStmt' in node) return createIndex(node.IndexStmt, reader);
  if ('DropStmt' in node)
    return node.DropStmt.removeType === 'OBJECT_FUNCTION'
      ? dropFunctions(node.DropStmt, reader)
      : drop(node.DropStmt, reader);
  if ('RenameStmt' in node) return rename(node.RenameStmt);
  if ('CommentStmt' in node) return commentOn(node.CommentStmt);
  if ('VacuumStmt' in node) return vacuum(node.VacuumStmt);
  if ('ExplainStmt' in node) return explain(node.ExplainStmt, reader);
  if ('VariableSetStmt' in node) return set(node.VariableSetStmt, reader);
  if ('DeclareCursorStmt' in node) return declareCursor(node.DeclareCursorStmt, reader);
  if ('PrepareStmt' in node) return prepare(node.PrepareStmt, reader);
  if ('ExecuteStmt' in node)
    return { kind: 'execute', name: known(node.ExecuteStmt.name), args: expressions(node.ExecuteStmt.params, reader) };
  if ('TruncateStmt' in node)
    return nodesAs(node.TruncateStmt.relations, 'RangeVar').map((table) => ({
      kind: 'truncate',
      name: relationName(table),
    }));
  const copied = asNode(node, 'CreateTableAsStmt');
  const rows = copied?.objtype === 'OBJECT_TABLE' ? asNode(copied.query, 'SelectStmt') : undefined;
  if (rows) return createTableAs(copied?.into, query(rows, reader), copied?.if_not_exists);
  if (SAME_IN_BOTH.has(Object.keys(node).join(''))) return asInSpark(reader);
  throw errors.unsupported(firstWords(reader));
}

/** PostgreSQL's grammar has taken the text, so what ours does not take is a form that we lack. */
function asInSpark(reader: Reader): Statement {
  const text = reader.textOf(reader.span);
  try {
    const literal = text.replaceAll(/"(?:[^"]|"")*"|\b[eE]'(?:[^'\\]|''|\\.)*'|'(?:[^']|'')*'/gs, asSparkQuoted);
    const { statement: read } = known(
      parseSparkStatements(literal, { conf: { 'spark.sql.variable.substitute': 'false' } })[0],
    );
    return read;
  } catch (error) {
    throw error instanceof SqlError && error.sqlState === '42601'
      ? errors.unsupported(`This form of ${firstWords(reader)}`)
      : error;
  }
}

/** A standard string keeps its backslashes, which Spark SQL would read as escapes. */
function asSparkQuoted(token: string): string {
  return token.startsWith("'") ? quoteString(token.slice(1, -1).replaceAll("''", "'")) : token;
}

function select(node: SelectStmt, reader: Reader): Statement {
  let first = node;
  while (first.larg) first = first.larg;
  const { intoClause } = first;
  delete first.intoClause;
  const rows = query(node, reader);
  return intoClause ? createTableAs(intoClause, rows) : { kind: 'query', query: rows };
}

function explain({ query: inner, options }: ExplainStmt, reader: Reader): Statement {
  const given = new Map(
    nodesAs(options, 'DefElem').map((option) => [option.defname, String(optionValue(option) ?? 'true')]),
  );
  const format = given.get('format') ?? 'text';
  refuse({ [`EXPLAIN in the format ${format}`]: format !== 'text' });
  const isOn = (name: string): boolean => readBoolean(given.get(name) ?? '') === true;
  return {
    kind: 'explain',
    mode: isOn('analyze') ? 'analyze' : isOn('verbose') ? 'extended' : 'simple',
    statement: statement(inner, reader),
  };
}

function set({ kind, name = '', args, is_local: local = false }: VariableSetStmt, reader: Reader): Statement {
  const isPlain = kind === 'VAR_SET_VALUE' && name !== 'role' && name !== 'session_authorization';
  if (!isPlain) return asInSpark(reader);
  if (name === 'timezone') return { kind: 'set-time-zone', zone: expression(args?.[0], reader), local };
  const values = expressions(args, reader).map((value) => {
    if (value.kind !== 'literal') throw errors.postgresSyntax(`${name} takes no such value`);
    return value.type.kind === 'decimal'
      ? decimalText(value.value as bigint, value.type.scale)
      : String(value.value as string | number);
  });
  return { kind: 'set', name, values, local };
}

const CURSOR = { binary: 0x1, scroll: 0x2, hold: 0x20 };

function declareCursor({ portalname, options = 0, query: inner }: DeclareCursorStmt, reader: Reader): Statement {
  return {
    kind: 'declare-cursor',
    name: known(portalname),
    binary: (options & CURSOR.binary) !== 0,
    scroll: (options & CURSOR.scroll) !== 0,
    hold: (options & CURSOR.hold) !== 0,
    query: query(asNode(inner, 'SelectStmt'), reader),
    text: reader.textAfter('for'),
  };
}

/** The parameters belong to the statement inside. */
function prepare({ name, argtypes, query: inner }: PrepareStmt, reader: Reader): Statement {
  const prepared = statement(inner, reader);
  const { parameterCount } = reader;
  reader.parameterCount = 0;
  const types = nodesAs(argtypes, 'TypeName').map(dataType);
  return {
    kind: 'prepare',
    name: known(name),
    types,
    statement: prepared,
    text: reader.textAfter('as'),
    parameterCount,
  };
}
