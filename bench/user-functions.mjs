// Measures rows per second through each kind of user-defined function: `node bench/user-functions.mjs`, after a build.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { arrow_udf, SparkSession, udaf, udf } from 'flintwire';

const RUNS = 3;
const dataDir = mkdtempSync(path.join(tmpdir(), 'flintwire-bench-'));
const spark = await SparkSession.builder().config('dataDir', dataDir).create();

const line = (x) => x * 2 + 1;
const add = (a, b) => a + b;
spark.udf.register('by_row', udf(line, 'double'));
spark.udf.register(
  'by_vector',
  arrow_udf((xs) => xs.toArray().map(line), 'double'),
);
spark.udf.register('total', udaf({ zero: () => 0, reduce: add, merge: add, finish: (sum) => sum }, 'double'));
await spark.sql('CREATE TEMPORARY FUNCTION boxed(x DOUBLE) RETURNS DOUBLE LANGUAGE JAVASCRIPT AS $$return x * 2 + 1$$');

for (const [call, rows] of [
  ['sum(by_row(x))', 10_000_000],
  ['sum(by_vector(x))', 10_000_000],
  ['total(x)', 5_000_000],
  ['sum(boxed(x))', 300_000],
]) {
  const query = spark.sql(`SELECT ${call} FROM (SELECT double(id) AS x FROM range(${rows}))`);
  let best = { elapsed: Infinity, processor: Infinity };
  for (let run = 0; run < RUNS; run++) {
    const [start, usage] = [performance.now(), process.cpuUsage()];
    await query.collect();
    const { user, system } = process.cpuUsage(usage);
    best = {
      elapsed: Math.min(best.elapsed, (performance.now() - start) * 1000),
      processor: Math.min(best.processor, user + system),
    };
  }
  const rate = (microseconds) => (rows / microseconds).toFixed(2);
  console.log(`${call}: ${rate(best.elapsed)}M rows/s, ${rate(best.processor)}M for each second of processor time`);
}

await spark.stop();
rmSync(dataDir, { recursive: true });
