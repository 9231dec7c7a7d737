/** Checks that a format can take some options and columns, before any file is touched. */
import { errors, type Notice } from '../errors/index.js';
import type { Options } from '../plan/unresolved/relation.js';
import { containsType, type Field, structType } from '../types/data-type.js';
import { DEFAULT_QUERY_SETTINGS } from '../types/query-settings.js';
import type { PathUse } from './access.js';
import { checkColumnNames } from './column-names.js';
import type { FileFormat } from './format.js';
import { findFileFormat } from './formats.js';
import { type OptionNames, refuseUnimplemented } from './options.js';
import { isPartitionable } from './partitions.js';
import { dataFields } from './source.js';

/** The options of every file format. */
const FILE_OPTIONS: OptionNames = {
  accepted: [
    'path',
    'basePath',
    'recursiveFileLookup',
    'pathGlobFilter',
    'modifiedBefore',
    'modifiedAfter',
    'timeZone',
    'compression',
    'partitionOverwriteMode',
  ],
  refused: { ignoreCorruptFiles: 'false', ignoreMissingFiles: 'false', maxRecordsPerFile: '0' },
};

export function checkOptions(format: FileFormat, options: Options): void {
  for (const names of [FILE_OPTIONS, format.optionNames]) refuseUnimplemented(options, names, format.name);
}

/** Spark passes over an option that the format does not have. So do we, but a misspelt one should not go unnoticed. */
export function unknownOptions(formatName: string, options: Options): Notice[] {
  const { name: format, optionNames } = findFileFormat(formatName);
  const all = [FILE_OPTIONS, optionNames].flatMap(({ accepted, refused }) => [...accepted, ...Object.keys(refused)]);
  const lowered = new Set(all.map((name) => name.toLowerCase()));
  return Object.keys(options)
    .filter((name) => !lowered.has(name.toLowerCase()))
    .map((name) => ({ severity: 'WARNING', message: `The ${format} format has no option ${name}; it is ignored.` }));
}

export function checkColumns(format: FileFormat, fields: readonly Field[], partitionCount: number, use: PathUse): void {
  const data = dataFields({ fields, partitionCount });
  checkColumnNames(structType(fields));
  for (const { name, type } of data) {
    if (containsType(type, (inner) => !format.holds(inner))) throw errors.typeNotStorable(format.name, name, type);
  }
  if (use === 'read') return;
  if (containsType(structType(data), (type) => type.kind === 'struct' && type.fields.length === 0)) {
    throw errors.emptySchemaNotStorable(format.name);
  }
  const unfit = fields.slice(data.length).find(({ type }) => !isPartitionable(type));
  if (unfit) throw errors.unpartitionableType(unfit.name, unfit.type);
}

/** Throws unless rows with these columns, of which the last are partition columns, can be written with the options. */
export function checkStorable(name: string, options: Options, fields: readonly Field[], partitionCount: number): void {
  const format = findFileFormat(name);
  checkOptions(format, options);
  checkColumns(format, fields, partitionCount, 'write');
  format.check(options, dataFields({ fields, partitionCount }), DEFAULT_QUERY_SETTINGS);
}
