/** Every query on the metastore's tables. The same SQL serves DuckDB and PostgreSQL. */
import type { Collection, Entry } from '../entries.js';
import type { Cell, Connection } from './connection.js';

const COLUMNS = 'kind, parent, key, value, created, dropped';
const ROWS_PER_STATEMENT = 500;
const MOST_KEYS_COMPARED = 8;

/** A server holds the advisory lock of its run for as long as it is connected, which is how others know that it lives. */
const RUN_LOCK_CLASS = `'flintwire_runs'::regclass::oid::int`;

type Statement = readonly [text: string, parameters?: readonly Cell[]];

export class Metastore {
  constructor(
    readonly connection: Connection,
    readonly shared: boolean,
  ) {}

  /** In a file, a commit is spared updating the state: its entries show the version until they are collected. */
  version(): Promise<number> {
    const newest = this.shared
      ? 'version'
      : '(SELECT greatest(version, max(created), max(dropped)) FROM flintwire_entries)';
    return this.number(`SELECT ${newest} FROM flintwire_state`);
  }

  nextId(): Promise<number> {
    return this.number('SELECT next_id FROM flintwire_state');
  }

  /** Gives the first of `count` ids that nobody else will get. */
  async reserveIds(count: number): Promise<number> {
    return (await this.number('UPDATE flintwire_state SET next_id = next_id + $1 RETURNING next_id', count)) - count;
  }

  /** Every entry that a collection, or one key of it, has had and that is not yet collected. */
  history({ kind, parent }: Collection, key?: string): Promise<Entry[]> {
    if (key === undefined) return this.entries('kind = $1 AND parent = $2', kind, parent);
    return this.entries('kind = $1 AND parent = $2 AND key = $3', kind, parent, encodeKey(key));
  }

  /** The whole history of the collections, and perhaps of others with the same kinds and parents. */
  async histories(collections: readonly Collection[]): Promise<Entry[]> {
    const kinds = [...new Set(collections.map(({ kind }) => kind))];
    const found: Entry[][] = [];
    for (const parents of batches([...new Set(collections.map(({ parent }) => parent))])) {
      const [kindList, parentList] = [placeholders([kinds]), placeholders([parents], kinds.length)];
      found.push(await this.entries(`kind IN ${kindList} AND parent IN ${parentList}`, ...kinds, ...parents));
    }
    return found.flat();
  }

  changesAfter(version: number): Promise<Entry[]> {
    return this.entries('created > $1 OR dropped > $1', version);
  }

  visibleAt(version: number): Promise<Entry[]> {
    return this.entries('created <= $1 AND (dropped IS NULL OR dropped > $1)', version);
  }

  /** Every change to files and anchors since a run started that is not yet collected, whoever made it. */
  changesDuring(run: number): Promise<Entry[]> {
    const start = '(SELECT first_version FROM flintwire_runs WHERE id = $1)';
    return this.entries(`kind IN ('file', 'anchor') AND (created > ${start} OR dropped > ${start})`, run);
  }

  /** The files and anchors that no version from `horizon` on has. */
  unreachable(horizon: number): Promise<Entry[]> {
    const condition = `
      dropped <= $1 AND kind IN ('file', 'anchor') AND NOT EXISTS (
        SELECT 1 FROM flintwire_entries later
        WHERE later.parent = entry.parent AND later.kind = entry.kind AND later.key = entry.key
          AND (later.dropped IS NULL OR later.dropped > $1))`;
    return this.entries(condition, horizon);
  }

  /** The version in which the oldest entry that is not yet collected was dropped. */
  async oldestDrop(): Promise<number | undefined> {
    const [row] = await this.connection.query('SELECT min(dropped) FROM flintwire_entries');
    return typeof row?.[0] === 'number' ? row[0] : undefined;
  }

  async forget(horizon: number): Promise<void> {
    await this.connection.query('UPDATE flintwire_state SET version = $1 WHERE version < $1', [horizon]);
    await this.connection.query('DELETE FROM flintwire_entries WHERE dropped <= $1', [horizon]);
    await this.connection.tidy?.();
  }

  /** Starts a commit, which waits for those of other servers, and gives the version before it. */
  async beginCommit(known: number): Promise<number> {
    if (!this.shared) return known;
    await this.connection.query('BEGIN');
    return this.number('SELECT version FROM flintwire_state FOR UPDATE');
  }

  /** For a commit that has begun, and has written nothing. */
  async abandonCommit(): Promise<void> {
    if (this.shared) await this.connection.query('ROLLBACK');
  }

  /**
   * Writes the entries that are new in `version`, and ends those that are dropped in it. None of that holds until the
   * statement that it gives has been run by `endCommit`. In a file, a lone statement is a transaction of its own.
   */
  async write(changes: readonly Entry[], version: number, run: number): Promise<Statement> {
    const statements = [
      ...endings(
        changes.filter((entry) => entry.created < version),
        version,
      ),
      ...insertions(changes.filter((entry) => entry.created === version)),
    ];
    if (this.shared) {
      const text = `WITH state AS (UPDATE flintwire_state SET version = $1)
        UPDATE flintwire_runs SET last_commit = $1 WHERE id = $2`;
      statements.push([text, [version, run]]);
    } else if (statements.length === 1 && statements[0]) return statements[0];
    else statements.unshift(['BEGIN']);
    for (const statement of statements) await this.connection.query(...statement);
    return ['COMMIT'];
  }

  async endCommit(last: Statement): Promise<void> {
    await this.connection.query(...last);
  }

  /** Fills a new file metastore, and leaves nothing in its log. */
  async restore(entries: readonly Entry[], version: number, nextId: number): Promise<void> {
    await this.connection.query('DELETE FROM flintwire_entries');
    for (const statement of insertions(entries)) await this.connection.query(...statement);
    await this.connection.query('UPDATE flintwire_state SET version = $1, next_id = $2', [version, nextId]);
    await this.connection.query('CHECKPOINT');
  }

