/** TLS and passwords. */
import { once } from 'node:events';
import { get } from 'node:https';
import { connect as connectTls } from 'node:tls';
import type pg from 'pg';
import { serialize } from 'pg-protocol';
import { expect, test } from 'vitest';
import { useCertificate } from '../../support/certificate.js';
import { rowsOf, startServer, useServer } from '../../support/server.js';
import { describe, WireClient } from '../../support/wire-client.js';

const certificate = await useCertificate('sha384');
const env = { FLINTWIRE_ADMIN_PASSWORD: 'first secret' };
const server = useServer({ args: certificate.flags, env });
const ssl = { ca: certificate.pem };
const admin = { user: 'admin', password: 'first secret' };

test.each([
  ['in the clear', {}],
  ['after an SSLRequest', { ssl }],
  ['over direct TLS', { ssl, sslnegotiation: 'direct' }],
  ['bound to the certificate', { ssl, enableChannelBinding: true }],
])('a login %s', async (_name, config) => {
  const client = await server.connect({ ...admin, ...config } as pg.ClientConfig);
  expect(await rowsOf(client, 'SELECT current_user()')).toEqual([['admin']]);
});

test('a large result crosses TLS whole', async () => {
  const client = await server.connect({ ...admin, ssl });
  expect((await rowsOf(client, 'SELECT id FROM range(50000)')).at(-1)).toEqual(['49999']);
});

test.each(['admin', 'nobody'])('a wrong password for %s gets the same refusal', async (user) => {
  await expect(server.connect({ user, password: 'guess' })).rejects.toMatchObject({
    severity: 'FATAL',
    code: '28P01',
    message: `[LOGIN_FAILED] Password authentication failed for user "${user}".`,
  });
});

async function challenged(user: string, client?: WireClient): Promise<WireClient> {
  client ??= await WireClient.open(server.port);
  client.send(serialize.startup({ user, database: 'spark' }));
  expect((await client.until('R')).map(describe)).toEqual(['authenticationSASL']);
  return client;
}

async function directTls(protocols?: string[]): Promise<WireClient> {
  const socket = connectTls({ host: '127.0.0.1', port: server.port, ...ssl, ALPNProtocols: protocols });
  await once(socket, 'secureConnect');
  return new WireClient(socket);
}

test('an unknown user is given the same salt each time', async () => {
  const saltFor = async (user: string): Promise<string | undefined> => {
    const client = await challenged(user);
    client.send(serialize.sendSASLInitialResponseMessage('SCRAM-SHA-256', 'n,,n=,r=abc'));
    return /,s=.*/.exec(String((await client.until('R'))[0]?.body))?.[0];
  };
  const salt = await saltFor('nobody');
  expect(salt).toMatch(/^,s=.{24},i=4096$/);
  expect(await saltFor('nobody')).toBe(salt);
  expect(await saltFor('other')).not.toBe(salt);
});

test.each([
  ['a query', serialize.query('SELECT 1')],
  ['a plain password', serialize.password('first secret')],
  [
    'binding without TLS',
    serialize.sendSASLInitialResponseMessage('SCRAM-SHA-256-PLUS', 'p=tls-server-end-point,,n=,r=a'),
  ],
  ['no nonce', serialize.sendSASLInitialResponseMessage('SCRAM-SHA-256', 'n,,n=')],
])('%s in place of SCRAM is refused', async (_name, message) => {
  expect(await (await challenged('admin')).exchange(message)).toEqual(['error FATAL 08P01']);
});

test('a client that saw no offer of binding, where one was made, is refused', async () => {
  const client = await challenged('admin', await directTls(['postgresql']));
  const first = serialize.sendSASLInitialResponseMessage('SCRAM-SHA-256', 'y,,n=,r=abc');
  expect(await client.exchange(first)).toEqual(['error FATAL 08P01']);
});

test('direct TLS must name the protocol', async () => {
  const client = await directTls();
  expect(await client.exchange(serialize.startup({ user: 'admin' }))).toEqual(['error FATAL 08P01']);
});

test('plain text sent along with an SSLRequest is refused', async () => {
  const client = await WireClient.open(server.port);
  expect(await client.exchange(serialize.requestSsl(), serialize.startup({ user: 'admin' }))).toEqual([
    'error FATAL 08P01',
  ]);
});

test('the HTTP port uses the certificate too', async () => {
  const [response] = await once(get(`https://127.0.0.1:${server.httpPort}/health`, ssl), 'response');
  expect(response.resume().statusCode).toBe(200);
});

test('--require-tls refuses a client in the clear', async () => {
  const strict = await startServer({ args: [...certificate.flags, '--require-tls'] });
  try {
    await expect(strict.connect()).rejects.toMatchObject({ code: '28000' });
    expect(await rowsOf(await strict.connect({ ssl }), 'SELECT 1')).toEqual([['1']]);
  } finally {
    await strict.stop();
  }
});
