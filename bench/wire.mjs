// Measures the wire: start-up, idle memory, a slow reader, cancelling, and rows per second out and in.
// Run `npm run build`, then `node bench/wire.mjs [PORT]`, on Linux. With the port of a PostgreSQL server on this machine,
// where the user tester needs no password, it measures the same transfers there.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { serialize } from 'pg-protocol';

const ROWS = 1_000_000;
const SLOW_ROWS = 20_000_000;
const COLUMNS = `id int, big bigint, price decimal(12, 2), ratio double, name varchar(30), day date, moment timestamp, flag boolean`;

/** A client that only finds the ends of messages, so that the server is what is measured. */
async function logIn(port, database) {
  const socket = connect({ port, host: '127.0.0.1', noDelay: true });
  let [rest, reply] = [Buffer.alloc(0), undefined];
  const client = {
    socket,
    exchange: (...messages) =>
      new Promise((resolve) => {
        reply = { rows: 0, resolve };
        for (const message of messages) socket.write(message);
      }),
    async query(text, ...more) {
      const { rows, error } = await client.exchange(serialize.query(text), ...more);
      if (error) throw new Error(error);
      return rows;
    },
  };
  socket.on('data', (chunk) => {
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    let at = 0;
    for (let end; at + 5 <= bytes.length && (end = at + 1 + bytes.readInt32BE(at + 1)) <= bytes.length; at = end) {
      const type = String.fromCharCode(bytes[at]);
      if (type === 'D' || type === 'd') reply.rows++;
      else if (type === 'K') client.key = [bytes.readInt32BE(at + 5), bytes.readInt32BE(at + 9)];
      else if (type === 'E') reply.error = bytes.toString('utf8', at + 5, end);
      else if (type === 'Z') reply.resolve(reply);
    }
    rest = bytes.subarray(at);
  });
  await client.exchange(serialize.startup({ user: 'tester', database }));
  return client;
}

async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function median(runs, work) {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await milliseconds(work));
  return times.sort((a, b) => a - b)[runs >> 1];
}

const megabytes = (pid, field) =>
  Math.round(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024);
const report = (name, value) => console.log(`${name.padEnd(48)}${value}`);

function copyData() {
  const line = (i) => {
    const day = new Date(Date.UTC(2020, 0, i % 1500)).toISOString().slice(0, 10);
    const moment = `${day} 12:34:${10 + (i % 50)}.${i % 1000}`;
    return `${[i, i * 1_000_003, (i / 100).toFixed(2), i / 7, `customer ${i % 50_000}`, day, moment, i % 3 ? 't' : 'f'].join()}\n`;
  };
  const block = (_, start) => Array.from({ length: 500 }, (__, i) => line(start * 500 + i)).join('');
  return Array.from({ length: ROWS / 500 }, block).map((text) => serialize.copyData(Buffer.from(text)));
}

async function transfers(name, client, columns, data) {
  const rate = async (what, work) =>
    report(`${name}: ${what}`, `${(ROWS / 1000 / (await median(5, work))).toFixed(2)}M rows/s`);
  const create = `DROP TABLE IF EXISTS wire_bench; CREATE TABLE wire_bench (${columns})`;
  await rate('COPY FROM, csv', () =>
    client.query(`${create}; COPY wire_bench FROM STDIN CSV`, ...data, serialize.copyDone()),
  );
  await rate('SELECT, text', () => client.query('SELECT * FROM wire_bench'));
  await rate('COPY TO, csv', () => client.query('COPY wire_bench TO STDOUT CSV'));
  await rate('COPY TO, binary', () => client.query('COPY wire_bench TO STDOUT BINARY'));
  report(`${name}: SELECT 1`, `${(await median(2001, () => client.query('SELECT 1'))).toFixed(3)} ms`);
  await client.query('DROP TABLE wire_bench');
}

/** It reads nothing for five seconds, and then at most one chunk a millisecond. */
async function slowReader(port, pid) {
  const client = await logIn(port, 'spark');
  const result = client.query(`SELECT id, id / 3, concat('row ', id) FROM range(${SLOW_ROWS})`);
  client.socket.pause();
  await sleep(5000);
  client.socket.on('data', () => client.socket.pause() && setTimeout(() => client.socket.resume(), 1)).resume();
  const [rows, peak] = [await result, megabytes(pid, 'VmHWM')];
  report(`Peak memory, ${rows / 1e6}M rows to a slow reader`, `${peak} MB`);
  if (rows !== SLOW_ROWS || peak >= 500) process.exitCode = 1;
}

async function underLoad(port, httpPort) {
  const clients = await Promise.all(Array.from({ length: 16 }, () => logIn(port, 'spark')));
  const results = clients.map((client) =>
    client.query('SELECT max(id % 7) FROM range(100000000000000)').catch(() => {}),
  );
  await sleep(1000);
  const timed = async (what, work) =>
    report(`With 16 long queries: ${what}`, `${(await milliseconds(work)).toFixed(0)} ms`);
  const cancel = (i) => {
    connect(port, '127.0.0.1').write(serialize.cancel(...clients[i].key));
    return results[i];
  };
  await timed('/health', () => fetch(`http://127.0.0.1:${httpPort}/health`));
  await timed('connect and SELECT 1', async () => (await logIn(port, 'spark')).query('SELECT 1'));
  await timed('cancel', () => cancel(0));
  for (let i = 1; i < clients.length; i++) await cancel(i);
}

const dataDir = mkdtempSync(`${tmpdir()}/flintwire-bench-`);
const cli = fileURLToPath(new URL('../bin/flintwire.cjs', import.meta.url));
const started = performance.now();
const server = spawn(process.execPath, [cli, 'serve', '--data-dir', dataDir, '--port', '0', '--http-port', '0']);
try {
  const [port, httpPort] = /-p (\d+)[^]*:(\d+)/
    .exec((await once(server.stdout, 'data'))[0])
    .slice(1)
    .map(Number);
  const client = await logIn(port, 'spark');
  await client.query('SELECT 1');
  report('Start to first answer, on a new folder', `${(performance.now() - started).toFixed(0)} ms`);
  report('Memory, idle', `${megabytes(server.pid, 'VmRSS')} MB`);
  await fetch(`http://127.0.0.1:${httpPort}/health`);
  for (let i = 0; i < 500; i++) await logIn(port, 'spark');
  report('Memory, 500 idle connections', `${megabytes(server.pid, 'VmRSS')} MB`);
  await slowReader(port, server.pid);
  await underLoad(port, httpPort);
  const data = copyData();
  await transfers('Flintwire', client, COLUMNS, data);
  if (process.argv[2]) {
    const columns = COLUMNS.replace('double', 'float8').replace('timestamp', 'timestamptz');
    await transfers('PostgreSQL', await logIn(Number(process.argv[2]), 'postgres'), columns, data);
  }
} finally {
  server.kill('SIGKILL');
  await once(server, 'exit');
  rmSync(dataDir, { recursive: true });
}
process.exit();
