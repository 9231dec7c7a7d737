/** CREATE USER, ALTER USER and DROP USER. */
import { type Transaction, USERS } from '../../../catalog/index.js';
import { errors } from '../../errors/index.js';
import { type CommandContext, type Commands, done } from '../context.js';
import { addUser, changeUser, removeUser, requireUser } from './accounts.js';

/** A session that needed no password may do anything. */
async function requireAdministrator({ session }: CommandContext, transaction: Transaction): Promise<void> {
  if (session.userId === undefined) return;
  const user = await transaction.get(USERS, session.user);
  if (!user?.administrator || user.id !== session.userId) throw errors.administratorsOnly('manage users');
}

export const userCommands: Commands = {
  'create-user': {
    writes: true,
    async run(statement, context) {
      const { transaction } = context.catalog;
      await requireAdministrator(context, transaction);
      if (statement.ifNotExists && (await transaction.get(USERS, statement.name))) {
        context.notify({ severity: 'NOTICE', message: errors.userExists(statement.name).reason });
      } else await addUser(transaction, statement.name, statement);
      return done('CREATE ROLE');
    },
  },

  'alter-user': {
    writes: true,
    async run(statement, context) {
      const { session } = context;
      const { transaction } = context.catalog;
      const user = await requireUser(transaction, statement.name ?? session.user);
      const changesOwnPassword = user.id === session.userId && statement.superuser === undefined;
      if (!changesOwnPassword) await requireAdministrator(context, transaction);
      await changeUser(transaction, user.name, statement);
      return done('ALTER ROLE');
    },
  },

  'drop-user': {
    writes: true,
    async run({ names, ifExists }, context) {
      const { transaction } = context.catalog;
      await requireAdministrator(context, transaction);
      for (const name of names) {
        const user = await transaction.get(USERS, name);
        if (user && user.id === context.session.userId) throw errors.dropsOwnUser();
        if (!user && ifExists) context.notify({ severity: 'NOTICE', message: errors.userNotFound(name).reason });
        else await removeUser(transaction, name);
      }
      return done('DROP ROLE');
    },
  },
};
