/** The check of a client's message takes every query that a parser builds, and nothing that is malformed. */
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromJson, toJson } from '../../../src/dataframe/remote/plan-json.js';
import { readMessage } from '../../../src/dataframe/remote/read-message.js';
import { SqlError } from '../../../src/errors/index.js';
import { LIMITS } from '../../../src/limits.js';
import { parseQuery, parseStatements } from '../../../src/parser/index.js';
import type { Relation } from '../../../src/plan/unresolved/relation.js';
import { fetchRows } from '../../../src/dataframe/backend.js';
import { useSpark } from '../../support/spark-session.js';

const { spark } = await useSpark();
const ONE_ROW = { kind: 'one-row' };

const read = (call: unknown): unknown => readMessage(toJson({ version: 1, id: 1, call })).call;
const selecting = (item: unknown): unknown => ({
  kind: 'describe',
  query: { kind: 'select', input: ONE_ROW, items: [item] },
});
const literal = (type: object, value: unknown): unknown => selecting({ kind: 'literal', type, value });
const executing = (text: string): unknown => ({
  kind: 'execute',
  statement: { ...parseStatements(text)[0]?.statement, span: undefined },
});

function queriesIn(script: string): Relation[] {
  const dialect = script.includes('@dialect postgres') ? 'postgres' : 'spark';
  return script.split(/;$/m).flatMap((text) => {
    try {
      return parseStatements(text, { dialect }).flatMap(({ statement }) =>
        statement.kind === 'query' ? [statement.query] : [],
      );
    } catch {
      return [];
    }
  });
}

test('every query of the SQL scripts is taken', () => {
  const folder = new URL('../../sql/', import.meta.url);
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.sql'));
  const queries = files.flatMap((name) => queriesIn(readFileSync(new URL(name, folder), 'utf8')));
  expect(queries.length).toBeGreaterThan(1000);
  const refused = queries.flatMap((query) => {
    try {
      read({ kind: 'pin', query });
      return [];
    } catch (error) {
      return [String(error)];
    }
  });
  expect(refused).toEqual([]);
});

test.each<[unknown, string]>([
  [{ kind: 'toString' }, 'call.kind is not one'],
  [{ kind: 'describe', query: { ...ONE_ROW, more: 1 } }, 'query.more is no field'],
  [{ kind: 'describe', query: { kind: 'table', name: [] } }, 'name must have at least 1'],
  [{ kind: 'describe', query: { kind: 'local', fields: [], rows: [[1]] } }, 'number 1, that does not fit'],
  [
    { kind: 'describe', query: { kind: 'read', format: 'csv', paths: [['a']], options: {} } },
    'paths.0 must be a string',
  ],
  [literal({ kind: 'int' }, '1'), 'no int'],
  [literal({ kind: 'tinyint' }, 128), 'no tinyint'],
  [literal({ kind: 'decimal', precision: 2, scale: 0 }, 100n), 'no decimal'],
  [literal({ kind: 'decimal', precision: '9', scale: 0 }, 1n), 'precision must be a whole number'],
  [literal({ kind: 'array', element: { kind: 'int' }, containsNull: false }, [null]), 'no array'],
  [selecting({ kind: 'operator', name: 'constructor', args: [] }), 'must be an operator'],
  [
    selecting({ kind: 'call', name: ['f'], args: [], local: { code: { kind: 'sandboxed' } } }),
    'local must be left out',
  ],
  [executing('DROP TABLE t'), 'statement.kind is not one'],
  [executing('EXPLAIN ANALYZE DELETE FROM t'), 'statement.statement.kind is not one'],
  [executing('CREATE VIEW v AS SELECT 1'), 'lifetime must be one of'],
])('malformed call %#', (call, words) => {
  expect(() => read(call)).toThrow(words);
});

test('text that is no message, another version and a function are each refused by name', () => {
  expect(() => readMessage('{')).toThrow('not JSON');
  expect(() => readMessage('{"version":1,"id":{"$":["bigint","x"]}}')).toThrow('tagged value');
  expect(() => readMessage('{"version":2}')).toThrow('UNSUPPORTED_PROTOCOL_VERSION');
  expect(() => toJson({ evaluate: () => 1 })).toThrow('cannot run in a remote session');
});

test('the limit on depth', () => {
  const nested = (depth: number): string => '['.repeat(depth) + ']'.repeat(depth);
  expect(fromJson(nested(LIMITS.planDepth))).toHaveLength(1);
  for (const depth of [LIMITS.planDepth + 1, 1_000_000])
    expect(() => fromJson(nested(depth))).toThrow('nested more than');
});

const SEED_QUERY = `WITH c(k, v) AS (VALUES (1, 'a'), (2, 'b'))
  SELECT c.k, sum(d.id) OVER (PARTITION BY v ORDER BY id ROWS 1 PRECEDING) AS s, transform(array(1.5), x -> x + 1)[0],
    CASE WHEN k IN (SELECT 1) THEN INTERVAL 1 DAY END, CAST(v AS DECIMAL(5, 2)), (SELECT count(*) FROM c GROUP BY ROLLUP (k) LIMIT 1)
  FROM c JOIN (SELECT * FROM range(3) UNION ALL SELECT 4) d ON k = id LATERAL VIEW explode(array(1)) e AS n
  WHERE v LIKE 'a%' AND k BETWEEN 0 AND 2 ORDER BY 1 LIMIT 5`;

/** Each object or array in the data, with each of its keys. */
function placesIn(data: unknown): [Record<string, unknown>, string][] {
  if (typeof data !== 'object' || data === null) return [];
  return Object.entries(data).flatMap(([key, inner]) =>
    key === 'span' || inner === undefined
      ? []
      : [[data as Record<string, unknown>, key] as [Record<string, unknown>, string], ...placesIn(inner)],
  );
}

test('a plan with one part replaced runs or is refused, and is never an internal error', async () => {
  const odd = [
    undefined,
    null,
    -1,
    1.5,
    '',
    "')--",
    true,
    [],
    {},
    { kind: 'default' },
    { kind: 'star', target: [] },
    { kind: 'parameter', key: 1 },
  ];
  const property = fc.asyncProperty(
    fc.nat(),
    fc.nat(),
    fc.option(fc.constantFrom<unknown>(...odd), { freq: 2 }),
    async (where, from, value) => {
      const query = parseQuery(SEED_QUERY);
      const places = placesIn(query);
      const [[target, key], [source, sourceKey]] = [places[where % places.length], places[from % places.length]];
      target[key] = value ?? structuredClone(source[sourceKey]);
      try {
        const { query: taken } = read({ kind: 'pin', query }) as { query: Relation };
        await spark.turns.take((backend) => fetchRows(backend, taken));
      } catch (error) {
        expect(error).toBeInstanceOf(SqlError);
        expect((error as SqlError).sqlState).not.toBe('XX000');
      }
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 500 });
});
