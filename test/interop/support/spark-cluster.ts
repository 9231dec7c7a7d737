/** A real Spark Connect server from pyspark, on loopback. FLINTWIRE_TEST_SPARK names one that already runs, to use instead. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll } from 'vitest';
import { parseAddress } from '../../../src/engine/spark-connect/address.js';
import { SparkCluster } from '../../../src/engine/spark-connect/cluster.js';
import { spark } from '../../../src/engine/spark-connect/spark-sql.js';
import { freePort } from './postgres.js';
import { run } from './programs.js';
import { sparkHome } from './python.js';

export interface ClusterOptions {
  /** Two executor processes of so many megabytes. Without it, tasks run in the server's own. */
  readonly executorMemory?: number;
  readonly hive?: boolean;
  readonly token?: string;
  /** Replaces `FOR_SMALL_DATA`. */
  readonly conf?: Readonly<Record<string, string>>;
}

/** Compiling costs more than it saves on a few rows. */
export const FOR_SMALL_DATA = {
  'spark.sql.shuffle.partitions': '2',
  'spark.sql.adaptive.enabled': 'false',
  'spark.connect.progress.reportInterval': '100ms',
  'spark.driver.extraJavaOptions': '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC',
  'spark.executor.extraJavaOptions': '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC',
};

export class TestCluster {
  port = 0;
  private folder = '';
  private child: ChildProcess | undefined;
  private client: SparkCluster | undefined;

  constructor(
    private readonly options: ClusterOptions = {},
    private readonly running?: string,
  ) {}

  get url(): string {
    return this.running ?? `sc://127.0.0.1:${this.port}`;
  }

  /** Starts it, or starts it again on the same port after `kill`, and waits until it answers. */
  async start(): Promise<this> {
    this.port ||= this.running ? Number(new URL(this.running).port) : await freePort();
    if (!this.running) await this.launch();
    this.client ??= new SparkCluster({ address: parseAddress(this.url, this.options.token), catalogName: 'cluster' });
    for (;;) {
      if (typeof this.child?.exitCode === 'number')
        throw new Error(readFileSync(path.join(this.folder, 'log'), 'utf8'));
      try {
        await this.sql('SELECT count(*) FROM range(0, 2, 1, 2)');
        return this;
      } catch (error) {
        if (this.running || !String(error).includes('SPARK_CLUSTER_UNAVAILABLE')) throw error;
        await sleep(200);
      }
    }
  }

  private async launch(): Promise<void> {
    const { executorMemory, hive, token, conf = FOR_SMALL_DATA } = this.options;
    const home = await sparkHome();
    this.folder ||= mkdtempSync(path.join(tmpdir(), 'flintwire-cluster-'));
    const settings = {
      'spark.connect.grpc.binding.address': '127.0.0.1',
      'spark.connect.grpc.binding.port': this.port,
      'spark.sql.catalogImplementation': hive ? 'hive' : 'in-memory',
      'spark.ui.enabled': false,
      'spark.local.dir': this.folder,
      'spark.driver.memory': '2g',
      ...(executorMemory && { 'spark.executor.memory': `${executorMemory}m` }),
      ...(token && { 'spark.connect.authenticate.token': token }),
      ...conf,
    };
    const args = [
      ['--master', executorMemory ? `local-cluster[2,1,${executorMemory}]` : 'local[2]'],
      Object.entries(settings).flatMap(([name, value]) => ['--conf', `${name}=${value}`]),
      ['--class', 'org.apache.spark.sql.connect.service.SparkConnectServer', 'spark-internal'],
    ].flat();
    const env = { ...process.env, SPARK_HOME: home, SPARK_SCALA_VERSION: '2.13', SPARK_LOCAL_IP: '127.0.0.1' };
    const log = openSync(path.join(this.folder, 'log'), 'a');
    // In a process group of its own, so that its executors can be ended with it.
    this.child = spawn(path.join(home, 'bin/spark-submit'), args, {
      cwd: this.folder,
      env,
      detached: true,
      stdio: ['ignore', log, log],
    });
    process.once('exit', () => this.signalAll());
  }

  /** Runs a statement on the cluster itself, not through Flintwire. */
  sql(text: string): Promise<readonly (readonly unknown[])[]> {
    this.client!.forgetTables();
    return this.client!.rows(spark([text] as unknown as TemplateStringsArray), AbortSignal.timeout(300_000));
  }

  /** The process ids of the executors. */
  async executors(): Promise<number[]> {
    const listed = await run('ps', ['-A', '-ww', '-o', 'pid=,pgid=,args=']);
    const own = listed.split('\n').filter((line) => line.includes('CoarseGrainedExecutorBackend'));
    return own
      .map((line) => line.trim().split(/\s+/, 2).map(Number))
      .flatMap(([pid, group]) => (group === this.child?.pid ? [pid!] : []));
  }

  /** Ends the server and its executors as a crash would. */
  async kill(): Promise<void> {
    const { child } = this;
    if (!child || child.exitCode !== null || child.signalCode !== null) return;
    this.signalAll();
    await once(child, 'exit');
  }

  private signalAll(): void {
    const { child } = this;
    if (child?.pid && child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL');
  }

  async stop(): Promise<void> {
    await this.client?.close();
    await this.kill();
    if (this.folder) rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** A cluster that runs for the tests of the enclosing file. Its `url` is known once `beforeAll` has run. */
export function useCluster(options: ClusterOptions = {}): TestCluster {
  const cluster = new TestCluster(options, options.executorMemory ? undefined : process.env.FLINTWIRE_TEST_SPARK);
  beforeAll(() => cluster.start());
  afterAll(() => cluster.stop());
  return cluster;
}
