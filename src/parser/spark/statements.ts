/** Chooses a statement's reader by its first words. */
import { errors } from '../../errors/index.js';
import type { Explain, Statement } from '../../plan/unresolved/statement.js';
import { alterTable } from './alter-table.js';
import { copy } from './copy.js';
import { createTable } from './create-table.js';
import { atCursorDeclaration, declareCursor, fetch, nameOrAll } from './cursors.js';
import { dataType } from './data-types.js';
import { acceptDatabaseWord, alterDatabase, createDatabase, dropDatabase, use } from './databases.js';
import { expression } from './expressions.js';
import { describe, show } from './inspection.js';
import { analyze, cache, commentOn, optimize, refresh, repair, truncate, uncache } from './maintenance.js';
import { dottedName, foldedName } from './names.js';
import { cascades, ifExists } from './properties.js';
import { afterLeadingFrom, leadingFrom, optionalWith, queryPrimary, restOfQuery, underWith } from './queries.js';
import { reset, set } from './settings.js';
import { createFunction } from './sql-functions.js';
import type { Tokens } from './tokens.js';
import { begin, commit, release, rollback, startTransaction } from './transactions.js';
import { alterUser, createUser, dropUser, privilegeChange } from './users.js';
import { declareVariable, executeImmediate } from './variables.js';
import { alterView, createView } from './views.js';
import { deleteFrom, insert, merge, multiInsert, update } from './writes.js';

/** Statements of Spark, Hive and PostgreSQL that are not run, by their first words. */
const REFUSED = `CALL, OPEN, LOAD DATA, EXPORT TABLE, IMPORT TABLE, LOCK, UNLOCK, DFS, LISTEN, NOTIFY, VACUUM,
  ADD JAR, ADD JARS, ADD FILE, ADD FILES, ADD ARCHIVE, ADD ARCHIVES, LIST, CREATE INDEX, ALTER INDEX, DROP INDEX,
  CREATE MATERIALIZED VIEW, DROP MATERIALIZED VIEW, CREATE TEMPORARY MACRO, DROP TEMPORARY MACRO,
  CREATE PROCEDURE, DROP PROCEDURE, CREATE STREAMING TABLE, CREATE FLOW, PREPARE TRANSACTION`
  .split(/,\s+/)
  .map((words) => words.split(' '));

const REFUSED_FIRST_WORDS = new Set(REFUSED.map(([first]) => first));
const QUERY_WORDS = new Set(['SELECT', 'WITH', 'FROM', 'TABLE', 'VALUES', '(', 'MAP', 'REDUCE']);
const WRITES = new Map([
  ['INSERT', insert],
  ['UPDATE', update],
  ['DELETE', deleteFrom],
  ['MERGE', merge],
]);

const EXPLAIN_MODES = new Map<string, Explain['mode']>([
  ['EXTENDED', 'extended'],
  ['FORMATTED', 'formatted'],
  ['COST', 'cost'],
  ['CODEGEN', 'codegen'],
  ['ANALYZE', 'analyze'],
]);

function queryOrWrite(tokens: Tokens): Statement {
  const leading = optionalWith(tokens);
  const write = WRITES.get(tokens.current.key);
  if (write) return write(tokens, leading);
  const source = tokens.at('FROM') ? leadingFrom(tokens) : undefined;
  if (source && tokens.at('INSERT')) return multiInsert(tokens, source, leading);
  const first = source ? afterLeadingFrom(tokens, source) : queryPrimary(tokens);
  return { kind: 'query', query: underWith(leading, restOfQuery(tokens, first)) };
}

function acceptTemporary(tokens: Tokens): boolean {
  return tokens.acceptOne('TEMPORARY', 'TEMP') !== undefined;
}

function create(tokens: Tokens): Statement {
  if (acceptDatabaseWord(tokens)) return createDatabase(tokens);
  if (tokens.acceptOne('USER', 'ROLE')) return createUser(tokens);
  const replace = tokens.accept('OR', 'REPLACE');
  if (tokens.accept('GLOBAL')) {
    tokens.expectOne('TEMPORARY', 'TEMP');
    tokens.expect('VIEW');
    return createView(tokens, replace, 'global');
  }
  const temporary = acceptTemporary(tokens);
  if (tokens.accept('VIEW')) return createView(tokens, replace, temporary ? 'temporary' : 'stored');
  if (tokens.accept('FUNCTION')) return createFunction(tokens, replace, temporary);
  const external = tokens.accept('EXTERNAL');
  if (!tokens.accept('TABLE')) throw tokens.unexpected('TABLE, VIEW, DATABASE, FUNCTION or USER');
  return createTable(tokens, { mode: replace ? 'or-replace' : 'create', temporary, external });
}

function replaceTable(tokens: Tokens): Statement {
  tokens.expect('TABLE');
  return createTable(tokens, { mode: 'replace', temporary: false, external: false });
}

function alter(tokens: Tokens): Statement {
  if (acceptDatabaseWord(tokens)) return alterDatabase(tokens);
  const what = tokens.expectOne('TABLE', 'VIEW', 'USER', 'ROLE');
  if (what === 'TABLE') return alterTable(tokens);
  return what === 'VIEW' ? alterView(tokens) : alterUser(tokens);
}

