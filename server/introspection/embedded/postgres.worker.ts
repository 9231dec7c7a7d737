/** The child process that runs PGlite. Its files are all in memory, so no SQL can reach the host's. */
import { runInThisContext } from 'node:vm';
import { PGlite } from '@electric-sql/pglite';
import { LIMITS } from '../../../src/limits.js';
import { SYSTEM_ROLE } from './system-role.js';

export type Request =
  /** Makes a new database, runs the statements and replies with its files. */
  | { readonly kind: 'build'; readonly statements: readonly string[] }
  | { readonly kind: 'start'; readonly image: Uint8Array }
  /** Replies with what PostgreSQL answers to each run of protocol messages. */
  | { readonly kind: 'exchange'; readonly messages: readonly Uint8Array[] };

export type Reply = readonly Uint8Array[] | 'too large';

const SETTINGS = ['shared_buffers=16MB', 'temp_file_limit=256MB', 'log_min_messages=panic', 'max_wal_size=4MB'];
const startParams = [...PGlite.defaultStartParams, ...SETTINGS.flatMap((setting) => ['-c', setting])];

/** The server stops a runaway query much sooner. This ends one whose server has been killed. */
const ORPHAN_MILLISECONDS = 10 * LIMITS.catalogQueryMilliseconds;

let database: PGlite;

async function build(statements: readonly string[]): Promise<Reply> {
  database = await PGlite.create({ startParams, initDbStartParams: ['--wal-segsize=1', '--lc-collate=C'] });
  for (const statement of statements) await database.exec(statement);
  return [new Uint8Array(await (await database.dumpDataDir('gzip')).arrayBuffer())];
}

async function start(image: Uint8Array): Promise<Reply> {
  database = await PGlite.create({ startParams, loadDataDir: new Blob([image], { type: 'application/x-gzip' }) });
  // The first temporary table gives the session its temporary schema, which the mirror lists for callers who have one.
  await database.exec('CREATE TEMPORARY TABLE first (); DROP TABLE first');
  await database.exec(
    "DELETE FROM pg_namespace WHERE starts_with(nspname, 'pg_temp_') OR starts_with(nspname, 'pg_toast_')",
  );
  // A single-user server has no value for this setting, so a rollback would leave the last caller's in place.
  await database.exec(`SET SESSION AUTHORIZATION ${SYSTEM_ROLE.name}`);
  return [];
}

/** PGlite does all the work before it returns its promise. */
async function exchange(message: Uint8Array): Promise<Uint8Array | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const onRawData = (chunk: Uint8Array): void => {
    if ((size += chunk.length) <= LIMITS.catalogResultBytes) chunks.push(chunk.slice());
  };
  const run = (): Promise<void> => database.execProtocolRawStream(message, { syncToFs: false, onRawData });
  Object.assign(globalThis, { run });
  await runInThisContext('run()', { timeout: ORPHAN_MILLISECONDS });
  return size > LIMITS.catalogResultBytes ? undefined : Buffer.concat(chunks);
}

async function answer(request: Request): Promise<Reply> {
  if (request.kind === 'build') return build(request.statements);
  if (request.kind === 'start') return start(request.image);
  const replies: Uint8Array[] = [];
  for (const message of request.messages) {
    const reply = await exchange(message);
    if (!reply) return 'too large';
    replies.push(reply);
  }
  return replies;
}

process.on('disconnect', () => process.exit());
process.on('message', (request: Request) => {
  answer(request).then(
    (reply) => process.send?.(reply),
    (error: Error) => {
      console.error(error.message);
      process.exit(1);
    },
  );
});
