/** Copies one version of a data folder, in use or not, to a new data folder with a file metastore of its own. */
import { readdir, realpath, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { Catalog, type CatalogOptions } from '../catalog.js';
import { DataFolder, isDataFolder, WAREHOUSE_FOLDER } from '../data-folder.js';
import type { Entry } from '../entries.js';
import { asStorageError, CatalogError, catalogErrors } from '../errors.js';
import { duckdbDriver } from '../metastore/duckdb.js';
import { Ledger } from '../metastore/ledger.js';
import { migrate } from '../metastore/schema.js';
import { copyDurably, forEachFile, makeFolder, syncFolder } from '../warehouse/disk.js';
import { filesAmong, Warehouse } from '../warehouse/warehouse.js';
import { type Contents, type Lease, requestLease } from './lease.js';

export interface BackupSummary {
  readonly tables: number;
  readonly files: number;
  readonly bytes: number;
}

/** The target must be new or empty. The files of external tables are not copied. A failure leaves the target empty. */
export async function backUp(source: CatalogOptions, target: string): Promise<BackupSummary> {
  try {
    if (!(await isDataFolder(source.dataDir)))
      throw catalogErrors.wrongFolder(`${source.dataDir} is not a data folder.`);
    const root = await realpath(source.dataDir);
    const folder = await emptyFolder(target, root);
    const lease = await leaseOf({ ...source, dataDir: root });
    try {
      return await copy(lease.contents, new Warehouse(path.join(root, WAREHOUSE_FOLDER)), folder);
    } catch (error) {
      for (const name of await readdir(folder)) await rm(path.join(folder, name), { recursive: true, force: true });
      throw error;
    } finally {
      await lease.release();
    }
  } catch (error) {
    throw asStorageError(error);
  }
}

async function emptyFolder(target: string, source: string): Promise<string> {
  const isOutside = (folder: string): boolean => !`${folder}${path.sep}`.startsWith(`${source}${path.sep}`);
  if (!isOutside(path.resolve(target))) throw catalogErrors.backupTargetNotEmpty(target);
  await makeFolder(path.resolve(target));
  const folder = await realpath(target);
  if (!isOutside(folder) || (await readdir(folder)).length > 0) throw catalogErrors.backupTargetNotEmpty(target);
  return folder;
}

async function leaseOf(source: CatalogOptions): Promise<Lease> {
  const catalog = await Catalog.open(source).catch((error: unknown) => {
    if (!(error instanceof CatalogError && error.condition === 'DATA_FOLDER_IN_USE')) throw error;
  });
  if (!catalog) return requestLease(source.dataDir);
  try {
    const lease = await catalog.lease();
    return {
      contents: lease.contents,
      async release() {
        await lease.release();
        await catalog.close();
      },
    };
  } catch (error) {
    await catalog.close();
    throw error;
  }
}

/** The metastore comes last: a data folder that has files but no metastore is refused, so half a backup never opens. */
async function copy(
  { version, nextId, entries: all }: Contents,
  source: Warehouse,
  target: string,
): Promise<BackupSummary> {
  const entries = all.filter(({ kind }) => kind !== 'delivery').map(intoWarehouse);
  const files = filesAmong(entries);
  const warehouse = new Warehouse(path.join(target, WAREHOUSE_FOLDER));
  const folders = new Set(files.map(({ key }) => path.dirname(warehouse.filePath(key))));
  await forEachFile(folders, makeFolder);
  await forEachFile(files, ({ key }) => copyDurably(source.filePath(key), warehouse.filePath(key)));
  await forEachFile(folders, syncFolder);
  await warehouse.publish(entries);
  await warehouse.syncLinks();

  const folder = await DataFolder.open(target, 'file');
  try {
    const partial = `${folder.metastoreFile}.partial`;
    const ledger = await Ledger.open(
      duckdbDriver(partial, () => folder.inUse()),
      async (metastore) => {
        await migrate(metastore.connection, false, { id: folder.id, hasFiles: false });
        await metastore.restore(entries, version, nextId);
      },
    );
    await ledger.close();
    await rename(partial, folder.metastoreFile);
    await syncFolder(target);
  } finally {
    folder.release();
  }
  const tables = entries.filter(
    ({ kind, value }) => kind === 'relation' && (value as { kind: string }).kind === 'table',
  );
  return { tables: tables.length, files: files.length, bytes: files.reduce((sum, { size }) => sum + size, 0) };
}

/** A database with a LOCATION has folders outside the warehouse, which the copy must not share with the original. */
function intoWarehouse(entry: Entry): Entry {
  const value = { ...(entry.value as Record<string, unknown>) };
  const key = entry.kind === 'file' ? 'tableFolder' : 'folder';
  const folder = value[key];
  if (typeof folder === 'string' && path.isAbsolute(folder) && value.external !== true)
    value[key] = `moved/${path.basename(folder)}`;
  return { ...entry, value, dropped: undefined };
}
