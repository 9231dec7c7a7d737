/** The parser on text that is random, very long or very deep. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SqlError } from '../../src/errors/index.js';
import { LIMITS } from '../../src/limits.js';
import { parseExpression, parseName, parseQuery, parseStatements, quoteString } from '../../src/parser/index.js';
import { quoteName } from '../../src/types/type-name.js';

const SEED = 4301;

const STATEMENTS = [
  "WITH RECURSIVE a ( x ) AS ( VALUES ( 1 ) , ( 2.5e1 ) ) SELECT DISTINCT a . * EXCEPT ( x ) , - x :: decimal ( 4 , 1 ) y FROM a LEFT SEMI JOIN b USING ( x ) WHERE x NOT IN ( SELECT $1 ) AND s LIKE 'a' ESCAPE '#' GROUP BY GROUPING SETS ( ( ) , CUBE ( x ) ) HAVING true ORDER BY 1 DESC NULLS LAST LIMIT 3",
  "SELECT CASE x WHEN 1Y THEN INTERVAL '1' DAY TO HOUR ELSE DATE '2031-01-01' END , f ( ( p , q ) -> p [ 0 ] . r , n => v : a [ 'b' ] ) FILTER ( WHERE x >> 1 ) OVER ( PARTITION BY x ROWS BETWEEN 1 PRECEDING AND CURRENT ROW ) , trim ( BOTH \"a\" FROM s ) FROM t TABLESAMPLE ( 5 PERCENT ) LATERAL VIEW OUTER explode ( a ) e AS c",
  'FROM t PIVOT ( sum ( a ) FOR b IN ( 1 one ) ) |> UNPIVOT ( v FOR k IN ( a , b ) ) |> SET a = 1 |> AGGREGATE max ( a ) GROUP BY b |> UNION ALL TABLE IDENTIFIER ( u )',
  "CREATE OR REPLACE TEMPORARY TABLE t ( a struct < b : array < char ( 2 ) > > NOT NULL DEFAULT NULL COMMENT 'c' ) USING csv OPTIONS ( path 'p' , header = true ) PARTITIONED BY ( d date ) CLUSTERED BY ( a ) INTO 2 BUCKETS",
  "ALTER TABLE t ADD IF NOT EXISTS PARTITION ( d = DATE '2031-01-01' ) LOCATION 'x' ; ALTER TABLE t CHANGE COLUMN a b int AFTER c",
  'MERGE INTO t x USING ( SELECT 1 ) s ON a = b WHEN MATCHED AND c THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT ( a ) VALUES ( DEFAULT ) ; FROM t INSERT OVERWRITE u SELECT a INSERT INTO v BY NAME SELECT b',
  "CREATE FUNCTION f ( a int DEFAULT 1 ) RETURNS TABLE ( b int ) READS SQL DATA RETURN SELECT a ; CREATE VIEW v ( a COMMENT 'b' ) WITH SCHEMA BINDING AS SELECT 1",
  "SET LOCAL a TO 'b' , 2 ; SET VAR ( a , b ) = ( SELECT 1 , 2 ) ; SHOW USER FUNCTIONS IN d LIKE 'x' ; DESCRIBE EXTENDED t PARTITION ( a = 1 ) ; EXECUTE IMMEDIATE s INTO a USING 1 AS b",
  "DECLARE c SCROLL CURSOR WITH HOLD FOR TABLE t ; FETCH ABSOLUTE - 1 FROM c ; COPY t ( a ) TO STDOUT WITH CSV FORCE QUOTE * NULL AS 'n' ; GRANT SELECT ON TABLE t TO u ; EXPLAIN ANALYZE DELETE FROM t",
].map((text) => text.split(' '));

const ODD_PIECES = [
  '`',
  "'",
  '"',
  '/*',
  '--',
  '\\',
  '${a}',
  '$0',
  '$99999999999',
  '?',
  '1e400',
  'é',
  '\0',
  'constructor',
  '__proto__',
];
const piece = fc.constantFrom(...new Set(STATEMENTS.flat()), ...ODD_PIECES);
const edit = fc.tuple(fc.nat(), fc.nat(3), fc.array(piece, { maxLength: 2 }));

const damagedStatement = fc
  .tuple(fc.constantFrom(...STATEMENTS), fc.array(edit, { minLength: 1, maxLength: 3 }))
  .map(([pieces, edits]) => {
    const damaged = [...pieces];
    for (const [at, removed, added] of edits) damaged.splice(at % pieces.length, removed, ...added);
    return damaged.join(' ');
  });

function expectTreeOrPlacedError(text: string): void {
  try {
    parseStatements(text);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    expect(error.sqlState).not.toBe('XX000');
    expect(error.span?.start).toBeGreaterThanOrEqual(0);
    expect(error.span?.end).toBeLessThanOrEqual(text.length);
  }
}

describe('any text gives a tree or an error with a place', () => {
  it('the undamaged statements give trees', () => {
    for (const pieces of STATEMENTS) expect(parseStatements(pieces.join(' '))).not.toEqual([]);
  });

  it.each([
    ['damaged statements', damagedStatement, 6000],
    ['pieces in any order', fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(' ')), 3000],
    ['any characters', fc.string({ unit: 'binary' }).map((text) => `SELECT ${text}`), 1000],
  ])('%s', (_name, texts, numRuns) => {
    fc.assert(fc.property(texts, expectTreeOrPlacedError), { seed: SEED, numRuns });
  });
});

describe('quoting', () => {
  const awkward = fc.string({ unit: fc.constantFrom(...'\'"`\\${}au0%_;.\n-é') });

  it('any string reads back from its literal, with nothing substituted', () => {
    const roundTrip = (value: string): void => {
      expect(parseStatements(`SELECT ${quoteString(value)}`)).toMatchObject([
        { statement: { query: { items: [{ value }] } } },
      ]);
    };
    fc.assert(fc.property(awkward, roundTrip), { seed: SEED, numRuns: 500, examples: [['${a}']] });
  });

  it('any name reads back from its backquotes', () => {
    fc.assert(
      fc.property(awkward, (name) => {
        expect(parseName(quoteName(name))).toEqual([name]);
      }),
      { seed: SEED },
    );
  });
});

describe('nesting', () => {
  const wrapped = (open: string, inner: string, close: string) => (depth: number) =>
    open.repeat(depth) + inner + close.repeat(depth);

  it('is taken up to the limit and refused past it', () => {
    const calls = wrapped('abs(', '1', ')');
    expect(parseExpression(calls(LIMITS.nestingDepth - 1)).kind).toBe('call');
    expect(() => parseExpression(calls(LIMITS.nestingDepth))).toThrow('FAILED_TO_PARSE_TOO_COMPLEX');
  });

  it.each([
    ['brackets', wrapped('(', 'SELECT 1', ')')],
    ['subqueries', wrapped('SELECT * FROM (', 'SELECT 1', ')')],
    ['scalar subqueries', wrapped('SELECT (', 'SELECT 1', ')')],
    ['CASE', (depth: number) => `SELECT ${wrapped('CASE WHEN a = 1 THEN 1 ELSE ', '0', ' END')(depth)}`],
    ['a sum', wrapped('', 'SELECT 1', ' + 1')],
    ['signs', (depth: number) => `SELECT ${'- '.repeat(depth)}a`],
    ['NOT', (depth: number) => `SELECT ${'NOT '.repeat(depth)}a`],
    ['casts', wrapped('', 'SELECT a', '::int')],
    ['lambdas', (depth: number) => `SELECT ${'x -> '.repeat(depth)}x`],
    ['types', (depth: number) => `SELECT a::${wrapped('array<', 'int', '>')(depth)}`],
    ['joins', wrapped('', 'FROM t', ' JOIN t')],
    ['pipes', wrapped('', 'FROM t', ' |> LIMIT 1')],
    ['EXPLAIN', wrapped('EXPLAIN ', 'SELECT 1', '')],
  ])('of %s: 100 levels are taken, and 20,000 refused', (_name, text) => {
    expect(parseStatements(text(100))).toHaveLength(1);
    expect(() => parseStatements(text(20_000))).toThrow('FAILED_TO_PARSE_TOO_COMPLEX');
  });

  it('adds up over chains inside one another', () => {
    const chain = ' + 1'.repeat(LIMITS.nestingDepth / 2);
    expect(() => parseExpression(`((1${chain})${chain})${chain}`)).toThrow('FAILED_TO_PARSE_TOO_COMPLEX');
  });
});

describe('text that stands for copies of itself', () => {
  it('is taken up to the limit and refused past it', () => {
    const subject = (length: number): string => `CASE ${'a'.repeat(length - 1)} ${'WHEN 1 THEN 2 '.repeat(101)}END`;
    expect(parseExpression(subject(LIMITS.repeatedCharacters / 100)).kind).toBe('operator');
    expect(() => parseExpression(subject(LIMITS.repeatedCharacters / 100 + 1))).toThrow('LIMIT_EXCEEDED');
  });

  it.each([
    `SELECT ${'CASE '.repeat(40)}a${' WHEN 1 THEN 2 WHEN 3 THEN 4 END'.repeat(40)}`,
    `${'FROM ('.repeat(40)}TABLE t${') SELECT a SELECT b'.repeat(40)}`,
  ])('cannot double at each level', (text) => {
    expect(() => parseStatements(text)).toThrow('LIMIT_EXCEEDED');
  });
});

describe('long lists are flat', () => {
  const many = (item: string, separator: string): string => Array(10_000).fill(item).join(separator);

  it.each([' OR ', ' AND ', ' || '])('%s', (operator) => {
    expect(parseExpression(many('a', operator))).toHaveProperty('args.length', 10_000);
  });

  it('UNION ALL and VALUES', () => {
    expect(parseQuery(many('SELECT 1', ' UNION ALL '))).toHaveProperty('inputs.length', 10_000);
    expect(parseQuery(`VALUES ${many("(1, 'a')", ', ')}`)).toHaveProperty('rows.length', 10_000);
  });

  it('parameters are counted up to their limit', () => {
    expect(parseStatements(`SELECT $${LIMITS.parameters}`)[0]?.parameterCount).toBe(LIMITS.parameters);
    expect(() => parseStatements(`SELECT $${LIMITS.parameters + 1}`)).toThrow('LIMIT_EXCEEDED');
  });
});
