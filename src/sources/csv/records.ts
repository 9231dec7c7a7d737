/** Reads the records of a CSV file, as cells. */
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import type { Options } from '../../plan/unresolved/relation.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { checkRecordLength, type LineOptions, lineOptions, readText, splitLines } from '../lines/read.js';
import { type CsvOptions, csvOptions } from '../records/csv-options.js';
import type { CsvTokenizer } from '../records/csv-tokenizer.js';
import type { ReadContext } from '../row-files.js';

export interface CsvRecord {
  readonly cells: string[];
  /** As written. */
  readonly text: string;
  /** Where it starts, from 1. */
  readonly line: number;
}

export type CsvFileOptions = CsvOptions & LineOptions;

export function csvFileOptions(options: Options, settings: QuerySettings): CsvFileOptions {
  return { ...csvOptions(options, settings, 'read'), ...lineOptions(options) };
}

/** Blank lines and comments are left out; the header is not. */
export function readCsvRecords(
  path: string,
  options: CsvFileOptions,
  tokenizer: CsvTokenizer,
  context: ReadContext,
): AsyncGenerator<CsvRecord[]> {
  return csvRecords(readText(path, options, context), path, options, tokenizer);
}

export async function* csvRecords(
  texts: AsyncIterable<string> | readonly string[],
  path: string,
  { multiLine, comment, lineSep }: CsvFileOptions,
  tokenizer: CsvTokenizer,
): AsyncGenerator<CsvRecord[]> {
  const lineBreak = lineSep ?? '\n';
  let count = 0;
  let open: { text: string; line: number } | undefined;
  for await (const lines of splitLines(texts, lineSep, path)) {
    const records: CsvRecord[] = [];
    for (const line of lines) {
      count++;
      if (!open && (isBlank(line, multiLine) || (comment !== '' && line.startsWith(comment)))) continue;
      const cells = multiLine ? tokenizer.feed(line, lineBreak) : tokenizer.split(line);
      const text = open ? open.text + lineBreak + line : line;
      const start = open?.line ?? count;
      open = cells ? undefined : { text, line: start };
      if (!cells) checkRecordLength(text.length, path);
      else if (cells.length > LIMITS.fileColumns) throw errors.limitExceeded('columns in a file', LIMITS.fileColumns);
      else records.push({ cells, text, line: start });
    }
    if (records.length > 0) yield records;
  }
  const cells = tokenizer.finish();
  if (open && cells) yield [{ ...open, cells }];
}

/** Spark passes over a line of white space too, unless records may span lines. */
function isBlank(line: string, multiLine: boolean): boolean {
  return line === '' || (!multiLine && line.charCodeAt(0) <= 0x20 && /^[\0- ]*$/.test(line));
}
