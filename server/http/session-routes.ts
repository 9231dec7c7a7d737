/** Sessions over HTTP: one that lasts for a request, or one that a client opens and names in a header. */
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Event } from '../../src/dataframe/remote/protocol.js';
import { errors } from '../../src/errors/index.js';
import { LIMITS } from '../../src/limits.js';
import type { Session } from '../../src/session/session.js';
import { SESSION_HEADER, type SessionSummary } from './api.js';
import { originOf, type RemoteSession, type RemoteSessions } from './dataframe/sessions.js';
import { userOf } from './guard.js';
import * as schemas from './schemas.js';

export interface Call {
  readonly session: Session;
  /** Aborts on a cancel, on `statement_timeout`, and when the client goes. */
  readonly signal: AbortSignal;
  /** The messages of the notices so far. */
  readonly notices: readonly string[];
}

const TRANSACTIONS = { I: 'none', T: 'open', E: 'failed' } as const;

export function addSessionRoutes(app: FastifyInstance, sessions: RemoteSessions): void {
  const headers = schemas.sessionHeaders;
  const response = schemas.gives(schemas.session, 'The session');
  app.post('/session', { schema: { summary: 'Opens a session', response } }, async (request) =>
    summaryOf(await open(sessions, request)),
  );
  app.get(
    '/session',
    { schema: { summary: 'Describes a session, and keeps it open', headers, response } },
    (request) => {
      const remote = named(sessions, request);
      remote.keepAlive();
      return summaryOf(remote);
    },
  );
  app.delete('/session', { schema: { summary: 'Ends a session', headers, response } }, async (request) => {
    const remote = named(sessions, request);
    await remote.close();
    return summaryOf(remote);
  });
}

/** Does a request's work in its session's turn, and commits it unless BEGIN has opened a transaction. */
export async function inSession<T>(
  sessions: RemoteSessions,
  request: FastifyRequest,
  reply: FastifyReply,
  work: (call: Call) => Promise<T>,
): Promise<T> {
  const closed = untilGone(reply);
  const isOwn = request.headers[SESSION_HEADER] === undefined;
  const remote = isOwn ? await open(sessions, request) : named(sessions, request);
  const { session } = remote;
  const notices: string[] = [];
  const send = (event: Event): void => {
    if (event.kind === 'notice' && notices.length < LIMITS.requestNotices) notices.push(event.notice.message);
  };
  const transact = async (signal: AbortSignal): Promise<T> => {
    signal.throwIfAborted();
    try {
      const result = await work({ session, signal, notices });
      if (isOwn && session.transaction.status !== 'I') throw errors.transactionLeftOpen();
      await session.sync();
      return result;
    } catch (error) {
      await session.fail();
      throw error;
    }
  };
  try {
    return await remote.serve(0, { closed, send }, (signal) => remote.turns.take(() => transact(signal)));
  } finally {
    if (isOwn) await remote.close();
  }
}

function untilGone({ raw }: FastifyReply): AbortSignal {
  const gone = new AbortController();
  if (raw.destroyed) gone.abort(errors.connectionLost());
  raw.once('close', () => gone.abort(errors.connectionLost()));
  return gone.signal;
}

function open(sessions: RemoteSessions, request: FastifyRequest): Promise<RemoteSession> {
  const user = userOf(request);
  const login = { user: user?.name ?? 'anonymous', userId: user?.id, settings: { application_name: 'http' } };
  return sessions.open(login, originOf('http', request));
}

function named(sessions: RemoteSessions, request: FastifyRequest): RemoteSession {
  return sessions.find(request.headers[SESSION_HEADER]?.toString(), userOf(request)?.id);
}

function summaryOf({ token, session: { processId, user, userId }, state }: RemoteSession): SessionSummary {
  const { dialect, database, transaction } = state;
  return {
    session: token,
    processId,
    user,
    authenticated: userId !== undefined,
    dialect,
    database,
    transaction: TRANSACTIONS[transaction],
  };
}
