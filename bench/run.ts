/** `npm run bench -- [PART…] [--scale N] [--runs N] [--rows N] [--peers sail,thrift]`. It installs its peers and data under .cache/. */
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { cluster } from './cluster.js';
import { functions } from './functions.js';
import { introspection } from './introspection.js';
import { orc } from './orc.js';
import { serving } from './serving.js';
import type { Options } from './support/side-by-side.js';
import { tables } from './tables.js';
import { tpch } from './tpch.js';
import { transfers } from './transfers.js';
import { userFunctions } from './user-functions.js';

const PARTS: Readonly<Record<string, (options: Options) => Promise<void>>> = {
  tpch,
  functions,
  transfers,
  serving,
  tables,
  cluster,
  introspection,
  orc,
  'user-functions': userFunctions,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    scale: { type: 'string', default: '1' },
    runs: { type: 'string', default: '3' },
    rows: { type: 'string', default: '3000000' },
    peers: { type: 'string', default: 'sail,thrift' },
  },
});

console.log(`${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  const part = PARTS[name];
  if (!part) throw new Error(`There is no benchmark ${name}. There are ${Object.keys(PARTS).join(', ')}.`);
  console.log();
  await part({
    scale: values.scale,
    runs: Number(values.runs),
    rows: Number(values.rows),
    peers: values.peers.split(',').filter(Boolean),
  });
}
process.exit();
