/** Errors of the functions on strings and bytes. */
import { entry, SqlError } from './sql-error.js';

/** A value from a row, cut to a length that suits a message. */
function quoted(value: string): string {
  return `'${value.length > 200 ? `${value.slice(0, 200).replace(/\p{Cs}$/u, '')}…` : value}'`;
}

export const textErrors = {
  likeEscapeAtEnd: entry(
    'INVALID_FORMAT.ESC_AT_THE_END',
    '22025',
    (pattern: string) => `The LIKE pattern ${quoted(pattern)} ends with its escape character. Double it to match it.`,
  ),
  likeEscapeMisplaced: entry(
    'INVALID_FORMAT.ESC_IN_THE_MIDDLE',
    '22025',
    (pattern: string, next: string) =>
      `In the LIKE pattern ${quoted(pattern)} the escape character stands before '${next}'. It may only escape %, _ and itself.`,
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

  invalidRegex: entry(
    'INVALID_PARAMETER_VALUE.PATTERN',
    '2201B',
    (pattern: string, reason: string) => `${quoted(pattern)} is not a regular expression: ${reason}.`,
  ),
  noSuchRegexGroup: entry(
    'INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX',
    '22023',
    (pattern: string, index: number, count: number) =>
      `There is no group ${index} in ${quoted(pattern)}, which has ${count}. Group 0 is the whole match.`,
  ),
  invalidRegexReplacement: entry(
    'INVALID_REGEXP_REPLACE',
    '22023',
    (replacement: string, pattern: string) =>
      `The replacement ${quoted(replacement)} ends with a backslash, or has a $ that names no group of ${quoted(pattern)}. ` +
      'Put a backslash before a literal $ or backslash.',
  ),
  regexTooCostly: entry(
    'LIMIT_EXCEEDED',
    '54000',
    (pattern: string, limit: number) =>
      `Matching ${quoted(pattern)} backtracks too much: the limit is ${limit} steps for a batch of rows. ` +
      'Avoid repeats inside repeats, or use a constant pattern with no look-around and no back-reference.',
  ),

  unknownCharset: entry(
    'INVALID_PARAMETER_VALUE.CHARSET',
    '22023',
    (name: string, choices: string) => `${quoted(name)} is not a character set. Use one of ${choices}.`,
  ),
  malformedCoding: entry(
    'MALFORMED_CHARACTER_CODING',
    '22021',
    (name: string, charset: string) => `${name} met a value that is not valid in ${charset}.`,
  ),
  invalidUtf8Bytes: entry(
    'INVALID_UTF8_STRING',
    '22021',
    (hex: string) => `The bytes ${quoted(hex)} are not valid UTF-8.`,
  ),
  malformedBinaryText: entry(
    'CONVERSION_INVALID_INPUT',
    '22P02',
    (value: string, format: string) => `${quoted(value)} is not valid ${format}. try_to_binary gives NULL instead.`,
  ),
  formatNotConstant: entry(
    'NON_FOLDABLE_ARGUMENT',
    '42804',
    (name: string) => `For a binary value, the format of ${name} must be a constant string.`,
  ),

  /** `variant` is Spark's sub-condition, such as `WRONG_NUM_DIGIT`. */
  invalidNumberFormat: (variant: string, format: string, reason: string): SqlError =>
    new SqlError(`INVALID_FORMAT.${variant}`, '22023', `The number format ${quoted(format)} ${reason}.`),
  numberFormatMismatch: entry(
    'INVALID_FORMAT.MISMATCH_INPUT',
    '22P02',
    (value: string, format: string) =>
      `${quoted(value)} does not fit the format ${quoted(format)}. try_to_number gives NULL instead.`,
  ),
  numberFormatTooWide: entry(
    'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
    '22003',
    (digits: number, limit: number) => `The number format has ${digits} digits, but a decimal holds at most ${limit}.`,
  ),
  invalidFormatSpecifier: entry(
    'INVALID_PARAMETER_VALUE.FORMAT_SPECIFIER',
    '22023',
    (specifier: string, reason: string) => `The format specifier ${quoted(specifier)} ${reason}.`,
  ),

  invalidUrl: entry(
    'INVALID_URL',
    '22P02',
    (url: string) => `${quoted(url)} is not a URL. try_parse_url gives NULL instead.`,
  ),
  undecodableUrl: entry(
    'CANNOT_DECODE_URL',
    '22P02',
    (url: string) =>
      `In ${quoted(url)} a % is not followed by two hexadecimal digits. try_url_decode gives NULL instead.`,
  ),
  /** `variant` is Spark's sub-condition, such as `AES_MODE_IV`. */
  unsupportedAes: (variant: string, reason: string): SqlError =>
    new SqlError(`UNSUPPORTED_FEATURE.${variant}`, '0A000', reason),
};
