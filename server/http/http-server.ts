/** The HTTP port. It answers /health itself, and loads the routes, which take a while, when one is first asked for. */
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { FastifyInstance } from 'fastify';
import type { Certificate } from '../certificate.js';
import type { Services } from './routes.js';

export class HttpServer {
  readonly listener: Server;
  private routes: Promise<FastifyInstance> | undefined;

  constructor(
    private readonly services: Services,
    certificate: Certificate | undefined,
  ) {
    this.listener = certificate ? createTlsServer(certificate.options) : createServer();
    this.listener.on('request', (request, response) => void this.answer(request, response));
  }

  async close(): Promise<void> {
    this.listener.close().closeAllConnections();
    await (await this.routes)?.close();
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.url?.split('?')[0] === '/health' && (request.method === 'GET' || request.method === 'HEAD')) {
      response.writeHead(200, { 'content-type': 'application/json', 'cache-control': 'no-store' });
      response.end('{"status":"ok"}');
      return;
    }
    try {
      this.routes ??= import('./routes.js').then(({ createRoutes }) => createRoutes(this.services));
      (await this.routes).routing(request, response);
    } catch (thrown) {
      this.services.runtime.toSqlError(thrown);
      response.writeHead(500).end();
    }
  }
}
