/** Statements that keep tables: comments, statistics, caches and repairs. Each reader goes on from its first word. */
import type { Name } from '../../plan/unresolved/expression.js';
import type { Statement } from '../../plan/unresolved/statement.js';
import { acceptDatabaseWord } from './databases.js';
import { expression } from './expressions.js';
import { atStringOrParameter, string } from './literals.js';
import { startsQuery } from './lookahead.js';
import { dottedName, identifier } from './names.js';
import { ifExists, optionalPartitionSpec, properties } from './properties.js';
import { query } from './queries.js';
import type { Tokens } from './tokens.js';

const COMMENT_TARGETS = { TABLE: 'table', VIEW: 'view', COLUMN: 'column' } as const;

/** `FROM name` or `IN name`, if it comes next. */
export function optionalContainer(tokens: Tokens): Name | undefined {
  return tokens.acceptOne('FROM', 'IN') ? dottedName(tokens) : undefined;
}

export function commentOn(tokens: Tokens): Statement {
  tokens.expect('ON');
  const target = acceptDatabaseWord(tokens) ? 'database' : COMMENT_TARGETS[tokens.expectOne('TABLE', 'VIEW', 'COLUMN')];
  const name = dottedName(tokens);
  if (tokens.at('COLUMN')) throw tokens.unsupported('COMMENT ON several columns').withHint('Use COMMENT ON COLUMN.');
  tokens.expect('IS');
  return { kind: 'comment-on', target, name, comment: tokens.accept('NULL') ? null : string(tokens) };
}

export function truncate(tokens: Tokens): Statement {
  tokens.accept('TABLE');
  return { kind: 'truncate', name: dottedName(tokens), partition: optionalPartitionSpec(tokens) };
}

export function refresh(tokens: Tokens): Statement {
  if (tokens.accept('TABLE')) return { kind: 'refresh-table', name: dottedName(tokens) };
  if (tokens.accept('FUNCTION')) return { kind: 'refresh-function', name: dottedName(tokens) };
  if (atStringOrParameter(tokens)) return { kind: 'refresh-path', path: string(tokens) };
  const path = tokens.remainingText;
  if (!/^\S+$/.test(path)) throw tokens.unexpected('TABLE, FUNCTION or a path');
  tokens.skipToEnd();
  return { kind: 'refresh-path', path };
}

export function repair(tokens: Tokens): Statement {
  tokens.expect('TABLE');
  const name = dottedName(tokens);
  const option = tokens.acceptOne('ADD', 'DROP', 'SYNC');
  if (option) tokens.expect('PARTITIONS');
  return { kind: 'repair-table', name, add: option !== 'DROP', drop: option === 'DROP' || option === 'SYNC' };
}

function analyzedColumns(tokens: Tokens): readonly string[] | 'all' | undefined {
  if (tokens.accept('FOR', 'ALL', 'COLUMNS')) return 'all';
  return tokens.accept('FOR', 'COLUMNS') ? tokens.list(identifier) : undefined;
}

export function analyze(tokens: Tokens): Statement {
  if (tokens.expectOne('TABLE', 'TABLES') === 'TABLES') {
    const database = optionalContainer(tokens);
    tokens.expect('COMPUTE', 'STATISTICS');
    return { kind: 'analyze-tables', database, noScan: tokens.accept('NOSCAN') };
  }
  const name = dottedName(tokens);
  const partition = optionalPartitionSpec(tokens);
  tokens.expect('COMPUTE', 'STATISTICS');
  const noScan = tokens.accept('NOSCAN');
  return { kind: 'analyze-table', name, partition, noScan, columns: noScan ? undefined : analyzedColumns(tokens) };
}

export function cache(tokens: Tokens): Statement {
  const lazy = tokens.accept('LAZY');
  tokens.expect('TABLE');
  const name = dottedName(tokens);
  const options = tokens.after('OPTIONS', properties) ?? {};
  const source = tokens.accept('AS') || startsQuery(tokens) ? tokens.sourced(query) : undefined;
  return { kind: 'cache-table', name, lazy, options, query: source };
}

export function uncache(tokens: Tokens): Statement {
  tokens.expect('TABLE');
  return { kind: 'uncache-table', ifExists: ifExists(tokens), name: dottedName(tokens) };
}

export function optimize(tokens: Tokens): Statement {
  const statement = { kind: 'optimize', table: dottedName(tokens), where: tokens.after('WHERE', expression) } as const;
  if (tokens.at('ZORDER')) throw tokens.unsupported('ZORDER BY');
  return statement;
}
