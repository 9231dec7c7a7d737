/** What happens before the first query, on a server with no users and no certificate. */
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { serialize } from 'pg-protocol';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { Security } from '../../../server/pgwire/handshake.js';
import { WireServer } from '../../../server/pgwire/wire-server.js';
import { LIMITS } from '../../../src/limits.js';
import type { Runtime } from '../../../src/session/runtime.js';
import { rowsOf, useServer } from '../../support/server.js';
import { decode, describe, int32, WireClient } from '../../support/wire-client.js';

const server = useServer();

function startup(version: number, ...fields: string[]): Buffer {
  const body = Buffer.from(`${fields.map((field) => `${field}\0`).join('')}\0`);
  return Buffer.concat([int32(body.length + 8, version), body]);
}

const PROTOCOL_3 = 3 << 16;

/** The replies up to ReadyForQuery, or up to the end of the connection. */
async function opening(bytes: Buffer): Promise<string[]> {
  const client = await WireClient.open(server.port);
  return client.exchange(bytes).finally(() => client.close());
}

test('a login reports what drivers depend on', async () => {
  const replies = await opening(startup(PROTOCOL_3, 'user', 'ann'));
  expect([replies[0], ...replies.slice(-2)]).toEqual(['authenticationOk', 'backendKeyData', 'readyForQuery I']);
  const settings = [
    'client_encoding UTF8',
    'DateStyle ISO, MDY',
    'integer_datetimes on',
    'standard_conforming_strings on',
  ];
  expect(replies).toEqual(expect.arrayContaining(settings.map((setting) => `parameterStatus ${setting}`)));
  expect(replies).toContainEqual(expect.stringMatching(/^parameterStatus server_version \d+\.\d+/));
});

test('requests for GSS and TLS are declined, and the conversation goes on', async () => {
  const client = await WireClient.open(server.port);
  for (const request of [int32(8, 80877104), serialize.requestSsl()]) {
    client.send(request);
    expect(String(await client.bytes(1))).toBe('N');
  }
  expect(await client.exchange(startup(PROTOCOL_3, 'user', 'ann'))).toContain('readyForQuery I');
});

test('protocol 3.2 and its options are negotiated down to 3.0', async () => {
  const replies = await opening(startup(PROTOCOL_3 + 2, 'user', 'ann', '_pq_.x', '1'));
  expect(replies[0]).toBe(`negotiateProtocolVersion 0x0003000000000001${Buffer.from('_pq_.x\0').toString('hex')}`);
  expect(replies.at(-1)).toBe('readyForQuery I');
});

test.each([
  ['an HTTP request', Buffer.from('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n'), '08P01'],
  ['a TLS handshake', Buffer.from('16030100f8010000f40303', 'hex'), '08P01'],
  ['protocol 2', startup(2 << 16, 'user', 'ann'), '0A000'],
  ['a field with no value', startup(PROTOCOL_3, 'user'), '08P01'],
  ['no user', startup(PROTOCOL_3, 'database', 'spark'), '28000'],
  ['an unknown database', startup(PROTOCOL_3, 'user', 'ann', 'database', 'other'), '3D000'],
  ['a bad setting', startup(PROTOCOL_3, 'user', 'ann', 'statement_timeout', 'soon'), '22023'],
  ['a bad option', startup(PROTOCOL_3, 'user', 'ann', 'options', '-x'), '42601'],
  ['replication', startup(PROTOCOL_3, 'user', 'ann', 'replication', 'database'), '0A000'],
])('%s is refused with no ReadyForQuery', async (_name, bytes, code) => {
  expect((await opening(bytes)).at(-1)).toBe(`error FATAL ${code}`);
});

test('the limit on a start-up message', async () => {
  const sized = (size: number): Buffer => startup(PROTOCOL_3, 'user', 'ann', 'options', ' '.repeat(size - 27));
  expect(sized(LIMITS.handshakeMessageBytes)).toHaveLength(LIMITS.handshakeMessageBytes);
  expect((await opening(sized(LIMITS.handshakeMessageBytes))).at(-1)).toBe('readyForQuery I');
  expect(await opening(sized(LIMITS.handshakeMessageBytes + 1))).toEqual(['error FATAL 08P01']);
});

test('settings from the start-up message are what RESET goes back to', async () => {
  const options = String.raw`-c statement_timeout=5s -cTimeZone=Asia/Tokyo --extra-float-digits=2 -c application_name=a\ b`;
  const client = await server.connect({ options });
  await client.query('SET statement_timeout = 0; RESET ALL');
  const shown = [];
  for (const name of ['statement_timeout', 'TimeZone', 'extra_float_digits', 'application_name']) {
    shown.push(...(await rowsOf(client, `SHOW ${name}`)).flat());
  }
  expect(shown).toEqual(['5s', 'Asia/Tokyo', '2', 'a b']);
});

test("Npgsql's and pgjdbc's start-up settings are taken", async () => {
  const settings = { ssl_renegotiation_limit: '0', DateStyle: 'ISO', TimeZone: 'Europe/Oslo', extra_float_digits: '3' };
  const client = await WireClient.logIn(server.port, settings);
  expect(await client.exchange(serialize.query('SHOW TimeZone'))).toContain('dataRow "Europe/Oslo"');
});

test('the hint for an unknown database names both dialects', async () => {
  const client = await WireClient.open(server.port);
  client.send(startup(PROTOCOL_3, 'user', 'ann', 'database', 'other'));
  expect((await client.until()).map(decode).at(-1)?.hint).toMatch(/spark.*postgres/);
});

test('a handshake that stalls is ended at the limit, and not before', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const runtime = { dataDir: '', toSqlError: (error: unknown) => error } as Runtime;
  const wire = new WireServer(runtime, {} as Security, 1);
  await once(wire.listener.listen(0, '127.0.0.1'), 'listening');
  const accepted = once(wire.listener, 'connection');
  const client = await WireClient.open((wire.listener.address() as AddressInfo).port);
  await accepted;
  vi.advanceTimersByTime(LIMITS.handshakeMilliseconds - 1);
  client.send(serialize.requestSsl());
  expect(String(await client.bytes(1))).toBe('N');
  vi.advanceTimersByTime(1);
  expect((await client.until()).map(describe)).toEqual(['error FATAL 57014']);
  await wire.close();
});
