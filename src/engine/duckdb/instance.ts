/** The DuckDB instance that runs users' statements: its settings, its pool of connections and its host code. */
import { realpath } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import duckdb from '@duckdb/node-bindings';
import { errors } from '../../errors/index.js';
import type { HostFunction, HostRoutine } from '../host.js';
import { Connection } from './connection.js';
import { FooterCache } from './footer-cache.js';
import { registerHostFunction } from './host-functions.js';
import { type HostRoutineUser, registerDispatcher } from './host-routines.js';
import { type HostTableUser, registerHostTables } from './host-tables.js';
import { fitToMemory, type MemoryBudget } from './memory-budget.js';
import { dispatcherName } from './routine-call.js';
import { join, sql, text } from './sql.js';

export interface InstanceOptions {
  /** Where results that outgrow memory go. DuckDB makes the folder when it first needs it. */
  readonly spillFolder: string;
  /** The folders that statements may touch, besides the spill folder. Undefined allows any. */
  readonly folders?: readonly string[];
  /** Such as `4GB`. */
  readonly memoryLimit?: string;
  readonly threads?: number;
}

/** Connections that are kept for the next statement. */
const IDLE_CONNECTIONS = 32;
const SWEEP_MILLISECONDS = 30_000;
/** The cache of footers is looked at this long after a statement. */
const TEND_MILLISECONDS = 5000;
/** How long new statements are held back while those that run get the chance to end. */
const DRAIN_MILLISECONDS = 40;
/** Well above what a statement within our own nesting limit lowers to, and well below what overflows a thread's stack. */
const EXPRESSION_DEPTH = 3000;

/** A statement that holds a connection. */
export interface Tenant extends HostTableUser, HostRoutineUser {
  /** Stops the statement, and resolves once it has given its connection back. */
  abandon(): Promise<void>;
}

export class Instance {
  measuresProgress = false;
  readonly #database: duckdb.Database;
  /** Runs no statement, so that a synchronous call on it never waits. */
  readonly #control: duckdb.Connection;
  readonly #idle: Connection[] = [];
  readonly #tenants = new Map<number, Tenant>();
  readonly #registered = new WeakSet<HostFunction>();
  readonly #dispatchers = new Set<string>();
  readonly #connecting = new Set<Promise<duckdb.Connection>>();
  readonly #sweeper = setInterval(() => this.#idle.forEach((each) => each.sweep()), SWEEP_MILLISECONDS).unref();
  readonly #footers: FooterCache;
  #tendTimer: NodeJS.Timeout | undefined;
  #tending: Promise<void> | undefined;
  /** Set while no statement may start. */
  #pause: Promise<unknown> | undefined;
  /** The oldest statement at the last pause. If it still runs, it would likely outlast the next too. */
  #straggler: WeakRef<Tenant> | undefined;
  #closed = false;

