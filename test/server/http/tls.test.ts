/** With a certificate, the HTTP port speaks only HTTPS. */
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { request } from 'node:https';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { useCertificate } from '../../support/certificate.js';
import { runCli, useServer } from '../../support/server.js';

const PASSWORD = 'salt-marsh';
const certificate = await useCertificate();
const server = useServer({ args: certificate.flags, env: { FLINTWIRE_ADMIN_PASSWORD: PASSWORD } });
const origin = (): string => `https://localhost:${server.httpPort}`;

/** It checks the server's certificate. With a body it is a POST. */
async function call(path: string, body?: string, headers = {}, auth = `admin:${PASSWORD}`): Promise<[number, string]> {
  const method = body === undefined ? 'GET' : 'POST';
  const all = { ...(body && { 'content-type': 'application/json' }), ...headers };
  const sent = request(origin() + path, { method, headers: all, auth, ca: certificate.pem, family: 4 }).end(body);
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  return [response.statusCode ?? 0, await text(response)];
}

test.each(['/health', '/ready', '/metrics', '/openapi.json', '/catalog', '/queries', '/', '/console/main.js'])(
  'GET %s',
  async (path) => expect((await call(path))[0]).toBe(200),
);

test('a file is imported, and a long result is streamed', async () => {
  expect((await call('/import?table=tides&format=csv', 'height\n3\n4\n'))[0]).toBe(200);
  const sql = 'SELECT height * id AS n FROM tides CROSS JOIN range(50000) ORDER BY n';
  const [, csv] = await call('/sql', JSON.stringify({ sql, format: 'csv' }));
  const lines = csv.trim().split(/\r?\n/);
  expect([lines.length, lines.at(-1)]).toEqual([100_001, '199996']);
});

test('a password is needed, and only its own pages may call', async () => {
  expect((await call('/tables', undefined, {}, 'admin:wrong'))[0]).toBe(401);
  expect((await call('/session', '', { origin: 'https://site.example' }))[0]).toBe(403);
  expect((await call('/session', '', { origin: origin() }))[0]).toBe(200);
  expect(JSON.parse((await call('/connections'))[1])).toMatchObject([{ protocol: 'http', user: 'admin', tls: true }]);
});

test('a remote session works for a client that trusts the certificate, and for no other', () => {
  const args = ['sql', '--remote', origin(), '--user', 'admin', '--format', 'csv', '-e', 'SELECT 6 * 7 AS n'];
  const env = { FLINTWIRE_PASSWORD: PASSWORD };
  expect(runCli(args, { env: { ...env, NODE_EXTRA_CA_CERTS: certificate.file } })).toMatchObject({
    status: 0,
    stdout: 'n\n42\n',
  });
  expect(runCli(args, { env })).toMatchObject({ status: 1, stderr: expect.stringContaining('certificate') });
});

test('a request in the clear gets no answer', async () => {
  await expect(fetch(`http://127.0.0.1:${server.httpPort}/health`)).rejects.toThrow('fetch failed');
});
