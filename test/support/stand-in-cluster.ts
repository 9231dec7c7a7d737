/** A server in this process whose cluster is a stand-in: it has a catalog, answers questions about it, and runs no query. */
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, vi } from 'vitest';
import { type Server, startServer } from '../../server/server.js';
import { untilAborted } from '../../src/engine/cancellation.js';
import { parseAddress } from '../../src/engine/spark-connect/address.js';
import { type ClusterFields, SparkCluster } from '../../src/engine/spark-connect/cluster.js';
import { errors, known, SqlError } from '../../src/errors/index.js';
import { parseSchema, parseStatements } from '../../src/parser/index.js';
import type { Name } from '../../src/plan/unresolved/expression.js';
import type { Row } from '../../src/types/value.js';
import { AS_TEXT } from './server.js';
import { PASSWORD } from './team.js';

export interface StandInTable {
  /** Such as `id INT, name STRING`. A view without them is broken. */
  readonly columns?: string;
  readonly isView?: boolean;
  readonly unreadable?: ClusterFields['unreadable'];
}

export class StandInCluster {
  databases: Record<string, Record<string, StandInTable>> = {};
  isDown = false;
  /** Every answer waits for this. */
  gate: Promise<unknown> = Promise.resolve();
  readonly asked: string[] = [];
  renewals = 0;
  open = 0;
  mostOpen = 0;

  async rows(text: string, signal: AbortSignal): Promise<Row[]> {
    await this.receive(text, signal);
    const { statement } = known(parseStatements(text)[0]);
    if (statement.kind === 'show-databases')
      return Object.keys(this.databases).map((name) => [/^\d+$/.test(name) ? `\`${name}\`` : name]);
    if (statement.kind !== 'show-tables' && statement.kind !== 'show-views') return [['asked', text, null]];
    const { kind, within = [], pattern } = statement;
    const listed = Object.entries(this.tablesOf(within))
      .filter(([name, { isView }]) => (pattern ?? name) === name && (kind === 'show-tables' || isView))
      .map(([name]) => [within[1] ?? '', name, false]);
    return [...listed, ['', 'scratch', true]];
  }

  async fields(text: string, signal: AbortSignal): Promise<ClusterFields> {
    await this.receive(text, signal);
    const name = [...text.matchAll(/`(\w+)`/g)].map(([, part = '']) => part);
    const { columns, unreadable = [] } = this.tablesOf(name)[name[2] ?? ''] ?? {};
    if (columns === undefined) throw new SqlError('TABLE_OR_VIEW_NOT_FOUND', '42P01', 'The stand-in lacks a table.');
    return { fields: parseSchema(columns), unreadable };
  }

  private tablesOf([, database = '']: Name): Record<string, StandInTable> {
    const tables = this.databases[database];
    if (!tables) throw new SqlError('SCHEMA_NOT_FOUND', '3F000', 'The stand-in lacks a database.');
    return tables;
  }

  private async receive(text: string, signal: AbortSignal): Promise<void> {
    this.asked.push(text);
    this.mostOpen = Math.max(this.mostOpen, ++this.open);
    await untilAborted(this.gate, signal).finally(() => this.open--);
    if (this.isDown) throw errors.clusterUnavailable('stand-in', 'it is down');
  }
}

export interface NoticingClient extends pg.Client {
  readonly notices: string[];
}

export class FrontDoor {
  readonly cluster = new StandInCluster();
  readonly root = mkdtempSync(path.join(tmpdir(), 'flintwire-front-'));
  /** The cluster's address, where every connection is dropped. */
  readonly deadEnd = createServer((socket) => socket.destroy());
  private server: Server | undefined;
  private readonly clients: pg.Client[] = [];

  get httpPort(): number {
    return known(this.server).httpPort;
  }

  /** With null for its name there is no cluster. */
  async start(catalogName: string | null = 'cluster', folder = 'data'): Promise<void> {
    const address = parseAddress(`sc://127.0.0.1:${(this.deadEnd.address() as AddressInfo).port}`, undefined);
    this.server = await startServer({
      dataDir: path.join(this.root, folder),
      cluster: catalogName === null ? undefined : { address, catalogName },
      log: () => undefined,
      drainMilliseconds: 0,
      host: '127.0.0.1',
      port: 0,
      httpPort: 0,
      maxConnections: 100,
      certificate: undefined,
      requireTls: false,
      firstUser: { name: 'admin', password: PASSWORD },
    });
  }

  async stop(): Promise<void> {
    await Promise.all(this.clients.splice(0).map((client) => client.end()));
    await this.server?.close();
  }

  async logIn(user = 'admin', database = 'spark'): Promise<NoticingClient> {
    const { port } = known(this.server);
    const client = new pg.Client({ host: '127.0.0.1', port, user, database, password: PASSWORD, types: AS_TEXT });
    const notices: string[] = [];
    client.on('notice', ({ message = '' }) => notices.push(message));
    await client.connect();
    this.clients.push(client);
    return Object.assign(client, { notices });
  }

  /** Adds a user who may read these, such as `DATABASE cluster.sales`, and connects as them. */
  async join(user: string, ...objects: string[]): Promise<NoticingClient> {
    const grants = objects.map((object) => `GRANT SELECT ON ${object} TO ${user}`);
    await (await this.logIn()).query([`CREATE USER ${user} PASSWORD '${PASSWORD}'`, ...grants].join('; '));
    return this.logIn(user);
  }
}

export function useFrontDoor(): FrontDoor {
  const door = new FrontDoor();
  const { cluster } = door;
  beforeAll(async () => {
    const client = SparkCluster.prototype;
    vi.spyOn(client, 'rows').mockImplementation(({ text }, signal) => cluster.rows(text, signal));
    vi.spyOn(client, 'fields').mockImplementation(({ text }, signal) => cluster.fields(text, signal));
    vi.spyOn(client, 'forgetTables').mockImplementation(() => cluster.renewals++);
    await once(door.deadEnd.listen(0, '127.0.0.1'), 'listening');
    await door.start();
  });
  afterAll(async () => {
    await door.stop();
    door.deadEnd.close();
    rmSync(door.root, { recursive: true });
  });
  return door;
}

let skipped = 0;

/** Moves forward the clock by which answers age. */
export function skipTime(milliseconds: number): void {
  const now = Object.getPrototypeOf(performance).now.bind(performance) as () => number;
  skipped += milliseconds;
  vi.spyOn(performance, 'now').mockImplementation(() => now() + skipped);
}
