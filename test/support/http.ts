/** Calls the HTTP API of a test server. */
import { SESSION_HEADER } from '../../server/http/api.js';
import type { TestServer } from './server.js';

export class HttpClient {
  constructor(
    private readonly server: TestServer,
    private readonly headers: Readonly<Record<string, string>> = {},
  ) {}

  as(user: string, password: string): HttpClient {
    return new HttpClient(this.server, { ...this.headers, authorization: `Basic ${btoa(`${user}:${password}`)}` });
  }

  async inNewSession(): Promise<HttpClient> {
    const { session } = await this.json('/session', {});
    return new HttpClient(this.server, { ...this.headers, [SESSION_HEADER]: session });
  }

  /** With a body it is a POST: of a string as it is, and of anything else as JSON. */
  fetch(path: string, body?: object | string, init: RequestInit = {}): Promise<Response> {
    const sent =
      body === undefined ? {} : { method: 'POST', body: typeof body === 'string' ? body : JSON.stringify(body) };
    const headers = { ...(typeof body === 'object' && { 'content-type': 'application/json' }), ...this.headers };
    return fetch(`http://127.0.0.1:${this.server.httpPort}${path}`, { ...sent, ...init, headers });
  }

  async json(path: string, body?: object | string): Promise<ReturnType<typeof JSON.parse>> {
    return (await this.fetch(path, body)).json();
  }

  /** The rows of a result, or the failure. */
  async rows(sql: string, options: object = {}): Promise<unknown> {
    const answer = await this.json('/sql', { sql, ...options });
    return answer.rows ?? answer;
  }
}

/** Runs for minutes unless it is stopped. */
export const ENDLESS_QUERY = 'SELECT sum(id % 7) FROM range(100000000000)';
/** On one thread this query is long too, and since it reads only tables it has progress to report. */
export const LONG_SCAN = {
  tables:
    'CREATE TABLE many AS SELECT int(id % 7) AS n FROM range(10000000); CREATE TABLE fewer AS SELECT * FROM range(500)',
  query: 'SELECT sum((n + id) % 5) FROM many CROSS JOIN fewer',
};
export const PATIENTLY = { timeout: 60_000, interval: 100 };
