/** How `COPY … TO` keeps a value from being misread: by backslashes in the text format, and by quotes in CSV. */
import type { Output } from '../../codec/output.js';
import type { LineLayout } from '../../row-encoder.js';
import { BACKSLASH, byteSet, quoteFrom, wroteAnyOf } from '../../values/quoting.js';
import type { CopyOptions } from './options.js';
import { END_OF_DATA, ESCAPE_LETTERS, spells } from './text-records.js';

/** The text of any number, date or time. */
const PLAIN_TEXT = /^[\w +.:-]+$/;

export function lineLayout(options: CopyOptions, alwaysQuoted: readonly boolean[]): LineLayout {
  const { delimiter, quote, nullText } = options;
  const marks = [String.fromCharCode(delimiter), String.fromCharCode(quote), nullText.toString()];
  return {
    delimiter,
    nullText,
    alwaysQuoted,
    numbersArePlain: !marks.some((mark) => PLAIN_TEXT.test(mark)),
    ...(options.format === 'csv' ? csvProtection(options, alwaysQuoted) : textProtection(delimiter)),
  };
}

type Protection = Pick<LineLayout, 'protect' | 'suspectBytes' | 'suspectLength'>;

function textProtection(delimiter: number): Protection {
  const special = byteSet(String.fromCharCode(BACKSLASH, delimiter, ...ESCAPE_LETTERS.keys()));
  return {
    suspectBytes: special,
    protect(out, start) {
      if (!wroteAnyOf(out, start, special)) return;
      for (const byte of out.cut(start)) {
        if (special[byte] !== 0) out.byte(BACKSLASH);
        out.byte(ESCAPE_LETTERS.get(byte) ?? byte);
      }
    },
  };
}

function csvProtection(
  { delimiter, quote, escape, nullText }: CopyOptions,
  alwaysQuoted: readonly boolean[],
): Protection {
  const characters = `\r\n${String.fromCharCode(delimiter, quote)}`;
  const special = byteSet(characters);
  const isAlone = alwaysQuoted.length === 1;
  const wrote = (out: Output, start: number, text: Buffer): boolean => spells(out.bytes, start, out.length, text);
  return {
    suspectBytes: isAlone ? byteSet(`${characters}\\`) : special,
    suspectLength: nullText.length,
    protect(out, start, column) {
      const misread = wrote(out, start, nullText) || (isAlone && wrote(out, start, END_OF_DATA));
      if (alwaysQuoted[column] || misread || wroteAnyOf(out, start, special)) quoteFrom(out, start, quote, escape);
    },
  };
}
