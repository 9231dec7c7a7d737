/** The engine's own CSV reader: which lines it takes as Spark does, and the scan that uses it. */
import { engineType } from '../../engine/duckdb/representation.js';
import { fieldName, generatedName, join, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { known } from '../../errors/index.js';
import type { DataType } from '../../types/data-type.js';
import { fileList, selectList } from '../engine-files.js';
import type { FileScan } from '../format.js';
import { literalPattern, valuePattern } from '../lines/patterns.js';
import { localize, typeToRead } from '../lines/survey.js';
import type { CsvOptions } from '../records/csv-options.js';
import { dataFields } from '../source.js';

/** The pattern of a regular line, where the engine can honour the options and read the types. */
export function csvLinePattern(
  types: readonly DataType[],
  zoned: readonly boolean[],
  options: CsvOptions,
): string | undefined {
  if (types.length < 2 || !isPlain(options)) return undefined;
  const cells = types.map((type, i) => cellPattern(type, zoned[i] ?? false, options));
  if (cells.includes(undefined)) return undefined;
  return cells.map((cell) => `(?:${cell})`).join(literalPattern(options.separator));
}

function isPlain(options: CsvOptions): boolean {
  const { separator, quote, escape, nullValue } = options;
  return (
    /^[\t,;|~^!#$%&*=@/\x01]$/.test(separator) &&
    /^["']$/.test(quote) &&
    (escape === quote || escape === '\\') &&
    /^[\w\\]*$/.test(nullValue) &&
    options.comment + options.emptyValue === '' &&
    `${options.nanValue} ${options.positiveInf} ${options.negativeInf}` === 'NaN Inf -Inf' &&
    options.enforceSchema
  );
}

export function csvValuePattern(type: DataType, zoned: boolean): string | undefined {
  return type.kind === 'boolean' ? '[Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee]' : valuePattern(type, zoned);
}

function cellPattern(type: DataType, zoned: boolean, options: CsvOptions): string | undefined {
  const [separator, quote, escape] = [options.separator, options.quote, options.escape].map(literalPattern);
  // Two quotes are NULL to the engine, but to Spark only where NULL is spelt as nothing.
  const times = options.nullValue === '' ? '*' : '+';
  if (type.kind === 'string') {
    const inner = `[^${separator}\\r\\0]*`;
    // The engine does not trim, so where Spark would there must be nothing to trim.
    const bare =
      options.trimsStart || options.trimsEnd
        ? `(?:[^\\0- ${quote}${separator}](?:${inner}[^\\0- ${separator}])?)?`
        : `(?: *[^ ${quote}${separator}\\r\\0]${inner}| *)`;
    return `${bare}|${quote}(?:[^${quote}${escape}\\r\\0]|${escape}${quote})${times}${quote}`;
  }
  const missing = options.nullValue === '' ? `|${quote}${quote}` : `|${literalPattern(options.nullValue)}`;
  if (type.kind === 'void') return missing;
  const value = csvValuePattern(type, zoned);
  if (value === undefined || options.patterns[type.kind] !== undefined) return undefined;
  return `${value}|${quote}(?:${value})${quote}|${missing}`;
}

export function scanCsvNatively({ source, columns, filePosition, settings }: FileScan, options: CsvOptions): Sql {
  const fields = dataFields(source);
  const read = fields.map(({ type }, i) => typeToRead(type, source.regular?.zoned[i]));
  const declared = read.map((type, i) => sql`${text(`cell_${i}`)}: ${text(engineType(type).text)}`);
  const items = columns.map((position, i) => {
    const cell = generatedName('cell_', position);
    return sql`${localize(cell, known(read[position]), known(fields[position]).type, options, settings)} AS ${fieldName(i)}`;
  });
  if (filePosition) items.push(sql`CAST(file_index AS BIGINT) AS file_position`);
  return sql`SELECT ${selectList(items)} FROM read_csv(${fileList(source.files)}, columns = {${join(declared)}},
    auto_detect = FALSE, hive_partitioning = FALSE, header = ${options.header ? sql`TRUE` : sql`FALSE`},
    delim = ${text(options.separator)}, quote = ${text(options.quote)}, escape = ${text(options.escape)},
    nullstr = [${join([...new Set(['', options.nullValue])].map(text))}])`;
}
