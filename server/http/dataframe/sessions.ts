/** The sessions that the server keeps between the calls of remote clients, and the end of those that are abandoned. */
import { randomBytes } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import { Turns } from '../../../src/dataframe/backend.js';
import { SessionBackend, type SessionState } from '../../../src/dataframe/session-backend.js';
import { errors, type Notice, type SqlError } from '../../../src/errors/index.js';
import { LIMITS } from '../../../src/limits.js';
import type { Runtime } from '../../../src/session/runtime.js';
import type { Session, SessionOptions } from '../../../src/session/session.js';
import { Activity } from '../../pgwire/activity.js';
import { IDLE_STATES } from '../../pgwire/connection.js';
import type { Exchange } from './exchange.js';

type Caller = Pick<Exchange, 'closed' | 'send'>;

/** How a session's client reached the server when it opened it. */
export interface Origin {
  readonly protocol: 'http' | 'dataframe';
  readonly clientAddress: string;
  readonly tls: boolean;
}

export function originOf(protocol: Origin['protocol'], request: FastifyRequest): Origin {
  return { protocol, clientAddress: request.ip, tls: request.protocol === 'https' };
}

interface OpenCall {
  readonly id: number;
  readonly caller: Caller;
  readonly activity: Activity;
}

export class RemoteSession {
  readonly token = randomBytes(24).toString('base64url');
  readonly turns: Turns;
  readonly connectedAt = Date.now();
  readonly #backend: SessionBackend;
  readonly #calls = new Set<OpenCall>();
  #idleTimer: NodeJS.Timeout | undefined;
  #transactionTimer: NodeJS.Timeout | undefined;
  #closing: Promise<void> | undefined;

  constructor(
    readonly session: Session,
    readonly origin: Origin,
    private readonly onClose: () => void,
  ) {
    this.#backend = new SessionBackend(session);
    this.turns = new Turns(this.#backend);
    this.keepAlive();
  }

  get state(): SessionState {
    return this.#backend.state;
  }

  /** In the words of `pg_stat_activity`. */
  get activity(): string {
    return this.#calls.size > 0 ? 'active' : IDLE_STATES[this.session.transaction.status];
  }

  /** Does a call's work, which a cancel, `statement_timeout`, the loss of the client or the session's end stops. */
  async serve<T>(id: number, caller: Caller, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    if (this.#calls.size >= LIMITS.remoteCalls)
      throw errors.limitExceeded('open results in a remote session', LIMITS.remoteCalls);
    const call = { id, caller, activity: new Activity(caller.closed) };
    this.#calls.add(call);
    clearTimeout(this.#transactionTimer);
    try {
      return await call.activity.perform('', this.session.settings.milliseconds('statement_timeout'), work);
    } finally {
      this.#calls.delete(call);
      this.keepAlive();
      this.#watchTransaction();
    }
  }

  /** A notice goes to the latest call. */
  notify(notice: Notice): void {
    [...this.#calls].at(-1)?.caller.send({ kind: 'notice', notice });
  }

  /** Without an id, stops every call. */
  cancel(id?: number, reason: SqlError = errors.canceledByUser()): void {
    for (const call of this.#calls) if (id === undefined || id === call.id) call.activity.stop(reason);
  }

  keepAlive(): void {
    clearTimeout(this.#idleTimer);
    if (!this.#closing) this.#idleTimer = this.#closeIfIdleAfter(LIMITS.remoteIdleMilliseconds);
  }

  close(): Promise<void> {
    this.onClose();
    clearTimeout(this.#idleTimer);
    clearTimeout(this.#transactionTimer);
    this.cancel(undefined, errors.connectionTerminated('its session has ended'));
    const { runtime } = this.session;
    return (this.#closing ??= this.turns
      .take((backend) => backend.close())
      .catch((thrown) => void runtime.toSqlError(thrown)));
  }

  /** A sign of life does not put this off. */
  #watchTransaction(): void {
    const { patience } = this.session;
    clearTimeout(this.#transactionTimer);
    if (patience > 0 && this.state.transaction !== 'I') this.#transactionTimer = this.#closeIfIdleAfter(patience);
  }

  #closeIfIdleAfter(milliseconds: number): NodeJS.Timeout {
    return setTimeout(() => void (this.#calls.size === 0 && this.close()), milliseconds).unref();
  }
}

export class RemoteSessions {
  readonly #open = new Map<string, RemoteSession>();

  constructor(readonly runtime: Runtime) {}

  list(): RemoteSession[] {
    return [...this.#open.values()];
  }

  async open(login: Pick<SessionOptions, 'user' | 'userId' | 'settings'>, origin: Origin): Promise<RemoteSession> {
    let remote: RemoteSession | undefined = undefined;
    const session = await this.runtime.openSession({
      ...login,
      database: 'spark',
      onNotice: (notice) => remote?.notify(notice),
      onCancel: () => remote?.cancel(),
      onTerminate: () => void remote?.close(),
    });
    if (this.#open.size >= LIMITS.remoteSessions) {
      await session.close();
      throw errors.tooManyConnections(LIMITS.remoteSessions);
    }
    const opened: RemoteSession = new RemoteSession(session, origin, () => this.#open.delete(opened.token));
    this.#open.set(opened.token, opened);
    return (remote = opened);
  }

  /** A token is of no use to another user. */
  find(token: string | undefined, userId: number | undefined): RemoteSession {
    const found = this.#open.get(token ?? '');
    if (!found || found.session.userId !== userId) throw errors.remoteSessionGone();
    return found;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#open.values()].map((each) => each.close()));
  }
}
