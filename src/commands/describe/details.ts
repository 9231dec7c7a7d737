/** The facts that DESCRIBE EXTENDED and SHOW TABLE EXTENDED give, under Spark's labels and in its order. */
import type { Partition } from '../../../catalog/index.js';
import { errors } from '../../errors/index.js';
import type { PartitionSpec, Properties } from '../../plan/unresolved/statement.js';
import {
  CATALOG_NAME,
  type CatalogRelation,
  type Found,
  isStored,
  partitionColumns,
  shownName,
  type Table,
  type TemporaryView,
  type View,
} from '../../session/catalog/index.js';
import { patternFormatter } from '../../types/datetime/pattern-format.js';
import { UTC } from '../../types/datetime/zone.js';
import { quoteName } from '../../types/type-name.js';
import type { CommandContext } from '../context.js';
import { partitionFilter, shownSpec, wholePartition } from '../tables/partition-spec.js';

export type DetailValue = string | readonly string[] | Properties | Date;
export type Details = readonly (readonly [label: string, value: DetailValue])[];

const SECRET = /secret|password|token|access[.]?key|^(?:option\.)?url$/i;
const HIDDEN = '*********(redacted)';

/** In order of key, with passwords and addresses that may hold one hidden. */
export function shownProperties(properties: Properties): [key: string, value: string][] {
  return Object.entries(properties)
    .map(([key, value]): [string, string] => [key, SECRET.test(key) ? HIDDEN : value])
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

export function locationText(path: string): string {
  return `file:${path}`;
}

export function detailText(value: DetailValue): string {
  if (typeof value === 'string') return value;
  if (value instanceof Date)
    return patternFormatter("EEE MMM dd HH:mm:ss 'UTC' yyyy")(BigInt(value.getTime()) * 1000n, UTC);
  if (isNameList(value)) return `[${value.map(quoteName).join(', ')}]`;
  return `[${shownProperties(value)
    .map((pair) => pair.join('='))
    .join(', ')}]`;
}

export function isNameList(value: DetailValue): value is readonly string[] {
  return Array.isArray(value);
}

/** Leaves out what is absent or empty. */
function present(details: Readonly<Record<string, DetailValue | undefined>>): Details {
  return Object.entries(details).flatMap(([label, value]) => {
    const empty =
      value === undefined || (typeof value === 'object' && !(value instanceof Date) && Object.keys(value).length === 0);
    return empty ? [] : [[label, value] as const];
  });
}

export function storageDetails(table: Table, { catalog }: CommandContext, folder = catalog.location(table)): Details {
  return present({
    Location: folder === undefined ? undefined : locationText(folder),
    'Storage Properties': table.options,
  });
}

function statisticsText({ analyzed }: Table): string | undefined {
  if (!analyzed) return undefined;
  return analyzed.rows === undefined ? `${analyzed.bytes} bytes` : `${analyzed.bytes} bytes, ${analyzed.rows} rows`;
}

function tableDetails(table: Table, context: CommandContext): Details {
  return [
    ...present({
      Type: table.external ? 'EXTERNAL' : 'MANAGED',
      Provider: table.format,
      'Num Buckets': table.buckets?.count.toString(),
      'Bucket Columns': table.buckets?.columns,
      'Sort Columns': table.buckets?.sortedBy,
      Comment: table.comment,
      'Table Properties': table.properties,
      Statistics: statisticsText(table),
    }),
    ...storageDetails(table, context),
    ...present({ 'Partition Provider': table.partitionCount > 0 ? 'Catalog' : undefined }),
  ];
}

function viewDetails(view: View | TemporaryView): Details {
  const stored = view.kind === 'view' ? view : undefined;
  const { searchPath, settings } = view.kind === 'view' ? view : view.scope;
  return present({
    Type: 'VIEW',
    Comment: view.comment,
    'View Text': view.text,
    'View Original Text': stored?.text,
    'View Dialect': settings.dialect === 'spark' ? undefined : settings.dialect,
    'View Schema Mode': stored ? (stored.schemaMode ?? 'compensation').toUpperCase() : 'BINDING',
    'View Catalog and Namespace': shownName([CATALOG_NAME, ...searchPath.slice(-1)]),
    'View Query Output Columns': view.columns?.map(({ queryName }) => queryName),
    'Table Properties': view.properties,
  });
}

export function relationDetails({ database, definition }: Found<CatalogRelation>, context: CommandContext): Details {
  const stored = isStored(database);
  return [
    ...present({
      Catalog: stored ? CATALOG_NAME : undefined,
      Database: database.name || undefined,
      Table: definition.name,
      Owner: stored ? definition.owner : undefined,
      'Created Time': new Date(definition.createdAt),
      'Last Access': 'UNKNOWN',
      'Created By': 'Flintwire',
    }),
    ...(definition.kind === 'table' ? tableDetails(definition, context) : viewDetails(definition)),
  ];
}

/** The partitions that agree with the values given. */
export async function matchingPartitions(
  table: Table,
  spec: PartitionSpec | undefined,
  context: CommandContext,
): Promise<Partition[]> {
  if (table.partitionCount === 0) throw errors.noPartitionsToShow(shownName([table.name]));
  const matches = spec && (await partitionFilter(table, spec, context));
  return (await context.catalog.partitions(table)).filter(({ values }) => matches?.(values) ?? true);
}

export async function partitionDetails(
  relation: CatalogRelation,
  spec: PartitionSpec,
  context: CommandContext,
): Promise<Details> {
  const name = shownName([relation.name]);
  if (relation.kind !== 'table') throw errors.partitionOfView(name);
  const { folder: wanted } = await wholePartition(relation, spec, context);
  const partition = (await context.catalog.partitions(relation)).find(({ folder }) => folder === wanted);
  if (!partition) throw errors.partitionMissing(shownSpec(spec), name);
  const root = context.catalog.location(relation);
  const folder = partition.location ?? (root === undefined ? undefined : `${root}/${partition.folder}`);
  const values = partitionColumns(relation).map((column, index) => `${column.name}=${partition.values[index]}`);
  return [['Partition Values', `[${values.join(', ')}]`], ...storageDetails(relation, context, folder)];
}
