/** Gives a VARIANT for text that states no type: a cell of CSV, or the content of an XML element. */
import type { CsvOptions } from '../../sources/records/csv-options.js';
import { cellParser } from '../../sources/records/csv-values.js';
import { BIGINT, type DataType, STRING } from '../../types/data-type.js';
import { parseExactNumber } from '../../types/number-text.js';
import { type Variant, variantDecimal, variantScalar } from '../../types/variant/variant.js';

/** Tries a whole number, a decimal and then each of `others`, and otherwise keeps the text. */
export function variantGuesser(others: readonly DataType[], options: CsvOptions): (text: string) => Variant {
  const asType = (type: DataType): ((text: string) => Variant | undefined) => {
    const parse = cellParser(type, options);
    return (text) => {
      const value = parse(text);
      return value === undefined ? undefined : variantScalar(type, value);
    };
  };
  const guesses = [asType(BIGINT), asDecimal, ...others.map(asType)];
  return (text) => {
    if (text === options.nullValue) return null;
    return (
      guesses.reduce((found: Variant | undefined, guess) => found ?? guess(text), undefined) ??
      variantScalar(STRING, text)
    );
  };
}

function asDecimal(text: string): Variant | undefined {
  const exact = text === text.trim() ? parseExactNumber(text) : undefined;
  return exact && variantDecimal(exact);
}
