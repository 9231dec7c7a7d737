/** Has the cluster write a table's new Parquet files into a staging folder, and takes stock of them. */
import { readdir, rename, stat } from 'node:fs/promises';
import path from 'node:path';
import { errors, known } from '../../errors/index.js';
import type { Plan } from '../../plan/typed/plan.js';
import { checkStorable } from '../../sources/checks.js';
import { fileNamer } from '../../sources/file-names.js';
import type { FileWrite, SourceContext } from '../../sources/format.js';
import { KEY_PREFIX, PART_LENGTH, type PartitionKey, partitionKeys } from '../../sources/parquet/partition-keys.js';
import { withFooterFacts } from '../../sources/parquet/statistics.js';
import { parquetCodec } from '../../sources/parquet/write.js';
import { dataFields, type SourceFile } from '../../sources/source.js';
import { type DataType, type Field, STRING } from '../../types/data-type.js';
import type { SparkEngine } from './engine.js';
import { microsOf } from './print/clocks.js';
import { asType } from './print/constants.js';
import type { Finish } from './print/index.js';
import type { Printing } from './print/printing.js';
import { call, identifier, integer, spark, type SparkSql, word } from './spark-sql.js';

/** A field that is not nullable refuses NULL. */
export type TableWrite = Omit<FileWrite, 'query'>;

export async function writeTableFiles(
  engine: SparkEngine,
  plan: Plan,
  write: TableWrite,
  context: SourceContext,
): Promise<SourceFile[]> {
  checkStorable(write.format, write.options, write.fields, write.partitionCount);
  const data = dataFields(write);
  const keys = partitionKeys(write.fields, data.length);
  const [compression, extension] = parquetCodec(write.options, context.settings);
  const finish: Finish = (given, printing) => {
    const values = write.fields.map((field, i) =>
      checked(asType(known(given[i]), field.type), field, i >= data.length, printing),
    );
    const parts = keys.flatMap(({ type, parts: own }, i) => {
      const spelt = spell(known(values[data.length + i]), type);
      const part = (start: number): SparkSql =>
        spark`concat_ws('', 'x', substr(${spelt}, ${integer(start)}, ${integer(PART_LENGTH)}))`;
      return own.map(({ id, start }) => spark`${part(start)} AS ${word(`${KEY_PREFIX}${id}`)}`);
    });
    return [...data.map(({ name }, i) => spark`${known(values[i])} AS ${identifier(name)}`), ...parts];
  };
  const folder = path.join(write.folder, 'cluster');
  const partitionBy = keys.flatMap(({ parts }) => parts.map(({ id }) => `${KEY_PREFIX}${id}`));
  const written = await engine.write(plan, { folder, finish, partitionBy, options: { compression } }, context.signal);

  const nextPath = fileNamer(write, `${extension}.parquet`, context.settings);
  const placed: SourceFile[] = [];
  for (const file of await filesIn(folder, keys)) {
    placed.push({ ...file, path: await nextPath(file.partition) });
    await rename(file.path, known(placed.at(-1)).path);
  }
  const files = (await withFooterFacts(placed, data, context)).filter(({ rowCount }) => rowCount !== 0);
  // A machine that has a disk of its own at that path writes there with no error.
  const found = files.reduce((sum, { rowCount = 0 }) => sum + rowCount, 0);
  if (found !== written) throw errors.clusterWriteUnseen(written, found);
  return files;
}

/** An empty partition value would be read as NULL. */
function checked(value: SparkSql, { name, type, nullable }: Field, isPartition: boolean, printing: Printing): SparkSql {
  if (nullable) return value;
  const canBeEmpty = isPartition && (type.kind === 'string' || type.kind === 'binary');
  const isNull = canBeEmpty ? spark`coalesce(octet_length(${value}), 0) = 0` : spark`${value} IS NULL`;
  return spark`CASE WHEN ${isNull} THEN ${printing.raise(() => errors.nullInNotNullColumn(name))} ELSE ${value} END`;
}

function spell(value: SparkSql, type: DataType): SparkSql {
  if (type.kind === 'string' || type.kind === 'binary') return call('hex', value);
  if (type.kind === 'date') return asType(call('unix_date', value), STRING);
  if (type.kind === 'year_month_interval') return asType(spark`${value} div INTERVAL '1' MONTH`, STRING);
  return asType(
    type.kind.startsWith('time') || type.kind === 'day_time_interval' ? microsOf(value, type) : value,
    STRING,
  );
}

/** In the order of the tasks that wrote them. Checksums, marks and the leavings of failed tasks all start with `.` or `_`. */
async function filesIn(folder: string, keys: readonly PartitionKey[]): Promise<SourceFile[]> {
  const names = await readdir(folder, { recursive: true }).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw error;
  });
  const files: SourceFile[] = [];
  for (const name of names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))) {
    const steps = name.split(path.sep);
    if (!name.endsWith('.parquet') || steps.some((step) => /^[._]/.test(step))) continue;
    const texts = new Map(steps.slice(0, -1).map((step) => step.split('=') as [string, string]));
    const file = path.join(folder, name);
    files.push({
      path: file,
      size: (await stat(file)).size,
      modified: Date.now(),
      partition: keys.map((key) => key.decode(texts)),
    });
  }
  return files;
}
