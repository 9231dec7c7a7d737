/** `flintwire user`: manages users in a data folder that no server holds. */
import { text as readAll } from 'node:stream/consumers';
import { Catalog, type Transaction, USERS } from '../../catalog/index.js';
import { addUser, changeUser, removeUser } from '../../src/commands/users/accounts.js';
import { askUnseen } from './ask-unseen.js';
import { type Arguments, type Command, STORAGE_FLAGS, storageOptions, UsageError } from './command.js';

export const command: Command = {
  usage: 'add NAME | password NAME | remove NAME | list [FLAGS]',
  flags: {
    ...STORAGE_FLAGS,
    admin: { noVariable: true, help: 'Makes the added user an administrator, as the first always is' },
  },
  notes:
    'The password is asked for, or is the first line of standard input.\n' +
    'While a server holds the data folder, use CREATE USER, ALTER USER and DROP USER instead.',

  async run(args) {
    const action = await actionOf(args);
    const catalog = await Catalog.open(storageOptions(args));
    try {
      console.log(await catalog.transact(action));
    } finally {
      await catalog.close();
    }
  },
};

/** The work to do, which gives the line to print. */
async function actionOf(args: Arguments): Promise<(transaction: Transaction) => Promise<string>> {
  const [verb, name, ...rest] = args.positionals;
  if (verb !== 'add' && args.isOn('admin')) throw new UsageError('--admin goes only with add.');
  if (verb === 'list' && name === undefined) return listUsers;
  if (name === undefined || rest.length > 0 || !['add', 'password', 'remove'].includes(verb ?? '')) {
    throw new UsageError('Say add NAME, password NAME, remove NAME or list.');
  }
  if (verb === 'remove') return (transaction) => removeUser(transaction, name).then(() => `Removed ${name}.`);
  const options = { password: await readPassword(name), superuser: args.isOn('admin') || undefined };
  if (verb === 'add') return (transaction) => addUser(transaction, name, options).then(() => `Added ${name}.`);
  return (transaction) => changeUser(transaction, name, options).then(() => `Changed the password of ${name}.`);
}

async function listUsers(transaction: Transaction): Promise<string> {
  const users = await transaction.list(USERS);
  const lines = users.map(({ name, administrator }) => (administrator ? `${name} (administrator)` : name));
  return lines.sort().join('\n') || 'There are no users.';
}

/** A password is never a flag, since other users of the machine can see those. */
async function readPassword(name: string): Promise<string> {
  if (!process.stdin.isTTY) return (await readAll(process.stdin)).split(/\r?\n/)[0] ?? '';
  const password = await askUnseen(`Password for ${name}: `);
  if (password !== (await askUnseen('Again: '))) throw new UsageError('The two passwords differ.');
  return password;
}
