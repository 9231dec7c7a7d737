/** Scanning and writing for formats that our own code reads and writes, a block of rows at a time. */
import { stat } from 'node:fs/promises';
import { rowBlocks } from '../engine/batch-stream.js';
import { hostTable } from '../engine/duckdb/host-call.js';
import { fieldName, join, type Sql, sql } from '../engine/duckdb/sql.js';
import { known, type Notice } from '../errors/index.js';
import { BIGINT, BOOLEAN, type Field } from '../types/data-type.js';
import type { Row, Value } from '../types/value.js';
import { readFailure } from './file-errors.js';
import { fileNamer } from './file-names.js';
import type { FileScan, FileWrite, SourceContext } from './format.js';
import { partitionFolder, storedPartitionValue } from './partitions.js';
import { dataFields, type SourceFile } from './source.js';

/** What a reader has of the statement that it works for. */
export interface ReadContext {
  readonly signal: AbortSignal;
  notify(notice: Notice): void;
}

export interface FileRead {
  readonly file: SourceFile;
  /** The columns that the file is taken to have, under its own names for them. */
  readonly fields: readonly Field[];
  /** The position in `fields` of each value that a row must have; -1 for one that is always NULL. */
  readonly wanted: readonly number[];
}

/** Reads the files of one scan, in turn. The rows that it yields become the caller's. */
export interface RowReader {
  read(request: FileRead): AsyncIterable<Value[][]>;
  /** Is called once all have been read. */
  finish?(): void;
}

/** `FileFormat.scan` through a host table. A reader must yield every row of a file when `rowPosition` is needed. */
export function scanRows(scan: FileScan, openReader: (context: ReadContext) => RowReader): Sql {
  const { source, columns, filePosition, rowPosition } = scan;
  const types = columns.map((position) => known(source.fields[position]).type);
  const names = columns.map((_, i) => fieldName(i));
  if (filePosition) names.push(sql`file_position`);
  if (rowPosition) names.push(sql`row_position`);
  const isBare = names.length === 0;
  const allTypes = isBare ? [BOOLEAN] : names.map((_, i) => types[i] ?? BIGINT);

  const table = hostTable(allTypes, async function* (signal, notify) {
    const reader = openReader({ signal, notify });
    for (const [index, file] of source.files.entries()) {
      const position = BigInt(index);
      let count = 0n;
      try {
        for await (const rows of reader.read(fileRead(file, scan))) {
          for (const row of isBare || names.length > types.length ? rows : []) {
            if (isBare) row.push(null);
            if (filePosition) row.push(position);
            if (rowPosition) row.push(count++);
          }
          yield rows;
        }
      } catch (error) {
        throw readFailure(error, file.path);
      }
    }
    reader.finish?.();
  });
  return isBare ? sql`SELECT * FROM ${table}` : sql`SELECT * FROM (SELECT * FROM ${table}) AS host(${join(names)})`;
}

function fileRead(file: SourceFile, { source, columns }: FileScan): FileRead {
  const data = dataFields(source);
  const names = file.columnNames ?? data.map(({ name }) => name);
  const held = data.flatMap((field, i) => (names[i] === null ? [] : [{ ...field, name: names[i] ?? field.name }]));
  const fields = source.fileFields ?? held;
  const positions = new Map<string | null | undefined, number>(fields.map(({ name }, i) => [name, i]));
  return { file, fields, wanted: columns.map((position) => positions.get(names[position]) ?? -1) };
}

/** Writes one new file. */
export interface RowWriter {
  write(rows: readonly Row[]): Promise<void>;
  /** Ends the file. */
  close(): Promise<void>;
  /** Frees what it holds after a failure. */
  abandon(): void;
}

export interface RowFormat {
  /** With its point: `.csv.gz`. */
  readonly extension: string;
  /** The rows have a value for each data column. They may have more values after those. */
  open(path: string): RowWriter | Promise<RowWriter>;
}

/** `FileFormat.write` from the query's rows. They are sorted by partition, so one file is open at a time. */
export async function writeRows(write: FileWrite, context: SourceContext, format: RowFormat): Promise<SourceFile[]> {
  const nextPath = fileNamer(write, format.extension, context.settings);
  const files: SourceFile[] = [];
  let open: { path: string; partition: Row; writer: RowWriter; rowCount: number } | undefined;
  const closeFile = async (): Promise<void> => {
    if (!open) return;
    const { writer, ...file } = open;
    await writer.close();
    open = undefined;
    const { size, mtimeMs } = await stat(file.path);
    files.push({ ...file, size, modified: mtimeMs });
  };
  try {
    for await (const { partition, starts, rows } of partitionRuns(write, context)) {
      if (starts || !open) {
        await closeFile();
        const path = await nextPath(partition);
        open = { path, partition, writer: await format.open(path), rowCount: 0 };
      }
      await open.writer.write(rows);
      open.rowCount += rows.length;
    }
    await closeFile();
  } finally {
    open?.writer.abandon();
  }
  return files;
}

interface Run {
  readonly partition: Row;
  /** Whether the run before was of another partition. */
  readonly starts: boolean;
  readonly rows: Row[];
}

async function* partitionRuns(write: FileWrite, { engine, signal, settings }: SourceContext): AsyncGenerator<Run> {
  const dataCount = write.fields.length - write.partitionCount;
  const partitionFields = write.fields.slice(dataCount);
  const names = write.fields.map((_, i) => fieldName(i));
  const order = write.partitionCount === 0 ? sql`` : sql` ORDER BY ${join(names.slice(dataCount))}`;
  const query = sql`SELECT * FROM (${write.query}) AS given(${join(names)})${order}`;
  const types = write.fields.map(({ type }) => type);
  let last: Row | undefined;
  let lastFolder: string | undefined;
  for await (const block of rowBlocks(await engine.stream(query, types, signal), signal)) {
    const runs: Run[] = [];
    for (const row of block) {
      const isSame = last?.every((value, i) => Object.is(value, row[dataCount + i])) ?? false;
      if (!isSame || runs.length === 0) {
        last = row.slice(dataCount);
        const folder = partitionFolder(partitionFields, last, settings);
        runs.push({ partition: last.map(storedPartitionValue), starts: folder !== lastFolder, rows: [] });
        lastFolder = folder;
      }
      runs.at(-1)?.rows.push(row);
    }
    yield* runs;
  }
  if (!last && write.keepsEmpty) yield { partition: [], starts: true, rows: [] };
}
