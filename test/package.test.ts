/** The manifest and the lock file work on every platform, with any registry, and on Node 20. */
import { readFileSync } from 'node:fs';
import satisfies from 'semver/functions/satisfies.js';
import { expect, test } from 'vitest';

interface Locked {
  readonly dev?: boolean;
  readonly resolved?: string;
  readonly engines?: { readonly node?: string };
  readonly optionalDependencies?: Readonly<Record<string, string>>;
}

const read = (name: string) => JSON.parse(readFileSync(new URL(`../${name}`, import.meta.url), 'utf8'));
const packages: Record<string, Locked> = read('package-lock.json').packages;

function lockedWhere(test: (each: Locked, place: string) => boolean): string[] {
  return Object.keys(packages).filter((place) => test(packages[place], place));
}

test("every platform's optional packages are locked", () => {
  const isLocked = (name: string, place: string): boolean =>
    `node_modules/${name}` in packages || `${place}/node_modules/${name}` in packages;
  expect(
    lockedWhere((each, place) => Object.keys(each.optionalDependencies ?? {}).some((name) => !isLocked(name, place))),
  ).toEqual([]);
  expect(Object.keys(packages)).toEqual(
    expect.arrayContaining(
      ['darwin-arm64', 'win32-x64'].map((platform) => `node_modules/@duckdb/node-bindings-${platform}`),
    ),
  );
});

test('no registry is named', () => {
  expect(lockedWhere(({ resolved }) => resolved !== undefined)).toEqual([]);
});

test('every production dependency supports Node 20', () => {
  expect(lockedWhere(({ dev, engines }) => !dev && !satisfies('20.19.0', engines?.node ?? '*'))).toEqual([]);
});

test('scripts use nothing of a POSIX shell', () => {
  const scripts: string[] = Object.values(read('package.json').scripts);
  const commands = scripts.flatMap((script) => script.split(' && '));
  expect(
    commands.filter((command) => !/^(?:node|npm|tsc|tsx|vitest|oxlint|prettier)(?: [^$'`;|*]+)?$/.test(command)),
  ).toEqual([]);
});
