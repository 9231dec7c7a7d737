/** The engine's own JSON reader: which lines it takes as Spark does, and the scan that uses it. */
import { fieldName, generatedName, join, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { known, SqlError } from '../../errors/index.js';
import type { DataType, Field } from '../../types/data-type.js';
import { fileList, selectList } from '../engine-files.js';
import type { FileScan, SourceContext } from '../format.js';
import { literalPattern, valuePattern } from '../lines/patterns.js';
import { localize, typeToRead } from '../lines/survey.js';
import type { JsonOptions } from '../records/json-options.js';
import type { FileSource } from '../source.js';
import { positionalValue, withFileNames } from '../struct-names.js';

const SPACE = '[ \\t]*';
const CODE_UNIT = '(?i:[0-9a-ce-f][0-9a-f]{3}|d[0-7][0-9a-f]{2})';
const SURROGATES = String.raw`(?i:d[89ab][0-9a-f]{2})\\u(?i:d[c-f][0-9a-f]{2})`;
const STRING = String.raw`"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u(?:${CODE_UNIT}|${SURROGATES}))*"`;
/** A pattern doubles with each level. */
const MOST_LEVELS = 6;

/** The pattern of a regular line, where the engine can read the types. */
export function jsonLinePattern(
  fields: readonly Field[],
  zoned: readonly boolean[],
  options: JsonOptions,
): string | undefined {
  const inner = (type: DataType, isZoned: boolean, depth: number): string | undefined => {
    if (depth > MOST_LEVELS || options.patterns[type.kind] !== undefined) return undefined;
    if (type.kind === 'struct') return object(type.fields, depth + 1);
    if (type.kind === 'array') return listOf('\\[', value(type.element, false, depth + 1), '\\]');
    // Only a column's own timestamps are placed in the session's zone. Decimals go through a double in the engine.
    if ((type.kind === 'timestamp' && depth > 1) || type.kind === 'decimal') return undefined;
    return scalarPattern(type, isZoned);
  };
  const value = (type: DataType, isZoned: boolean, depth: number): string | undefined => {
    const pattern = inner(type, isZoned, depth);
    return pattern && `(?:${pattern}|null)`;
  };
  const object = (members: readonly Field[], depth: number): string | undefined => {
    const patterns = members.map(({ name, type }, i) => {
      const pattern = /^[^\0]+$/.test(name) ? value(type, zoned[i] ?? false, depth) : undefined;
      return pattern && `${literalPattern(JSON.stringify(name))}${SPACE}:${SPACE}${pattern}`;
    });
    if (patterns.length === 0) return `\\{${SPACE}\\}`;
    return patterns.includes(undefined) ? undefined : listOf('\\{', `(?:${patterns.join('|')})`, '\\}');
  };
  const line = object(fields, 1);
  return line && SPACE + line + SPACE;
}

function listOf(opening: string, item: string | undefined, closing: string): string | undefined {
  return item && `${opening}${SPACE}(?:${item}${SPACE}(?:,${SPACE}${item}${SPACE})*)?${closing}`;
}

function scalarPattern(type: DataType, zoned: boolean): string | undefined {
  if (type.kind === 'string') return STRING;
  if (type.kind === 'void') return '""';
  if (type.kind === 'boolean') return 'true|false';
  const pattern = valuePattern(type, zoned);
  return pattern && (type.kind === 'date' || type.kind.startsWith('time') ? `"${pattern}"` : pattern);
}

/** No pattern can rule out an object that has a key twice, which the engine refuses. So its reader is tried once. */
export async function readsWithoutFault(
  source: NativeSource,
  options: JsonOptions,
  context: SourceContext,
): Promise<boolean> {
  const scan = { source, columns: [...source.fields.keys()], filePosition: false, settings: context.settings };
  try {
    await context.engine.execute(
      sql`SELECT count(COLUMNS(*)) FROM (${scanJsonNatively(scan, options)})`,
      context.signal,
    );
    return true;
  } catch (error) {
    if (context.signal.aborted || !(error instanceof SqlError)) throw error;
    return false;
  }
}

type NativeSource = Pick<FileSource, 'files' | 'fields' | 'regular'>;
type NativeScan = Pick<FileScan, 'columns' | 'filePosition' | 'settings'> & { readonly source: NativeSource };

export function scanJsonNatively({ source, columns, filePosition, settings }: NativeScan, options: JsonOptions): Sql {
  // The reader needs a column, even to count rows.
  const read = (columns.length > 0 ? columns : [0]).map((position, i) => {
    const { name, type } = known(source.fields[position]);
    return {
      name,
      type,
      readAs: typeToRead(type, source.regular?.zoned[position]),
      alias: generatedName('member_', i),
    };
  });
  const declared = read.map(({ name, readAs }) => sql`${text(name)}: ${text(withFileNames(readAs).text)}`);
  const items = read.slice(0, columns.length).map(({ type, readAs, alias }, i) => {
    return sql`${localize(positionalValue(alias, type), readAs, type, options, settings)} AS ${fieldName(i)}`;
  });
  if (filePosition) items.push(sql`CAST(file_index AS BIGINT) AS file_position`);
  return sql`SELECT ${selectList(items)} FROM read_json(${fileList(source.files)}, columns = {${join(declared)}},
    format = 'newline_delimited', records = TRUE, auto_detect = FALSE, hive_partitioning = FALSE)
    AS lines(${join(read.map(({ alias }) => alias))})`;
}
