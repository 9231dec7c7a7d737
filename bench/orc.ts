/** Measures writing and scanning a narrow ORC table through the library: `npm run bench:orc [-- ROWS]`. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { SparkSession } from '../src/index.js';

const ROWS = Number(process.argv[2] ?? 5_000_000);
const QUERY = `SELECT id, int(id * 7919 % 100003) AS amount, id / 7 AS ratio, concat('kind ', id % 50) AS kind FROM range(${ROWS})`;

const folder = mkdtempSync(path.join(tmpdir(), 'flintwire-bench-'));
const spark = await SparkSession.builder().config('dataDir', path.join(folder, 'data')).getOrCreate();

/** CPU time is that of all threads, and depends less than the clock on what else the machine does. */
async function measure(what: string, statement: string): Promise<void> {
  const [clock, usage] = [performance.now(), process.cpuUsage()];
  await (await spark.sql(statement)).collect();
  const { user, system } = process.cpuUsage(usage);
  const [byClock, byCpu] = [(performance.now() - clock) * 1000, user + system].map((micros) =>
    (ROWS / micros).toFixed(2),
  );
  console.log(`${what.padEnd(28)} ${byClock}M rows/s by the clock, ${byCpu}M per CPU second`);
}

await measure('write', `CREATE TABLE narrow USING orc AS ${QUERY}`);
await measure('scan four columns', 'SELECT sum(id), sum(amount), sum(ratio), max(kind) FROM narrow');
await measure('scan one column', 'SELECT sum(amount) FROM narrow');
await measure('skip all stripes but one', 'SELECT sum(amount) FROM narrow WHERE id < 1000');
await spark.stop();
rmSync(folder, { recursive: true });
