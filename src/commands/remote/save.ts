/** The library's `write.jdbc`. */
import { errors } from '../../errors/index.js';
import { NAMING_PATHS } from '../../rights/rights.js';
import type { CommandContext } from '../context.js';
import type { FolderSave } from '../directory/save.js';
import { writeRemote } from './write.js';

export async function saveToDatabase(save: FolderSave, context: CommandContext): Promise<number> {
  context.catalog.rights.requireAdministrator(NAMING_PATHS);
  if (save.path !== '') throw errors.jdbcOptionMissing('the options url and dbtable, not a path');
  if (save.partitionBy.length > 0) throw errors.unsupported('Partitioning a jdbc table');
  const { plan, columns } = await context.analyze(save.query);
  return writeRemote(plan, { options: save.options, mode: save.mode, columns }, context);
}
