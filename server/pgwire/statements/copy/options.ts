/** The options of a COPY, checked and with their defaults filled in. */
import { errors, type SqlError } from '../../../../src/errors/index.js';
import type { CopyOption } from '../../../../src/plan/unresolved/statement.js';
import { readBoolean } from '../../../../src/types/postgres/text-readers.js';

/** Names of columns, or all of them. */
export type ColumnChoice = readonly string[] | '*';

export interface CopyOptions {
  readonly format: 'text' | 'csv' | 'binary';
  /** Each of these three is one byte. */
  readonly delimiter: number;
  readonly quote: number;
  readonly escape: number;
  readonly nullText: Buffer;
  /** With `match`, the header must name the columns. */
  readonly header: boolean | 'match';
  readonly forceQuote: ColumnChoice;
  readonly forceNotNull: ColumnChoice;
  readonly forceNull: ColumnChoice;
}

export const BINARY_SIGNATURE = Buffer.from('PGCOPY\n\xff\r\n\0', 'latin1');

type Direction = 'from' | 'to';

/** Where each option may be used. FREEZE is about PostgreSQL's vacuum, and changes no result. */
const USES: ReadonlyMap<string, { readonly formats?: readonly string[]; readonly direction?: Direction }> = new Map([
  ['format', {}],
  ['encoding', {}],
  ['freeze', { direction: 'from' }],
  ['delimiter', { formats: ['text', 'csv'] }],
  ['null', { formats: ['text', 'csv'] }],
  ['header', { formats: ['text', 'csv'] }],
  ['quote', { formats: ['csv'] }],
  ['escape', { formats: ['csv'] }],
  ['force_quote', { formats: ['csv'], direction: 'to' }],
  ['force_not_null', { formats: ['csv'], direction: 'from' }],
  ['force_null', { formats: ['csv'], direction: 'from' }],
]);
const LATER_OPTIONS = new Set(['default', 'on_error', 'reject_limit', 'log_verbosity']);

export function readCopyOptions(list: readonly CopyOption[], direction: Direction): CopyOptions {
  const given = (name: string): CopyOption | undefined => list.find((option) => option.name === name);
  const format = formatOf(given('format'));
  for (const option of list) {
    if (option !== given(option.name)) throw errors.repeatedCopyOption(option.name).at(option.span);
    checkUse(option, format, direction);
  }
  const encoding = textOf(given('encoding'));
  if (encoding !== undefined && !/^(?:utf[-_]?8|unicode)$/i.test(encoding)) {
    throw errors.unsupported(`COPY in the encoding ${encoding}`);
  }
  const quote = byteOf(given('quote'), '"');
  const options = {
    format,
    delimiter: byteOf(given('delimiter'), format === 'csv' ? ',' : '\t'),
    quote,
    escape: byteOf(given('escape'), String.fromCharCode(quote)),
    nullText: Buffer.from(textOf(given('null')) ?? (format === 'csv' ? '' : '\\N')),
    header: headerOf(given('header'), direction),
    forceQuote: columnsOf(given('force_quote')),
    forceNotNull: columnsOf(given('force_not_null')),
    forceNull: columnsOf(given('force_null')),
  };
  checkUnambiguous(options);
  return options;
}

function checkUse({ name, span }: CopyOption, format: string, direction: Direction): void {
  const use = USES.get(name);
  const unsupported = (where: string): SqlError => errors.unsupported(`The COPY option ${name}${where}`).at(span);
  if (!use) throw LATER_OPTIONS.has(name) ? unsupported('') : errors.unknownCopyOption(name).at(span);
  if (use.formats && !use.formats.includes(format)) throw unsupported(` in the ${format} format`);
  if (use.direction && use.direction !== direction) throw unsupported(` with COPY ${direction.toUpperCase()}`);
}

function invalid({ name, span }: CopyOption, expected: string): SqlError {
  return errors.invalidCopyOption(`The COPY option ${name} must be ${expected}.`).at(span);
}

function textOf(option: CopyOption | undefined): string | undefined {
  if (!option) return undefined;
  if (typeof option.value !== 'string') throw invalid(option, 'a string');
  return option.value;
}

function formatOf(option: CopyOption | undefined): CopyOptions['format'] {
  if (!option) return 'text';
  const format = textOf(option);
  if (format === 'text' || format === 'csv' || format === 'binary') return format;
  throw invalid(option, 'text, csv or binary');
}

function byteOf(option: CopyOption | undefined, otherwise: string): number {
  const text = textOf(option) ?? otherwise;
  if (option && !/^[^\0\r\n\x80-\uffff]$/.test(text)) throw invalid(option, 'one ASCII character, and no line end');
  return text.charCodeAt(0);
}

function headerOf(option: CopyOption | undefined, direction: Direction): CopyOptions['header'] {
  if (option?.value === undefined) return option !== undefined;
  const text = textOf(option) ?? '';
  const header = direction === 'from' && text.toLowerCase() === 'match' ? 'match' : readBoolean(text);
  if (header === undefined) throw invalid(option, direction === 'from' ? 'true, false or match' : 'true or false');
  return header;
}

function columnsOf(option: CopyOption | undefined): ColumnChoice {
  if (!option) return [];
  if (option.value === '*' || typeof option.value === 'object') return option.value;
  throw invalid(option, 'a list of columns, or *');
}

/** Refuses choices with which the data could not be read back. */
function checkUnambiguous({ format, delimiter, quote, nullText }: CopyOptions): void {
  const csv = format === 'csv';
  if (csv ? delimiter === quote : /[\\.a-z\d]/.test(String.fromCharCode(delimiter))) {
    throw errors.invalidCopyOption(`The delimiter cannot be ${csv ? 'the quote' : 'part of a backslash escape'}.`);
  }
  if (['\r', '\n', delimiter, ...(csv ? [quote] : [])].some((byte) => nullText.includes(byte))) {
    throw errors.invalidCopyOption('The text for NULL cannot hold a line end, the delimiter or the quote.');
  }
}

/** For each column, whether it is chosen. */
export function chosen(choice: ColumnChoice, columns: readonly { readonly name: string }[]): boolean[] {
  const names = columns.map(({ name }) => name.toLowerCase());
  if (choice === '*') return names.map(() => true);
  const stranger = choice.find((name) => !names.includes(name.toLowerCase()));
  if (stranger !== undefined) throw errors.copyColumnNotFound(stranger);
  return names.map((name) => choice.some((each) => each.toLowerCase() === name));
}
