/** The statistics that the metastore keeps of a Parquet file, from what the engine reports of it. */
import { sql } from '../../engine/duckdb/sql.js';
import { groupBy } from '../../grouping.js';
import {
  BIGINT,
  type DataType,
  type Field,
  innerTypes,
  INT,
  isFloating,
  isNested,
  STRING,
} from '../../types/data-type.js';
import { UTC } from '../../types/datetime/zone.js';
import type { Row, Value } from '../../types/value.js';
import { fileList } from '../engine-files.js';
import type { SourceContext } from '../format.js';
import { scalarParser } from '../records/scalar-text.js';
import type { ColumnStatistics, SourceFile } from '../source.js';

/** A bound as the engine writes it. Undefined where it is of no use. */
export function boundOf(type: DataType, text: string | undefined): Value | undefined {
  if (text === undefined || text.includes('(BC)') || ['binary', 'variant', 'void'].includes(type.kind))
    return undefined;
  return scalarParser(type, UTC)(text);
}

type Chunk = readonly [
  path: string,
  leaf: number,
  rows: bigint,
  nulls: bigint | null,
  min: string | null,
  max: string | null,
];

/** Adds row counts and statistics to files that another program has written with exactly these columns. */
export async function withFooterFacts(
  files: readonly SourceFile[],
  fields: readonly Field[],
  { engine, signal }: SourceContext,
): Promise<SourceFile[]> {
  if (files.length === 0) return [];
  const query = sql`SELECT file_name, CAST(column_id AS INTEGER), row_group_num_rows, stats_null_count, stats_min_value, stats_max_value
    FROM parquet_metadata(${fileList(files)})`;
  const rows = (await engine.rows(query, [STRING, INT, BIGINT, BIGINT, STRING, STRING], signal)) as (Row & Chunk)[];
  const chunks = groupBy(rows, ([path, leaf]) => `${leaf} ${path}`);
  let leafCount = 0;
  const leaves = fields.map(({ type }) => (leafCount += leavesOf(type)) - leavesOf(type));
  return files.map((file) => {
    const chunksOf = (leaf = 0): Chunk[] => chunks.get(`${leaf} ${file.path}`) ?? [];
    const rowCount = chunksOf().reduce((sum, [, , rows]) => sum + Number(rows), 0);
    return { ...file, rowCount, statistics: fields.map(({ type }, i) => merged(type, chunksOf(leaves[i]))) };
  });
}

function leavesOf(type: DataType): number {
  if (type.kind === 'variant') return 2;
  return isNested(type) ? innerTypes(type).reduce((sum, inner) => sum + leavesOf(inner), 0) : 1;
}

/** Other writers may leave NaN, the greatest of all, out of a float's bounds. An interval's are plain counts. */
function merged(type: DataType, chunks: readonly Chunk[]): ColumnStatistics | undefined {
  if (isNested(type) || type.kind === 'variant' || chunks.some(([, , , nulls]) => nulls === null)) return undefined;
  const nullCount = chunks.reduce((sum, [, , , nulls]) => sum + Number(nulls), 0);
  if (isFloating(type) || type.kind.endsWith('interval')) return { nullCount };
  const filled = chunks.filter(([, , rows, nulls]) => rows !== nulls);
  const extreme = (index: 4 | 5): Value | undefined => {
    const bounds = filled.map((chunk) => boundOf(type, chunk[index] ?? undefined));
    return bounds.includes(undefined) ? undefined : bounds.sort(inOrder).at(index === 4 ? 0 : -1);
  };
  const [min, max] = [extreme(4), extreme(5)];
  return { nullCount, ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
}

function inOrder(a: Value | undefined, b: Value | undefined): number {
  if (typeof a === 'string' && typeof b === 'string') return Buffer.compare(Buffer.from(a), Buffer.from(b));
  return Number((a as number) > (b as number)) - Number((a as number) < (b as number));
}
