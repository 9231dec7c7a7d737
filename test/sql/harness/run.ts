/** Runs a SQL script against a server. */
import { mkdtempSync } from 'node:fs';
import path from 'node:path';
import type { TestServer } from '../../support/server.js';
import { differences } from './reply.js';
import { Folders, type Script, type Step } from './script.js';
import { askOverWire } from './wire.js';

/** An error that was not recorded from Spark is a limit or a check of the embedded engine's. */
function isOurOwn({ differs, embedded, reasoned, expected }: Step): boolean {
  return differs || embedded || (reasoned && expected.some((line) => line.startsWith('--!')));
}

/** A report for each statement that did not give what it should. A failed transaction keeps the engine that it has. */
export async function faultsOf(server: TestServer, script: Script, onCluster = false): Promise<string[]> {
  const { file, dialect, database, steps } = script;
  const folders = new Folders(mkdtempSync(path.join(server.files, 'scratch-')));
  const owner = await server.connect();
  await owner.query(`CREATE DATABASE ${database}`);
  const client = await server.connect({ database: dialect });
  const faults: string[] = [];
  try {
    await client.query(dialect === 'spark' ? `USE ${database}` : `SET search_path = ${database}`);
    for (const step of steps) {
      const { sql, line, expected, differs } = step;
      if (onCluster) await client.query(`SET engine = ${isOurOwn(step) ? 'embedded' : 'spark'}`).catch(() => {});
      const reply = await askOverWire(client, folders.fill(sql), dialect);
      const found = differences(sql, expected, reply, (shown) => folders.hide(shown));
      const place = `${path.relative('.', file)}:${line}\n${sql}`;
      if (differs && found.length === 0) faults.push(`${place}\nThis now gives the recorded answer: remove @differs.`);
      if (!differs && found.length > 0) faults.push([place, ...found].join('\n'));
    }
  } finally {
    await client.end();
    await owner.query(`DROP DATABASE IF EXISTS ${database} CASCADE`);
    await owner.end();
  }
  return faults;
}
