/** Keeps one call from building a value so large that it exhausts the server's memory. */
import { raise } from '../../engine/duckdb/raise.js';
import { integer, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, type SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';

function tooLong(): SqlError {
  return errors.limitExceeded('the length of a string that a function builds', LIMITS.builtStringLength);
}

export function withinLengthLimit(length: Sql, result: Sql): Sql {
  return sql`CASE WHEN ${length} > ${integer(LIMITS.builtStringLength)} THEN ${raise(tooLong())} ELSE ${result} END`;
}

export function checkLength(length: number): void {
  if (length > LIMITS.builtStringLength) throw tooLong();
}
