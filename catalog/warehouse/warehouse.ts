/**
 * Where files lie. Every data file has its home in the store, `_files/<run>/`, which is where queries read it, whatever
 * their snapshot. While it is live it also has a hard link in its table's folder. So that folder holds the committed rows
 * and no others, for any program that lists it, and yet a dead file stays readable until its last reader is done.
 */
import { access, constants, mkdir, readdir, rename, rm, stat, unlink, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Entry } from '../entries.js';
import { systemCode } from '../errors.js';
import type { Anchor, DataFile, Delivery } from '../records.js';
import {
  exists,
  forEachFile,
  linkOrCopy,
  makeFolder,
  removeEmptyFolder,
  syncFile,
  syncFolder,
  tolerating,
} from './disk.js';

export const STORE_FOLDER = '_files';

const LONGEST_FOLDER_STEM = 64;
const LINK_ATTEMPTS = 3;

/** A name for an object's folder that is safe on every file system, and that Spark does not take for hidden. */
export function folderName(name: string, id: number): string {
  const stem = name
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '_')
    .replace(/^_/, '')
    .slice(0, LONGEST_FOLDER_STEM);
  return stem ? `${stem}-${id}` : String(id);
}

export class Warehouse {
  private nameCount = 0;
  private runFolder?: { readonly run: number; readonly made: Promise<void> };
  private readonly unsyncedFolders = new Set<string>();

  constructor(readonly root: string) {}

  /** The absolute path of a database's or table's folder. */
  folderPath(folder: string): string {
    return path.resolve(this.root, folder);
  }

  /** The absolute path at which a file is read. */
  filePath(key: string): string {
    return path.join(this.root, STORE_FOLDER, key);
  }

  /** Makes an empty folder in which a write can put its files. */
  async newStagingFolder(run: number): Promise<string> {
    await this.makeRunFolder(run);
    const folder = this.filePath(`${run}/staging-${++this.nameCount}`);
    await mkdir(folder);
    return folder;
  }

  /** A key that no file has had. It keeps the staged file's extensions, which name its format and compression. */
  newKey(run: number, stagedFile: string): string {
    const extensions = /(\.[a-z0-9]+)*$/i.exec(path.basename(stagedFile))?.[0] ?? '';
    return `${run}/part-${run}-${String(++this.nameCount).padStart(6, '0')}${extensions}`;
  }

  async store(stagedFile: string, key: string): Promise<void> {
    await rename(stagedFile, this.filePath(key));
  }

  async write(run: number, key: string, bytes: Uint8Array): Promise<void> {
    await this.makeRunFolder(run);
    await writeFile(this.filePath(key), bytes, { flag: 'wx' });
  }

  /** After this, the files outlast a power cut. */
  async sync(keys: readonly string[]): Promise<void> {
    const files = keys.map((key) => this.filePath(key));
    const folders = new Set(files.map((file) => path.dirname(file)));
    await Promise.all([forEachFile(files, syncFile), forEachFile(folders, syncFolder)]);
  }

  async discard(keys: Iterable<string>): Promise<void> {
    await forEachFile(keys, (key) => tolerating(['ENOENT'], unlink(this.filePath(key))));
  }

  /** Makes the table folders show the entries: those that are live appear, and the others go. It is safe to repeat. */
  async publish(entries: readonly Entry[]): Promise<void> {
    const live = entries.filter((entry) => entry.dropped === undefined);
    const dead = entries.filter((entry) => entry.dropped !== undefined);
    const folders = anchoredFolders(live);
    await forEachFile(folders, (folder) => mkdir(this.folderPath(folder), { recursive: true }));
    await forEachFile(filesAmong(live), (file) => this.show(file));
    await forEachFile(filesAmong(dead), (file) => this.hide(file));

    const gone = anchoredFolders(dead).filter((folder) => !folders.includes(folder));
    const emptied = new Set([...filesAmong(dead).flatMap(partitionFolders), ...gone]);
    const innermostFirst = [...emptied].map((folder) => this.folderPath(folder)).sort((a, b) => b.length - a.length);
    for (const folder of innermostFirst) await removeEmptyFolder(folder);
  }

  /** Deletes, for good, files that no reader can reach. Their links go first, as only the records name those. */
  async destroy(entries: readonly Entry[], openRuns: readonly number[]): Promise<void> {
    await this.publish(entries);
    await this.syncLinks();
    const keys = filesAmong(entries).map((file) => file.key);
    await this.discard(keys);
    await forEachFile(new Set(keys.map((key) => path.dirname(key))), async (run) => {
      await syncFolder(this.filePath(run));
      if (!openRuns.includes(Number(run))) await removeEmptyFolder(this.filePath(run));
    });
  }

