/** Adds, changes and removes users, for SQL and the command line alike. An administrator always remains while any user does. */
import { type Transaction, type User, USERS } from '../../../catalog/index.js';
import { errors } from '../../errors/index.js';
import type { UserOptions } from '../../plan/unresolved/statement.js';
import { removeGrantsTo } from '../grants/records.js';
import { verifierText } from './verifier.js';

/** A start-up message and HTTP's Basic scheme must both be able to carry the name, and PostgreSQL keeps 63 bytes. */
function checkName(name: string): void {
  if (name === '' || name === 'public' || /[:\p{Cc}]/u.test(name) || Buffer.byteLength(name) > 63) {
    throw errors.invalidUserName(name);
  }
}

async function verifierFor(name: string, password: string | null | undefined): Promise<string | undefined> {
  if (password === '') throw errors.passwordRequired(name);
  if (password === null || password === undefined) return undefined;
  if (/^md5[\da-f]{32}$/.test(password)) throw errors.unsupported('A password given as an MD5 hash');
  return verifierText(password);
}

export async function requireUser(transaction: Transaction, name: string): Promise<User> {
  const user = await transaction.get(USERS, name);
  if (!user) throw errors.userNotFound(name);
  return user;
}

/** The first user is an administrator. */
export async function addUser(transaction: Transaction, name: string, options: UserOptions): Promise<void> {
  checkName(name);
  if (await transaction.get(USERS, name)) throw errors.userExists(name);
  const administrator = options.superuser ?? (await transaction.list(USERS)).length === 0;
  const verifier = await verifierFor(name, options.password);
  transaction.put(USERS, name, { id: await transaction.newId(), name, administrator, verifier });
  await checkAdministratorRemains(transaction);
}

export async function changeUser(transaction: Transaction, name: string, options: UserOptions): Promise<void> {
  const user = await requireUser(transaction, name);
  const verifier = options.password === undefined ? user.verifier : await verifierFor(name, options.password);
  transaction.put(USERS, name, { ...user, administrator: options.superuser ?? user.administrator, verifier });
  await checkAdministratorRemains(transaction);
}

export async function removeUser(transaction: Transaction, name: string): Promise<void> {
  await removeGrantsTo(transaction, (await requireUser(transaction, name)).id);
  transaction.remove(USERS, name);
  await checkAdministratorRemains(transaction);
}

/** The commit fails if that administrator is changed meanwhile, so two transactions cannot each remove the other's. */
async function checkAdministratorRemains(transaction: Transaction): Promise<void> {
  const users = await transaction.list(USERS);
  const remaining = users.find((user) => user.administrator && user.verifier !== undefined);
  if (users.length > 0 && !remaining) throw errors.noAdministratorLeft();
  transaction.requireUnchanged(USERS, remaining?.name);
}
