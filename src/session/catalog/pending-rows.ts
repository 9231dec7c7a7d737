/**
 * Rows that a transaction has inserted and that wait in memory, so that many small inserts share a file. They are entries
 * of the transaction like any other, which is how a rollback to a savepoint takes them back, even after they were written.
 */
import { type Collection, TEMPORARY_DATABASE_ID, type Transaction } from '../../../catalog/index.js';
import { constant } from '../../engine/duckdb/representation.js';
import { join, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { storedPartitionValue } from '../../sources/partitions.js';
import type { Row, Value } from '../../types/value.js';
import type { Table } from './definitions.js';
import { encodeValue } from './stored-values.js';
import { addFiles, partitionOf, scanOf, stageRows } from './table-files.js';
import { fieldsOf, type TableAccess } from './table-source.js';

/** Past about this much memory, a table's waiting rows are written. */
const MOST_BYTES = 16 * 1024 * 1024;
const BYTES_PER_VALUE = 24;

/** A list that grows at its head, so that each earlier state stays whole. */
interface PendingRows {
  readonly table: Table;
  readonly rows: readonly Row[];
  readonly earlier?: PendingRows;
  /** Of these rows and the earlier ones. */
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
  access.transaction.put(PENDING, String(table.id), { table, rows, earlier, bytes });
  if (bytes > MOST_BYTES) await writePendingRows(access, table);
}

export function discardPendingRows(transaction: Transaction, table: Table): void {
  transaction.remove(PENDING, String(table.id));
}

/** Must come before anything reads the table's files or changes its columns. With no table, it is done for all. */
export async function writePendingRows(access: TableAccess, only?: Table): Promise<void> {
  for (const pending of access.transaction.written(PENDING)) {
    if (only && only.id !== pending.table.id) continue;
    const blocks: (readonly Row[])[] = [];
    for (let link: PendingRows | undefined = pending; link; link = link.earlier) blocks.push(link.rows);
    await writeRows(access, pending.table, blocks.reverse().flat());
    discardPendingRows(access.transaction, pending.table);
  }
}

async function writeRows(access: TableAccess, table: Table, rows: readonly Row[]): Promise<void> {
  const { engine, settings } = access.sources;
  const [first] = rows;
  if (first && rows.length === 1) {
    // The usual commit of one row spares the three statements that a memory table takes.
    const values = table.columns.map(({ type }, i) => constant(type, first[i] ?? null));
    return addFiles(access, table, await stageRows(access, table, sql`SELECT ${join(values)}`, 1));
  }
  const memory = await engine.createMemoryTable(fieldsOf(table.columns));
  try {
    await engine.appendRows(memory, rows);
    await addFiles(access, table, await stageRows(access, table, scanOf(memory, settings), rows.length));
  } finally {
    await engine.dropMemoryTable(memory);
  }
}
