/** `flintwire sql`, on a folder of its own and through a server, and `flintwire import` through a server. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { text as readAll } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { useCertificate } from '../../support/certificate.js';
import { CLI, runCli, useServer } from '../../support/server.js';

const folder = mkdtempSync(path.join(tmpdir(), 'flintwire-sql-'));
afterAll(() => rmSync(folder, { recursive: true }));
const certificate = await useCertificate();

const ODD = String.raw`SELECT * FROM VALUES (1.50, '梨\u001b[2J', array(1)), (NULL, 'a,"b"\n', NULL), (-20, '', array()) AS t(n, s, n)`;

function sql(args: readonly string[], input?: string): ReturnType<typeof runCli> {
  return runCli(['sql', '--data-dir', path.join(folder, 'data'), ...args], { input });
}

test('a table lines up, and no cell can send the terminal a command', () => {
  expect(sql(['-e', ODD]).stdout).toBe(String.raw`+--------+-------------+------+
|      n | s           | n    |
+--------+-------------+------+
|   1.50 | 梨\u001b[2J | [1]  |
|   NULL | a,"b"\n     | NULL |
| -20.00 |             | []   |
+--------+-------------+------+
`);
});

test('csv and json keep every character, and tell NULL from the empty string', () => {
  expect(sql(['--format', 'csv'], `${ODD}; SELECT 1 AS none WHERE false`).stdout).toBe(
    'n,s,n\n1.50,梨\x1b[2J,[1]\n,"a,""b""\n",\n-20.00,"",[]\nnone\n',
  );
  expect(JSON.parse(sql(['--format', 'json', '-e', ODD]).stdout)).toEqual([
    { n: 1.5, s: '梨\x1b[2J', n_2: [1] },
    { n: null, s: 'a,"b"\n', n_2: null },
    { n: -20, s: '', n_2: [] },
  ]);
});

test('a script stops at its first error, says where that is, and keeps what came before', () => {
  const file = path.join(folder, 'script.sql');
  writeFileSync(
    file,
    '\ufeffCREATE TABLE t AS SELECT 7 AS n;\r\n-- next\r\nSELECT n,\r\n  nn FROM t;\r\nDROP TABLE t;',
  );
  const failed = sql(['-f', file]);
  expect(failed).toMatchObject({ status: 1, stdout: '' });
  expect(failed.stderr).toMatch(/^\[UNRESOLVED_COLUMN.*\nLine 4: {3}nn FROM t\n {10}\^\^\n$/);
  const script = String.raw`SET dialect TO postgres; SELECT n / 2 AS half, '\' AS s FROM t; BEGIN; DELETE FROM t`;
  expect(sql(['--format', 'csv', '-e', script])).toMatchObject({
    status: 0,
    stdout: 'half,s\n3,\\\n',
    stderr: 'WARNING: The open transaction was rolled back.\n',
  });
});

test('mistakes in the call', () => {
  expect(sql(['-e', 'SELECT 1', '-f', 'x']).status).toBe(2);
  expect(sql(['-f', path.join(folder, 'missing')])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('PATH_NOT_FOUND'),
  });
});

test('every command has help', () => {
  const names = Array.from(runCli(['--help']).stdout.matchAll(/^ {2}(\w+) /gm), ([, name]) => name);
  expect(names).toEqual(expect.arrayContaining(['serve', 'sql', 'import']));
  for (const name of names)
    expect(runCli([name, '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Usage: flintwire ${name} `),
    });
});

describe('while a server with users and TLS holds the folder', () => {
  const server = useServer({
    args: [...certificate.flags, '--require-tls'],
    env: { FLINTWIRE_ADMIN_PASSWORD: 'hush' },
  });
  const env = { FLINTWIRE_PASSWORD: 'hush', FLINTWIRE_USER: 'admin' };
  const run = (...args: string[]): ReturnType<typeof runCli> =>
    runCli([...args, '--data-dir', server.dataDir], { env });

  test('it needs the password', () => {
    const refused = runCli(['sql', '--data-dir', server.dataDir, '-U', 'admin', '-e', 'SELECT 1'], {
      env: { PGPASSWORD: '' },
    });
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/LOGIN_FAILED.*FLINTWIRE_PASSWORD/s) });
  });

  test('import sends a file that the server may not read, and sql finds the table', () => {
    const file = fileURLToPath(new URL('../../fixtures/sources/arrow.parquet', import.meta.url));
    expect(run('import', file)).toMatchObject({ status: 0, stdout: expect.stringContaining('as the table arrow') });
    writeFileSync(path.join(folder, 'plums.csv'), 'kind;kilos\ndamson;1,5\n');
    expect(run('import', path.join(folder, 'plums.csv')).status).toBe(0);
    expect(run('sql', '--format', 'csv', '-e', 'SELECT *, current_user() AS who FROM plums').stdout).toBe(
      'kind,kilos,who\ndamson,1.5,admin\n',
    );
  });

  test.skipIf(process.platform === 'win32')('an endless result streams, and Ctrl-C stops a query', async () => {
    const start = (text: string) =>
      spawn(process.execPath, [CLI, 'sql', '--data-dir', server.dataDir, '-e', text], {
        env: { ...process.env, ...env },
      });
    const streaming = start('SELECT * FROM range(1e15)');
    await once(streaming.stdout, 'data');
    streaming.stdout.destroy();
    expect(await readAll(streaming.stderr)).toBe('');

    const waiting = start('SELECT 1; SELECT max(id) FROM range(1e15)');
    await once(waiting.stdout, 'data');
    waiting.kill('SIGINT');
    expect(await once(waiting, 'exit')).toEqual([130, null]);
  });

  test('a certificate that is neither trusted nor named by the folder is refused', () => {
    expect(run('sql', '--remote', `https://127.0.0.1:${server.httpPort}`, '-e', 'SELECT 1').stderr).toContain(
      'SELF_SIGNED',
    );
    const label = path.join(server.dataDir, 'holder.json');
    writeFileSync(label, readFileSync(label, 'utf8').replace('"fingerprint": "', '$&00:'));
    expect(run('sql', '-e', 'SELECT 1').stderr).toContain('its certificate is not the one');
  });

  test('after a crash the folder is opened directly', async () => {
    await server.kill();
    expect(run('sql', '--format', 'csv', '-e', 'SELECT kind FROM plums').stdout).toBe('kind\ndamson\n');
  });
});
