/** Runs one of PostgreSQL's statements that is several of ours, or none. */
import { type Commands, done } from '../context.js';

export const compoundCommands: Commands = {
  compound: {
    writes: true,
    async run({ tag, statements, notices, table }, context) {
      if (table) await context.catalog.names.locateRelation(table);
      for (const statement of statements) await context.run(statement);
      for (const message of notices) context.notify({ severity: 'NOTICE', message });
      return done(tag);
    },
  },
};
