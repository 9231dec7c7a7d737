/** The two ways in which a bad date or time ends: as NULL, or as an error. */
import { raise } from '../../engine/duckdb/raise.js';
import { join, type Sql, sql } from '../../engine/duckdb/sql.js';
import { SqlError } from '../../errors/index.js';

export type Failure = Parameters<typeof raise>[0];

/** Makes an error of a NULL result that no NULL input explains. Without a failure, the NULL stays. */
export function nullFails(result: Sql, inputs: readonly Sql[], failure: Failure | false): Sql {
  if (!failure) return result;
  const given = join(
    inputs.map((input) => sql`${input} IS NOT NULL`),
    sql` AND `,
  );
  return sql`coalesce(${result}, CASE WHEN ${given} THEN ${raise(failure)} END)`;
}

/** For the help of a function or, if `quiet`, of its `try_` form. */
export function outcomeOfFailure(quiet: boolean): string {
  return quiet ? 'gives NULL' : 'gives NULL, or fails in ANSI mode';
}

/** Gives undefined in place of a user's error. */
export function attempt<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}
