/** The functions that write values by a format, and read numbers by one. */
import { genericHostFunction, hostFunction } from '../../../engine/duckdb/host-call.js';
import { asType, constant } from '../../../engine/duckdb/representation.js';
import { join, type Sql, sql, text } from '../../../engine/duckdb/sql.js';
import { errors, known } from '../../../errors/index.js';
import { LIMITS } from '../../../limits.js';
import { type Expression, literalValue } from '../../../plan/typed/expression.js';
import {
  arrayType,
  BOOLEAN,
  type DataType,
  decimalType,
  DOUBLE,
  INT,
  isFloating,
  isNumeric,
  MAX_DECIMAL_PRECISION,
  STRING,
  type TypeKind,
} from '../../../types/data-type.js';
import { parseExactNumber } from '../../../types/number-text.js';
import { decimalText } from '../../../types/value.js';
import { type Example, type Resolution, scalar, type ScalarFunction } from '../../definition.js';
import { one, rest } from '../../signature.js';
import { converted } from '../arguments.js';
import { isBinary } from '../characters.js';
import { checkLength } from '../length-limit.js';
import { type DecimalPattern, parseDecimalPattern, writeByPattern } from './decimal-pattern.js';
import { parseTemplate, readByTemplate, writeByTemplate } from './digit-template.js';
import { type JavaClass, printf } from './printf.js';

/** A format is nearly always the same for every row. */
function rememberingLast<T>(parse: (format: string) => T): (format: string) => T {
  let last: { format: string; parsed: T } | undefined;
  return (format) => {
    if (format.length > LIMITS.numberFormatLength) {
      throw errors.limitExceeded('the length of a number format', LIMITS.numberFormatLength);
    }
    if (last?.format !== format) last = { format, parsed: parse(format) };
    return last.parsed;
  };
}

const templateOf = rememberingLast(parseTemplate);
const patternOf = rememberingLast((format) => parseDecimalPattern(format || '#,##0'));

function templateType(format: Expression): DataType {
  const written = literalValue(format);
  if (typeof written !== 'string') return decimalType(10, 0);
  const { wholeDigits, scale } = templateOf(written);
  if (wholeDigits + scale <= MAX_DECIMAL_PRECISION) return decimalType(wholeDigits + scale, scale);
  throw errors.numberFormatTooWide(wholeDigits + scale, MAX_DECIMAL_PRECISION);
}

function numberReader(name: string, lenient: boolean, summary: string, example: Example): ScalarFunction {
  const host = hostFunction({
    parameters: [STRING, STRING],
    returns: STRING,
    run: (value: string, format: string) => {
      const unscaled = readByTemplate(value, templateOf(format));
      if (unscaled === undefined && !lenient) throw errors.numberFormatMismatch(value, format);
      return unscaled === undefined ? null : decimalText(unscaled, templateOf(format).scale);
    },
  });
  return scalar({
    name,
    usage: 'text, format',
    summary,
    examples: [example],
    parameters: [STRING, one(STRING, { constant: 'required' })],
    returns: ([, format]) => templateType(format),
    nullable: (args) => lenient || args.some((argument) => argument.nullable),
    lower: (args, { type }) => asType(host(...args), type),
  });
}

const toNumber = numberReader(
  'to_number',
  false,
  'Reads a decimal by a format of: `0` and `9` for digits (a run that starts with 0 must be full), `.` or `D`, `,` or ' +
    '`G`, `$`, `S` for either sign, `MI` for a minus, and `PR` for a negative number in angle brackets.',
  { sql: "to_number('$1,250.5', '$9,999.99')", result: '1250.50' },
);

const tryToNumber = numberReader(
  'try_to_number',
  true,
  'The same as `to_number`, with NULL for text that does not fit.',
  {
    sql: "try_to_number('1250', '999')",
    result: null,
  },
);

