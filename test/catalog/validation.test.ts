/** Random interleavings of appends, deletes and compactions, checked against a plain set of rows. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type DataFile, filesOf } from '../../catalog/index.js';
import type { Entry } from '../../catalog/entries.js';
import { Shelf } from '../../catalog/metastore/entry-cache.js';
import type { HistoryReader } from '../../catalog/metastore/ledger.js';
import { validate } from '../../catalog/transactions/validation.js';

interface File extends DataFile {
  readonly rows: readonly number[];
}

interface Open {
  readonly snapshot: number;
  readonly yielding: boolean;
  readonly writes: Map<string, File | undefined>;
  readonly added: number[];
  readonly deleted: number[];
}

const ACTIONS = ['append', 'delete', 'optimize', 'background'] as const;

class Model {
  readonly shelf = new Shelf<File>();
  readonly rows = new Set<number>();
  version = 0;
  /** The last version in which anything but an append or a background compaction committed. */
  lastRewrite = 0;
  private lastId = 0;

  begin(action: (typeof ACTIONS)[number], choice: number): Open {
    const open: Open = {
      snapshot: this.version,
      yielding: action === 'background',
      writes: new Map(),
      added: [],
      deleted: [],
    };
    const files = this.shelf.list(this.version);
    const write = (rows: readonly number[], replaces?: string[]): void => {
      const key = `file ${++this.lastId}`;
      if (rows.length > 0) open.writes.set(key, { key, rows, replaces } as File);
    };
    const chosen =
      action === 'delete'
        ? files.slice(choice % files.length).slice(0, 1)
        : files.filter((_, i) => (choice >> (i % 8)) & 1);
    const rows = chosen.flatMap((file) => file.rows);
    if (action === 'append') {
      open.added.push(++this.lastId, ++this.lastId);
      write(open.added);
      return open;
    }
    for (const { key } of chosen) open.writes.set(key, undefined);
    if (action === 'delete') open.deleted.push(...rows.splice(choice % rows.length, 1));
    write(rows, action === 'delete' ? undefined : chosen.map(({ key }) => key));
    return open;
  }

  async commit({ snapshot, yielding, writes, added, deleted }: Open): Promise<boolean> {
    const changes = { collection: filesOf(1), writes, guards: new Map(), flags: new Map() };
    const read = (async () => this.shelf) as HistoryReader;
    const entries = await validate(changes, { read, snapshot, yielding, version: this.version + 1 }).catch((error) => {
      expect(error).toMatchObject({ sqlState: '40001' });
    });
    if (!entries) return false;
    this.version++;
    if (!yielding && added.length === 0) this.lastRewrite = this.version;
    for (const entry of entries) this.shelf.record(entry as Entry<File>);
    for (const row of added) this.rows.add(row);
    for (const row of deleted) expect(this.rows.delete(row), 'a row is deleted only once').toBe(true);
    return true;
  }
}

test('no row is lost, doubled or brought back, and background compaction fails nobody', async () => {
  const step = fc.tuple(fc.nat(3), fc.constantFrom(...ACTIONS), fc.noBias(fc.nat(255)));
  const property = fc.asyncProperty(fc.array(step, { minLength: 60, maxLength: 120 }), async (steps) => {
    const model = new Model();
    const sessions = new Map<number, Open>();
    for (const [session, action, choice] of steps) {
      const open = sessions.get(session);
      if (open) {
        const mayFail = open.yielding || (open.added.length === 0 && model.lastRewrite > open.snapshot);
        expect((await model.commit(open)) || mayFail).toBe(true);
        const stored = model.shelf.list(model.version).flatMap((file) => file.rows);
        expect(stored.sort((a, b) => a - b)).toEqual([...model.rows].sort((a, b) => a - b));
      }
      sessions.set(session, model.begin(action, choice));
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 150 });
});
