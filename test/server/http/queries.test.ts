/** The history of queries, the metrics, and what each user may see of them. The tests build on one another. */
import { serialize } from 'pg-protocol';
import { expect, test } from 'vitest';
import type { PlanNode, QuerySummary } from '../../../server/http/api.js';
import { known } from '../../../src/errors/index.js';
import { LIMITS } from '../../../src/limits.js';
import { HttpClient, LONG_SCAN, PATIENTLY } from '../../support/http.js';
import { rowsOf, useServer } from '../../support/server.js';
import { WireClient } from '../../support/wire-client.js';

const server = useServer({ args: ['--threads', '1'] });
const http = new HttpClient(server);

async function latest(client = http): Promise<QuerySummary> {
  const [{ id }] = await client.json('/queries?limit=1');
  return client.json(`/queries/${id}`);
}

function stepsOf({ name, rows, inputs }: PlanNode): string[] {
  return [`${name} ${rows}`, ...inputs.flatMap(stepsOf)];
}

test('statements from the wire are listed with their rows, timings and plans, and counted', async () => {
  const client = await server.connect({ application_name: 'report' });
  await client.query('CREATE TABLE numbers AS SELECT * FROM range(5)');
  expect((await latest()).plan).toBeDefined();
  await client.query('SELECT * FROM numbers WHERE id > 1');
  const query = await latest();
  expect(query).toMatchObject({ user: 'tester', applicationName: 'report', state: 'finished', rows: 3 });
  expect(query.planningMilliseconds).toBeLessThanOrEqual(query.milliseconds);
  expect(JSON.stringify(query.plan)).toContain('numbers');
  await expect(client.query('SELEKT')).rejects.toThrow('SELEKT');
  expect(await latest()).toMatchObject({ text: 'SELEKT', state: 'failed', error: { sqlState: '42601' } });
  expect((await (await http.fetch('/metrics')).text()).split('\n')).toEqual(
    expect.arrayContaining([
      'flintwire_connections 1',
      'flintwire_queries_running 0',
      'flintwire_queries_total{state="finished"} 2',
      'flintwire_queries_total{state="failed"} 1',
      'flintwire_query_duration_seconds_bucket{le="+Inf"} 3',
    ]),
  );
});

test('a past query has the rows and time of each step, and of its commit', async () => {
  const client = await server.connect();
  const steps = async (): Promise<string[]> => stepsOf(known((await latest()).plan));
  await client.query('SELECT id % 2 AS odd, count(*) FROM numbers GROUP BY odd');
  await expect
    .poll(steps, PATIENTLY)
    .toEqual(expect.arrayContaining(['HashAggregate 2', 'Scan spark_catalog.default.numbers 5']));
  expect(await latest()).toMatchObject({ firstRowMilliseconds: expect.any(Number) });
  expect(await latest()).not.toHaveProperty('commitMilliseconds');

  await client.query('SELECT a.id FROM range(9000) a JOIN numbers b ON a.id % 5 = b.id');
  await expect.poll(steps, PATIENTLY).toContain('HashJoin 9000');
  await client.query('INSERT INTO numbers SELECT id + 5 FROM range(3)');
  await expect.poll(steps, PATIENTLY).toEqual(expect.arrayContaining(['WriteFiles 1', 'Range 3']));
  expect(await latest()).toMatchObject({ rows: 3, commitMilliseconds: expect.any(Number) });
  expect(JSON.stringify(await latest())).not.toContain(server.dataDir);
});

test('an import, a COPY and a query of the system catalog are listed', async () => {
  await http.fetch('/import?table=pets&fileName=pets.csv', 'name\ncat\ndog\n');
  expect(await latest()).toMatchObject({ text: '-- Import of pets.csv as pets', state: 'finished', rows: 2 });

  const wire = await WireClient.logIn(server.port);
  const copy = (table: string): Promise<unknown> =>
    wire.exchange(
      serialize.query(`COPY ${table} FROM STDIN`),
      serialize.copyData(Buffer.from('owl\n')),
      serialize.copyDone(),
    );
  await copy('pets');
  expect(await latest()).toMatchObject({ text: 'COPY pets FROM STDIN', state: 'finished', rows: 1 });
  await copy('numbers');
  expect(await latest()).toMatchObject({ state: 'failed', error: { sqlState: '22P02' } });

  const text = "SELECT relname FROM pg_catalog.pg_class WHERE relname = 'pets'";
  await (await server.connect()).query(text);
  expect(await latest()).toMatchObject({ text, state: 'finished', rows: 1 });
});

