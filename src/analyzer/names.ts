/** Matches names with columns, and finds the near names to suggest for a misspelt one. */
import { errors, known, type SqlError } from '../errors/index.js';
import { groupBy } from '../grouping.js';
import type { Name } from '../plan/unresolved/expression.js';
import type { QuerySettings } from '../types/query-settings.js';
import { quoteIfNeeded } from '../types/type-name.js';
import type { Column } from './scope.js';

export function sameName(a: string, b: string, { caseSensitive }: QuerySettings): boolean {
  return a === b || (!caseSensitive && a.toLowerCase() === b.toLowerCase());
}

/** A catalog and its database may be written as one name, which is what PostgreSQL's tools know as the schema. */
export function qualifies(qualifier: Name, { qualifier: parts }: Column, settings: QuerySettings): boolean {
  const ends = (full: Name): boolean => {
    const skipped = full.length - qualifier.length;
    return skipped >= 0 && qualifier.every((part, i) => sameName(part, full[skipped + i] ?? '', settings));
  };
  return ends(parts) || (parts.length === 3 && ends([parts.slice(0, 2).join('.'), ...parts.slice(2)]));
}

const indexes = new WeakMap<readonly Column[], Map<string, Column[]>>();

/** Uses an index, so that resolving every column of a wide table stays linear. */
export function columnsNamed(name: string, columns: readonly Column[], settings: QuerySettings): readonly Column[] {
  let index = indexes.get(columns);
  if (!index) {
    index = groupBy(columns, (column) => column.name.toLowerCase());
    indexes.set(columns, index);
  }
  const alike = index.get(name.toLowerCase()) ?? [];
  if (!settings.caseSensitive && settings.dialect === 'spark') return alike;
  const exact = alike.filter((column) => column.name === name);
  return exact.length > 0 || settings.caseSensitive ? exact : alike;
}

const identityOf = (column: Column): number => column.repeats ?? column.id;

/** New columns that stand for the sources, one each, and repeat each other where those do. */
export function repeatingAs(sources: readonly Column[], columns: readonly Column[]): Column[] {
  const firsts = new Map<string, number>();
  return columns.map((column, i) => {
    const source = known(sources[i]);
    const key = `${identityOf(source)} ${source.name.toLowerCase()}`;
    const repeats = firsts.get(key);
    if (repeats === undefined) firsts.set(key, column.id);
    return repeats === undefined ? column : { ...column, repeats };
  });
}

export interface Match {
  readonly column: Column;
  /** The column's name as it was written. */
  readonly written: string;
  /** The rest of the dotted name. */
  readonly fields: Name;
}

/** Reads as much of the name as it can as a qualifier: `t.a` is the column a of t before it is the field a of column t. */
export function matchColumn(
  name: Name,
  columns: readonly Column[],
  settings: QuerySettings,
  tag?: number,
): Match | undefined {
  for (let length = Math.min(name.length - 1, 3); length >= 0; length--) {
    const written = name[length] ?? '';
    const qualifier = name.slice(0, length);
    const named = columnsNamed(written, columns, settings).filter((column) => qualifies(qualifier, column, settings));
    const found =
      tag === undefined ? named.filter((column) => length > 0 || !column.qualifiedOnly) : taggedWith(tag, named);
    const [column] = found;
    if (!column) continue;
    if (found.some((other) => identityOf(other) !== identityOf(column))) {
      throw errors.ambiguousReference(
        name,
        found.map((each) => [...each.qualifier.slice(-1), each.name]),
      );
    }
    return { column, written, fields: name.slice(length + 1) };
  }
  return undefined;
}

/** The columns of one DataFrame. Where it is also inside another input, those that have been through the fewest others. */
export function taggedWith(tag: number, columns: readonly Column[]): Column[] {
  const distance = ({ tags = [] }: Column): number =>
    tags.includes(tag) ? tags.length - tags.lastIndexOf(tag) : Infinity;
  const nearest = columns.reduce((least, column) => Math.min(least, distance(column)), Number.MAX_VALUE);
  return columns.filter((column) => distance(column) === nearest);
}

export function unresolvedColumn(name: Name, columns: readonly Column[]): SqlError {
  const shown = (column: Column): string =>
    [...(name.length > 1 ? column.qualifier.slice(-1) : []), column.name].map(quoteIfNeeded).join('.');
  return errors.unresolvedColumn(
    name,
    nearNames(name.join('.'), columns.filter((column) => name.length > 1 || !column.qualifiedOnly).map(shown)),
    columns.length > 0,
  );
}

const SUGGESTIONS = 3;
const LONGEST_COMPARED = 128;

/** The candidates that a misspelling or an abbreviation could have meant, nearest first. */
export function nearNames(name: string, candidates: readonly string[]): string[] {
  const written = name.toLowerCase().slice(0, LONGEST_COMPARED);
  return [...new Set(candidates)]
    .map((candidate) => {
      const meant = candidate.toLowerCase().slice(0, LONGEST_COMPARED);
      const distance = editDistance(written, meant);
      const abbreviates = written.length > 1 && written[0] === meant[0] && distance === meant.length - written.length;
      return { candidate, distance, near: abbreviates || distance <= Math.max(1, Math.floor(written.length * 0.4)) };
    })
    .filter(({ near }) => near)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, SUGGESTIONS)
    .map(({ candidate }) => candidate);
}

/** Counts a swap of two neighbours as one edit, as it is one slip of the fingers. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = (last[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (beforeLast[j - 2] ?? Infinity) + 1 : Infinity;
      row.push(Math.min(replaced, swapped, (last[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1));
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length] ?? 0;
}