  private constructor(
    database: duckdb.Database,
    control: duckdb.Connection,
    readonly budget: MemoryBudget,
    readonly spillFolder: string,
  ) {
    this.#footers = new FooterCache(budget.bytes, (work) => this.#alone(work));
    this.#database = database;
    this.#control = control;
    registerHostTables(control, (id) => this.#tenants.get(id));
  }

  static async open(options: InstanceOptions): Promise<Instance> {
    const database = await duckdb.open(':memory:', configuration(options));
    const control = await duckdb.connect(database);
    await duckdb.query(
      control,
      `SET GLOBAL TimeZone = 'UTC'; SET GLOBAL Calendar = 'gregorian';
       SET GLOBAL parquet_metadata_cache = true; SET GLOBAL errors_as_json = true`,
    );
    if (options.folders) await fence(control, options.folders);
    const budget = await fitToMemory(control, options.threads !== undefined).catch(() => {
      duckdb.disconnect_sync(control);
      duckdb.close_sync(database);
      throw errors.invalidSettingValue('the memory limit', options.memoryLimit ?? '', 'a size of at least 1MB');
    });
    return new Instance(database, control, budget, options.spillFolder);
  }

  register(host: HostFunction): void {
    if (this.#registered.has(host)) return;
    registerHostFunction(this.#control, host);
    this.#registered.add(host);
  }

  /** Makes sure of the function through which the routine is called. */
  prepareFor({ returns }: HostRoutine): void {
    const name = dispatcherName(returns).text;
    if (this.#dispatchers.has(name)) return;
    registerDispatcher(this.#control, returns, (id) => this.#tenants.get(id));
    this.#dispatchers.add(name);
  }

  /** The connection that was used last, as it is the likeliest to have the statement prepared. */
  async acquire(tenant: Tenant): Promise<Connection> {
    if (this.#pause) await this.#pause;
    if (this.#closed) throw errors.shuttingDown();
    const connection = this.#idle.pop() ?? (await this.#connect());
    this.#tenants.set(connection.id, tenant);
    if (this.measuresProgress && !connection.measuresProgress) await connection.measureProgress();
    return connection;
  }

  /** The connection has no query open. */
  release(connection: Connection): void {
    this.#tenants.delete(connection.id);
    if (this.#closed || this.#idle.length >= IDLE_CONNECTIONS) connection.close();
    else this.#idle.push(connection);
    if (!this.#closed) this.#tendTimer ??= setTimeout(() => void this.tend(), TEND_MILLISECONDS).unref();
  }

  /** Frees the footers of files that may be gone. It never fails, as a later call makes up for it. */
  tend(): Promise<void> {
    clearTimeout(this.#tendTimer);
    this.#tendTimer = undefined;
    this.#tending ??= this.#connect()
      .then((connection) => this.#footers.tend(connection.handle).finally(() => connection.close()))
      .catch(() => undefined)
      .finally(() => (this.#tending = undefined));
    return this.#tending;
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    clearInterval(this.#sweeper);
    clearTimeout(this.#tendTimer);
    await this.#tending;
    await Promise.allSettled(this.#connecting);
    await Promise.all([...this.#tenants.values()].map((tenant) => tenant.abandon()));
    for (const connection of this.#idle.splice(0)) connection.close();
    duckdb.disconnect_sync(this.#control);
    duckdb.close_sync(this.#database);
  }

  async #alone(work: () => Promise<void>): Promise<boolean> {
    const [oldest] = this.#tenants.values();
    if (oldest && oldest === this.#straggler?.deref()) return false;
    this.#straggler = oldest && new WeakRef(oldest);
    const attempt = async (): Promise<boolean> => {
      const deadline = performance.now() + DRAIN_MILLISECONDS;
      do {
        if (performance.now() > deadline) return false;
        await sleep(1);
      } while (this.#tenants.size + this.#connecting.size > 0);
      await work();
      return true;
    };
    const outcome = attempt().finally(() => (this.#pause = undefined));
    this.#pause = outcome.catch(() => undefined);
    return outcome;
  }

  async #connect(): Promise<Connection> {
    const { connectionSetup } = this.budget;
    const connecting = duckdb.connect(this.#database).then(async (handle) => {
      if (connectionSetup) await duckdb.query(handle, connectionSetup.text);
      return handle;
    });
    this.#connecting.add(connecting);
    const handle = await connecting.finally(() => this.#connecting.delete(connecting));
    if (!this.#closed) return new Connection(handle);
    duckdb.disconnect_sync(handle);
    throw errors.shuttingDown();
  }
}

function configuration({ spillFolder, memoryLimit, threads }: InstanceOptions): duckdb.Config {
  const config = duckdb.create_config();
  const settings = {
    autoload_known_extensions: 'false',
    autoinstall_known_extensions: 'false',
    // No statement changes anything that another relies on, so one that hits a bug of DuckDB's need not stop the rest.
    disable_database_invalidation: 'true',
    // It would keep the bytes of files long deleted, and the system caches local files anyway.
    enable_external_file_cache: 'false',
    max_expression_depth: String(EXPRESSION_DEPTH),
    temp_directory: spillFolder,
  };
  for (const [name, value] of Object.entries(settings)) duckdb.set_config(config, name, value);
  const setOption = (name: string, value: string, what: string, expected: string): void => {
    try {
      duckdb.set_config(config, name, value);
    } catch {
      throw errors.invalidSettingValue(what, value, expected);
    }
  };
  if (memoryLimit !== undefined) setOption('memory_limit', memoryLimit, 'the memory limit', 'a size such as 4GB');
  if (threads !== undefined) setOption('threads', String(threads), 'the number of threads', 'a whole number from 1');
  return config;
}

/** A second fence behind the path check of the sources. Neither setting can be changed afterwards. */
async function fence(control: duckdb.Connection, folders: readonly string[]): Promise<void> {
  const resolved = await Promise.all(folders.map((folder) => realpath(folder).catch(() => folder)));
  const allowed = join([...new Set([...folders, ...resolved])].map(text));
  const statement = sql`SET allowed_directories = [${allowed}]; SET allowed_paths = [${allowed}];
    SET enable_external_access = false`;
  await duckdb.query(control, statement.text);
}
