/** The rows of an imported CSV file: those below its header that have a value. */
import { errors, known } from '../../errors/index.js';
import { type CsvFileOptions, type CsvRecord, csvRecords } from '../csv/records.js';
import { counted } from '../lines/malformed.js';
import { csvColumnNames } from '../records/csv-inference.js';
import { CsvTokenizer } from '../records/csv-tokenizer.js';
import type { ReadContext } from '../row-files.js';
import { ColumnGuess } from './column-guess.js';
import { hasContent, type Layout } from './csv-layout.js';
import { importedText, type ImportRequest } from './plan.js';
import { ALL_FAMILIES } from './spellings.js';

export class CsvTable {
  constructor(
    readonly request: ImportRequest,
    readonly options: CsvFileOptions,
    readonly layout: Layout,
  ) {}

  guesses(): ColumnGuess[] {
    const { header, width } = this.layout;
    const written = Array.from({ length: width }, (_, i) => (header?.cells[i] ?? '').replace(/[\s\0]+/g, ' ').trim());
    const names = csvColumnNames(written, this.options, false);
    return names.map((name) => new ColumnGuess(name, ALL_FAMILIES, this.request.conventions));
  }

  learn(guesses: readonly ColumnGuess[], records: readonly CsvRecord[]): void {
    for (const { cells, line } of records) {
      const place = (): string => `line ${line}`;
      guesses.forEach((guess, i) => guess.add(cells[i] ?? '', place));
    }
  }

  async *blocks(step: 'Checking' | 'Writing', context: ReadContext, onSkip?: () => void): AsyncGenerator<CsvRecord[]> {
    const { header, firstLine } = this.layout;
    const tokenizer = new CsvTokenizer(this.options);
    const isRow = (record: CsvRecord): boolean => {
      if (record.line < firstLine + (header ? 1 : 0)) return false;
      if (hasContent(record) && record.text !== header?.text) return true;
      onSkip?.();
      return false;
    };
    let lastLine = 0;
    for await (const records of csvRecords(
      importedText(this.request, step, context),
      this.request.path,
      this.options,
      tokenizer,
    )) {
      lastLine = records.at(-1)?.line ?? lastLine;
      yield records.filter(isRow);
    }
    if (tokenizer.unclosedQuotes > 0) {
      throw errors.unreadableFile(this.request.path, `a quote that opens on line ${lastLine} is never closed.`);
    }
  }

  /** Reads every row, and gives what there is to say about them. A value outside the columns is never dropped. */
  async eachBlock(context: ReadContext, use: (records: readonly CsvRecord[]) => void): Promise<string[]> {
    const { width, header } = this.layout;
    const named = header ? header.cells.findLastIndex((cell) => cell !== '') + 1 : width;
    let [skipped, short] = [0, 0];
    let last: CsvRecord | undefined;
    for await (const records of this.blocks('Checking', context, () => skipped++)) {
      for (const { cells, line } of records) {
        if (cells.length < named) short++;
        if (cells.length > width && cells.slice(width).some((cell) => cell !== '')) {
          throw errors.rowTooWide(this.request.path, line, cells.length, width);
        }
      }
      use(records);
      last = records.at(-1) ?? last;
    }
    const isTotal = /^(?:(?:grand )?totals?|sum|summe|gesamt|합계|合計|合计):?$/i.test(last?.cells.find(Boolean) ?? '');
    return [
      ...(skipped > 0 ? [`Skipped ${counted(skipped, 'row')} with no values, or repeating the header.`] : []),
      ...(short > 0 ? [`Filled ${counted(short, 'short row')} up with NULL.`] : []),
      ...(isTotal ? [`Line ${known(last).line} looks like a row of totals, and is in the table with the others.`] : []),
    ];
  }
}
