/** What the jdbc format must do with any database. Each dialect's test file runs these against a real server. */
import { expect, test } from 'vitest';
import type { SparkSession } from '../../src/index.js';
import { tuples } from './spark-session.js';

export interface RemoteDatabase {
  url(): string;
  readonly login: { readonly user: string; readonly password: string };
  /** Runs one statement there. */
  query(text: string): Promise<unknown[][]>;
  /** The declaration of a text column that ignores case. */
  readonly caselessText: string;
  /** A query that takes a minute, and one that counts those that are running. */
  readonly sleep: string;
  readonly sleepers: string;
}

function optionsClause(remote: RemoteDatabase, options: Readonly<Record<string, string>>): string {
  const pairs = Object.entries({ url: remote.url(), ...remote.login, ...options });
  return `OPTIONS (${pairs.map(([name, value]) => `${name} '${value.replace(/['\\]/g, '\\$&')}'`).join(', ')})`;
}

const FILTERS = [
  'n = 2',
  '2 < n',
  'n != 2',
  'n IN (1, 3)',
  'n NOT IN (1, NULL)',
  'n BETWEEN 2 AND 3',
  'n < 5000000000',
  'n > 1.5',
  'n IS NULL',
  'NOT (n > 1 AND word IS NOT NULL)',
  'price >= 1.255',
  'price = 1.25',
  "day < '2031-01-02'",
  "at > TIMESTAMP '2031-01-01 10:00:00.5'",
  "word = 'Oak'",
  "word != 'oak'",
  "word > 'Z'",
  "word NOT IN ('oak', 'x')",
  "word = 'é😀'",
  "word LIKE 'o%'",
  "word NOT LIKE '%a%'",
  "contains(word, 'ak ')",
  "word = 'it\\'s \\\\'",
];
const FILTERS_KEPT_HERE = [
  "n = 1 OR upper(word) = 'OAK'",
  'NOT (n = 1 AND length(word) = 3)',
  'n % 2 = 1',
  "word LIKE '_ak'",
];

