/** Spark's CSV options, checked and with their defaults. */
import { errors } from '../../errors/index.js';
import type { Options } from '../../plan/unresolved/relation.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { type OptionNames, OptionReader } from '../options.js';
import { RECORD_OPTIONS, type RecordOptions, recordOptions } from './record-options.js';

/** How a record is cut into cells. An empty `quote`, `escape` or `comment` means that there is none. */
export interface CsvSyntax {
  readonly separator: string;
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
  readonly trimsStart: boolean;
  readonly trimsEnd: boolean;
  /** What a cell with nothing in it reads as, and what NULL is written as. */
  readonly nullValue: string;
  /** What a pair of quotes reads as, and what an empty string is written as. */
  readonly emptyValue: string;
  /** Where a quoted cell ends once it has met a quote that is not escaped. */
  readonly strayQuote: 'STOP_AT_DELIMITER' | 'STOP_AT_CLOSING_QUOTE';
}

export interface CsvOptions extends CsvSyntax, RecordOptions {
  readonly header: boolean;
  readonly multiLine: boolean;
  readonly inferSchema: boolean;
  readonly preferDate: boolean;
  /** Whether the header is passed over unread when there is a schema. */
  readonly enforceSchema: boolean;
  /** Whether only the columns that a query uses decide if a record is malformed. */
  readonly columnPruning: boolean;
  readonly nanValue: string;
  readonly positiveInf: string;
  readonly negativeInf: string;
  readonly quoteAll: boolean;
  readonly escapeQuotes: boolean;
}

export const CSV_OPTIONS: OptionNames = {
  accepted: [
    ...RECORD_OPTIONS.accepted,
    ...'sep delimiter quote escape comment header inferSchema preferDate enforceSchema columnPruning'.split(' '),
    ...'ignoreLeadingWhiteSpace ignoreTrailingWhiteSpace nullValue emptyValue nanValue positiveInf'.split(' '),
    ...'negativeInf quoteAll escapeQuotes unescapedQuoteHandling codec inputBufferSize'.split(' '),
  ],
  refused: {
    ...RECORD_OPTIONS.refused,
    charToEscapeQuoteEscaping: null,
    maxColumns: '20480',
    maxCharsPerColumn: '-1',
    extension: 'csv',
  },
};

export function csvOptions(given: Options, settings: QuerySettings, use: 'read' | 'write'): CsvOptions {
  const options = new OptionReader(given);
  const multiLine = options.flag('multiLine', false);
  const quote = options.character('quote', '"');
  return {
    ...recordOptions(options, settings),
    separator: separatorOf(options.text('sep', 'delimiter') ?? ','),
    quote,
    escape: options.character('escape', '\\'),
    comment: options.character('comment', ''),
    trimsStart: options.flag('ignoreLeadingWhiteSpace', use === 'write'),
    trimsEnd: options.flag('ignoreTrailingWhiteSpace', use === 'write'),
    nullValue: options.text('nullValue') ?? '',
    emptyValue: options.text('emptyValue') ?? (use === 'write' ? '""' : ''),
    strayQuote: options.choice(
      'unescapedQuoteHandling',
      ['STOP_AT_DELIMITER', 'STOP_AT_CLOSING_QUOTE'],
      'STOP_AT_DELIMITER',
    ),
    header: options.flag('header', false),
    multiLine,
    inferSchema: options.flag('inferSchema', false),
    preferDate: options.flag('preferDate', true),
    enforceSchema: options.flag('enforceSchema', true),
    columnPruning: options.flag('columnPruning', !multiLine),
    nanValue: options.text('nanValue') ?? 'NaN',
    positiveInf: options.text('positiveInf') ?? 'Inf',
    negativeInf: options.text('negativeInf') ?? '-Inf',
    quoteAll: options.flag('quoteAll', false),
    escapeQuotes: options.flag('escapeQuotes', true),
  };
}

const ESCAPES: Readonly<Record<string, string>> = {
  t: '\t',
  r: '\r',
  b: '\b',
  f: '\f',
  '"': '"',
  "'": "'",
  '\\': '\\',
};

/** The option may spell a character with a backslash, as in `\t`. */
function separatorOf(written: string): string {
  const refuse = (): never => {
    throw errors.invalidOption('sep', written, 'one or more characters, with \\t for a tab and \\\\ for a backslash');
  };
  if (written === '' || written.includes('\n')) refuse();
  return written.replace(/\\(u0000|.?)/gs, (_, code: string) =>
    code === 'u0000' ? '\0' : (ESCAPES[code] ?? refuse()),
  );
}
