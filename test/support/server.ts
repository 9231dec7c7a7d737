/** Starts the built server on free ports, in a folder of its own, and connects to it. */
import { type ChildProcess, execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { afterAll, beforeAll } from 'vitest';

export const CLI = fileURLToPath(new URL('../../bin/flintwire.cjs', import.meta.url));

export interface ServerOptions {
  /** Folders that statements may read and write, besides `files`. */
  readonly allow?: readonly string[];
  readonly args?: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
}

/** Leaves every value as the text that the server sent. */
export const AS_TEXT = { getTypeParser: () => (text: string) => text } as unknown as pg.CustomTypesConfig;

export class TestServer {
  port = 0;
  httpPort = 0;
  /** What the server has written to its standard error. */
  log = '';
  private root = '';
  private child: ChildProcess | undefined;
  private readonly clients = new Set<pg.Client>();

  constructor(private readonly options: ServerOptions = {}) {}

  get dataDir(): string {
    return path.join(this.root, 'data');
  }

  /** An empty folder that statements may read and write. */
  get files(): string {
    return path.join(this.root, 'files');
  }

  get pid(): number {
    return this.child?.pid ?? 0;
  }

  get residentMegabytes(): number {
    return Math.round(Number(execFileSync('ps', ['-o', 'rss=', '-p', String(this.pid)], { encoding: 'utf8' })) / 1024);
  }

  /** Starts the server, or starts it again on the same folder after `kill`. The ports are new each time. */
  async start(): Promise<this> {
    this.root ||= realpathSync(mkdtempSync(path.join(tmpdir(), 'flintwire-test-')));
    mkdirSync(this.files, { recursive: true });
    const { allow = [], args = [], env } = this.options;
    const flags = ['--data-dir', this.dataDir, '--port', '0', '--http-port', '0'];
    const allowed = [this.files, ...allow].flatMap((folder) => ['--allow-path', folder]);
    const child = spawn(process.execPath, [CLI, 'serve', ...flags, ...allowed, ...args], {
      env: { ...process.env, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    this.child = child;
    const killChild = (): boolean => child.kill('SIGKILL');
    process.once('exit', killChild);
    child.once('exit', () => process.off('exit', killChild));
    child.stderr.on('data', (text) => (this.log += text));
    [this.port, this.httpPort] = await new Promise<[number, number]>((resolve, reject) => {
      let printed = '';
      child.stdout.on('data', (text) => {
        const ports = /psql .*-p (\d+)[^]*https?:\/\/\S+:(\d+)\s/.exec((printed += text));
        if (ports) resolve([Number(ports[1]), Number(ports[2])]);
      });
      child.once('close', () => reject(new Error(`The server did not start. ${this.log}`)));
    });
    return this;
  }

  /** A `pg` client whose values are the text that the server sent, unless `config.types` says otherwise. */
  async connect(config: pg.ClientConfig = {}): Promise<pg.Client> {
    const defaults = { host: '127.0.0.1', port: this.port, user: 'tester', database: 'spark', types: AS_TEXT };
    const client = new pg.Client({ ...defaults, ...config });
    client.on('error', () => {}); // A lost connection also fails the next query, which reports it.
    await client.connect();
    this.clients.add(client);
    return client;
  }

  /** Ends the process, by default as a crash would, and keeps its folder. Gives the exit status. */
  async kill(signal: NodeJS.Signals = 'SIGKILL'): Promise<number | null> {
    const { child } = this;
    if (child && child.exitCode === null && child.signalCode === null) {
      child.kill(signal);
      await once(child, 'exit');
    }
    return child?.exitCode ?? null;
  }

  /** Ends the process and its clients, and removes its folder. */
  async stop(): Promise<void> {
    await this.kill();
    await Promise.all([...this.clients].map((client) => client.end()));
    rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }
}

export function startServer(options?: ServerOptions): Promise<TestServer> {
  return new TestServer(options).start();
}

/** A server that runs for the tests of the enclosing file or `describe`. */
export function useServer(options?: ServerOptions): TestServer {
  const server = new TestServer(options);
  beforeAll(() => server.start());
  afterAll(() => server.stop());
  return server;
}

/** The rows of a statement's result, each as an array. */
export async function rowsOf(client: pg.Client, text: string, values?: unknown[]): Promise<unknown[][]> {
  return (await client.query({ text, values, rowMode: 'array' })).rows;
}

/** Runs the `flintwire` command to its end. */
export function runCli(
  args: readonly string[],
  options: { input?: string; env?: Record<string, string> } = {},
): { status: number | null; stdout: string; stderr: string } {
  const env = { ...process.env, ...options.env };
  return spawnSync(process.execPath, [CLI, ...args], { input: options.input, env, encoding: 'utf8', timeout: 60_000 });
}
