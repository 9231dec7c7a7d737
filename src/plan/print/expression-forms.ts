/** The written forms that unresolved and typed expressions share. */
import { literalLabel } from '../../functions/casts/literal-label.js';
import type { DataType } from '../../types/data-type.js';
import { DEFAULT_QUERY_SETTINGS } from '../../types/query-settings.js';
import type { Value } from '../../types/value.js';
import { listOf, words } from './tree.js';

interface SortKey<E> {
  readonly value: E;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

type FrameBound<E> = { readonly kind: string; readonly offset?: E };

interface WindowSpec<E> {
  readonly base?: string;
  readonly partitionBy: readonly E[];
  readonly orderBy: readonly SortKey<E>[];
  readonly frame?: { readonly unit: string; readonly start: FrameBound<E>; readonly end: FrameBound<E> };
}

export function literalText(type: DataType, value: Value, settings = DEFAULT_QUERY_SETTINGS): string {
  return typeof value === 'string' ? `'${value.replaceAll("'", "\\'")}'` : literalLabel(type, value, settings);
}

/** An operator stands between or before its operands, and any other function before brackets. */
export function callText(name: string, args: readonly string[]): string {
  const [first = '', ...others] = args;
  const list = (items: readonly string[]): string => listOf(items, (item) => item);
  if (name === 'and' || name === 'or' || (/^[^\w[]+$/.test(name) && args.length === 2)) {
    return `(${args.join(` ${name.toUpperCase()} `)})`;
  }
  if (name === 'not') return `NOT ${first}`;
  if (name === 'in') return `${first} IN (${list(others)})`;
  return name === '[]' ? `${first}[${list(others)}]` : `${name}(${list(args)})`;
}

export function sortKeysText<E>(keys: readonly SortKey<E>[], print: (value: E) => string): string {
  return listOf(
    keys,
    (key) => `${print(key.value)} ${key.descending ? 'DESC' : 'ASC'} NULLS ${key.nullsFirst ? 'FIRST' : 'LAST'}`,
  );
}

export function windowText<E>(
  { base, partitionBy, orderBy, frame }: WindowSpec<E>,
  print: (value: E) => string,
): string {
  const bound = ({ kind, offset }: FrameBound<E>): string =>
    words(offset && print(offset), kind.replace('-', ' ').toUpperCase());
  const clauses = words(
    base,
    partitionBy.length > 0 && `PARTITION BY ${listOf(partitionBy, print)}`,
    orderBy.length > 0 && `ORDER BY ${sortKeysText(orderBy, print)}`,
    frame && `${frame.unit.toUpperCase()} BETWEEN ${bound(frame.start)} AND ${bound(frame.end)}`,
  );
  return `OVER (${clauses})`;
}
