/** What a query needs of the mirror, judged by the names and strings in it. */
import { nameKey } from '../../catalog/index.js';
import type { Argument } from '../pgwire/statement.js';
import type { Wanted } from './mirror/snapshot.js';
import type { References } from './routing/references.js';

const STORAGE_NAME =
  /^(reltuples|relpages|pg_\w+_size|pg_stat_get_live_tuples|pg_stat_(all|user)_tables|pg_flintwire_storage)$/;
/** Ways of reading a whole row. */
const ALL_COLUMNS = ['*', 'row_to_json', 'to_json', 'to_jsonb', 'json_agg', 'jsonb_agg'];

const PRIVILEGE_FUNCTION = /^has_\w+_privilege$/;

/** A name alone, as a pattern such as `^(public)$`, or before a dot. */
const PUBLIC = /^\W*public(\W*$|"?\.)/i;
const DEFAULT = /^\W*default(\W*$|"?\.)/i;

/**
 * A schema can have only one name at a time. Many tools are written for `public`, so `default` takes that name for a query
 * that asks for it, or that reads it from the search path.
 */
export function wantedBy({ names, strings }: References, args: readonly Argument[], path: readonly string[]): Wanted {
  const given = [...strings, ...args.map(({ bytes }) => bytes?.toString() ?? '')];
  const texts = given.includes('search_path') ? [...given, ...path] : given;
  const readsClasses = names.has('pg_class') && ALL_COLUMNS.some((name) => names.has(name));
  const asksPrivilege = [...names].some((name) => PRIVILEGE_FUNCTION.test(name));
  return {
    named: new Set(asksPrivilege ? given.flatMap(nameParts) : []),
    storage: readsClasses || [...names].some((name) => STORAGE_NAME.test(name)),
    publicName: texts.some((text) => PUBLIC.test(text)) && !texts.some((text) => DEFAULT.test(text)),
  };
}

/** The parts of `sales."Big orders"` or `sales.total(int)`. */
function nameParts(text: string): string[] {
  const parts = text.match(/"(?:[^"]|"")+"|[^".(]+/g) ?? [];
  return [text, ...parts.map((part) => part.replace(/^"|"$/g, '').replaceAll('""', '"'))].map(nameKey);
}
