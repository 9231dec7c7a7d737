/** Host functions whose work depends on a schema, options or settings, and is prepared once for each. */
import { genericHostFunction } from '../../engine/duckdb/host-call.js';
import { type Sql, text } from '../../engine/duckdb/sql.js';
import type { Options } from '../../plan/unresolved/relation.js';
import { type DataType, STRING } from '../../types/data-type.js';
import { oncePerPattern } from '../../types/datetime/pattern.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { Value } from '../../types/value.js';

/** All that is fixed for one call in a statement. It travels through the engine as a constant of JSON. */
export interface Recipe {
  /** The type of the first argument. */
  readonly from: DataType;
  readonly to: DataType;
  readonly settings: QuerySettings;
  readonly options: Options;
}

/** Writes a call. Any arguments after the first are strings, and a NULL in any gives NULL. */
export type SpecializedCall = (recipe: Recipe, value: Sql, ...texts: readonly Sql[]) => Sql;

export function specialized<Args extends readonly Value[]>(
  prepare: (recipe: Recipe) => (...args: Args) => Value,
): SpecializedCall {
  const prepared = oncePerPattern((written) => prepare(JSON.parse(written) as Recipe));
  const host = genericHostFunction({ run: (written: string, ...args: Args) => prepared(written)(...args) });
  return (recipe, value, ...texts) => {
    const written = JSON.stringify(recipe);
    // A bad option is refused now, whether or not any row arrives.
    prepared(written);
    const parameters = [STRING, recipe.from, ...texts.map(() => STRING)];
    return host({ parameters, returns: recipe.to }, text(written), value, ...texts);
  };
}
