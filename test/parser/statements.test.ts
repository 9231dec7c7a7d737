/** What the parser makes of statements whose effect a SQL script cannot see directly. */
import { describe, expect, it } from 'vitest';
import { known, type SqlError } from '../../src/errors/index.js';
import {
  completeStatement,
  type LateValues,
  parseExpression,
  parseName,
  parseSchema,
  parseStatements,
  parseTypeOrSchema,
} from '../../src/parser/index.js';
import type { Statement } from '../../src/plan/unresolved/statement.js';
import { STRING } from '../../src/types/data-type.js';
import { typeName } from '../../src/types/type-name.js';

function parse(text: string): Statement {
  return known(parseStatements(text)[0]).statement;
}

function failure(text: string): SqlError {
  try {
    parseStatements(text);
  } catch (error) {
    return error as SqlError;
  }
  throw new Error(`${text} was accepted.`);
}

describe('a text of several statements', () => {
  it('is split at semicolons outside strings and comments', () => {
    const text = "-- a;\n SELECT ';' /* ; */ ;; USE `a;b`; /* end */";
    const parsed = parseStatements(text);
    expect(parsed.map((each) => each.text)).toEqual(["SELECT ';'", 'USE `a;b`']);
    expect(parsed.map(({ span }) => text.slice(span.start, span.end))).toEqual(["SELECT ';'", 'USE `a;b`']);
  });

  it('has none where there are only comments', () => {
    expect(parseStatements(' ; -- ping')).toEqual([]);
  });

  it('places an error in the whole text', () => {
    expect(failure('SELECT 1; SELECT 2 +* FROM FROM FROM ]').span?.start).toBeGreaterThan(17);
    expect(failure('SELECT 1; SELECT 300Y').span).toEqual({ start: 17, end: 21 });
  });
});

describe('parameters', () => {
  it.each([
    ['SELECT $3, $1', 3, []],
    ["SELECT ?, '?', ?", 2, []],
    ['SELECT :a, v:b, :a::int, :c FROM t', 0, ['a', 'c']],
    ['PREPARE p AS SELECT $1', 0, []],
  ])('%s', (text, parameterCount, parameterNames) => {
    expect(parseStatements(text)).toMatchObject([{ parameterCount, parameterNames }]);
  });

  it('cannot be of two kinds', () => {
    expect(failure('SELECT $1, ?').condition).toBe('INVALID_QUERY_MIXED_QUERY_PARAMETERS');
  });
});

describe('the statements that drivers send', () => {
  it.each<[string, object]>([
    ["SET application_name = 'My App'", { kind: 'set', text: "'My App'", values: ['My App'], local: false }],
    ['SET spark.x.2y = a/b c', { name: 'spark.x.2y', text: 'a/b c', values: undefined }],
    ['SET LOCAL search_path TO "$user", Public', { name: 'search_path', values: ['$user', 'public'], local: true }],
    ['SET SESSION extra_float_digits = -2', { name: 'extra_float_digits', values: ['-2'] }],
    ['SET session.x = 1', { name: 'session.x' }],
    ['SET DateStyle TO DEFAULT', { name: 'DateStyle', values: 'default' }],
    ["SET NAMES 'UTF8'", { name: 'client_encoding', values: ['UTF8'] }],
    ['SET -v', { kind: 'list-settings', verbose: true }],
    ['SET LOCAL TIME ZONE UTC', { kind: 'set-time-zone', zone: { value: 'UTC' }, local: true }],
    ['SET SESSION AUTHORIZATION DEFAULT', { kind: 'set-authorization' }],
    [
      'SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL READ COMMITTED, READ ONLY',
      { session: true, modes: { isolation: 'read committed', readOnly: true } },
    ],
    ['SHOW TRANSACTION ISOLATION LEVEL', { kind: 'show-setting', name: 'transaction_isolation' }],
    ['RESET ALL', { kind: 'reset', name: undefined }],
    [
      'BEGIN WORK ISOLATION LEVEL SERIALIZABLE NOT DEFERRABLE',
      { modes: { isolation: 'serializable', deferrable: false } },
    ],
    ['END AND CHAIN', { kind: 'commit', chain: true }],
    ['ROLLBACK TO SAVEPOINT _Exec_1', { kind: 'rollback-to-savepoint', name: '_exec_1' }],
    ['RELEASE "Keep"', { kind: 'release-savepoint', name: 'Keep' }],
    [
      'DECLARE "C1" BINARY NO SCROLL CURSOR WITH HOLD FOR SELECT "text"',
      { name: 'C1', binary: true, scroll: false, hold: true, query: { items: [{ kind: 'literal', value: 'text' }] } },
    ],
    ['DECLARE cursor INT', { kind: 'declare-variable', names: [['cursor']] }],
    ['FETCH 2048 IN c', { direction: 'forward', count: 2048, cursor: 'c', move: false }],
    ['MOVE BACKWARD ALL FROM c', { direction: 'backward', count: Infinity, move: true }],
    ['FETCH -3 c', { direction: 'backward', count: 3 }],
    ['FETCH last', { direction: 'forward', count: 1, cursor: 'last' }],
    ['PREPARE P (int, string) AS SELECT $2', { name: 'p', text: 'SELECT $2', parameterCount: 2 }],
    ['DEALLOCATE PREPARE ALL', { kind: 'deallocate', name: undefined }],
    ['UNLISTEN *', { kind: 'unlisten' }],
    ["CREATE ROLE Ada WITH LOGIN PASSWORD 'x' SUPERUSER", { name: 'ada', password: 'x', superuser: true }],
    ['REVOKE ALL PRIVILEGES ON SCHEMA s FROM a, "B"', { privileges: ['all'], on: 'database', users: ['a', 'B'] }],
  ])('%s', (text, expected) => {
    expect(parse(text)).toMatchObject(expected);
  });

  it('reads both syntaxes of COPY alike, with no escapes but after E', () => {
    const options = [
      { name: 'format', value: 'csv' },
      { name: 'header' },
      { name: 'delimiter', value: '\t' },
      { name: 'null', value: '\\N' },
      { name: 'escape', value: '\\' },
      { name: 'force_not_null', value: ['a', 'B'] },
    ];
    const expected = { kind: 'copy-from', table: ['t'], columns: ['a'], options };
    const present = String.raw`(FORMAT CSV, HEADER, DELIMITER E'\t', NULL '\N', ESCAPE '\', FORCE_NOT_NULL (A, "B"))`;
    const old = String.raw`WITH CSV HEADER DELIMITER AS E'\t' NULL '\N' ESCAPE '\' FORCE NOT NULL A, "B"`;
    expect(parse(`COPY "t" ("a") FROM STDIN ${present}`)).toMatchObject(expected);
    expect(parse(`COPY t (a) FROM stdin ${old}`)).toMatchObject(expected);
  });
});

