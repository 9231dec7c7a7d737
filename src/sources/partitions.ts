/** Hive-style partition folders, `year=2024/city=Oslo`: their names from values, and columns and values from them. */
import { errors, known } from '../errors/index.js';
import { tightestCommonType } from '../types/coercion.js';
import * as types from '../types/data-type.js';
import type { DataType, Field } from '../types/data-type.js';
import { zoneOf } from '../types/datetime/zone.js';
import { digitCount } from '../types/decimal.js';
import { parseExactNumber } from '../types/number-text.js';
import type { QuerySettings } from '../types/query-settings.js';
import type { Value } from '../types/value.js';
import type { ListedFile } from './listing.js';
import { scalarParser, scalarPrinter } from './records/scalar-text.js';
import type { SourceFile } from './source.js';

const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';
/** The longest name that file systems take. */
const FOLDER_NAME_BYTES = 255;

function escapeName(name: string): string {
  const escaped = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0');
  return name.replace(/[\0-\x1f"#%'*/:=?\\\x7f{[\]^]/g, (character) => `%${escaped(character)}`);
}

/** Spark escapes only ASCII. Other writers escape every byte of UTF-8, so a run that is valid UTF-8 is read as such. */
function unescapeName(name: string): string {
  return name.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    const bytes = Buffer.from(run.replaceAll('%', ''), 'hex');
    return bytes.toString(bytes.toString().includes('\ufffd') ? 'latin1' : 'utf8');
  });
}

export function isPartitionable(type: DataType): boolean {
  return !types.isNested(type) && !['variant', 'calendar_interval', 'void'].includes(type.kind);
}

/** A folder's name cannot tell an empty string from NULL, so Spark stores NULL for it. */
export function storedPartitionValue(value: Value): Value {
  return value === '' || (value instanceof Uint8Array && value.length === 0) ? null : value;
}

/** The relative path of a partition; empty for no columns. */
export function partitionFolder(fields: readonly Field[], values: readonly Value[], settings: QuerySettings): string {
  const zone = zoneOf(settings.timeZone);
  const folders = fields.map(({ name, type }, i) => {
    const value = storedPartitionValue(values[i] ?? null);
    const text = value === null ? NULL_PARTITION : escapeName(scalarPrinter(type, zone)(value));
    const folder = `${escapeName(name)}=${text}`;
    if (Buffer.byteLength(folder) > FOLDER_NAME_BYTES) throw errors.partitionValueTooLong(name, FOLDER_NAME_BYTES);
    return folder;
  });
  return folders.join('/');
}

export interface Partitioning {
  readonly fields: readonly Field[];
  readonly files: readonly SourceFile[];
}

export interface KnownColumns {
  /** Gives the types of the partition columns that it names. */
  readonly schema: readonly Field[] | undefined;
  /** The partition columns, where a table declares them. */
  readonly declared: readonly string[] | undefined;
}

interface Placed {
  readonly file: ListedFile;
  readonly names: readonly string[];
  readonly texts: readonly (string | null)[];
}

function place(file: ListedFile): Placed {
  const pairs = file.folders.map((folder) => {
    const split = folder.indexOf('=');
    const text = folder.slice(split + 1);
    return [
      unescapeName(folder.slice(0, split)),
      text === NULL_PARTITION || !text ? null : unescapeName(text),
    ] as const;
  });
  return { file, names: pairs.map(([name]) => name), texts: pairs.map(([, text]) => text) };
}

/** As in Spark, files that lie beside partition folders are left out. */
export function discoverPartitions(
  listed: readonly ListedFile[],
  { schema, declared }: KnownColumns,
  settings: QuerySettings,
): Partitioning {
  const all = listed.map(place);
  const first = all.find(({ names }) => names.length > 0);
  const names = declared ?? first?.names ?? [];
  const placed = all.filter((each) => each.names.length > 0 === names.length > 0);
  const stray = placed.find((each) => each.names.join('/').toLowerCase() !== names.join('/').toLowerCase());
  if (stray) throw errors.conflictingPartitions(declared ? 'The table' : known(first).file.path, stray.file.path);

  const fields = names.map((name, i) => {
    const given = schema?.find((each) => each.name.toLowerCase() === name.toLowerCase());
    if (given && !isPartitionable(given.type)) throw errors.unpartitionableType(given.name, given.type);
    return given ?? types.field(name, inferColumn(new Set(placed.map(({ texts }) => texts[i] ?? null)), settings));
  });
  const parsers = fields.map((each) => valueParser(each, settings));
  const files = placed.map(({ file: { path, size, modified }, texts }) => {
    return { path, size, modified, partition: parsers.map((parse, i) => parse(texts[i] ?? null)) };
  });
  return { fields, files };
}

function valueParser({ name, type }: Field, settings: QuerySettings): (text: string | null) => Value {
  const parse = scalarParser(type, zoneOf(settings.timeZone));
  return (text) => {
    const value = text === null ? null : parse(text);
    if (value === undefined) throw errors.invalidPartitionValue(text ?? '', name, type);
    return value;
  };
}

function inferColumn(texts: ReadonlySet<string | null>, settings: QuerySettings): DataType {
  if (settings.conf['spark.sql.sources.partitionColumnTypeInference.enabled'] === 'false') return types.STRING;
  return [...texts].reduce(
    (sofar, text) => (text === null ? sofar : widerType(sofar, inferValue(text, settings), settings)),
    types.VOID,
  );
}

function inferValue(text: string, settings: QuerySettings): DataType {
  const fits = (type: DataType): boolean => scalarParser(type, zoneOf(settings.timeZone))(text) !== undefined;
  if (/^[+-]?\d+$/.test(text) && fits(types.BIGINT)) return fits(types.INT) ? types.INT : types.BIGINT;
  const exact = parseExactNumber(text);
  const digits = exact && exact.scale <= 0 ? digitCount(exact.unscaled) - exact.scale : Infinity;
  if (digits <= types.MAX_DECIMAL_PRECISION) return types.decimalType(digits, 0);
  if (/\d|^NaN$|^[+-]?Infinity$/.test(text) && fits(types.DOUBLE)) return types.DOUBLE;
  if (/^\d{4}-\d\d-\d\d$/.test(text) && fits(types.DATE)) return types.DATE;
  if (/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(?:\.\d)?$/.test(text) && fits(types.TIMESTAMP)) return types.TIMESTAMP;
  return /^\d\d:\d\d:\d\d(?:\.\d{1,6})?$/.test(text) && fits(types.TIME) ? types.TIME : types.STRING;
}

/** A column whose values no number type holds exactly is text. */
function widerType(a: DataType, b: DataType, settings: QuerySettings): DataType {
  const kinds = [a.kind, b.kind];
  if (kinds.includes('double') && (kinds.includes('bigint') || kinds.includes('decimal'))) return types.STRING;
  if (kinds.includes('decimal') && types.isNumeric(a) && types.isNumeric(b)) {
    const digits = (type: DataType): number =>
      type.kind === 'decimal' ? type.precision : type.kind === 'int' ? 10 : 20;
    return types.decimalType(Math.max(digits(a), digits(b)), 0);
  }
  return tightestCommonType(a, b, settings) ?? types.STRING;
}
