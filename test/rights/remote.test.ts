/** The remote DataFrame route gives a user the same rights as the wire does. */
import { afterAll, beforeAll, expect, test } from 'vitest';
import { functions as F, SparkSession } from '../../src/index.js';
import { PASSWORD, useTeam } from '../support/team.js';

const team = useTeam();
const DENIED = { sqlState: '42501' };
let spark: SparkSession;

beforeAll(async () => {
  await team.join('reader', 'SELECT ON shop.items', 'SELECT ON shop.staff');
  spark = await SparkSession.builder().remote(`http://reader:${PASSWORD}@127.0.0.1:${team.server.httpPort}`).create();
});
afterAll(() => spark.stop());

test('it reads and lists what was granted', async () => {
  expect(await spark.table('shop.items').filter(F.col('id').gt(1)).count()).toBe(1);
  expect(await spark.table('shop.staff').count()).toBe(1);
  expect((await spark.catalog.listTables('shop')).map(({ name }) => name)).toEqual(['items', 'staff']);
});

test.each<[string, () => PromiseLike<unknown>]>([
  ['another table', () => spark.table('vault.wages').count()],
  ['a temporary view of it', () => spark.table('vault.wages').createOrReplaceTempView('v')],
  ['whether it is cached', () => spark.catalog.isCached('vault.wages')],
  ['reading a path', () => spark.read.csv(team.server.files).count()],
  ['reading JDBC', () => spark.read.format('jdbc').load().count()],
  ['writing a path', () => spark.range(1).write.parquet(`${team.server.files}/out`)],
  ['writing JDBC', () => spark.range(1).write.format('jdbc').save()],
  ['appending', () => spark.table('shop.items').write.insertInto('shop.items')],
  ['overwriting', () => spark.range(1).write.mode('overwrite').saveAsTable('shop.items')],
  ['a new table', () => spark.range(1).write.saveAsTable('fresh')],
])('%s is refused', async (_, attempt) => {
  await expect(attempt()).rejects.toMatchObject(DENIED);
});
