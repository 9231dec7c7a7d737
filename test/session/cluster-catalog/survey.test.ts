/** Listing a catalog that is large, slow, broken or down. */
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { neverAborted } from '../../../src/engine/cancellation.js';
import { LIMITS } from '../../../src/limits.js';
import type { Rights } from '../../../src/rights/rights.js';
import { ClusterCatalog } from '../../../src/session/cluster-catalog/catalog.js';
import { ClusterOids } from '../../../src/session/cluster-catalog/oids.js';
import { type Interest, type Survey, surveyCluster } from '../../../src/session/cluster-catalog/survey.js';
import { StandInCluster, type StandInTable } from '../../support/stand-in-cluster.js';

const ADMINISTRATOR = {
  administrator: true,
  seesOnCluster: () => true,
  readsOnCluster: () => true,
} as unknown as Rights;

let cluster: StandInCluster;
let catalog: ClusterCatalog;

beforeEach(() => {
  vi.useFakeTimers();
  cluster = new StandInCluster();
  cluster.databases = { port: { ships: { columns: 'id INT' }, wreck: { isView: true } } };
  catalog = new ClusterCatalog({
    catalogName: 'cluster',
    rows: ({ text }, signal) => cluster.rows(text, signal),
    fields: ({ text }, signal) => cluster.fields(text, signal),
    forgetTables: () => undefined,
  });
});

afterEach(() => {
  catalog.close();
  vi.useRealTimers();
});

const survey = (depth: Interest['depth'], names?: Interest['names'], signal = neverAborted()): Promise<Survey> =>
  surveyCluster(catalog, ADMINISTRATOR, { depth, names }, signal);
const tablesOf = ({ databases }: Survey): string[] =>
  databases.flatMap(({ relations }) => relations.map(({ table }) => table));
const numbered = <Item>(count: number, item: Item): Record<string, Item> =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`n${String(i).padStart(5, '0')}`, item]));
const naming =
  (wanted: string): Interest['names'] =>
  ({ database = wanted, table = database }) =>
    table === wanted;

/** Holds back every answer until the function is called. */
function stall(): () => void {
  let open = (): void => undefined;
  cluster.gate = new Promise<void>((resolve) => (open = resolve));
  return open;
}

test('a broken view is listed, and hides nothing else', async () => {
  const { databases, warning } = await survey('columns');
  expect(databases[0]?.relations.map(({ table, isView, columns }) => [table, isView, columns.length])).toEqual([
    ['ships', false, 1],
    ['wreck', true, 0],
  ]);
  expect(warning).toContain('could not describe cluster.port.wreck');
});

test.each([
  ['tables', undefined, LIMITS.clusterListMilliseconds],
  ['columns', undefined, LIMITS.clusterColumnsMilliseconds],
  ['columns', () => true, LIMITS.clusterTableMilliseconds],
] as const)('%s are read again only after their lifetime', async (depth, names, lifetime) => {
  const count = (): number =>
    cluster.asked.filter((text) => (depth === 'tables' ? /^SHOW VIEWS/ : /^SELECT.*ships/).test(text)).length;
  await Promise.all([survey(depth, names), survey(depth, names)]);
  await vi.advanceTimersByTimeAsync(lifetime);
  await survey(depth, names);
  expect(count()).toBe(1);
  await vi.advanceTimersByTimeAsync(1);
  await survey(depth, names);
  expect(count()).toBe(2);
});

test.each([
  [undefined, LIMITS.clusterWaitMilliseconds],
  [() => true, LIMITS.clusterNamedWaitMilliseconds],
])('a slow cluster is waited for once, and read on in the background', async (names, patience) => {
  const resume = stall();
  const settled = vi.fn();
  void survey('tables', names).then(settled);
  await vi.advanceTimersByTimeAsync(patience - 1);
  expect(settled).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  void survey('tables', names).then(settled);
  await vi.advanceTimersByTimeAsync(0);
  const late = { databases: [], warning: expect.stringContaining('still being read') };
  expect(settled.mock.calls).toEqual([[late], [late]]);
  resume();
  await vi.advanceTimersByTimeAsync(0);
  stall();
  expect(tablesOf(await survey('tables'))).toEqual(['ships', 'wreck']);
});

