/** Spark's settings: those that are honoured, those that only tune a cluster, and those that must keep their default. */
import { anyText, integerIn, oneOf, only, type Reader, type Setting, trueOrFalse } from './definition.js';
import { readSparkZone, SPARK_TIME_ZONE } from './time-zone.js';

export const ANSI = 'spark.sql.ansi.enabled';
export const CASE_SENSITIVE = 'spark.sql.caseSensitive';

function setting(name: string, value: string, read: Reader | undefined, summary: string): Setting {
  return { name: `spark.sql.${name}`, default: value, read, summary };
}

function flag(name: string, value: boolean, summary: string): Setting {
  return setting(name, String(value), trueOrFalse, summary);
}

/** These reach the analyzer and the functions in `QuerySettings.conf`, spelt as their readers give them. */
export const QUERY_CONF: readonly Setting[] = [
  flag('ansi.doubleQuotedIdentifiers', false, 'Whether, in ANSI mode, double quotes hold names.'),
  flag('chunkBase64String.enabled', true, 'Whether base64 breaks its result into lines.'),
  setting(
    'columnNameOfCorruptRecord',
    '_corrupt_record',
    anyText,
    'The column that gets malformed CSV or JSON records.',
  ),
  setting('cteRecursionLevelLimit', '100', integerIn(-1, 2 ** 31 - 1), 'The most rounds of a recursive CTE.'),
  setting('cteRecursionRowLimit', '1000000', integerIn(-1, 2 ** 31 - 1), 'The most rows of a recursive CTE.'),
  flag('decimalOperations.allowPrecisionLoss', true, 'Whether decimal arithmetic gives up scale to avoid overflow.'),
  flag('function.concatBinaryAsString', false, 'Whether concat of binary values gives a string.'),
  flag('function.eltOutputAsString', false, 'Whether elt of binary values gives a string.'),
  flag('legacy.allowHashOnMapType', false, 'Whether hash and xxhash64 take maps.'),
  flag('legacy.sizeOfNull', true, 'Whether size of NULL is -1 outside ANSI mode.'),
  setting('mapKeyDedupPolicy', 'EXCEPTION', oneOf('EXCEPTION', 'LAST_WIN'), 'What a repeated key of a map does.'),
  flag('parquet.binaryAsString', false, 'Whether plain binary columns of Parquet files are read as strings.'),
  setting(
    'parquet.compression.codec',
    'snappy',
    oneOf('none', 'uncompressed', 'snappy', 'gzip', 'zstd', 'lz4_raw', 'brotli'),
    'How Parquet files are compressed.',
  ),
  setting(
    'orc.compression.codec',
    'zstd',
    oneOf('none', 'uncompressed', 'zlib', 'snappy', 'lz4', 'zstd', 'brotli'),
    'How ORC files are compressed.',
  ),
  flag('orc.mergeSchema', false, 'Whether the schemas of all ORC files of a source are merged.'),
  flag('parquet.mergeSchema', false, 'Whether the schemas of all Parquet files of a source are merged.'),
  flag('sources.partitionColumnTypeInference.enabled', true, 'Whether partition folders give typed columns.'),
  setting('sources.partitionOverwriteMode', 'static', oneOf('static', 'dynamic'), 'What INSERT OVERWRITE replaces.'),
  setting('sources.default', 'parquet', anyText, 'The format of a table or path that names none.'),
  setting('storeAssignmentPolicy', 'ansi', oneOf('ansi', 'legacy', 'strict'), 'Which values a column takes on INSERT.'),
  setting('timestampType', 'TIMESTAMP_LTZ', oneOf('TIMESTAMP_LTZ', 'TIMESTAMP_NTZ'), 'What TIMESTAMP stands for.'),
  flag('variable.substitute', true, 'Whether ${name} in a statement stands for a setting.'),
];

