/** Finds the separator of a CSV file that does not use commas. */
import type { CsvSyntax } from '../records/csv-options.js';
import { CsvTokenizer } from '../records/csv-tokenizer.js';

const OTHER_SEPARATORS = ['\t', ';', '|'];

export function shownSeparator(separator: string): string {
  return separator.replaceAll('\t', '\\t');
}

/**
 * A separator that cuts every line into the same number of cells, where commas plainly do not fit: they leave the first
 * line whole, or only the other gives the number of columns that is expected.
 */
export function otherSeparator(lines: readonly string[], syntax: CsvSyntax, expected?: number): string | undefined {
  const counts = (separator: string): number[] => {
    const tokenizer = new CsvTokenizer({ ...syntax, separator });
    return lines.map((line) => tokenizer.split(line).length);
  };
  const [withCommas = 0] = counts(',');
  if (withCommas === expected) return undefined;
  const fitting = OTHER_SEPARATORS.map((separator) => ({ separator, found: counts(separator) }))
    .filter(({ found }) => found.every((count) => count > 1 && count === found[0]))
    .filter(({ found }) => withCommas === 1 || found[0] === expected);
  return fitting.sort((a, b) => (b.found[0] ?? 0) - (a.found[0] ?? 0))[0]?.separator;
}
