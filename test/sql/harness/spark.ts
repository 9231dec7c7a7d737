/** Asks real Spark. It takes long to start, so it stays in the background until it has been idle for a while. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, openSync, rmSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { python } from '../../interop/support/python.js';
import type { Reply } from './reply.js';

const HOME = fileURLToPath(new URL('../../../.cache/spark', import.meta.url));
const SOCKET = path.join(HOME, 'socket');
const LOG = path.join(HOME, 'log');

async function tryToConnect(): Promise<Socket | undefined> {
  const socket = connect({ path: SOCKET, allowHalfOpen: true });
  return once(socket, 'connect').then(
    () => socket,
    () => undefined,
  );
}

async function start(): Promise<Socket> {
  const interpreter = process.env.FLINTWIRE_PYTHON ?? (await python());
  rmSync(HOME, { recursive: true, force: true });
  mkdirSync(HOME, { recursive: true });
  const log = openSync(LOG, 'w');
  const child = spawn(interpreter, [fileURLToPath(new URL('spark.py', import.meta.url))], {
    cwd: HOME,
    env: { ...process.env, SPARK_LOCAL_IP: '127.0.0.1', TZ: 'UTC', PYSPARK_PYTHON: interpreter },
    stdio: ['ignore', log, log],
    detached: true,
  });
  child.unref();
  while (child.exitCode === null && child.signalCode === null) {
    await sleep(500);
    const socket = await tryToConnect();
    if (socket) return socket;
  }
  throw new Error(`Spark did not start: see ${LOG}.`);
}

/** Runs the statements in a new session, in an empty database of that name. */
export async function askSpark(database: string, statements: readonly string[]): Promise<Reply[]> {
  const socket = (await tryToConnect()) ?? (await start());
  socket.end(JSON.stringify({ database, statements }));
  return (await json(socket)) as Reply[];
}
