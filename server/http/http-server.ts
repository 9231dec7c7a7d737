/** The HTTP port. It answers /health and /ready itself, and loads the routes, which take a while, when one is first asked for. */
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { FastifyInstance } from 'fastify';
import type { Certificate } from '../certificate.js';
import type { Services } from './routes.js';

/** Longer than clients and proxies keep an idle connection, so that none is closed under a request. */
const KEEP_ALIVE_MILLISECONDS = 72_000;
/** For receiving a request, which may be a large upload. Its headers must still come within Node's minute. */
const REQUEST_MILLISECONDS = 6 * 3_600_000;

export class HttpServer {
  readonly listener: Server;
  /** For each open request, its end. */
  private readonly answering = new Set<Promise<unknown>>();
  private routes: Promise<FastifyInstance> | undefined;

  constructor(
    private readonly services: Services,
    certificate: Certificate | undefined,
  ) {
    this.listener = certificate ? createTlsServer(certificate.options) : createServer();
    this.listener.keepAliveTimeout = KEEP_ALIVE_MILLISECONDS;
    this.listener.requestTimeout = REQUEST_MILLISECONDS;
    this.listener.on('request', (request, response) => void this.answer(request, response));
  }

  /** Lets the requests that have begun go on until `deadline` settles. */
  async close(deadline: Promise<void>): Promise<void> {
    this.listener.close();
    await Promise.race([Promise.all(this.answering), deadline]);
    this.listener.closeAllConnections();
    await (await this.routes)?.close();
  }

  /** Whether the metastore answers, and so whether a client could log in. */
  private isReady(): Promise<boolean> {
    return this.services.access.challenge('').then(
      () => true,
      () => false,
    );
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const probe = request.method === 'GET' || request.method === 'HEAD' ? request.url?.split('?')[0] : undefined;
    if (probe === '/health' || probe === '/ready') {
      const isWell = probe === '/health' || (await this.isReady());
      response.writeHead(isWell ? 200 : 503, { 'content-type': 'application/json', 'cache-control': 'no-store' });
      response.end(JSON.stringify({ status: isWell ? 'ok' : 'unavailable' }));
      return;
    }
    const ended = new Promise((resolve) => response.once('close', resolve));
    this.answering.add(ended);
    void ended.then(() => this.answering.delete(ended));
    try {
      this.routes ??= import('./routes.js').then(({ createRoutes }) => createRoutes(this.services));
      (await this.routes).routing(request, response);
    } catch (thrown) {
      this.services.runtime.toSqlError(thrown);
      response.writeHead(500).end();
    }
  }
}
