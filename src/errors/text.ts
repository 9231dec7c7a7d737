/** Errors of the functions on strings and bytes. */
import { entry } from './sql-error.js';

export const textErrors = {
  likeEscapeAtEnd: entry(
    'INVALID_FORMAT.ESC_AT_THE_END',
    '22025',
    (pattern: string) => `The LIKE pattern '${pattern}' ends with its escape character. Double it to match it.`,
  ),
  likeEscapeMisplaced: entry(
    'INVALID_FORMAT.ESC_IN_THE_MIDDLE',
    '22025',
    (pattern: string, next: string) =>
      `In the LIKE pattern '${pattern}' the escape character stands before '${next}'. It may only escape %, _ and itself.`,
  ),
  likeEscapeNotOneCharacter: entry(
    'INVALID_ESCAPE_CHAR',
    '22019',
    () => 'The escape character of LIKE must be a string literal of one character.',
  ),
  splitPartZero: entry(
    'INVALID_INDEX_OF_ZERO',
    '22023',
    () => 'split_part has no part 0: the first is 1 and the last is -1.',
  ),
  eltOutOfRange: entry(
    'INVALID_ARRAY_INDEX',
    '2202E',
    (index: string, count: number) => `elt was asked for choice ${index}, but its choices are numbered 1 to ${count}.`,
  ),
};
