/** One client of the soak test: it does random things, and records what it was told about each write. */
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { serialize } from 'pg-protocol';
import { expect } from 'vitest';
import { AS_TEXT, rowsOf } from '../support/server.js';
import { WireClient } from '../support/wire-client.js';

export const ACCOUNTS = 20;
export const OPENING_BALANCE = 100;

/** What every client has been told. A write is doubtful where its socket was dropped before the answer. */
export class Outcomes {
  /** The number of rows of each batch, by its id. */
  readonly committed = new Map<number, number>();
  readonly doubtful = new Map<number, number>();
  readonly transfers = { committed: 0, doubtful: 0 };
  readonly counts: Record<string, number> = {};
  lastBatch = 0;
}

type Connection = pg.Client & { processID: number; secretKey: number };

const CONFLICT = '40001';
const CANCELED = '57014';
/** On a machine that is very busy with other work. */
const LOGIN_TIMED_OUT = '57014';

/** Whether the statement succeeded. Any error but those that are expected is thrown. */
async function succeeds(running: Promise<unknown>, ...expected: string[]): Promise<boolean> {
  try {
    await running;
    return true;
  } catch (error) {
    if (error instanceof pg.DatabaseError && expected.includes(error.code ?? '')) return false;
    throw error;
  }
}

export class SoakClient {
  #connection: Connection | undefined;
  #latest: { batch: number; rows: number } | undefined;

  /** `random` gives a whole number below its argument. */
  constructor(
    private readonly login: pg.ClientConfig & { port: number },
    private readonly outcomes: Outcomes,
    private readonly random: (below: number) => number,
  ) {}

  async step(): Promise<void> {
    const actions = [
      ...(['readOwnWrite', 'readBalances', 'insertRow'] as const).flatMap((each) => [each, each, each]),
      ...(['insertInTransaction', 'transfer', 'useCursor', 'cancelRead', 'cancelWrite'] as const),
      ...(['dropWhileReading', 'dropInTransaction', 'dropWhileWriting'] as const),
    ];
    const action = actions[this.random(actions.length)] ?? 'readBalances';
    await this[action](await this.connect());
    this.#count(action);
  }

  async connect(): Promise<Connection> {
    if (this.#connection) return this.#connection;
    const connection = new pg.Client({ ...this.login, types: AS_TEXT }) as Connection;
    connection.on('error', () => undefined);
    if (await succeeds(connection.connect(), LOGIN_TIMED_OUT)) return (this.#connection = connection);
    this.#count('loginTimedOut');
    return this.connect();
  }

  async close(): Promise<void> {
    await this.#connection?.end();
  }

  async readOwnWrite(connection: Connection): Promise<void> {
    const { batch = 0, rows = 0 } = this.#latest ?? {};
    expect(await rowsOf(connection, 'SELECT count(*) FROM entries WHERE batch = $1', [batch])).toEqual([[`${rows}`]]);
  }

  async readBalances(connection: Connection): Promise<void> {
    const totals = await rowsOf(connection, 'SELECT count(*), sum(balance) FROM accounts');
    expect(totals).toEqual([[`${ACCOUNTS}`, `${ACCOUNTS * OPENING_BALANCE}`]]);
  }

  async insertRow(connection: Connection): Promise<void> {
    const batch = ++this.outcomes.lastBatch;
    await connection.query({ name: 'insert', text: 'INSERT INTO entries VALUES ($1, 0)', values: [batch] });
    this.#noteCommit(batch, 1);
  }

  async insertInTransaction(connection: Connection): Promise<void> {
    const [batch, commits] = [++this.outcomes.lastBatch, this.random(3) > 0];
    await connection.query(`BEGIN; ${insertion(batch, 2)}`);
    await connection.query(insertion(batch, 3));
    await connection.query(commits ? 'COMMIT' : 'ROLLBACK');
    if (commits) this.#noteCommit(batch, 5);
  }

  async transfer(connection: Connection): Promise<void> {
    if (await succeeds(connection.query(this.#transferText()), CONFLICT)) this.outcomes.transfers.committed++;
  }

  /** The cursor is left open, for the commit to close. */
  async useCursor(connection: Connection): Promise<void> {
    await connection.query(
      'BEGIN; DECLARE c CURSOR FOR SELECT id FROM range(1000000) CROSS JOIN (SELECT max(batch) FROM entries)',
    );
    expect(await rowsOf(connection, 'FETCH 3 FROM c')).toHaveLength(3);
    await connection.query('COMMIT');
  }

  async cancelRead(connection: Connection): Promise<void> {
    expect(await this.#survivesCancel(connection, 'SELECT max(id % 7) FROM range(100000000000000)')).toBe(false);
  }

  async cancelWrite(connection: Connection): Promise<void> {
    const batch = ++this.outcomes.lastBatch;
    if (await this.#survivesCancel(connection, insertion(batch, 10))) this.#noteCommit(batch, 10);
  }

  dropWhileReading(connection: Connection): Promise<void> {
    return this.#dropDuring(connection, 'SELECT id, string(id) FROM range(20000)');
  }

  async dropInTransaction(connection: Connection): Promise<void> {
    await connection.query(`BEGIN; CREATE TEMPORARY TABLE scratch AS TABLE accounts`);
    await this.#dropDuring(connection, insertion(++this.outcomes.lastBatch, 4));
  }

  dropWhileWriting(connection: Connection): Promise<void> {
    const { outcomes } = this;
    if (this.random(2) === 0) {
      outcomes.transfers.doubtful++;
      return this.#dropDuring(connection, this.#transferText());
    }
    outcomes.doubtful.set(++outcomes.lastBatch, 6);
    return this.#dropDuring(connection, insertion(outcomes.lastBatch, 6));
  }

  #count(what: string): void {
    this.outcomes.counts[what] = (this.outcomes.counts[what] ?? 0) + 1;
  }

  #noteCommit(batch: number, rows: number): void {
    this.outcomes.committed.set(batch, rows);
    this.#latest = { batch, rows };
  }

  #transferText(): string {
    const from = this.random(ACCOUNTS);
    const to = (from + 1 + this.random(ACCOUNTS - 1)) % ACCOUNTS;
    return `UPDATE accounts SET balance = balance + IF(id = ${to}, 1, -1), moves = moves + 1 WHERE id IN (${from}, ${to})`;
  }

  /** A cancel that comes before its statement does nothing, so it is sent until the statement has ended. */
  async #survivesCancel(connection: Connection, text: string): Promise<boolean> {
    const running = succeeds(connection.query(text), CANCELED);
    while ((await Promise.race([running, sleep(this.random(20))])) === undefined) {
      const canceller = await WireClient.open(this.login.port);
      await canceller.exchange(serialize.cancel(connection.processID, connection.secretKey));
    }
    return running;
  }

  async #dropDuring(connection: Connection, text: string): Promise<void> {
    const running = connection.query(text).catch((error: unknown) => error);
    await sleep(this.random(20));
    connection.connection.stream.destroy();
    this.#connection = undefined;
    expect(await running).not.toMatchObject({ code: 'XX000' });
  }
}

function insertion(batch: number, rows: number): string {
  return `INSERT INTO entries SELECT ${batch}, id FROM range(${rows})`;
}
