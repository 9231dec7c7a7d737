/** Spark's JSON options, checked and with their defaults. */
import type { Options } from '../../plan/unresolved/relation.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { type OptionNames, OptionReader } from '../options.js';
import { RECORD_OPTIONS, type RecordOptions, recordOptions } from './record-options.js';

/** What is read besides standard JSON. */
const SYNTAX_DEFAULTS = {
  allowComments: false,
  allowUnquotedFieldNames: false,
  allowSingleQuotes: true,
  allowNumericLeadingZeros: false,
  allowNonNumericNumbers: true,
  allowBackslashEscapingAnyCharacter: false,
  allowUnquotedControlChars: false,
};

const DEFAULTS = {
  ...SYNTAX_DEFAULTS,
  multiLine: false,
  primitivesAsString: false,
  prefersDecimal: false,
  inferTimestamp: false,
  dropFieldIfAllNull: false,
  ignoreNullFields: true,
  pretty: false,
  sortKeys: false,
  writeNonAsciiCharacterAsCodePoint: false,
};

export type JsonSyntax = Readonly<typeof SYNTAX_DEFAULTS>;
export type JsonOptions = Readonly<typeof DEFAULTS> & RecordOptions;

export const JSON_OPTIONS: OptionNames = {
  accepted: [...RECORD_OPTIONS.accepted, ...Object.keys(DEFAULTS)],
  refused: { ...RECORD_OPTIONS.refused, pretty: 'false' },
};

export function jsonOptions(given: Options, settings: QuerySettings): JsonOptions {
  const options = new OptionReader(given);
  const flags = Object.entries(DEFAULTS).map(([name, otherwise]) => [name, options.flag(name, otherwise)]);
  return { ...(Object.fromEntries(flags) as typeof DEFAULTS), ...recordOptions(options, settings) };
}
