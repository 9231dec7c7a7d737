/** The commands that change rows. */
import type { Insert, MultiInsert } from '../../plan/unresolved/statement.js';
import { type Command, type Commands, done } from '../context.js';
import { tableToRewrite } from '../tables/turns.js';
import type { RowChange } from './change-plan.js';
import { insert, type PlannedInsert, planInsert, runInsert } from './insert.js';
import { optimizeTable } from './optimize.js';
import { changeRows, planChanges } from './row-changes.js';

const multiInsert: Command<MultiInsert> = {
  writes: true,
  async describe({ inserts }, context) {
    const shapes = await Promise.all(inserts.map((each) => context.describe(each)));
    return { parameterTypes: new Map(shapes.flatMap((shape) => [...(shape.parameterTypes ?? [])])) };
  },
  /** No table changes until every query is analyzed, so each reads the tables as they were before the statement. */
  async run({ inserts }, context) {
    const planned: [Insert, PlannedInsert][] = [];
    for (const each of inserts) if (each.kind === 'insert') planned.push([each, await planInsert(each, context)]);
    let count = 0;
    for (const each of inserts) {
      const outcome = each.kind === 'insert-directory' ? await context.run(each) : undefined;
      if (outcome?.kind === 'done') count += outcome.count ?? 0;
    }
    for (const [each, plan] of planned) count += await runInsert(each, plan, context);
    return done('INSERT', count);
  },
};

const changing: Command<RowChange> = {
  writes: true,
  describe: async (statement, context) => ({ parameterTypes: (await planChanges(statement, context)).parameterTypes }),
  async run(statement, context) {
    const tag = statement.kind.toUpperCase();
    await tableToRewrite(statement.table, tag, context);
    return done(tag, await changeRows(statement, context));
  },
};

export const writeCommands: Commands = {
  insert: { describe: planInsert, run: insert, writes: true },
  'multi-insert': multiInsert,
  update: changing,
  delete: changing,
  merge: changing,
  optimize: { run: optimizeTable, writes: true },
};
