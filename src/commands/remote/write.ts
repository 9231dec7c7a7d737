/** Sends a plan's rows to a table in another database. */
import { rowBlocks } from '../../engine/batch-stream.js';
import { errors } from '../../errors/index.js';
import type { Plan } from '../../plan/typed/plan.js';
import type { Options } from '../../plan/unresolved/relation.js';
import { scanOf } from '../../session/catalog/table-files.js';
import { writeJdbc } from '../../sources/jdbc/index.js';
import type { TableWrite } from '../../sources/jdbc/write.js';
import type { Field } from '../../types/data-type.js';
import { zoneOf } from '../../types/datetime/zone.js';
import type { Row } from '../../types/value.js';
import type { CommandContext } from '../context.js';

export interface RemoteWrite extends Pick<TableWrite, 'mode'> {
  readonly options: Options;
  /** One for each of the plan's columns. */
  readonly columns: readonly Field[];
}

/** Gives the number of rows written. The other database commits them before this returns. */
export async function writeRemote(
  plan: Plan,
  { options, columns, mode }: RemoteWrite,
  context: CommandContext,
): Promise<number> {
  if (context.transaction.status !== 'I') throw errors.jdbcWriteInTransaction();
  const { engine, signal } = context;
  const settings = context.settings.query;
  // The rows may come from the table that they replace, which the write locks and empties. So they are all read first.
  const replaces = mode === 'overwrite' || mode === 'refill';
  const copy = replaces
    ? await engine.createMemoryTable(plan.columns, context.session.engines.embeddedQuery(plan), signal)
    : undefined;
  async function* rows(): AsyncGenerator<Row[]> {
    yield* rowBlocks(await context.stream(copy ? scanOf(copy, settings) : plan), signal);
  }
  try {
    return await writeJdbc(options, { mode, fields: columns, zone: zoneOf(settings.timeZone), rows }, signal);
  } finally {
    if (copy) await engine.dropMemoryTable(copy);
  }
}
