/** Imports go one way, server → src → catalog, and DuckDB's binding stays behind two doors. */
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path/posix';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const LAYERS = ['catalog', 'src', 'server'];

/** Each import as its file and its target: a package's name, or a path from the root. */
const imports = LAYERS.flatMap((layer) =>
  readdirSync(ROOT + layer, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => path.join(layer, name.replaceAll('\\', '/'))),
).flatMap((file) =>
  [...readFileSync(ROOT + file, 'utf8').matchAll(/(?:\bfrom |\bimport ?\(?|\)\(|require\()'([@.\w][^' ]*)'/g)].map(
    ([, target = '']) => ({ file, target: target.startsWith('.') ? path.join(path.dirname(file), target) : target }),
  ),
);

const layerOf = (file: string): number => LAYERS.indexOf(file.split('/')[0] ?? '');

test('no layer imports one above it, or the tests', () => {
  expect(imports.some(({ file, target }) => layerOf(target) >= 0 && layerOf(target) < layerOf(file))).toBe(true);
  const upward = imports.filter(({ file, target }) => layerOf(target) > layerOf(file) || target.startsWith('test/'));
  expect(upward).toEqual([]);
});

test("only the engine and the metastore's driver import DuckDB", () => {
  const importers = new Set(imports.filter(({ target }) => target.startsWith('@duckdb/')).map(({ file }) => file));
  expect(importers.size).toBeGreaterThan(0);
  const outside = [...importers].filter((file) => !file.startsWith('src/engine/duckdb/'));
  expect(outside.filter((file) => !/^catalog\/.*duckdb/.test(file))).toEqual([]);
});
