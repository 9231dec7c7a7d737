/** No function is left without a decision on how the cluster runs it. What the forms give is tested against Spark itself. */
import { expect, test } from 'vitest';
import { formOf, FORMS } from '../../../src/engine/spark-connect/print/forms/index.js';
import { postgresFunctions } from '../../../src/functions/postgres/index.js';
import { FAMILIES, findFunction } from '../../../src/functions/registry.js';

const scalars = [...Object.values(FAMILIES).flat(), ...postgresFunctions].filter(({ kind }) => kind === 'scalar');

test('each form is of a scalar function', () => {
  expect(
    Object.keys(FORMS).filter((name) => findFunction(name)?.name !== name || findFunction(name)?.kind !== 'scalar'),
  ).toEqual([]);
});

test('only these have none', () => {
  const isRefused = (name) => {
    try {
      return !formOf(name);
    } catch {
      return true;
    }
  };
  // Nothing resolves to these.
  const unused = /^try (timestamp \+ \w+ units|interval div interval)$/;
  expect(
    scalars
      .map(({ name }) => name)
      .filter((name) => isRefused(name) && !unused.test(name))
      .sort(),
  ).toEqual([
    'pg java pattern',
    'pg number digits',
    'pg similar_to_escape',
    'pg_sleep',
    'read setting',
    'signal session',
    'write setting',
  ]);
});
