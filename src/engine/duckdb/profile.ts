/**
 * Has DuckDB count the rows and time of each operator of a statement as it really runs. The binding cannot ask for the
 * figures, so they come through a file. That costs about a millisecond, and is for statements that are worth it.
 */
import { mkdir, readFile, rm, statfs } from 'node:fs/promises';
import path from 'node:path';
import duckdb from '@duckdb/node-bindings';
import type { Connection } from './connection.js';
import { sql, text } from './sql.js';

/** DuckDB fails a statement whose profile it cannot write, so none is asked for on a disk that is nearly full. */
const LEAST_FREE_BYTES = 64 * 1024 * 1024;

const METRICS = ['OPERATOR_NAME', 'OPERATOR_CARDINALITY', 'OPERATOR_TIMING', 'EXTRA_INFO'];
const CHOSEN_METRICS = text(JSON.stringify(Object.fromEntries(METRICS.map((name) => [name, 'true']))));

/** Gives what ends the profile: it leaves the connection as it was, and gives the JSON of its last statement. */
export async function startProfile(connection: Connection, folder: string): Promise<() => Promise<string | undefined>> {
  const file = path.join(folder, `profile-${connection.id}.json`);
  const run = (statement: string): Promise<unknown> => duckdb.query(connection.handle, statement);
  const start = async (): Promise<void> => {
    await mkdir(folder, { recursive: true });
    const { bavail, bsize } = await statfs(folder);
    if (bavail * bsize < LEAST_FREE_BYTES) return;
    const settings = sql`SET enable_profiling = 'no_output'; SET profiling_output = ${text(file)};
      SET custom_profiling_settings = ${CHOSEN_METRICS}; SET enable_profiling = 'json'`;
    await run(settings.text);
  };
  // A failure costs only the figures.
  await start().catch(() => undefined);
  return async () => {
    const profile = await readFile(file, 'utf8').catch(() => undefined);
    await run('PRAGMA disable_profiling').catch(() => undefined);
    await rm(file, { force: true }).catch(() => undefined);
    return profile;
  };
}
