/** BEGIN, COMMIT, ROLLBACK, savepoints and SET TRANSACTION. The session's transaction block does the work. */
import type { Statement } from '../../plan/unresolved/statement.js';
import type { TransactionBlock } from '../../session/transaction.js';
import { type Command, type Commands, done } from '../context.js';

function controlling<S extends Statement>(
  tag: string,
  act: (statement: S, block: TransactionBlock) => void | Promise<void>,
): Command<S> {
  return {
    controlsTransaction: true,
    async run(statement, { transaction }) {
      await act(statement, transaction);
      return done(tag);
    },
  };
}

export const transactionCommands: Commands = {
  begin: {
    controlsTransaction: true,
    run({ modes, spelling }, { transaction }) {
      transaction.begin(modes);
      return done(spelling);
    },
  },
  commit: {
    controlsTransaction: true,
    run: async ({ chain }, { transaction }) => done((await transaction.commit(chain)) ? 'COMMIT' : 'ROLLBACK'),
  },
  rollback: controlling('ROLLBACK', ({ chain }, block) => block.rollback(chain)),
  savepoint: controlling('SAVEPOINT', ({ name }, block) => block.savepoint(name)),
  'release-savepoint': controlling('RELEASE', ({ name }, block) => block.release(name)),
  'rollback-to-savepoint': controlling('ROLLBACK', ({ name }, block) => block.rollbackTo(name)),
  'set-transaction': controlling('SET', ({ modes, session }, block) => block.setModes(modes, session)),
};
