/** The error catalog is spread together from many files, where a repeated key would silently hide another. */
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { errors } from '../../src/errors/index.js';

const FOLDER = new URL('../../src/errors/', import.meta.url);

test('each key of the catalog comes from exactly one file', async () => {
  const files = new Map<string, string[]>();
  for (const file of readdirSync(FOLDER)) {
    const exported = (await import(new URL(file, FOLDER).href)) as Record<string, object>;
    const keys = Object.entries(exported).flatMap(([name, part]) => (name.endsWith('Errors') ? Object.keys(part) : []));
    for (const key of keys) files.set(key, [...(files.get(key) ?? []), file]);
  }
  expect([...files].filter(([, definers]) => definers.length > 1)).toEqual([]);
  expect([...files.keys()].sort()).toEqual(Object.keys(errors).sort());
});