const hostToChar = hostFunction({
  parameters: [STRING, STRING],
  returns: STRING,
  run: (number: string, format: string) => writeByTemplate(number, templateOf(format)),
});

function isDatetime({ type }: Expression): boolean {
  return ['date', 'time', 'timestamp', 'timestamp_ntz'].includes(type.kind);
}

/** The function that writes bytes in the format. */
function binaryWriter(format: Expression, name: string): 'base64' | 'hex' | 'decode' {
  const written = literalValue(format);
  if (typeof written !== 'string') throw errors.formatNotConstant(name);
  const chosen = written.toLowerCase();
  if (chosen === 'base64' || chosen === 'hex') return chosen;
  if (chosen === 'utf-8') return 'decode';
  throw errors.invalidArgumentValue('BINARY_FORMAT', `${name} writes bytes as 'base64', 'hex' or 'utf-8'.`);
}

const toChar = scalar({
  name: 'to_char',
  aliases: ['to_varchar'],
  usage: 'value, format',
  summary:
    'Writes a number by a format of `to_number`, with `#` for each digit if it does not fit; a date or time as ' +
    "`date_format` does; or bytes as 'base64', 'hex' or 'utf-8'.",
  examples: [{ sql: "to_char(-1250.5, '9,999.00MI')", result: '1,250.50-' }],
  parameters: ['any', one(STRING, { constant: 'preferred' })],
  coerce: ([value, format], resolution) => {
    if (isDatetime(value) || isBinary(value)) return [value, format];
    const number = converted(value, 'decimal', 1, resolution);
    const written = literalValue(format);
    if (written === undefined) throw errors.argumentNotConstant(resolution.name, 2);
    if (typeof written === 'string') templateOf(written);
    return [number, format];
  },
  label: ([value, format], { name }, args) => {
    if (!isBinary(args[0])) return `${isDatetime(args[0]) ? 'date_format' : 'to_char'}(${value}, ${format})`;
    const writer = binaryWriter(args[1], name);
    return `${name === 'to_char' ? writer : name}(${writer === 'decode' ? `${value}, ${format}` : value})`;
  },
  expand: ([value, format], resolution) => {
    if (!isBinary(value)) return isDatetime(value) ? resolution.call('date_format', value, format) : undefined;
    const writer = binaryWriter(format, resolution.name);
    return resolution.call(writer, value, ...(writer === 'decode' ? [format] : []));
  },
  returns: STRING,
  lower: (args) => hostToChar(...args),
});

/** Java shows no more places than this of a double or an integer. */
const MOST_BINARY_PLACES = 340;

function patternFor(format: string | number, exact: boolean): DecimalPattern {
  if (typeof format === 'string') return patternOf(format);
  const places = exact ? format : Math.min(format, MOST_BINARY_PLACES);
  checkLength(places);
  return { ...patternOf(''), minFraction: places, maxFraction: places };
}

/** An integer or a decimal arrives as its text. */
const hostFormatNumber = genericHostFunction({
  run: (number: number | string, format: string | number, exact: boolean) => {
    if (typeof format === 'number' && format < 0) return null;
    return writeByPattern(
      typeof number === 'string' ? known(parseExactNumber(number)) : number,
      patternFor(format, exact),
    );
  },
});

const formatNumber = scalar({
  name: 'format_number',
  usage: 'number, places | pattern',
  summary:
    "Writes a number with commas and that many decimal places, or by a pattern of Java's DecimalFormat. Ties round to even.",
  examples: [
    { sql: 'format_number(1234567.891, 2)', result: '1,234,567.89' },
    { sql: "format_number(0.256, '0.0%')", result: '25.6%' },
  ],
  parameters: ['any', 'any'],
  coerce: ([number, format], resolution) => {
    if (number.type.kind !== 'void' && !isNumeric(number.type)) {
      throw errors.wrongArgumentType('format_number', 1, 'a number', number.type);
    }
    if (format.type.kind === 'int' || format.type.kind === 'string') return [number, format];
    if (format.type.kind === 'void') return [number, resolution.cast(format, INT)];
    throw errors.wrongArgumentType('format_number', 2, 'INT or STRING', format.type);
  },
  returns: STRING,
  nullable: true,
  lower: ([number, format], { args: [{ type }, { type: formatType }] }) => {
    const parameters = [isFloating(type) ? DOUBLE : STRING, formatType, BOOLEAN];
    return hostFormatNumber(
      { parameters, returns: STRING },
      number,
      format,
      constant(BOOLEAN, type.kind === 'decimal'),
    );
  },
});

