/** Users for tests that open sessions on a runtime directly. */
import { USERS } from '../../catalog/index.js';
import type { Runtime } from '../../src/session/runtime.js';

/** None of them is an administrator. */
export function storeUsers({ catalog }: Runtime, ...ids: readonly number[]): Promise<void> {
  return catalog.transact((transaction) => {
    for (const id of ids) transaction.put(USERS, `user${id}`, { id, name: `user${id}`, administrator: false });
  });
}
