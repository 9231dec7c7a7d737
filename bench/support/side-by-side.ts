/** Runs the same queries on several engines, checks that they agree, and prints their times. */
import { setTimeout as sleep } from 'node:timers/promises';
import { startServer } from '../../test/support/server.js';
import { duckDb, flintwire, type Peer, type Rows } from '../peers/peer.js';
import { sail, thriftServer } from '../peers/spark-peers.js';
import { mediansOf, report, sum } from './measure.js';

export interface Options {
  readonly runs: number;
  readonly scale: string;
  /** In the ORC table. */
  readonly rows: number;
  /** Besides DuckDB. */
  readonly peers: readonly string[];
}

export interface Workload {
  /** The Parquet file of each table, all in `folder`. */
  readonly folder: string;
  readonly tables: Readonly<Record<string, string>>;
  readonly queries: readonly { readonly name: string; readonly sql: string; readonly inDuckDb?: string }[];
}

const MEMORY_LIMIT = '4GB';
const LINGER_MILLISECONDS = 1500;
const OTHER_PEERS: Readonly<Record<string, () => Promise<Peer>>> = { sail, thrift: thriftServer };

/** Engines round an average to different places. Rows with equal sort keys may come in any order. */
function agree(ours: Rows, theirs: Rows): boolean {
  const same = (a: string | null, b: string | null): boolean =>
    a === b || (a !== null && b !== null && Math.abs(Number(a) - Number(b)) <= 1e-4 + 1e-9 * Math.abs(Number(a)));
  const inOrder = (a: Rows, b: Rows): boolean =>
    a.every((row, i) => row.every((value, j) => same(value, b[i]?.[j] ?? null)));
  const sorted = (rows: Rows): Rows => rows.toSorted((a, b) => (String(a) < String(b) ? -1 : 1));
  return ours.length === theirs.length && (inOrder(ours, theirs) || inOrder(sorted(ours), sorted(theirs)));
}

/**
 * The first run of each query is not timed: it warms the engine up, and gives the answer to check. All the peers run one
 * query before any runs the next, so that changes in the machine's speed fall on them alike.
 */
export async function timeOn(peers: readonly Peer[], { tables, queries }: Workload, runs: number): Promise<number[][]> {
  for (const peer of peers) for (const [table, file] of Object.entries(tables)) await peer.attach(table, file);
  const groups = [peers.filter(({ lingers }) => !lingers), peers.filter(({ lingers }) => lingers)];
  const times = [];
  for (const { name, sql, inDuckDb = sql } of queries) {
    const medians = new Map<Peer | undefined, number>();
    let answer: Rows | undefined;
    for (const group of groups) {
      const works = group.map((peer) => () => peer.run(peer.name === 'DuckDB' ? inDuckDb : sql));
      for (const [i, work] of works.entries()) {
        const rows = await work();
        if (agree((answer ??= rows), rows)) continue;
        console.log(`${group[i]?.name} disagrees on ${name}: ${JSON.stringify([rows[0], answer[0]])}`);
        process.exitCode = 1;
      }
      (await mediansOf(runs, works)).forEach((time, i) => medians.set(group[i], time));
      if (group[0]?.lingers) await sleep(LINGER_MILLISECONDS);
    }
    times.push(peers.map((peer) => medians.get(peer) ?? NaN));
  }
  await Promise.all(peers.map((peer) => peer.close()));
  return times;
}

export async function sideBySide(title: string, workload: Workload, { runs, peers }: Options): Promise<void> {
  const server = await startServer({ allow: [workload.folder], args: ['--memory-limit', MEMORY_LIMIT] });
  const all = [await flintwire(server), await duckDb(MEMORY_LIMIT)];
  for (const name of peers) all.push(await OTHER_PEERS[name]!());
  reportTimes(title, ['flintwire', 'duckdb', ...peers], workload, await timeOn(all, workload, runs));
}

/** Flintwire comes first, and then what it is held against. */
export function reportTimes(title: string, names: readonly string[], { queries }: Workload, times: number[][]): void {
  report(`${title}, ms`, ...names, `÷ ${names[1]}`);
  const line = (name: string, row: readonly number[]): void => report(name, ...row, row[0]! / row[1]!);
  queries.forEach(({ name }, i) => line(name, times[i] ?? []));
  const totals = (times[0] ?? []).map((_, j) => sum(times.map((row) => row[j] ?? NaN)));
  line('Total', totals);
  report('Total ÷ Flintwire', ...totals.map((total) => total / totals[0]!));
}
