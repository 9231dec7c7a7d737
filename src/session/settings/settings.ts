/** The values of one session's settings. Names are matched without regard to case. */
import { errors, known } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { normalizeTimeZone } from '../../types/datetime/zone.js';
import type { Dialect, QuerySettings } from '../../types/query-settings.js';
import { millisecondsOf, type Setting } from './definition.js';
import { POSTGRES_SETTINGS } from './postgres-settings.js';
import { formatSearchPath, parseSearchPath } from './search-path.js';
import { ANSI, CASE_SENSITIVE, mayChangeAnswers, QUERY_CONF, SPARK_SETTINGS } from './spark-settings.js';
import { POSTGRES_TIME_ZONE, showPostgresZone, SPARK_TIME_ZONE } from './time-zone.js';

const DEFINED = new Map([...POSTGRES_SETTINGS, ...SPARK_SETTINGS].map((each) => [each.name.toLowerCase(), each]));
const POSTGRES_KEYS = new Set(POSTGRES_SETTINGS.map((each) => each.name.toLowerCase()));
const REPORTED = POSTGRES_SETTINGS.filter((each) => each.reported);
/** Each lasts for one transaction, and starts as the setting with `default_` before its name. */
const TRANSACTION_MODES = new Set(['transaction_isolation', 'transaction_read_only', 'transaction_deferrable']);

/** It changes no parsing. In Spark SQL it only tells drivers how to quote; in the PostgreSQL dialect it is always on. */
const STANDARD_STRINGS = 'standard_conforming_strings';

const IS_SUPERUSER = 'is_superuser';

export function findSetting(name: string): Setting | undefined {
  return DEFINED.get(name.toLowerCase());
}

export function definedSettings(): readonly Setting[] {
  return [...DEFINED].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, setting]) => setting);
}

interface Entry {
  readonly name: string;
  readonly value: string;
}

type Entries = ReadonlyMap<string, Entry>;

/** Never changed in place, so keeping one is all that it takes to undo later changes. */
export interface SettingsState {
  readonly session: Entries;
  /** From SET LOCAL. They hide the session's values until the transaction ends. */
  readonly local: Entries;
}

const NONE: Entries = new Map();

export interface SettingsOptions {
  readonly user: string;
  /** What the session starts with, and what RESET goes back to. */
  readonly initial: Readonly<Record<string, string>>;
  readonly hasCluster?: boolean;
  readonly onChange?: (name: string, value: string) => void;
}

export class Settings {
  readonly #options: SettingsOptions;
  readonly #initial = new Map<string, Entry>();
  #state: SettingsState = { session: NONE, local: NONE };
  #query: QuerySettings | undefined;
  #searchPath: readonly string[] | undefined;
  #currentDatabase: string | undefined;
  #resolvedIn: string | undefined;
  #administrator = true;
  /** What `get` gave for defined settings, a few of which are read for every message and statement. */
  readonly #shown = new Map<string, string | undefined>();

  constructor(options: SettingsOptions) {
    this.#options = options;
    this.#initial.set('session_authorization', { name: 'session_authorization', value: options.user });
    for (const [name, text] of Object.entries(options.initial)) {
      this.#initial.set(keyOf(name), this.#read(name, text));
      this.#shown.clear();
    }
  }

  /** The text that SHOW gives. */
  get(name: string): string | undefined {
    const shown = this.#shown.get(name);
    if (shown !== undefined) return shown;
    const value = this.#show(name);
    if (findSetting(name)?.name === name) this.#shown.set(name, value);
    return value;
  }

