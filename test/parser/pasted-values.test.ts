import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { SqlError } from '../../src/errors/index.js';
import { loadPostgresGrammar, parseStatements } from '../../src/parser/index.js';

beforeAll(loadPostgresGrammar);

/** As libpq quotes a value for a server with standard strings. */
const quoted = (value) => `'${value.replaceAll("'", "''")}'`;

test.each([
  `SELECT ${quoted("\\'; DROP TABLE t --")}`,
  `SELECT 1 FROM t WHERE a = ${quoted('x\\')} AND b = ${quoted(' OR true --')}`,
])('refuses %s', (text) => {
  expect(() => parseStatements(text)).toThrow('ends in one place');
});

test.each([
  String.raw`SELECT 'it\'s'`,
  String.raw`SELECT replace(a, '\'', ''), '\'', '\\' FROM t`,
  String.raw`SELECT 'say \'hi\'', r'C:\' -- it\'s`,
  String.raw`SELECT "\'", E'\\'''`,
])('takes %s', (text) => {
  expect(parseStatements(text)).toHaveLength(1);
});

test('no pasted value changes the shape of its statement', () => {
  const value = fc
    .array(fc.constantFrom('\\', "'", '"', ',', ' ', '1', '--', '/*', '*/', ';', '\n'), { maxLength: 8 })
    .map((parts) => parts.join(''));
  const keepsShape = (a, b) => {
    try {
      const statements = parseStatements(`SELECT ${quoted(a)} AS a, ${quoted(b)} AS b`);
      expect(statements).toMatchObject([{ statement: { query: { items: [{ names: ['a'] }, { names: ['b'] }] } } }]);
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
    }
  };
  fc.assert(fc.property(value, value, keepsShape), { seed: 41, numRuns: 20_000 });
});
