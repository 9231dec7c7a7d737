/** Gathers the options of a SparkSession, and opens it. */
import path from 'node:path';
import { errors } from '../errors/index.js';
import { DEFAULT_DATA_DIR } from '../session/runtime.js';
import type { Backend } from './backend.js';
import { EmbeddedBackend } from './embedded-backend.js';
import { warningOnce } from './notices.js';
import { type Endpoint, endpointOf } from './remote/endpoint.js';
import type { SparkSession } from './spark-session.js';

type ConfigValue = string | number | boolean;

/** What `getOrCreate` gives again, by data folder, or by server and login. */
const defaultSessions = new Map<string, Promise<SparkSession>>();

export class SparkSessionBuilder {
  readonly #sessionOn: (backend: Backend) => SparkSession;
  readonly #config = new Map<string, string>();
  #remote: Endpoint | undefined;

  /** @internal */
  constructor(sessionOn: (backend: Backend) => SparkSession) {
    this.#sessionOn = sessionOn;
  }

  /** `dataDir`, `metastore`, `functionsDir`, `memoryLimit` and `threads` are as the server's flags. Any other name is a setting. */
  config(name: string, value: ConfigValue): this;
  config(values: Readonly<Record<string, ConfigValue>>): this;
  config(first: string | Readonly<Record<string, ConfigValue>>, value: ConfigValue = ''): this {
    const values = typeof first === 'string' ? { [first]: value } : first;
    for (const [name, each] of Object.entries(values)) this.#config.set(name, String(each));
    return this;
  }

  appName(name: string): this {
    return this.config({ 'spark.app.name': name, application_name: name });
  }

  /** Takes `local`, `local[*]`, and `local[n]` for a number of threads. */
  master(address: string): this {
    const match = /^local(?:\[(?:\*|(\d+))\])?$/.exec(address);
    if (!match) throw errors.unsupported(`The master ${address}`);
    return match[1] === undefined ? this : this.config('threads', match[1]);
  }

  /** Runs in the server with this HTTP address, such as `https://ann:password@db.example:8433`, and not in this process. */
  remote(url: string): this {
    this.#remote = endpointOf(url);
    return this;
  }

  /** Gives the session that an earlier call opened on the same data folder or server, with these settings, or else opens one. */
  async getOrCreate(): Promise<SparkSession> {
    const { dataDir, settings } = this.#options();
    const key = JSON.stringify(this.#endpoint() ?? dataDir);
    const reuse = async (earlier: SparkSession | undefined): Promise<SparkSession> => {
      if (!earlier || earlier.isStopped) return this.create();
      return earlier;
    };
    const earlier = defaultSessions.get(key)?.catch(() => undefined);
    const opening = Promise.resolve(earlier).then(reuse);
    defaultSessions.set(key, opening);
    const session = await opening;
    if (session === (await earlier))
      for (const [name, value] of Object.entries(settings)) await session.conf.set(name, value);
    return session;
  }

  /** Always opens a new session. */
  async create(): Promise<SparkSession> {
    const [endpoint, options] = [this.#endpoint(), this.#options()];
    if (!endpoint) return this.#sessionOn(await EmbeddedBackend.open(options));
    const { RemoteBackend } = await import('./remote/remote-backend.js');
    return this.#sessionOn(await RemoteBackend.open({ endpoint, settings: options.settings, onNotice: warningOnce() }));
  }

  /** FLINTWIRE_REMOTE counts only for a program that asks for nothing of an engine of its own. */
  #endpoint(): Endpoint | undefined {
    const own = ['dataDir', 'metastore', 'memoryLimit', 'threads'].find((name) => this.#config.has(name));
    if (this.#remote && own)
      throw errors.invalidCall(`A remote session takes no ${own}: that is the server's to choose.`);
    const address = own ? undefined : process.env.FLINTWIRE_REMOTE;
    return this.#remote ?? (address ? endpointOf(address) : undefined);
  }

  #options(): Parameters<typeof EmbeddedBackend.open>[0] {
    const { env } = process;
    const {
      dataDir = env.FLINTWIRE_DATA_DIR ?? DEFAULT_DATA_DIR,
      metastore = env.FLINTWIRE_METASTORE,
      memoryLimit = env.FLINTWIRE_MEMORY_LIMIT,
      functionsDir = env.FLINTWIRE_FUNCTIONS_DIR,
      threads,
      ...settings
    } = Object.fromEntries(this.#config);
    const user = env.USER ?? env.USERNAME ?? 'flintwire';
    return {
      dataDir: path.resolve(dataDir),
      metastore,
      memoryLimit,
      functionsDir,
      threads: threads === undefined ? undefined : Number(threads),
      user,
      settings,
    };
  }
}
