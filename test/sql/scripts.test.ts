/** Runs every SQL script under this folder against the built server. */
import path from 'node:path';
import { expect, test } from 'vitest';
import { useServer } from '../support/server.js';
import { faultsOf } from './harness/run.js';
import { FIXTURES, readScript, scriptNames, SCRIPTS } from './harness/script.js';

const server = useServer({ allow: [FIXTURES] });

for (const name of scriptNames()) {
  test(name, async () => {
    const faults = await faultsOf(server, readScript(path.join(SCRIPTS, name)));
    if (faults.length > 0) expect.fail(`${faults.length} statement(s) differ\n\n${faults.join('\n\n')}\n`);
  });
}
