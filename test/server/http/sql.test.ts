/** POST /sql, /plan and /import, and sessions. */
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { makeVector, tableFromIPC } from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { QUERY_HEADER } from '../../../server/http/api.js';
import { LIMITS } from '../../../src/limits.js';
import { ENDLESS_QUERY, HttpClient, PATIENTLY } from '../../support/http.js';
import { useServer } from '../../support/server.js';

const server = useServer();
const http = new HttpClient(server);
const bodyOf = async (request: object): Promise<Buffer> =>
  Buffer.from(await (await http.fetch('/sql', request)).arrayBuffer());

describe('formats', () => {
  const sql = `SELECT 9007199254740993 AS n, 0.00000010 AS d, double('nan') AS f, 'a"b' AS s, CAST(NULL AS int) AS z,
    TIMESTAMP '2024-02-29 12:00:00.5' AS t, array(DATE '2024-01-02') AS l`;

  test('JSON keeps every digit', async () => {
    const body = (await bodyOf({ sql })).toString();
    expect(body).toContain(
      '[9007199254740993,0.00000010,"NaN","a\\"b",null,"2024-02-29T12:00:00.500000Z",["2024-01-02"]]',
    );
    expect(JSON.parse(body)).toMatchObject({ command: 'SELECT', rowCount: 1, truncated: false });
    expect(JSON.parse(body).columns[1]).toEqual({ name: 'd', type: 'decimal(8,8)', nullable: false });
  });

  test('json-text has only strings and nulls', async () => {
    expect(await http.rows(sql, { format: 'json-text' })).toEqual([
      ['9007199254740993', '0.00000010', 'NaN', 'a"b', null, '2024-02-29 12:00:00.5', '["2024-01-02"]'],
    ]);
  });

  test('CSV is exact, and for a spreadsheet holds no formula', async () => {
    const sql = "SELECT '=1+1' AS `@a`, -2 AS b, '' AS c, NULL AS d, 'x,\"y\"' AS e, ' -3' AS f";
    expect((await bodyOf({ sql, format: 'csv' })).toString()).toBe('@a,b,c,d,e,f\r\n=1+1,-2,"",,"x,""y""", -3\r\n');
    expect((await bodyOf({ sql, format: 'spreadsheet' })).toString()).toBe(
      '\uFEFF\'@a,b,c,d,e,f\r\n\'=1+1,-2,"",,"x,""y""",\' -3\r\n',
    );
  });

  test.each([0, 50_000])('Arrow carries %i rows', async (count) => {
    const table = tableFromIPC(
      await bodyOf({ sql: `SELECT id, array(string(id)) AS l FROM range(${count})`, format: 'arrow' }),
    );
    expect(table.schema.fields.map(({ name }) => name)).toEqual(['id', 'l']);
    expect(table.toArray().map(({ id, l }) => `${id} ${l.get(0)}`)).toEqual(
      Array.from({ length: count }, (_, i) => `${i} ${i}`),
    );
  });

  test('Arrow keeps columns of one name apart, and stops at a limit', async () => {
    const sql = "SELECT id AS a, concat('n', id) AS a FROM range(10)";
    const table = tableFromIPC(await bodyOf({ sql, format: 'arrow', limit: 2 }));
    const [batch] = table.batches;
    expect(batch?.data.children.map((data) => [...makeVector(data)])).toEqual([
      [0n, 1n],
      ['n0', 'n1'],
    ]);
  });

  test.each([
    [2048, true],
    [2999, true],
    [3000, false],
  ])('a limit of %i on 3000 rows says whether it left any out', async (limit, truncated) => {
    const result = await http.json('/sql', { sql: 'SELECT * FROM range(3000)', limit });
    expect(result).toMatchObject({ rowCount: limit, truncated });
    expect(result.rows).toHaveLength(limit);
  });
});

