/** Pieces of engine SQL that every native reader needs. */
import { join, type Sql, sql, text } from '../engine/duckdb/sql.js';
import type { SourceFile } from './source.js';

/**
 * DuckDB takes every path for a glob, so its wildcards are put in brackets. A glob cannot hold a backslash, but one that
 * matches nothing is taken as it is.
 */
export function fileList(files: readonly Pick<SourceFile, 'path'>[]): Sql {
  const escaped = (path: string): string => (path.includes('\\') ? path : path.replace(/[*?[]/g, '[$&]'));
  return sql`[${join(files.map((file) => text(escaped(file.path))))}]`;
}

/** A scan may need no column, but a SELECT must have one. */
export function selectList(items: readonly Sql[]): Sql {
  return items.length > 0 ? join(items) : sql`NULL AS no_column`;
}
