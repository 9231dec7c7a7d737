/** Finds the data files that paths, folders and globs stand for. */
import type { Stats } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { errors } from '../errors/index.js';
import { LIMITS } from '../limits.js';
import { absolutePath, isInside, type PathGuard, pathGuard } from './access.js';
import { errorCode, readFailure } from './file-errors.js';
import type { SourceContext } from './format.js';
import { expandBraces, isGlob, nameMatcher } from './glob.js';

export interface ListedFile {
  /** With every link followed. */
  readonly path: string;
  readonly size: number;
  readonly modified: number;
  /** The folders named `column=value` between the path that was given and the file. */
  readonly folders: readonly string[];
}

export interface ListingRules {
  /** Whether every folder is entered, and none taken for a partition. */
  readonly recursive: boolean;
  /** A glob that the files' names must match. */
  readonly nameFilter: string | undefined;
  /** Where partition folders begin, if that is above the paths. */
  readonly basePath: string | undefined;
  /** Whether a path where nothing is stands for no files. */
  readonly mayBeMissing: boolean;
}

interface Entry {
  /** As the user would write it, with links left in. */
  readonly written: string;
  readonly real: string;
  readonly stats: Stats;
}

/** Markers, checksums and unfinished files, which Spark passes over. */
function isHidden(name: string): boolean {
  return name.startsWith('.') || (name.startsWith('_') && !name.includes('=')) || name.endsWith('._COPYING_');
}

function isPartitionFolder(name: string): boolean {
  return name.indexOf('=') > 0;
}

export async function listFiles(
  paths: readonly string[],
  rules: ListingRules,
  context: SourceContext,
): Promise<ListedFile[]> {
  const listing = new Listing(await pathGuard(context.access), rules, context.signal);
  for (const written of paths) await listing.add(absolutePath(written));
  const [skipped] = listing.skipped;
  if (skipped !== undefined) {
    const others = listing.skipped.length > 1 ? ` and ${listing.skipped.length - 1} more` : '';
    const message = `Skipped the folder ${skipped}${others}. Set recursiveFileLookup to read every folder.`;
    context.notify({ severity: 'NOTICE', message });
  }
  return listing.files;
}

class Listing {
  readonly files: ListedFile[] = [];
  readonly skipped: string[] = [];
  readonly #nameFilters: ((name: string) => boolean)[] | undefined;
  #visited = 0;

  constructor(
    readonly guard: PathGuard,
    readonly rules: ListingRules,
    readonly signal: AbortSignal,
  ) {
    this.#nameFilters = rules.nameFilter === undefined ? undefined : expandBraces(rules.nameFilter).map(nameMatcher);
  }

  /** A name such as `sales [2024].csv` is taken as it is where that file exists, and for a glob otherwise. */
  async add(absolute: string): Promise<void> {
    const exact = await this.#find(absolute);
    const roots = exact ? [exact] : [];
    if (!exact && isGlob(absolute)) {
      for (const pattern of expandBraces(absolute)) roots.push(...(await this.#expand(path.resolve(pattern))));
    }
    if (roots.length === 0 && !this.rules.mayBeMissing) throw errors.pathNotFound(absolute);
    for (const root of new Map(roots.map((each) => [each.written, each])).values()) {
      if (root.stats.isDirectory()) await this.#walk(root, this.#foldersAbove(root.written), [root.real]);
      else this.#take(root, this.#foldersAbove(path.dirname(root.written)));
    }
  }

  async #find(written: string): Promise<Entry | undefined> {
    this.signal.throwIfAborted();
    if (++this.#visited > LIMITS.sourceFiles) throw errors.limitExceeded('files in one read', LIMITS.sourceFiles);
    const real = await this.guard(written, 'read');
    try {
      return { written, real, stats: await stat(real) };
    } catch (error) {
      if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'].includes(errorCode(error) ?? '')) return undefined;
      throw readFailure(error, written);
    }
  }

  async #children(folder: Entry, wanted: (name: string) => boolean): Promise<Entry[]> {
    if (!folder.stats.isDirectory()) return [];
    const names = await readdir(folder.real).catch((error: unknown) => {
      throw readFailure(error, folder.written);
    });
    const found = names
      .filter((name) => !isHidden(name) && wanted(name))
      .sort()
      .map((name) => this.#find(path.join(folder.written, name)));
    return (await Promise.all(found)).filter((entry) => entry !== undefined);
  }

  /** The folder before the first wildcard must itself be allowed, so that a glob tells nothing about other folders. */
  async #expand(pattern: string): Promise<Entry[]> {
    const parts = pattern.split(path.sep);
    const fixed = parts.some(isGlob) ? parts.findIndex(isGlob) : parts.length;
    const start = await this.#find(parts.slice(0, fixed).join(path.sep) || path.sep);
    let matches = start ? [start] : [];
    for (const matcher of parts.slice(fixed).map(nameMatcher)) {
      matches = (await Promise.all(matches.map((folder) => this.#children(folder, matcher)))).flat();
    }
    return matches;
  }

  #foldersAbove(folder: string): string[] {
    if (this.rules.basePath === undefined || this.rules.recursive) return [];
    const base = absolutePath(this.rules.basePath);
    if (!isInside(folder, base)) throw errors.invalidOption('basePath', base, `a folder that holds ${folder}`);
    return path.relative(base, folder).split(path.sep).filter(isPartitionFolder);
  }

  async #walk(folder: Entry, folders: readonly string[], ancestors: readonly string[]): Promise<void> {
    for (const child of await this.#children(folder, () => true)) {
      const name = path.basename(child.written);
      if (!child.stats.isDirectory()) this.#take(child, folders);
      else if (ancestors.includes(child.real)) throw errors.unreadableFile(child.written, 'its links form a loop.');
      else if (this.rules.recursive) await this.#walk(child, folders, [...ancestors, child.real]);
      else if (isPartitionFolder(name)) await this.#walk(child, [...folders, name], [...ancestors, child.real]);
      else this.skipped.push(child.written);
    }
  }

  #take({ written, real, stats }: Entry, folders: readonly string[]): void {
    if (this.#nameFilters?.every((matches) => !matches(path.basename(written)))) return;
    if (!stats.isFile()) throw errors.unreadableFile(written, 'it is not a regular file.');
    this.files.push({ path: real, size: stats.size, modified: stats.mtimeMs, folders });
  }
}
