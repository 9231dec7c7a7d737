/** INSERT, UPDATE, DELETE and MERGE. */
import { errors, known } from '../../errors/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import type {
  Assignment,
  Delete,
  Insert,
  InsertDirectory,
  LeadingWith,
  Merge,
  MergeAction,
  MergeClause,
  Statement,
  Update,
} from '../../plan/unresolved/statement.js';
import { formatName, storedFormat } from './create-table.js';
import { expression } from './expressions.js';
import { optionalTableAlias, relationPrimary } from './from-clause.js';
import { atStringOrParameter, string } from './literals.js';
import { isName, startsQuery } from './lookahead.js';
import { dottedName, identifierList } from './names.js';
import { ifNotExists, optionalPartitionSpec, optionalTableOptions, properties } from './properties.js';
import { type LeadingFrom, organized, query, underWith } from './queries.js';
import { select } from './select.js';
import type { Tokens } from './tokens.js';

type Target = Omit<Insert, 'query'> | Omit<InsertDirectory, 'query'>;

function defaultIfNamedSo(value: Expression): Expression {
  const isDefault = value.kind === 'column' && value.name.length === 1 && value.name[0]?.toUpperCase() === 'DEFAULT';
  return isDefault ? { kind: 'default', span: value.span } : value;
}

/** An expression, or DEFAULT. */
export function assignedValue(tokens: Tokens): Expression {
  return defaultIfNamedSo(expression(tokens));
}

function holdsDefault(value: Expression): boolean {
  if (value.kind === 'cast') return holdsDefault(value.operand);
  return 'args' in value ? value.args.some(holdsDefault) : defaultIfNamedSo(value) !== value;
}

function insertedValue(written: Expression): Expression {
  const value = defaultIfNamedSo(written);
  if (holdsDefault(value)) throw errors.misplacedDefault().at(value.span);
  return value;
}

/** Where no column can be named `default`, the word is the keyword. */
function withDefaults(source: Relation): Relation {
  if (source.kind === 'values') return { ...source, rows: source.rows.map((row) => row.map(insertedValue)) };
  if (source.kind !== 'select' || source.input.kind !== 'one-row') return source;
  const items = source.items.map(insertedValue);
  return items.some((item) => item.kind === 'default') ? { kind: 'values', rows: [items], span: source.span } : source;
}

function refuseSchemaEvolution(tokens: Tokens): void {
  if (tokens.at('WITH', 'SCHEMA', 'EVOLUTION')) throw tokens.unsupported('WITH SCHEMA EVOLUTION');
}

function directoryTarget(tokens: Tokens): Target {
  const path = atStringOrParameter(tokens) ? string(tokens) : undefined;
  if (tokens.at('ROW', 'FORMAT')) throw tokens.unsupported('ROW FORMAT');
  if (tokens.accept('STORED', 'AS'))
    return { kind: 'insert-directory', path, format: storedFormat(tokens), options: {} };
  if (!tokens.accept('USING'))
    throw tokens.unsupported('Writing a directory in the Hive text format').withHint('Add USING.');
  return {
    kind: 'insert-directory',
    path,
    format: formatName(tokens),
    options: tokens.after('OPTIONS', properties) ?? {},
  };
}

function tableTarget(tokens: Tokens, overwrite: boolean): Target {
  if (isName(tokens, 1)) tokens.accept('TABLE');
  const table = dottedName(tokens);
  const options = optionalTableOptions(tokens);
  const partition = optionalPartitionSpec(tokens);
  const ifPartitionNotExists = ifNotExists(tokens);
  if (ifPartitionNotExists && !(overwrite && partition?.every(({ value }) => value !== undefined))) {
    throw errors.invalidClause('IF NOT EXISTS needs INSERT OVERWRITE and a value for every partition column.');
  }
  const byName = tokens.accept('BY', 'NAME');
  const columns = !byName && tokens.at('(') && !startsQuery(tokens, 1) ? identifierList(tokens) : undefined;
  if (tokens.at('REPLACE', 'ON') || tokens.at('REPLACE', 'USING'))
    throw tokens.unsupported('REPLACE ON or REPLACE USING');
  const replaceWhere = !overwrite && !partition && tokens.accept('REPLACE', 'WHERE') ? expression(tokens) : undefined;
  return { kind: 'insert', table, overwrite, options, partition, ifPartitionNotExists, columns, byName, replaceWhere };
}

function insertTarget(tokens: Tokens): Target {
  tokens.expect('INSERT');
  refuseSchemaEvolution(tokens);
  const overwrite = tokens.expectOne('INTO', 'OVERWRITE') === 'OVERWRITE';
  const directory = overwrite && (tokens.accept('LOCAL', 'DIRECTORY') || tokens.accept('DIRECTORY'));
  return directory ? directoryTarget(tokens) : tableTarget(tokens, overwrite);
}

