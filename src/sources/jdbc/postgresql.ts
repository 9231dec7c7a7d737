/** PostgreSQL, through `pg`, with the types that Spark gives its columns. */
import { createConnection } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import pg from 'pg';
import Cursor from 'pg-cursor';
import { errors } from '../../errors/index.js';
import * as spark from '../../types/data-type.js';
import type { DataType } from '../../types/data-type.js';
import { UTC } from '../../types/datetime/zone.js';
import { DEFAULT_DECIMAL } from '../../types/decimal.js';
import { valueText } from '../../types/postgres/value-text.js';
import { typeSql } from '../../types/type-name.js';
import type { Cell, Dialect, Driver, RemoteColumn } from './dialect.js';
import type { Address, JdbcOptions } from './options.js';
import { decimalColumn } from './values.js';

const COLUMN_TYPES: Partial<Record<DataType['kind'], string>> = {
  boolean: 'BOOLEAN',
  tinyint: 'SMALLINT',
  smallint: 'SMALLINT',
  int: 'INTEGER',
  bigint: 'BIGINT',
  float: 'FLOAT4',
  double: 'FLOAT8',
  string: 'TEXT',
  binary: 'BYTEA',
  date: 'DATE',
  time: 'TIME',
  timestamp: 'TIMESTAMPTZ',
  timestamp_ntz: 'TIMESTAMP',
};

function columnType(type: DataType): string | undefined {
  if (type.kind === 'decimal' || (type.kind === 'string' && type.bound)) return typeSql(type);
  if (type.kind !== 'array') return COLUMN_TYPES[type.kind];
  const element = type.element.kind === 'array' ? undefined : columnType(type.element);
  return element && `${element}[]`;
}

export const postgresql: Dialect = {
  name: 'PostgreSQL',
  setUp: ({ currentSchema }) => [
    `SELECT set_config('TimeZone', 'UTC', false), set_config('DateStyle', 'ISO', false),
      set_config('extra_float_digits', '3', false)` +
      (currentSchema === undefined ? '' : `, set_config('search_path', ${pg.escapeLiteral(currentSchema)}, false)`),
  ],
  missingTable: '42P01',
  transactionalTables: true,
  connect: (address, encrypted, options) => new PostgresDriver(address, encrypted, options),
  lacksTls: (error) => error instanceof Error && error.message.includes('does not support SSL'),
  quote: pg.escapeIdentifier,
  literal(value, type) {
    const text = valueText(value, type, UTC);
    if (text.includes('\0')) throw errors.jdbcValueUnwritable('PostgreSQL', 'a string that holds a NUL');
    // Text in quotes takes the type of its column. An exact number need not fit the column that it is compared with.
    return spark.isIntegral(type) || type.kind === 'decimal' ? text : pg.escapeLiteral(text);
  },
  utf8Bytes: (column) => `convert_to(${column}, 'UTF8')`,
  columnType,
  emptyTable: (table, cascade) => `TRUNCATE TABLE ${table}${cascade ? ' CASCADE' : ''}`,
  begin: (isolation) => [`BEGIN ISOLATION LEVEL ${isolation}`],
};

const AS_TEXT = { getTypeParser: () => (text: string) => text } as unknown as pg.CustomTypesConfig;
const CANCEL_REQUEST = [16, 80_877_102];

function tlsOptions({ encryption }: Address): ConnectionOptions {
  if (encryption === 'verify-ca') return { checkServerIdentity: () => undefined };
  return { rejectUnauthorized: encryption === 'verify-full' };
}

class PostgresDriver implements Driver {
  readonly ready: Promise<unknown>;
  readonly #client: pg.Client;