  /** Records that a server has started. Until it says otherwise, it may be reading any version. */
  async startRun(): Promise<number> {
    const run = await this.reserveIds(1);
    if (this.shared) await this.connection.query(`SELECT pg_advisory_lock(${RUN_LOCK_CLASS}, $1)`, [run]);
    await this.connection.query('INSERT INTO flintwire_runs VALUES ($1, $2, 0, 0, false)', [run, await this.version()]);
    return run;
  }

  /** Takes a run up again on a new connection, and gives its last commit; or undefined, where it was given up for dead. */
  async resumeRun(run: number): Promise<number | undefined> {
    if (this.shared && !(await this.number(`SELECT pg_try_advisory_lock(${RUN_LOCK_CLASS}, $1)::int::bigint`, run))) {
      return undefined;
    }
    const [row] = await this.connection.query(
      'SELECT last_commit FROM flintwire_runs WHERE id = $1 AND NOT abandoned',
      [run],
    );
    if (!row && this.shared) await this.connection.query('SELECT pg_advisory_unlock_all()');
    return row && (this.shared ? Number(row[0]) : this.version());
  }

  /** Finds the runs whose servers are gone. Once listed here, a run can never commit again. */
  async abandonedRuns(own: number | undefined): Promise<number[]> {
    const text = this.shared
      ? `UPDATE flintwire_runs SET abandoned = true
         WHERE id <> $1 AND pg_try_advisory_xact_lock(${RUN_LOCK_CLASS}, id::int) RETURNING id`
      : 'SELECT id FROM flintwire_runs WHERE id <> $1';
    return (await this.connection.query(text, [own ?? 0])).map(([id]) => Number(id));
  }

  async runs(): Promise<number[]> {
    return (await this.connection.query('SELECT id FROM flintwire_runs')).map(([id]) => Number(id));
  }

  async endRun(run: number): Promise<void> {
    await this.connection.query('DELETE FROM flintwire_runs WHERE id = $1', [run]);
  }

  /** Tells the other servers the oldest version that this one may still read, and gives the oldest of them all. */
  async renewLease(run: number, oldest: number): Promise<number> {
    await this.connection.query(
      'UPDATE flintwire_runs SET oldest_snapshot = $2 WHERE id = $1 AND oldest_snapshot <> $2',
      [run, oldest],
    );
    return this.number('SELECT min(oldest_snapshot) FROM flintwire_runs WHERE NOT abandoned');
  }

  private async number(text: string, ...parameters: Cell[]): Promise<number> {
    const [row] = await this.connection.query(text, parameters);
    return Number(row?.[0]);
  }

  private async entries(condition: string, ...parameters: Cell[]): Promise<Entry[]> {
    const rows = await this.connection.query(
      `SELECT ${COLUMNS} FROM flintwire_entries entry WHERE ${condition}`,
      parameters,
    );
    return rows.map(([kind, parent, key, value, created, dropped]) => ({
      kind: String(kind),
      parent: Number(parent),
      key: JSON.parse(`"${key}"`) as string,
      value: JSON.parse(String(value)) as unknown,
      created: Number(created),
      dropped: dropped === null ? undefined : Number(dropped),
    }));
  }
}

function endings(entries: readonly Entry[], version: number): Statement[] {
  return [...batches(entries)].map((batch) => {
    const keys = batch.map(({ kind, parent, key }) => [kind, String(parent), encodeKey(key)]);
    const text = `UPDATE flintwire_entries SET dropped = $${keys.length * 3 + 1} ${liveWithKeys(keys)}`;
    return [text, [...keys.flat(), version]];
  });
}

/** For one key, a join takes twice as long as comparing. But each key is compared with every entry. */
function liveWithKeys(keys: readonly (readonly Cell[])[]): string {
  if (keys.length > MOST_KEYS_COMPARED) {
    return `FROM (VALUES ${placeholders(keys)}) AS ended (kind_of, parent_of, key_of)
      WHERE dropped IS NULL AND kind = kind_of AND parent = CAST(parent_of AS BIGINT) AND key = key_of`;
  }
  const matches = keys.map((_, i) => `kind = $${3 * i + 1} AND parent = $${3 * i + 2} AND key = $${3 * i + 3}`);
  return `WHERE dropped IS NULL AND (${matches.join(' OR ')})`;
}

function insertions(entries: readonly Entry[]): Statement[] {
  return [...batches(entries)].map((batch) => {
    const rows = batch.map(({ kind, parent, key, value, created, dropped }) => {
      return [kind, parent, encodeKey(key), JSON.stringify(value), created, dropped ?? null];
    });
    const text = `INSERT INTO flintwire_entries (${COLUMNS}) VALUES ${placeholders(rows)}`;
    return [text, rows.flat().filter((cell) => cell !== null)];
  });
}

/** JSON's escapes let a key hold what a TEXT column cannot, such as NUL. */
function encodeKey(key: string): string {
  return JSON.stringify(key).slice(1, -1);
}

/** A NULL is written in place: as a parameter it has no type, and DuckDB would plan the statement again at every run. */
function placeholders(rows: readonly (readonly Cell[])[], taken = 0): string {
  let position = taken;
  return rows.map((row) => `(${row.map((cell) => (cell === null ? 'NULL' : `$${++position}`)).join(', ')})`).join(', ');
}

function* batches<T>(items: readonly T[]): Generator<readonly T[]> {
  for (let start = 0; start < items.length; start += ROWS_PER_STATEMENT)
    yield items.slice(start, start + ROWS_PER_STATEMENT);
}
