/** The SQL scripts on the Spark engine. `npm run test:cluster` runs them all, which takes too long for every change. */
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { faultsOf } from '../../sql/harness/run.js';
import { FIXTURES, readScript, scriptNames, SCRIPTS } from '../../sql/harness/script.js';
import { startServer, type TestServer } from '../../support/server.js';
import { FOR_SMALL_DATA, useCluster } from '../support/spark-cluster.js';

const USUAL = /^(queries\/(grouping|joins)|postgres\/queries)/;
const runsAll = process.env.npm_lifecycle_event === 'test:cluster';

// With one partition, rows come in the order that the answers were recorded in.
const cluster = useCluster({
  conf: {
    ...FOR_SMALL_DATA,
    'spark.sql.shuffle.partitions': '1',
    'spark.sql.leafNodeDefaultParallelism': '1',
    'spark.sql.codegen.wholeStage': 'false',
    'spark.sql.codegen.factoryMode': 'NO_CODEGEN',
  },
});
let server: TestServer;
beforeAll(async () => {
  server = await startServer({ allow: [FIXTURES], args: ['--spark-connect', cluster.url] });
});
afterAll(() => server.stop());

for (const name of scriptNames().filter((each) => (runsAll ? !each.includes('javascript') : USUAL.test(each)))) {
  test(name, async () => {
    const faults = await faultsOf(server, readScript(path.join(SCRIPTS, name)), true);
    if (faults.length > 0) expect.fail(`${faults.length} statement(s) differ\n\n${faults.join('\n\n')}\n`);
  });
}