  #show(name: string): string | undefined {
    const key = keyOf(name);
    if (key === STANDARD_STRINGS && this.get('dialect') === 'postgres') return 'on';
    if (key === IS_SUPERUSER) return this.#administrator ? 'on' : 'off';
    const { local, session } = this.#state;
    const entry = local.get(key) ?? session.get(key) ?? this.#initial.get(key);
    if (!entry && TRANSACTION_MODES.has(key)) return this.get(`default_${key}`);
    const value = entry?.value ?? DEFINED.get(key)?.default;
    return value !== undefined && findSetting(name)?.name === POSTGRES_TIME_ZONE ? showPostgresZone(value) : value;
  }

  milliseconds(name: string): number {
    const text = known(this.get(name), name);
    return text === '0' ? 0 : millisecondsOf(text);
  }

  set(name: string, text: string, { local = false } = {}): void {
    this.#put(keyOf(name), this.#read(name, text), local);
  }

  reset(name: string, { local = false } = {}): void {
    const setting = findSetting(name);
    if (!setting) this.#checkCustomName(name);
    else if (!setting.read && setting.name !== 'session_authorization') throw errors.settingIsFixed(setting.name);
    const key = keyOf(name);
    const start = this.#initial.get(key) ?? { name, value: setting?.default ?? '' };
    this.#put(key, local && !TRANSACTION_MODES.has(key) ? start : undefined, local);
  }

  /** The modes of the open transaction stay. */
  resetAll(): void {
    const local = new Map([...this.#state.local].filter(([key]) => TRANSACTION_MODES.has(key)));
    this.restore({ session: NONE, local });
  }

  /** Spark's RESET, which leaves the current database and all else that is PostgreSQL's. */
  resetSparkSettings(): void {
    const kept = (entries: Entries): Entries => new Map([...entries].filter(([key]) => POSTGRES_KEYS.has(key)));
    this.restore({ session: kept(this.#state.session), local: kept(this.#state.local) });
  }

  /** The settings that have been given a value, by name. */
  explicit(): (readonly [name: string, value: string])[] {
    const entries = new Map([...this.#initial, ...this.#state.session, ...this.#state.local]);
    entries.delete('session_authorization');
    return [...entries.values()].map(({ name, value }) => [name, value] as const).sort(([a], [b]) => (a < b ? -1 : 1));
  }

  reported(): (readonly [name: string, value: string])[] {
    return REPORTED.map(({ name }) => [name, known(this.get(name))]);
  }

  /** The same object for as long as no setting changes. */
  get query(): QuerySettings {
    return (this.#query ??= this.#querySettings());
  }

  /** Some of them may not exist. */
  get searchPath(): readonly string[] {
    const names = (): string[] => parseSearchPath(known(this.get('search_path')));
    return (this.#searchPath ??= names().map((name) => (name === '$user' ? this.#options.user : name)));
  }

  /** The first database of the search path that exists, as of the last `resolveCurrentDatabase`. */
  get currentDatabase(): string {
    return this.#currentDatabase ?? this.searchPath.at(-1) ?? '';
  }

  /** Whether the current database depends on what exists, and has not been found for this version of the catalog. */
  needsResolving(catalogVersion: string): boolean {
    const isAmbiguous = this.searchPath.length > 1 || this.searchPath[0] === 'public';
    return isAmbiguous && catalogVersion !== this.#resolvedIn;
  }

  /** `find` gives the name of the database that an entry of the path stands for. */
  async resolveCurrentDatabase(
    catalogVersion: string,
    find: (name: string) => Promise<string | undefined>,
  ): Promise<void> {
    this.#currentDatabase = this.#resolvedIn = undefined;
    for (const name of this.searchPath) this.#currentDatabase ??= await find(name);
    this.#resolvedIn = catalogVersion;
  }

  noteAdministrator(administrator: boolean): void {
    if (administrator === this.#administrator) return;
    this.#administrator = administrator;
    this.#shown.clear();
    this.#options.onChange?.(IS_SUPERUSER, known(this.get(IS_SUPERUSER)));
  }

  useDatabase(name: string): void {
    this.set('search_path', formatSearchPath([name]));
  }

  get state(): SettingsState {
    return this.#state;
  }

  restore(state: SettingsState): void {
    if (state === this.#state) return;
    const before = new Map(this.reported());
    this.#state = state;
    this.#shown.clear();
    this.#query = this.#searchPath = this.#currentDatabase = this.#resolvedIn = undefined;
    for (const [name, value] of this.reported()) if (value !== before.get(name)) this.#options.onChange?.(name, value);
  }

  dropLocalValues(): void {
    if (this.#state.local.size > 0) this.restore({ session: this.#state.session, local: NONE });
  }

  #read(name: string, text: string): Entry {
    const setting = findSetting(name);
    if (!setting) {
      this.#checkCustomName(name);
      // Spark's switches for its old behaviour are off by default, but for those that are listed.
      const keepsDefault = /^spark\.sql\.legacy\./i.test(name) && text.trim().toLowerCase() === 'false';
      if (mayChangeAnswers(name) && !keepsDefault) throw errors.settingNotHonoured(name, text);
      return { name, value: text };
    }
    if (!setting.read) throw errors.settingIsFixed(setting.name);
    const value = setting.read(text, setting.name, known(this.get(name)));
    if (setting.name === 'engine' && value === 'spark' && !this.#options.hasCluster) throw errors.noCluster();
    const isRefused = setting.name === STANDARD_STRINGS && value === 'off' && this.get('dialect') === 'postgres';
    if (isRefused) throw errors.settingNotHonoured(setting.name, text);
    return { name: known(DEFINED.get(keyOf(name))).name, value };
  }

  /** Spark keeps a value under any name. PostgreSQL wants a dot in one that it does not know. */
  #checkCustomName(name: string): void {
    if (!name.includes('.') && this.get('dialect') === 'postgres') throw errors.settingNotFound(name);
  }

  #put(key: string, entry: Entry | undefined, onlyLocal: boolean): void {
    const session = new Map(this.#state.session);
    const local = new Map(this.#state.local);
    const target = onlyLocal || TRANSACTION_MODES.has(key) ? local : session;
    local.delete(key);
    if (entry) target.set(key, entry);
    else target.delete(key);
    if (session.size + local.size > LIMITS.settings)
      throw errors.limitExceeded('settings in a session', LIMITS.settings);
    this.restore({ session, local });
  }

  #querySettings(): QuerySettings {
    const dialect = this.get('dialect') as Dialect;
    const changed = QUERY_CONF.filter((setting) => this.get(setting.name) !== setting.default);
    return {
      dialect,
      ansi: dialect === 'postgres' || this.get(ANSI) === 'true',
      timeZone: known(normalizeTimeZone(known(this.get(SPARK_TIME_ZONE)))),
      caseSensitive: this.get(CASE_SENSITIVE) === 'true',
      conf: Object.fromEntries(changed.map(({ name }) => [name, known(this.get(name))])),
    };
  }
}

/** The zone is one setting with two names. */
function keyOf(name: string): string {
  const key = name.toLowerCase();
  return key === POSTGRES_TIME_ZONE.toLowerCase() ? SPARK_TIME_ZONE.toLowerCase() : key;
}
