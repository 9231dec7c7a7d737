/** A metastore in a DuckDB file, in an instance of its own that no user statement reaches. */
import duckdb from '@duckdb/node-bindings';
import { type CatalogError, catalogErrors, messageOf } from '../errors.js';
import type { Cell, Connection, Driver } from './connection.js';

const CONFIGURATION = {
  threads: '1',
  autoinstall_known_extensions: 'false',
  autoload_known_extensions: 'false',
  default_block_size: '16384',
  // A short log keeps the start after a crash quick.
  checkpoint_threshold: '1MB',
  // So that `tidy` writes nothing.
  temp_directory: '',
};

/** Only a few texts have so few parameters, and those are the ones that every small commit runs. */
const MOST_PARAMETERS_KEPT = 48;

/** They leave about half a megabyte behind. */
const STATEMENTS_PER_TIDYING = 1000;

const STRING_BYTES = 16;
const INLINE_STRING_BYTES = 12;

/** DuckDB locks the file for as long as it is open; `locked` makes the error for when another process has it. */
export function duckdbDriver(file: string, locked: () => CatalogError): Driver {
  return {
    shared: false,
    async connect() {
      const configuration = duckdb.create_config();
      for (const [name, value] of Object.entries(CONFIGURATION)) duckdb.set_config(configuration, name, value);
      try {
        const database = await duckdb.open(file, configuration);
        return new FileConnection(database, await duckdb.connect(database));
      } catch (error) {
        throw /set lock on file|being used by another process/i.test(messageOf(error)) ? locked() : failure(error);
      }
    },
  };
}

function failure(error: unknown): CatalogError {
  const message = messageOf(error);
  if (/No space left|quota exceeded|File too large|not enough space/i.test(message)) return catalogErrors.diskFull();
  const cause = /Permission denied|Read-only file system|Input\/output error|Too many open files/i.exec(message)?.[0];
  const refusal = catalogErrors.metastoreFailed(cause?.toLowerCase() ?? 'its file is damaged or cannot be used');
  refusal.cause = error;
  return refusal;
}

class FileConnection implements Connection {
  readonly broken = false;
  private readonly statements = new Map<string, duckdb.PreparedStatement>();
  private sinceTidied = 0;
  private memoryLimit: Cell | undefined;

  constructor(
    private readonly database: duckdb.Database,
    private readonly connection: duckdb.Connection,
  ) {}

  async query(text: string, parameters: readonly Cell[] = []): Promise<Cell[][]> {
    this.sinceTidied++;
    try {
      const result = await (parameters.length > 0
        ? this.execute(text, parameters)
        : duckdb.query(this.connection, text));
      const rows: Cell[][] = [];
      const chunks = duckdb.result_chunk_count(result);
      for (let index = 0; index < chunks; index++) rows.push(...rowsOf(result, duckdb.result_get_chunk(result, index)));
      return rows;
    } catch (error) {
      throw failure(error);
    }
  }

  private async execute(text: string, parameters: readonly Cell[]): Promise<duckdb.Result> {
    const statement = this.statements.get(text) ?? (await duckdb.prepare(this.connection, text));
    // A statement that is left to the garbage collector keeps the file open and locked, so each is kept or destroyed.
    if (parameters.length <= MOST_PARAMETERS_KEPT) this.statements.set(text, statement);
    try {
      parameters.forEach((value, index) => {
        if (value === null) duckdb.bind_null(statement, index + 1);
        else if (typeof value === 'string') duckdb.bind_varchar(statement, index + 1, value);
        else duckdb.bind_int64(statement, index + 1, BigInt(value));
      });
      return await duckdb.execute_prepared(statement);
    } finally {
      if (!this.statements.has(text)) duckdb.destroy_prepare_sync(statement);
    }
  }

  /**
   * Each buffer that DuckDB has used stays in its eviction queue until there are tens of thousands, and those scraps keep
   * whole pages of the heap from being freed. It goes through the queue when it tries to meet a lower memory limit.
   */
  async tidy(): Promise<void> {
    if (this.sinceTidied < STATEMENTS_PER_TIDYING) return;
    this.sinceTidied = 0;
    this.memoryLimit ??= (await this.query(`SELECT current_setting('memory_limit')`))[0]?.[0];
    // It fails where changes have not reached the file yet, but only once it has freed all else.
    await duckdb.query(this.connection, `SET memory_limit = '0B'`).catch(() => undefined);
    await this.query(`SET memory_limit = '${this.memoryLimit}'`);
  }

  close(): Promise<void> {
    for (const statement of this.statements.values()) duckdb.destroy_prepare_sync(statement);
    duckdb.disconnect_sync(this.connection);
    duckdb.close_sync(this.database);
    return Promise.resolve();
  }
}

function rowsOf(result: duckdb.Result, chunk: duckdb.DataChunk): Cell[][] {
  const count = duckdb.data_chunk_get_size(chunk);
  const readers = Array.from({ length: duckdb.column_count(result) }, (_, column) =>
    cellReader(duckdb.data_chunk_get_vector(chunk, column), duckdb.column_type(result, column), count),
  );
  return Array.from({ length: count }, (_, row) => readers.map((read) => read(row)));
}

function cellReader(vector: duckdb.Vector, type: duckdb.Type, count: number): (row: number) => Cell {
  const isText = type === duckdb.Type.VARCHAR;
  const validity = duckdb.vector_get_validity(vector, Math.ceil(count / 64) * 8);
  const bytes = duckdb.vector_get_data(vector, count * (isText ? STRING_BYTES : 8));
  const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return (row) => {
    if (!duckdb.validity_row_is_valid(validity, row)) return null;
    return isText ? textAt(data, row * STRING_BYTES) : Number(data.readBigInt64LE(row * 8));
  };
}

/** A string is its length, then either its bytes or a prefix and a pointer. */
function textAt(data: Buffer, offset: number): string {
  const length = data.readUInt32LE(offset);
  if (length <= INLINE_STRING_BYTES) return data.toString('utf8', offset + 4, offset + 4 + length);
  const bytes = duckdb.get_data_from_pointer(data.buffer as ArrayBuffer, data.byteOffset + offset + 8, length);
  return Buffer.from(bytes.buffer, bytes.byteOffset, length).toString();
}