  constructor(
    private readonly address: Address,
    encrypted: boolean,
    private readonly options: JdbcOptions,
  ) {
    const { host, port, user, database, password } = address;
    this.#client = new pg.Client({
      host,
      port,
      user,
      database: database || user,
      // Given no password or an empty one, the driver would send this process's own, from PGPASSWORD or .pgpass.
      password: () => password || Promise.reject(new Error('it asks for a password. Set the option password.')),
      ssl: encrypted && tlsOptions(address),
      application_name: options.applicationName,
      connectionTimeoutMillis: address.connectMilliseconds,
      keepAlive: true,
      types: AS_TEXT,
    });
    // A lost connection also fails the next call.
    this.#client.on('error', () => undefined);
    this.ready = this.#client.connect();
  }

  async execute(statement: string): Promise<void> {
    await this.#client.query(statement);
  }

  async describe(query: string): Promise<RemoteColumn[]> {
    // The extended protocol takes exactly one statement.
    const { fields } = await this.#client.query({ text: query, queryMode: 'extended' } as pg.QueryConfig);
    const { rows } = await this.#client.query<[oid: string, name: string, element: string | null]>({
      text: `SELECT t.oid, t.typname, e.typname FROM pg_catalog.pg_type t
        LEFT JOIN pg_catalog.pg_type e ON e.typarray = t.oid WHERE t.oid = ANY ($1::oid[])`,
      values: [fields.map(({ dataTypeID }) => dataTypeID)],
      rowMode: 'array',
    });
    return fields.map(({ name, dataTypeID, dataTypeModifier }) => {
      const [, typeName = '', element] = rows.find(([oid]) => Number(oid) === dataTypeID) ?? [];
      const column = columnOf(element ?? typeName, dataTypeModifier, this.options);
      return { name, ...(element ? arrayOf(column, element) : column) };
    });
  }

  open(query: string, blockRows: number): () => Promise<Cell[][]> {
    const cursor = this.#client.query(new Cursor<Cell[]>(query, [], { rowMode: 'array', types: AS_TEXT }));
    return () => cursor.read(blockRows);
  }

  cancel(): void {
    const { processID, secretKey } = this.#client as unknown as { processID: number; secretKey: number };
    const request = Buffer.from(Int32Array.of(...CANCEL_REQUEST, processID, secretKey).buffer).swap32();
    const socket = createConnection(this.address.port, this.address.host);
    socket.on('error', () => undefined).setTimeout(this.address.connectMilliseconds, () => socket.destroy());
    socket.end(request).resume();
  }

  close(): void {
    this.#client.end().catch(() => undefined);
  }
}

type Reading = Omit<RemoteColumn, 'name'>;

const PLAIN_TYPES: ReadonlyMap<string, DataType> = new Map([
  ['bool', spark.BOOLEAN],
  ['int2', spark.SMALLINT],
  ['int4', spark.INT],
  ['int8', spark.BIGINT],
  ['float8', spark.DOUBLE],
  ['text', spark.STRING],
  ['varchar', spark.STRING],
  ['bytea', spark.BINARY],
  ['date', spark.DATE],
]);

function columnOf(typeName: string, modifier: number, { prefersWallClocks }: JdbcOptions): Reading {
  const plain = PLAIN_TYPES.get(typeName);
  if (plain) return { type: plain, comparable: true };
  const wallClock = prefersWallClocks ? spark.TIMESTAMP_NTZ : spark.TIMESTAMP;
  const read = (type: DataType, selected?: Reading['selected']): Reading => ({ type, selected, comparable: false });
  switch (typeName) {
    case 'timestamp':
      return { type: wallClock, comparable: true };
    case 'timestamptz':
      return { type: spark.TIMESTAMP, comparable: true, zoned: true };
    case 'numeric':
      // After four bytes of header, the modifier has the precision in its high half and a signed scale in 11 bits.
      return modifier < 0 ? read(DEFAULT_DECIMAL) : decimalColumn((modifier - 4) >> 16, ((modifier - 4) << 21) >> 21);
    case 'float4':
      return read(spark.FLOAT);
    case 'oid':
      return read(spark.decimalType(20, 0));
    case 'money':
      return read(spark.DOUBLE, (column) => `${column}::numeric`);
    case 'time':
    case 'timetz':
      return read(typeName === 'time' ? wallClock : spark.TIMESTAMP, (column) => `DATE '1970-01-01' + ${column}`);
    case 'bit':
      return modifier === 1
        ? read(spark.BOOLEAN)
        : read(spark.BINARY, (column) => `convert_to(${column}::text, 'UTF8')`);
    default:
      return read(spark.STRING);
  }
}

/** Items that would need converting one by one are read as their text. */
function arrayOf({ type, selected }: Reading, element: string): Reading {
  if (!selected && element !== 'box') return { type: spark.arrayType(type), comparable: false };
  return { type: spark.arrayType(spark.STRING), selected: (column) => `${column}::text[]`, comparable: false };
}
