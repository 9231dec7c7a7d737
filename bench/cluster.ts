/** The Spark engine's overhead: TPC-H through Flintwire and through PySpark, taking turns on one cluster of two executors. */
import { TestCluster } from '../test/interop/support/spark-cluster.js';
import { startServer } from '../test/support/server.js';
import { flintwire } from './peers/peer.js';
import { pySpark } from './peers/spark-peers.js';
import { mediansOf, report } from './support/measure.js';
import { type Options, reportTimes, timeOn } from './support/side-by-side.js';
import { tpchWorkload } from './tpch.js';

const CONF = {
  'spark.sql.shuffle.partitions': '4',
  'spark.sql.ansi.enabled': 'false',
  'spark.sql.session.timeZone': 'UTC',
  'spark.driver.memory': '4g',
};

const SHORT_QUERIES = { 'SELECT 1': 'SELECT 1', 'A count of 25 rows': 'SELECT count(n_name) FROM nation' };

export async function cluster({ scale, runs }: Options): Promise<void> {
  const workload = await tpchWorkload(scale);
  const spark = await new TestCluster({ executorMemory: 2048, conf: CONF }).start();
  const server = await startServer({
    allow: [workload.folder],
    args: ['--spark-connect', spark.url, '--engine', 'spark'],
  });
  const peers = [await flintwire(server), await pySpark('PySpark', spark.url)];
  const kept = peers.map((peer) => ({ ...peer, close: () => Promise.resolve() }));
  const times = await timeOn(kept, workload, runs);
  reportTimes(`TPC-H at scale ${scale} on a cluster`, ['flintwire', 'pyspark'], workload, times);
  for (const [name, sql] of Object.entries(SHORT_QUERIES))
    report(
      name,
      ...(await mediansOf(
        31,
        peers.map((peer) => () => peer.run(sql)),
      )),
    );
  await Promise.all(peers.map((peer) => peer.close()));
  await spark.stop();
}
