/** What the benchmarks need of an engine: Flintwire over the wire, or DuckDB called directly. */
import { DuckDBInstance } from '@duckdb/node-api';
import { rowsOf, type TestServer } from '../../test/support/server.js';

export type Rows = readonly (readonly (string | null)[])[];

export interface Peer {
  readonly name: string;
  /** Whether it goes on working after a query, as a JVM compiles and collects garbage. The others then wait a moment. */
  readonly lingers?: boolean;
  run(sql: string): Promise<Rows>;
  /** Gives a Parquet file a table's name. */
  attach(table: string, file: string): Promise<unknown>;
  close(): Promise<unknown>;
}

export function sparkView(table: string, file: string): string {
  return `CREATE OR REPLACE TEMPORARY VIEW ${table} USING parquet OPTIONS (path '${file}')`;
}

export async function flintwire(server: TestServer): Promise<Peer> {
  const client = await server.connect();
  const run = (sql: string): Promise<Rows> => rowsOf(client, sql) as Promise<Rows>;
  return { name: 'Flintwire', run, attach: (table, file) => run(sparkView(table, file)), close: () => server.stop() };
}

/** With the same memory limit, and the same cache of Parquet footers, as Flintwire's own instance. */
export async function duckDb(memoryLimit: string): Promise<Peer> {
  const instance = await DuckDBInstance.create(':memory:', { memory_limit: memoryLimit });
  const connection = await instance.connect();
  await connection.run("SET parquet_metadata_cache = true; SET TimeZone = 'UTC'");
  const run = async (sql: string): Promise<Rows> =>
    (await connection.runAndReadAll(sql))
      .getRows()
      .map((row) => row.map((value) => (value === null ? null : String(value))));
  return {
    name: 'DuckDB',
    run,
    attach: (table, file) => run(`CREATE OR REPLACE VIEW ${table} AS FROM read_parquet('${file}')`),
    close: () => Promise.resolve([connection.closeSync(), instance.closeSync()]),
  };
}
