/** What all the sessions on one data folder share: the catalog, the engine and the folders that may be read. */
import { randomUUID } from 'node:crypto';
import { mkdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { Catalog, CatalogError, DATABASES, nameKey } from '../../catalog/index.js';
import { DuckDbEngine } from '../engine/duckdb/engine.js';
import type { ClusterOptions, SparkCluster } from '../engine/spark-connect/cluster.js';
import { loadPostgresGrammar } from '../parser/index.js';
import { errors, SqlError } from '../errors/index.js';
import { LIMITS } from '../limits.js';
import { NewestAuthority } from '../rights/authority.js';
import { SharedTables } from './catalog/index.js';
import { QueryHistory } from './history/query-history.js';
import { liveSessions, newProcessId } from './live-sessions.js';
import { Session, type SessionOptions } from './session.js';
import { formatSearchPath } from './settings/search-path.js';

export interface RuntimeOptions {
  readonly dataDir: string;
  /** The folders whose files statements may read and write. Undefined allows any. */
  readonly allowedPaths?: readonly string[];
  /** The folder of the modules that CREATE FUNCTION may name. Undefined allows none. */
  readonly functionsDir?: string;
  /** Files that no statement may read or replace, even in an allowed folder. */
  readonly privateFiles?: readonly string[];
  /** How long a server lets a session idle, whatever the session's own settings say. Zero is for ever. */
  readonly idleMilliseconds?: number;
  /** A `postgres://` address. */
  readonly metastore?: string;
  /** Such as `4GB`. */
  readonly memoryLimit?: string;
  readonly threads?: number;
  readonly cluster?: ClusterOptions;
  /** The engine that sessions start with; by default the embedded one. */
  readonly defaultEngine?: 'embedded' | 'spark';
  /** Gets what the operator should know, and users should not. By default it goes to standard error. */
  readonly log?: (message: string) => void;
}

export const DEFAULT_DATA_DIR = './flintwire-data';

const SPARK_DEFAULTS = { dialect: 'spark', search_path: formatSearchPath(['default']) };

export class Runtime {
  readonly #sessions = new Map<number, Session>();
  readonly history = new QueryHistory();
  readonly tables: SharedTables;
  readonly authority: NewestAuthority;
  readonly privateFiles: readonly string[];
  readonly idleMilliseconds: number;
  readonly #defaults: Readonly<Record<string, string>>;
  #closing: Promise<void> | undefined;

  private constructor(
    /** Absolute, with no symbolic link in it. */
    readonly dataDir: string,
    readonly allowedPaths: readonly string[] | undefined,
    readonly functionsDir: string | undefined,
    readonly catalog: Catalog,
    readonly engine: DuckDbEngine,
    readonly cluster: SparkCluster | undefined,
    readonly log: (message: string) => void,
    private readonly spillFolder: string,
    { privateFiles = [], idleMilliseconds = 0, defaultEngine }: RuntimeOptions,
  ) {
    this.#defaults = defaultEngine === 'spark' ? { engine: defaultEngine } : {};
    this.privateFiles = privateFiles;
    this.idleMilliseconds = idleMilliseconds;
    this.tables = new SharedTables(this);
    this.authority = new NewestAuthority(catalog);
  }

  static async open(options: RuntimeOptions): Promise<Runtime> {
    const { metastore, memoryLimit, threads, log = (message) => console.error(message) } = options;
    const allowedPaths = options.allowedPaths?.map((folder) => path.resolve(folder));
    const functionsDir = options.functionsDir ? path.resolve(options.functionsDir) : undefined;
    const catalog = await Catalog.open({ dataDir: options.dataDir, metastore, log }).catch((error: unknown) => {
      throw toSqlError(error, log);
    });
    try {
      const dataDir = catalog.folder.root;
      const spillFolder = await prepareSpillFolder(dataDir, metastore === undefined);
      const folders = allowedPaths && [...allowedPaths, dataDir];
      const [engine, cluster] = await Promise.all([
        DuckDbEngine.open({ spillFolder, folders, memoryLimit, threads }),
        options.cluster && openCluster(options.cluster),
        loadPostgresGrammar(),
      ]);
      return new Runtime(dataDir, allowedPaths, functionsDir, catalog, engine, cluster, log, spillFolder, options);
    } catch (error) {
      await catalog.close();
      throw toSqlError(error, log);
    }
  }

  /** By process id. */
  get sessions(): ReadonlyMap<number, Session> {
    return this.#sessions;
  }

  async openSession(options: SessionOptions): Promise<Session> {
    if (this.#closing) throw errors.shuttingDown();
    const settings = { ...this.#defaults, ...(await this.#settingsFor(options)), ...options.settings };
    const session = new Session(this, newProcessId(), { ...options, settings });
    await session.catalog.renewRights();
    this.#sessions.set(session.processId, session);
    liveSessions.set(session.processId, session);
    return session;
  }

  /** Called by a session as it closes. */
  forget({ processId }: Session): void {
    this.#sessions.delete(processId);
    liveSessions.delete(processId);
  }

  /** What a user may see of any error. One that we did not foresee is logged. */
  toSqlError(error: unknown): SqlError {
    return toSqlError(error, this.log);
  }

  close(): Promise<void> {
    this.#closing ??= (async () => {
      await Promise.allSettled([...this.#sessions.values()].map((session) => session.close()));
      await this.tables.close();
      await Promise.all([this.engine.close(), this.cluster?.close()]);
      await rm(this.spillFolder, { recursive: true, force: true });
      await this.catalog.close();
    })();
    return this.#closing;
  }

  /** The name that a client connects with chooses the dialect, and may name a Spark database to start in. */
  async #settingsFor({ user, database }: SessionOptions): Promise<Record<string, string>> {
    if (database === 'postgres') return { dialect: 'postgres' };
    if (database === 'spark') return SPARK_DEFAULTS;
    const found = await this.catalog.transact((transaction) => transaction.get(DATABASES, nameKey(database)));
    if (found) return { dialect: 'spark', search_path: formatSearchPath([found.name]) };
    if (database === user) return SPARK_DEFAULTS;
    throw errors
      .unknownDatabaseName(database)
      .withHint('Connect to "spark" for Spark SQL, or to "postgres" for the PostgreSQL dialect.');
  }
}

/** gRPC and Arrow take long to load, which a server with no cluster is spared. */
async function openCluster(options: ClusterOptions): Promise<SparkCluster> {
  const { SparkCluster } = await import('../engine/spark-connect/cluster.js');
  return new SparkCluster(options);
}

/** Servers that share a data folder each spill into a folder of their own. A sole server clears what a crash left. */
async function prepareSpillFolder(dataDir: string, isSoleUser: boolean): Promise<string> {
  const parent = path.join(dataDir, 'spill');
  if (isSoleUser) await rm(parent, { recursive: true, force: true });
  await mkdir(parent, { recursive: true });
  return path.join(parent, randomUUID());
}

function toSqlError(error: unknown, log: (message: string) => void): SqlError {
  const debug = process.env.FLINTWIRE_DEBUG === '1';
  if (error instanceof SqlError) {
    if (debug && error.cause instanceof Error) error.detail ??= error.cause.message;
    return error;
  }
  if (error instanceof CatalogError) return new SqlError(error.condition, error.sqlState, error.reason);
  if (error instanceof Error && error.name === 'AbortError') {
    return error.cause instanceof SqlError ? error.cause : errors.canceledByUser();
  }
  if (error instanceof RangeError && error.message.includes('call stack'))
    return errors.nestedTooDeeply(LIMITS.nestingDepth);
  const report = error instanceof Error ? (error.stack ?? error.message) : String(error);
  log(`Internal error: ${report}`);
  return errors.internal(debug ? report : 'The statement failed unexpectedly; the log says why.');
}
