/** Our own JSON reader, which gives Spark's rows for any file. */
import { known } from '../../errors/index.js';
import type { Options } from '../../plan/unresolved/relation.js';
import { field, VOID } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { Value } from '../../types/value.js';
import { counted, MalformedRecords } from '../lines/malformed.js';
import { type LineOptions, lineOptions, readLines, readWhole } from '../lines/read.js';
import { type JsonOptions, jsonOptions } from '../records/json-options.js';
import { readJson } from '../records/json-parser.js';
import { jsonRecordParser } from '../records/json-values.js';
import { corruptPosition } from '../records/record-options.js';
import type { FileRead, ReadContext, RowReader } from '../row-files.js';

export type JsonFileOptions = JsonOptions & LineOptions;

export function jsonFileOptions(options: Options, settings: QuerySettings): JsonFileOptions {
  return { ...jsonOptions(options, settings), ...lineOptions(options) };
}

/** The text of each record: a line, or with `multiLine` the whole file. */
export async function* jsonRecords(
  path: string,
  options: JsonFileOptions,
  context: ReadContext,
): AsyncGenerator<string[]> {
  if (options.multiLine) yield [await readWhole(path, options, context)];
  else yield* readLines(path, options, context);
}

/** Holds the place of a column that is not read from the JSON. No key has its name, which is not valid Unicode. */
const UNREAD = field('\ud800', VOID);

export class JsonReader implements RowReader {
  readonly #malformed: MalformedRecords;
  #withRest = 0;
  #spansLines = false;

  constructor(
    readonly options: JsonFileOptions,
    readonly context: ReadContext,
  ) {
    this.#malformed = new MalformedRecords(options.mode);
  }

  async *read({ file, fields, wanted }: FileRead): AsyncGenerator<Value[][]> {
    const corrupt = corruptPosition(fields, this.options);
    const corruptSlot = corrupt < 0 ? -1 : wanted.indexOf(corrupt);
    const read = wanted.map((position) => (position < 0 || position === corrupt ? UNREAD : known(fields[position])));
    // Asked only for the malformed records, Spark refuses; here every column then has a say.
    const judges = corruptSlot >= 0 && wanted.length === 1 ? fields.filter((_, i) => i !== corrupt) : [];
    const parse = jsonRecordParser([...read, ...judges], this.options);

    let line = 0;
    for await (const texts of jsonRecords(file.path, this.options, this.context)) {
      const rows: Value[][] = [];
      for (const text of texts) {
        const reading = readJson(text, this.options);
        if (++line === 1 && reading.kind === 'invalid') this.#spansLines ||= reading.at === text.length;
        if (reading.kind === 'value' && reading.end < text.length) this.#withRest++;
        for (const { values, fault } of parse(reading)) {
          if (fault && !this.#malformed.keep(fault, file.path, line)) continue;
          if (fault && corruptSlot >= 0) values[corruptSlot] = text;
          rows.push(judges.length > 0 ? values.slice(0, 1) : values);
        }
      }
      yield rows;
    }
  }

  finish(): void {
    this.#malformed.report(this.context);
    const notify = (message: string): void => this.context.notify({ severity: 'NOTICE', message });
    if (this.#spansLines && !this.options.multiLine) {
      notify('The first value does not end on its line. If values span lines, set the option multiLine.');
    } else if (this.#withRest > 0) {
      const where = counted(this.#withRest, this.options.multiLine ? 'file' : 'line');
      const advice = this.options.multiLine ? ' For one value on each line, leave out the option multiLine.' : '';
      notify(`Ignored what follows the first JSON value in ${where}.${advice}`);
    }
  }
}