export function insert(tokens: Tokens, leading?: LeadingWith): Statement {
  const target = insertTarget(tokens);
  const source = query(tokens);
  return { ...target, query: underWith(leading, target.kind === 'insert' ? withDefaults(source) : source) };
}

/** Goes on from the FROM clause. */
export function multiInsert(tokens: Tokens, source: LeadingFrom, leading?: LeadingWith): Statement {
  const inserts: (Insert | InsertDirectory)[] = [];
  while (tokens.at('INSERT')) {
    const { start } = tokens;
    const target = insertTarget(tokens);
    const body = tokens.nested(() => organized(tokens, select(tokens, source())));
    inserts.push({ ...target, query: underWith(leading, body), span: tokens.spanFrom(start) });
  }
  return (inserts.length === 1 ? inserts[0] : undefined) ?? { kind: 'multi-insert', inserts };
}

export function assignment(tokens: Tokens): Assignment {
  const { start } = tokens;
  const column = dottedName(tokens);
  tokens.expect('=');
  return { column, value: assignedValue(tokens), span: tokens.spanFrom(start) };
}

function changedTable(tokens: Tokens, leading?: LeadingWith): Pick<Update, 'with' | 'table' | 'alias'> {
  const table = dottedName(tokens);
  // Spark takes a WHERE with nothing after it for an alias, which would change every row.
  const target = {
    with: leading,
    table,
    alias: tokens.at('WHERE') || tokens.at('SET') ? undefined : optionalTableAlias(tokens),
  };
  if (tokens.at('(')) throw tokens.unsupported('Renaming the columns of a table that is changed');
  return target;
}

export function update(tokens: Tokens, leading?: LeadingWith): Update {
  tokens.expect('UPDATE');
  const target = changedTable(tokens, leading);
  tokens.expect('SET');
  return { kind: 'update', ...target, assignments: tokens.list(assignment), where: tokens.after('WHERE', expression) };
}

export function deleteFrom(tokens: Tokens, leading?: LeadingWith): Delete {
  tokens.expect('DELETE', 'FROM');
  return { kind: 'delete', ...changedTable(tokens, leading), where: tokens.after('WHERE', expression) };
}

function mergeInsert(tokens: Tokens): MergeAction {
  const { start } = tokens;
  tokens.expect('INSERT');
  if (tokens.accept('*')) return { kind: 'insert' };
  const columns = tokens.bracketedList(dottedName);
  tokens.expect('VALUES');
  const values = tokens.bracketedList(assignedValue);
  const span = tokens.spanFrom(start);
  if (values.length !== columns.length) throw errors.invalidClause('INSERT needs one value for each column.').at(span);
  return {
    kind: 'insert',
    assignments: values.map((value, index) => ({ column: known(columns[index]), value, span })),
  };
}

function mergeAction(tokens: Tokens, when: MergeClause['when']): MergeAction {
  if (when === 'not-matched') return mergeInsert(tokens);
  if (tokens.expectOne('UPDATE', 'DELETE') === 'DELETE') return { kind: 'delete' };
  tokens.expect('SET');
  return {
    kind: 'update',
    assignments: when === 'matched' && tokens.accept('*') ? undefined : tokens.list(assignment),
  };
}

function mergeCase(tokens: Tokens): MergeClause['when'] {
  if (tokens.accept('MATCHED')) return 'matched';
  tokens.expect('NOT', 'MATCHED');
  return tokens.accept('BY') && tokens.expectOne('SOURCE', 'TARGET') === 'SOURCE'
    ? 'not-matched-by-source'
    : 'not-matched';
}

function mergeClauses(tokens: Tokens): MergeClause[] {
  const clauses: MergeClause[] = [];
  const unconditional = new Set<MergeClause['when']>();
  while (tokens.at('WHEN')) {
    const { start } = tokens.next();
    const when = mergeCase(tokens);
    if (unconditional.has(when)) {
      throw errors.mergeClauseUnreachable(when.toUpperCase().replaceAll('-', '_')).at(tokens.spanFrom(start));
    }
    const condition = tokens.after('AND', expression);
    if (!condition) unconditional.add(when);
    tokens.expect('THEN');
    clauses.push({ when, condition, action: mergeAction(tokens, when), span: tokens.spanFrom(start) });
  }
  if (clauses.length === 0) throw tokens.atEnd ? errors.mergeWithoutWhen() : tokens.unexpected('WHEN');
  return clauses;
}

export function merge(tokens: Tokens, leading?: LeadingWith): Merge {
  tokens.expect('MERGE');
  refuseSchemaEvolution(tokens);
  tokens.expect('INTO');
  const target = changedTable(tokens, leading);
  tokens.expect('USING');
  const source = relationPrimary(tokens);
  tokens.expect('ON');
  return { kind: 'merge', ...target, source, on: expression(tokens), clauses: mergeClauses(tokens) };
}
