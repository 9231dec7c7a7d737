/**
 * Encodes a few rows of flat columns as a Parquet file, in this thread. The engine takes milliseconds to set up a write,
 * which was a third of a one-row commit. The schema is the one that the engine writes, so a table may mix files of both.
 */
import type { SchemaElement } from 'hyparquet-writer';
import { columnOf } from '../../engine/batch-values.js';
import type { Options } from '../../plan/unresolved/relation.js';
import type { DataType, Field } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { Row, Value } from '../../types/value.js';
import { order } from '../prune.js';
import type { ColumnStatistics } from '../source.js';
import { footerMarks, parquetCodec } from './write.js';

export interface SmallFile {
  readonly bytes: Uint8Array;
  readonly extension: string;
  readonly statistics: readonly ColumnStatistics[];
}

type Storage = Omit<SchemaElement, 'name'>;

const CODECS = new Map<string, 'SNAPPY' | 'UNCOMPRESSED'>([
  ['snappy', 'SNAPPY'],
  ['uncompressed', 'UNCOMPRESSED'],
]);

const INT: Storage = { type: 'INT32', converted_type: 'INT_32' };
const BIGINT: Storage = { type: 'INT64', converted_type: 'INT_64' };

function timestamp(isAdjustedToUTC: boolean): Storage {
  const logical_type = { type: 'TIMESTAMP', isAdjustedToUTC, unit: 'MICROS' } as const;
  return { type: 'INT64', converted_type: 'TIMESTAMP_MICROS', logical_type };
}

const STORAGE: Partial<Record<DataType['kind'], Storage>> = {
  boolean: { type: 'BOOLEAN' },
  tinyint: { type: 'INT32', converted_type: 'INT_8' },
  smallint: { type: 'INT32', converted_type: 'INT_16' },
  int: INT,
  bigint: BIGINT,
  float: { type: 'FLOAT' },
  double: { type: 'DOUBLE' },
  string: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  binary: { type: 'BYTE_ARRAY' },
  date: { type: 'INT32', converted_type: 'DATE' },
  timestamp: timestamp(true),
  timestamp_ntz: timestamp(false),
  year_month_interval: INT,
  day_time_interval: BIGINT,
};

function storageOf(type: DataType): Storage | undefined {
  if (type.kind !== 'decimal') return STORAGE[type.kind];
  const { precision, scale } = type;
  const logical_type = { type: 'DECIMAL', precision, scale } as const;
  const decimal = { converted_type: 'DECIMAL', precision, scale, logical_type } as const;
  if (precision > 18) return { ...decimal, type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16 };
  return { ...decimal, type: precision > 9 ? 'INT64' : 'INT32' };
}

let library: Promise<typeof import('hyparquet-writer')> | undefined;

/** Undefined where a type or the codec needs the engine. A row may be longer than `fields`. */
export async function smallFileEncoder(
  fields: readonly Field[],
  options: Options,
  settings: QuerySettings,
): Promise<((rows: readonly Row[]) => SmallFile) | undefined> {
  const [codecName, extension] = parquetCodec(options, settings);
  const codec = CODECS.get(codecName);
  const schema: SchemaElement[] = [{ name: 'schema', num_children: fields.length }];
  for (const { name, type } of fields) {
    const storage = storageOf(type);
    if (!storage) return undefined;
    schema.push({ ...storage, name, repetition_type: 'OPTIONAL' });
  }
  if (!codec) return undefined;
  const { parquetWriteBuffer } = await (library ??= import('hyparquet-writer'));
  const kvMetadata = footerMarks(fields).map(([key, value]) => ({ key, value }));
  return (rows) => {
    const columnData = fields.map(({ name }, i) => ({ name, data: columnOf(rows, i), encoding: 'PLAIN' as const }));
    // The footer has no bounds: the library's leave out NaN, which the engine would then not look for.
    const buffer = parquetWriteBuffer({ schema, columnData, codec, kvMetadata, statistics: false });
    const statistics = columnData.map(({ data }) => statisticsOf(data));
    return { bytes: new Uint8Array(buffer), extension: `${extension}.parquet`, statistics };
  };
}

function statisticsOf(values: readonly Value[]): ColumnStatistics {
  const present = values.filter((value) => value !== null);
  const nullCount = values.length - present.length;
  if (present.length === 0 || present.some((value) => Number.isNaN(order(value, value)))) return { nullCount };
  const min = present.reduce((least, value) => (order(value, least) < 0 ? value : least));
  const max = present.reduce((greatest, value) => (order(value, greatest) > 0 ? value : greatest));
  return { min, max, nullCount };
}
