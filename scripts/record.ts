/** `npm run record -- FILE…` writes into SQL scripts the answers of real Spark, or of real PostgreSQL. */
import { chmodSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import pg from 'pg';
import { known } from '../src/errors/sql-error.js';
import { startPostgres } from '../test/interop/support/postgres.js';
import { type Reply, showReply } from '../test/sql/harness/reply.js';
import { Folders, formatScript, readScript } from '../test/sql/harness/script.js';
import { askSpark } from '../test/sql/harness/spark.js';
import { askOverWire } from '../test/sql/harness/wire.js';

async function askPostgres(schema: string, statements: readonly string[]): Promise<Reply[]> {
  const postgres = await startPostgres();
  const types = { getTypeParser: () => String } as unknown as pg.CustomTypesConfig;
  const client = new pg.Client({ host: '127.0.0.1', port: postgres.port, user: 'tester', database: 'postgres', types });
  try {
    await client.connect();
    await client.query(`CREATE SCHEMA ${schema}; SET search_path = ${schema}`);
    const replies: Reply[] = [];
    for (const sql of statements) replies.push(await askOverWire(client, sql, 'postgres'));
    return replies;
  } finally {
    await client.end();
    await postgres.stop();
  }
}

/** Prints each error that is new, since it is as likely a slip in the statement as what its author meant. */
async function record(file: string, folders: Folders): Promise<void> {
  const script = readScript(file);
  const steps = script.steps.filter((step) => !step.reasoned);
  const ask = script.dialect === 'spark' ? askSpark : askPostgres;
  const statements = steps.map((step) => folders.fill(step.sql));
  const replies = steps.length > 0 ? await ask(script.database, statements) : [];
  let changed = 0;
  steps.forEach(({ sql, expected }, i) => {
    const reply = known(replies[i]);
    const lines = showReply(sql, reply).map((line) => folders.hide(line));
    if (lines.join('\n') === expected.join('\n')) return;
    changed++;
    expected.splice(0, expected.length, ...lines);
    if (reply.kind === 'error') console.log(`  ${sql.slice(0, 100)}\n    ${reply.message.slice(0, 160)}`);
  });
  writeFileSync(file, formatScript(script));
  console.log(`${file}: ${steps.length} statements run, ${changed} answers changed`);
}

const files = process.argv.slice(2);
if (files.length === 0) {
  console.error('Name the scripts to record: npm run record -- test/sql/text/like.sql');
  process.exitCode = 2;
}
for (const file of files) {
  const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'flintwire-record-')));
  chmodSync(scratch, 0o777); // PostgreSQL may run as another user.
  await record(file, new Folders(scratch)).finally(() => rmSync(scratch, { recursive: true, force: true }));
}
