/** What the server is doing: connections, running and past queries, and cancelling one. */
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { errors } from '../../src/errors/index.js';
import type { QueryRecord, QueryState } from '../../src/session/history/query-record.js';
import type { Runtime } from '../../src/session/runtime.js';
import type { Session } from '../../src/session/session.js';
import type { Connection } from '../pgwire/connection.js';
import type { QuerySummary } from './api.js';
import type { RemoteSession, RemoteSessions } from './dataframe/sessions.js';
import { mayWatch } from './guard.js';
import * as schemas from './schemas.js';
import { gives, integer, listOf, objectOf } from './schemas.js';
import { failureOf, planSummary } from './summaries.js';

interface OneQuery {
  readonly Params: { readonly id: number };
}

interface SomeQueries {
  readonly Querystring: { readonly state?: QueryState; readonly limit: number };
}

const CONNECTIONS = {
  summary: 'Lists the sessions of PostgreSQL, HTTP and DataFrame clients, from the oldest',
  response: gives(listOf(schemas.connection), "The user's own, or all for an administrator"),
};
const QUERIES = {
  summary: 'Lists running queries, and then past ones from the newest',
  querystring: objectOf({}, { state: schemas.queryState, limit: { ...integer, minimum: 1, default: 100 } }),
  response: gives(listOf(schemas.query), "The user's own, or all for an administrator"),
};
const params = objectOf({ id: integer });
const QUERY = { summary: 'Describes a query, with its plan', params, response: gives(schemas.query, 'The query') };
const CANCEL = {
  summary: 'Stops a query',
  params,
  response: gives(schemas.query, 'The query, which may not have stopped yet'),
};

export function addActivityRoutes(
  app: FastifyInstance,
  { history, engine }: Runtime,
  connections: ReadonlyMap<number, Connection>,
  sessions: RemoteSessions,
): void {
  const visible = (request: FastifyRequest): QueryRecord[] =>
    history.list().filter(({ userId }) => mayWatch(request, userId));
  const find = (request: FastifyRequest<OneQuery>): QueryRecord => {
    const record = visible(request).find(({ id }) => id === request.params.id);
    if (!record) throw errors.queryNotFound(request.params.id);
    return record;
  };

  app.get('/connections', { schema: CONNECTIONS }, (request) =>
    [...[...connections.values()].map(wireClient), ...sessions.list().map(remoteClient)]
      .filter(({ session }) => mayWatch(request, session.userId))
      .sort((a, b) => a.connectedAt - b.connectedAt)
      .map(connectionSummary),
  );
  app.get<SomeQueries>('/queries', { schema: QUERIES }, (request) => {
    engine.measureProgress();
    history.noteWatcher();
    const { state, limit } = request.query;
    const chosen = visible(request).filter((record) => state === undefined || record.state === state);
    return chosen.slice(0, limit).map(querySummary);
  });
  app.get<OneQuery>('/queries/:id', { schema: QUERY }, (request) => {
    const record = find(request);
    const { plan } = record;
    return { ...querySummary(record), plan: plan && planSummary(plan) };
  });
  app.post<OneQuery>('/queries/:id/cancel', { schema: CANCEL }, (request) => {
    const record = find(request);
    record.cancel();
    return querySummary(record);
  });
}

/** What differs between the kinds of client. */
interface Client {
  readonly session: Session;
  readonly protocol: string;
  readonly clientAddress: string | undefined;
  readonly tls: boolean;
  readonly connectedAt: number;
  readonly state: string;
  readonly startedAt: number | undefined;
}

function wireClient({ session, channel, activity: { startedAt }, connectedAt, state }: Connection): Client {
  const { clientAddress } = channel.ends;
  return {
    session,
    protocol: 'postgres',
    clientAddress,
    tls: channel.tls !== undefined,
    connectedAt,
    state,
    startedAt,
  };
}

function remoteClient({ session, origin, connectedAt, activity }: RemoteSession): Client {
  return { session, ...origin, connectedAt, state: activity, startedAt: session.lastQuery?.startedAt };
}

function connectionSummary({ session, connectedAt, startedAt, ...rest }: Client): object {
  return {
    processId: session.processId,
    user: session.user,
    database: session.connectionDatabase,
    applicationName: session.settings.get('application_name'),
    ...rest,
    connectedAt: new Date(connectedAt),
    statementStartedAt: startedAt === undefined ? null : new Date(startedAt),
  };
}

function querySummary(record: QueryRecord): QuerySummary {
  const { id, processId, user, applicationName, dialect, text, state, error } = record;
  const { milliseconds, planningMilliseconds, firstRowMilliseconds, commitMilliseconds, progress, rows } = record;
  const timing = { milliseconds, planningMilliseconds, firstRowMilliseconds, commitMilliseconds, progress };
  return {
    id,
    processId,
    user,
    applicationName,
    dialect,
    text,
    state,
    startedAt: new Date(record.startedAt).toISOString(),
    ...timing,
    rows,
    error: error && failureOf(error),
  };
}
