/** No path, link or glob leads out of the allowed folders, or into the metastore. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '../../src/limits.js';
import { absolutePath, resolveOutputFolder, resolvePath } from '../../src/sources/access.js';
import type { SourceContext } from '../../src/sources/format.js';
import { expandBraces, nameMatcher } from '../../src/sources/glob.js';
import { listFiles } from '../../src/sources/listing.js';

const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'flintwire-access-')));
const at = (relative: string): string => `${root}/${relative}`;
afterAll(() => rmSync(root, { recursive: true }));

for (const file of [
  'open/a.csv',
  'open/b [1].csv',
  'open/data/metastore.db',
  'open/data/warehouse/t/p',
  'open/t/p',
  'open/tls/server.key',
  'open-too/x',
]) {
  mkdirSync(path.dirname(at(file)), { recursive: true });
  writeFileSync(at(file), 'x');
}
for (const folder of ['open/links', 'open/loop']) mkdirSync(at(folder));
symlinkSync(at('open-too/x'), at('open/links/out.csv'));
symlinkSync(at('open-too'), at('open/door'));
symlinkSync(at('open/a.csv'), at('open/same.txt'));
symlinkSync(at('open/data/metastore.db'), at('open/meta.txt'));
symlinkSync(at('open/loop'), at('open/loop/k=1'));

const access = { allowedPaths: [at('open')], dataDir: at('open/data'), privateFiles: [at('open/tls/server.key')] };

async function listed(written: string): Promise<string[]> {
  const context = { access, signal: new AbortController().signal, notify: () => undefined } as unknown as SourceContext;
  const rules = { recursive: false, nameFilter: undefined, basePath: undefined, mayBeMissing: false };
  return (await listFiles([written], rules, context)).map((file) => path.relative(root, file.path));
}

test.each([
  ['open/a.csv', ['open/a.csv']],
  ['open/links/../a.csv', ['open/a.csv']],
  ['open/same.txt', ['open/a.csv']],
  ['open/b [1].csv', ['open/b [1].csv']],
  ['open/*.csv', ['open/a.csv', 'open/b [1].csv']],
  ['open/t', ['open/t/p']],
])('%s is read', async (written, files) => {
  expect(await listed(at(written))).toEqual(files);
  expect(await listed(`file://${at(written)}`)).toEqual(files);
});

test.each([
  'open-too/x',
  'open-too/missing',
  'open/../open-too/x',
  'open/door/x',
  'open/door/missing',
  'open/links',
  'open/links/*.csv',
  'open/{a.csv,../open-too/x}',
  'open*/x',
  'open/data/metastore.db',
  'open/da*/meta*',
  'open/meta.txt',
  'open/data/warehouse/t',
  'open/tls',
  'open/tls/*.key',
  'open/data/warehouse/../metastore.db',
])('%s is refused', async (written) => {
  await expect(listed(at(written))).rejects.toMatchObject({ sqlState: '42501' });
});

test('a program that may read every folder may read the warehouse, but not the metastore', async () => {
  const own = { dataDir: access.dataDir };
  expect(await resolvePath(at('open/data/warehouse/t'), own, 'read')).toBe(at('open/data/warehouse/t'));
  await expect(resolvePath(at('open/meta.txt'), own, 'read')).rejects.toMatchObject({ sqlState: '42501' });
});

test('links that form a loop are an error', async () => {
  await expect(listed(at('open/loop'))).rejects.toThrow('form a loop');
});

test('nothing is written into, or over, the data folder or an allowed folder itself', async () => {
  expect(await resolveOutputFolder(at('open/new/deep'), access)).toBe(at('open/new/deep'));
  for (const written of ['open', 'open/data', 'open/data/warehouse/t', 'open/tls', 'open/door/new']) {
    await expect(resolvePath(at(written), access, 'write')).rejects.toMatchObject({ sqlState: '42501' });
  }
  await expect(resolveOutputFolder(at('open'), { allowedPaths: [at('open')] })).rejects.toThrow('cannot be replaced');
});

test.each([
  ['*.csv', 'a.b.csv', true],
  ['*.csv', 'a.csvx', false],
  ['?[a-c][^x]', '😀by', true],
  ['[!a]', 'a', false],
  ['a\\*', 'a*', true],
  ['a\\*', 'ab', false],
  [`${'*a'.repeat(40)}b`, 'a'.repeat(200), false],
])('the glob %s on %s', (pattern, name, matches) => {
  expect(nameMatcher(pattern)(name)).toBe(matches);
});

test('braces nest', () => {
  expect(expandBraces('{a,b{1,2}}/\\{x}').sort()).toEqual(['a/\\{x}', 'b1/\\{x}', 'b2/\\{x}']);
});

test('the limits on a path, a glob and a listing', async () => {
  const long = '/'.padEnd(LIMITS.pathLength, 'x');
  expect(absolutePath(long)).toBe(long);
  expect(() => absolutePath(`${long}x`)).toThrow('limit');
  const braces = (count: number): string => `{${[...Array(count).keys()].join()}}`;
  expect(expandBraces(braces(LIMITS.globAlternatives))).toHaveLength(LIMITS.globAlternatives);
  expect(() => expandBraces(braces(LIMITS.globAlternatives + 1))).toThrow('limit');

  // A million files take too long to make. The folder and its file are two entries.
  const { sourceFiles } = LIMITS;
  onTestFinished(() => void Object.assign(LIMITS, { sourceFiles }));
  Object.assign(LIMITS, { sourceFiles: 2 });
  expect(await listed(at('open/t'))).toHaveLength(1);
  Object.assign(LIMITS, { sourceFiles: 1 });
  await expect(listed(at('open/t'))).rejects.toThrow('limit');
});