describe('DEFAULT among inserted values', () => {
  it('must stand alone', () => {
    expect(parse('INSERT INTO t VALUES (1, DEFAULT)')).toMatchObject({ query: { rows: [[{}, { kind: 'default' }]] } });
    expect(failure('INSERT INTO t VALUES (abs(DEFAULT) + 1)').condition).toBe('DEFAULT_PLACEMENT_INVALID');
  });
});

describe('a WHERE with no condition', () => {
  it('does not become the alias of a table that would lose every row', () => {
    expect(failure('DELETE FROM t WHERE').condition).toBe('PARSE_SYNTAX_ERROR');
  });
});

describe('a deferred statement', () => {
  const settings = new Map([
    ['table', 'sales_${year}'],
    ['year', '2031'],
    ['loop', '${loop}'],
  ]);
  const values: LateValues = {
    setting: (name) => settings.get(name),
    evaluate: () => Promise.resolve({ type: STRING, value: "`it's`" }),
  };

  async function complete(text: string): Promise<Statement> {
    const statement = parse(text);
    if (statement.kind !== 'deferred') throw new Error(`${text} was not deferred.`);
    return (await completeStatement(statement, values)).statement;
  }

  it('substitutes settings inside settings', async () => {
    expect(await complete('TRUNCATE TABLE ${table}')).toMatchObject({ name: ['sales_2031'] });
    await expect(complete('SELECT ${loop}')).rejects.toThrow('refers to itself');
  });

  it('keeps text that no longer needs the session', async () => {
    expect(await complete('CREATE VIEW v AS SELECT * FROM IDENTIFIER(chosen) t')).toMatchObject({
      query: { text: "SELECT * FROM IDENTIFIER('`it\\'s`') t", tree: { input: { input: { name: ["it's"] } } } },
    });
  });

  it('takes a parameter where only a literal can stand, as a value and never as text', async () => {
    expect(await complete('COMMENT ON TABLE t IS $1')).toMatchObject({ comment: "`it's`" });
  });
});

describe('fragments', () => {
  it.each([
    ['date DATE, `b c` array<int> NOT NULL', 'struct<date:date,b c:array<int>>'],
    ['STRUCT<a: INT>', 'struct<a:int>'],
    ['map<string,decimal(5,2)>', 'map<string,decimal(5,2)>'],
    ['interval day', 'interval day'],
  ])('%s is a type', (text, name) => {
    expect(typeName(parseTypeOrSchema(text))).toBe(name);
  });

  it('refuses a schema that is not a struct, and text after the end', () => {
    expect(() => parseSchema('int')).toThrow('PARSE_SYNTAX_ERROR');
    expect(() => parseName('a; b')).toThrow('PARSE_SYNTAX_ERROR');
  });

  it('reads names and aliases', () => {
    expect(parseName('a.`b.``c`')).toEqual(['a', 'b.`c']);
    expect(parseExpression('a + 1 total')).toMatchObject({ kind: 'alias', names: ['total'] });
  });
});
