/** A session for a command: on the data folder itself, or through the server that holds it. */
import { isIPv6 } from 'node:net';
import { hostname } from 'node:os';
import { readHolder } from '../../catalog/index.js';
import type { Outcome } from '../../src/commands/context.js';
import type { Imported, TableImport } from '../../src/commands/import/index.js';
import type { Backend } from '../../src/dataframe/backend.js';
import { defaultUser, type Endpoint, endpointOf } from '../../src/dataframe/remote/endpoint.js';
import { RemoteBackend } from '../../src/dataframe/remote/remote-backend.js';
import { SessionBackend, type SessionState } from '../../src/dataframe/session-backend.js';
import { errors, type Notice, SqlError } from '../../src/errors/index.js';
import { Runtime, type RuntimeOptions } from '../../src/session/runtime.js';

export interface Connection {
  /** The data folder or the server's address. */
  readonly place: string;
  readonly backend: Backend & { readonly state: SessionState };
  run(text: string, signal: AbortSignal): Promise<Outcome>;
  importFile(request: TableImport, signal: AbortSignal): Promise<Imported>;
  /** `statement_timeout`, where no server sees to it. Zero is none. */
  timeout(): number;
  close(): Promise<void>;
}

export interface ConnectionOptions extends RuntimeOptions {
  /** A server to use, whatever the data folder. */
  readonly url: string | undefined;
  readonly user: string | undefined;
  readonly settings: Readonly<Record<string, string>>;
  readonly onNotice: (notice: Notice) => void;
  /** Called if the server wants a password and none was given. Undefined where nobody can be asked. */
  readonly askPassword: (user: string) => Promise<string | undefined>;
}

const OWN_ADDRESSES: Readonly<Record<string, string>> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

/** The folder is tried first, as only its lock shows that the server which it names is still alive. */
export async function connect(options: ConnectionOptions): Promise<Connection> {
  if (options.url !== undefined) return throughServer(endpointOf(options.url), options);
  try {
    return await embedded(options);
  } catch (error) {
    const endpoint = hasCondition(error, 'DATA_FOLDER_IN_USE') ? holdingServer(options.dataDir) : undefined;
    if (!endpoint) throw error;
    return throughServer(endpoint, options);
  }
}

function hasCondition(error: unknown, condition: string): error is SqlError {
  return error instanceof SqlError && error.condition === condition;
}

/** On another machine, or in a container, the address that a server listens on means something else. */
function holdingServer(dataDir: string): Endpoint | undefined {
  const { machine, addresses } = readHolder(dataDir) ?? {};
  if (machine !== hostname() || addresses?.httpPort === undefined) return undefined;
  const { httpPort, fingerprint } = addresses;
  const host = OWN_ADDRESSES[addresses.host] ?? addresses.host;
  return {
    ...endpointOf(`${fingerprint ? 'https' : 'http'}://${isIPv6(host) ? `[${host}]` : host}:${httpPort}`),
    fingerprint,
  };
}

async function embedded(options: ConnectionOptions): Promise<Connection> {
  const { user = defaultUser(), settings, onNotice } = options;
  const runtime = await Runtime.open(options);
  try {
    const session = await runtime.openSession({ user, database: 'spark', settings, onNotice });
    return {
      place: options.dataDir,
      backend: new SessionBackend(session),
      run: (text, signal) => new SessionBackend(session, signal).run(text),
      importFile: (request, signal) => new SessionBackend(session, signal).importFile(request),
      timeout: () => session.settings.milliseconds('statement_timeout'),
      close: () => runtime.close(),
    };
  } catch (error) {
    await runtime.close();
    throw error;
  }
}

async function throughServer(found: Endpoint, options: ConnectionOptions): Promise<Connection> {
  const backend = await logIn({ ...found, user: options.user ?? found.user }, options);
  return {
    place: found.origin,
    backend,
    run: (text, signal) => backend.run(text, undefined, signal),
    importFile: (request, signal) => backend.importFile(request, signal),
    timeout: () => 0,
    close: () => backend.close(),
  };
}

async function logIn(
  endpoint: Endpoint,
  { settings, onNotice, askPassword }: ConnectionOptions,
): Promise<RemoteBackend> {
  try {
    return await RemoteBackend.open({ endpoint, settings, onNotice });
  } catch (error) {
    if (!hasCondition(error, 'LOGIN_FAILED') || endpoint.password) throw error;
    const password = await askPassword(endpoint.user);
    if (password !== undefined) return RemoteBackend.open({ endpoint: { ...endpoint, password }, settings, onNotice });
    throw errors.passwordNeeded();
  }
}
