/** The JSON format: an object on each line or, with `multiLine`, one value in each file. */
import { structType } from '../../types/data-type.js';
import type { FileFormat } from '../format.js';
import { readsNatively, remembering } from '../lines/survey.js';
import { writeLines } from '../lines/write.js';
import { JSON_OPTIONS, jsonOptions } from '../records/json-options.js';
import { jsonPrinter } from '../records/json-printer.js';
import { corruptPosition } from '../records/record-options.js';
import { scanRows } from '../row-files.js';
import { dataFields } from '../source.js';
import { inspectJson } from './inspect.js';
import { scanJsonNatively } from './native.js';
import { jsonFileOptions, JsonReader } from './reader.js';

export const json: FileFormat = {
  kind: 'files',
  name: 'json',
  optionNames: JSON_OPTIONS,
  indexesRows: false,
  holds: () => true,
  check: (options, fields, settings) => void corruptPosition(fields, jsonFileOptions(options, settings)),
  inspect: remembering('json', inspectJson),
  scan(scan) {
    const options = jsonFileOptions(scan.source.options, scan.settings);
    if (readsNatively(scan)) return scanJsonNatively(scan, options);
    return scanRows(scan, (context) => new JsonReader(options, context));
  },
  write(write, context) {
    const print = jsonPrinter(structType(dataFields(write)), jsonOptions(write.options, context.settings));
    return writeLines(write, context, { extension: '.json', print });
  },
};
