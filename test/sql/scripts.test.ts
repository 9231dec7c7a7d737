/** Runs every SQL script under this folder against the built server. */
import { mkdtempSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { useServer } from '../support/server.js';
import { differences } from './harness/reply.js';
import { FIXTURES, Folders, readScript, type Script, scriptNames, SCRIPTS } from './harness/script.js';
import { askOverWire } from './harness/wire.js';

const server = useServer({ allow: [FIXTURES] });

/** A report for each statement that did not give what it should. */
async function faultsOf({ file, dialect, database, steps }: Script): Promise<string[]> {
  const folders = new Folders(mkdtempSync(path.join(server.files, 'scratch-')));
  const owner = await server.connect();
  await owner.query(`CREATE DATABASE ${database}`);
  const client = await server.connect({ database: dialect });
  const faults: string[] = [];
  try {
    await client.query(dialect === 'spark' ? `USE ${database}` : `SET search_path = ${database}`);
    for (const { sql, line, expected, differs } of steps) {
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

for (const name of scriptNames()) {
  test(name, async () => {
    const faults = await faultsOf(readScript(path.join(SCRIPTS, name)));
    if (faults.length > 0) expect.fail(`${faults.length} statement(s) differ\n\n${faults.join('\n\n')}\n`);
  });
}
