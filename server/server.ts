/** A running server: the runtime on a data folder, with the wire and HTTP in front of it. */
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { type AddressInfo, BlockList, type Server as Listener } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { USERS } from '../catalog/index.js';
import { addUser } from '../src/commands/users/accounts.js';
import { errors } from '../src/errors/index.js';
import { Runtime, type RuntimeOptions } from '../src/session/runtime.js';
import { Access } from './access.js';
import type { Certificate } from './certificate.js';
import { HttpServer } from './http/http-server.js';
import type { Log } from './log.js';
import { WireServer } from './pgwire/wire-server.js';

export interface ServerOptions extends Omit<RuntimeOptions, 'log'> {
  readonly log: Log;
  /** How long running statements may go on once the server is told to stop. */
  readonly drainMilliseconds: number;
  readonly host: string;
  /** Zero takes any free port. */
  readonly port: number;
  readonly httpPort: number;
  readonly maxConnections: number;
  readonly certificate: Certificate | undefined;
  readonly requireTls: boolean;
  /** Added if the metastore has no users yet. */
  readonly firstUser: { readonly name: string; readonly password: string } | undefined;
}

export interface Server {
  readonly port: number;
  readonly httpPort: number;
  close(): Promise<void>;
}

export async function startServer(options: ServerOptions): Promise<Server> {
  const { host, certificate, requireTls, log } = options;
  const { address, exposed } = await resolveHost(host);
  const runtime = await Runtime.open({ ...options, log: (message) => log('error', 'fault', { message }) });
  const access = new Access(runtime.catalog, exposed);
  const wire = new WireServer(runtime, { access, certificate, requireTls }, options.maxConnections, log);
  const http = new HttpServer({ runtime, access, log, host, connections: wire.connections }, certificate);
  const close = async (): Promise<void> => {
    const deadline = sleep(options.drainMilliseconds, undefined, { ref: false });
    await Promise.all([wire.close(deadline), http.close(deadline)]);
    await runtime.close();
  };
  try {
    if (!(await ensureUser(runtime, options)) && exposed) throw errors.exposedWithoutUsers(host);
    const port = await listen(wire.listener, address, options.port, '--port');
    const httpPort = await listen(http.listener, address, options.httpPort, '--http-port');
    for (const { listener } of [wire, http]) listener.on('error', (error) => runtime.log(error.message));
    await runtime.catalog.announce({ host, port, httpPort, fingerprint: certificate?.fingerprint });
    return { port, httpPort, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function resolveHost(host: string): Promise<{ address: string; exposed: boolean }> {
  const { address, family } = await lookup(host).catch(() => {
    throw errors.cannotListen(host, 'no address has that name');
  });
  const loopback = new BlockList();
  loopback.addSubnet('127.0.0.0', 8);
  loopback.addAddress('::1', 'ipv6');
  return { address, exposed: !loopback.check(address, family === 6 ? 'ipv6' : 'ipv4') };
}

/** Gives whether there is a user. */
function ensureUser({ catalog }: Runtime, { firstUser }: ServerOptions): Promise<boolean> {
  return catalog.transact(async (transaction) => {
    if ((await transaction.list(USERS)).length > 0) return true;
    if (firstUser) await addUser(transaction, firstUser.name, firstUser);
    return firstUser !== undefined;
  });
}

async function listen(listener: Listener, host: string, port: number, flag: string): Promise<number> {
  try {
    await once(listener.listen({ host, port, backlog: 1024 }), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? `the port is in use. Choose another with ${flag}` : message;
    throw errors.cannotListen(`${host}:${port}`, cause);
  }
  return (listener.address() as AddressInfo).port;
}
