/** CREATE USER, ALTER USER and DROP USER. */
import { USERS } from '../../../catalog/index.js';
import { errors } from '../../errors/index.js';
import { type Commands, done } from '../context.js';
import { addUser, changeUser, removeUser } from './accounts.js';

export const userCommands: Commands = {
  'create-user': {
    writes: true,
    async run(statement, context) {
      const { transaction } = context.catalog;
      if (statement.ifNotExists && (await transaction.get(USERS, statement.name))) {
        context.notify({ severity: 'NOTICE', message: errors.userExists(statement.name).reason });
      } else await addUser(transaction, statement.name, statement);
      return done('CREATE ROLE');
    },
  },

  'alter-user': {
    writes: true,
    async run(statement, context) {
      await changeUser(context.catalog.transaction, statement.name ?? context.session.user, statement);
      return done('ALTER ROLE');
    },
  },

  'drop-user': {
    writes: true,
    async run({ names, ifExists }, context) {
      const { transaction } = context.catalog;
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
