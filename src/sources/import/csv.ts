/** Imports a CSV file as people save it: one pass to choose the types, and one to convert. */
import { hostTable } from '../../engine/duckdb/host-call.js';
import { fieldName, join, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import type { Options } from '../../plan/unresolved/relation.js';
import { type Field, field } from '../../types/data-type.js';
import { zoneOf } from '../../types/datetime/zone.js';
import { csvFileOptions, type CsvRecord, csvRecords } from '../csv/records.js';
import { shownSeparator } from '../csv/separator.js';
import type { SourceContext } from '../format.js';
import { counted } from '../lines/malformed.js';
import { SURVEY_MINIMUM_BYTES } from '../lines/survey.js';
import { openSource } from '../open.js';
import { CsvTokenizer } from '../records/csv-tokenizer.js';
import { type ColumnGuess, planColumns, type Preferences } from './column-guess.js';
import { bestSeparator, findLayout, type Layout, SEPARATORS } from './csv-layout.js';
import { CsvTable } from './csv-table.js';
import { converted, importedText, type ImportPlan, type ImportRequest, wholeScan } from './plan.js';

/** Characters at the start of the file in which the table is looked for. */
const SAMPLE_LENGTH = 256 * 1024;
/** Stands for the separator of a file with one column. No line holds it. */
const NO_SEPARATOR = '\r';

/** The quoting of RFC 4180, as spreadsheets write it. Spaces around a value count only inside its quotes. */
function sourceOptions(separator: string): Options {
  return {
    sep: separator,
    escape: '"',
    header: 'true',
    multiLine: 'true',
    ignoreLeadingWhiteSpace: 'true',
    ignoreTrailingWhiteSpace: 'true',
    unescapedQuoteHandling: 'STOP_AT_CLOSING_QUOTE',
  };
}

export async function planCsvImport(request: ImportRequest, context: SourceContext): Promise<ImportPlan> {
  const { separator, sample, layout } = await findTable(request, context);
  const table = new CsvTable(request, csvFileOptions(sourceOptions(separator), context.settings), layout);
  const preferences: Preferences = {
    given: request.conventions,
    // Where the comma is the decimal mark, spreadsheets separate with semicolons.
    assumed: separator === ';' ? [] : ['point'],
    zone: zoneOf(context.settings.timeZone),
  };
  const layoutNotes = describeLayout(layout, separator);
  const quick = await planQuickly(table, sample, preferences, separator, context);
  if (quick) return { ...quick, notes: [...layoutNotes, ...quick.notes] };

  const guesses = table.guesses();
  const rowNotes = await table.eachBlock(context, (records) => table.learn(guesses, records));
  const used = planColumns(guesses, preferences)
    .map((plan, position) => ({ plan, position }))
    .filter(({ position }) => layout.header?.cells[position] || guesses[position]?.values || guesses[position]?.marks);
  const fields = used.map(({ plan }) => field(plan.name, plan.type));
  const host = hostTable(
    fields.map(({ type }) => type),
    async function* (signal) {
      for await (const records of table.blocks('Writing', { signal, notify: () => undefined })) {
        yield records.map(({ cells }) => used.map(({ plan, position }) => converted(plan, cells[position], request)));
      }
    },
  );
  const notes = [...layoutNotes, ...rowNotes, ...used.flatMap(({ plan }) => plan.notes)];
  return { fields, rows: sql`SELECT * FROM ${host}`, notes };
}

interface FoundTable {
  readonly separator: string;
  readonly sample: readonly CsvRecord[];
  readonly layout: Layout;
}

async function findTable(request: ImportRequest, context: SourceContext): Promise<FoundTable> {
  let head = '';
  for await (const text of importedText(request, 'Checking', context))
    if ((head += text).length >= SAMPLE_LENGTH) break;
  const recordsWith = async (separator: string): Promise<CsvRecord[]> => {
    const options = csvFileOptions(sourceOptions(separator), context.settings);
    const records: CsvRecord[] = [];
    for await (const block of csvRecords([head], request.path, options, new CsvTokenizer(options))) {
      for (const record of block) if (record.line > 1 || !declared) records.push(record);
    }
    return head.length >= SAMPLE_LENGTH && records.length > 1 ? records.slice(0, -1) : records;
  };
  const declared = /^"?sep=([^\\\r\n])"?[\r\n]/.exec(head)?.[1];
  const found = request.separator ?? declared ?? bestSeparator(await Promise.all(SEPARATORS.map(recordsWith)));
  const tableWith = async (separator: string): Promise<FoundTable> => {
    const sample = await recordsWith(separator);
    const layout = findLayout(sample, request.headerLine);
    if (!layout) throw errors.nothingToImport(request.path);
    return { separator, sample, layout };
  };
  const table = await tableWith(found ?? NO_SEPARATOR);
  // One word above rows with no header is the header of a single column, whose values have commas in them.
  const isOneColumn = found === ',' && !request.separator && !table.layout.header && table.layout.titleLines === 1;
  return isOneColumn ? tableWith(NO_SEPARATOR) : table;
}

function describeLayout({ header, firstLine, titleLines }: Layout, separator: string): string[] {
  return [
    ...([',', NO_SEPARATOR].includes(separator) ? [] : [`The separator is '${shownSeparator(separator)}'.`]),
    ...(titleLines > 0
      ? [
          `Skipped ${counted(titleLines, 'line')} of title: the table starts on line ${firstLine}. --header LINE changes that.`,
        ]
      : []),
    ...(header
      ? []
      : [
          `Line ${firstLine} is read as data, so the columns are numbered. --header ${firstLine} takes it for their names.`,
        ]),
  ];
}

/**
 * Where the first rows are written plainly, the engine checks whether all are, and then reads them itself, which is many
 * times faster.
 */
async function planQuickly(
  table: CsvTable,
  sample: readonly CsvRecord[],
  preferences: Preferences,
  separator: string,
  context: SourceContext,
): Promise<ImportPlan | undefined> {
  const { request, layout } = table;
  if (request.size < SURVEY_MINIMUM_BYTES || layout.header?.line !== 1 || request.encoding !== undefined)
    return undefined;
  const guesses = table.guesses();
  table.learn(guesses, sample.slice(1));
  // Only a value further down can settle a column that is open to two readings, unless a decimal point is assumed.
  const isOpen = ({ fitting }: ColumnGuess): boolean =>
    fitting?.disputed !== undefined && fitting.ranks.size > 1 && !(fitting.ranks.has('point') && separator === ',');
  const plans = guesses.some(isOpen) ? [] : planColumns(guesses, preferences);
  if (plans.length === 0 || !plans.every(({ isPlain }) => isPlain)) return undefined;

  request.onProgress('Checking');
  const schema: Field[] = plans.map(({ name, type }) => field(name, type));
  const read = {
    kind: 'read',
    format: 'csv',
    paths: [request.path],
    options: sourceOptions(separator),
    schema,
  } as const;
  const source = await openSource(read, context);
  if (source.kind !== 'files' || !source.regular) return undefined;
  const anyValue: Sql[] = schema.map((_, i) => sql`${fieldName(i)} IS NOT NULL`);
  const rows = sql`SELECT * FROM (${wholeScan(source, context.settings)}) WHERE ${join(anyValue, sql` OR `)}`;
  return { fields: schema, rows, notes: plans.flatMap(({ notes }) => notes) };
}
