/** The formats, by the names that Spark knows them under. */
import { errors } from '../errors/index.js';
import { csv } from './csv/index.js';
import type { FileFormat, Format } from './format.js';
import { jdbc } from './jdbc/index.js';
import { json } from './json/index.js';
import { orc } from './orc/index.js';
import { parquet } from './parquet/index.js';
import { text } from './text/index.js';

const FORMATS: readonly Format[] = [parquet, csv, json, text, orc, jdbc];

/** Spark's own formats and well-known add-ons. One that is not in `FORMATS` is refused by name. */
const RECOGNIZED = new Set('parquet csv json text orc jdbc avro xml binaryfile delta iceberg hudi kafka'.split(' '));

/** Spark also takes a format's package or class: `org.apache.spark.sql.parquet`. */
function shortName(name: string): string {
  const lower = name.toLowerCase();
  const qualified = /^(?:org\.apache\.spark\.sql\.(?:execution\.datasources\.|hive\.)?|com\.databricks\.spark\.)(\w+)/;
  return qualified.exec(lower)?.[1] ?? lower;
}

export function isSourceFormat(name: string): boolean {
  return RECOGNIZED.has(shortName(name));
}

/** Whether its rows are in another system, and not in files. */
export function isRemoteFormat(name: string): boolean {
  return FORMATS.some((each) => each.kind === 'remote' && each.name === shortName(name));
}

export function findFormat(name: string): Format {
  const short = shortName(name);
  const format = FORMATS.find((each) => each.name === short);
  if (format) return format;
  if (RECOGNIZED.has(short)) throw errors.unsupported(`The ${short} format`);
  const names = FORMATS.map((each) => each.name);
  throw errors.formatNotFound(name, names);
}

export function findFileFormat(name: string): FileFormat {
  const format = findFormat(name);
  if (format.kind !== 'files') throw errors.unsupported(`Keeping files in the ${format.name} format`);
  return format;
}

export function sourceFormatName(name: string): string {
  return findFormat(name).name;
}