const JAVA_CLASSES: Partial<Record<TypeKind, JavaClass>> = {
  boolean: 'boolean',
  tinyint: 'byte',
  smallint: 'short',
  int: 'int',
  date: 'int',
  year_month_interval: 'int',
  bigint: 'long',
  timestamp: 'long',
  timestamp_ntz: 'long',
  time: 'long',
  day_time_interval: 'long',
  float: 'float',
  double: 'double',
  decimal: 'decimal',
};

/** Spark hands Java a date, a time or an interval as the number in which it holds it. */
function printableText(value: Sql, { kind }: DataType): Sql {
  if (kind === 'date') return sql`${value} - DATE '1970-01-01'`;
  if (kind === 'time') return sql`epoch_ns(${value})`;
  if (kind === 'timestamp' || kind === 'timestamp_ntz') return sql`epoch_us(${value})`;
  return kind === 'float' ? asType(value, DOUBLE) : value;
}

const hostPrintf = hostFunction({
  parameters: [STRING, STRING, arrayType(STRING)],
  returns: STRING,
  run: (format: string, classes: string, texts: (string | null)[]) => {
    const javaClasses = classes.split(' ') as JavaClass[];
    return printf(
      format,
      texts.map((each, i) => ({ javaClass: known(javaClasses[i]), text: each })),
    );
  },
});

function printable(value: Expression, resolution: Resolution): Expression {
  return value.type.kind in JAVA_CLASSES ? value : resolution.cast(value, STRING);
}

const formatString = scalar({
  name: 'format_string',
  aliases: ['printf'],
  usage: 'format, value, ...',
  summary: "Fills in a format as Java's Formatter does, with the conversions `%s %b %c %d %o %x %e %f %g %n` and `%%`.",
  examples: [{ sql: "format_string('%s weighs %05.1f kg', 'ore', 7.25D)", result: 'ore weighs 007.3 kg' }],
  parameters: [STRING, rest('any')],
  coerce: ([format, values], resolution) => {
    const written = literalValue(format);
    if (typeof written === 'string' && written.includes('%0$')) {
      throw errors.invalidArgumentValue('ZERO_INDEX', `${resolution.name} counts its values from %1$, not %0$.`);
    }
    return [format, ...values.map((value) => printable(value, resolution))];
  },
  returns: STRING,
  nullable: ([format]) => format.nullable,
  lower: ([format, values], { args: [, given] }) => {
    const classes = given.map(({ type }) => JAVA_CLASSES[type.kind] ?? 'string').join(' ');
    const texts = values.map((value, i) => asType(printableText(value, known(given[i]).type), STRING));
    return hostPrintf(format, text(classes), sql`[${join(texts)}]`);
  },
});

const quote = scalar({
  name: 'quote',
  usage: 'text',
  summary: 'Puts the text in single quotes, with a backslash before each one inside it.',
  examples: [{ sql: "quote('ten o\\'clock')", result: "'ten o\\'clock'" }],
  parameters: [STRING],
  returns: STRING,
  nullable: true,
  lower: ([value]) => sql`('''' || replace(${value}, '''', ${text("\\'")}) || '''')`,
});

export const formatFunctions = [toNumber, tryToNumber, toChar, formatNumber, formatString, quote];
