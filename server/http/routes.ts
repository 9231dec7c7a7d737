/** Puts the HTTP routes together, behind one guard and with one shape for failures. */
import swagger, { type FastifyDynamicSwaggerOptions } from '@fastify/swagger';
import fastify, { type FastifyError, type FastifyInstance } from 'fastify';
import { errors, known } from '../../src/errors/index.js';
import { LIMITS } from '../../src/limits.js';
import type { Runtime } from '../../src/session/runtime.js';
import type { Access } from '../access.js';
import type { Log } from '../log.js';
import type { Connection } from '../pgwire/connection.js';
import { addActivityRoutes } from './activity-routes.js';
import { addCatalogRoutes } from './catalog-routes.js';
import { addConsoleRoutes } from './console-routes.js';
import { addDataFrameRoute } from './dataframe/route.js';
import { RemoteSessions } from './dataframe/sessions.js';
import { guard } from './guard.js';
import { addImportRoute } from './import-route.js';
import { addMetricsRoute } from './metrics-route.js';
import { NAMED_SCHEMAS } from './schemas.js';
import { addSessionRoutes } from './session-routes.js';
import { addSqlRoutes } from './sql/routes.js';
import { failureOf, statusOf } from './summaries.js';

export interface Services {
  readonly runtime: Runtime;
  readonly access: Access;
  readonly log: Log;
  /** What `--host` names. */
  readonly host: string;
  readonly connections: ReadonlyMap<number, Connection>;
}

const OK = { 200: { description: '`{"status":"ok"}`' } };

/** The two paths here are answered by the HTTP port itself. */
const DOCUMENT: FastifyDynamicSwaggerOptions = {
  openapi: {
    info: { title: 'Flintwire', version: '1' },
    components: { securitySchemes: { basic: { type: 'http', scheme: 'basic' } } },
    security: [{ basic: [] }],
    paths: {
      '/health': { get: { summary: 'Says that the process is alive', security: [], responses: OK } },
      '/ready': {
        get: {
          summary: 'Says whether the metastore answers',
          security: [],
          responses: { ...OK, 503: { description: 'It does not' } },
        },
      },
    },
  },
  refResolver: { buildLocalReference: ({ $id }) => $id as string },
};

export async function createRoutes({ runtime, access, host, connections, log }: Services): Promise<FastifyInstance> {
  // An unknown option is refused, where fastify would drop it.
  const app = fastify({
    bodyLimit: LIMITS.messageBytes,
    ajv: { customOptions: { removeAdditional: false, coerceTypes: true } },
  });
  const sessions = new RemoteSessions(runtime);
  await app.register(swagger, DOCUMENT);
  for (const schema of NAMED_SCHEMAS) app.addSchema(schema);
  app.removeContentTypeParser('text/plain');
  app.addHook('onRequest', guard(access, host, log));
  app.addHook('onClose', () => sessions.close());
  app.setErrorHandler((thrown: FastifyError, _request, reply) => {
    const status = thrown.statusCode !== undefined && thrown.statusCode < 500 ? thrown.statusCode : undefined;
    const error = status ? errors.invalidRequest(complaintOf(thrown)) : runtime.toSqlError(thrown);
    return reply.code(status ?? statusOf(error)).send(failureOf(error));
  });

  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger());
  addSqlRoutes(app, sessions);
  addSessionRoutes(app, sessions);
  addImportRoute(app, sessions);
  addCatalogRoutes(app, runtime, sessions);
  addActivityRoutes(app, runtime, connections, sessions);
  addMetricsRoute(app, runtime, connections);
  addDataFrameRoute(app, runtime, sessions);
  addConsoleRoutes(app);
  await app.ready();
  return app;
}

/** What fastify found wrong with a request, with the name or the choices that its message leaves out. */
function complaintOf({ message, validation, statusCode }: FastifyError): string {
  if (statusCode === 415) return 'Send the body with Content-Type: application/json.';
  const { additionalProperty, allowedValues } = validation ? known(validation[0]).params : {};
  const particulars = additionalProperty ?? allowedValues;
  return particulars === undefined ? `${message}.` : `${message}: ${JSON.stringify(particulars)}.`;
}
