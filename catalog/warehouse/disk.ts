/** File operations that are durable, or safe to repeat after a crash. */
import { randomUUID } from 'node:crypto';
import { constants, copyFile, link, mkdir, open, rename, rm, rmdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { systemCode } from '../errors.js';

/** Few enough to leave threads for queries. */
const CALLS_AT_ONCE = 8;

/** Runs the action on every item, several at a time. It fails only once none is still running. */
export async function forEachFile<T>(items: Iterable<T>, action: (item: T) => Promise<unknown>): Promise<void> {
  const all = [...items];
  const waiting = all.values();
  const worker = async (): Promise<void> => {
    for (const item of waiting) await action(item);
  };
  if (all.length <= 1) return worker();
  for (const outcome of await Promise.allSettled(Array.from({ length: CALLS_AT_ONCE }, worker))) {
    if (outcome.status === 'rejected') throw outcome.reason;
  }
}

/** Gives undefined where the call fails with one of the codes. */
export async function tolerating<T>(codes: readonly string[], call: Promise<T>): Promise<T | undefined> {
  try {
    return await call;
  } catch (error) {
    if (codes.includes(systemCode(error) ?? '')) return undefined;
    throw error;
  }
}

async function sync(target: string, mode: 'r' | 'r+'): Promise<void> {
  const handle = await open(target, mode);
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

export function syncFile(file: string): Promise<void> {
  return sync(file, 'r+');
}

/** Makes the names in a folder durable. Windows and some network file systems cannot, and need not. */
export async function syncFolder(folder: string): Promise<void> {
  await tolerating(['ENOENT', 'EISDIR', 'EPERM', 'EINVAL', 'ENOTSUP'], sync(folder, 'r'));
}

/** Makes a folder and those above it, durably. */
export async function makeFolder(folder: string): Promise<void> {
  const first = await mkdir(folder, { recursive: true });
  if (first === undefined) return;
  for (let made = folder; made.length >= first.length; made = path.dirname(made)) await syncFolder(path.dirname(made));
}

export async function removeEmptyFolder(folder: string): Promise<void> {
  await tolerating(['ENOENT', 'ENOTEMPTY', 'EEXIST', 'ENOTDIR', 'EBUSY'], rmdir(folder));
}

/** Removes a folder with all that it holds. An empty one takes a single call. */
export function removeFolder(folder: string): Promise<void> {
  return rmdir(folder).catch(() => rm(folder, { recursive: true, force: true }));
}

export async function exists(target: string): Promise<boolean> {
  return (await tolerating(['ENOENT', 'ENOTDIR'], stat(target))) !== undefined;
}

/** Gives a file a second name, all at once: by a hard link or, where there are none, by a copy. It may have it already. */
export async function linkOrCopy(source: string, target: string): Promise<void> {
  try {
    await link(source, target);
  } catch (error) {
    const code = systemCode(error) ?? '';
    if (code === 'EEXIST') return;
    if (!['EXDEV', 'EPERM', 'ENOTSUP', 'ENOSYS', 'EMLINK'].includes(code)) throw error;
    if (!(await exists(target))) await copyDurably(source, target);
  }
}

/** The copy is hidden from Spark until it is whole. A crash leaves it under a name that the next attempt takes over. */
export async function copyDurably(source: string, target: string): Promise<void> {
  const partial = path.join(path.dirname(target), `.${path.basename(target)}.partial`);
  try {
    await copyFile(source, partial, constants.COPYFILE_FICLONE);
    await syncFile(partial);
    await rename(partial, target);
  } finally {
    await rm(partial, { force: true });
  }
}

/** Writes a small file that is never seen half written. With `keep`, one that is there already stays. */
export async function writeDurably(file: string, text: string, existing: 'keep' | 'replace'): Promise<void> {
  const partial = `${file}.${randomUUID()}`;
  try {
    const handle = await open(partial, 'w');
    await handle.writeFile(text).finally(() => handle.close());
    await syncFile(partial);
    await (existing === 'keep' ? linkOrCopy(partial, file) : rename(partial, file));
    await syncFolder(path.dirname(file));
  } finally {
    await rm(partial, { force: true });
  }
}
