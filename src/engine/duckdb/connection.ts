/** A DuckDB connection, and the prepared statements that it keeps for queries that are run again. */
import duckdb from '@duckdb/node-bindings';
import type { Sql } from './sql.js';

const KEPT_STATEMENTS = 64;

export class Connection {
  readonly id: number;
  measuresProgress = false;
  readonly #prepared = new Map<Sql, duckdb.PreparedStatement>();
  readonly #usedLately = new Set<Sql>();
  #anyQuery: duckdb.PreparedStatement | undefined;

  constructor(readonly handle: duckdb.Connection) {
    this.id = duckdb.client_context_get_connection_id(duckdb.connection_get_client_context(handle));
  }

  /** A failure costs only the figures, and must not keep the connection from its statement. */
  async measureProgress(): Promise<void> {
    this.measuresProgress = true;
    const settings = 'SET enable_progress_bar_print = false; SET enable_progress_bar = true';
    await duckdb.query(this.handle, settings).catch(() => undefined);
  }

  /**
   * Only a prepared statement can stream, and DuckDB plans one that reads files twice: when it is prepared, and whenever it
   * runs. So one statement is prepared for all queries, which takes their text as its parameter.
   */
  async stream(query: Sql): Promise<duckdb.Result> {
    const prepared = (this.#anyQuery ??= await duckdb.prepare(this.handle, 'SELECT * FROM query($1)'));
    duckdb.bind_varchar(prepared, 1, query.text);
    return duckdb.execute_prepared_streaming(prepared).finally(() => duckdb.clear_bindings(prepared));
  }

  /** The caller owns the statement until it hands it to `keep`. */
  take(query: Sql): duckdb.PreparedStatement | undefined {
    const prepared = this.#prepared.get(query);
    this.#prepared.delete(query);
    this.#usedLately.delete(query);
    return prepared;
  }

  keep(query: Sql, prepared: duckdb.PreparedStatement): void {
    this.#prepared.set(query, prepared);
    this.#usedLately.add(query);
    const [oldest] = this.#prepared.keys();
    if (oldest && this.#prepared.size > KEPT_STATEMENTS) this.#destroy(oldest);
  }

  /** Drops the statements that have not run since the last sweep. They may hold files open that have been deleted. */
  sweep(): void {
    for (const query of this.#prepared.keys()) if (!this.#usedLately.has(query)) this.#destroy(query);
    this.#usedLately.clear();
  }

  close(): void {
    for (const query of this.#prepared.keys()) this.#destroy(query);
    if (this.#anyQuery) duckdb.destroy_prepare_sync(this.#anyQuery);
    duckdb.disconnect_sync(this.handle);
  }

  #destroy(query: Sql): void {
    const prepared = this.take(query);
    if (prepared) duckdb.destroy_prepare_sync(prepared);
  }
}