test.each([
  [10, undefined],
  [100, expect.stringContaining('still being read')],
])('a named database of %i tables is waited for while answers come, up to a limit', async (count, warning) => {
  cluster.databases = { port: numbered(count, { columns: 'id INT' }) };
  const delay = LIMITS.clusterNamedWaitMilliseconds / 3;
  vi.spyOn(cluster, 'gate', 'get').mockImplementation(() => new Promise((resolve) => setTimeout(resolve, delay)));
  const surveyed = survey('columns', ({ table }) => table === undefined);
  await vi.advanceTimersByTimeAsync(LIMITS.clusterRequestMilliseconds);
  expect((await surveyed).warning).toEqual(warning);
});

test('a question that is never answered is given up, and a cancel ends only the waiting', async () => {
  stall();
  await expect(survey('tables', undefined, AbortSignal.abort(new Error('cancel')))).rejects.toThrow('cancel');
  await vi.advanceTimersByTimeAsync(LIMITS.clusterRequestMilliseconds - 1);
  expect(cluster.open).toBe(1);
  await vi.advanceTimersByTimeAsync(1);
  expect(cluster.open).toBe(0);
  expect((await survey('tables')).warning).toContain('No answer came');
});

test('while the cluster is down the last listing stands, and it recovers', async () => {
  await survey('tables');
  await vi.advanceTimersByTimeAsync(LIMITS.clusterListMilliseconds + 1);
  cluster.isDown = true;
  const down = await survey('tables');
  expect(tablesOf(down)).toEqual(['ships', 'wreck']);
  expect(down.warning).toContain('SPARK_CLUSTER_UNAVAILABLE');
  cluster.isDown = false;
  cluster.databases.port = { barges: {} };
  await vi.advanceTimersByTimeAsync(LIMITS.clusterRetryMilliseconds - 1);
  expect((await survey('tables', () => true)).warning).toBe(down.warning);
  await vi.advanceTimersByTimeAsync(1);
  const up = await survey('tables', () => true);
  expect([tablesOf(up), up.warning]).toEqual([['barges'], undefined]);
});

test('few questions are open at a time, and a named table goes ahead of those that wait', async () => {
  cluster.databases = { port: numbered(50, { columns: 'id INT' }) };
  await survey('tables');
  const resume = stall();
  const surveys = [survey('columns')];
  await vi.advanceTimersByTimeAsync(0);
  surveys.push(survey('columns', naming('n00049')));
  await vi.advanceTimersByTimeAsync(0);
  resume();
  await Promise.all(surveys);
  expect(cluster.mostOpen).toBe(LIMITS.clusterCatalogRequests);
  expect(cluster.asked.filter((text) => text.startsWith('SELECT'))[LIMITS.clusterCatalogRequests]).toContain('n00049');
});

const WIDE: StandInTable = { columns: Object.keys(numbered(1000, 0)).join(' INT, ') + ' INT' };

test.each([
  ['databases', LIMITS.clusterDatabases, 'tables', (count: number) => numbered(count, { t: {} })],
  ['tables', LIMITS.clusterTables, 'tables', (count: number) => ({ port: numbered(count, {}) })],
  ['columns', LIMITS.clusterColumns / 1000, 'columns', (count: number) => ({ port: numbered(count, WIDE) })],
] as const)('past the limit on %s, what is named is still listed', async (_, limit, depth, make) => {
  cluster.databases = make(limit);
  const full = await survey(depth);
  expect([tablesOf(full).length, full.warning]).toEqual([limit, undefined]);
  cluster.databases = make(limit + 1);
  await vi.advanceTimersByTimeAsync(LIMITS.clusterListMilliseconds + 1);
  const last = `n${String(limit).padStart(5, '0')}`;
  const over = await survey(depth);
  expect([tablesOf(over).length, over.warning]).toEqual([limit, expect.stringContaining('so 1 of its')]);
  expect(JSON.stringify(over.databases)).not.toContain(`"${last}","isView`);
  const { databases } = await survey(depth, naming(last));
  expect([databases[0]?.database, databases[0]?.relations[0]?.table]).toContain(last);
});

test('an OID is the SHA-256 of the name, or the next number where that is taken', () => {
  const oids = new ClusterOids();
  const alike = ['d7504', 'd17890', 'd7504'].map((database) => oids.of({ catalog: 'cluster', database }));
  expect(alike).toEqual([1_636_000_523, 1_636_000_524, 1_636_000_523]);
});
