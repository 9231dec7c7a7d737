/** A real PostgreSQL server of a test's own, on a free port. */
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { aptPackages, run } from './programs.js';

/** The user `tester` connects to the database `postgres` with no password. */
export interface Postgres {
  readonly port: number;
  stop(): Promise<void>;
}

/** The path of one of PostgreSQL's programs, such as psql. */
export async function postgresProgram(name: string): Promise<string> {
  await aptPackages('postgresql');
  const newest = Math.max(...readdirSync('/usr/lib/postgresql').map(Number));
  return `/usr/lib/postgresql/${newest}/bin/${name}`;
}

export async function freePort(): Promise<number> {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), 'close');
  return port;
}

export async function startPostgres(): Promise<Postgres> {
  const cwd = mkdtempSync(path.join(tmpdir(), 'flintwire-postgres-'));
  chmodSync(cwd, 0o777);
  // PostgreSQL does not run as root.
  const control = async (name: string, ...args: string[]): Promise<string> => {
    const [program, all] = [await postgresProgram(name), ['-D', path.join(cwd, 'data'), ...args]];
    if (process.getuid?.() !== 0) return run(program, all, { cwd });
    return run('runuser', ['-u', 'postgres', '--', program, ...all], { cwd });
  };
  const port = await freePort();
  const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c timezone=UTC`;
  await control('initdb', '--no-sync', '--auth=trust', '--username=tester', '--encoding=UTF8', '--locale=C');
  await control('pg_ctl', 'start', '--wait', '--log', path.join(cwd, 'log'), '-o', settings);
  return {
    port,
    async stop() {
      await control('pg_ctl', 'stop', '--mode=immediate');
      rmSync(cwd, { recursive: true, force: true });
    },
  };
}
