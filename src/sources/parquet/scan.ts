/** Reads Parquet files with the engine's own reader, converting only where a file differs from the source's schema. */
import { asType, constant, engineType } from '../../engine/duckdb/representation.js';
import {
  bind,
  fieldName,
  identifier,
  integer,
  join,
  lambda,
  type Sql,
  sql,
  structField,
  structOf,
  text,
} from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import {
  arrayType,
  BIGINT,
  containsType,
  type DataType,
  innerTypes,
  isIntegral,
  sameType,
} from '../../types/data-type.js';
import { decimalFor, holdsDecimal } from '../../types/decimal.js';
import { INTEGRAL_BITS } from '../../types/number-range.js';
import { fileList, selectList } from '../engine-files.js';
import type { FileScan } from '../format.js';
import { fromJulian } from '../julian.js';
import type { SourceFile, StoredColumn } from '../source.js';
import { STORED_VARIANT, withFileNames } from '../struct-names.js';

/** Files that hold the wanted columns alike, and so are read by one call. */
interface Run {
  readonly files: SourceFile[];
  readonly positions: bigint[];
  readonly stored: readonly (StoredColumn | undefined)[];
}

export function scanParquet(scan: FileScan): Sql {
  const counted = fromRowCounts(scan);
  if (counted) return counted;
  const runs = new Map<unknown, Run>();
  scan.source.files.forEach((file, position) => {
    const key = file.stored ?? file.columnNames?.map((name) => name ?? '').join('\0');
    const run = runs.get(key) ?? { files: [], positions: [], stored: storedColumns(file, scan) };
    runs.set(key, run);
    run.files.push(file);
    run.positions.push(BigInt(position));
  });
  const selects = [...runs.values()].map((run) => scanRun(run, scan, runs.size === 1));
  return join(selects, sql` UNION ALL `);
}

/** Opening a file costs about as much as making this many empty rows. */
const ROWS_PER_OPENING = 100_000;

/** A scan of no data column needs only the number of rows in each file, which a table's metastore has. */
function fromRowCounts({ source: { files }, columns, filePosition, rowPosition }: FileScan): Sql | undefined {
  if (columns.length > 0 || rowPosition) return undefined;
  const total = files.reduce((sum, { rowCount = Infinity }) => sum + rowCount, 0);
  if (total > files.length * ROWS_PER_OPENING) return undefined;
  if (!filePosition) return sql`SELECT NULL FROM range(${integer(total)})`;
  const counts = join(files.map(({ rowCount }) => integer(known(rowCount))));
  return sql`SELECT file_position, unnest(range(row_count))
    FROM (SELECT unnest(range(${integer(files.length)})) AS file_position, unnest([${counts}]) AS row_count)`;
}

function storedColumns(file: SourceFile, { source, columns }: FileScan): (StoredColumn | undefined)[] {
  return columns.map((position) => {
    const { name, type } = known(source.fields[position]);
    if (!file.stored) {
      const nameInFile = file.columnNames ? (file.columnNames[position] ?? null) : name;
      return nameInFile === null ? undefined : asWritten(nameInFile, type);
    }
    const index = indexByName(file.stored, name);
    // DuckDB makes up a name for a column that has none.
    return index < 0 ? undefined : { ...known(file.stored[index]), ...(name === '' && { name: `C${index}` }) };
  });
}

/** A column as our own writer stores it. */
function asWritten(name: string, type: DataType): StoredColumn {
  if (type.kind === 'variant') return asWritten(name, STORED_VARIANT);
  const names = type.kind === 'struct' ? type.fields.map((field) => field.name) : [];
  return { name, type, foreign: false, parts: innerTypes(type).map((inner, i) => asWritten(names[i] ?? '', inner)) };
}

function indexByName(columns: readonly StoredColumn[], name: string): number {
  const exact = columns.findIndex((column) => column.name === name);
  return exact >= 0 ? exact : columns.findIndex((column) => column.name.toLowerCase() === name.toLowerCase());
}

function scanRun({ files, positions, stored }: Run, scan: FileScan, alone: boolean): Sql {
  const [first] = files;
  const renames = (scan.filePosition || scan.rowPosition) && hidesPositions(known(first), scan);
  const items = stored.map((column, i) => {
    const { name, type } = known(scan.source.fields[known(scan.columns[i])]);
    const mismatch = (from: DataType, to: DataType): never => {
      throw errors.storedTypeMismatch(known(first).path, name, from, to);
    };
    const value = column && convert(renames ? fieldName(i) : identifier(column.name), column, type, mismatch);
    return value ?? constant(type, null);
  });
  const names = items.map((_, i) => fieldName(i));
  if (scan.filePosition) {
    const index = sql`CAST(file_index AS BIGINT)`;
    items.push(alone ? index : sql`list_extract(${constant(arrayType(BIGINT), positions)}, ${index} + 1)`);
    names.push(sql`file_position`);
  }
  if (scan.rowPosition) {
    items.push(sql`file_row_number`);
    names.push(sql`row_position`);
  }
  // Other writers leave NaN, the greatest double, out of a file's statistics.
  const nan = first?.stored ? sql`, can_have_nan = TRUE` : sql``;
  const schema = renames ? sql`, schema = ${renamingSchema(stored)}` : sql``;
  const read = sql`SELECT ${selectList(items)} FROM read_parquet(${fileList(files)}, hive_partitioning = FALSE${schema}${nan})`;
  // The names are given outside, where they cannot be mistaken for those of the file's columns.
  return names.length === 0 ? read : sql`SELECT * FROM (${read}) AS stored(${join(names)})`;
}

