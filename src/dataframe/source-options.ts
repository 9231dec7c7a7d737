/** The options of a reader or a writer. */
import type { Options } from '../plan/unresolved/relation.js';

export type SourceOptions = Readonly<Record<string, string | number | boolean>>;

/** @internal */
export const DEFAULT_FORMAT = 'spark.sql.sources.default';

/**
 * A later option replaces an earlier one of the same name in any case.
 * @internal
 */
export function withOptions(earlier: Options, later: SourceOptions): Options {
  const entries = [...Object.entries(earlier), ...Object.entries(later)];
  return Object.fromEntries(
    new Map(entries.map(([name, value]) => [name.toLowerCase(), [name, String(value)] as const])).values(),
  );
}
