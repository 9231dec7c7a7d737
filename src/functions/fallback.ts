/** Chooses, row by row, between DuckDB's own functions and a host function. */
import { join, type Sql, sql } from '../engine/duckdb/sql.js';

/** A native expression, and the condition under which it gives Spark's answer. */
export interface FastPath {
  readonly when: Sql;
  readonly gives: Sql;
}

/**
 * The first fast path that applies, or else `host`; NULL where an input is NULL. A host call is a trip to the main thread
 * even for a vector of NULLs, so those are kept from it.
 */
export function orOnHost(paths: readonly FastPath[], host: Sql, ...inputs: readonly Sql[]): Sql {
  const present = join(
    inputs.map((input) => sql`${input} IS NOT NULL`),
    sql` AND `,
  );
  return firstOf([...paths, { when: present, gives: host }]);
}

/** The same for fast paths that may give NULL, which leaves that row to `host` too. */
export function orElseOnHost(paths: readonly FastPath[], host: Sql, input: Sql): Sql {
  return sql`coalesce(${firstOf(paths)}, ${orOnHost([], host, input)})`;
}

function firstOf(paths: readonly FastPath[]): Sql {
  const branches = paths.map(({ when, gives }) => sql`WHEN ${when} THEN ${gives}`);
  return sql`CASE ${join(branches, sql` `)} END`;
}
