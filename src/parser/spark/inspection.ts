/** SHOW and DESCRIBE. Each reader goes on from its first word. */
import type { Name } from '../../plan/unresolved/expression.js';
import type { ShowFunctions, Statement } from '../../plan/unresolved/statement.js';
import { acceptDatabaseWord } from './databases.js';
import { atStringOrParameter, string } from './literals.js';
import { isName, startsQuery } from './lookahead.js';
import { optionalContainer } from './maintenance.js';
import { dottedName } from './names.js';
import { optionalPartitionSpec, propertyKey } from './properties.js';
import { query } from './queries.js';
import { optionalSettingName } from './settings.js';
import type { Tokens } from './tokens.js';
import { showGrants } from './users.js';

const REFUSED_LISTINGS = [
  'PROCEDURES',
  'COLLATIONS',
  'ROLES',
  'PRINCIPALS',
  'COMPACTIONS',
  'TRANSACTIONS',
  'INDEXES',
  'LOCKS',
];

function optionalPattern(tokens: Tokens): string | undefined {
  return tokens.accept('LIKE') || atStringOrParameter(tokens) ? string(tokens) : undefined;
}

function listing(tokens: Tokens): { within?: Name; pattern?: string } {
  return { within: optionalContainer(tokens), pattern: optionalPattern(tokens) };
}

/** The pattern may also be a name, whose qualifier is the database. */
function showFunctions(tokens: Tokens): ShowFunctions {
  const scopes = { USER: 'user', SYSTEM: 'system', ALL: 'all' } as const;
  const scope = scopes[tokens.acceptOne('USER', 'SYSTEM', 'ALL') ?? 'ALL'];
  tokens.expect('FUNCTIONS');
  const within = optionalContainer(tokens);
  if (!isName(tokens, tokens.at('LIKE') ? 1 : 0))
    return { kind: 'show-functions', scope, within, pattern: optionalPattern(tokens) };
  tokens.accept('LIKE');
  const name = dottedName(tokens);
  return { kind: 'show-functions', scope, within: name.length > 1 ? name.slice(0, -1) : within, pattern: name.at(-1) };
}

function showOfTable(tokens: Tokens): Statement | undefined {
  if (tokens.accept('CREATE', 'TABLE')) return { kind: 'show-create-table', name: dottedName(tokens) };
  if (tokens.accept('PARTITIONS')) {
    return { kind: 'show-partitions', name: dottedName(tokens), partition: optionalPartitionSpec(tokens) };
  }
  if (tokens.accept('TBLPROPERTIES')) {
    const name = dottedName(tokens);
    return { kind: 'show-properties', name, key: tokens.at('(') ? tokens.bracketed(propertyKey) : undefined };
  }
  if (!tokens.accept('COLUMNS')) return undefined;
  tokens.expectOne('FROM', 'IN');
  return { kind: 'show-columns', name: dottedName(tokens), within: optionalContainer(tokens) };
}

function showListing(tokens: Tokens): Statement | undefined {
  if (tokens.acceptOne('DATABASES', 'SCHEMAS', 'NAMESPACES')) return { kind: 'show-databases', ...listing(tokens) };
  if (tokens.accept('CATALOGS')) return { kind: 'show-catalogs', pattern: optionalPattern(tokens) };
  if (tokens.accept('TABLES')) return { kind: 'show-tables', ...listing(tokens) };
  if (tokens.acceptOne('GRANTS', 'GRANT')) return showGrants(tokens);
  if (tokens.accept('VIEWS')) return { kind: 'show-views', ...listing(tokens) };
  if (tokens.at('FUNCTIONS') || tokens.peek(1).key === 'FUNCTIONS') return showFunctions(tokens);
  if (tokens.accept('CURRENT')) {
    tokens.expectOne('DATABASE', 'SCHEMA', 'NAMESPACE');
    return { kind: 'show-current-database' };
  }
  if (!tokens.accept('TABLE', 'EXTENDED')) return undefined;
  const within = optionalContainer(tokens);
  tokens.expect('LIKE');
  return { kind: 'show-table-extended', within, pattern: string(tokens), partition: optionalPartitionSpec(tokens) };
}

export function show(tokens: Tokens): Statement {
  if (REFUSED_LISTINGS.includes(tokens.current.key)) throw tokens.unsupported(`SHOW ${tokens.current.key}`);
  if (tokens.atEnd) throw tokens.unexpected('what to show');
  const statement = showListing(tokens) ??
    showOfTable(tokens) ?? { kind: 'show-setting', name: optionalSettingName(tokens) };
  if (tokens.at('AS', 'JSON') || tokens.at('AS', 'SERDE')) throw tokens.unsupported(`SHOW … AS ${tokens.peek(1).key}`);
  return statement;
}

/** A function may be named by a string, or by its operator. */
function describedFunction(tokens: Tokens): Name {
  if (atStringOrParameter(tokens)) return [string(tokens)];
  if (tokens.current.kind !== 'symbol') return dottedName(tokens);
  const symbol = tokens.remainingText;
  tokens.skipToEnd();
  return [symbol];
}

/** Reads the keyword, unless it is itself the name of what is described. */
function acceptModifier(tokens: Tokens, ...keys: readonly string[]): boolean {
  const next = tokens.peek(1);
  return next.kind !== 'end' && next.key !== '.' && tokens.acceptOne(...keys) !== undefined;
}

function describeTable(tokens: Tokens): Statement {
  acceptModifier(tokens, 'TABLE');
  return {
    kind: 'describe-table',
    extended: acceptModifier(tokens, 'EXTENDED', 'FORMATTED'),
    name: dottedName(tokens),
    partition: optionalPartitionSpec(tokens),
    column: isName(tokens) && !tokens.at('AS', 'JSON') ? dottedName(tokens) : undefined,
    json: tokens.accept('AS', 'JSON'),
  };
}

export function describe(tokens: Tokens): Statement {
  if (acceptModifier(tokens, 'FUNCTION')) {
    return { kind: 'describe-function', extended: acceptModifier(tokens, 'EXTENDED'), name: describedFunction(tokens) };
  }
  if (acceptDatabaseWord(tokens)) {
    return { kind: 'describe-database', extended: acceptModifier(tokens, 'EXTENDED'), name: dottedName(tokens) };
  }
  if (tokens.at('PROCEDURE') && isName(tokens, 1)) throw tokens.unsupported('DESCRIBE PROCEDURE');
  const ofQuery = acceptModifier(tokens, 'QUERY') || (!tokens.at('TABLE') && startsQuery(tokens));
  return ofQuery ? { kind: 'describe-query', query: query(tokens) } : describeTable(tokens);
}
