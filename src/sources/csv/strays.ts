/**
 * CSV files with a few lines that the engine's reader would take wrongly, such as those with doubled quotes or a missing
 * value. The engine reads them as plain lines, and calls our own code only for a line with quotes or a cell spelt oddly.
 */
import { genericHostFunction, hostFunction } from '../../engine/duckdb/host-call.js';
import { asType } from '../../engine/duckdb/representation.js';
import { fieldName, integer, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { known } from '../../errors/index.js';
import type { Options } from '../../plan/unresolved/relation.js';
import { arrayType, type DataType, type Field, STRING } from '../../types/data-type.js';
import { DEFAULT_QUERY_SETTINGS } from '../../types/query-settings.js';
import { selectList } from '../engine-files.js';
import { FileCache } from '../file-cache.js';
import type { FileScan } from '../format.js';
import { counted } from '../lines/malformed.js';
import { IS_BLANK_LINE, linesOf, localize, typeToRead } from '../lines/survey.js';
import { type CsvOptions, csvOptions } from '../records/csv-options.js';
import { CsvTokenizer } from '../records/csv-tokenizer.js';
import { cellParser, csvRecordParser } from '../records/csv-values.js';
import type { ParsedRecord } from '../records/parsed-record.js';
import type { TextParser } from '../records/scalar-text.js';
import type { SourceFile } from '../source.js';
import { csvValuePattern } from './native.js';
import { quoteNotices } from './reader.js';

/** With more of the files' bytes in strays than this, our own reader is no slower. */
const MOST_STRAYS = 0.25;

/** Counts the strays of one pass over the files, and what is wrong with them. */
export class StrayCensus {
  readonly #tokenizer: CsvTokenizer;
  readonly #parse: (cells: readonly string[]) => ParsedRecord;
  #allowance: number;
  #malformed = 0;
  #example: string | undefined;

  constructor(
    files: readonly SourceFile[],
    fields: readonly Field[],
    readonly options: CsvOptions,
  ) {
    const { multiLine, trimsStart, trimsEnd, nullValue } = options;
    const splitsPlainly = !multiLine && !trimsStart && !trimsEnd && nullValue === '';
    this.#allowance = splitsPlainly ? files.reduce((sum, { size }) => sum + size, 0) * MOST_STRAYS : -1;
    this.#tokenizer = new CsvTokenizer(options);
    this.#parse = csvRecordParser(fields, [...fields.keys()], options);
  }

  /** Whether `scanAroundStrays` gives Spark's rows, and is worth it. It can only make a malformed value NULL. */
  get isTolerable(): boolean {
    return this.#allowance >= 0 && (this.#malformed === 0 || this.options.mode === 'PERMISSIVE');
  }

  add(line: string): void {
    if (!this.isTolerable) return;
    this.#allowance -= line.length;
    const { fault } = this.#parse(this.#tokenizer.split(line));
    if (!fault) return;
    this.#malformed++;
    this.#example ??= fault();
  }

  notices(): string[] {
    const malformed = `Found ${counted(this.#malformed, 'malformed row')}, with NULL for what does not fit. In the first, ${this.#example}.`;
    return [...(this.#malformed > 0 ? [malformed] : []), ...quoteNotices(this.#tokenizer, this.options)];
  }
}

/** A host function is told what varies as JSON in an argument, and builds what it needs from that once. */
function builtOnce<T>(build: (description: unknown) => T): (json: string) => T {
  const built = new FileCache<T>(256);
  let last: { json: string; value: T } | undefined;
  return (json) => {
    if (last?.json !== json) {
      last = { json, value: built.get(json) ?? build(JSON.parse(json)) };
      built.set(json, last.value);
    }
    return last.value;
  };
}

const tokenizerFor = builtOnce(
  (syntax) => new CsvTokenizer(csvOptions(syntax as Options, DEFAULT_QUERY_SETTINGS, 'read')),
);
const parserFor = builtOnce((description): TextParser => {
  const [type, options] = description as [DataType, Options];
  return cellParser(type, csvOptions(options, DEFAULT_QUERY_SETTINGS, 'read'));
});

const splitLine = hostFunction({
  parameters: [STRING, STRING],
  returns: arrayType(STRING),
  run: (line: string, syntax: string) => tokenizerFor(syntax).split(line),
});
const parseCell = genericHostFunction({ run: (cell: string, how: string) => parserFor(how)(cell) ?? null });

export function scanAroundStrays({ source, columns, filePosition, settings }: FileScan, options: CsvOptions): Sql {
  const items = columns.map((position, i) => {
    const { type } = known(source.fields[position]);
    const cell = sql`nullif(cells[${integer(position + 1)}], '')`;
    if (type.kind === 'string') return sql`${cell} AS ${fieldName(i)}`;
    const zoned = source.regular?.zoned[position] ?? false;
    const read = typeToRead(type, zoned);
    const how = text(JSON.stringify([type, { timeZone: options.zone.id }]));
    return sql`CASE WHEN regexp_full_match(${cell}, ${text(known(csvValuePattern(type, zoned)))})
      THEN ${localize(asType(cell, read), read, type, options, settings)}
      WHEN ${cell} IS NOT NULL THEN ${parseCell({ parameters: [STRING, STRING], returns: type }, cell, how)}
      END AS ${fieldName(i)}`;
  });
  if (filePosition) items.push(sql`file_position`);
  const { separator, quote, escape, strayQuote } = options;
  const syntax: Options = { sep: separator, quote, escape, unescapedQuoteHandling: strayQuote };
  return sql`SELECT ${selectList(items)} FROM (
    SELECT CAST(file_index AS BIGINT) AS file_position,
      CASE WHEN contains(line, ${text(quote)}) THEN ${splitLine(sql`line`, text(JSON.stringify(syntax)))}
        ELSE string_split(line, ${text(separator)}) END AS cells
    FROM ${linesOf(source.files, options.header)} WHERE NOT ${IS_BLANK_LINE})`;
}
