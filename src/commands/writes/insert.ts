/** INSERT INTO and INSERT OVERWRITE. */
import { claimOverwrite, type DataFile, partitionKey } from '../../../catalog/index.js';
import { analyze } from '../../analyzer/index.js';
import { errors } from '../../errors/index.js';
import { optimize } from '../../optimizer/index.js';
import type { Plan } from '../../plan/typed/plan.js';
import type { Insert } from '../../plan/unresolved/statement.js';
import { type Found, partitionColumns, type Table } from '../../session/catalog/index.js';
import { writePendingRows } from '../../session/catalog/pending-rows.js';
import {
  addFiles,
  countRows,
  declarePartition,
  type PartitionFilter,
  removeFiles,
  undeclarePartitions,
} from '../../session/catalog/table-files.js';
import { isRemoteFormat } from '../../sources/index.js';
import { ifShown } from '../../session/history/query-record.js';
import { type CommandContext, done, type Outcome, type Shape } from '../context.js';
import { insertTarget } from '../remote/target.js';
import { writeRemote } from '../remote/write.js';
import { leadingValues, type GivenValues, givenValues, matching, namedPartition } from '../tables/partition-spec.js';
import { takeTurn } from '../tables/turns.js';
import { appendPlan } from './append.js';
import { InsertPlanner } from './insert-plan.js';
import { takeOption } from './options.js';
import { insertPlainRow } from './plain-row.js';
import { changeRows } from './row-changes.js';
import { stageQuery } from './stage-query.js';

const OVERWRITE_MODE = 'partitionOverwriteMode';

/** An INSERT whose rows are analyzed, and so are those of this moment, whatever is written before it runs. */
export interface PlannedInsert extends Shape {
  readonly found: Found<Table>;
  readonly fixed: GivenValues;
  readonly plan: Plan;
}

export async function planInsert(statement: Insert, context: CommandContext): Promise<PlannedInsert> {
  const { query, partition, columns, byName } = statement;
  const found = await insertTarget(statement.table, context);
  const table = found.definition;
  const fixed = partition ? await givenValues(table, partition, context) : partitionColumns(table).map(() => undefined);
  if (partition && partition.length < table.partitionCount) {
    throw errors.partitionIncomplete(partitionColumns(table).map(({ name }) => name));
  }
  const {
    result: plan,
    parameterTypes,
    dependencies,
  } = await analyze(
    context.environment,
    (analyzer) =>
      new InsertPlanner(analyzer, context.settings.query, { table, fixed, columns, byName }).fromQuery(query),
    [query],
  );
  context.record?.notePlan(ifShown(optimize(plan), { dependencies }));
  return { found, fixed, plan, parameterTypes };
}

export async function insert(statement: Insert, context: CommandContext): Promise<Outcome> {
  if (await insertPlainRow(statement, context)) return done('INSERT', 1);
  if (statement.overwrite || statement.replaceWhere)
    await takeTurn((await insertTarget(statement.table, context)).definition, context);
  return done('INSERT', await runInsert(statement, await planInsert(statement, context), context));
}

/** Gives the number of rows that were written. */
export async function runInsert(statement: Insert, planned: PlannedInsert, context: CommandContext): Promise<number> {
  const { catalog } = context;
  const { found, fixed, plan } = planned;
  const table = found.definition;
  const isDynamic = overwritesDynamically(statement, table, context) && fixed.includes(undefined);
  if (isRemoteFormat(table.format)) {
    if (statement.replaceWhere)
      throw errors.tableOperationUnsupported('REPLACE WHERE', `the remote table ${table.name}`);
    return writeRemote(plan, { ...table, mode: statement.overwrite ? 'refill' : 'append' }, context);
  }
  const named = statement.partition && namedPartition(table, fixed, context);
  if (statement.ifPartitionNotExists && (await catalog.partitions(table)).some(({ values }) => matching(fixed)(values)))
    return 0;

  let count: number;
  if (statement.overwrite || statement.replaceWhere) {
    // The rows are written first, as they may come from the table itself.
    const files = await stageQuery(table, plan, context);
    if (statement.replaceWhere)
      await changeRows({ kind: 'delete', table: statement.table, where: statement.replaceWhere }, context);
    if (statement.replaceWhere) claimOverwrite(catalog.transaction, table);
    else
      await clearPartitions(
        table,
        isDynamic ? partitionsAmong(table, files, context) : partitionsWith(table, fixed, context),
        context,
      );
    await addFiles(catalog.access, table, files);
    catalog.noteWrite(found);
    count = countRows(files);
  } else {
    count = await appendPlan(found, plan, context);
  }
  if (named && count === 0) await declarePartition(catalog.access, table, named);
  return count;
}

function overwritesDynamically({ options }: Insert, table: Table, { settings }: CommandContext): boolean {
  const { value, others } = takeOption(options ?? {}, OVERWRITE_MODE);
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw errors.unsupported(`The option ${unknown} in INSERT`);
  const mode =
    value ??
    takeOption(table.options, OVERWRITE_MODE).value ??
    settings.query.conf[`spark.sql.sources.${OVERWRITE_MODE}`] ??
    'static';
  if (!/^(static|dynamic)$/i.test(mode)) throw errors.unsupported(`The ${OVERWRITE_MODE} ${mode}`);
  return mode.toLowerCase() === 'dynamic';
}

function partitionsWith(table: Table, fixed: GivenValues, context: CommandContext): PartitionFilter {
  claimOverwrite(context.catalog.transaction, table, leadingValues(fixed));
  return matching(fixed);
}

function partitionsAmong(table: Table, files: readonly DataFile[], { catalog }: CommandContext): PartitionFilter {
  for (const file of files) claimOverwrite(catalog.transaction, table, file.partition);
  const keys = new Set(files.map((file) => partitionKey(file.partition)));
  return (values) => keys.has(partitionKey(values));
}

/** A partition with a location of its own stays declared, so that its new rows go there. */
async function clearPartitions(table: Table, isChosen: PartitionFilter, { catalog }: CommandContext): Promise<void> {
  await writePendingRows(catalog.access, table);
  await removeFiles(catalog.access, table, isChosen);
  const located = table.external
    ? (await catalog.partitions(table)).filter(({ location }) => location !== undefined)
    : [];
  const kept = new Set(located.map(({ values }) => partitionKey(values)));
  await undeclarePartitions(catalog.access, table, (values) => isChosen(values) && !kept.has(partitionKey(values)));
}
