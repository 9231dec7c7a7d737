/** What grants and ownership allow, when they take effect, and what each user is shown. */
import { expect, test } from 'vitest';
import { rowsOf, startServer } from '../support/server.js';
import { DENIED, PASSWORD, useTeam } from '../support/team.js';

const team = useTeam();

test('a REVOKE stops a cached plan, a prepared statement and an open transaction', async () => {
  const ann = await team.join('ann', 'SELECT, INSERT ON shop.margins');
  const read = { name: 'read', text: 'SELECT count(*) FROM shop.margins' };
  const write = { name: 'write', text: 'INSERT INTO shop.margins VALUES ($1, 1)', values: [1] };
  for (const query of [read, write]) {
    await team.admin.query('GRANT ALL ON shop.margins TO ann');
    await ann.query('BEGIN');
    await ann.query(query);
    await ann.query(query);
    await team.admin.query('REVOKE ALL ON shop.margins FROM ann');
    await expect(ann.query(query)).rejects.toMatchObject(DENIED);
    await ann.query('ROLLBACK');
    await expect(ann.query(query)).rejects.toMatchObject(DENIED);
  }
});

test('a GRANT holds from its commit, and not after a rollback', async () => {
  const bea = await team.join('bea');
  await team.admin.query('BEGIN; GRANT SELECT ON shop.items TO bea');
  expect(await rowsOf(team.admin, 'SHOW GRANTS TO bea')).toEqual([['bea', 'SELECT', 'TABLE', 'shop.items']]);
  await expect(bea.query('TABLE shop.items')).rejects.toMatchObject(DENIED);
  await team.admin.query('ROLLBACK');
  await expect(bea.query('TABLE shop.items')).rejects.toMatchObject(DENIED);
  await team.admin.query('GRANT SELECT ON DATABASE shop TO PUBLIC');
  expect(await rowsOf(bea, 'TABLE shop.items')).toHaveLength(2);

  const warnings: unknown[] = [];
  team.admin.once('notice', ({ code }) => warnings.push(code));
  await team.admin.query('REVOKE SELECT ON shop.items FROM bea; REVOKE SELECT ON DATABASE shop FROM PUBLIC');
  expect(warnings).toEqual(['01006']);
  await expect(team.admin.query('GRANT CREATE ON shop.items TO bea')).rejects.toMatchObject({ code: '0LP01' });
  await expect(team.admin.query('GRANT SELECT ON shop.items TO nobody')).rejects.toMatchObject({ code: '42704' });
});

test('grants follow a rename and a replacement, and go with a drop', async () => {
  await team.admin.query('CREATE TABLE desk.a AS SELECT 1 AS n');
  const cy = await team.join('cy', 'SELECT ON desk.a');
  await team.admin.query('ALTER TABLE desk.a RENAME TO desk.b; CREATE OR REPLACE TABLE desk.b AS SELECT 2 AS n');
  expect(await rowsOf(cy, 'TABLE desk.b')).toEqual([['2']]);
  await team.admin.query('DROP TABLE desk.b; CREATE TABLE desk.b (n INT)');
  await expect(cy.query('TABLE desk.b')).rejects.toMatchObject(DENIED);
});

test('INSERT alone writes, but learns nothing of the rows', async () => {
  await team.admin.query('CREATE TABLE desk.box (n INT, p INT) PARTITIONED BY (p)');
  const dan = await team.join('dan', 'INSERT ON desk.box');
  await dan.query('INSERT INTO desk.box VALUES (1, 1); DESCRIBE desk.box; TRUNCATE TABLE desk.box');
  for (const text of [
    'TABLE desk.box',
    'UPDATE desk.box SET n = 1',
    'DELETE FROM desk.box WHERE n = 1',
    'INSERT INTO desk.box REPLACE WHERE n = 1 VALUES (1, 1)',
    'SHOW PARTITIONS desk.box',
    'DESCRIBE EXTENDED desk.box n',
    'DROP TABLE desk.box',
  ])
    await expect(dan.query(text), text).rejects.toMatchObject(DENIED);
});

