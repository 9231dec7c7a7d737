/** MySQL and MariaDB, through `mysql2`, with the types that Spark gives their columns. */
import { createConnection, type Socket } from 'node:net';
import mysql2 from 'mysql2';
import { errors } from '../../errors/index.js';
import * as spark from '../../types/data-type.js';
import type { DataType } from '../../types/data-type.js';
import { UTC } from '../../types/datetime/zone.js';
import { valueText } from '../../types/postgres/value-text.js';
import { typeSql } from '../../types/type-name.js';
import type { Value } from '../../types/value.js';
import type { Cell, Dialect, Driver, RemoteColumn } from './dialect.js';
import type { Address, JdbcOptions } from './options.js';
import { decimalColumn } from './values.js';

/** Spark's, but with room for microseconds and for more than 64 KB of bytes. */
const COLUMN_TYPES: Partial<Record<DataType['kind'], string>> = {
  boolean: 'BIT(1)',
  tinyint: 'TINYINT',
  smallint: 'SMALLINT',
  int: 'INTEGER',
  bigint: 'BIGINT',
  float: 'FLOAT',
  double: 'DOUBLE',
  string: 'LONGTEXT',
  binary: 'LONGBLOB',
  date: 'DATE',
  time: 'TIME(6)',
  timestamp: 'TIMESTAMP(6) NULL',
  timestamp_ntz: 'DATETIME(6)',
};

export const mysql: Dialect = {
  name: 'MySQL',
  // Without a strict mode, the server cuts a value that does not fit.
  setUp: () => [`SET time_zone = '+00:00', sql_mode = CONCAT_WS(',', NULLIF(@@sql_mode, ''), 'STRICT_ALL_TABLES')`],
  missingTable: '42S02',
  transactionalTables: false,
  connect: (address, encrypted, options) => new MysqlDriver(address, encrypted, options),
  lacksTls: (error) => (error as NodeJS.ErrnoException).code === 'HANDSHAKE_NO_SSL_SUPPORT',
  quote: (name) => `\`${name.replaceAll('`', '``')}\``,
  literal,
  utf8Bytes: (column) => `CAST(CONVERT(${column} USING utf8mb4) AS BINARY)`,
  columnType: (type) =>
    type.kind === 'decimal' || (type.kind === 'string' && type.bound) ? typeSql(type) : COLUMN_TYPES[type.kind],
  // TRUNCATE would commit.
  emptyTable: (table) => `DELETE FROM ${table}`,
  begin: (isolation) => [`SET TRANSACTION ISOLATION LEVEL ${isolation}`, 'START TRANSACTION'],
};

/** What a quote or a backslash means in a string depends on the server's mode, so text that has one is written in hex. */
function literal(value: Exclude<Value, null>, type: DataType): string {
  if (value instanceof Uint8Array) return `X'${Buffer.from(value).toString('hex')}'`;
  if (typeof value === 'string') {
    return /^[ -&(-[\]-~]+$/.test(value) ? `'${value}'` : `_utf8mb4 ${literal(Buffer.from(value), spark.BINARY)}`;
  }
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (typeof value === 'number' && spark.isFloating(type)) {
    if (!Number.isFinite(value)) throw errors.jdbcValueUnwritable('MySQL', String(value));
    return value.toExponential();
  }
  const text = valueText(value, type.kind === 'timestamp' ? spark.TIMESTAMP_NTZ : type, UTC);
  return spark.isNumeric(type) ? text : `'${text}'`;
}

class MysqlDriver implements Driver {
  readonly ready: Promise<unknown>;
  readonly #socket: Socket;
  readonly #connection: mysql2.Connection;
  /** Fails whatever waits for rows. The driver tells only the connection of its loss. */
  #onLoss: ((error: Error) => void) | undefined;

  constructor(
    private readonly address: Address,
    private readonly encrypted: boolean,
    private readonly options: JdbcOptions,
  ) {
    const { host, port, user, password, database, encryption } = address;
    const ssl = { rejectUnauthorized: encryption.startsWith('verify'), verifyIdentity: encryption === 'verify-full' };
    this.#socket = createConnection({ host, port, noDelay: true, keepAlive: true });
    this.#connection = mysql2.createConnection({
      stream: this.#socket,
      host,
      user,
      password,
      database,
      ...(encrypted && { ssl }),
      connectTimeout: address.connectMilliseconds,
      charset: 'utf8mb4',
      // With it, a server could ask for any file on this machine.
      flags: ['-LOCAL_FILES'],
      typeCast: false,
      rowsAsArray: true,
    });
    this.#connection.on('error', (error: Error) => this.#onLoss?.(error));
    this.ready = this.#connection.promise().connect();
  }

  async execute(statement: string): Promise<void> {
    await this.#connection.promise().query(statement);
  }

  async describe(query: string): Promise<RemoteColumn[]> {
    const [, fields] = await this.#connection.promise().query(query);
    return fields.map((field) => ({ name: field.name, ...columnOf(field, this.options) }));
  }

  open(query: string, blockRows: number): () => Promise<Cell[][]> {
    const rows: Cell[][] = [];
    let [ended, wake] = [false, (): void => undefined];
    let failure: Error | undefined;
    const end = (error?: Error): void => {
      failure ??= error;
      ended = true;
      wake();
    };
    const receive = (row: unknown): void => {
      if (rows.push(row as Cell[]) < blockRows) return;
      this.#connection.pause();
      wake();
    };
    this.#onLoss = end;
    this.#connection.query(query).on('result', receive).on('error', end).on('end', end);
    return async () => {
      this.#connection.resume();
      while (!ended && rows.length < blockRows) await new Promise<void>((resolve) => (wake = resolve));
      if (failure) throw failure;
      return rows.splice(0);
    };
  }

  cancel(): void {
    const other = new MysqlDriver(this.address, this.encrypted, this.options);
    const close = (): void => other.close();
    other.ready.then(() => other.execute(`KILL ${this.#connection.threadId}`)).then(close, close);
  }

  close(): void {
    this.#connection.destroy();
    // The driver would go on taking the rest of a result.
    this.#socket.destroy();
  }
}

