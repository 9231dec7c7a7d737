/** Spark's Thrift server, PySpark and Sail. Each is driven by a small program that reads a statement and prints its rows, a line each. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { freePort } from '../../test/interop/support/postgres.js';
import { cached, run } from '../../test/interop/support/programs.js';
import { sparkHome } from '../../test/interop/support/python.js';
import { type Peer, type Rows, sparkView } from './peer.js';

/** Sail does not run beside the pyspark that the tests use, so it has an environment of its own. */
const PACKAGES = ['pysail==0.7.2', 'pyspark-client==4.2.0', 'pandas<3', 'tpchgen-cli'];

export function benchEnvironment(): Promise<string> {
  return cached('bench-python', PACKAGES.join(' '), async (folder) => {
    await run('python3', ['-m', 'venv', folder]);
    await run(path.join(folder, 'bin/pip'), ['install', '--quiet', ...PACKAGES]);
  });
}

const beside = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

function start(program: string, args: readonly string[], cwd: string, env = {}): ChildProcess {
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, SPARK_LOCAL_IP: '127.0.0.1', ...env },
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  process.once('exit', () => child.kill('SIGKILL'));
  return child;
}

function driven(name: string, driver: ChildProcess, others: readonly ChildProcess[], folder: string): Peer {
  const lines = createInterface({ input: driver.stdout! })[Symbol.asyncIterator]();
  const ask = async (sql: string): Promise<Rows> => {
    driver.stdin?.write(`${sql.replace(/--.*/g, '').replaceAll('\n', ' ')}\n`);
    const { value: line = `"${name} stopped."` } = await lines.next();
    const reply = JSON.parse(line) as Rows | string;
    if (typeof reply === 'string') throw new Error(reply);
    return reply;
  };
  const close = async (): Promise<void> => {
    await Promise.all([driver, ...others].map(async (child) => child.kill('SIGKILL') && (await once(child, 'exit'))));
    rmSync(folder, { recursive: true, force: true });
  };
  return { name, run: ask, attach: (table, file) => ask(sparkView(table, file)), close };
}

/** PySpark on the Spark Connect server at the address or, with none, on Sail. */
export async function pySpark(name: string, ...address: [] | [string]): Promise<Peer> {
  const folder = mkdtempSync(path.join(tmpdir(), 'flintwire-pyspark-'));
  const python = path.join(await benchEnvironment(), 'bin/python');
  return driven(name, start(python, [beside('connect_driver.py'), ...address], folder), [], folder);
}

export const sail = (): Promise<Peer> => pySpark('Sail');

export async function thriftServer(): Promise<Peer> {
  const [home, port] = [await sparkHome(), await freePort()];
  const folder = mkdtempSync(path.join(tmpdir(), 'flintwire-thrift-'));
  const settings = [
    'spark.sql.shuffle.partitions=4',
    'spark.sql.hive.thriftServer.async=false',
    'spark.ui.enabled=false',
    'spark.sql.ansi.enabled=false',
    'spark.sql.session.timeZone=UTC',
  ];
  const args = [
    ['--driver-memory', '8g', ...settings.flatMap((setting) => ['--conf', setting])],
    ['--class', 'org.apache.spark.sql.hive.thriftserver.HiveThriftServer2', 'spark-internal'],
    ['--hiveconf', `hive.server2.thrift.port=${port}`, '--hiveconf', 'hive.server2.thrift.bind.host=127.0.0.1'],
  ].flat();
  const server = start(path.join(home, 'bin/spark-submit'), args, folder, { SPARK_HOME: home });
  server.stdout?.resume();
  const driver = start('java', ['-cp', path.join(home, 'jars/*'), beside('ThriftDriver.java'), String(port)], folder);
  return { ...driven('Thrift', driver, [server], folder), lingers: true };
}