export function testReads(spark: SparkSession, remote: RemoteDatabase): void {
  const rows = async (text: string): Promise<unknown[][]> => tuples(await spark.sql(text));
  const view = (name: string, options: Record<string, string>): Promise<unknown> =>
    spark.sql(
      `CREATE OR REPLACE TEMPORARY VIEW ${name} USING org.apache.spark.sql.jdbc ${optionsClause(remote, options)}`,
    );

  test('a filter keeps the rows that it keeps here, and is sent wherever it means the same', async () => {
    await remote.query(
      `CREATE TABLE trees (n INT, word ${remote.caselessText}, price DECIMAL(6, 2), day DATE, at TIMESTAMP(6) NULL)`,
    );
    await view('trees', { dbtable: 'trees' });
    await spark.sql(`CREATE TABLE sent USING jdbc ${optionsClause(remote, { dbtable: 'trees' })}`);
    await spark.sql(`INSERT INTO trees VALUES (1, 'oak', 1.25, DATE '2031-01-01', TIMESTAMP '2031-01-01 10:00:00.5'),
      (2, 'Oak', 1.26, DATE '2031-01-02', TIMESTAMP '2031-01-01 10:00:00.500001'), (3, 'oak ', NULL, NULL, NULL),
      (4, 'é😀', 0, NULL, NULL), (5, 'it\\'s \\\\', 0, NULL, NULL), (NULL, NULL, 0, NULL, NULL)`);
    await spark.sql('CREATE TABLE whole AS SELECT * FROM trees');
    for (const filter of [...FILTERS, ...FILTERS_KEPT_HERE]) {
      const select = (from: string): Promise<unknown> => rows(`SELECT n FROM ${from} WHERE ${filter} ORDER BY n`);
      expect([filter, await select('sent')]).toEqual([filter, await select('whole')]);
    }
    expect(await rows("SELECT n FROM trees WHERE word = 'Oak' OR word = 'it\\'s \\\\' ORDER BY n")).toEqual([[2], [5]]);
  });

  test('rows and columns that are not wanted never arrive', async () => {
    // A row whose `bad` arrived would fail the read.
    const query = "SELECT n, word, price, day, at, CASE WHEN n IS NULL THEN 'none' ELSE '7' END AS bad FROM trees";
    await spark.sql(`CREATE TABLE guarded USING jdbc ${optionsClause(remote, { query, customSchema: 'bad INT' })}`);
    await expect(rows('SELECT bad FROM guarded')).rejects.toThrow('remote column bad cannot be read as INT');
    expect(await rows('SELECT count(*), count(n) FROM guarded')).toEqual([[6n, 5n]]);
    await view('unpushed', { query, customSchema: 'bad INT', pushDownPredicate: 'false' });
    await expect(rows('SELECT bad FROM unpushed WHERE n = 1')).rejects.toThrow('remote column bad');
    const unsent: string[] = [];
    for (const filter of FILTERS.filter((each) => !each.includes('NULL')))
      await rows(`SELECT bad FROM guarded WHERE ${filter}`).catch(() => unsent.push(filter));
    expect(unsent).toEqual([]);
  });

  test('a long result is streamed, and a query that stops early lets go of it', async () => {
    const digits = `(${Array.from({ length: 100 }, (_, i) => `SELECT ${i} AS d`).join(' UNION ALL ')})`;
    const from = (count: number): string => Array.from({ length: count }, (_, i) => `${digits} t${i}`).join(', ');
    await view('many', { query: `SELECT t0.d + 100 * t1.d AS n FROM ${from(2)} -- the end`, fetchsize: '300' });
    expect(await rows('SELECT count(*), count(DISTINCT n) FROM many')).toEqual([[10_000n, 10_000n]]);
    await view('endless', { query: `SELECT t0.d FROM ${from(6)}` });
    expect(await rows('SELECT d FROM endless LIMIT 3')).toHaveLength(3);
  });

  test('a query that runs out of time is stopped at the server too', async () => {
    await view('slow', { query: remote.sleep, queryTimeout: '2' });
    await expect(rows('SELECT * FROM slow')).rejects.toMatchObject({ sqlState: '57014' });
    await expect.poll(async () => Number((await remote.query(remote.sleepers))[0]?.[0]), { timeout: 30_000 }).toBe(0);
  });

  test('the library reads the rows of each predicate', async () => {
    const frame = spark.read.jdbc(remote.url(), 'trees', ['n = 1 OR n = 2', 'n = 2'], remote.login);
    expect(await tuples(frame.select('n').orderBy('n'))).toEqual([[1], [2], [2]]);
  });

  test('no password shows', async () => {
    const { user, password } = remote.login;
    await spark.sql(`CREATE TABLE by_option USING jdbc ${optionsClause(remote, { dbtable: 'trees' })}`);
    await spark.sql(
      `CREATE TABLE by_url USING jdbc OPTIONS (url '${remote.url()}?user=${user}&password=${password}', dbtable 'trees')`,
    );
    const statements = ['by_option', 'by_url'].flatMap((table) => [
      `DESCRIBE EXTENDED ${table}`,
      `DESCRIBE EXTENDED ${table} AS JSON`,
      `SHOW CREATE TABLE ${table}`,
      `SHOW TBLPROPERTIES ${table}`,
      `SHOW TABLE EXTENDED LIKE '${table}'`,
      `EXPLAIN EXTENDED SELECT * FROM ${table}`,
    ]);
    for (const statement of [...statements, 'EXPLAIN EXTENDED SELECT * FROM trees', 'DESCRIBE EXTENDED trees'])
      expect((await rows(statement)).join(), statement).not.toContain(password);
    const failure = (options: Record<string, string>): Promise<string> => view('failed', options).then(String, String);
    expect(await failure({ dbtable: password })).toMatch(/FAILED_JDBC.*\*{9}/);
    expect(await failure({ dbtable: 'trees', password: 'wrong-guess' })).toMatch(
      /^(?!.*wrong-guess).*FAILED_JDBC\.CONNECTION/s,
    );
    await expect(spark.sql("CREATE TABLE copied LIKE by_option OPTIONS (dbtable 'other')")).rejects.toMatchObject({
      sqlState: '0A000',
    });
  });
}

