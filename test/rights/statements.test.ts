/** Every kind of statement, run by a user who may only read one table and one view. */
import type pg from 'pg';
import { beforeAll, expect, test } from 'vitest';
import type { Statement } from '../../src/plan/unresolved/statement.js';
import { rowsOf } from '../support/server.js';
import { DENIED, useTeam } from '../support/team.js';

const team = useTeam();
let reader: pg.Client;
beforeAll(async () => {
  reader = await team.join('reader', 'SELECT ON shop.items', 'SELECT ON shop.staff');
  await team.admin.query(`INSERT OVERWRITE DIRECTORY '${team.server.files}/out' USING parquet SELECT 1 AS a`);
  await team.admin.query('CREATE GLOBAL TEMPORARY VIEW pay AS TABLE vault.wages');
});

interface Cases {
  readonly allowed?: readonly string[];
  readonly denied?: readonly string[];
}

const PATH = '{{files}}/out';

/** A new kind of statement does not compile until it has cases here. */
const CASES: Record<Statement['kind'], Cases> = {
  query: {
    allowed: ['TABLE shop.items', 'TABLE shop.staff', 'WITH margins AS (SELECT 1) TABLE margins'],
    denied: [
      'TABLE vault.wages',
      'TABLE global_temp.pay',
      'SELECT vault.top_wage()',
      'SELECT 1 FROM shop.items WHERE EXISTS (TABLE shop.margins)',
      'SELECT * FROM range((SELECT count(*) FROM vault.wages))',
      'SELECT * FROM shop.staff, vault.wages',
      `SELECT * FROM parquet.\`${PATH}\``,
    ],
  },
  explain: {
    allowed: ['EXPLAIN EXTENDED TABLE shop.items'],
    denied: ['EXPLAIN TABLE vault.wages', 'EXPLAIN ANALYZE SELECT * FROM shop.staff', 'EXPLAIN DELETE FROM shop.items'],
  },
  deferred: {
    denied: [
      "SET target = vault.wages; SELECT * FROM IDENTIFIER('${target}')",
      'SET target = shop.items; DROP TABLE ${target}',
    ],
  },
  compound: { denied: ['postgres: TRUNCATE shop.items, shop.margins'] },
  'execute-immediate': {
    allowed: ["EXECUTE IMMEDIATE 'TABLE shop.items'"],
    denied: ["EXECUTE IMMEDIATE 'TABLE vault.wages'", "EXECUTE IMMEDIATE 'DROP TABLE shop.items'"],
  },
  'declare-cursor': { denied: ['DECLARE c CURSOR WITH HOLD FOR TABLE vault.wages'] },
  fetch: { allowed: ['BEGIN; DECLARE c CURSOR FOR TABLE shop.items; FETCH 1 FROM c; END'] },
  'close-cursor': { allowed: ['CLOSE ALL'] },
  prepare: { denied: ['PREPARE p AS TABLE vault.wages', 'PREPARE p AS DELETE FROM shop.items'] },
  execute: { allowed: ['PREPARE q AS TABLE shop.items; EXECUTE q'] },
  deallocate: { allowed: ['DEALLOCATE ALL'] },
  'copy-to': { denied: ['COPY vault.wages TO STDOUT', 'COPY (TABLE shop.margins) TO STDOUT'] },
  'copy-from': { denied: ['COPY shop.items FROM STDIN'] },
  insert: {
    allowed: ['CREATE TEMPORARY TABLE own (id INT); INSERT INTO own SELECT id FROM shop.items'],
    denied: [
      "INSERT INTO shop.items VALUES (3, 'x', 'a')",
      'INSERT OVERWRITE shop.items TABLE shop.items',
      'INSERT INTO own SELECT wage FROM vault.wages',
      "postgres: INSERT INTO shop.items VALUES (3, 'x', 'a')",
    ],
  },
  'multi-insert': { denied: ['FROM shop.items INSERT INTO own SELECT id INSERT INTO shop.items SELECT *'] },
  'insert-directory': { denied: [`INSERT OVERWRITE DIRECTORY '${PATH}' USING csv SELECT 1`] },
  update: { denied: ['UPDATE shop.items SET id = 0', 'UPDATE own SET id = (SELECT max(wage) FROM vault.wages)'] },
  delete: { allowed: ['DELETE FROM own WHERE id = 1'], denied: ['DELETE FROM shop.items'] },
  merge: {
    denied: [
      'MERGE INTO shop.items USING own ON true WHEN MATCHED THEN DELETE',
      'MERGE INTO own USING vault.wages ON id = wage WHEN MATCHED THEN DELETE',
    ],
  },
  optimize: { denied: ['OPTIMIZE shop.items'] },
  truncate: { denied: ['TRUNCATE TABLE shop.items'] },
  'repair-table': { denied: ['MSCK REPAIR TABLE shop.items'] },
  'analyze-table': { denied: ['ANALYZE TABLE shop.items COMPUTE STATISTICS'] },
  'analyze-tables': { denied: ['ANALYZE TABLES IN shop COMPUTE STATISTICS'] },
  'create-database': { denied: ['CREATE DATABASE mine'] },
  'alter-database': { denied: ["ALTER DATABASE shop SET DBPROPERTIES ('a' = 'b')"] },
  'drop-database': { denied: ['DROP DATABASE shop CASCADE', 'DROP DATABASE IF EXISTS desk'] },
  use: { allowed: ['USE shop', 'USE default'], denied: ['USE vault'] },
  'create-table': {
    denied: [
      'CREATE TABLE t (a INT)',
      'CREATE OR REPLACE TABLE shop.items (a INT)',
      'CREATE TEMPORARY TABLE t AS TABLE vault.wages',
      'CREATE TEMPORARY TABLE t USING jdbc',
      'CREATE TEMPORARY TABLE t USING org.apache.spark.sql.jdbc',
      `CREATE TEMPORARY TABLE t USING parquet OPTIONS (PaTh '${PATH}')`,
    ],
  },
  'create-table-like': { denied: ['CREATE TABLE t LIKE shop.items'] },
  'alter-table': { denied: ['ALTER TABLE shop.items ADD COLUMN a INT', 'ALTER TABLE shop.items RENAME TO shop.b'] },
  'drop-table': {
    allowed: ['DROP TABLE IF EXISTS absent'],
    denied: ['DROP TABLE shop.items', 'DROP TABLE shop.staff'],
  },
  'comment-on': {
    denied: ['TABLE shop.items', 'COLUMN shop.items.id', 'DATABASE shop'].map((what) => `COMMENT ON ${what} IS 'x'`),
  },
  'create-view': {
    allowed: ['CREATE TEMPORARY VIEW mine AS TABLE shop.staff; TABLE mine'],
    denied: [
      'CREATE VIEW v AS SELECT 1',
      'CREATE TEMPORARY VIEW v AS TABLE vault.wages',
      'CREATE GLOBAL TEMPORARY VIEW v AS TABLE vault.wages',
      'CREATE OR REPLACE GLOBAL TEMPORARY VIEW pay AS SELECT 1',
    ],
  },
  'create-view-using': { denied: [`CREATE TEMPORARY VIEW v USING parquet OPTIONS (path '${PATH}')`] },
  'alter-view': { denied: ['ALTER VIEW shop.staff AS SELECT 1', 'ALTER VIEW mine AS TABLE vault.wages'] },
  'drop-view': { allowed: ['DROP VIEW mine'], denied: ['DROP VIEW shop.staff', 'DROP VIEW global_temp.pay'] },
  'create-function': {
    allowed: ['CREATE TEMPORARY FUNCTION twice(a INT) RETURN a * 2; SELECT twice(1)'],
    denied: [
      'CREATE FUNCTION f() RETURN 1',
      "CREATE TEMPORARY FUNCTION f AS 'f' USING FILE 'f.mjs'",
      'CREATE TEMPORARY FUNCTION f() RETURN SELECT max(wage) FROM vault.wages',
      'CREATE TEMPORARY FUNCTION f(a INT DEFAULT vault.top_wage()) RETURN a',
    ],
  },
  'drop-function': { allowed: ['DROP TEMPORARY FUNCTION twice'], denied: ['DROP FUNCTION vault.top_wage'] },
  'refresh-function': { denied: ['REFRESH FUNCTION vault.top_wage'] },
  'cache-table': {
    allowed: ['CACHE TABLE shop.staff'],
    denied: ['CACHE LAZY TABLE vault.wages', 'CACHE TABLE c AS TABLE vault.wages'],
  },
  'uncache-table': { allowed: ['UNCACHE TABLE shop.staff'], denied: ['UNCACHE TABLE vault.wages'] },
  'clear-cache': { denied: ['CLEAR CACHE'] },
  'refresh-table': { allowed: ['REFRESH TABLE shop.items'], denied: ['REFRESH TABLE vault.wages'] },
  'refresh-path': { denied: [`REFRESH '${PATH}'`] },
  'describe-table': {
    allowed: ['DESCRIBE EXTENDED shop.items', 'DESCRIBE shop.staff'],
    denied: ['DESCRIBE vault.wages'],
  },
  'describe-database': { allowed: ['DESCRIBE DATABASE shop'], denied: ['DESCRIBE DATABASE vault'] },
  'describe-function': { allowed: ['DESCRIBE FUNCTION abs'], denied: ['DESCRIBE FUNCTION vault.top_wage'] },
  'describe-query': { denied: ['DESCRIBE QUERY TABLE vault.wages'] },
  'show-partitions': { allowed: ['SHOW PARTITIONS shop.items'], denied: ['SHOW PARTITIONS vault.wages'] },
  'show-table-extended': { denied: ["SHOW TABLE EXTENDED IN vault LIKE 'wages' PARTITION (a = 1)"] },
  'show-columns': { denied: ['SHOW COLUMNS IN vault.wages'] },
  'show-create-table': { denied: ['SHOW CREATE TABLE vault.wages'] },
  'show-properties': { denied: ['SHOW TBLPROPERTIES vault.wages'] },
  'show-grants': { allowed: ['SHOW GRANTS', 'postgres: SHOW GRANTS'], denied: ['SHOW GRANTS ON vault.wages'] },
  'show-catalogs': { allowed: ['SHOW CATALOGS'] },
  'show-current-database': { allowed: ['SHOW CURRENT DATABASE'] },
  'show-databases': { allowed: ['SHOW DATABASES'] },
  'show-functions': { allowed: ['SHOW USER FUNCTIONS'] },
  'show-tables': { allowed: ['SHOW TABLES'] },
  'show-views': { allowed: ['SHOW VIEWS'] },
  'create-user': { denied: ["CREATE USER friend PASSWORD 'x'"] },
  'alter-user': { denied: ['ALTER USER reader SUPERUSER', "ALTER USER admin PASSWORD 'x'"] },
  'drop-user': { denied: ['DROP USER admin'] },
  grant: { denied: ['GRANT INSERT ON shop.items TO reader', 'postgres: GRANT SELECT ON SCHEMA vault TO reader'] },
  revoke: { denied: ['REVOKE SELECT ON shop.items FROM reader'] },
  'set-owner': {
    denied: [
      'ALTER TABLE shop.items OWNER TO reader',
      'postgres: ALTER VIEW shop.staff OWNER TO CURRENT_USER',
      'postgres: ALTER SCHEMA shop OWNER TO reader',
    ],
  },
  'set-authorization': { denied: ['SET ROLE admin', 'SET SESSION AUTHORIZATION admin'] },
  set: { allowed: ['SET a.b = 1'] },
  reset: { allowed: ['RESET a.b'] },
  'list-settings': { allowed: ['SET'] },
  'show-setting': { allowed: ['SHOW ALL'] },
  'set-time-zone': { allowed: ["SET TIME ZONE 'UTC'"] },
  unlisten: { allowed: ['UNLISTEN *'] },
  'declare-variable': { allowed: ['DECLARE n INT'], denied: ['DECLARE m INT DEFAULT vault.top_wage()'] },
  'set-variable': { denied: ['SET VAR n = (SELECT max(wage) FROM vault.wages)'] },
  'drop-variable': { allowed: ['DROP TEMPORARY VARIABLE n'] },
  begin: { allowed: ['BEGIN'] },
  'set-transaction': { allowed: ['SET TRANSACTION READ ONLY'] },
  savepoint: { allowed: ['SAVEPOINT s'] },
  'rollback-to-savepoint': { allowed: ['ROLLBACK TO s'] },
  'release-savepoint': { allowed: ['RELEASE s'] },
  commit: { allowed: ['COMMIT'] },
  rollback: { allowed: ['ROLLBACK'] },
  discard: { allowed: ['DISCARD ALL'] },
};

async function run(text: string): Promise<unknown> {
  const client = text.startsWith('postgres: ') ? await team.logIn('reader', 'postgres') : reader;
  return client.query(text.replace('postgres: ', '').replace('{{files}}', team.server.files));
}

test.each(Object.entries(CASES))('%s', async (_, { allowed = [], denied = [] }) => {
  for (const text of allowed) await expect(run(text), text).resolves.toBeDefined();
  for (const text of denied) await expect(run(text), text).rejects.toMatchObject(DENIED);
});

test('none of it changed anything', async () => {
  expect(await rowsOf(team.admin, 'SELECT * FROM shop.items ORDER BY id')).toEqual([
    ['1', 'rope', 'a'],
    ['2', 'tent', 'b'],
  ]);
  expect(await rowsOf(team.admin, 'SHOW TABLES IN default')).toEqual([]);
});