const HONOURED: readonly Setting[] = [
  { name: ANSI, default: 'false', read: trueOrFalse, summary: 'Whether bad casts and overflows are errors.' },
  { name: CASE_SENSITIVE, default: 'false', read: trueOrFalse, summary: 'Whether the case of column names counts.' },
  { name: SPARK_TIME_ZONE, default: 'UTC', read: readSparkZone, summary: 'The zone of timestamps; also TimeZone.' },
  setting('pivotMaxValues', '10000', integerIn(1, 2 ** 31 - 1), 'The most values that a DataFrame pivot finds.'),
  setting(
    'shuffle.partitions',
    '200',
    integerIn(1, 2 ** 31 - 1),
    'The partitions of a shuffle, on the Spark engine only.',
  ),
  setting('timeType.enabled', 'true', trueOrFalse, 'No effect: TIME is always there.'),
  setting('globalTempDatabase', 'global_temp', undefined, 'The database of global temporary views.'),
];

/** Another value would change answers. */
export const CONSTANT_CONF: readonly Setting[] = Object.entries({
  allowNamedFunctionArguments: 'true',
  'ansi.enforceReservedKeywords': 'false',
  'ansi.relationPrecedence': 'false',
  charAsVarchar: 'false',
  'crossJoin.enabled': 'true',
  defaultCatalog: 'spark_catalog',
  'files.ignoreCorruptFiles': 'false',
  'files.ignoreMissingFiles': 'false',
  groupByAliases: 'true',
  groupByOrdinal: 'true',
  'jsonGenerator.ignoreNullFields': 'true',
  'legacy.ctePrecedencePolicy': 'CORRECTED',
  'legacy.timeParserPolicy': 'CORRECTED',
  operatorPipeSyntaxEnabled: 'true',
  orderByOrdinal: 'true',
  'parquet.datetimeRebaseModeInRead': 'CORRECTED',
  'parquet.datetimeRebaseModeInWrite': 'CORRECTED',
  'parquet.inferTimestampNTZ.enabled': 'true',
  'parquet.int96AsTimestamp': 'true',
  'parquet.int96RebaseModeInRead': 'CORRECTED',
  'parquet.int96RebaseModeInWrite': 'CORRECTED',
  'parquet.outputTimestampType': 'TIMESTAMP_MICROS',
  'parquet.writeLegacyFormat': 'false',
  'parser.escapedStringLiterals': 'false',
  'parser.quotedRegexColumnNames': 'false',
  preserveCharVarcharTypeInfo: 'false',
  readSideCharPadding: 'true',
  retainGroupColumns: 'true',
}).map(([name, value]) => {
  const anyCase: Reader = (text) => (text.trim().toLowerCase() === value.toLowerCase() ? value : text);
  return setting(name, value, only(anyCase, value), 'Always has this value.');
});

export const SPARK_SETTINGS: readonly Setting[] = [...HONOURED, ...QUERY_CONF, ...CONSTANT_CONF];

const TUNING_FAMILY =
  /^spark\.sql\.(adaptive|artifact|bucketing|cbo|cli|codegen|debug|exchange|execution|hive|inMemoryColumnarStorage|join|optimizer|planChangeLog|pyspark|redaction|repl|shuffle\w*|sources\.(v2\.)?bucketing|statistics|streaming|thriftServer|ui|window\w*)\./i;
const TUNING_WORD =
  /broadcast|pushdown|vectorized|batchSize|threshold|parallelism|Partition(Bytes|Num)|openCost|StringLength|StorageLevel|cacheTTL|java8API|constraintPropagation|subexpressionElimination|parallelPartitionDiscovery|maxRecordsPerFile/i;

/** Whether a name that is not listed is a setting of Spark SQL's that may change answers. The rest are kept as text. */
export function mayChangeAnswers(name: string): boolean {
  return /^spark\.sql\./i.test(name) && !TUNING_FAMILY.test(name) && !TUNING_WORD.test(name);
}

/** Whether a setting is passed on to a Spark cluster. None of these names a class or a path, or changes an answer. */
export function tunesCluster(name: string): boolean {
  const tuning =
    /^spark\.sql\.(?:adaptive\.|cbo\.|join\.|shuffle\.partitions$|autoBroadcastJoinThreshold$|broadcastTimeout$|files\.(?:m..Partition|openCost))/i;
  return tuning.test(name) && !/class|rules/i.test(name);
}
