/**
 * Fifty connections mix reads, writes, cancels and dropped sockets. Then the server is killed and started again: every
 * acknowledged commit must be there, whole, and nothing that was rolled back. `npm run test:soak` runs it for ten minutes.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { known } from '../../src/errors/index.js';
import { rowsOf, useServer } from '../support/server.js';
import { ACCOUNTS, OPENING_BALANCE, Outcomes, SoakClient } from './client.js';

const { env } = process;
const SECONDS = Number(env.FLINTWIRE_SOAK_SECONDS ?? (env.npm_lifecycle_event === 'test:soak' ? 600 : 3));
const SEED = Number(env.FLINTWIRE_SOAK_SEED ?? 1);
/** The mean wait between two steps of a client. */
const PAUSE_MILLISECONDS = Number(env.FLINTWIRE_SOAK_PAUSE ?? 1000);
const CLIENTS = 50;
/** Caches are still filling in a shorter run, so its memory says nothing. */
const SECONDS_TO_SETTLE = 300;
const SAMPLE_MILLISECONDS = 2000;
/** From the second quarter to the last. */
const ALLOWED_GROWTH = 1.05;
/** Over the last quarter's median. A higher peak is memory that waits too long to be collected. */
const ALLOWED_PEAK = 1.4;

const PASSWORD = 'long-wet-walk';
const server = useServer({ env: { FLINTWIRE_ADMIN_PASSWORD: PASSWORD } });

function randomness(seed: number): (below: number) => number {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 4096 });
  let drawn = 0;
  return (below) => known(numbers[drawn++ % numbers.length]) % below;
}

/** The median of each quarter of the run. */
function quarters(samples: readonly number[]): number[] {
  return [0, 1, 2, 3].map((quarter) => {
    const part = samples.slice((samples.length * quarter) / 4, (samples.length * (quarter + 1)) / 4);
    return part.toSorted((a, b) => a - b)[Math.floor(part.length / 2)] ?? 0;
  });
}

async function runClient(index: number, outcomes: Outcomes, end: number): Promise<void> {
  const random = randomness(SEED * CLIENTS + index);
  const login = { host: '127.0.0.1', port: server.port, user: 'clerk', password: PASSWORD, database: 'spark' };
  const client = new SoakClient(login, outcomes, random);
  do {
    await client.connect();
    await sleep(random(2 * PAUSE_MILLISECONDS + 1));
    await client.step();
  } while (Date.now() < end);
  await client.close();
}

async function expectStored({ committed, doubtful, transfers }: Outcomes): Promise<void> {
  const admin = await server.connect({ user: 'admin', password: PASSWORD });
  const batches = await rowsOf(admin, 'SELECT batch, count(*) FROM entries GROUP BY batch');
  const stored = new Map(batches.map(([batch, rows]) => [Number(batch), Number(rows)]));
  expect(stored).toEqual(new Map([...committed, ...[...doubtful].filter(([batch]) => stored.has(batch))]));
  const [balance, moves] = known((await rowsOf(admin, 'SELECT sum(balance), sum(moves) DIV 2 FROM accounts'))[0]);
  expect(Number(balance)).toBe(ACCOUNTS * OPENING_BALANCE);
  expect(Number(moves)).toBeGreaterThanOrEqual(transfers.committed);
  expect(Number(moves)).toBeLessThanOrEqual(transfers.committed + transfers.doubtful);
}

test(`${CLIENTS} connections for ${SECONDS} seconds`, { timeout: (SECONDS + 180) * 1000 }, async () => {
  const admin = await server.connect({ user: 'admin', password: PASSWORD });
  await admin.query(`CREATE TABLE entries (batch BIGINT, line BIGINT);
    CREATE TABLE accounts AS SELECT id, ${OPENING_BALANCE} AS balance, 0 AS moves FROM range(${ACCOUNTS});
    CREATE USER clerk PASSWORD '${PASSWORD}'; GRANT SELECT, INSERT ON DATABASE default TO clerk`);

  const outcomes = new Outcomes();
  const samples: number[] = [];
  const sampler = setInterval(() => samples.push(server.residentMegabytes), SAMPLE_MILLISECONDS);
  const end = Date.now() + SECONDS * 1000;
  await Promise.all(Array.from({ length: CLIENTS }, (_, index) => runClient(index, outcomes, end))).finally(() =>
    clearInterval(sampler),
  );

  await server.kill();
  await server.start();
  await expectStored(outcomes);
  expect(outcomes.committed.size).toBeGreaterThan(0);
  expect(server.log).toBe('');
  if (SECONDS < SECONDS_TO_SETTLE) return;
  const megabytes = quarters(samples);
  const commits = outcomes.committed.size + outcomes.transfers.committed;
  const peak = Math.max(...samples);
  console.log(JSON.stringify({ steps: outcomes.counts, commits, megabytes, peak }));
  expect(megabytes[3]).toBeLessThan(known(megabytes[1]) * ALLOWED_GROWTH);
  expect(peak).toBeLessThan(known(megabytes[3]) * ALLOWED_PEAK);
});
