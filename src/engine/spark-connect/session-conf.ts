/** The settings of our sessions on the cluster, which hide any of its own that could change an answer. */
import { CONSTANT_CONF, QUERY_CONF } from '../../session/settings/spark-settings.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { Conf } from './protocol/sessions.js';

/** What the printed SQL and the reading of results rely on. */
const REQUIRED: Conf = {
  'spark.sql.variable.substitute': 'false',
  'spark.sql.ansi.doubleQuotedIdentifiers': 'false',
  'spark.sql.groupByOrdinal': 'false',
  'spark.sql.orderByOrdinal': 'false',
  'spark.sql.lateralColumnAlias.enableImplicitResolution': 'false',
  'spark.sql.runSQLOnFiles': 'false',
  'spark.sql.timestampType': 'TIMESTAMP_LTZ',
  'spark.sql.timeType.enabled': 'true',
  'spark.sql.execution.arrow.useLargeVarTypes': 'false',
  'spark.sql.execution.arrow.compression.codec': 'none',
  'spark.sql.execution.arrow.maxRecordsPerBatch': '8192',
  // The embedded engine reads a VARIANT only as two plain binary columns.
  'spark.sql.parquet.variant.annotateLogicalType.enabled': 'false',
  'spark.sql.variant.writeShredding.enabled': 'false',
  'spark.sql.variant.inferShreddingSchema': 'false',
  // We name every file, and the job that Spark would start to list them costs far more than it saves.
  'spark.sql.sources.parallelPartitionDiscovery.threshold': String(2 ** 31 - 1),
};

/** These are spent in analysis, or are the cluster's own business. */
const NOT_SENT = /\.(?:defaultCatalog|storeAssignmentPolicy|sources\.(?:default|partitionOverwriteMode))$/;

const DEFAULTS: Conf = Object.fromEntries([...CONSTANT_CONF, ...QUERY_CONF].map((each) => [each.name, each.default]));

export function sessionConf({ ansi, timeZone, caseSensitive, conf }: Omit<QuerySettings, 'dialect'>): Conf {
  return {
    ...Object.fromEntries(Object.entries({ ...DEFAULTS, ...conf }).filter(([name]) => !NOT_SENT.test(name))),
    ...REQUIRED,
    'spark.sql.ansi.enabled': String(ansi),
    'spark.sql.session.timeZone': timeZone,
    'spark.sql.caseSensitive': String(caseSensitive),
  };
}