test("a view shows its part of a table, and its reader's filter never meets the rest", async () => {
  const eve = await team.join('eve', 'SELECT ON shop.staff');
  const probe = "SELECT * FROM shop.staff WHERE CASE WHEN person > 'i' THEN true ELSE raise_error(person) END";
  expect(await rowsOf(eve, probe)).toEqual([['ida']]);
  await team.admin.query('CACHE TABLE vault.wages; CACHE TABLE shop.staff');
  expect(await rowsOf(eve, probe)).toEqual([['ida']]);
  await expect(eve.query('TABLE vault.wages')).rejects.toMatchObject(DENIED);
  await team.admin.query('CLEAR CACHE');
});

test('a view can pick the rows of its reader, and one that has broken names no hidden column', async () => {
  await team.admin.query(`CREATE TABLE vault.pay AS SELECT * FROM VALUES ('max', 1), ('ned', 2) AS t(login, amount);
    CREATE VIEW vault.my_pay AS SELECT amount FROM vault.pay WHERE login = current_user()`);
  const [max, ned] = [
    await team.join('max', 'SELECT ON vault.my_pay'),
    await team.join('ned', 'SELECT ON vault.my_pay'),
  ];
  await team.admin.query('CACHE TABLE vault.my_pay');
  expect([await rowsOf(max, 'TABLE vault.my_pay'), await rowsOf(ned, 'TABLE vault.my_pay')]).toEqual([
    [['1']],
    [['2']],
  ]);
  await team.admin.query('ALTER TABLE vault.pay RENAME COLUMN amount TO amounts');
  await expect(team.admin.query('TABLE vault.my_pay')).rejects.toThrow('amounts');
  await expect(max.query('TABLE vault.my_pay')).rejects.toThrow('no longer exists');
});

test('a stored function and a view over files run with the rights of their owner', async () => {
  const folder = `${team.server.files}/numbers`;
  await team.admin.query(`INSERT OVERWRITE DIRECTORY '${folder}' USING parquet SELECT 7 AS n`);
  await team.admin.query(`CREATE DATABASE api; CREATE VIEW api.numbers AS SELECT * FROM parquet.\`${folder}\`;
    CREATE FUNCTION api.payroll() RETURN SELECT sum(wage) FROM vault.wages`);
  const fay = await team.join('fay', 'SELECT ON DATABASE api');
  expect(await rowsOf(fay, 'SELECT n, api.payroll() FROM api.numbers')).toEqual([['7', '109']]);
  await expect(fay.query(`SELECT * FROM api.numbers, parquet.\`${folder}\``)).rejects.toMatchObject(DENIED);
});

test('what a user makes gives them nothing that they did not have', async () => {
  const gus = await team.join('gus', 'CREATE ON DATABASE desk', 'SELECT ON shop.items');
  await gus.query(`CREATE VIEW desk.v AS TABLE shop.items; CREATE TEMPORARY VIEW t AS TABLE shop.items;
    CREATE GLOBAL TEMPORARY VIEW g AS TABLE shop.items; CREATE FUNCTION desk.f() RETURN SELECT max(id) FROM shop.items;
    CREATE TABLE desk.copy LIKE shop.items`);
  await gus.query('CACHE TABLE desk.v');
  await team.admin.query('REVOKE SELECT ON shop.items FROM gus');
  const { files } = team.server;
  for (const text of [
    'TABLE desk.v',
    'TABLE t',
    'TABLE global_temp.g',
    'SELECT desk.f()',
    'CREATE TABLE desk.x LIKE vault.wages',
    'CREATE TABLE desk.x AS TABLE vault.wages',
    'CREATE TABLE desk.x (a INT DEFAULT vault.top_wage())',
    'CREATE OR REPLACE TABLE desk.box (a INT)',
    `CREATE TABLE desk.x (a INT) LOCATION '${files}/x'`,
    `CREATE TABLE desk.x (a INT) USING csv OPTIONS (path '${files}/x')`,
    `ALTER TABLE desk.copy ADD PARTITION (aisle = 'z') LOCATION '${files}/x'`,
    'ALTER VIEW desk.v OWNER TO admin',
  ])
    await expect(gus.query(text), text).rejects.toMatchObject(DENIED);

  await team.admin.query('ALTER VIEW desk.v OWNER TO admin; GRANT SELECT ON desk.v TO gus');
  expect(await rowsOf(gus, 'TABLE desk.v')).toHaveLength(2);
  await expect(gus.query('DROP VIEW desk.v')).rejects.toMatchObject(DENIED);
});

