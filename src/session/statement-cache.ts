/** Saves a session from parsing and planning a statement again when nothing that it depends on has changed. */
import type { Shape } from '../commands/context.js';
import type { CompiledQuery } from '../engine/engine.js';
import { LIMITS } from '../limits.js';
import type { ParsedStatement } from '../parser/index.js';
import type { Plan, ResultColumn } from '../plan/typed/plan.js';
import type { Relation } from '../plan/unresolved/relation.js';
import type { QuerySettings } from '../types/query-settings.js';
import type { OpenedSource, Parameters } from './statement-environment.js';

/** Longer text is seldom sent twice, and would hold on to much memory. */
const LONGEST_CACHED_TEXT = 16_384;
const LONGEST_CACHED_VALUE = 256;

export interface PlannedQuery {
  readonly columns: readonly ResultColumn[];
  readonly compiled: CompiledQuery;
  /** Undefined where the user may not see it. */
  readonly shownPlan: Plan | undefined;
  /** Files change without the catalog's knowing, so these are opened again before the plan is used again. */
  readonly opened: readonly OpenedSource[];
}

/** All that a cached plan depends on, besides its text. Settings are another object after any SET, USE included. */
export interface PlanKey {
  readonly settings: QuerySettings;
  readonly catalogVersion: unknown;
  /** See `parametersKey`. */
  readonly parameters: string | undefined;
}

/**
 * Equal for parameters of the same types and values, empty for none, and undefined for values that are too large to keep.
 * Analysis treats a value as a literal, which may decide types, errors and the files to read. So each set of values has a
 * plan of its own. One plan for all would save little: DuckDB plans a query that reads files each time that it runs.
 */
export function parametersKey(parameters: Parameters): string | undefined {
  let key = '';
  for (const [name, { type, value }] of parameters) {
    if (typeof value === 'object' && value !== null) return undefined;
    if (typeof value === 'string' && value.length > LONGEST_CACHED_VALUE) return undefined;
    key += JSON.stringify([name, type, typeof value, Object.is(value, -0) ? '-0' : String(value)]);
  }
  return key;
}

/** What is known of queries with parameters. Values that never recur would pile up, so only the latest few are kept. */
class Variants<T> {
  readonly #entries = new Map<string, { key: PlanKey; value: T }>();

  get(query: Relation, key: PlanKey): T | undefined {
    const entry = this.#entries.get(nameOf(query, key));
    if (!entry || !isCurrent(entry.key, key)) return undefined;
    this.set(query, key, entry.value);
    return entry.value;
  }

  set(query: Relation, key: PlanKey, value: T): void {
    if (key.parameters !== undefined)
      keepLatest(this.#entries, nameOf(query, key), { key, value }, LIMITS.cachedParameterPlans);
  }
}

const queryIds = new WeakMap<Relation, number>();
let lastQueryId = 0;

function nameOf(query: Relation, { parameters }: PlanKey): string {
  if (!queryIds.has(query)) queryIds.set(query, ++lastQueryId);
  return `${queryIds.get(query)} ${parameters}`;
}

function isCurrent(kept: PlanKey, now: PlanKey): boolean {
  return kept.settings === now.settings && kept.catalogVersion === now.catalogVersion;
}

function keepLatest<T>(entries: Map<string, T>, name: string, entry: T, limit: number): void {
  entries.delete(name);
  entries.set(name, entry);
  if (entries.size > limit) entries.delete(entries.keys().next().value ?? name);
}

export class StatementCache {
  #settings: QuerySettings | undefined;
  readonly #parsed = new Map<string, readonly ParsedStatement[]>();
  /** A plan lasts as long as its tree, which is held here or by a prepared statement. */
  #plans = new WeakMap<Relation, PlanKey & PlannedQuery>();
  #boundPlans = new Variants<PlannedQuery>();
  #shapes = new Variants<Shape>();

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
    keepLatest(this.#parsed, text, statements, LIMITS.cachedPlans);
    return statements;
  }

  plan(query: Relation, key: PlanKey): PlannedQuery | undefined {
    if (key.parameters !== '') return this.#boundPlans.get(query, key);
    const cached = this.#plans.get(query);
    return cached && isCurrent(cached, key) ? cached : undefined;
  }

  keepPlan(query: Relation, key: PlanKey, planned: PlannedQuery): void {
    if (key.parameters === '') this.#plans.set(query, { ...key, ...planned });
    else this.#boundPlans.set(query, key, planned);
  }

  /** Many drivers have a statement described before each run, with the types of its parameters but not their values. */
  shape(query: Relation, key: PlanKey): Shape | undefined {
    if (key.parameters !== '') return this.#shapes.get(query, key);
    const planned = this.plan(query, key);
    return planned?.opened.length === 0 ? planned : undefined;
  }

  keepShape(query: Relation, key: PlanKey, { columns, parameterTypes }: Shape): void {
    this.#shapes.set(query, key, { columns, parameterTypes });
  }

  clear(): void {
    this.#parsed.clear();
    this.#plans = new WeakMap();
    this.#boundPlans = new Variants();
    this.#shapes = new Variants();
  }
}