test('a running query shows progress and can be canceled, and a late cancel stops nothing else', async () => {
  const client = await server.connect();
  await client.query(LONG_SCAN.tables);
  const earlier = await latest();
  const failure = client.query(LONG_SCAN.query).catch((error: unknown) => error);
  await expect.poll(async () => (await latest()).text, PATIENTLY).toBe(LONG_SCAN.query);
  await http.json(`/queries/${earlier.id}/cancel`, {});
  await expect.poll(async () => (await latest()).progress ?? 0, PATIENTLY).toBeGreaterThan(0);
  await http.json(`/queries/${(await latest()).id}/cancel`, {});
  expect(await failure).toMatchObject({ code: '57014' });
  expect(await latest()).toMatchObject({ state: 'canceled' });
});

test('a cursor that is canceled between fetches fails, and does not look finished', async () => {
  const client = await server.connect();
  await client.query('BEGIN; DECLARE c CURSOR FOR SELECT * FROM range(1000000); FETCH 1 FROM c');
  await http.json(`/queries/${(await latest()).id}/cancel`, {});
  await expect(client.query('FETCH ALL FROM c')).rejects.toMatchObject({ code: '57014' });
});

test('the history and the plans in it are bounded', async () => {
  const client = await server.connect();
  await client.query('SELECT 1;'.repeat(LIMITS.keptQueries + 1));
  expect(await http.json('/queries?limit=10000')).toHaveLength(LIMITS.keptQueries);
  const planOf = async (count: number): Promise<string> => {
    await client.query(Array(count).fill('SELECT * FROM range(1)').join(' UNION ALL '));
    return JSON.stringify((await latest()).plan);
  };
  expect(await planOf(LIMITS.keptPlanNodes / 4)).not.toContain('"name":"…"');
  expect(await planOf(LIMITS.keptPlanNodes)).toContain('"name":"…"');
});

test('the OpenAPI document has every route', async () => {
  const { openapi, paths } = await http.json('/openapi.json');
  expect(openapi).toMatch(/^3\./);
  expect(Object.keys(paths).sort().join(' ')).toBe(
    '/catalog /connections /functions /health /import /metrics /plan /queries /queries/{id} /queries/{id}/cancel /ready /session /sql /tables',
  );
  expect(Object.keys(paths['/sql'].post.responses[200].content)).toContain('text/csv');
  expect(await http.json('/functions')).toContainEqual(expect.objectContaining({ name: 'upper' }));
});

const [ann, bo] = [http.as('ann', 'hush-one'), http.as('bo', 'hush-two')];

test('no password is kept, in a text, a plan or an error', async () => {
  await http.rows("CREATE USER ann PASSWORD 'hush-one'; CREATE USER bo PASSWORD 'hush-two'");
  await ann.rows("ALTER USER bo PASSWORD 'hush-three' hush");
  await ann.rows("SELECT 'jdbc:postgresql://u:hush-five@host/db'");
  expect(JSON.stringify([await ann.json('/queries'), await latest(ann)])).not.toContain('hush');
});

test('a user has the same rights as on the wire, and sees and stops only their own', async () => {
  const { id } = await latest(ann);
  expect((await bo.fetch('/sql', { sql: 'SELECT * FROM numbers' })).status).toBe(403);
  expect((await bo.fetch('/import?table=mine', 'n\n1\n')).status).toBe(403);
  expect(await bo.json('/catalog')).toEqual([{ name: 'default', tables: [] }]);
  expect(await bo.json('/queries')).toMatchObject([{ user: 'bo' }]);
  expect((await bo.fetch(`/queries/${id}`)).status).toBe(404);
  expect((await bo.fetch(`/queries/${id}/cancel`, {})).status).toBe(404);
  expect((await (await ann.inNewSession()).as('bo', 'hush-two').fetch('/sql', { sql: 'SELECT 1' })).status).toBe(404);
  for (const path of ['/', '/metrics', '/queries']) expect((await http.fetch(path)).status).toBe(401);
  expect(await http.json('/ready')).toEqual({ status: 'ok' });
});

test('a plan does not show what a view conceals', async () => {
  await ann.rows('CREATE VIEW few AS SELECT * FROM numbers WHERE id = 2; GRANT SELECT ON few TO bo');
  const client = await server.connect({ user: 'bo', password: 'hush-two' });
  expect(await rowsOf(client, 'SELECT * FROM few')).toEqual([['2']]);
  expect(await latest(bo)).not.toHaveProperty('plan');
  expect((await bo.fetch('/plan', { sql: 'SELECT * FROM few' })).status).toBe(403);
});
