/** Each program in examples/ prints what its PySpark twin printed. The twins are in test/interop/dataframes. */
import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';

const EXPECTED = fileURLToPath(new URL('expected', import.meta.url));
const EXAMPLES = fileURLToPath(new URL('../../examples', import.meta.url));

test.each(readdirSync(EXPECTED).map((file) => path.basename(file, '.txt')))('%s', async (name) => {
  const dataDir = mkdtempSync(path.join(tmpdir(), 'flintwire-example-'));
  onTestFinished(() => rmSync(dataDir, { recursive: true }));
  const env = { ...process.env, FLINTWIRE_DATA_DIR: dataDir, FORCE_COLOR: '0' };
  const { stdout } = await promisify(execFile)(process.execPath, [path.join(EXAMPLES, `${name}.mjs`)], { env });
  expect(stdout).toBe(readFileSync(path.join(EXPECTED, `${name}.txt`), 'utf8'));
});
