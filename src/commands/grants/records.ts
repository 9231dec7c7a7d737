/** Changes the stored grants. Each object has one record, so two changes to the grants on one object conflict. */
import { grantKey, GRANTS, type Grants, type Transaction } from '../../../catalog/index.js';

type Granted = Grants['granted'];

export async function grantedOn(transaction: Transaction, object: Grants['object']): Promise<Granted> {
  return (await transaction.get(GRANTS, grantKey(object)))?.granted ?? [];
}

export function putGrants(transaction: Transaction, object: Grants['object'], granted: Granted): void {
  transaction.describe(GRANTS, 'the privileges that it changes');
  transaction.put(GRANTS, grantKey(object), { object, granted });
}

/** For an object that is dropped. */
export async function removeGrantsOn(transaction: Transaction, object: number): Promise<void> {
  if (await transaction.get(GRANTS, grantKey(object))) transaction.remove(GRANTS, grantKey(object));
}

/** For a table that is replaced by one with a new id. */
export async function copyGrants(transaction: Transaction, from: number, to: number): Promise<void> {
  const granted = await grantedOn(transaction, from);
  if (granted.length > 0) putGrants(transaction, to, granted);
}

/** For a user who is dropped. */
export async function removeGrantsTo(transaction: Transaction, userId: number): Promise<void> {
  for (const { object, granted } of await transaction.list(GRANTS)) {
    const kept = granted.filter(({ user }) => user !== userId);
    if (kept.length < granted.length) putGrants(transaction, object, kept);
  }
}