describe('parameters', () => {
  test('by position and by name stay values', async () => {
    expect(await http.rows('SELECT ? + 1, ?, ?', { parameters: [1, "'; --", [true]] })).toEqual([[2, "'; --", [true]]]);
    expect(await http.rows('SELECT 1; SELECT :a * 2, :b', { parameters: { a: 1.5, b: null } })).toEqual([[3, null]]);
  });

  test('in the PostgreSQL dialect a string takes the type of its place', async () => {
    const options = { dialect: 'postgres', parameters: ['2024-03-01', 7] };
    expect(await http.rows("SELECT $1 > DATE '2024-02-29', $2 / 2", options)).toEqual([[true, 3]]);
  });

  test.each([[[2 ** 60]], [[1, 2]], [[]], ['1']])('%j is refused', async (parameters) => {
    expect((await http.fetch('/sql', { sql: 'SELECT ?', parameters })).status).toBe(400);
  });
});

describe('failures', () => {
  test('an error has its condition and its place, and undoes the whole request', async () => {
    const sql = 'CREATE TABLE undone (n int); SELECT girth FROM undone';
    const { span, ...failure } = await http.json('/sql', { sql });
    expect(failure).toMatchObject({ condition: expect.stringContaining('UNRESOLVED_COLUMN'), sqlState: '42703' });
    expect(sql.slice(span.start, span.end)).toBe('girth');
    expect(await http.rows('SELECT * FROM undone')).toMatchObject({ sqlState: '42P01' });
  });

  test('a bad request says what is wrong', async () => {
    expect((await http.json('/sql', { sql: 'SELECT 1', fromat: 'csv' })).message).toContain('fromat');
    expect((await http.json('/sql', { sql: 'SELECT 1', format: 'xml' })).message).toContain('arrow');
    expect((await http.json('/sql', { sql: '-- nothing' })).message).toContain('no statement');
    expect((await http.fetch('/sql', '{"sql": "SELECT 1"}')).status).toBe(415);
  });

  test.each(['json', 'csv', 'arrow'])(
    'in the middle of %s the body breaks off, and the history says why',
    async (format) => {
      const sql = "SELECT if(id < 600000, id, raise_error('too far')) FROM range(700000)";
      const response = await http.fetch('/sql', { sql, format });
      expect(response.status).toBe(200);
      await expect(response.arrayBuffer()).rejects.toThrow('terminated');
      const { state, error } = await http.json(`/queries/${response.headers.get(QUERY_HEADER)}`);
      expect([state, error.message]).toEqual(['failed', expect.stringContaining('too far')]);
    },
  );

  test('HTTP/1.0, which cannot break a body off, is refused a stream', async () => {
    const body = JSON.stringify({ sql: 'SELECT * FROM range(100000)', format: 'csv' });
    const socket = connect(server.httpPort, '127.0.0.1');
    socket.write(
      `POST /sql HTTP/1.0\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
    );
    expect(await text(socket)).toMatch(/^HTTP\/1.1 400[^]*needs HTTP\/1.1/);
  });

  test('a dropped request cancels its query', async () => {
    const dropping = new AbortController();
    const sent = http.fetch('/sql', { sql: ENDLESS_QUERY }, { signal: dropping.signal }).catch(() => undefined);
    await expect.poll(() => http.json('/queries?state=running'), PATIENTLY).toHaveLength(1);
    dropping.abort();
    await sent;
    await expect
      .poll(() => http.json('/queries?limit=1'), PATIENTLY)
      .toMatchObject([{ text: ENDLESS_QUERY, state: 'canceled' }]);
  });

  test('a client that does not read holds its query back, and a cancel breaks it off', async () => {
    const response = await http.fetch('/sql', { sql: "SELECT repeat('x', 1000) FROM range(1000000000)" });
    const path = `/queries/${response.headers.get(QUERY_HEADER)}`;
    const counts: number[] = [];
    const hasStalled = async (): Promise<boolean> =>
      counts.push((await http.json(path)).rows) > 5 && counts.at(-1) === counts.at(-5);
    await expect.poll(hasStalled, PATIENTLY).toBe(true);
    expect(counts.at(-1)).toBeLessThan(100_000);
    await http.fetch(`${path}/cancel`, {});
    await expect(response.text()).rejects.toThrow('terminated');
  });

  test('statement_timeout holds', async () => {
    const session = await http.inNewSession();
    await session.rows('SET statement_timeout = 50');
    expect(await session.rows(ENDLESS_QUERY)).toMatchObject({ sqlState: '57014' });
  });
});

describe('sessions', () => {
  test('one keeps temporary views, settings and a transaction, until it is ended', async () => {
    const session = await http.inNewSession();
    await session.rows('CREATE TEMPORARY VIEW mine AS SELECT 7 AS n', { settings: { TimeZone: 'Asia/Tokyo' } });
    expect(await session.rows('SELECT n / 2, current_timezone() FROM mine')).toEqual([[3.5, 'Asia/Tokyo']]);
    expect(await session.rows('SELECT n / 2 FROM mine', { dialect: 'postgres' })).toEqual([[3]]);
    expect((await session.json('/catalog'))[0]).toEqual({
      name: '',
      tables: [{ name: 'mine', kind: 'view', columns: [{ name: 'n', type: 'int', nullable: false }] }],
    });
    expect(await http.rows('SELECT * FROM mine')).toMatchObject({ sqlState: '42P01' });
    await session.rows('BEGIN; CREATE TABLE pending (n int)');
    expect(await session.json('/session')).toMatchObject({ dialect: 'postgres', transaction: 'open' });
    await session.fetch('/session', undefined, { method: 'DELETE' });
    expect((await session.fetch('/sql', { sql: 'COMMIT' })).status).toBe(404);
    expect(await http.rows('SELECT * FROM pending')).toMatchObject({ sqlState: '42P01' });
  });

  test('without one, a transaction that is left open is an error', async () => {
    expect(await http.rows('BEGIN; CREATE TABLE lost (n int)')).toMatchObject({ sqlState: '25001' });
    expect(
      await http.json('/sql', { sql: 'CREATE TABLE lost (n int); INSERT INTO lost VALUES (1), (2)' }),
    ).toMatchObject({
      command: 'INSERT',
      rowCount: 2,
    });
  });

  test.each([LIMITS.requestNotices, LIMITS.requestNotices + 1])(
    'of %i notices, the limit is given back',
    async (count) => {
      const { notices } = await http.json('/sql', { sql: 'COMMIT;'.repeat(count) });
      expect(notices).toHaveLength(LIMITS.requestNotices);
    },
  );
});

test('/plan measures each step, and places an error in the SQL that was sent', async () => {
  const plan = await http.json('/plan', { sql: 'SELECT id % 3, count(*) FROM range(10) GROUP BY 1', analyze: true });
  const steps = (node: typeof plan): unknown[] => [
    [node.name, node.rows, typeof node.milliseconds],
    ...node.inputs.flatMap(steps),
  ];
  expect(steps(plan)).toContainEqual(['HashAggregate', 3, 'number']);
  expect((await http.json('/plan', { sql: 'SELECT girth' })).span).toEqual({ start: 7, end: 12 });
  expect((await http.json('/plan', { sql: 'SELECT 1; DROP TABLE lost' })).message).toContain('one statement');
});

test('/import makes a table of the body, and replaces one only when asked', async () => {
  const imported = await http.json('/import?table=trees', 'name;height\noak;21,5\nash;3,25\n');
  expect(imported).toMatchObject({ rowCount: 2, columns: [{ name: 'name', type: 'string' }, { name: 'height' }] });
  expect(await http.json('/import?table=trees', 'n\n1\n')).toMatchObject({ sqlState: '42P07' });
  expect(await http.rows('SELECT sum(height) FROM trees')).toEqual([[24.75]]);
  await http.json('/import?table=trees&replace=true&fileName=t.json', '{"n": 5}');
  expect(await http.rows('SELECT n FROM trees')).toEqual([[5]]);
  expect(server.log).not.toContain('Internal error');
});

test("a note on an upload comes once, and has the file's own name", async () => {
  const body = Buffer.from('name,town\nZoé,Besançon\nRené,Orléans\n', 'latin1');
  const response = await http.fetch('/import?table=people&fileName=people.csv', undefined, { method: 'POST', body });
  const { notes } = (await response.json()) as { notes: string[] };
  expect(notes.filter((note) => note.includes('people.csv'))).toHaveLength(1);
  expect(notes.join()).not.toContain('spill');
});

test('a query of the system catalog is refused by name', async () => {
  expect(await http.rows('SELECT * FROM information_schema.tables')).toMatchObject({ sqlState: '0A000' });
  expect(await http.rows("SELECT 'information_schema' FROM nowhere")).toMatchObject({ sqlState: '42P01' });
});
