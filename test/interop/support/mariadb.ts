/** A real MariaDB server of a test file's own, on a free port. Its user `root` has no password. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import path from 'node:path';
import mysql from 'mysql2/promise';
import { afterAll, beforeAll } from 'vitest';
import { freePort } from './postgres.js';
import { aptPackages, run } from './programs.js';

export class TestMariadb {
  port = 0;
  private folder = '';
  private child?: ChildProcess;

  async start(flags: readonly string[]): Promise<void> {
    await aptPackages('mariadb-server');
    this.folder = mkdtempSync(path.join(tmpdir(), 'flintwire-mariadb-'));
    const common = [
      '--no-defaults',
      `--datadir=${this.folder}`,
      `--user=${userInfo().username}`,
      '--innodb-log-file-size=8M',
    ];
    await run('mariadb-install-db', [...common, '--auth-root-authentication-method=normal', '--skip-test-db']);
    this.port = await freePort();
    const address = [
      '--bind-address=127.0.0.1',
      `--port=${this.port}`,
      `--socket=${this.folder}/socket`,
      '--skip-name-resolve',
    ];
    const child = (this.child = spawn('/usr/sbin/mariadbd', [
      ...common,
      ...address,
      ...flags,
      '--character-set-server=utf8mb4',
    ]));
    await new Promise<void>((resolve, reject) => {
      let log = '';
      child.stderr.on('data', (text) => (log += text).includes('ready for connections') && resolve());
      child.once('close', () => reject(new Error(`MariaDB did not start. ${log}`)));
    });
  }

  async query(sql: string, database?: string): Promise<unknown[][]> {
    const connection = await mysql.createConnection({ host: '127.0.0.1', port: this.port, user: 'root', database });
    const [rows] = await connection.query({ sql, rowsAsArray: true }).finally(() => connection.end());
    return rows as unknown[][];
  }

  async stop(): Promise<void> {
    const { child } = this;
    if (child?.exitCode === null && child.kill('SIGKILL')) await once(child, 'exit');
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export function useMariadb(...flags: string[]): TestMariadb {
  const mariadb = new TestMariadb();
  beforeAll(() => mariadb.start(flags));
  afterAll(() => mariadb.stop());
  return mariadb;
}
