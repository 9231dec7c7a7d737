/** Our own CSV reader, which gives Spark's rows for any file. */
import { errors } from '../../errors/index.js';
import type { Field } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { counted, MalformedRecords } from '../lines/malformed.js';
import type { CsvOptions } from '../records/csv-options.js';
import { CsvTokenizer } from '../records/csv-tokenizer.js';
import { csvRecordParser } from '../records/csv-values.js';
import { corruptPosition } from '../records/record-options.js';
import type { FileRead, ReadContext, RowReader } from '../row-files.js';
import { type CsvFileOptions, readCsvRecords } from './records.js';

export class CsvReader implements RowReader {
  readonly #tokenizer: CsvTokenizer;
  readonly #malformed: MalformedRecords;

  constructor(
    readonly options: CsvFileOptions,
    readonly context: ReadContext,
  ) {
    this.#tokenizer = new CsvTokenizer(options);
    this.#malformed = new MalformedRecords(options.mode);
  }

  async *read({ file, fields, wanted }: FileRead): AsyncGenerator<Value[][]> {
    const corrupt = corruptPosition(fields, this.options);
    const corruptSlot = corrupt < 0 ? -1 : wanted.indexOf(corrupt);
    const inFile = fields.filter((_, i) => i !== corrupt);
    const positions = wanted.map((at) => (at === corrupt ? -1 : corrupt >= 0 && at > corrupt ? at - 1 : at));
    // Asked only for the malformed records, Spark refuses; here every column then has a say.
    const columnPruning = this.options.columnPruning && !(corruptSlot >= 0 && wanted.length === 1);
    const parse = csvRecordParser(inFile, positions, { ...this.options, columnPruning });

    let isHeader = this.options.header;
    for await (const records of readCsvRecords(file.path, this.options, this.#tokenizer, this.context)) {
      if (isHeader) this.#checkHeader(records.shift()?.cells ?? [], inFile, file.path);
      isHeader = false;
      const rows: Value[][] = [];
      for (const { cells, text, line } of records) {
        const { values, fault } = parse(cells);
        if (fault && !this.#malformed.keep(fault, file.path, line)) continue;
        if (fault && corruptSlot >= 0) values[corruptSlot] = text;
        rows.push(values);
      }
      yield rows;
    }
  }

  #checkHeader(cells: readonly string[], fields: readonly Field[], path: string): void {
    const names = fields.map(({ name }) => name);
    if (this.options.enforceSchema || cells.join('\0').toLowerCase() === names.join('\0').toLowerCase()) return;
    throw errors.unreadableFile(path, `its header (${cells.join(', ')}) is not the schema's (${names.join(', ')}).`);
  }

  finish(): void {
    this.#malformed.report(this.context);
    for (const message of quoteNotices(this.#tokenizer, this.options))
      this.context.notify({ severity: 'NOTICE', message });
  }
}

/** Broken quotes are mostly a sign that an option is missing. */
export function quoteNotices(
  { strayQuotes, unclosedQuotes }: CsvTokenizer,
  { quote, escape, multiLine }: CsvOptions,
): string[] {
  const notices: string[] = [];
  if (strayQuotes > 0 && escape !== quote) {
    const advice = `If the file doubles quotes, set the option escape to '${quote}'.`;
    notices.push(`Kept the quotes of ${counted(strayQuotes, 'value')} with a quote inside. ${advice}`);
  }
  if (unclosedQuotes > 0) {
    const advice = multiLine ? '' : ' If values span lines, set the option multiLine.';
    notices.push(`Found ${counted(unclosedQuotes, 'record')} with a quote that is not closed.${advice}`);
  }
  return notices;
}
