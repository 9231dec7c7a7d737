/** Writes rows to a table in another database. Whatever the mode, others see all of the write or none of it. */
import { randomUUID } from 'node:crypto';
import { neverAborted } from '../../engine/cancellation.js';
import { errors, SqlError } from '../../errors/index.js';
import { type Field, structType } from '../../types/data-type.js';
import type { Zone } from '../../types/datetime/zone.js';
import type { Row } from '../../types/value.js';
import { checkColumnNames } from '../column-names.js';
import { type Connection, withConnection } from './connection.js';
import { literalFor } from './literals.js';
import type { JdbcOptions } from './options.js';
import { findColumn } from './read.js';

export interface TableWrite {
  readonly options: JdbcOptions;
  /** Spark's save modes, and `refill`, which replaces the rows and always keeps the table. */
  readonly mode: 'error' | 'ignore' | 'append' | 'overwrite' | 'refill';
  readonly fields: readonly Field[];
  readonly zone: Zone;
  /** Is called at most once. */
  rows(): AsyncIterable<readonly Row[]>;
}

/** An INSERT ends once it is this long, which is well below what servers take in one message. */
const STATEMENT_LENGTH = 1024 * 1024;

/** Gives the number of rows written. */
export function writeTable(write: TableWrite, signal: AbortSignal): Promise<number> {
  const { options, mode, fields } = write;
  if (options.isQuery) throw errors.unsupported('Writing to a query').withHint('Name a table in the option dbtable.');
  checkColumnNames(structType(fields));
  return withConnection(options, signal, async (connection) => {
    const { dialect } = connection;
    const table = options.relation;
    const unfit = fields.find(({ type }) => type.kind !== 'void' && !dialect.columnType(type));
    if (unfit) throw errors.typeNotStorable('jdbc', unfit.name, unfit.type);
    const exists = await tableExists(connection);
    if (exists && mode === 'ignore') return 0;
    if (exists && mode === 'error') throw errors.jdbcTableExists(table, connection.server);
    if (exists && mode === 'append') return fill(connection, table, [], write);
    if (exists && (mode === 'refill' || options.truncates)) {
      return fill(connection, table, [dialect.emptyTable(table, options.cascades)], write);
    }
    if (!dialect.transactionalTables) return fillAndSwap(connection, exists, write);
    const drop = exists ? [`DROP TABLE ${table}`] : [];
    return fill(connection, table, [...drop, createStatement(connection, table, fields)], write);
  });
}

async function tableExists(connection: Connection): Promise<boolean> {
  try {
    await connection.columns();
    return true;
  } catch (error) {
    if (error instanceof SqlError && error.sqlState === connection.dialect.missingTable) return false;
    throw error;
  }
}

function createStatement({ dialect, options }: Connection, table: string, fields: readonly Field[]): string {
  const chosen = new Map(options.createTypes.map(({ name, type }) => [findColumn(fields, name), type]));
  const columns = fields.map((field) => {
    const type = chosen.get(field) ?? field.type;
    const declared = dialect.columnType(type);
    if (!declared) throw errors.typeNotStorable('jdbc', field.name, type);
    return `${dialect.quote(field.name)} ${declared}${field.nullable ? '' : ' NOT NULL'}`;
  });
  return `CREATE TABLE ${table} (${columns.join(', ')}) ${options.createOptions}`;
}

/** One transaction: the statements, then the rows, whose columns are matched by name. Closing the connection undoes it. */
async function fill(
  connection: Connection,
  table: string,
  statements: readonly string[],
  write: TableWrite,
): Promise<number> {
  const { dialect, options } = connection;
  await connection.execute(...dialect.begin(options.isolation), ...statements);
  const remote = await connection.columns(table);
  const targets = write.fields.map(({ name, type }) => ({ type, column: findColumn(remote, name) }));
  const head = `INSERT INTO ${table} (${targets.map(({ column }) => dialect.quote(column.name)).join(', ')}) VALUES `;
  const tuples: string[] = [];
  let [count, length] = [0, 0];
  const flush = async (): Promise<void> => {
    if (tuples.length > 0) await connection.execute(head + tuples.splice(0).join(','));
    length = 0;
  };
  for await (const rows of write.rows()) {
    for (const row of rows) {
      const tuple = targets
        .map(({ type, column }, i) => literalFor(row[i] ?? null, type, column, dialect, write.zone))
        .join();
      length += tuple.length;
      if (tuples.push(`(${tuple})`) >= options.batchRows || length >= STATEMENT_LENGTH) await flush();
    }
    count += rows.length;
  }
  await flush();
  await connection.execute('COMMIT');
  return count;
}

/** Where making a table commits, the rows go into one under another name, which takes the place in one RENAME. */
async function fillAndSwap(connection: Connection, exists: boolean, write: TableWrite): Promise<number> {
  const table = connection.options.relation;
  const [database = ''] = /^(?:`(?:[^`]|``)+`|[^`.]+)\s*\./.exec(table) ?? [];
  const name = `${database}flintwire_${randomUUID().replaceAll('-', '')}`;
  const [fresh, old] = [`${name}_new`, `${name}_old`];
  let isSwapped = false;
  try {
    await connection.execute(createStatement(connection, fresh, write.fields));
    const count = await fill(connection, fresh, [], write);
    await connection.execute(`RENAME TABLE ${exists ? `${table} TO ${old}, ` : ''}${fresh} TO ${table}`);
    isSwapped = exists;
    if (exists) await connection.execute(`DROP TABLE ${old}`);
    return count;
  } catch (error) {
    // The old table cannot be dropped while another refers to it, and then comes back.
    const undo = isSwapped ? [`RENAME TABLE ${table} TO ${fresh}, ${old} TO ${table}`] : [];
    connection.close();
    await withConnection(connection.options, neverAborted(), (other) =>
      other.execute(...undo, `DROP TABLE IF EXISTS ${fresh}`),
    ).catch(() => undefined);
    throw error;
  }
}
