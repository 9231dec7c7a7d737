/** The registry as a whole: its names, its examples, and the reference page that is made from it. */
import { readFileSync } from 'node:fs';
import type pg from 'pg';
import { describe, expect, test } from 'vitest';
import { functionReference, REFERENCE } from '../../scripts/function-reference.js';
import type { BuiltIn, Example } from '../../src/functions/definition.js';
import { FAMILIES, findFunction, namesOf } from '../../src/functions/registry.js';
import { OPERATOR_ARGUMENTS } from '../../src/plan/unresolved/operator-names.js';
import { rowsOf, useServer } from '../support/server.js';

const records = Object.values(FAMILIES).flat();
const isBuiltIn = (record: (typeof records)[number]): record is BuiltIn => record.kind !== 'refused';

test('no name is registered twice, and each is in lower case', () => {
  const names = records.flatMap(namesOf);
  expect(names.filter((name, i) => names.indexOf(name) !== i || name !== name.toLowerCase())).toEqual([]);
});

test('every operator has a record', () => {
  expect(Object.keys(OPERATOR_ARGUMENTS).filter((name) => !findFunction(name))).toEqual([]);
});

test('every listed function has an example, unless its result varies', () => {
  // With no argument, a result can only come from the clock, the session or the server.
  const varies = (record: BuiltIn): boolean =>
    ('deterministic' in record && record.deterministic === false) ||
    record.parameters.every((parameter) => parameter.arity !== 'one' || parameter.default);
  const bare = records.filter(isBuiltIn).filter((record) => !record.internal && record.examples.length === 0);
  expect(bare.filter((record) => !varies(record)).map((record) => record.name)).toEqual([]);
});

test('the reference is up to date; `npm run docs:functions` writes it', () => {
  expect(readFileSync(REFERENCE, 'utf8') === functionReference()).toBe(true);
});

describe('the examples give their results', () => {
  const server = useServer();
  const BATCH = 20;

  /** Asks for several at once, and for each alone where that fails, to say which one did. */
  async function run(client: pg.Client, examples: readonly Example[]): Promise<Example[]> {
    const items = examples.map(({ sql }, i) => `CAST((${sql}) AS STRING) AS c${i}`);
    try {
      const [row = []] = await rowsOf(client, `SELECT ${items.join(', ')}`);
      return examples.map(({ sql }, i) => ({ sql, result: row[i] as string | null }));
    } catch (error) {
      if (examples.length === 1) return examples.map(({ sql }) => ({ sql, result: String(error) }));
      const answers: Example[] = [];
      for (const example of examples) answers.push(...(await run(client, [example])));
      return answers;
    }
  }

  test.each(Object.entries(FAMILIES))('%s', async (_, family) => {
    const client = await server.connect();
    const examples = family.filter(isBuiltIn).flatMap((record) => record.examples);
    const answers: Example[] = [];
    for (let i = 0; i < examples.length; i += BATCH) answers.push(...(await run(client, examples.slice(i, i + BATCH))));
    expect(answers).toEqual(examples);
  });
});
