/** Accepts sockets and sees each through its life: handshake, conversation and clean-up. */
import { timingSafeEqual } from 'node:crypto';
import { createServer, type Socket } from 'node:net';
import { errors } from '../../src/errors/index.js';
import { LIMITS } from '../../src/limits.js';
import type { Runtime } from '../../src/session/runtime.js';
import { Introspection } from '../introspection/index.js';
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
  ) {
    this.introspection = new Introspection(runtime, this.connections);
    this.listener.maxConnections = maxConnections + SPARE_SOCKETS;
    this.listener.on('connection', (socket: Socket) => {
      const channel = new Channel(socket);
      this.channels.set(channel, this.serve(channel));
    });
  }

  /** Stops every statement, rolls back every open transaction, and tells each client why. */
  async close(): Promise<void> {
    this.listener.close();
    for (const channel of this.channels.keys()) hangUp(channel, errors.connectionTerminated('the server is stopping'));
    this.introspection.close();
    await Promise.all(this.channels.values());
  }

  private async serve(channel: Channel): Promise<void> {
    const timedOut = (): void => hangUp(channel, errors.handshakeTimedOut(LIMITS.handshakeMilliseconds / 1000));
    const deadline = setTimeout(timedOut, LIMITS.handshakeMilliseconds);
    try {
      const request = await greet(channel, this.security);
      if (request.kind === 'cancel') return this.cancel(request.key);
      const login = await logIn(channel, request, this.security);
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
    if (this.admitted >= this.maxConnections) throw errors.tooManyConnections(this.maxConnections);
    let connection: Connection | undefined;
    this.admitted++;
    try {
      connection = await Connection.open(channel, this.runtime, login, this.introspection);
      this.connections.set(connection.cancelKey.processId, connection);
      await converse(connection);
    } finally {
      this.admitted--;
      if (connection) this.connections.delete(connection.cancelKey.processId);
      await connection?.close();
    }
  }

  /** A wrong key gets no answer, and nor does a right one. */
  private cancel({ processId, secret }: CancelKey): void {
    const connection = this.connections.get(processId);
    const expected = connection?.cancelKey.secret;
    if (expected?.length === secret.length && timingSafeEqual(expected, secret)) connection?.cancel();
  }
}
