/** Turns a read into a source: checks its options and paths, lists its files, and finds its partitions and columns. */
import { errors } from '../errors/index.js';
import type { Read } from '../plan/unresolved/relation.js';
import { type DataType, type Field, structType, transformType, withoutBounds } from '../types/data-type.js';
import { parseTimestamp } from '../types/datetime/parse.js';
import { zoneOf } from '../types/datetime/zone.js';
import type { QuerySettings } from '../types/query-settings.js';
import { checkColumns, checkOptions, unknownOptions } from './checks.js';
import type { FileFormat, Findings, Inspection, SourceContext } from './format.js';
import { findFormat } from './formats.js';
import { hiddenFields } from './hidden-columns.js';
import { type ListedFile, listFiles } from './listing.js';
import { OptionReader } from './options.js';
import { discoverPartitions } from './partitions.js';
import type { TableSource } from './source.js';

/** `partitionColumns` is given for an external table, even one with none. Its folder need not exist yet. */
export async function openSource(
  read: Read,
  context: SourceContext,
  partitionColumns?: readonly string[],
): Promise<TableSource> {
  const format = findFormat(read.format);
  if (format.kind === 'remote') return format.open(read, context);
  const { options } = read;
  const isTable = partitionColumns !== undefined;
  checkOptions(format, options);
  for (const notice of isTable ? [] : unknownOptions(format.name, options)) context.notify(notice);

  const listed = await listRead(read, isTable, context);
  const schema = read.schema?.map(nullableField);
  // A table whose columns are left to be found has its partitions found too.
  const declared = schema ? partitionColumns : undefined;
  const partitions = discoverPartitions(listed, { schema, declared }, context.settings);
  const left = listed.length - partitions.files.length;
  if (left > 0) {
    const message = `Skipped ${left} file(s) that do not lie where the partition columns say that they should.`;
    context.notify({ severity: 'NOTICE', message });
  }

  const partitionNames = new Set(partitions.fields.map(({ name }) => name.toLowerCase()));
  const isPartition = ({ name }: Field): boolean => partitionNames.has(name.toLowerCase());
  const files = partitions.files.filter(({ size }) => size > 0);
  const given = schema?.filter((each) => !isPartition(each));
  const found = await inspect(format, { files, options, schema: given, isTable }, context);
  // The folder's value wins over a column of the same name in the files.
  const data = found.fields.filter((each) => !isPartition(each)).map(nullableField);
  const overlaps = data.length < found.fields.length;
  checkColumns(format, [...data, ...partitions.fields], partitions.fields.length, 'read');
  return {
    kind: 'files',
    format: format.name,
    options,
    files,
    ...found,
    ...(overlaps && { fileFields: found.fields, regular: undefined }),
    fields: [...data, ...partitions.fields],
    partitionCount: partitions.fields.length,
    hidden: hiddenFields(format.name),
  };
}

async function inspect(format: FileFormat, inspection: Inspection, context: SourceContext): Promise<Findings> {
  const { files, options, schema } = inspection;
  if (schema) {
    checkColumns(format, schema, 0, 'read');
    format.check(options, schema, context.settings);
  }
  if (files.length > 0) return format.inspect(inspection, context);
  const fields = schema ?? format.fixedFields;
  if (!fields) throw errors.schemaNotInferred(format.name);
  return { fields };
}

async function listRead(read: Read, mayBeMissing: boolean, context: SourceContext): Promise<ListedFile[]> {
  const options = new OptionReader(read.options);
  const pathOption = options.text('path');
  if (pathOption !== undefined && read.paths.some((path) => path !== pathOption)) {
    throw errors.conflictingOptions('A path is given both as an option and by itself. Leave one out.');
  }
  const files = await listFiles(
    pathOption === undefined ? read.paths : [pathOption],
    {
      recursive: options.flag('recursiveFileLookup', false),
      nameFilter: options.text('pathGlobFilter'),
      basePath: options.text('basePath'),
      mayBeMissing,
    },
    context,
  );
  const after = timeOption(options, 'modifiedAfter', context.settings) ?? -Infinity;
  const before = timeOption(options, 'modifiedBefore', context.settings) ?? Infinity;
  return files.filter(({ modified }) => modified > after && modified < before);
}

/** In milliseconds since 1970. */
function timeOption(options: OptionReader, name: string, settings: QuerySettings): number | undefined {
  const text = options.text(name);
  if (text === undefined) return undefined;
  const micros = parseTimestamp(text, zoneOf(options.text('timeZone') ?? settings.timeZone));
  if (micros === undefined) throw errors.invalidOption(name, text, 'a time such as 2024-05-01T13:00:00');
  return Number(micros) / 1000;
}

/** Nothing holds a file to NOT NULL or to a length, so Spark takes every part of one to be nullable, and no bound. */
function nullableField(field: Field): Field {
  return { ...field, type: transformType(withoutBounds(field.type), withNullableParts), nullable: true };
}

function withNullableParts(type: DataType): DataType {
  if (type.kind === 'array') return { ...type, containsNull: true };
  if (type.kind === 'map') return { ...type, valueContainsNull: true };
  return type.kind === 'struct' ? structType(type.fields.map((each) => ({ ...each, nullable: true }))) : type;
}
