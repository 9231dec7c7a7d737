/** The life of the embedded PostgreSQL's process: its limits, its idle time and its cached image. */
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { Child } from '../../../server/introspection/embedded/child.js';
import { Image } from '../../../server/introspection/embedded/image.js';
import { Pool } from '../../../server/introspection/embedded/pool.js';
import { neverAborted } from '../../../src/engine/cancellation.js';
import { errors } from '../../../src/errors/index.js';
import { LIMITS } from '../../../src/limits.js';

const image = new Image(tmpdir(), console.error);
const pool = new Pool(image, console.error);
afterAll(() => pool.close());
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

async function rowCount(text: string): Promise<number | undefined> {
  const [response] = await pool.run({ snapshot: {}, caller: {}, calls: [{ text }] }, neverAborted());
  return response?.rows.length;
}

test('a slow query keeps no other waiting and is stopped at the limit, and an idle process is stopped after a while', async () => {
  const stop = vi.spyOn(Child.prototype, 'stop');
  await rowCount('SELECT');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const endless = rowCount('SELECT pg_sleep(600)').catch((error: unknown) => error);
  await vi.advanceTimersByTimeAsync(LIMITS.catalogQueryMilliseconds - 1);
  expect(await rowCount('SELECT')).toBe(1);
  expect(stop).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(await endless).toMatchObject({ sqlState: '57014' });

  expect(await rowCount('SELECT')).toBe(1);
  stop.mockClear();
  await vi.advanceTimersByTimeAsync(60 * 60_000);
  expect(stop).toHaveBeenCalledWith(errors.shuttingDown());
});

test('a result may be as large as the limit', async () => {
  const megabytes = LIMITS.catalogResultBytes / 2 ** 20;
  const rows = (count: number): string => `SELECT repeat('x', 1 << 20) FROM generate_series(1, ${count})`;
  expect(await rowCount(rows(megabytes - 1))).toBe(megabytes - 1);
  await expect(rowCount(rows(megabytes))).rejects.toMatchObject({ sqlState: '54000' });
});

test("the image goes to the data folder where the user's cache cannot be written, and a damaged one is built again", async () => {
  const built = await image.load();
  const dataDir = mkdtempSync(path.join(tmpdir(), 'flintwire-image-'));
  onTestFinished(() => rmSync(dataDir, { recursive: true }));
  writeFileSync(path.join(dataDir, 'file'), '');
  vi.stubEnv('XDG_CACHE_HOME', path.join(dataDir, 'file'));
  const build = vi.spyOn(Child.prototype, 'request').mockResolvedValue([built]);
  const load = async (): Promise<boolean> => (await new Image(dataDir, console.error).load()).equals(built);

  expect([await load(), await load(), build.mock.calls.length]).toEqual([true, true, 1]);
  const [name = ''] = readdirSync(path.join(dataDir, 'cache'));
  writeFileSync(path.join(dataDir, 'cache', name), built.subarray(0, 100_000));
  expect([await load(), build.mock.calls.length]).toEqual([true, 2]);
});
