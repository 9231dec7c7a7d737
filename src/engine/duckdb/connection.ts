/** A DuckDB connection, and the prepared statements that it keeps for queries that are run again. */
import duckdb from '@duckdb/node-bindings';
import type { Sql } from './sql.js';

const KEPT_STATEMENTS = 64;

export class Connection {
  readonly id: number;
  readonly #prepared = new Map<Sql, duckdb.PreparedStatement>();

  constructor(readonly handle: duckdb.Connection) {
    this.id = duckdb.client_context_get_connection_id(duckdb.connection_get_client_context(handle));
  }

  /** The caller owns the statement until it hands it to `keep`. */
  take(query: Sql): duckdb.PreparedStatement | undefined {
    const prepared = this.#prepared.get(query);
    this.#prepared.delete(query);
    return prepared;
  }

  keep(query: Sql, prepared: duckdb.PreparedStatement): void {
    this.#prepared.set(query, prepared);
    for (const [oldest, statement] of this.#prepared) {
      if (this.#prepared.size <= KEPT_STATEMENTS) break;
      this.#prepared.delete(oldest);
      duckdb.destroy_prepare_sync(statement);
    }
  }

  close(): void {
    for (const prepared of this.#prepared.values()) duckdb.destroy_prepare_sync(prepared);
    this.#prepared.clear();
    duckdb.disconnect_sync(this.handle);
  }
}
