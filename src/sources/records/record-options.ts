/** The options that CSV and JSON share: what becomes of a malformed record, and how dates and times are spelt. */
import { errors } from '../../errors/index.js';
import type { DataType, Field } from '../../types/data-type.js';
import { microsAt } from '../../types/datetime/calendar.js';
import { instantOf, parseTimestampNtz, wallClockOf } from '../../types/datetime/parse.js';
import { patternFormatter } from '../../types/datetime/pattern-format.js';
import { patternParser } from '../../types/datetime/pattern-parse.js';
import { UTC, type Zone, zoneOf } from '../../types/datetime/zone.js';
import { scientificDecimalText } from '../../types/number-text.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { OptionNames, OptionReader } from '../options.js';
import { scalarParser, scalarPrinter, type TextParser, type TextPrinter } from './scalar-text.js';

export type ParseMode = 'PERMISSIVE' | 'DROPMALFORMED' | 'FAILFAST';

export interface RecordOptions {
  readonly mode: ParseMode;
  /** The column that receives the text of a malformed record. */
  readonly corruptColumn: string;
  readonly zone: Zone;
  /** The pattern for each kind of type that has been given one. */
  readonly patterns: Readonly<Partial<Record<DataType['kind'], string>>>;
  /** Whether text that does not fit its pattern is then read as a cast reads it. */
  readonly fallsBack: boolean;
}

export const RECORD_OPTIONS: OptionNames = {
  accepted: [
    'mode',
    'columnNameOfCorruptRecord',
    'timeZone',
    'dateFormat',
    'timeFormat',
    'timestampFormat',
    'timestampNTZFormat',
    'enableDateTimeParsingFallback',
    'multiLine',
    'lineSep',
    'encoding',
    'charset',
    'samplingRatio',
  ],
  refused: { locale: 'en-US', singleVariantColumn: null },
};

export function recordOptions(options: OptionReader, settings: QuerySettings): RecordOptions {
  return {
    mode: options.choice('mode', ['PERMISSIVE', 'DROPMALFORMED', 'FAILFAST'], 'PERMISSIVE'),
    corruptColumn:
      options.text('columnNameOfCorruptRecord') ??
      settings.conf['spark.sql.columnNameOfCorruptRecord'] ??
      '_corrupt_record',
    zone: zoneOf(options.text('timeZone') ?? settings.timeZone),
    patterns: {
      date: options.text('dateFormat'),
      time: options.text('timeFormat'),
      timestamp: options.text('timestampFormat'),
      timestamp_ntz: options.text('timestampNTZFormat'),
    },
    fallsBack: options.flag('enableDateTimeParsingFallback', false),
  };
}

/** The position of the column for malformed records, or -1. */
export function corruptPosition(fields: readonly Field[], { corruptColumn }: RecordOptions): number {
  const position = fields.findIndex(({ name }) => name === corruptColumn);
  const type = fields[position]?.type;
  if (type && type.kind !== 'string') throw errors.corruptColumnType(corruptColumn, type);
  return position;
}

/** Reads a value by its type's pattern where there is one, and otherwise as a cast does. */
export function patternedParser(type: DataType, { patterns, zone, fallsBack }: RecordOptions): TextParser {
  const plain: TextParser =
    type.kind === 'timestamp_ntz' ? (text) => parseTimestampNtz(text, false) : scalarParser(type, zone);
  const pattern = patterns[type.kind];
  if (pattern === undefined) return plain;
  const parse = patternParser(pattern);
  return (text) => {
    const read = parse(text);
    if (!read) return fallsBack ? plain(text) : undefined;
    if (type.kind === 'date') return read.days;
    if (type.kind === 'time') return BigInt(read.microsOfDay);
    if (type.kind === 'timestamp') return instantOf(read, zone);
    return read.zone ? undefined : wallClockOf(read);
  };
}

const WRITTEN_PATTERNS: RecordOptions['patterns'] = {
  timestamp: "yyyy-MM-dd'T'HH:mm:ss[.SSS][XXX]",
  timestamp_ntz: "yyyy-MM-dd'T'HH:mm:ss[.SSS]",
};

/** Writes a value as Spark's CSV and JSON writers do, which by default keep only milliseconds. */
export function patternedPrinter(type: DataType, { patterns, zone }: RecordOptions): TextPrinter {
  if (type.kind === 'decimal') return (value) => scientificDecimalText(value as bigint, type.scale);
  const pattern = patterns[type.kind] ?? WRITTEN_PATTERNS[type.kind];
  if (pattern === undefined) return scalarPrinter(type, zone);
  const format = patternFormatter(pattern);
  if (type.kind === 'date') return (value) => format(microsAt(value as number));
  return (value) => format(value as bigint, type.kind === 'timestamp' ? zone : UTC);
}
