/** A COMMIT whose answer is lost, on either side of its taking effect, and a crash just after one. */
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { catalogErrors } from '../../catalog/errors.js';
import { Catalog, type DataFile, filesOf, type Transaction } from '../../catalog/index.js';
import { filesIn } from '../support/warehouse.js';

const FILES = filesOf(1);

let root: string;
let catalog: Catalog;
const open = (): Promise<Catalog> => Catalog.open({ dataDir: path.join(root, 'data') });
beforeEach(async () => {
  root = mkdtempSync(path.join(tmpdir(), 'flintwire-doubt-'));
  catalog = await open();
});
afterEach(async () => {
  await catalog.close();
  rmSync(root, { recursive: true, force: true });
});

async function stageFile(transaction: Transaction): Promise<string> {
  const [staged] = await transaction.stage(async (folder) => {
    writeFileSync(path.join(folder, 'rows.csv'), '1\n');
    return [{ path: path.join(folder, 'rows.csv') }];
  });
  return staged?.key ?? '';
}

async function addFile(transaction: Transaction, replaces?: string[]): Promise<string> {
  const key = await stageFile(transaction);
  transaction.put(FILES, key, { key, tableFolder: 'table', partitionFolder: '', replaces } as DataFile);
  return key;
}

async function loseNextCommit(when: 'before' | 'after'): Promise<void> {
  await catalog.ledger.use(async (metastore) => {
    const end = metastore.endCommit.bind(metastore);
    vi.spyOn(metastore, 'endCommit').mockImplementationOnce(async (last) => {
      if (when === 'after') await end(last);
      throw catalogErrors.metastoreFailed('the line went dead');
    });
  });
}

/** The number of files that the metastore lists, and of those in the store and the table's folder together. */
async function counts(): Promise<number[]> {
  await catalog.housekeeper.tidy();
  return [
    (await catalog.transact((transaction) => transaction.list(FILES))).length,
    filesIn(catalog.warehouse.root).length,
  ];
}

test('a commit that did take effect is reported as done', async () => {
  await loseNextCommit('after');
  await catalog.transact(addFile);
  expect(await counts()).toEqual([1, 2]);
});

test('one that did not fails, leaves nothing, and does not harm the next', async () => {
  await loseNextCommit('before');
  await expect(catalog.transact(addFile)).rejects.toMatchObject({ sqlState: '58000' });
  expect(await counts()).toEqual([0, 0]);
  await catalog.transact(addFile);
  expect(await counts()).toEqual([1, 2]);
});

test('a link that could not be made at the commit is made later', async () => {
  vi.spyOn(catalog.warehouse, 'publish').mockRejectedValueOnce(new Error('no room'));
  await catalog.transact(addFile);
  expect(await counts()).toEqual([1, 2]);
});

test('recovery links a file of an earlier run that a commit revived just before the crash', async () => {
  const [kept, deleted] = [await catalog.transact(addFile), await catalog.transact(addFile)];
  await catalog.close();
  catalog = await open();
  const deleting = await catalog.workspace().begin();
  deleting.remove(FILES, deleted);
  await catalog.transact(async (compacting) => {
    for (const key of [kept, deleted]) compacting.remove(FILES, key);
    await addFile(compacting, [kept, deleted]);
  });
  vi.spyOn(catalog.warehouse, 'publish').mockRejectedValue(new Error('crashed'));
  await deleting.commit();
  await catalog.close();

  catalog = await open();
  expect(await counts()).toEqual([1, 2]);
  expect(filesIn(catalog.warehouse.folderPath('table'))).toEqual([path.basename(kept)]);
});

test('files for an external folder arrive after a restart, if they could not before', async () => {
  const target = path.join(root, 'outside', 'new.csv');
  vi.spyOn(catalog.warehouse, 'deliver').mockRejectedValue(new Error('not mounted'));
  const delivering = catalog.transact(async (transaction) => {
    await transaction.deliver({
      add: [{ key: await stageFile(transaction), size: 2, partition: [], path: target }],
      remove: [],
    });
  });
  await expect(delivering).rejects.toMatchObject({ condition: 'EXTERNAL_WRITE_DELAYED' });
  await catalog.close();
  catalog = await open();
  expect(await counts()).toEqual([0, 0]);
  expect(readdirSync(path.dirname(target))).toEqual(['new.csv']);
});

test('a transaction that is still open when the catalog closes cannot commit', async () => {
  const transaction = await catalog.workspace().begin();
  await addFile(transaction);
  await catalog.close();
  await expect(transaction.commit()).rejects.toMatchObject({ name: 'CatalogError' });
  catalog = await open();
  expect(await counts()).toEqual([0, 0]);
});
