/** `flintwire serve` and `flintwire user`, from outside. */
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { rowsOf, runCli, useServer } from '../../support/server.js';

const server = useServer();
const serveElsewhere = (...flags: string[]): ReturnType<typeof runCli> =>
  runCli(['serve', '--data-dir', path.join(server.files, 'other'), '--port', '0', '--http-port', '0', ...flags]);

test('help lists the commands and their flags', () => {
  expect(runCli(['--help'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/serve[^]*user/) });
  expect(runCli(['serve', '--help']).stdout).toMatch(/--port N .*\(default 5433\)/);
});

test.each([
  [['frob'], {}, 'no command named frob'],
  [['serve', '--prot', '1'], {}, '--prot'],
  [['serve'], { FLINTWIRE_PORT: '70000' }, '--port must be a whole number from 0 to 65535'],
  [['serve', '--allow-path', 'no/such/folder'], {}, 'no/such/folder, which does not exist'],
  [['serve', '--require-tls'], {}, '--tls-cert and --tls-key'],
])('%j is a mistake of usage', (args, env, message) => {
  expect(runCli(args, { env })).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('a port in use is named, with its flag', () => {
  const { status, stderr } = serveElsewhere('--http-port', String(server.httpPort));
  expect([status, stderr]).toEqual([1, expect.stringMatching(new RegExp(`:${server.httpPort}.*--http-port\\.\n$`))]);
});

test('the server does not listen beyond loopback without a user', () => {
  expect(serveElsewhere('--host', '0.0.0.0')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('flintwire user add'),
  });
});

test('a second server on the folder is told of the first', () => {
  const { status, stderr } = serveElsewhere('--data-dir', server.dataDir);
  expect([status, stderr]).toEqual([1, expect.stringMatching(new RegExp(`${server.pid}.*${server.port}`))]);
});

test('a table made from a CSV file is there after kill -9, and an open transaction is not', async () => {
  const file = path.join(server.files, 'readings.csv');
  writeFileSync(file, `station,level\n${Array.from({ length: 3000 }, (_, i) => `s${i % 7},${i}\n`).join('')}`);
  const client = await server.connect();
  await client.query(`CREATE TEMPORARY VIEW raw USING csv OPTIONS (path '${file}', header true, inferSchema true)`);
  await client.query('CREATE TABLE readings AS SELECT * FROM raw');
  await client.query('BEGIN; INSERT INTO readings SELECT * FROM raw');
  await server.kill();
  await server.start();
  expect(await rowsOf(await server.connect(), 'SELECT count(*), sum(level) FROM readings')).toEqual([
    ['3000', '4498500'],
  ]);
});

test('flintwire user manages who may connect', async () => {
  const user = (input: string, ...args: string[]): ReturnType<typeof runCli> =>
    runCli(['user', ...args], { input, env: { FLINTWIRE_DATA_DIR: server.dataDir } });
  await server.kill('SIGTERM');
  expect(user('one\n', 'add', 'ann').stdout).toBe('Added ann.\n');
  expect(user('\n', 'add', 'bo')).toMatchObject({ status: 1, stderr: expect.stringContaining('needs a password') });
  expect(user('two\r\n', 'password', 'ann').status).toBe(0);
  expect(user('', 'list').stdout).toBe('ann (administrator)\n');
  await server.start();
  await expect(server.connect({ user: 'ann', password: 'one' })).rejects.toMatchObject({ code: '28P01' });
  await server.connect({ user: 'ann', password: 'two' });
  await server.kill('SIGTERM');
  expect(user('', 'remove', 'ann').stdout).toBe('Removed ann.\n');
});
