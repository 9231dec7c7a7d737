/** ANALYZE TABLE. The figures are for DESCRIBE EXTENDED: planning uses those of each file, which are always current. */
import type { ColumnSummary } from '../../../catalog/index.js';
import { errors } from '../../errors/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { AnalyzeTable, AnalyzeTables } from '../../plan/unresolved/statement.js';
import { type Column, type Found, fullName, type Table } from '../../session/catalog/index.js';
import { type DataType, INT, isNested, STRING } from '../../types/data-type.js';
import type { Row, Value } from '../../types/value.js';
import { type CommandContext, done, type Outcome } from '../context.js';
import { findColumn } from './columns.js';
import { partitionFilter } from './partition-spec.js';

const FIGURES_PER_COLUMN = 6;
const WIDTHS: Partial<Record<DataType['kind'], number>> = {
  boolean: 1,
  tinyint: 1,
  smallint: 2,
  int: 4,
  float: 4,
  date: 4,
  year_month_interval: 4,
};

export async function analyzeTable(statement: AnalyzeTable, context: CommandContext): Promise<Outcome> {
  const found = await context.catalog.names.requireTable(statement.name, 'ANALYZE TABLE');
  const table = found.definition;
  // Figures are kept for the table as a whole, so naming partitions brings those of all up to date.
  if (statement.partition) await partitionFilter(table, statement.partition, context);
  await record(found, statement.noScan, chosenColumns(table, statement.columns), context);
  return done('ANALYZE');
}

export async function analyzeTables(
  { database: name, noScan }: AnalyzeTables,
  context: CommandContext,
): Promise<Outcome> {
  const database = await context.catalog.names.requireDatabase(name);
  for (const definition of await context.catalog.names.relations(database)) {
    if (definition.kind === 'table') await record({ database, definition }, noScan, [], context);
  }
  return done('ANALYZE');
}

function chosenColumns(table: Table, names: AnalyzeTable['columns'] = []): Column[] {
  return (names === 'all' ? table.columns.map(({ name }) => name) : names).map((name) => {
    const column = findColumn(table.columns, name);
    if (!column) throw errors.analyzedColumnMissing(name);
    if (isNested(column.type) || column.type.kind === 'variant')
      throw errors.unsupported(`Analyzing the nested column ${name}`);
    return column;
  });
}

async function record(
  found: Found<Table>,
  noScan: boolean,
  columns: readonly Column[],
  context: CommandContext,
): Promise<void> {
  const { database, definition: table } = found;
  const bytes = (await context.catalog.sourceOf(table)).files.reduce((sum, file) => sum + file.size, 0);
  const earlier = table.analyzed?.bytes === bytes ? table.analyzed : undefined;
  const [count, ...figures] = noScan ? [] : await measure(found, columns, context);
  const rows = count === undefined ? earlier?.rows : Number(count);
  const summaries = columns.map(
    ({ name }, i) => [name, summaryOf(rows ?? 0, figures.slice(i * FIGURES_PER_COLUMN))] as const,
  );
  const analyzed = { bytes, rows, columns: { ...earlier?.columns, ...Object.fromEntries(summaries) } };
  context.catalog.names.putRelation(database, { ...table, analyzed });
}

async function measure(
  { database, definition }: Found<Table>,
  columns: readonly Column[],
  context: CommandContext,
): Promise<Row> {
  const call = (name: string, argument: Expression, distinct = false): Expression => ({
    kind: 'call',
    name: [name],
    args: [argument],
    distinct,
  });
  const asText = (operand: Expression): Expression => ({ kind: 'cast', operand, type: STRING });
  const none: Expression = { kind: 'literal', type: STRING, value: null };
  const figures = columns.flatMap(({ name, type }) => {
    const value: Expression = { kind: 'column', name: [name] };
    const width: Expression = { kind: 'literal', type: INT, value: widthOf(type) };
    const length = call('length', value);
    const counts = [call('count', value), call('count', value, true)];
    if (type.kind === 'string' || type.kind === 'binary')
      return [...counts, none, none, call('avg', length), call('max', length)];
    return [...counts, asText(call('min', value)), asText(call('max', value)), width, width];
  });
  const input = { kind: 'table', name: fullName(database, definition.name) } as const;
  const { plan } = await context.analyze({
    kind: 'select',
    input,
    items: [call('count', { kind: 'star', target: [] }), ...figures],
  });
  return (await context.rows(plan))[0] ?? [];
}

/** The bytes that Spark takes for a value of a type of fixed size. */
function widthOf(type: DataType): number {
  if (type.kind === 'decimal') return type.precision > 18 ? 16 : 8;
  return WIDTHS[type.kind] ?? 8;
}

function summaryOf(rows: number, [present, distinct, min, max, averageLength, maxLength]: Row): ColumnSummary {
  const text = (value: Value | undefined): string | undefined => (typeof value === 'string' ? value : undefined);
  const length = (value: Value | undefined): number | undefined =>
    typeof value === 'number' ? Math.ceil(value) : undefined;
  return {
    min: text(min),
    max: text(max),
    nullCount: rows - Number(present),
    distinctCount: Number(distinct),
    averageLength: length(averageLength),
    maxLength: length(maxLength),
  };
}
