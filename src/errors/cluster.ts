/** Errors of the Spark engine and of the connection to its cluster. */
import { entry } from './sql-error.js';

export const clusterErrors = {
  badClusterAddress: entry(
    'SPARK_CLUSTER_INVALID_ADDRESS',
    '22023',
    (why: string) => `The Spark Connect address is not valid: ${why}.`,
  ),
  noCluster: entry(
    'SPARK_CLUSTER_NOT_CONFIGURED',
    '55000',
    () => 'There is no Spark cluster to run on. Start the server with --spark-connect sc://host:port.',
  ),
  /** Not of class 08, on which drivers and pools drop their own connection, though that is sound. */
  clusterUnavailable: entry(
    'SPARK_CLUSTER_UNAVAILABLE',
    '58000',
    (endpoint: string, why: string) =>
      `The Spark cluster at ${endpoint} cannot be reached: ${why}. The embedded engine still runs: SET engine = embedded.`,
  ),
  clusterRefusesLogin: entry(
    'SPARK_CLUSTER_REFUSES_LOGIN',
    '58000',
    (endpoint: string) => `The Spark cluster at ${endpoint} does not accept this server's token.`,
  ),
  clusterTooOld: entry(
    'SPARK_CLUSTER_TOO_OLD',
    '0A000',
    (endpoint: string) =>
      `The Spark cluster at ${endpoint} is older than Spark 4.0, which is the least that is supported.`,
  ),
  clusterLostResult: entry(
    'SPARK_CLUSTER_LOST_RESULT',
    '58000',
    (endpoint: string) =>
      `The Spark cluster at ${endpoint} no longer has the rest of this result: it has restarted, or the result lay unread for too long. Run the statement again.`,
  ),
  clusterSkippedRows: entry(
    'SPARK_CLUSTER_LOST_RESULT',
    '58000',
    () => 'The rows from the Spark cluster do not follow on from each other. Run the statement again.',
  ),
  clusterTableChanged: entry(
    'SPARK_CLUSTER_TABLE_CHANGED',
    '55000',
    () =>
      'A column of a table on the cluster has just changed its type. Run REFRESH TABLE, and then the statement again.',
  ),
  clusterFailed: entry('SPARK_CLUSTER_FAILED', '58000', (reason: string) => `The Spark cluster failed: ${reason}`),
  clusterWriteUnseen: entry(
    'SPARK_CLUSTER_STORAGE_NOT_SHARED',
    '58030',
    (written: number, found: number) =>
      `The Spark cluster wrote ${written} rows, but ${found} of them are in the warehouse, so none was kept. Every machine of the cluster must see the warehouse at the same path as this server.`,
  ),
  mixedSettingsOnCluster: entry(
    'UNSUPPORTED_FEATURE.SPARK_ENGINE',
    '0A000',
    (what: string, setting: string, values: readonly [string, string]) =>
      `${what} cannot run on the Spark engine in a statement whose parts were written with ${setting} as both ${values[0]} and ${values[1]}. Give the session the setting of the views that it reads, or SET engine = embedded.`,
  ),
  notOnCluster: entry(
    'UNSUPPORTED_FEATURE.SPARK_ENGINE',
    '0A000',
    (feature: string) =>
      `${feature} cannot run on the Spark engine. The embedded engine runs it: SET engine = embedded.`,
  ),
};
