/** What a cast knows besides its value and types. */
import type { Sql } from '../../engine/duckdb/sql.js';
import type { CastMode } from '../../plan/typed/expression.js';
import type { DataType } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';

export interface CastContext {
  readonly mode: CastMode;
  readonly settings: QuerySettings;
  /** When the statement began, in microseconds since 1970, for text such as `today`. */
  readonly now?: bigint;
}

/** Casts a value inside a nested one, in the mode of the whole. */
export type InnerCast = (value: Sql, from: DataType, to: DataType) => Sql;

/** What becomes of a value that does not fit, where nothing but the session's settings decides. */
export function sessionMode({ ansi }: QuerySettings): CastMode {
  return ansi ? 'ansi' : 'legacy';
}

/** Whether a value that does not fit is an error. */
export function isStrict(mode: CastMode): boolean {
  return mode === 'ansi' || mode === 'store';
}
