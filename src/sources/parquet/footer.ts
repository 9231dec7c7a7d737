/** Reads the schemas in Parquet footers, through the engine. */
import { access, constants } from 'node:fs/promises';
import { type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { errors, known, SqlError } from '../../errors/index.js';
import { groupBy } from '../../grouping.js';
import { LIMITS } from '../../limits.js';
import * as types from '../../types/data-type.js';
import type { DataType, Field } from '../../types/data-type.js';
import type { Row } from '../../types/value.js';
import { fileList } from '../engine-files.js';
import { FileCache, fileVersion } from '../file-cache.js';
import { readFailure } from '../file-errors.js';
import type { SourceContext } from '../format.js';
import type { SourceFile, StoredColumn } from '../source.js';
import { parseSparkSchema } from '../spark-schema.js';

const SPARK_KEYS = 'org.apache.spark.';
export const SPARK_SCHEMA_KEY = `${SPARK_KEYS}sql.parquet.row.metadata`;

/** What Spark has noted in a footer, by key. */
type SparkMarks = ReadonlyMap<string, string>;

export interface Footer {
  readonly stored: readonly StoredColumn[];
  /** The columns as Spark recorded them, where it did. */
  readonly recorded: readonly Field[] | undefined;
}

/** What follows from the version of Spark that wrote a file. */
interface WriterHabits {
  /** Whether a VARIANT's group may be marked as one, which makes the engine give it in a form of its own. */
  readonly marksVariants: boolean;
  readonly julianDates: boolean;
  readonly julianInt96: boolean;
}

/** A node of the schema, in the order of a walk from its root. */
type SchemaRow = readonly [
  path: string,
  name: string,
  repeated: boolean,
  children: number,
  annotation: string | null,
  engineType: string | null,
  physicalType: string | null,
];

const { STRING, BOOLEAN, INT } = types;
const SCHEMA_ROW = [STRING, STRING, BOOLEAN, INT, STRING, STRING, STRING];
const FILES_PER_QUERY = 500;

const byFile = new FileCache<Footer>(100_000);
const byContent = new FileCache<Footer>(1000);

/** A footer for each file. Files with equal schemas share one. */
export async function readFooters(files: readonly SourceFile[], context: SourceContext): Promise<Footer[]> {
  const footers = new Map(files.map((file) => [file.path, byFile.get(fileVersion(file))]));
  const unread = [...new Map(files.map((file) => [file.path, file])).values()].filter(({ path }) => !footers.get(path));
  for (let start = 0; start < unread.length; start += FILES_PER_QUERY) {
    const some = unread.slice(start, start + FILES_PER_QUERY);
    const { nodes, marks } = await querySchemas(fileList(some), context).catch((error: unknown) =>
      blame(some, error, context),
    );
    for (const file of some) {
      const footer = footerOf(nodes.get(file.path) ?? [], marks.get(file.path) ?? new Map(), file.path);
      footers.set(file.path, footer);
      byFile.set(fileVersion(file), footer);
    }
  }
  return files.map(({ path }) => known(footers.get(path)));
}

/** The engine does not say which footer it could not read, so the files are tried one by one. */
async function blame(files: readonly SourceFile[], error: unknown, context: SourceContext): Promise<never> {
  const isDamage = !(error instanceof SqlError) || error.condition.startsWith('FAILED_READ_FILE');
  for (const file of isDamage ? files : []) {
    await access(file.path, constants.R_OK).catch((denied: unknown) => {
      throw readFailure(denied, file.path);
    });
    await querySchemas(fileList([file]), context).catch(() => {
      context.signal.throwIfAborted();
      throw errors.unreadableFile(file.path, 'it is not a Parquet file, or its footer is damaged or cut off.');
    });
  }
  throw error;
}

async function querySchemas(
  list: Sql,
  { engine, signal }: SourceContext,
): Promise<{ nodes: Map<string, SchemaRow[]>; marks: Map<string, SparkMarks> }> {
  const schemaQuery = sql`SELECT file_name, name, coalesce(repetition_type = 'REPEATED', FALSE),
    CAST(coalesce(num_children, 0) AS INTEGER), converted_type, duckdb_type, type
    FROM parquet_schema(${list}) ORDER BY column_id`;
  const marksQuery = sql`SELECT file_name, decode(key, 'replace'), decode(value, 'replace')
    FROM parquet_kv_metadata(${list}) WHERE starts_with(decode(key, 'replace'), ${text(SPARK_KEYS)})`;
  const nodes = groupBy((await engine.rows(schemaQuery, SCHEMA_ROW, signal)) as (Row & SchemaRow)[], ([path]) => path);
  const marks = new Map<string, Map<string, string>>();
  for (const [path, key, value] of (await engine.rows(marksQuery, [STRING, STRING, STRING], signal)) as [
    string,
    string,
    string,
  ][]) {
    marks.set(path, (marks.get(path) ?? new Map<string, string>()).set(key, value));
  }
  return { nodes, marks };
}

function footerOf(rows: readonly SchemaRow[], marks: SparkMarks, path: string): Footer {
  const recorded = marks.get(SPARK_SCHEMA_KEY);
  const version = marks.get(`${SPARK_KEYS}version`) ?? '';
  const habits: WriterHabits = {
    marksVariants: !version.startsWith('4.0.'),
    julianDates: marks.has(`${SPARK_KEYS}legacyDateTime`) || /^[12]\./.test(version),
    julianInt96: marks.has(`${SPARK_KEYS}legacyINT96`) || /^(?:[12]|3\.0)\./.test(version),
  };
  const key = JSON.stringify([rows.map((row) => row.slice(1)), recorded, habits]);
  const footer = byContent.get(key) ?? {
    stored: new SchemaWalk(rows, path, habits).columns(),
    recorded: recorded === undefined ? undefined : parseSparkSchema(recorded),
  };
  byContent.set(key, footer);
  return footer;
}

/** Builds the columns as DuckDB does: a repeated node is a list, and a list's group with one child is that child. */
class SchemaWalk {
  #next = 1;

  constructor(
    readonly rows: readonly SchemaRow[],
    readonly path: string,
    readonly habits: WriterHabits,
  ) {}

  columns(): StoredColumn[] {
    return Array.from({ length: this.rows[0]?.[3] ?? 0 }, () => this.#node(false, 1));
  }

  #node(inMap: boolean, depth: number): StoredColumn {
    const row = this.rows[this.#next++];
    if (!row || depth > LIMITS.nestingDepth)
      throw errors.unreadableFile(this.path, 'its schema is damaged or too deep.');
    const [, name, repeated, count, annotation] = row;
    const isMap = annotation === 'MAP' || (annotation === 'MAP_KEY_VALUE' && count === 1);
    const parts = Array.from({ length: count }, () => this.#node(isMap, depth + 1));
    const [first, second] = parts;
    if (inMap && first && second) return nested(name, types.mapType(first.type, second.type), parts);
    const unwraps = count === 1 && (annotation === 'LIST' || isMap || (repeated && !isLegacyElement(name)));
    const struct = types.structType(parts.map((part) => types.field(part.name, part.type)));
    const group = { ...nested(name, struct, parts), foreign: this.habits.marksVariants };
    const column = !first ? this.#leaf(row) : unwraps ? { ...first, name } : group;
    return repeated ? nested(name, types.arrayType(column.type), [column]) : column;
  }

  #leaf([, name, , , , engineType, physicalType]: SchemaRow): StoredColumn {
    const written = engineType ?? '';
    const [, precision, scale] = /^DECIMAL\((\d+),(\d+)\)$/.exec(written)?.map(Number) ?? [];
    if (precision !== undefined)
      return { name, type: types.decimalType(precision, scale ?? 0), foreign: false, parts: [] };
    const foreign = physicalType === 'INT96' ? types.TIMESTAMP : FOREIGN_TYPES.get(written);
    const type = foreign ?? NATIVE_TYPES.get(written);
    if (!type) throw errors.unreadableFile(this.path, `the type of its column ${name} has no counterpart in Spark.`);
    const isDated = type.kind === 'date' || type.kind === 'timestamp';
    const julian = isDated && (physicalType === 'INT96' ? this.habits.julianInt96 : this.habits.julianDates);
    return { name, type, foreign: julian || foreign !== undefined, julian, parts: [] };
  }
}

/** Old writers gave a list of one-field structs no level of its own, and marked that by these names. */
function isLegacyElement(name: string): boolean {
  return name === 'array' || name.endsWith('_tuple');
}

function nested(name: string, type: DataType, parts: readonly StoredColumn[]): StoredColumn {
  return { name, type, foreign: false, parts };
}

const NATIVE_TYPES: ReadonlyMap<string, DataType> = new Map([
  ['BOOLEAN', BOOLEAN],
  ['TINYINT', types.TINYINT],
  ['SMALLINT', types.SMALLINT],
  ['INTEGER', INT],
  ['BIGINT', types.BIGINT],
  ['FLOAT', types.FLOAT],
  ['DOUBLE', types.DOUBLE],
  ['VARCHAR', STRING],
  ['BLOB', types.BINARY],
  ['DATE', types.DATE],
  ['TIME', types.TIME],
  ['TIMESTAMP', types.TIMESTAMP_NTZ],
  ['TIMESTAMP WITH TIME ZONE', types.TIMESTAMP],
]);

const FOREIGN_TYPES: ReadonlyMap<string, DataType> = new Map([
  ['UTINYINT', types.SMALLINT],
  ['USMALLINT', INT],
  ['UINTEGER', types.BIGINT],
  ['UBIGINT', types.decimalType(20, 0)],
  ['TIMESTAMP_NS', types.TIMESTAMP_NTZ],
  ['TIME_NS', types.TIME],
  ['TIME WITH TIME ZONE', types.TIME],
  ['UUID', STRING],
  ['JSON', STRING],
  ['"NULL"', types.VOID],
]);
