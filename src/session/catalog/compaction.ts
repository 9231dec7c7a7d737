/** Merges a table's small files: when asked to, before a commit, and in the background. */
import { type DataFile, filesOf, partitionKey } from '../../../catalog/index.js';
import type { Table } from './definitions.js';
import { replaceFiles, scanOf, stageRows } from './table-files.js';
import { sourceOfFiles, type TableAccess } from './table-source.js';

const MEGABYTE = 1024 * 1024;
/** Merging stops at about this size. */
const TARGET_BYTES = 128 * MEGABYTE;
/** A file above this size is left alone unless OPTIMIZE is run. */
const SMALL_BYTES = 16 * MEGABYTE;
/** A file up to this size is cheap enough to rewrite whenever any are. */
const TINY_BYTES = MEGABYTE / 4;
/** A partition is compacted in the background once this many files can be merged. */
export const FILES_WORTH_MERGING = 6;

/** The files of one partition that are to become one. */
export type FileGroup = readonly DataFile[];

function byPartition(files: readonly DataFile[]): DataFile[][] {
  const partitions = new Map<string, DataFile[]>();
  for (const file of files) {
    const key = partitionKey(file.partition);
    const others = partitions.get(key);
    if (others) others.push(file);
    else partitions.set(key, [file]);
  }
  return [...partitions.values()];
}

function pack(files: readonly DataFile[]): FileGroup[] {
  const groups: DataFile[][] = [];
  let room = 0;
  for (const file of files.toSorted((a, b) => a.rank - b.rank)) {
    if (file.size > room) {
      groups.push([]);
      room = TARGET_BYTES;
    }
    groups.at(-1)?.push(file);
    room -= file.size;
  }
  return groups;
}

/** All that can be merged. A file that lacks columns added since is rewritten even alone, for the sake of outside readers. */
export function fullGroups(files: readonly DataFile[], columnCount: number): FileGroup[] {
  const isOutdated = (file: DataFile): boolean => file.columnCount < columnCount;
  return byPartition(files.filter((file) => file.size < TARGET_BYTES / 2 || isOutdated(file)))
    .flatMap(pack)
    .filter((group) => group.length > 1 || group.some(isOutdated));
}

/**
 * Groups of at least `fewest` small files. A file joins only where the smaller ones together match its size, so a row is
 * rewritten a logarithmic number of times as its table grows.
 */
export function cheapGroups(files: readonly DataFile[], fewest: number): FileGroup[] {
  return byPartition(files.filter((file) => file.size < SMALL_BYTES))
    .flatMap((partition) => {
      let smaller = 0;
      let count = 0;
      for (const [index, { size }] of partition.sort((a, b) => a.size - b.size).entries()) {
        if (size <= Math.max(TINY_BYTES, smaller)) count = index + 1;
        smaller += size;
      }
      return pack(partition.slice(0, count));
    })
    .filter((group) => group.length >= fewest);
}

/** Rewriting is sure to keep every value only where the files carry their types: in text, a setting could change one. */
export function canCompact(table: Table): boolean {
  return !table.external && (table.format === 'parquet' || table.format === 'orc');
}

export async function mergeFiles(access: TableAccess, table: Table, group: FileGroup): Promise<DataFile[]> {
  const files = await stageRows(access, table, scanOf(sourceOfFiles(access, table, group), access.sources.settings));
  const own = new Set(access.transaction.written(filesOf(table.id)));
  const undoable = files.length === 1 && !group.some((file) => own.has(file));
  const merged = undoable ? files.map((file) => ({ ...file, replaces: group.map(({ key }) => key) })) : files;
  await replaceFiles(access, table, group, merged);
  return merged;
}

/** Has the small files that a transaction wrote to a table share one for each partition. */
export async function mergeOwnFiles(access: TableAccess, table: Table): Promise<void> {
  if (!canCompact(table)) return;
  const files = access.transaction.written(filesOf(table.id)).filter((file) => !file.replaces);
  for (const group of cheapGroups(files, 2)) await mergeFiles(access, table, group);
}
