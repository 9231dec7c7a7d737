/** The sandbox's limits on time, which is shortened here, and on the size of results. */
import { expect, test, vi } from 'vitest';
import { LIMITS } from '../../src/limits.js';
import { tuples, useSpark } from '../support/spark-session.js';

const { spark } = await useSpark();

test.each(['for (;;) try { for (;;); } catch {}', 'return /(a+)+b/.test("a".repeat(99))'])(
  '%s is stopped',
  async (body) => {
    await spark.sql(`CREATE OR REPLACE TEMPORARY FUNCTION slow() RETURNS BOOLEAN LANGUAGE JAVASCRIPT AS $$${body}$$`);
    const limit = vi
      .spyOn(LIMITS as { sandboxMilliseconds: number }, 'sandboxMilliseconds', 'get')
      .mockReturnValue(100);
    const outcome = await spark
      .sql('SELECT slow()')
      .collect()
      .catch((error: unknown) => error);
    limit.mockRestore();
    expect(outcome).toMatchObject({ condition: 'UDF_LIMIT_EXCEEDED.TIME', sqlState: '54000' });
  },
);

test('the results of one batch are capped', async () => {
  // Each value counts as 32 bytes, so a struct of NULLs is large and still quick to make.
  const fields = Array.from({ length: 1024 }, (_, i) => `f${i}: INT`);
  const most = Math.floor(LIMITS.sandboxResultBytes / (32 * (fields.length + 1)));
  await spark.sql(
    `CREATE TEMPORARY FUNCTION wide() RETURNS STRUCT<${fields.join()}> LANGUAGE JAVASCRIPT AS $$return {}$$`,
  );
  const count = (rows: number): Promise<unknown> =>
    tuples(spark.sql(`SELECT count(*) FROM range(${rows}) WHERE wide().f0 IS NULL`));
  expect(await count(most)).toEqual([[BigInt(most)]]);
  await expect(count(most + 1)).rejects.toMatchObject({ condition: 'UDF_LIMIT_EXCEEDED.RESULT' });
});