/** Whether a column of the file has the name of one of the reader's own. */
function hidesPositions(file: SourceFile, { source }: FileScan): boolean {
  const names = file.stored?.map(({ name }) => name) ?? file.columnNames ?? source.fields.map(({ name }) => name);
  return names.some((name) => /^file_(?:index|row_number)$/i.test(name ?? ''));
}

/** Has the reader give only the wanted columns, under generated names. */
function renamingSchema(stored: readonly (StoredColumn | undefined)[]): Sql {
  const entry = (from: string, to: Sql, type: Sql): Sql =>
    sql`${text(from)}: {name: ${text(to.text)}, type: ${text(type.text)}, default_value: NULL}`;
  const entries = stored.flatMap((column, i) =>
    column ? [entry(column.name, fieldName(i), withFileNames(column.type))] : [],
  );
  return sql`MAP {${entries.length > 0 ? join(entries) : entry('', fieldName(0), engineType(BIGINT))}}`;
}

type Mismatch = (stored: DataType, wanted: DataType) => never;

/** Whether the reader's value already has the type's representation. No struct has, as ours name their fields by position, and no VARIANT. */
function isReady(stored: StoredColumn, type: DataType): boolean {
  const isForeign = (column: StoredColumn): boolean => column.foreign || column.parts.some(isForeign);
  return (
    sameType(stored.type, type) &&
    !isForeign(stored) &&
    !containsType(type, ({ kind }) => kind === 'struct' || kind === 'variant')
  );
}

function convert(value: Sql, stored: StoredColumn, type: DataType, mismatch: Mismatch): Sql {
  if (isReady(stored, type)) return value;
  if (stored.type.kind === 'void' || type.kind === 'void') return constant(type, null);
  const part = (index: number, inner: Sql, wanted: DataType): Sql =>
    convert(inner, known(stored.parts[index]), wanted, mismatch);
  if (type.kind === 'array' && stored.type.kind === 'array') {
    return sql`list_transform(${value}, ${lambda((item) => part(0, item, type.element))})`;
  }
  if (type.kind === 'map' && stored.type.kind === 'map') {
    const convertEntry = lambda((entry) =>
      structOf([part(0, structField(entry, 0), type.key), part(1, structField(entry, 1), type.value)]),
    );
    return sql`map_from_entries(list_transform(map_entries(${value}), ${convertEntry}))`;
  }
  if (type.kind === 'struct' && stored.type.kind === 'struct') {
    return bind(value, (struct) => {
      const fields = type.fields.map(({ name, type: wanted }) => {
        const index = indexByName(stored.parts, name);
        return index < 0 ? constant(wanted, null) : part(index, structField(struct, index), wanted);
      });
      return sql`CASE WHEN ${struct} IS NOT NULL THEN ${structOf(fields)} END`;
    });
  }
  if (type.kind === 'variant' && stored.type.kind === 'struct') {
    if (stored.foreign || !sameType(stored.type, STORED_VARIANT))
      throw errors.unsupported('Reading a VARIANT as Spark 4.1 and later store it');
    return bind(value, (parts) => sql`${structField(parts, 1)} || ${structField(parts, 0)}`);
  }
  if (stored.julian) {
    const rebased = fromJulian(known(convertScalar(value, stored.type, stored.type)), stored.type);
    return convert(rebased, asWritten(stored.name, stored.type), type, mismatch);
  }
  return convertScalar(value, stored.type, type) ?? mismatch(stored.type, type);
}

/** Only what loses nothing: a wider type, or another meaning for the same stored number or bytes. */
function convertScalar(value: Sql, from: DataType, to: DataType): Sql | undefined {
  const change = `${from.kind} ${to.kind}`;
  if (/^timestamp(?:_ntz)? timestamp$/.test(change)) return sql`make_timestamptz(epoch_us(${value}))`;
  if (/^timestamp(?:_ntz)? timestamp_ntz$/.test(change)) return sql`make_timestamp(epoch_us(${value}))`;
  if (change === 'binary string') return sql`decode(${value}, 'replace')`;
  if (change === 'string binary') return sql`encode(CAST(${value} AS VARCHAR))`;
  if (change === 'int date') return sql`make_date(CAST(${value} AS INTEGER))`;
  if (change === 'date int') return asType(sql`${value} - make_date(${integer(0)})`, to);
  return sameType(from, to) || SAME_VALUES.has(change) || isWidening(from, to) ? asType(value, to) : undefined;
}

const SAME_VALUES: ReadonlySet<string> = new Set([
  'int year_month_interval',
  'bigint day_time_interval',
  'time time',
  'date timestamp_ntz',
  'float double',
]);

function isWidening(from: DataType, to: DataType): boolean {
  if (to.kind === 'decimal') return (isIntegral(from) || from.kind === 'decimal') && holdsDecimal(to, decimalFor(from));
  if (!isIntegral(from)) return false;
  if (to.kind === 'double') return from.kind !== 'bigint';
  return isIntegral(to) && INTEGRAL_BITS[to.kind] >= INTEGRAL_BITS[from.kind];
}
