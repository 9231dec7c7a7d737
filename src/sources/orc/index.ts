/** The ORC format. Its reader and writer are loaded when they are first used. */
import { vectorOf } from '../../engine/batch-values.js';
import type { Vector } from '../../engine/batch.js';
import { hostTable } from '../../engine/duckdb/host-call.js';
import { fieldName, join, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import type { Options } from '../../plan/unresolved/relation.js';
import { BIGINT, type Field } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { FileFormat, FileScan, FileWrite, Findings, Inspection, SourceContext } from '../format.js';
import { mergeFields } from '../merge-schemas.js';
import { OptionReader } from '../options.js';
import { writeRows } from '../row-files.js';
import { dataFields, type SourceFile } from '../source.js';
import { CODEC_NAMES } from './codecs.js';
import { MAX_BLOCK_BYTES } from './input.js';
import type { WriterOptions } from './writer.js';

export const orc: FileFormat = {
  kind: 'files',
  name: 'orc',
  optionNames: {
    accepted: [
      'mergeSchema',
      'orc.compress',
      'orc.stripe.size',
      'orc.compress.size',
      'orc.row.index.stride',
      'orc.create.index',
      'orc.bloom.filter.columns',
      'orc.bloom.filter.fpp',
      'orc.dictionary.key.threshold',
    ],
    refused: {
      'orc.encrypt': null,
      'orc.mask': null,
      'orc.force.positional.evolution': 'false',
      'orc.write.format': '0.12',
    },
  },
  indexesRows: false,
  holds: ({ kind }) => kind !== 'calendar_interval' && kind !== 'void' && kind !== 'variant',
  check: (options, _fields, settings) => void writerOptions(options, settings),
  inspect,
  scan,
  write,
};

const WRITTEN_CODECS = CODEC_NAMES.filter((name) => name !== 'lzo');
const MEBIBYTE = 1024 * 1024;

function writerOptions(options: Options, { conf }: QuerySettings): WriterOptions {
  const reader = new OptionReader(options);
  const name = reader.text('compression', 'orc.compress') ?? conf['spark.sql.orc.compression.codec'] ?? 'zstd';
  const codec = WRITTEN_CODECS.find((each) => each === name.toLowerCase().replace('uncompressed', 'none'));
  if (!codec) throw errors.codecNotAvailable(name, WRITTEN_CODECS);
  const size = (option: string, usual: number, least: number, most: number): number => {
    const bytes = reader.number(option, usual);
    if (Number.isInteger(bytes) && bytes >= least && bytes <= most) return bytes;
    throw errors.invalidOption(option, String(bytes), `a whole number from ${least} to ${most}`);
  };
  return {
    codec,
    stripeSize: size('orc.stripe.size', 32 * MEBIBYTE, 1, 1024 * MEBIBYTE),
    blockSize: size('orc.compress.size', MEBIBYTE / 4, 256, MAX_BLOCK_BYTES - 1),
  };
}

/** Without `mergeSchema`, the columns are those of the first file that has any. */
async function inspect({ files, options, schema }: Inspection, { settings, signal }: SourceContext): Promise<Findings> {
  if (schema) return { fields: schema };
  const merges = new OptionReader(options).flag('mergeSchema', settings.conf['spark.sql.orc.mergeSchema'] === 'true');
  const { readFields } = await import('./reader.js');
  let fields: readonly Field[] = [];
  for (const { path } of files) {
    signal.throwIfAborted();
    const own = await readFields(path);
    fields = fields.length === 0 ? own : mergeFields(fields, own);
    if (fields.length > 0 && !merges) break;
  }
  if (fields.length === 0) throw errors.schemaNotInferred('orc');
  return { fields };
}

function scan(request: FileScan): Sql {
  const { source, columns, filePosition, rowPosition } = request;
  const positions = [...(filePosition ? [sql`file_position`] : []), ...(rowPosition ? [sql`row_position`] : [])];
  const types = [...columns.map((position) => known(source.fields[position]).type), ...positions.map(() => BIGINT)];
  const table = hostTable(types, async function* (signal) {
    const { readBatches } = await import('./reader.js');
    for (const [index, file] of source.files.entries()) {
      signal.throwIfAborted();
      for await (const { rowCount, firstRow, vectors: data } of readBatches(file, request)) {
        const vectors = [...data];
        if (filePosition) vectors.push(progression(index, 0, rowCount));
        if (rowPosition) vectors.push(progression(firstRow, 1, rowCount));
        yield { rowCount, types, vectors };
      }
    }
  });
  const names = join([...columns.map((_, i) => fieldName(i)), ...positions]);
  return positions.length === 0 ? sql`SELECT * FROM ${table}` : sql`SELECT * FROM ${table} AS orc(${names})`;
}

function progression(first: number, step: number, length: number): Vector {
  return vectorOf(
    BIGINT,
    Array.from({ length }, (_, row) => first + row * step),
  );
}

async function write(request: FileWrite, context: SourceContext): Promise<SourceFile[]> {
  const options = writerOptions(request.options, context.settings);
  const [{ OrcWriter }, { readStatistics }] = await Promise.all([import('./writer.js'), import('./reader.js')]);
  const written = await writeRows(request, context, {
    extension: options.codec === 'none' ? '.orc' : `.${options.codec}.orc`,
    open: (path) => OrcWriter.create(path, dataFields(request), options),
  });
  const files: SourceFile[] = [];
  for (const file of written) files.push({ ...file, statistics: await readStatistics(file.path) });
  return files;
}
