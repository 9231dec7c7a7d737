/** What the cache of entries lets go of. */
import { expect, test } from 'vitest';
import { EntryCache } from '../../catalog/metastore/entry-cache.js';
import { anchorOf, partitionsOf } from '../../catalog/records.js';

test('nothing is kept of a dropped table once no snapshot has it', () => {
  const cache = new EntryCache();
  const anchor = { ...anchorOf(7), key: '', value: {}, created: 1 };
  cache.fill(anchorOf(7), undefined, [anchor]);
  for (const table of [7, 8]) cache.fill(partitionsOf(table), undefined, []);
  cache.apply([{ ...anchor, dropped: 3 }]);
  const kept = (): boolean[] =>
    [anchorOf(7), partitionsOf(7), partitionsOf(8)].map((each) => !!cache.peek<unknown>(each));
  cache.forget(2);
  expect(kept()).toEqual([true, true, true]);
  cache.forget(3);
  expect(kept()).toEqual([false, false, true]);
});
