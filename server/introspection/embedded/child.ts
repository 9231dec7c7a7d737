/** The server's end of one PGlite process, which takes one request at a time. */
import { type ChildProcess, fork } from 'node:child_process';
import { errors } from '../../../src/errors/index.js';
import { LIMITS } from '../../../src/limits.js';
import { workerFile } from '../../../src/package-files.js';
import type { Reply, Request } from './postgres.worker.js';

const KEPT_OUTPUT = 2000;

export class Child {
  private readonly process: ChildProcess;
  private pending: { resolve(reply: Reply): void; reject(reason: Error): void } | undefined;
  private ending: Error | undefined;

  /** It gets none of the server's environment, which may hold passwords. */
  constructor(log: (message: string) => void) {
    this.process = fork(workerFile('postgres'), {
      env: {},
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    let output = '';
    const lost = (cause: string): void => {
      if (this.alive) log(`The embedded PostgreSQL ended (${cause}). ${output}`.trim());
      this.stop(errors.catalogUnavailable());
    };
    this.process.stderr?.on('data', (text: Buffer) => (output = (output + text.toString()).slice(-KEPT_OUTPUT)));
    this.process.on('message', (reply: Reply) => this.pending?.resolve(reply));
    this.process.on('error', (error) => lost(error.message));
    this.process.on('close', (status, signal) => lost(signal ?? `status ${status}`));
  }

  get alive(): boolean {
    return this.ending === undefined;
  }

  async request(request: Request): Promise<Buffer[]> {
    if (this.ending) throw this.ending;
    const reply = await new Promise<Reply>((resolve, reject) => {
      this.pending = { resolve, reject };
      this.process.send(request);
    }).finally(() => (this.pending = undefined));
    if (reply !== 'too large') return reply.map((bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    throw this.stop(errors.limitExceeded('the bytes in the result of a catalog query', LIMITS.catalogResultBytes));
  }

  /** PGlite cannot be interrupted, so this kills it. The open request fails with the first reason given, which is returned. */
  stop(reason: Error): Error {
    this.ending ??= reason;
    this.process.kill('SIGKILL');
    this.pending?.reject(this.ending);
    return this.ending;
  }
}