test('an owner grants, and a demoted or dropped user loses all at once', async () => {
  const [hal, ivy] = [await team.join('hal'), await team.join('ivy')];
  expect(await rowsOf(hal, 'SHOW is_superuser')).toEqual([['off']]);
  await team.admin.query('ALTER USER hal SUPERUSER');
  expect(await rowsOf(hal, 'SHOW is_superuser')).toEqual([['on']]);
  await hal.query('CREATE TABLE desk.notes (n INT); COMMIT; BEGIN; TABLE vault.wages');
  await team.admin.query('ALTER USER hal NOSUPERUSER');
  await expect(hal.query('TABLE vault.wages')).rejects.toMatchObject(DENIED);
  await hal.query('ROLLBACK; GRANT SELECT ON desk.notes TO ivy');
  expect(await rowsOf(ivy, 'TABLE desk.notes')).toEqual([]);

  await team.admin.query('DROP USER hal');
  const namesake = await team.join('hal');
  await expect(hal.query('SELECT 1')).rejects.toMatchObject(DENIED);
  await expect(namesake.query('TABLE desk.notes')).rejects.toMatchObject(DENIED);
});

test('lists and suggestions hold only what the user may see', async () => {
  const jo = await team.join('jo', 'SELECT ON shop.items');
  const column = async (text: string, index = 0): Promise<unknown[]> =>
    (await rowsOf(jo, text)).map((row) => row[index]);
  expect(await column('SHOW DATABASES')).toEqual(['default', 'shop']);
  expect(await column('SHOW TABLES IN shop', 1)).toEqual(['items']);
  expect(await column("SHOW TABLE EXTENDED IN shop LIKE '*'", 1)).toEqual(['items']);
  expect(await column('SHOW VIEWS IN shop')).toEqual([]);
  expect(await column('SHOW USER FUNCTIONS IN vault')).toEqual([]);
  expect(await rowsOf(jo, 'SHOW GRANTS')).toEqual([['jo', 'SELECT', 'TABLE', 'shop.items']]);
  await jo.query('USE shop');
  await expect(jo.query('TABLE itemz')).rejects.toThrow('items');
  await expect(jo.query('TABLE marginz')).rejects.not.toThrow('margins');

  const authorization = `Basic ${Buffer.from(`jo:${PASSWORD}`).toString('base64')}`;
  const response = await fetch(`http://127.0.0.1:${team.server.httpPort}/tables`, { headers: { authorization } });
  expect(await response.json()).toMatchObject([{ database: 'shop', name: 'items' }]);
});

test("PostgreSQL's catalog tells the same", async () => {
  await team.join('kim', 'SELECT ON shop.items', 'INSERT ON shop.margins', 'CREATE ON DATABASE desk');
  const kim = await team.logIn('kim', 'postgres');
  const listed = 'SELECT relname FROM pg_class WHERE oid::bigint > 10000000 ORDER BY 1';
  expect(await rowsOf(kim, listed)).toEqual([['items'], ['margins']]);
  const questions = `SELECT has_table_privilege('shop.items', 'SELECT'), has_table_privilege('shop.items', 'INSERT'),
    has_table_privilege('shop.margins', 'INSERT'), has_table_privilege('vault.wages', 'SELECT'),
    has_schema_privilege('desk', 'CREATE'), has_schema_privilege('shop', 'CREATE'), current_setting('is_superuser')`;
  expect(await rowsOf(kim, questions)).toEqual([['t', 'f', 't', 'f', 't', 'f', 'off']]);
  expect(await rowsOf(team.admin, questions)).toEqual([['t', 't', 't', 't', 't', 't', 'on']]);
});

test('what was made before there were users belongs to the administrators, and grants outlive a restart', async () => {
  const server = await startServer();
  try {
    const early = await server.connect({ user: 'lee' });
    await early.query(`CREATE TABLE t AS SELECT 1 AS n; CREATE VIEW v AS TABLE t;
      CREATE USER boss PASSWORD 'x'; CREATE USER lee PASSWORD 'x'; GRANT SELECT ON v TO lee`);
    await server.kill();
    const lee = await (await server.start()).connect({ user: 'lee', password: 'x' });
    expect(await rowsOf(lee, 'TABLE v')).toEqual([['1']]);
    await expect(lee.query('TABLE t')).rejects.toMatchObject(DENIED);
    await expect(lee.query('DROP VIEW v')).rejects.toMatchObject(DENIED);
  } finally {
    await server.stop();
  }
});