type Reading = Omit<RemoteColumn, 'name'>;

const { Types } = mysql2;
const UNSIGNED_FLAG = 0x20;
const ENUM_AND_SET_FLAGS = 0x900;
const BINARY_CHARACTER_SET = 63;

const INTEGERS: ReadonlyMap<number | undefined, readonly [signed: DataType, unsigned: DataType]> = new Map([
  [Types.TINY, [spark.TINYINT, spark.SMALLINT]],
  [Types.SHORT, [spark.SMALLINT, spark.INT]],
  [Types.INT24, [spark.INT, spark.INT]],
  [Types.LONG, [spark.INT, spark.BIGINT]],
  [Types.LONGLONG, [spark.BIGINT, spark.decimalType(20, 0)]],
]);

function columnOf(field: mysql2.FieldPacket, { prefersWallClocks }: JdbcOptions): Reading {
  const { columnType, columnLength = 0, decimals, characterSet } = field;
  const flags = Number(field.flags);
  const isUnsigned = (flags & UNSIGNED_FLAG) !== 0;
  const wallClock = prefersWallClocks ? spark.TIMESTAMP_NTZ : spark.TIMESTAMP;
  const read = (type: DataType, selected?: Reading['selected']): Reading => ({ type, selected, comparable: false });
  const isFlag = columnLength === 1 && (columnType === Types.BIT || (columnType === Types.TINY && !isUnsigned));
  if (isFlag) return read(spark.BOOLEAN, (column) => `${column} <> 0`);
  const integer = INTEGERS.get(columnType)?.[isUnsigned ? 1 : 0];
  if (integer) return { type: integer, comparable: true };
  switch (columnType) {
    case Types.FLOAT:
      // The text of a FLOAT has only six digits.
      return isUnsigned ? read(spark.DOUBLE) : read(spark.FLOAT, (column) => `${column} + 0e0`);
    case Types.DOUBLE:
      return read(spark.DOUBLE);
    case Types.DECIMAL:
    case Types.NEWDECIMAL:
      // The length counts the sign and the point.
      return decimalColumn(columnLength - Number(!isUnsigned) - Number(decimals > 0), decimals);
    case Types.DATE:
      return { type: spark.DATE, comparable: true };
    case Types.DATETIME:
      return { type: wallClock, comparable: true };
    case Types.TIMESTAMP:
      return { type: spark.TIMESTAMP, comparable: true, zoned: true };
    case Types.TIME:
      return read(wallClock, (column) => `CONCAT('1970-01-01 ', ${column})`);
    case Types.YEAR:
      return read(spark.DATE, (column) => `CONCAT(${column}, '-01-01')`);
    case Types.JSON:
    case Types.NULL:
      return read(spark.STRING);
    case Types.BIT:
      return read(spark.BINARY);
    default:
      if (characterSet === BINARY_CHARACTER_SET) return read(spark.BINARY);
      // MariaDB sends its UUID and address types as text, and names them apart.
      return { type: spark.STRING, comparable: (flags & ENUM_AND_SET_FLAGS) === 0 && !field.extendedTypeName };
  }
}
