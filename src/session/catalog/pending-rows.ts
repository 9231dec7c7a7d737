/**
 * Rows that a transaction has inserted and that wait in memory, so that many small inserts share a file. They are entries
 * of the transaction like any other, which is how a rollback to a savepoint takes them back, even after they were written.
 */
import {
  type Collection,
  type DataFile,
  partitionKey,
  TEMPORARY_DATABASE_ID,
  type Transaction,
} from '../../../catalog/index.js';
import { constant } from '../../engine/duckdb/representation.js';
import { join, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { checkStorable } from '../../sources/checks.js';
import { smallFileEncoder } from '../../sources/parquet/small-file.js';
import { storedPartitionValue } from '../../sources/partitions.js';
import type { Row, Value } from '../../types/value.js';
import { dataColumns, type Table } from './definitions.js';
import { encodeValue } from './stored-values.js';
import { addFiles, dataFileOf, partitionOf, scanOf, stageRows } from './table-files.js';
import { fieldsOf, type TableAccess } from './table-source.js';

/** Past about this much memory, a table's waiting rows are written. */
const MOST_BYTES = 16 * 1024 * 1024;
const BYTES_PER_VALUE = 24;
/** Rows that take no more than this are encoded sooner than the engine could start on them. */
const FEW_BYTES = 32 * 1024;

interface PendingRows {
  readonly table: Table;
  /** Shared with the earlier states, which a rollback may bring back. Only the first `count` are this state's. */
  readonly rows: Row[];
  readonly count: number;
  readonly bytes: number;
}

const PENDING: Collection<PendingRows> = { kind: 'pending-rows', parent: TEMPORARY_DATABASE_ID };

function bytesOf(value: Value): number {
  if (Array.isArray(value)) return (value as Row).reduce((sum: number, item) => sum + bytesOf(item), BYTES_PER_VALUE);
  return BYTES_PER_VALUE + (typeof value === 'string' || value instanceof Uint8Array ? value.length : 0);
}

/** The statement that brings a row must be the one to fail, and not the commit that writes it. */
function checkRows(access: TableAccess, table: Table, rows: readonly Row[]): void {
  const firstPartition = table.columns.length - table.partitionCount;
  for (const row of rows) {
    const stored =
      table.partitionCount === 0
        ? row
        : row.map((value, i) => (i < firstPartition ? value : storedPartitionValue(value)));
    const missing = table.columns.find(({ nullable }, i) => !nullable && stored[i] === null);
    if (missing) throw errors.nullInNotNullColumn(missing.name);
    // This refuses a value that is too long for the name of a folder.
    if (table.partitionCount > 0) partitionOf(access, table, stored.slice(firstPartition).map(encodeValue));
  }
}

/** The rows have exactly the table's columns and types. */
export async function addPendingRows(access: TableAccess, table: Table, rows: readonly Row[]): Promise<void> {
  checkRows(access, table, rows);
  const earlier = await access.transaction.get(PENDING, String(table.id));
  const bytes = (earlier?.bytes ?? 0) + bytesOf(rows);
  const all = earlier?.rows ?? [];
  let count = earlier?.count ?? 0;
  for (const row of rows) all[count++] = row;
  access.transaction.put(PENDING, String(table.id), { table, rows: all, count, bytes });
  if (bytes > MOST_BYTES) await writePendingRows(access, table);
}

export function discardPendingRows(transaction: Transaction, table: Table): void {
  transaction.remove(PENDING, String(table.id));
}

/** Must come before anything reads the table's files or changes its columns. With no table, it is done for all. */
export async function writePendingRows(access: TableAccess, only?: Table): Promise<void> {
  for (const { table, rows: all, count, bytes } of access.transaction.written(PENDING)) {
    if (only && only.id !== table.id) continue;
    const rows = all.slice(0, count);
    const encoded = bytes <= FEW_BYTES ? await stageEncoded(access, table, rows) : undefined;
    await addFiles(access, table, encoded ?? (await stageByEngine(access, table, rows)));
    discardPendingRows(access.transaction, table);
  }
}

/** Undefined where the table needs the engine. */
async function stageEncoded(access: TableAccess, table: Table, rows: readonly Row[]): Promise<DataFile[] | undefined> {
  if (table.format !== 'parquet') return undefined;
  checkStorable(table.format, table.options, fieldsOf(table.columns), table.partitionCount);
  const fields = fieldsOf(dataColumns(table));
  const encode = await smallFileEncoder(fields, table.options, access.sources.settings);
  if (!encode) return undefined;
  const groups = new Map<string, { readonly partition: Row; readonly rows: Row[] }>();
  for (const row of rows) {
    const partition = row.slice(fields.length).map(storedPartitionValue);
    const key = partitionKey(partition.map(encodeValue));
    if (groups.get(key)?.rows.push(row) === undefined) groups.set(key, { partition, rows: [row] });
  }
  const files: DataFile[] = [];
  for (const { partition, rows: own } of groups.values()) {
    const { bytes, extension, statistics } = encode(own);
    const key = await access.transaction.stageBytes(bytes, extension);
    files.push(dataFileOf(access, table, key, { partition, statistics, size: bytes.length, rowCount: own.length }));
  }
  return files;
}

async function stageByEngine(access: TableAccess, table: Table, rows: readonly Row[]): Promise<DataFile[]> {
  const { engine, settings } = access.sources;
  const [first] = rows;
  if (first && rows.length === 1) {
    // One row is spared the three statements that a memory table takes.
    const values = table.columns.map(({ type }, i) => constant(type, first[i] ?? null));
    return stageRows(access, table, sql`SELECT ${join(values)}`, 1);
  }
  const memory = await engine.createMemoryTable(fieldsOf(table.columns));
  try {
    await engine.appendRows(memory, rows);
    return await stageRows(access, table, scanOf(memory, settings), rows.length);
  } finally {
    await engine.dropMemoryTable(memory);
  }
}
