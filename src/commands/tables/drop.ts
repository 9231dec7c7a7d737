/** DROP TABLE and TRUNCATE. */
import { claimOverwrite } from '../../../catalog/index.js';
import { errors } from '../../errors/index.js';
import type { DropTable, Truncate } from '../../plan/unresolved/statement.js';
import { shownName } from '../../session/catalog/index.js';
import { declarePartition, removeFiles } from '../../session/catalog/table-files.js';
import { type CommandContext, done, type Outcome } from '../context.js';
import { leadingValues, givenValues, matching, requirePartitioned, shownSpec } from './partition-spec.js';
import { tableToRewrite } from './turns.js';

/** As in Spark, it drops a view too. An external table's files stay. */
export async function dropTable(
  { names, ifExists, cascade }: DropTable,
  { catalog }: CommandContext,
): Promise<Outcome> {
  const found = [];
  for (const name of names)
    found.push(ifExists ? await catalog.names.findRelation(name) : await catalog.names.requireRelation(name));
  await catalog.names.dropRelations(
    found.filter((relation) => relation !== undefined),
    cascade,
  );
  return done('DROP TABLE');
}

/** The partitions stay, empty. */
export async function truncate({ name, partition: spec }: Truncate, context: CommandContext): Promise<Outcome> {
  const { definition: table } = await tableToRewrite(name, 'TRUNCATE', context);
  const { catalog } = context;
  if (table.external) throw errors.externalTableTruncated(shownName(name));
  if (spec) requirePartitioned(table);
  const given = await givenValues(table, spec ?? [], context);
  const isChosen = matching(given);
  const partitions = (await catalog.partitions(table)).filter(({ values }) => isChosen(values));
  if (spec && !given.includes(undefined) && partitions.length === 0)
    throw errors.partitionMissing(shownSpec(spec), table.name);
  for (const partition of partitions) await declarePartition(catalog.access, table, partition);
  claimOverwrite(catalog.transaction, table, leadingValues(given));
  await removeFiles(catalog.access, table, isChosen);
  return done('TRUNCATE TABLE');
}
