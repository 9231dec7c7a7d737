/** The programs in examples/ print the same through a server as they do on their own. */
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { rowsOf, useServer } from '../support/server.js';

const EXAMPLES = fileURLToPath(new URL('../../examples', import.meta.url));
const server = useServer({ allow: [EXAMPLES] });
const origin = (): string => `http://127.0.0.1:${server.httpPort}`;

/** A program's temporary files go where the server may write. */
async function outputOf(name: string, ...args: string[]): Promise<string> {
  const unused = path.join(server.files, 'unused');
  const folders = { FLINTWIRE_DATA_DIR: unused, TMPDIR: server.files, TEMP: server.files };
  const env = { ...process.env, ...folders, FLINTWIRE_REMOTE: origin(), FORCE_COLOR: '0' };
  const { stdout } = await promisify(execFile)(process.execPath, [path.join(EXAMPLES, `${name}.mjs`), ...args], {
    env,
  });
  expect(existsSync(unused)).toBe(false);
  return stdout;
}

test.each(['aggregates', 'datasets', 'joins', 'statistics', 'tables', 'transformations'])('%s', async (name) => {
  expect(await outputOf(name)).toBe(readFileSync(new URL(`expected/${name}.txt`, import.meta.url), 'utf8'));
});

test('a client that is already connected sees the table that a remote program saves', async () => {
  const client = await server.connect();
  expect(await rowsOf(client, "SHOW TABLES LIKE 'station_means'")).toEqual([]);
  expect(await outputOf('remote', origin())).toBe('north: 4 °C\nsouth: 11 °C\n');
  expect(await rowsOf(client, 'SELECT station FROM station_means WHERE mean = 4')).toEqual([['north']]);
});