export function testWrites(spark: SparkSession, remote: RemoteDatabase): void {
  const stored = async (table: string): Promise<number[]> =>
    (await remote.query(`SELECT n FROM ${table} ORDER BY n`)).map(Number);
  const save = async (mode: 'error' | 'ignore' | 'append' | 'overwrite', query: string, options = {}): Promise<void> =>
    (await spark.sql(query)).write.mode(mode).jdbc(remote.url(), 'saved', { ...remote.login, ...options });

  test('values of every type come back as they were written', async () => {
    const frame =
      await spark.sql(`SELECT * FROM VALUES (true, 300S, -2147483648, 9007199254740993L, 1.1234567F, -1.0E-300D,
      -1234567890123456789012345678.9012345678BD, 'é😀 "\\'\\\\ ?', X'00ff27', DATE '1200-01-02', TIMESTAMP '2031-03-30 01:30:00.000001', ''),
      (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL) AS t(a, b, c, d, e, f, g, \`Odd "\`, i, j, k, l)`);
    await frame.write.jdbc(remote.url(), 'every_type', remote.login);
    const back = spark.read.jdbc(remote.url(), 'every_type', remote.login);
    expect(await back.dtypes()).toEqual(await frame.dtypes());
    expect(await tuples(back)).toEqual(await tuples(frame));
  });

  test('each save mode', async () => {
    await save('append', 'SELECT 1 AS n');
    await expect(save('error', 'SELECT 2 AS n')).rejects.toMatchObject({ sqlState: '42P07' });
    await save('ignore', 'SELECT 3 AS n');
    await save('append', 'SELECT 4 AS N');
    expect(await stored('saved')).toEqual([1, 4]);
    await expect(save('append', 'SELECT 4 AS m')).rejects.toThrow('no column m');
    await save('overwrite', "SELECT 'a' AS word, 5 AS n", { createTableColumnTypes: 'word VARCHAR(2)' });
    await save('overwrite', "SELECT 6 AS n, 'b' AS word", { truncate: true });
    await expect(save('append', "SELECT 7 AS n, 'too long' AS word")).rejects.toMatchObject({ sqlState: '22001' });
    expect(await stored('saved')).toEqual([6]);
  });

  test('a write that fails half way changes nothing', async () => {
    const query = "SELECT int(id) AS n, if(id = 25, 'too long', 'ok') AS word FROM range(30)";
    const options = { batchsize: 10, createTableColumnTypes: 'word VARCHAR(2)' };
    for (const [mode, truncate] of [
      ['append', false],
      ['overwrite', true],
      ['overwrite', false],
    ] as const) {
      await expect(save(mode, query, { ...options, truncate })).rejects.toMatchObject({ sqlState: '22001' });
      expect(await stored('saved')).toEqual([6]);
    }
    const creating = (await spark.sql(query)).write.jdbc(remote.url(), 'never', { ...remote.login, ...options });
    await expect(creating).rejects.toMatchObject({ sqlState: '22001' });
    await expect(stored('never')).rejects.toThrow('never');
    expect(
      await remote.query("SELECT table_name FROM information_schema.tables WHERE table_name LIKE 'flintwire%'"),
    ).toEqual([]);
  });

  test('a table that another refers to is not replaced', async () => {
    await remote.query('CREATE TABLE parent (n INT PRIMARY KEY)');
    await remote.query('CREATE TABLE child (n INT, FOREIGN KEY (n) REFERENCES parent (n))');
    await remote.query('INSERT INTO parent VALUES (1)');
    await expect(spark.range(3).write.mode('overwrite').jdbc(remote.url(), 'parent', remote.login)).rejects.toThrow(
      'FAILED_JDBC',
    );
    expect(await stored('parent')).toEqual([1]);
  });

  test('a table of ours is made from a query, inserted into, overwritten from itself and dropped', async () => {
    const create = `TABLE rings USING jdbc ${optionsClause(remote, { dbtable: 'rings' })} AS SELECT`;
    await spark.sql(`CREATE ${create} 1 AS n, 'a' AS word`);
    await spark.sql('CACHE TABLE rings');
    await spark.sql("INSERT INTO rings VALUES (2, 'b')");
    expect(await tuples(await spark.sql('SELECT count(*) FROM rings'))).toEqual([[2n]]);
    await spark.sql('UNCACHE TABLE rings');
    await spark.sql('INSERT OVERWRITE rings SELECT n * 10, word FROM rings');
    await spark.sql('DROP TABLE rings');
    expect(await stored('rings')).toEqual([10, 20]);
    await expect(spark.sql(`CREATE ${create} 3 AS n`)).rejects.toMatchObject({ sqlState: '42P07' });
    await spark.sql(`CREATE OR REPLACE ${create} 3 AS n`);
    expect(await stored('rings')).toEqual([3]);
  });

  test('what cannot be done to a remote table is refused', async () => {
    const changes = [
      'UPDATE rings SET n = 1',
      'DELETE FROM rings',
      'TRUNCATE TABLE rings',
      'OPTIMIZE rings',
      'ALTER TABLE rings ADD COLUMN m INT',
    ];
    for (const statement of changes) await expect(spark.sql(statement), statement).rejects.toThrow(/rings/);
    await spark.sql('BEGIN');
    await expect(spark.sql('INSERT INTO rings VALUES (4)')).rejects.toMatchObject({ sqlState: '25001' });
    await spark.sql('ROLLBACK');
    await expect(save('overwrite', 'SELECT map(1, 2) AS n')).rejects.toThrow('cannot hold the column n');
    expect(await stored('rings')).toEqual([3]);
  });
}
