/** Saves a query's rows as files in a folder that is not a table's. */
import { randomUUID } from 'node:crypto';
import { mkdir, realpath, rename, rm, rmdir, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { exists, forEachFile, makeFolder, syncFile, syncFolder } from '../../../catalog/warehouse/disk.js';
import { fieldName, join, sql } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import type { Options, Relation } from '../../plan/unresolved/relation.js';
import { NAMING_PATHS } from '../../rights/rights.js';
import { resolveOutputFolder } from '../../sources/access.js';
import { unknownOptions } from '../../sources/checks.js';
import { writeFailure } from '../../sources/file-errors.js';
import { type FileWrite, writeFiles } from '../../sources/index.js';
import { OptionReader } from '../../sources/options.js';
import type { CommandContext } from '../context.js';

export interface FolderSave {
  readonly path: string;
  readonly format: string;
  readonly options: Options;
  readonly query: Relation;
  readonly partitionBy: readonly string[];
  /** What to do where the folder exists. */
  readonly mode: 'overwrite' | 'append' | 'ignore' | 'error';
}

/** Gives the number of rows written. They are staged beside the folder, which changes only once all are on disk. */
export async function saveToFolder(save: FolderSave, context: CommandContext): Promise<number> {
  context.catalog.rights.requireAdministrator(NAMING_PATHS);
  if (context.transaction.status !== 'I') throw errors.folderWriteInTransaction();
  const { engine, runtime, signal } = context;
  const target = await resolveOutputFolder(save.path, runtime);
  const write = await prepareWrite(save, context);
  const existing = await stat(target).catch(() => undefined);
  if (existing && save.mode === 'ignore') return 0;
  if (existing && save.mode === 'error') throw errors.pathExists(target);
  if (existing && !existing.isDirectory()) throw errors.invalidPath(target, 'is a file, not a folder');

  const staging = path.join(path.dirname(target), `.flintwire-${randomUUID()}`);
  const fresh = path.join(staging, 'new');
  try {
    await makeFolder(path.dirname(target));
    const notify = context.notify.bind(context);
    const sources = { engine, signal, notify, settings: context.settings.query, access: runtime };
    const files = await writeFiles({ ...write, folder: fresh, keepsEmpty: write.partitionCount === 0 }, sources);
    await writeFile(path.join(fresh, '_SUCCESS'), '');
    await forEachFile(files, (file) => syncFile(file.path));
    signal.throwIfAborted();
    const relative = files.map((file) => path.relative(fresh, file.path));
    await publish(existing ? unitsToMove(save, relative, context) : [''], {
      fresh,
      target,
      replaced: `${staging}-replaced`,
    });
    return files.reduce((sum, file) => sum + known(file.rowCount), 0);
  } catch (error) {
    throw writeFailure(error);
  } finally {
    await rm(staging, { recursive: true, force: true }).catch(() => undefined);
  }
}

/** Moves the partition columns to the end. */
async function prepareWrite(save: FolderSave, context: CommandContext): Promise<Omit<FileWrite, 'folder'>> {
  const { format, options, partitionBy } = save;
  for (const notice of unknownOptions(format, options)) context.notify(notice);
  const { plan, columns } = await context.analyze(save.query);
  const last = partitionBy.map((wanted) => {
    const position = columns.findIndex(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (position < 0) throw errors.partitionColumnMissing(wanted);
    return position;
  });
  const order = [...[...columns.keys()].filter((position) => !last.includes(position)), ...last];
  const names = join(columns.map((_, i) => fieldName(i)));
  const query = sql`SELECT ${join(order.map(fieldName))} FROM (${context.session.engines.embeddedQuery(plan)}) AS saved(${names})`;
  return {
    query,
    fields: order.map((position) => known(columns[position])),
    partitionCount: last.length,
    format,
    options,
  };
}

/** What is put in place of its namesake: each new file, each partition that has one, or the whole folder. */
function unitsToMove(save: FolderSave, files: readonly string[], { settings }: CommandContext): string[] {
  if (save.mode === 'append') return [...files];
  const usual =
    settings.get('spark.sql.sources.partitionOverwriteMode')?.toLowerCase() === 'dynamic' ? 'dynamic' : 'static';
  const mode = new OptionReader(save.options).choice('partitionOverwriteMode', ['static', 'dynamic'], usual);
  return mode === 'dynamic' && save.partitionBy.length > 0
    ? [...new Set(files.map((file) => path.dirname(file)))]
    : [''];
}

interface Places {
  readonly fresh: string;
  readonly target: string;
  /** Holds what is replaced until all has been moved. Only success removes it, so no failure loses a file. */
  readonly replaced: string;
}

/** Makes all the moves, or undoes those that it has made. */
async function publish(units: readonly string[], { fresh, target, replaced }: Places): Promise<void> {
  const moves: (readonly [from: string, to: string])[] = [];
  const move = async (from: string, to: string): Promise<void> => {
    await rename(from, to);
    moves.push([from, to]);
  };
  await mkdir(replaced);
  try {
    for (const [i, unit] of units.entries()) {
      const place = path.join(target, unit);
      await mkdir(path.dirname(place), { recursive: true });
      // A link among the partition folders must not lead the write elsewhere.
      if ((await realpath(path.dirname(place))) !== path.dirname(place))
        throw errors.invalidPath(place, 'lies behind a link');
      if (await exists(place)) await move(place, path.join(replaced, String(i)));
      await move(path.join(fresh, unit), place);
      await syncFolder(path.dirname(place));
    }
  } catch (error) {
    for (const [from, to] of moves.reverse()) await rename(to, from);
    await rmdir(replaced);
    throw error;
  }
  await rm(replaced, { recursive: true });
}
