/** The small clauses that many statements share: properties, options, partitions and IF EXISTS. */
import { errors } from '../../errors/index.js';
import type { Options } from '../../plan/unresolved/relation.js';
import type { PartitionSpec, PartitionValue, Properties, PropertyChange } from '../../plan/unresolved/statement.js';
import { acceptNot } from './data-types.js';
import { atStringOrParameter, isNumber, singleString, string } from './literals.js';
import { isString } from './lookahead.js';
import { dottedName, identifier } from './names.js';
import type { Tokens } from './tokens.js';

export function ifExists(tokens: Tokens): boolean {
  return tokens.accept('IF', 'EXISTS');
}

export function ifNotExists(tokens: Tokens): boolean {
  if (!tokens.at('IF') || tokens.peek(2).key !== 'EXISTS') return false;
  tokens.next();
  if (!acceptNot(tokens, 'EXISTS')) throw tokens.unexpected('NOT');
  return true;
}

export function cascades(tokens: Tokens): boolean {
  return tokens.acceptOne('CASCADE', 'RESTRICT') === 'CASCADE';
}

export function propertyKey(tokens: Tokens): string {
  return atStringOrParameter(tokens) ? singleString(tokens) : dottedName(tokens).join('.');
}

/** A string, number or boolean, as text. */
function constantText(tokens: Tokens): string {
  if (tokens.at('TRUE') || tokens.at('FALSE')) return tokens.next().key.toLowerCase();
  const sign = tokens.at('-') && isNumber(tokens, 1) ? tokens.next().key : '';
  if (isNumber(tokens)) return sign + tokens.next().value.replace(/(?:BD|[DFLSY])$/i, '');
  let text = string(tokens);
  while (tokens.accept('||')) text += string(tokens);
  return text;
}

/** `(key = value, key value, …)`. */
export function properties(tokens: Tokens): Properties {
  const found = new Map<string, string>();
  tokens.bracketedList(() => {
    const { start } = tokens;
    const key = propertyKey(tokens);
    if (found.has(key)) throw errors.repeatedKey(key).at(tokens.spanFrom(start));
    tokens.accept('=');
    found.set(key, constantText(tokens));
  });
  return Object.fromEntries(found);
}

export function optionalTableOptions(tokens: Tokens): Options | undefined {
  return tokens.at('WITH', '(') ? tokens.after('WITH', properties) : undefined;
}

/** `SET word (…)` or `UNSET word [IF EXISTS] (…)`, if one comes next. */
export function optionalPropertyChange(tokens: Tokens, word: string): PropertyChange | undefined {
  if (tokens.accept('SET', word)) return { kind: 'set-properties', properties: properties(tokens) };
  if (!tokens.accept('UNSET', word)) return undefined;
  return { kind: 'unset-properties', ifExists: ifExists(tokens), keys: tokens.bracketedList(propertyKey) };
}

function partitionValue(tokens: Tokens): PartitionValue {
  const column = identifier(tokens);
  if (!tokens.accept('=')) return { column };
  if (tokens.accept('NULL')) return { column, value: null };
  if (tokens.at('DEFAULT')) throw tokens.unsupported('DEFAULT as the value of a partition');
  if (isString(tokens, 1)) tokens.acceptOne('DATE', 'TIME', 'TIMESTAMP', 'TIMESTAMP_LTZ', 'TIMESTAMP_NTZ');
  return { column, value: constantText(tokens) };
}

export function partitionSpec(tokens: Tokens): PartitionSpec {
  const { start } = tokens;
  tokens.expect('PARTITION');
  const spec = tokens.bracketedList(partitionValue);
  const columns = new Set<string>();
  for (const { column } of spec) {
    if (columns.has(column.toLowerCase())) throw errors.repeatedKey(column).at(tokens.spanFrom(start));
    columns.add(column.toLowerCase());
  }
  return spec;
}

export function optionalPartitionSpec(tokens: Tokens): PartitionSpec | undefined {
  return tokens.at('PARTITION', '(') ? partitionSpec(tokens) : undefined;
}

/** Readers by the words that start their clause, with spaces between. */
type ClauseReaders = Readonly<Record<string, (tokens: Tokens) => unknown>>;
export type Clauses<Readers extends ClauseReaders> = { [Words in keyof Readers]?: ReturnType<Readers[Words]> };

/** Reads clauses that may come in any order, each at most once. */
export function clausesInAnyOrder<Readers extends ClauseReaders>(tokens: Tokens, readers: Readers): Clauses<Readers> {
  const found: Record<string, unknown> = {};
  for (;;) {
    const { start } = tokens;
    const next = Object.entries(readers).find(([words]) => tokens.accept(...words.split(' ')));
    if (!next) return found as Clauses<Readers>;
    const [words, read] = next;
    if (words in found) throw errors.repeatedClause(words).at(tokens.spanFrom(start));
    found[words] = tokens.placingErrors(() => read(tokens));
  }
}

/** A clause's reader that refuses it by name. */
export function refusing(feature: string): (tokens: Tokens) => never {
  return (tokens) => {
    throw tokens.unsupported(feature);
  };
}
