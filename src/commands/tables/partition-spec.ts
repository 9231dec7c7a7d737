/** Reads `PARTITION (a = 1, b)` against a table's partition columns. */
import type { Partition, PartitionValues } from '../../../catalog/index.js';
import { analyze } from '../../analyzer/index.js';
import { errors } from '../../errors/index.js';
import { literal, literalValue } from '../../plan/typed/expression.js';
import type { PartitionSpec } from '../../plan/unresolved/statement.js';
import { partitionColumns, type Table } from '../../session/catalog/index.js';
import { encodeValue } from '../../session/catalog/stored-values.js';
import { type PartitionFilter, partitionOf } from '../../session/catalog/table-files.js';
import { storedPartitionValue } from '../../sources/partitions.js';
import { STRING } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { CommandContext } from '../context.js';
import { findColumn } from './columns.js';

/** One for each partition column, in the table's order; undefined where none is given. */
export type GivenValues = readonly (Value | undefined)[];

/** How Spark spells NULL in a folder's name, which a statement may use too. */
const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';

export async function givenValues(table: Table, spec: PartitionSpec, context: CommandContext): Promise<GivenValues> {
  const columns = partitionColumns(table);
  const texts = new Map<string, string | null | undefined>();
  for (const { column: name, value } of spec) {
    const column = findColumn(columns, name);
    if (!column) throw errors.notPartitionColumn(name, table.name);
    if (texts.has(column.name)) throw errors.partitionColumnRepeated(name);
    texts.set(column.name, value === NULL_PARTITION ? null : value);
  }
  const { result } = await analyze(context.environment, (analyzer) =>
    columns.map(({ name, type }) => {
      const text = texts.get(name);
      if (text === undefined) return undefined;
      const value = analyzer.cast(literal(STRING, text), type, type.kind === 'string' ? 'store' : 'ansi');
      return storedPartitionValue(literalValue(analyzer.fold(value)) ?? null);
    }),
  );
  return result;
}

export function matching(given: GivenValues): PartitionFilter {
  const wanted = given.map((value) => (value === undefined ? undefined : encodeValue(value)));
  return (values) => wanted.every((text, i) => text === undefined || text === values[i]);
}

export function requirePartitioned(table: Table): void {
  if (table.partitionCount === 0) throw errors.notPartitioned(table.name);
}

/** Picks the partitions that have the values given. Columns may be left out. */
export async function partitionFilter(
  table: Table,
  spec: PartitionSpec,
  context: CommandContext,
): Promise<PartitionFilter> {
  requirePartitioned(table);
  return matching(await givenValues(table, spec, context));
}

/** The one partition that the values name, if they are all given. It need not exist. */
export function namedPartition(table: Table, given: GivenValues, { catalog }: CommandContext): Partition | undefined {
  const values = given.filter((value) => value !== undefined);
  return values.length === table.partitionCount
    ? partitionOf(catalog.access, table, values.map(encodeValue))
    : undefined;
}

export async function wholePartition(table: Table, spec: PartitionSpec, context: CommandContext): Promise<Partition> {
  requirePartitioned(table);
  const partition = namedPartition(table, await givenValues(table, spec, context), context);
  if (!partition) throw errors.partitionIncomplete(partitionColumns(table).map(({ name }) => name));
  return partition;
}

/** The values up to the first that is not given. */
export function leadingValues(given: GivenValues): PartitionValues {
  const count = given.includes(undefined) ? given.indexOf(undefined) : given.length;
  return given.slice(0, count).map((value) => encodeValue(value ?? null));
}

export function shownSpec(spec: PartitionSpec): string {
  return `(${spec.map(({ column, value }) => (value === undefined ? column : `${column} = ${value ?? 'NULL'}`)).join(', ')})`;
}
