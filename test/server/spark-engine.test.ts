/** Choosing an engine, and what the server sends to a cluster. A stand-in answers, so no value here is Spark's. */
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { LIMITS } from '../../src/limits.js';
import { ConnectServer } from '../support/connect-server.js';
import { rowsOf, runCli, useServer } from '../support/server.js';
import { DENIED, useTeam } from '../support/team.js';

const cluster = await new ConnectServer().start();
afterAll(() => cluster.stop());

const STAND_INS = [['1'], ['2'], ['3']];
const lastPlan = () => cluster.requests('ExecutePlan').at(-1).plan;
const lastConf = () => {
  const { sessionId } = cluster.requests('ExecutePlan').at(-1);
  const { pairs } = cluster.requests('Config').find((each) => each.sessionId === sessionId).operation.set;
  return Object.fromEntries(pairs.map(({ key, value }) => [key.replace('spark.sql.', ''), value]));
};
const pathsRead = () => lastPlan().root.withRelations.references.flatMap(({ alias }) => alias.input.read.files.paths);

describe('with no cluster', () => {
  const server = useServer();

  test('the Spark engine cannot be chosen', async () => {
    const client = await server.connect();
    await expect(client.query('SET engine = spark')).rejects.toThrow(/--spark-connect/);
    await expect(client.query('SET engine = diesel')).rejects.toThrow(/one of embedded, spark/);
    expect(await rowsOf(client, 'SHOW engine')).toEqual([['embedded']]);
  });

  test.each([
    [['--engine', 'spark'], /needs --spark-connect/],
    [['--engine', 'diesel'], /embedded or spark/],
    [['--spark-connect', 'localhost:15002'], /sc:\/\/host:port/],
    [['--spark-connect', 'sc://localhost', '--spark-catalog-name', 'spark_catalog'], /none of/],
    [['--spark-connect', 'sc://localhost', '--spark-tls-ca', import.meta.filename], /PEM/],
  ])('serve refuses %j', (flags, message) => {
    expect(runCli(['serve', ...flags])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

describe('with a cluster', () => {
  const team = useTeam({ args: ['--spark-connect', `sc://127.0.0.1:${cluster.port}`] });
  const onSpark = async (database = 'spark') => {
    const client = await team.logIn('admin', database);
    await client.query('SET engine = spark');
    return client;
  };

  test('each connection chooses, also for a statement that it has prepared', async () => {
    const [client, other] = [await onSpark(), await team.logIn('admin')];
    const query = { name: 'seven', text: 'SELECT 7', rowMode: 'array' };
    expect((await client.query(query)).rows).toEqual(STAND_INS);
    expect((await other.query(query)).rows).toEqual([['7']]);
    await client.query('RESET engine');
    expect((await client.query(query)).rows).toEqual([['7']]);
  });

  test('what drivers ask of the session, literal rows and changes to rows stay here', async () => {
    const client = await onSpark();
    const before = cluster.calls.length;
    expect(await rowsOf(client, "SELECT current_user(), set_config('a.b', 'c', false)")).toEqual([['admin', 'c']]);
    await client.query('INSERT INTO shop.margins VALUES (1, 1 + 1); UPDATE shop.margins SET margin = 3; SHOW TABLES');
    expect(cluster.calls.slice(before).filter(({ method }) => method === 'ExecutePlan')).toEqual([]);
  });

  test('it names just the files that the statement needs', async () => {
    const client = await onSpark();
    await client.query('SELECT id FROM shop.items');
    expect(pathsRead()).toHaveLength(2);
    await client.query("SELECT id FROM shop.items WHERE aisle = 'b'");
    expect(pathsRead().map((file) => existsSync(file.replace('file:', '')))).toEqual([true]);
  });

  test('many literal rows go as a file, which is removed afterwards', async () => {
    const client = await onSpark();
    const values = (count) => `VALUES ${Array.from({ length: count }, (_, i) => `(${i})`).join(', ')}`;
    await client.query(values(LIMITS.clusterInlineRows));
    expect(lastPlan().root.sql).toBeDefined();
    await client.query(values(LIMITS.clusterInlineRows + 1));
    const [file] = pathsRead();
    await expect.poll(() => existsSync(file.replace('file:', ''))).toBe(false);
  });

  test('rights are checked before anything is sent', async () => {
    const reader = await team.join('rita', 'SELECT ON shop.staff');
    await reader.query('SET engine = spark');
    await expect(reader.query('SELECT wage FROM vault.wages')).rejects.toMatchObject(DENIED);
    await expect(reader.query('CREATE TABLE shop.mine AS SELECT id FROM range(1)')).rejects.toMatchObject(DENIED);
    await expect(reader.query('EXPLAIN SELECT * FROM shop.staff')).rejects.toMatchObject(DENIED);
  });

  test('a JavaScript function is refused by name', async () => {
    const client = await onSpark();
    await client.query('CREATE FUNCTION shout(n INT) RETURNS INT LANGUAGE JAVASCRIPT AS $$ return n $$');
    const refusal = {
      code: '0A000',
      message: expect.stringMatching(/JavaScript function \S*shout cannot run on the Spark engine/),
    };
    await expect(client.query('SELECT shout(id) FROM shop.items')).rejects.toMatchObject(refusal);
  });

  test('an option that would have the cluster open a path is refused', async () => {
    const query = "SELECT from_xml(name, 'a INT', map('ROWVALIDATIONXSDPATH', 'rows.xsd')) FROM shop.items";
    await expect((await onSpark()).query(query)).rejects.toMatchObject({ code: '0A000' });
  });

  test("the session has the statement's settings and tuning, and none that could name a class", async () => {
    const client = await onSpark();
    await client.query("SET TIME ZONE 'Europe/Oslo'; SET spark.sql.shuffle.partitions = 7");
    await client.query('SET spark.sql.adaptive.customCostEvaluatorClass = a.B');
    await client.query('SELECT hour(timestamp_seconds(id)) FROM shop.items');
    expect(lastConf()).toMatchObject({
      'session.timeZone': 'Europe/Oslo',
      'shuffle.partitions': '7',
      'ansi.enabled': 'false',
    });
    expect(JSON.stringify(lastConf())).not.toContain('a.B');
    await (await onSpark('postgres')).query('SELECT id + 1 FROM shop.items');
    expect(lastConf()).toMatchObject({ 'ansi.enabled': 'true' });
  });

  test('a write is not committed where its files cannot be found', async () => {
    const client = await onSpark();
    const { responses } = cluster;
    cluster.responses = [{ observed: [{ values: [{ long: 5 }] }] }, { complete: {} }];
    const write = client
      .query('CREATE TABLE desk.lost AS SELECT id FROM range(5)')
      .finally(() => (cluster.responses = responses));
    await expect(write).rejects.toThrow(/^\[SPARK_CLUSTER_STORAGE_NOT_SHARED\] The Spark cluster wrote 5 rows, but 0/);
    expect(await rowsOf(client, 'SHOW TABLES IN desk')).toEqual([]);
    expect(readdirSync(path.join(team.server.dataDir, 'warehouse/_files'), { recursive: true }).join()).not.toContain(
      'staging',
    );
  });
});
