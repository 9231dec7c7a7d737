/** Accepts sockets and sees each through its life: handshake, conversation and clean-up. */
import { timingSafeEqual } from 'node:crypto';
import { createServer, type Socket } from 'node:net';
import { errors, SqlError } from '../../src/errors/index.js';
import { LIMITS } from '../../src/limits.js';
import type { Runtime } from '../../src/session/runtime.js';
import { Introspection } from '../introspection/index.js';
import type { Log } from '../log.js';
import { Channel } from './channel.js';
import type { CancelKey } from './codec/frontend.js';
import { Connection } from './connection.js';
import { converse } from './conversation.js';
import { greet, logIn, type Login, type Security } from './handshake.js';
import { hangUp } from './reports.js';

/** Sockets beyond the limit on connections that are still heard, so that they can cancel or be told why they are refused. */
const SPARE_SOCKETS = 1000;

export class WireServer {
  readonly listener = createServer({ noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 });
  /** Those that have logged in, by process id. */
  readonly connections = new Map<number, Connection>();
  /** Each open socket, and the end of its clean-up. */
  private readonly channels = new Map<Channel, Promise<void>>();
  private readonly introspection: Introspection;
  private admitted = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly security: Security,
    private readonly maxConnections: number,
    private readonly log: Log,
  ) {
    this.introspection = new Introspection(runtime, this.connections);
    this.listener.maxConnections = maxConnections + SPARE_SOCKETS;
    this.listener.on('connection', (socket: Socket) => {
      const channel = new Channel(socket);
      this.channels.set(channel, this.serve(channel));
    });
  }

  /** Lets running statements go on until `deadline` settles. Then it stops them. Open transactions are rolled back. */
  async close(deadline: Promise<void>): Promise<void> {
    const reason = errors.connectionTerminated('the server is stopping');
    const served = new Map([...this.connections.values()].map((connection) => [connection.channel, connection]));
    this.listener.close();
    for (const channel of this.channels.keys()) {
      if (served.has(channel)) served.get(channel)?.dismiss(reason);
      else hangUp(channel, reason);
    }
    await Promise.race([Promise.all(this.channels.values()), deadline]);
    for (const channel of this.channels.keys()) hangUp(channel, reason);
    this.introspection.close();
    await Promise.all(this.channels.values());
  }

  private async serve(channel: Channel): Promise<void> {
    const timedOut = (): void => hangUp(channel, errors.handshakeTimedOut(LIMITS.handshakeMilliseconds / 1000));
    const deadline = setTimeout(timedOut, LIMITS.handshakeMilliseconds);
    try {
      const request = await greet(channel, this.security);
      if (request.kind === 'cancel') return this.cancel(request.key);
      const login = await logIn(channel, request, this.security).catch((thrown: unknown) => {
        const who = { user: request.parameters.get('user'), client: channel.ends.clientAddress };
        if (thrown instanceof SqlError && thrown.sqlState === '28P01') this.log('warning', 'login_failed', who);
        throw thrown;
      });
      clearTimeout(deadline);
      await this.admit(channel, login);
    } catch (thrown) {
      hangUp(channel, this.runtime.toSqlError(thrown));
    } finally {
      clearTimeout(deadline);
      channel.close();
      this.channels.delete(channel);
    }
  }

  private async admit(channel: Channel, login: Login): Promise<void> {
    const who = { user: login.user, database: login.database, client: channel.ends.clientAddress };
    if (this.admitted >= this.maxConnections) {
      this.log('warning', 'connection_refused', who);
      throw errors.tooManyConnections(this.maxConnections);
    }
    let connection: Connection | undefined;
    this.admitted++;
    try {
      connection = await Connection.open(channel, this.runtime, login, this.introspection);
      this.connections.set(connection.cancelKey.processId, connection);
      this.log('info', 'connected', { ...who, processId: connection.cancelKey.processId });
      await converse(connection);
    } finally {
      this.admitted--;
      if (connection) await this.forget(connection);
    }
  }

  private async forget(connection: Connection): Promise<void> {
    const { processId } = connection.cancelKey;
    this.connections.delete(processId);
    this.log('info', 'disconnected', { processId, milliseconds: Date.now() - connection.connectedAt });
    await connection.close();
  }

  /** A wrong key gets no answer, and nor does a right one. */
  private cancel({ processId, secret }: CancelKey): void {
    const connection = this.connections.get(processId);
    const expected = connection?.cancelKey.secret;
    if (expected?.length === secret.length && timingSafeEqual(expected, secret)) connection?.cancel();
  }
}
