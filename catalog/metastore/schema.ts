/** The metastore's tables, and the steps that bring those of an older format up to date. */
import { DEFAULT_DATABASE_ID } from '../entries.js';
import { catalogErrors } from '../errors.js';
import type { Connection } from './connection.js';

/** Runs inside the transaction that also records the new format. A step that was released is never edited. */
export type Migration = (connection: Connection, shared: boolean) => Promise<void>;

async function createFormat1(connection: Connection, shared: boolean): Promise<void> {
  const statements = [
    `CREATE TABLE flintwire_state (
       format BIGINT NOT NULL, folder_id TEXT NOT NULL, version BIGINT NOT NULL, next_id BIGINT NOT NULL)`,
    `CREATE TABLE flintwire_entries (
       kind TEXT NOT NULL, parent BIGINT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL,
       created BIGINT NOT NULL, dropped BIGINT)`,
    `CREATE TABLE flintwire_runs (
       id BIGINT NOT NULL, first_version BIGINT NOT NULL, oldest_snapshot BIGINT NOT NULL, last_commit BIGINT NOT NULL,
       abandoned BOOLEAN NOT NULL)`,
    `INSERT INTO flintwire_state VALUES (1, '', 0, ${DEFAULT_DATABASE_ID + 1})`,
  ];
  // DuckDB scans faster than it keeps an index.
  const indexes = [
    'ALTER TABLE flintwire_entries ADD PRIMARY KEY (parent, kind, key, created)',
    'CREATE INDEX ON flintwire_entries (created)',
    'CREATE INDEX ON flintwire_entries (dropped) WHERE dropped IS NOT NULL',
  ];
  for (const statement of shared ? [...statements, ...indexes] : statements) await connection.query(statement);

  const folder = 'default.db';
  const database = {
    id: DEFAULT_DATABASE_ID,
    name: 'default',
    owner: '',
    createdAt: Date.now(),
    properties: {},
    folder,
  };
  await connection.query(`INSERT INTO flintwire_entries VALUES ('database', 0, 'default', $1, 0, NULL)`, [
    JSON.stringify({ ...database, comment: 'default database' }),
  ]);
}

/** Step n makes format n + 1. */
export const MIGRATIONS: readonly Migration[] = [createFormat1];

export const FORMAT = MIGRATIONS.length;

/** Any number will do, as long as every server uses the same. */
const MIGRATION_LOCK = 0x666c696e74;

/** Makes or upgrades the tables, all or nothing, and checks that they describe the data folder with this id. */
export async function migrate(
  connection: Connection,
  shared: boolean,
  folder: { readonly id: string; readonly hasFiles: boolean },
  migrations = MIGRATIONS,
): Promise<void> {
  await connection.query('BEGIN');
  if (shared) await connection.query(`SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`);
  const { format, folderId } = await readState(connection, shared);
  if (format > migrations.length) throw catalogErrors.formatTooNew('The metastore', format, migrations.length);
  if (format === 0 && folder.hasFiles) {
    throw catalogErrors.wrongFolder(
      'The data folder has tables, but the metastore is empty. Use the one that lists them.',
    );
  }
  if (format > 0 && folderId !== folder.id) {
    throw catalogErrors.wrongFolder(
      'The metastore belongs to another data folder. Servers that share a metastore must share their --data-dir too.',
    );
  }
  if (format < migrations.length) {
    for (const step of migrations.slice(format)) await step(connection, shared);
    await connection.query('UPDATE flintwire_state SET format = $1, folder_id = $2', [migrations.length, folder.id]);
  }
  await connection.query('COMMIT');
}

async function readState(connection: Connection, shared: boolean): Promise<{ format: number; folderId?: string }> {
  const tables = await connection.query(
    shared
      ? `SELECT 'found' WHERE to_regclass('flintwire_state') IS NOT NULL`
      : `SELECT table_name FROM duckdb_tables() WHERE table_name = 'flintwire_state'`,
  );
  if (tables.length === 0) return { format: 0 };
  const [state] = await connection.query('SELECT format, folder_id FROM flintwire_state');
  return { format: Number(state?.[0]), folderId: String(state?.[1]) };
}
