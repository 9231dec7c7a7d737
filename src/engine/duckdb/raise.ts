/** Carries an error of our catalog through DuckDB: written into SQL here, and read back from DuckDB's message. */
import { SqlError } from '../../errors/index.js';
import { join, type Sql, sql, text } from './sql.js';

const MARK = 'flintwire\u001f';
const SEPARATOR = '\u001f';
/** Stands for a run-time value in a message. A lone surrogate, so no decoded text of a user's holds it. */
const GAP = '\udbff\u0001';

export function encodeError(error: SqlError): string {
  return MARK + [error.sqlState, error.condition, error.reason].join(SEPARATOR);
}

export function decodeError(message: string): SqlError | undefined {
  const start = message.indexOf(MARK);
  if (start < 0) return undefined;
  const [sqlState = '', condition = '', ...reason] = message.slice(start + MARK.length).split(SEPARATOR);
  return /^[0-9A-Z]{5}$/.test(sqlState) ? new SqlError(condition, sqlState, reason.join(SEPARATOR)) : undefined;
}

/**
 * SQL that fails when it is evaluated, for a branch of a CASE. `show` puts a run-time value into the message:
 * `raise((show) => errors.indexOutOfBounds(show(index)))`.
 */
export function raise(error: SqlError | ((show: (value: Sql) => string) => SqlError)): Sql {
  const shown: Sql[] = [];
  const made = error instanceof SqlError ? error : error((value) => `${GAP}${shown.push(value) - 1}${GAP}`);
  const parts = encodeError(made)
    .split(GAP)
    .map((piece, i) => (i % 2 === 0 ? text(piece) : sql`CAST(${shown[Number(piece)] ?? sql`NULL`} AS VARCHAR)`));
  return parts.length === 1 ? sql`error(${join(parts)})` : sql`error(concat(${join(parts)}))`;
}

/** Whether the SQL raises an error of ours, or calls code of ours that may. */
export function mayFail(value: Sql): boolean {
  return value.traits.requires !== undefined || value.text.includes('error(');
}
