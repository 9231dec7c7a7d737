/** The HTTP port. It answers /health itself, and loads the routes, which take a while, when one is first asked for. */
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { FastifyInstance } from 'fastify';
import type { Certificate } from '../certificate.js';
import type { Services } from './routes.js';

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
    this.listener.on('request', (request, response) => void this.answer(request, response));
  }

  /** Lets the requests that have begun go on until `deadline` settles. */
  async close(deadline: Promise<void>): Promise<void> {
    this.listener.close();
    await Promise.race([Promise.all(this.answering), deadline]);
    this.listener.closeAllConnections();
    await (await this.routes)?.close();
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.url?.split('?')[0] === '/health' && (request.method === 'GET' || request.method === 'HEAD')) {
      response.writeHead(200, { 'content-type': 'application/json', 'cache-control': 'no-store' });
      response.end('{"status":"ok"}');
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
