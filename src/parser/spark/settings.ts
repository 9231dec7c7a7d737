/** SET and RESET, in Spark's forms and PostgreSQL's. Each reader goes on from its first word. */
import { errors, type SqlError } from '../../errors/index.js';
import type { SetSetting, Statement } from '../../plan/unresolved/statement.js';
import { useCatalog } from './databases.js';
import { valueExpression } from './expressions.js';
import { isNumber, stringLiteral } from './literals.js';
import { foldedName } from './names.js';
import type { Tokens } from './tokens.js';
import { transactionModes } from './transactions.js';
import { setVariable } from './variables.js';

const PLAIN_NAME = /^[\w.:\\-]+$/;

const NAMES_IN_WORDS = [
  { words: ['TIME', 'ZONE'], name: 'timezone' },
  { words: ['TRANSACTION', 'ISOLATION', 'LEVEL'], name: 'transaction_isolation' },
  { words: ['SESSION', 'AUTHORIZATION'], name: 'session_authorization' },
];

/** A quoted name, or all the tokens that touch one another, as a name such as `spark.sql.2x` is several. */
function settingName(tokens: Tokens, malformed: (name: string) => SqlError): string {
  const { start, kind } = tokens.current;
  if (kind === 'backquoted' || kind === 'double-quoted') return foldedName(tokens);
  do tokens.next();
  while (!tokens.atEnd && !tokens.at('=') && tokens.start === tokens.peek(-1).end);
  const span = tokens.spanFrom(start);
  const name = tokens.textOf(span);
  if (!PLAIN_NAME.test(name)) throw malformed(name).at(span);
  return name;
}

/** What SHOW and RESET name; undefined for ALL, or for nothing. */
export function optionalSettingName(tokens: Tokens): string | undefined {
  if (tokens.atEnd || tokens.accept('ALL')) return undefined;
  return (
    NAMES_IN_WORDS.find(({ words }) => tokens.accept(...words))?.name ??
    settingName(tokens, (name) => errors.syntax(`"${name}"`))
  );
}

export function reset(tokens: Tokens): Statement {
  return { kind: 'reset', bare: tokens.atEnd, name: optionalSettingName(tokens) };
}

function optionalListItem(tokens: Tokens): string | undefined {
  const sign = isNumber(tokens, 1) ? tokens.acceptOne('-', '+') : undefined;
  const { kind } = tokens.current;
  if (kind === 'string' || isNumber(tokens)) return (sign === '-' ? sign : '') + tokens.next().value;
  if (kind === 'word') return tokens.next().value.toLowerCase();
  return kind === 'double-quoted' || kind === 'backquoted' ? foldedName(tokens) : undefined;
}

/** PostgreSQL's reading of the rest of the statement. Where it has none, the reading stops at the fault. */
function optionalValues(tokens: Tokens): SetSetting['values'] {
  if (tokens.peek(1).kind === 'end' && tokens.accept('DEFAULT')) return 'default';
  const items = tokens.list(optionalListItem);
  const values = items.filter((item) => item !== undefined);
  return tokens.atEnd && values.length === items.length ? values : undefined;
}

function postgresSet(tokens: Tokens, name: string, local: boolean): Statement {
  const values = optionalValues(tokens);
  if (!values) throw tokens.unexpected('a value');
  return { kind: 'set', name, values, local };
}

function sparkSet(tokens: Tokens, name: string): Statement {
  const quoted = tokens.current.kind === 'backquoted' && tokens.peek(1).kind === 'end';
  const text = quoted ? tokens.current.value : tokens.remainingText;
  const values = optionalValues(tokens);
  tokens.skipToEnd();
  return { kind: 'set', name, text, values, local: false };
}

function setTimeZone(tokens: Tokens, local: boolean): Statement {
  if (tokens.acceptOne('LOCAL', 'DEFAULT')) return { kind: 'set-time-zone', local };
  const { kind, start } = tokens.current;
  const bare = kind === 'word' && tokens.peek(1).kind === 'end';
  const zone = bare ? stringLiteral(tokens.next().value, tokens.spanFrom(start)) : valueExpression(tokens);
  return { kind: 'set-time-zone', zone, local };
}

function setAuthorization(tokens: Tokens): Statement {
  if (tokens.acceptOne('DEFAULT', 'NONE')) return { kind: 'set-authorization' };
  return {
    kind: 'set-authorization',
    user: tokens.current.kind === 'string' ? tokens.next().value : foldedName(tokens),
  };
}

/** Reads the keyword, unless it is the name of a setting or the start of one. */
function acceptKeyword(tokens: Tokens, key: string): boolean {
  const next = tokens.peek(1);
  const partOfName = next.kind === 'end' || next.key === 'TO' || (next.kind === 'symbol' && next.key !== '(');
  return !partOfName && tokens.accept(key);
}

/** The forms that have keywords in place of a name. */
function keywordSet(tokens: Tokens, local: boolean): Statement | undefined {
  if (tokens.accept('TIME', 'ZONE')) return setTimeZone(tokens, local);
  if (tokens.accept('SESSION', 'AUTHORIZATION') || acceptKeyword(tokens, 'ROLE')) return setAuthorization(tokens);
  if (tokens.accept('SESSION', 'CHARACTERISTICS', 'AS', 'TRANSACTION')) {
    return { kind: 'set-transaction', session: true, modes: transactionModes(tokens) };
  }
  if (acceptKeyword(tokens, 'TRANSACTION'))
    return { kind: 'set-transaction', session: false, modes: transactionModes(tokens) };
  if (acceptKeyword(tokens, 'NAMES')) return postgresSet(tokens, 'client_encoding', local);
  if (acceptKeyword(tokens, 'SCHEMA')) return postgresSet(tokens, 'search_path', local);
  if (acceptKeyword(tokens, 'CATALOG')) return useCatalog(tokens);
  if (acceptKeyword(tokens, 'VAR') || acceptKeyword(tokens, 'VARIABLE')) return setVariable(tokens);
  if (tokens.at('PATH', '=')) throw tokens.unsupported('SET PATH').withHint('Set search_path instead.');
  return undefined;
}

export function set(tokens: Tokens): Statement {
  if (tokens.atEnd || tokens.accept('-', 'V')) return { kind: 'list-settings', verbose: tokens.peek(-1).key === 'V' };
  const unscoped = keywordSet(tokens, false);
  if (unscoped) return unscoped;
  const local = acceptKeyword(tokens, 'LOCAL');
  const scoped = local || acceptKeyword(tokens, 'SESSION');
  const special = scoped ? keywordSet(tokens, local) : undefined;
  if (special) return special;
  const name = settingName(tokens, errors.malformedSet);
  if (tokens.atEnd && !scoped) return { kind: 'list-settings', name, verbose: false };
  const separator = tokens.acceptOne('=', 'TO');
  if (!separator) throw errors.malformedSet().at(tokens.spanOfNext());
  return scoped || separator === 'TO' ? postgresSet(tokens, name, local) : sparkSet(tokens, name);
}
