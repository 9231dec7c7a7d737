/** Which files compaction chooses to merge. */
import { expect, test } from 'vitest';
import type { DataFile } from '../../../catalog/index.js';
import { cheapGroups, FILES_WORTH_MERGING, fullGroups } from '../../../src/session/catalog/compaction.js';

const MEGABYTE = 1024 * 1024;

function file(size: number, partition = 'a', columnCount = 1): DataFile {
  return { key: '', partitionFolder: '', partition: [partition], size, rowCount: 1, columnCount, modified: 0, rank: 0 };
}

test('a table that grows by small files keeps few, and is not rewritten over and over', () => {
  const [appends, size] = [5000, 10_000];
  let files: DataFile[] = [];
  let [mostFiles, rewritten] = [0, 0];
  for (let count = 0; count < appends; count++) {
    files.push(file(size));
    for (const group of cheapGroups(files, FILES_WORTH_MERGING)) {
      const merged = group.reduce((sum, each) => sum + each.size, 0);
      files = [...files.filter((each) => !group.includes(each)), file(merged)];
      rewritten += merged;
    }
    mostFiles = Math.max(mostFiles, files.length);
  }
  expect(mostFiles).toBeLessThan(20);
  expect(rewritten / (appends * size)).toBeLessThan(12);
});

test('OPTIMIZE keeps to partitions and to the target size, and takes a lone file only if it lacks columns', () => {
  const files = [
    ...[60, 60, 60, 60, 100].map((size) => file(size * MEGABYTE, 'a', 2)),
    file(MEGABYTE, 'b', 2),
    file(100 * MEGABYTE, 'c', 1),
  ];
  const groups = fullGroups(files, 2).map((group) =>
    group.map(({ partition, size }) => `${partition[0]}${size / MEGABYTE}`),
  );
  expect(groups).toEqual([['a60', 'a60'], ['a60', 'a60'], ['c100']]);
});
