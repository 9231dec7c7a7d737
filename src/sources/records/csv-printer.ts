/** Writes rows as CSV records. */
import { type DataType, STRING } from '../../types/data-type.js';
import type { Row } from '../../types/value.js';
import type { CsvOptions } from './csv-options.js';
import { patternedPrinter } from './record-options.js';
import type { TextPrinter } from './scalar-text.js';

/** `printerFor` gives the text of a value before any quoting. */
export function csvRecordPrinter(
  types: readonly DataType[],
  options: CsvOptions,
  printerFor: (type: DataType, options: CsvOptions) => TextPrinter = cellPrinter,
): (row: Row) => string {
  const printers = types.map((type) => printerFor(type, options));
  const { nullValue, emptyValue, separator, quoteAll } = options;
  const comment = options.comment || '#';
  const quoted = quoter(options);
  const nullCell = quoteAll || nullValue !== '' ? quoted(nullValue, false) : '';
  return (row) =>
    printers
      .map((print, i) => {
        const value = row[i] ?? null;
        if (value === null) return nullCell;
        const whole = print(value);
        const text = trimmed(whole, options);
        return text === '' ? emptyValue : quoted(text, i === 0 && whole.startsWith(comment));
      })
      .join(separator);
}

export function csvHeader(names: readonly string[], options: CsvOptions): string {
  return csvRecordPrinter(
    names.map(() => STRING),
    options,
  )(names);
}

export function cellPrinter(type: DataType, options: CsvOptions): TextPrinter {
  if (type.kind !== 'binary') return patternedPrinter(type, options);
  return (value) =>
    `[${Array.from(value as Uint8Array, (byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join(' ')}]`;
}

function trimmed(text: string, { trimsStart, trimsEnd }: CsvOptions): string {
  let [start, end] = [0, text.length];
  while (trimsStart && start < end && text.charCodeAt(start) <= 0x20) start++;
  while (trimsEnd && end > start && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(start, end);
}

/** Quotes only what would be misread without, which includes a first cell that looks like a comment. */
function quoter(options: CsvOptions): (text: string, looksLikeComment: boolean) => string {
  const { quote, escape, separator, quoteAll, escapeQuotes } = options;
  if (quote === '') return (text) => text;
  return (text, looksLikeComment) => {
    const needed =
      quoteAll ||
      text.includes(separator) ||
      /[\r\n]/.test(text) ||
      (escapeQuotes ? text.includes(quote) : text.startsWith(quote)) ||
      looksLikeComment;
    if (!needed) return text;
    const doubled = escape === quote || escape === '' ? text : text.split(escape).join(escape + escape);
    return quote + doubled.split(quote).join(escape + quote) + quote;
  };
}