  /** Commits do not wait for their links to be durable, since recovery makes them again. This does. */
  async syncLinks(): Promise<void> {
    const folders = [...this.unsyncedFolders];
    this.unsyncedFolders.clear();
    await forEachFile(folders, syncFolder);
  }

  /** Deletes all in the folder of a run that is over, but for the given files. */
  async sweep(run: number, keep: ReadonlySet<string>): Promise<void> {
    const folder = this.filePath(String(run));
    const names = (await tolerating(['ENOENT'], readdir(folder))) ?? [];
    const strays = names.filter((name) => !keep.has(`${run}/${name}`));
    await forEachFile(strays, (name) => rm(path.join(folder, name), { recursive: true, force: true }));
    await syncFolder(folder);
    await removeEmptyFolder(folder);
  }

  /** Whether the folder can be written in, or could be made. */
  async canDeliverTo(folder: string): Promise<boolean> {
    try {
      await access(folder, constants.W_OK | constants.X_OK);
      return (await stat(folder)).isDirectory();
    } catch (error) {
      const isPattern = /[*?[{]/.test(path.basename(folder));
      return systemCode(error) === 'ENOENT' && !isPattern && this.canDeliverTo(path.dirname(folder));
    }
  }

  /** Moves files into a folder of the user's, then removes those that they replace and the partition folders that this empties. It is safe to repeat. */
  async deliver({ add, remove }: Delivery): Promise<void> {
    const folders = new Set(add.map((file) => path.dirname(file.path)));
    await forEachFile(folders, makeFolder);
    await forEachFile(add, async ({ key, path: target }) => {
      if (await exists(this.filePath(key))) await linkOrCopy(this.filePath(key), target);
    });
    await forEachFile(folders, syncFolder);
    await this.discard(add.map((file) => file.key));
    await forEachFile(remove, (file) => tolerating(['ENOENT'], unlink(file)));
    for (const thinned of new Set(remove.map((file) => path.dirname(file)))) {
      await syncFolder(thinned);
      for (let folder = thinned; path.basename(folder).includes('='); folder = path.dirname(folder))
        await removeEmptyFolder(folder);
    }
  }

  private makeRunFolder(run: number): Promise<void> {
    if (this.runFolder?.run !== run) this.runFolder = { run, made: makeFolder(this.filePath(String(run))) };
    return this.runFolder.made.catch((error: unknown) => {
      this.runFolder = undefined;
      throw error;
    });
  }

  private async show(file: DataFile): Promise<void> {
    const link = this.linkPath(file);
    if (link === undefined) return;
    for (const folder of [...partitionFolders(file), file.tableFolder ?? '']) {
      this.unsyncedFolders.add(this.folderPath(folder)).add(path.dirname(this.folderPath(folder)));
    }
    this.unsyncedFolders.add(this.root);
    // The folder may not be there yet, and a collector may remove it again while it is empty.
    for (let attempt = 0; ; attempt++) {
      try {
        return await linkOrCopy(this.filePath(file.key), link);
      } catch (error) {
        if (systemCode(error) !== 'ENOENT' || attempt === LINK_ATTEMPTS) throw error;
        await mkdir(path.dirname(link), { recursive: true });
      }
    }
  }

  private async hide(file: DataFile): Promise<void> {
    const link = this.linkPath(file);
    if (link === undefined) return;
    await tolerating(['ENOENT'], unlink(link));
    this.unsyncedFolders.add(path.dirname(link));
  }

  /** Where the file shows while it is live. Those of temporary tables never do. */
  linkPath({
    key,
    tableFolder,
    partitionFolder,
  }: Pick<DataFile, 'key' | 'tableFolder' | 'partitionFolder'>): string | undefined {
    if (tableFolder === undefined) return undefined;
    return path.join(this.folderPath(tableFolder), partitionFolder, path.basename(key));
  }
}

export function filesAmong(entries: readonly Entry[]): DataFile[] {
  return entries.flatMap(({ kind, value }) => (kind === 'file' ? [value as DataFile] : []));
}

function anchoredFolders(entries: readonly Entry[]): string[] {
  return entries.flatMap(({ kind, value }) => (kind === 'anchor' ? ((value as Anchor).folder ?? []) : []));
}

/** The folders between a file and its table's. */
function partitionFolders({ tableFolder, partitionFolder }: DataFile): string[] {
  if (tableFolder === undefined || partitionFolder === '') return [];
  return partitionFolder.split('/').map((_, depth, parts) => path.join(tableFolder, ...parts.slice(0, depth + 1)));
}
