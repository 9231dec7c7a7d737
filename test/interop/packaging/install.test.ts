/** The package works once it is installed outside the checkout, from a git URL and from `npm pack` of a fresh clone. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { run } from '../support/programs.js';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const folder = mkdtempSync(path.join(tmpdir(), 'flintwire-package-'));
const clone = path.join(folder, 'clone');
const env = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };

const PROGRAM = `
import { functions as F, type Row, SparkSession, SqlError, Window } from 'flintwire';

const [remote] = process.argv.slice(2);
const builder = SparkSession.builder();
const spark = await (remote ? builder.remote(remote) : builder.config('dataDir', 'data')).getOrCreate();
const ranked = spark.range(3).withColumn('place', F.rank().over(Window.orderBy(F.desc('id'))));
await ranked.write.mode('append').saveAsTable('ranks');
const rows: Row[] = await spark.table('ranks').collect();
const arrowRows: number = (await ranked.toArrow()).numRows;
const failure: unknown = await spark.table('missing').count().catch((error: unknown) => error);
console.log(rows.length, arrowRows, failure instanceof SqlError && failure.condition);
await spark.stop();

// @ts-expect-error The types are real ones, so a wrong argument is caught.
export const wrong = () => ranked.limit('three');
`;

/** The clone holds the files as they are now, committed or not. */
beforeAll(async () => {
  const listed = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: ROOT });
  for (const file of listed.split('\0')) {
    if (file !== '' && existsSync(path.join(ROOT, file))) cpSync(path.join(ROOT, file), path.join(clone, file));
  }
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Test']])
    await run('git', args, { cwd: clone });
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

async function packed(): Promise<string> {
  const printed = await run('npm', ['pack', '--pack-destination', folder], { cwd: clone, env });
  return path.join(folder, printed.trim().split('\n').at(-1) ?? '');
}

async function serve(cwd: string): Promise<{ port: number; url: string }> {
  const child = spawn(
    path.join(cwd, 'node_modules/.bin/flintwire'),
    ['serve', '--data-dir', 'data', '--port', '0', '--http-port', '0'],
    { cwd, stdio: ['ignore', 'pipe', 'inherit'] },
  );
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  const [printed] = await Promise.race([once(child.stdout, 'data'), exited]);
  const [, port, url = ''] = /-p (\d+)[^]*(http:\S+)/.exec(String(printed)) ?? [];
  return { port: Number(port), url };
}

test.each([
  ['git', () => Promise.resolve(`git+${pathToFileURL(clone).href}`)],
  ['pack', packed],
])('installed from %s', async (name, source) => {
  const cwd = path.join(folder, name);
  mkdirSync(cwd);
  writeFileSync(path.join(cwd, 'package.json'), '{ "type": "module", "private": true }');
  await run('npm', ['install', await source(), '@types/node@20'], { cwd, env });
  expect(existsSync(path.join(cwd, 'node_modules/esbuild'))).toBe(false);

  writeFileSync(path.join(cwd, 'program.ts'), PROGRAM);
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node'];
  await run(path.join(ROOT, 'node_modules/.bin/tsc'), [...flags, 'program.ts'], { cwd });
  expect(await run(process.execPath, ['program.js'], { cwd, env: { FORCE_COLOR: '0' } })).toBe(
    '3 3 TABLE_OR_VIEW_NOT_FOUND\n',
  );

  const { port, url } = await serve(cwd);
  expect(await run(process.execPath, ['program.js', url], { cwd, env: { FORCE_COLOR: '0' } })).toBe(
    '6 3 TABLE_OR_VIEW_NOT_FOUND\n',
  );
  const client = new pg.Client({ host: '127.0.0.1', port, user: 'tester', database: 'postgres' });
  await client.connect();
  // The catalog is answered by a worker, which must be found in the installed package.
  const { rows } = await client
    .query("SELECT tablename FROM pg_tables WHERE tablename = 'ranks'")
    .finally(() => client.end());
  expect(rows).toEqual([{ tablename: 'ranks' }]);
});
