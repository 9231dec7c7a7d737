/** Users and their privileges. Each reader goes on from the words that chose it. */
import type { Name } from '../../plan/unresolved/expression.js';
import type { Grant, Privilege, SetOwner, Statement, UserOptions } from '../../plan/unresolved/statement.js';
import { acceptDatabaseWord } from './databases.js';
import { string } from './literals.js';
import { isName } from './lookahead.js';
import { dottedName, foldedName } from './names.js';
import { ifExists, ifNotExists } from './properties.js';
import type { Tokens } from './tokens.js';

const PRIVILEGES: readonly Privilege[] = ['select', 'insert', 'create', 'all'];

function userOptions(tokens: Tokens): UserOptions {
  let options: UserOptions = {};
  tokens.accept('WITH');
  while (tokens.current.kind === 'word') {
    if (tokens.accept('PASSWORD') || tokens.accept('ENCRYPTED', 'PASSWORD')) {
      options = { ...options, password: tokens.accept('NULL') ? null : string(tokens) };
    } else if (tokens.at('SUPERUSER') || tokens.at('NOSUPERUSER')) {
      options = { ...options, superuser: tokens.next().key === 'SUPERUSER' };
    } else if (!tokens.accept('LOGIN')) {
      throw tokens.unsupported(`The user option ${tokens.current.key}`);
    }
  }
  return options;
}

export function createUser(tokens: Tokens): Statement {
  return { kind: 'create-user', ifNotExists: ifNotExists(tokens), name: foldedName(tokens), ...userOptions(tokens) };
}

/** Undefined for the session's own user. */
function userName(tokens: Tokens): string | undefined {
  return tokens.acceptOne('CURRENT_USER', 'SESSION_USER', 'CURRENT_ROLE') ? undefined : foldedName(tokens);
}

export function alterUser(tokens: Tokens): Statement {
  return { kind: 'alter-user', name: userName(tokens), ...userOptions(tokens) };
}

/** What may follow the name in ALTER DATABASE, TABLE and VIEW. */
export function optionalOwnerChange(tokens: Tokens, on: SetOwner['on'], name: Name): Statement | undefined {
  if (!tokens.accept('OWNER', 'TO') && !tokens.accept('SET', 'OWNER', 'TO')) return undefined;
  return { kind: 'set-owner', on, name, user: userName(tokens) };
}

export function dropUser(tokens: Tokens): Statement {
  return { kind: 'drop-user', ifExists: ifExists(tokens), names: tokens.list(foldedName) };
}

function privilege(tokens: Tokens): Privilege {
  const found = PRIVILEGES.find((each) => tokens.accept(each.toUpperCase()));
  if (!found && !isName(tokens)) throw tokens.unexpected('a privilege');
  if (!found) {
    throw tokens
      .unsupported(`The privilege ${tokens.current.value}`)
      .withHint('There are SELECT, INSERT, CREATE and ALL.');
  }
  if (found === 'all') tokens.accept('PRIVILEGES');
  if (tokens.at('(')) throw tokens.unsupported('A privilege on columns');
  return found;
}

function grantedOn(tokens: Tokens): Grant['on'] {
  tokens.expect('ON');
  if (tokens.accept('ALL', 'TABLES', 'IN', 'SCHEMA') || acceptDatabaseWord(tokens)) return 'database';
  // A table may be named catalog.
  const namesCatalog = isName(tokens, 1) && !['TO', 'FROM', 'FOR'].some((word) => tokens.at('CATALOG', word));
  if (namesCatalog && tokens.accept('CATALOG')) return 'catalog';
  tokens.acceptOne('TABLE', 'VIEW');
  return 'table';
}

export function privilegeChange(tokens: Tokens, kind: 'grant' | 'revoke'): Statement {
  const written = tokens.list(privilege);
  const ofTables = tokens.at('ON', 'ALL', 'TABLES') && written.includes('all');
  const privileges: readonly Privilege[] = ofTables ? ['select', 'insert'] : written;
  const on = grantedOn(tokens);
  const names = tokens.list(dottedName);
  tokens.expect(kind === 'grant' ? 'TO' : 'FROM');
  const users = tokens.list(foldedName);
  if (tokens.at('WITH', 'GRANT')) throw tokens.unsupported('WITH GRANT OPTION');
  return { kind, privileges, on, names, users };
}

export function showGrants(tokens: Tokens): Statement {
  const object = tokens.at('ON') ? { on: grantedOn(tokens), name: dottedName(tokens) } : undefined;
  return { kind: 'show-grants', object, user: tokens.acceptOne('TO', 'FOR') ? foldedName(tokens) : undefined };
}
