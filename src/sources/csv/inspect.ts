/** Finds what a scan of CSV files needs to know: the separator, the columns, and whether the engine can read them. */
import { errors, known } from '../../errors/index.js';
import type { Options } from '../../plan/unresolved/relation.js';
import { type Field, field, STRING, VOID } from '../../types/data-type.js';
import type { Findings, Inspection, SourceContext } from '../format.js';
import { hasOffset } from '../lines/patterns.js';
import { isWorthSurveying, surveyLines, type Verdict } from '../lines/survey.js';
import { OptionReader } from '../options.js';
import { CsvInference, csvColumnNames } from '../records/csv-inference.js';
import { CsvTokenizer } from '../records/csv-tokenizer.js';
import { corruptPosition } from '../records/record-options.js';
import type { ReadContext } from '../row-files.js';
import { csvLinePattern } from './native.js';
import { type CsvFileOptions, csvFileOptions, type CsvRecord, readCsvRecords } from './records.js';
import { otherSeparator, shownSeparator } from './separator.js';
import { StrayCensus } from './strays.js';

const SEPARATOR_SAMPLE_LINES = 100;

export async function inspectCsv(inspection: Inspection, context: SourceContext): Promise<Findings> {
  // The scan meets the same encoding again, and says so then.
  const quiet = { signal: context.signal, notify: () => undefined };
  const given = await withSeparator(inspection, quiet, context);
  const options = csvFileOptions(given, context.settings);
  const { schema } = inspection;
  const sample = await firstRecords(inspection, options, quiet);
  const [first] = sample;
  if (!first) {
    if (!schema) throw errors.schemaNotInferred('csv');
    return { fields: schema, options: given };
  }

  const header = options.header ? first.text : undefined;
  const body = sample.filter(({ text }) => text !== header);
  const inference = !schema && options.inferSchema ? new CsvInference(first.cells.length, options) : undefined;
  for (const { cells } of body) inference?.add(cells);
  const fixed = schema?.map(({ type }) => type) ?? first.cells.map(() => STRING);
  const zoned = fixed.map((_, i) => body.some(({ cells }) => hasOffset(cells[i] ?? '')));

  const names = schema?.map(({ name }) => name) ?? csvColumnNames(first.cells, options, context.settings.caseSensitive);
  const fields = (): readonly Field[] =>
    schema ?? (inference?.result() ?? fixed).map((type, i) => field(known(names[i]), type));

  const surveys = isWorthSurveying(inspection) && first.line === 1 && corruptPosition(fields(), options) < 0;
  const shape = { options, header, inference, fields, zoned };
  const { verdict, strays } = surveys ? await survey(inspection, shape, context) : UNSURVEYED;
  // A stray line may be only a part of a record that spans several.
  const isInferred = verdict === 'regular' || (verdict === 'irregular' && !options.multiLine);
  if (inference && !isInferred) await inferFromAll(inspection, options, header, inference, quiet);

  const hasStrays = verdict === 'irregular' && strays?.isTolerable === true;
  for (const message of hasStrays ? strays.notices() : []) context.notify({ severity: 'NOTICE', message });
  return {
    fields: fields(),
    options: given,
    ...((verdict === 'regular' || hasStrays) && { regular: { zoned, hasStrays } }),
  };
}

/** The options, with the separator added where none is given and it is not a comma. */
async function withSeparator(inspection: Inspection, quiet: ReadContext, context: SourceContext): Promise<Options> {
  const { files, options: given, schema, isTable } = inspection;
  if (new OptionReader(given).text('sep', 'delimiter') !== undefined) return given;
  const options = csvFileOptions(given, context.settings);
  const sample = await firstRecords(inspection, options, quiet);
  const lines = sample.slice(0, SEPARATOR_SAMPLE_LINES).map(({ text }) => text);
  const separator = otherSeparator(lines, options, schema?.length);
  if (separator === undefined) return given;
  const [{ path }, shown] = [known(files[0]), shownSeparator(separator)];
  if (isTable) throw errors.separatorNeeded(path, shown);
  const message = `${path} is read with the separator '${shown}'. Set the option sep if that is wrong.`;
  context.notify({ severity: 'NOTICE', message });
  return { ...given, sep: separator };
}

async function firstRecords(
  { files }: Inspection,
  options: CsvFileOptions,
  context: ReadContext,
): Promise<CsvRecord[]> {
  for (const { path } of files) {
    for await (const records of readCsvRecords(path, options, new CsvTokenizer(options), context)) return records;
  }
  return [];
}

interface Shape {
  readonly options: CsvFileOptions;
  readonly header: string | undefined;
  readonly inference: CsvInference | undefined;
  /** The columns as they stand. */
  readonly fields: () => readonly Field[];
  readonly zoned: readonly boolean[];
}

interface Surveyed {
  readonly verdict: Verdict;
  /** Those of the last pass. */
  readonly strays?: StrayCensus | undefined;
}

const UNSURVEYED: Surveyed = { verdict: 'unsurveyed' };

async function survey({ files }: Inspection, shape: Shape, context: SourceContext): Promise<Surveyed> {
  const { options, header, inference, fields, zoned } = shape;
  const tokenizer = new CsvTokenizer(options);
  let strays: StrayCensus | undefined;
  const begin = (): string | undefined => {
    strays = new StrayCensus(files, fields(), options);
    return csvLinePattern(inference?.types ?? fields().map(({ type }) => type), zoned, options);
  };
  const learnFrom = (line: string): boolean => {
    if (/^[\0- ]*$/.test(line)) return false;
    strays?.add(line);
    return inference !== undefined && line !== header && inference.add(tokenizer.split(line));
  };
  const learn = (lines: readonly string[]): boolean => lines.map(learnFrom).includes(true);
  const isSettled = (): boolean => !strays?.isTolerable && (!inference || options.multiLine);
  const verdict = await surveyLines({ files, header, begin, learn, isSettled }, context);
  return { verdict, strays };
}

async function inferFromAll(
  { files }: Inspection,
  options: CsvFileOptions,
  header: string | undefined,
  inference: CsvInference,
  context: ReadContext,
): Promise<void> {
  inference.types.fill(VOID);
  for (const { path } of files) {
    let isHeader = options.header;
    for await (const records of readCsvRecords(path, options, new CsvTokenizer(options), context)) {
      for (const { cells, text } of records) {
        if (!isHeader && text !== header) inference.add(cells);
        isHeader = false;
      }
    }
  }
}
