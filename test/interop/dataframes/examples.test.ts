/** The output that the examples are held to is PySpark's. */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { runPython } from '../support/python.js';

const fileAt = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

function contentsOf(folder: string): Record<string, string> {
  return Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(path.join(folder, file), 'utf8')]));
}

test('PySpark prints what the examples are expected to print', async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'flintwire-pyspark-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await runPython([fileAt('examples.py'), fileAt('../../../examples/data/sales.csv'), folder]);
  expect(contentsOf(folder)).toEqual(contentsOf(fileAt('../../examples/expected')));
});
