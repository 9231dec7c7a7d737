/** Runs the library's plans in this process. Its sessions on one data folder share a runtime. */
import path from 'node:path';
import { known } from '../errors/index.js';
import { Runtime, type RuntimeOptions } from '../session/runtime.js';
import type { Session } from '../session/session.js';
import type { Backend } from './backend.js';
import { warningOnce } from './notices.js';
import { SessionBackend } from './session-backend.js';

interface SharedRuntime {
  readonly runtime: Promise<Runtime>;
  users: number;
}

const runtimes = new Map<string, SharedRuntime>();
/** A folder cannot be opened again until its last runtime has let go of it. */
const closings = new Map<string, Promise<void>>();

function acquireRuntime(options: RuntimeOptions): Promise<Runtime> {
  const { dataDir } = options;
  const shared = runtimes.get(dataDir) ?? {
    runtime: Promise.allSettled([closings.get(dataDir)]).then(() => Runtime.open(options)),
    users: 0,
  };
  runtimes.set(dataDir, shared);
  shared.users++;
  return shared.runtime;
}

async function releaseRuntime(dataDir: string): Promise<void> {
  const shared = known(runtimes.get(dataDir));
  if (--shared.users > 0) return;
  runtimes.delete(dataDir);
  const closing = shared.runtime.then(
    (runtime) => runtime.close(),
    () => undefined,
  );
  closings.set(dataDir, closing);
  await closing;
}

export interface EmbeddedOptions extends RuntimeOptions {
  readonly user: string;
  readonly settings: Readonly<Record<string, string>>;
}

export class EmbeddedBackend extends SessionBackend {
  #closing: Promise<void> | undefined;

  private constructor(
    session: Session,
    private readonly options: EmbeddedOptions,
  ) {
    super(session);
  }

  static async open(given: EmbeddedOptions): Promise<EmbeddedBackend> {
    const options = { ...given, dataDir: path.resolve(given.dataDir) };
    try {
      const runtime = await acquireRuntime(options);
      const session = await runtime.openSession({
        user: options.user,
        database: 'spark',
        settings: options.settings,
        onNotice: warningOnce(),
      });
      return new EmbeddedBackend(session, options);
    } catch (error) {
      await releaseRuntime(options.dataDir);
      throw error;
    }
  }

  override newSession(): Promise<Backend> {
    return EmbeddedBackend.open(this.options);
  }

  override close(): Promise<void> {
    return (this.#closing ??= this.session.close().finally(() => releaseRuntime(this.options.dataDir)));
  }
}
