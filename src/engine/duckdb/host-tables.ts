/**
 * Streams host tables into DuckDB, through one table function that takes the table's id.
 *
 * DuckDB asks for rows with a synchronous call, and takes an empty answer as the end. So while a table's next rows are
 * still on their way, the answer is one placeholder row, on which the SQL of `hostTable` sleeps briefly and which it drops.
 */
import duckdb from '@duckdb/node-bindings';
import { known, type Notice } from '../../errors/index.js';
import { BIGINT, BOOLEAN } from '../../types/data-type.js';
import type { Block, HostTable } from '../host.js';
import { HOST_TABLE, IS_PLACEHOLDER } from './host-call.js';
import { describeThrown } from './host-functions.js';
import { logicalType } from './logical-type.js';
import { fieldName } from './sql.js';
import { chunksOf, writeChunk, writeMemory } from './write-chunk.js';

/** How far a table is read ahead of DuckDB. */
const BUFFERED_BLOCKS = 8;

/** What a table's scan needs from the statement that it is part of. */
export interface HostTableUser {
  readonly tables: readonly HostTable[];
  /** Aborts when the statement is over, for whatever reason. */
  readonly finished: AbortSignal;
  readonly notify: (notice: Notice) => void;
  /** Keeps a reader's error whole, as only its text can pass through DuckDB. */
  readonly fail: (error: unknown) => void;
}

/** One pass over a host table. A query that reads the table twice has two. */
class Scan {
  readonly #blocks: Block[] = [];
  #state: 'reading' | 'ended' | 'failed' = 'reading';
  #error: unknown;
  #wake: (() => void) | undefined;

  constructor(
    readonly table: HostTable,
    readonly user: HostTableUser,
  ) {
    this.#fill().then(
      () => (this.#state = 'ended'),
      (error: unknown) => {
        this.#state = 'failed';
        this.#error = error;
      },
    );
  }

  async #fill(): Promise<void> {
    const { finished, notify } = this.user;
    const wake = (): void => this.#wake?.();
    finished.addEventListener('abort', wake);
    try {
      for await (const block of this.table.read(finished, notify)) {
        this.#blocks.push(...chunksOf(block));
        while (this.#blocks.length >= BUFFERED_BLOCKS && !finished.aborted) {
          await new Promise<void>((resolve) => (this.#wake = resolve));
        }
        finished.throwIfAborted();
      }
    } finally {
      finished.removeEventListener('abort', wake);
    }
  }

  /** No rows at the end, and undefined where the next ones have yet to arrive. */
  take(): Block | undefined {
    this.#wake?.();
    const block = this.#blocks.shift();
    if (block || this.#state === 'reading') return block;
    if (this.#state === 'ended') return [];
    this.user.fail(this.#error);
    throw this.#error;
  }
}

interface Binding {
  readonly connectionId: number;
  readonly tableId: number;
}

/** `userOf` gives the statement that is running on a connection. */
export function registerHostTables(
  connection: duckdb.Connection,
  userOf: (connectionId: number) => HostTableUser | undefined,
): void {
  const find = ({ connectionId, tableId }: Binding): [HostTable, HostTableUser] => {
    const user = known(userOf(connectionId), 'a running statement');
    return [known(user.tables.find(({ id }) => id === tableId)), user];
  };
  const definition = duckdb.create_table_function();
  duckdb.table_function_set_name(definition, HOST_TABLE.text);
  duckdb.table_function_add_parameter(definition, logicalType(BIGINT));
  duckdb.table_function_set_bind(definition, (info) => {
    const binding: Binding = {
      connectionId: duckdb.client_context_get_connection_id(duckdb.table_function_get_client_context(info)),
      tableId: Number(duckdb.get_int64(duckdb.bind_get_parameter(info, 0))),
    };
    const [table] = find(binding);
    table.types.forEach((type, i) => duckdb.bind_add_result_column(info, fieldName(i).text, logicalType(type)));
    duckdb.bind_add_result_column(info, IS_PLACEHOLDER.text, logicalType(BOOLEAN));
    duckdb.bind_set_bind_data(info, binding);
  });
  duckdb.table_function_set_init(definition, (info) => {
    duckdb.init_set_max_threads(info, 1);
    duckdb.init_set_init_data(info, new Scan(...find(duckdb.init_get_bind_data(info) as Binding)));
  });
  duckdb.table_function_set_function(definition, (info, output) => {
    try {
      produce(duckdb.function_get_init_data(info) as Scan, output);
    } catch (error) {
      duckdb.function_set_error(info, describeThrown(error));
    }
  });
  duckdb.register_table_function(connection, definition);
  duckdb.destroy_table_function_sync(definition);
}

function produce(scan: Scan, output: duckdb.DataChunk): void {
  const { types } = scan.table;
  const taken = scan.take();
  const rowCount = writeChunk(output, types, taken ?? [[]]);
  const marks = new Int8Array(rowCount).fill(taken === undefined ? 1 : 0);
  writeMemory(duckdb.data_chunk_get_vector(output, types.length), marks);
}
