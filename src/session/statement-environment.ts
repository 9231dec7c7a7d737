/** What the analyzer sees of a session during one statement. */
import { isDeepStrictEqual } from 'node:util';
import type {
  Environment,
  NameScope,
  ParameterBinding,
  RelationDefinition,
  FunctionDefinition,
} from '../analyzer/environment.js';
import type { Notice } from '../errors/index.js';
import type { SessionFacts } from '../functions/definition.js';
import type { Expression } from '../plan/typed/expression.js';
import type { Name } from '../plan/unresolved/expression.js';
import type { Read } from '../plan/unresolved/relation.js';
import type { Definer } from '../rights/authority.js';
import { NAMING_PATHS } from '../rights/rights.js';
import { openSource } from '../sources/index.js';
import type { TableSource } from '../sources/source.js';
import type { QuerySettings } from '../types/query-settings.js';
import type { TypedValue, Value } from '../types/value.js';
import { CATALOG_NAME } from './catalog/index.js';
import type { Session } from './session.js';

/** By position from 1, or by name. */
export type Parameters = ReadonlyMap<number | string, ParameterBinding>;

export interface OpenedSource {
  readonly read: Read;
  readonly settings: QuerySettings;
  readonly definer: Definer | undefined;
  readonly source: TableSource;
}

/** A longer listing costs more than the analysis that keeping it would save. */
const MOST_CACHED_FILES = 100;

export class StatementEnvironment implements Environment {
  /** Whether the statement has used something that can change unseen by its `PlanKey` and by `findsAgain`. */
  isVolatile = false;
  readonly #owner: Session;
  readonly #startTime = Date.now();
  readonly #opened = new Map<Read, OpenedSource>();
  #facts: SessionFacts | undefined;
  #scope: NameScope | undefined;

  constructor(
    owner: Session,
    readonly parameters: Parameters,
    private readonly signal: AbortSignal,
  ) {
    this.#owner = owner;
  }

  /** Made on first use, as an object with getters is costly, and a statement that is not analyzed needs none. */
  get session(): SessionFacts {
    if (this.#facts) return this.#facts;
    const { user, connectionDatabase, processId, settings, catalog } = this.#owner;
    const readClock = (): bigint => {
      this.isVolatile = true;
      return BigInt(this.#startTime) * 1000n;
    };
    this.#facts = {
      user,
      connectionDatabase,
      processId,
      setting: (name) => settings.get(name),
      get catalog() {
        return catalog.names.clusterCatalog()?.catalog ?? CATALOG_NAME;
      },
      get database() {
        return settings.currentDatabase;
      },
      get now() {
        return readClock();
      },
    };
    return this.#facts;
  }

  get scope(): NameScope {
    const { settings } = this.#owner;
    return (this.#scope ??= { searchPath: settings.searchPath, temporary: true, settings: settings.query });
  }

  get namesPaths(): boolean {
    return this.#owner.catalog.rights.administrator;
  }

  findRelation(name: Name, scope: NameScope): Promise<RelationDefinition | undefined> {
    return this.#owner.catalog.findRelation(name, scope);
  }

  relationNames(scope: NameScope): Promise<readonly string[]> {
    return this.#owner.catalog.relationNames(scope);
  }

  findFunction(name: Name, scope: NameScope): Promise<FunctionDefinition | undefined> {
    return this.#owner.catalog.findFunction(name, scope);
  }

  findVariable(name: string): TypedValue | undefined {
    this.isVolatile = true;
    return this.#owner.variables.find([name]);
  }

  parameter(key: number | string): ParameterBinding | undefined {
    return this.parameters.get(key);
  }

  async openSource(read: Read, settings: QuerySettings, definer?: Definer): Promise<TableSource> {
    const { engine, runtime, notify, catalog } = this.#owner;
    catalog.rights.as(definer).requireAdministrator(NAMING_PATHS);
    const earlier = this.#opened.get(read);
    if (earlier?.settings === settings && earlier.definer === definer) return earlier.source;
    const opening = openSource(read, { engine, settings, signal: this.signal, notify, access: runtime });
    const source = await opening.catch((error: unknown) => {
      this.isVolatile = true;
      throw error;
    });
    if (earlier || source.kind !== 'files' || source.files.length > MOST_CACHED_FILES) this.isVolatile = true;
    this.#opened.set(read, { read, settings, definer, source });
    return source;
  }

  /** What the statement has found at the paths that it names. */
  get opened(): readonly OpenedSource[] {
    return [...this.#opened.values()];
  }

  /** Whether those paths still hold the same files. A failure is left for analysis to meet, which knows its place in the text. */
  async findsAgain(opened: readonly OpenedSource[]): Promise<boolean> {
    const isSame = ({ read, settings, definer, source }: OpenedSource): Promise<boolean> =>
      this.openSource(read, settings, definer).then(
        (found) => isDeepStrictEqual(found, source),
        () => false,
      );
    return (await Promise.all(opened.map(isSame))).every(Boolean);
  }

  evaluate(value: Expression): Promise<Value> {
    return this.#owner.engines.evaluate(value, this.signal);
  }

  notify(notice: Notice): void {
    this.isVolatile = true;
    this.#owner.notify(notice);
  }
}
