/** The HTTP routes other than /health: read-only lists, as JSON. */
import fastify, { type FastifyInstance } from 'fastify';
import {
  type Database,
  DATABASES,
  filesOf,
  type Relation,
  relationsOf,
  type Transaction,
} from '../../catalog/index.js';
import type { Rights } from '../../src/rights/rights.js';
import type { Runtime } from '../../src/session/runtime.js';
import type { Access } from '../access.js';
import type { Log } from '../log.js';
import type { Connection } from '../pgwire/connection.js';
import { addDataFrameRoute } from './dataframe/route.js';
import { guard, userOf } from './guard.js';

export interface Services {
  readonly runtime: Runtime;
  readonly access: Access;
  readonly log: Log;
  /** What `--host` names. */
  readonly host: string;
  readonly connections: ReadonlyMap<number, Connection>;
}

export async function createRoutes({ runtime, access, host, connections, log }: Services): Promise<FastifyInstance> {
  const app = fastify();
  app.addHook('onRequest', guard(access, host, log));
  app.setErrorHandler((thrown, _request, reply) =>
    reply.code(500).send({ message: runtime.toSqlError(thrown).message }),
  );

  app.get('/connections', (request) => {
    const user = userOf(request);
    const seesAll = user?.administrator ?? true;
    return [...connections.values()].filter(({ login }) => seesAll || login.userId === user?.id).map(connectionSummary);
  });
  app.get('/tables', (request) =>
    runtime.catalog.transact(async (transaction) => {
      const user = userOf(request);
      return tableSummaries(transaction, (await runtime.authority.get()).rightsOf(user?.name ?? '', user?.id));
    }),
  );
  addDataFrameRoute(app, runtime);

  await app.ready();
  return app;
}

/** A statement's text is left out, since it may hold a password. */
function connectionSummary({ session, login, channel, activity, connectedAt, state }: Connection): object {
  return {
    processId: session.processId,
    user: login.user,
    database: login.database,
    applicationName: session.settings.get('application_name'),
    clientAddress: channel.ends.clientAddress,
    tls: channel.tls !== undefined,
    connectedAt: new Date(connectedAt),
    state,
    statementStartedAt: activity.startedAt === undefined ? null : new Date(activity.startedAt),
  };
}

const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : 1);

async function tableSummaries(transaction: Transaction, rights: Rights): Promise<object[]> {
  const summaries: object[] = [];
  for (const database of (await transaction.list(DATABASES)).toSorted(byName)) {
    for (const relation of (await transaction.list(relationsOf(database.id))).toSorted(byName)) {
      if (rights.sees({ database, definition: relation }))
        summaries.push(await tableSummary(transaction, database, relation));
    }
  }
  return summaries;
}

/** Only a managed table's size is known without reading it. */
async function tableSummary(
  transaction: Transaction,
  database: Database,
  relation: Relation<unknown>,
): Promise<object> {
  const named = { database: database.name, name: relation.name };
  if (relation.kind === 'view') return { ...named, kind: 'view' };
  if (relation.external) return { ...named, kind: 'external', format: relation.format };
  const files = await transaction.list(filesOf(relation.id));
  const rows = files.reduce((sum, file) => sum + file.rowCount, 0);
  const bytes = files.reduce((sum, file) => sum + file.size, 0);
  return { ...named, kind: 'managed', format: relation.format, files: files.length, rows, bytes };
}
