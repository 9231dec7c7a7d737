/** Writes Parquet files with the engine's own writer, then moves them to where Spark looks for them. */
import { randomUUID } from 'node:crypto';
import { rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { fieldName, generatedName, identifier, integer, join, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import type { Options } from '../../plan/unresolved/relation.js';
import { BIGINT, type DataType, type Field, isNested, mapType, STRING, structType } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { Row, Value } from '../../types/value.js';
import { fileNamer } from '../file-names.js';
import type { FileWrite, SourceContext } from '../format.js';
import { OptionReader } from '../options.js';
import { type ColumnStatistics, dataFields, type SourceFile } from '../source.js';
import { toSparkJson } from '../spark-schema.js';
import { SPARK_SCHEMA_KEY } from './footer.js';
import { KEY_PREFIX, PART_LENGTH, type PartitionKey, partitionKeys } from './partition-keys.js';
import { boundOf } from './statistics.js';
import { namedValue } from '../struct-names.js';

/** The engine's name for each of Spark's codecs, and what the codec adds to a file's name. */
const CODECS: ReadonlyMap<string, readonly [engineName: string, extension: string]> = new Map([
  ['none', ['uncompressed', '']],
  ['uncompressed', ['uncompressed', '']],
  ['snappy', ['snappy', '.snappy']],
  ['gzip', ['gzip', '.gz']],
  ['zstd', ['zstd', '.zstd']],
  ['lz4', ['lz4_raw', '.lz4raw']],
  ['lz4_raw', ['lz4_raw', '.lz4raw']],
  ['brotli', ['brotli', '.br']],
]);

const FEW_ROWS = 100;

const ROW_GROUP_ROWS = { least: 2048, most: 122_880 };
/** The share of a thread's memory that a row group may take. It is held whole, and more than once, to write or read it. */
const ROW_GROUP_SHARE = 1 / 8;
/** What a row is taken to need for each column, and for all of its strings and nested values together. */
const ASSUMED_BYTES = { column: 16, variable: 1000 };

/** Spark reads dates before 1582 only from files that say that Spark 3 or later wrote them, and so in which calendar. */
export function footerMarks(fields: readonly Field[]): Pairs<string> {
  return [
    [SPARK_SCHEMA_KEY, JSON.stringify(toSparkJson(structType(fields)))],
    ['org.apache.spark.version', '4.0.0'],
  ];
}

export function parquetCodec(options: Options, settings: QuerySettings): readonly [string, string] {
  const name =
    new OptionReader(options).text('compression', 'parquet.compression') ??
    settings.conf['spark.sql.parquet.compression.codec'] ??
    'snappy';
  const codec = CODECS.get(name.toLowerCase());
  if (!codec) throw errors.codecNotAvailable(name, [...CODECS.keys()]);
  return codec;
}

type Pairs<T> = readonly (readonly [string, T])[];
/** A row of `COPY … (RETURN_STATS)`. */
type Written = readonly [
  path: string,
  rows: bigint,
  size: bigint,
  footerSize: bigint,
  statistics: Pairs<Pairs<string>> | null,
  keys: Pairs<string> | null,
];
const TEXT_MAP = mapType(STRING, STRING);
const WRITTEN = [STRING, BIGINT, BIGINT, BIGINT, mapType(STRING, TEXT_MAP), TEXT_MAP];

export async function writeParquet(write: FileWrite, context: SourceContext): Promise<SourceFile[]> {
  const data = dataFields(write);
  const [codec, extension] = parquetCodec(write.options, context.settings);
  const keys = partitionKeys(write.fields, data.length);
  const nextPath = fileNamer(write, `${extension}.parquet`, context.settings);
  const isPartitioned = keys.length > 0;
  const target = isPartitioned ? path.join(write.folder, `.writing-${randomUUID()}`) : await nextPath([]);
  const statement = copyStatement(write, keys, codec, target, rowGroupRows(data, context.engine.bytesPerThread));
  const written = (await context.engine.rows(statement, WRITTEN, context.signal)) as (Row & Written)[];

  const files: SourceFile[] = [];
  for (const [from, rows, size, , statistics, texts] of written.filter(([, count]) => count > 0n || write.keepsEmpty)) {
    const partition = keys.map((key) => key.decode(new Map(texts)));
    const to = isPartitioned ? await nextPath(partition) : target;
    if (isPartitioned) await rename(from, to);
    const byColumn = new Map(statistics);
    files.push({
      path: to,
      size: Number(size),
      modified: Date.now(),
      partition,
      rowCount: Number(rows),
      statistics: data.map(({ name, type }) => columnStatistics(type, new Map(byColumn.get(identifier(name).text)))),
    });
  }
  if (isPartitioned || files.length === 0) await rm(target, { recursive: true, force: true });
  return files;
}

/** The engine can bound a row group by its bytes only if it may reorder the rows. */
function rowGroupRows(fields: readonly Field[], bytesPerThread: number): number {
  const isVariable = ({ type }: Field): boolean =>
    isNested(type) || ['string', 'binary', 'variant'].includes(type.kind);
  const rowBytes = fields.length * ASSUMED_BYTES.column + (fields.some(isVariable) ? ASSUMED_BYTES.variable : 0);
  const fitting = Math.floor((bytesPerThread * ROW_GROUP_SHARE) / rowBytes);
  return Math.min(Math.max(fitting, ROW_GROUP_ROWS.least), ROW_GROUP_ROWS.most);
}

function copyStatement(
  write: FileWrite,
  keys: readonly PartitionKey[],
  codec: string,
  target: string,
  groupRows: number,
): Sql {
  const data = dataFields(write);
  const parts = keys.flatMap(({ type, parts: own }, i) => {
    const spelt = spell(sql`given.${fieldName(data.length + i)}`, type);
    return own.map(({ id, start }) => ({
      name: generatedName(KEY_PREFIX, id),
      value: sql`concat('x', substr(${spelt}, ${integer(start)}, ${integer(PART_LENGTH)}))`,
    }));
  });
  const items = [
    ...data.map(({ name, type }, i) => sql`${namedValue(sql`given.${fieldName(i)}`, type)} AS ${identifier(name)}`),
    ...parts.map(({ name, value }) => sql`${value} AS ${name}`),
  ];
  const columns = join(write.fields.map((_, i) => fieldName(i)));
  const marks = footerMarks(data).map(([key, value]) => sql`${text(key)}: ${text(value)}`);
  const partitioning = parts.length === 0 ? sql`` : sql`, PARTITION_BY (${join(parts.map(({ name }) => name))})`;
  // Setting up the dictionaries is half the cost of writing a few rows, which gain nothing from them.
  const dictionaries = (write.mostRows ?? Infinity) <= FEW_ROWS ? sql`, DICTIONARY_SIZE_LIMIT 0` : sql``;
  return sql`COPY (SELECT ${join(items)} FROM (${write.query}) AS given(${columns})) TO ${text(target)} (
    FORMAT parquet, COMPRESSION ${text(codec)}, ROW_GROUP_SIZE ${integer(groupRows)}, RETURN_STATS${partitioning}${dictionaries},
    KV_METADATA {${join(marks)}})`;
}

function spell(value: Sql, type: DataType): Sql {
  if (type.kind === 'string' || type.kind === 'binary') return sql`hex(${value})`;
  if (type.kind === 'date') return sql`CAST(${value} - make_date(0) AS VARCHAR)`;
  return sql`CAST(${type.kind.startsWith('time') ? sql`epoch_us(${value})` : value} AS VARCHAR)`;
}

function columnStatistics(type: DataType, found: ReadonlyMap<string, string>): ColumnStatistics | undefined {
  const nulls = found.get('null_count');
  if (nulls === undefined || isNested(type)) return undefined;
  const bound = (text: string | undefined): Value | undefined =>
    found.get('has_nan') === 'true' ? undefined : boundOf(type, text);
  const [min, max] = [bound(found.get('min')), bound(found.get('max'))];
  return { nullCount: Number(nulls), ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
}
