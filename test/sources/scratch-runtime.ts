/** A runtime on a folder of its own, for tests that call the sources directly. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { Runtime } from '../../src/session/runtime.js';

/** Both go when the file's tests are done. */
export async function scratchRuntime(): Promise<{ folder: string; runtime: Runtime }> {
  const folder = mkdtempSync(path.join(tmpdir(), 'flintwire-sources-'));
  const runtime = await Runtime.open({ dataDir: path.join(folder, 'data') });
  afterAll(async () => {
    await runtime.close();
    rmSync(folder, { recursive: true });
  });
  return { folder, runtime };
}
