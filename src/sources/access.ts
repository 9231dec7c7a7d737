/** Decides which paths a statement may read and write. Real paths are compared, so no link or `..` leads out. */
import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { errors } from '../errors/index.js';
import { LIMITS } from '../limits.js';

export interface PathAccess {
  /** Undefined allows every folder. */
  readonly allowedPaths?: readonly string[] | undefined;
  /** Out of reach even inside an allowed folder. Only where every folder is allowed may its warehouse be read. */
  readonly dataDir?: string | undefined;
  /** Its modules run with the server's rights, so nothing in it may be written. */
  readonly functionsDir?: string | undefined;
  /** The server's own, such as its TLS key, which may be neither read nor replaced. */
  readonly privateFiles?: readonly string[] | undefined;
}

export type PathUse = 'read' | 'write';

/** Gives the real path of an absolute one, which need not exist, or throws. */
export type PathGuard = (absolute: string, use: PathUse) => Promise<string>;

export function isInside(inner: string, outer: string): boolean {
  return inner === outer || inner.startsWith(outer.endsWith(path.sep) ? outer : outer + path.sep);
}

/** The absolute form of a path or `file:` URI. As in Hadoop, `..` is applied before any link is followed. */
export function absolutePath(written: string): string {
  if (written === '') throw errors.invalidPath(written, 'is empty');
  if (written.includes('\0')) throw errors.invalidPath(written.replaceAll('\0', ''), 'holds a NUL character');
  if (written.length > LIMITS.pathLength) throw errors.limitExceeded('the length of a path', LIMITS.pathLength);
  const scheme = /^([a-z][a-z\d+.-]+):\//i.exec(written)?.[1]?.toLowerCase();
  if (scheme !== undefined && scheme !== 'file') throw errors.unsupported(`The ${scheme}: file system`);
  return path.resolve(written.replace(/^file:(?:\/\/(?:localhost)?(?=\/))?/i, ''));
}

/** Follows the links in as much of the path as exists. */
async function realPath(absolute: string): Promise<string> {
  try {
    return await realpath(absolute);
  } catch {
    const parent = path.dirname(absolute);
    return parent === absolute ? absolute : path.join(await realPath(parent), path.basename(absolute));
  }
}

export async function pathGuard({
  allowedPaths,
  dataDir,
  functionsDir,
  privateFiles = [],
}: PathAccess): Promise<PathGuard> {
  const allowed = allowedPaths && (await Promise.all(allowedPaths.map((folder) => realPath(path.resolve(folder)))));
  const data = dataDir === undefined ? undefined : await realPath(path.resolve(dataDir));
  const modules = functionsDir === undefined ? undefined : await realPath(functionsDir);
  const warehouse = data === undefined || allowed ? undefined : path.join(data, 'warehouse');
  const files = await Promise.all(privateFiles.map((file) => realPath(path.resolve(file))));
  return async (absolute, use) => {
    const real = await realPath(absolute);
    if (allowed && !allowed.some((folder) => isInside(real, folder))) throw errors.pathNotAllowed(absolute);
    const touches = use === 'write' ? overlap : isInside;
    const readsWarehouse = use === 'read' && warehouse !== undefined && isInside(real, warehouse);
    if (data !== undefined && touches(real, data) && !readsWarehouse) throw errors.pathInDataFolder(absolute);
    if (files.some((file) => touches(real, file))) throw errors.pathIsPrivate(absolute);
    if (modules !== undefined && use === 'write' && overlap(real, modules)) throw errors.pathInModuleFolder(absolute);
    return real;
  };
}

function overlap(first: string, second: string): boolean {
  return isInside(first, second) || isInside(second, first);
}

/** The real path of what a user wrote, if it may be used. */
export async function resolvePath(written: string, access: PathAccess, use: PathUse): Promise<string> {
  return (await pathGuard(access))(absolutePath(written), use);
}

/** The real path of a folder that a statement may replace. An allowed folder itself is never one: it holds others' files. */
export async function resolveOutputFolder(written: string, access: PathAccess): Promise<string> {
  const real = await resolvePath(written, access, 'write');
  const roots = await Promise.all((access.allowedPaths ?? [process.cwd()]).map((root) => realPath(path.resolve(root))));
  if (roots.some((root) => isInside(root, real)))
    throw errors.invalidPath(written, 'cannot be replaced; name a folder inside it');
  return real;
}
