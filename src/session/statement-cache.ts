/** Saves a session from parsing and planning a statement again when nothing that it depends on has changed. */
import type { CompiledQuery } from '../engine/engine.js';
import { LIMITS } from '../limits.js';
import type { ParsedStatement } from '../parser/index.js';
import type { Plan, ResultColumn } from '../plan/typed/plan.js';
import type { Relation } from '../plan/unresolved/relation.js';
import type { QuerySettings } from '../types/query-settings.js';

/** Longer text is seldom sent twice, and would hold on to much memory. */
const LONGEST_CACHED_TEXT = 16_384;

export interface PlannedQuery {
  readonly columns: readonly ResultColumn[];
  readonly compiled: CompiledQuery;
  /** Undefined where the user may not see it. */
  readonly shownPlan: Plan | undefined;
}

/** All that a cached plan depends on, besides its text. Settings are another object after any SET, USE included. */
export interface PlanKey {
  readonly settings: QuerySettings;
  readonly catalogVersion: unknown;
}

export class StatementCache {
  #settings: QuerySettings | undefined;
  readonly #parsed = new Map<string, readonly ParsedStatement[]>();
  /** A plan lasts as long as its tree, which is held here or by a prepared statement. */
  #plans = new WeakMap<Relation, PlanKey & PlannedQuery>();

  statements(
    text: string,
    settings: QuerySettings,
    parse: () => readonly ParsedStatement[],
  ): readonly ParsedStatement[] {
    if (settings !== this.#settings) this.#parsed.clear();
    this.#settings = settings;
    const statements = this.#parsed.get(text) ?? parse();
    if (text.length > LONGEST_CACHED_TEXT || statements.some(({ statement }) => statement.kind !== 'query')) {
      return statements;
    }
    this.#parsed.delete(text);
    this.#parsed.set(text, statements);
    if (this.#parsed.size > LIMITS.cachedPlans) this.#parsed.delete(this.#parsed.keys().next().value ?? text);
    return statements;
  }

  plan(query: Relation, { settings, catalogVersion }: PlanKey): PlannedQuery | undefined {
    const cached = this.#plans.get(query);
    return cached?.settings === settings && cached.catalogVersion === catalogVersion ? cached : undefined;
  }

  keepPlan(query: Relation, key: PlanKey, planned: PlannedQuery): void {
    this.#plans.set(query, { ...key, ...planned });
  }

  clear(): void {
    this.#parsed.clear();
    this.#plans = new WeakMap();
  }
}