function drop(tokens: Tokens): Statement {
  if (acceptDatabaseWord(tokens)) return dropDatabase(tokens);
  if (tokens.acceptOne('USER', 'ROLE')) return dropUser(tokens);
  const temporary = acceptTemporary(tokens);
  const what = temporary
    ? tokens.expectOne('FUNCTION', 'VARIABLE', 'VAR')
    : tokens.expectOne('TABLE', 'VIEW', 'FUNCTION');
  const target = { ifExists: ifExists(tokens) };
  if (what === 'FUNCTION') return { kind: 'drop-function', ...target, name: dottedName(tokens), temporary };
  if (temporary) return { kind: 'drop-variable', ...target, name: dottedName(tokens) };
  const names = tokens.list(dottedName);
  if (what === 'TABLE') tokens.accept('PURGE');
  return { kind: what === 'TABLE' ? 'drop-table' : 'drop-view', ...target, names, cascade: cascades(tokens) };
}

function explain(tokens: Tokens): Statement {
  if (tokens.at('LOGICAL')) throw tokens.unsupported('EXPLAIN LOGICAL').withHint('Use EXPLAIN EXTENDED.');
  const ofAnalyze = tokens.at('ANALYZE', 'TABLE') || tokens.at('ANALYZE', 'TABLES');
  const mode = ofAnalyze ? undefined : EXPLAIN_MODES.get(tokens.current.key);
  if (mode) tokens.next();
  return { kind: 'explain', mode: mode ?? 'simple', statement: statement(tokens) };
}

function prepare(tokens: Tokens): Statement {
  const name = foldedName(tokens);
  const types = tokens.at('(') ? tokens.bracketedList(dataType) : [];
  tokens.expect('AS');
  const text = tokens.remainingText;
  const { start } = tokens;
  const inner = { ...queryOrWrite(tokens), span: tokens.spanFrom(start) };
  return { kind: 'prepare', name, types, statement: inner, text, parameterCount: tokens.parameters.count };
}

function execute(tokens: Tokens): Statement {
  if (tokens.peek(1).kind !== 'end' && tokens.accept('IMMEDIATE')) return executeImmediate(tokens);
  return { kind: 'execute', name: foldedName(tokens), args: tokens.at('(') ? tokens.bracketedList(expression) : [] };
}

function deallocate(tokens: Tokens): Statement {
  if (tokens.peek(1).kind !== 'end') tokens.accept('PREPARE');
  return { kind: 'deallocate', name: nameOrAll(tokens) };
}

function discard(tokens: Tokens): Statement {
  const targets = { ALL: 'all', PLANS: 'plans', SEQUENCES: 'sequences', TEMP: 'temp', TEMPORARY: 'temp' } as const;
  return { kind: 'discard', what: targets[tokens.expectOne('ALL', 'PLANS', 'SEQUENCES', 'TEMP', 'TEMPORARY')] };
}

function unlisten(tokens: Tokens): Statement {
  if (!tokens.accept('*')) foldedName(tokens);
  return { kind: 'unlisten' };
}

function clearCache(tokens: Tokens): Statement {
  tokens.expect('CACHE');
  return { kind: 'clear-cache' };
}

function msckRepair(tokens: Tokens): Statement {
  tokens.expect('REPAIR');
  return repair(tokens);
}

/** Each goes on from the word that it is listed under. */
const READERS: Readonly<Record<string, (tokens: Tokens) => Statement>> = {
  ABORT: rollback,
  ALTER: alter,
  ANALYZE: analyze,
  BEGIN: begin,
  CACHE: cache,
  CLEAR: clearCache,
  CLOSE: (tokens) => ({ kind: 'close-cursor', name: nameOrAll(tokens) }),
  COMMENT: commentOn,
  COMMIT: commit,
  COPY: copy,
  CREATE: create,
  DEALLOCATE: deallocate,
  DECLARE: (tokens) => (atCursorDeclaration(tokens) ? declareCursor(tokens) : declareVariable(tokens)),
  DESC: describe,
  DESCRIBE: describe,
  DISCARD: discard,
  DROP: drop,
  END: commit,
  EXECUTE: execute,
  EXPLAIN: explain,
  FETCH: (tokens) => fetch(tokens, false),
  GRANT: (tokens) => privilegeChange(tokens, 'grant'),
  MOVE: (tokens) => fetch(tokens, true),
  MSCK: msckRepair,
  OPTIMIZE: optimize,
  PREPARE: prepare,
  REFRESH: refresh,
  RELEASE: release,
  REPAIR: repair,
  REPLACE: replaceTable,
  RESET: reset,
  REVOKE: (tokens) => privilegeChange(tokens, 'revoke'),
  ROLLBACK: rollback,
  SAVEPOINT: (tokens) => ({ kind: 'savepoint', name: foldedName(tokens) }),
  SET: set,
  SHOW: show,
  START: startTransaction,
  TRUNCATE: truncate,
  UNCACHE: uncache,
  UNLISTEN: unlisten,
  USE: use,
};

function unplacedStatement(tokens: Tokens): Statement {
  const { key } = tokens.current;
  if (QUERY_WORDS.has(key) || WRITES.has(key)) return queryOrWrite(tokens);
  const refused = REFUSED_FIRST_WORDS.has(key) ? REFUSED.find((words) => tokens.accept(...words)) : undefined;
  if (refused) throw errors.unsupported(refused.join(' '));
  const read = READERS[key];
  if (!read) throw tokens.unexpected('a statement');
  tokens.next();
  return read(tokens);
}

export function statement(tokens: Tokens): Statement {
  const { start } = tokens;
  const read = tokens.placingErrors(() => tokens.nested(unplacedStatement));
  return { ...read, span: tokens.spanFrom(start) };
}
