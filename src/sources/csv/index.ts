/** The CSV format. */
import { isNested } from '../../types/data-type.js';
import type { FileFormat, FileWrite, SourceContext } from '../format.js';
import { counted } from '../lines/malformed.js';
import { readsNatively, remembering } from '../lines/survey.js';
import { writeLines } from '../lines/write.js';
import { CSV_OPTIONS, csvOptions } from '../records/csv-options.js';
import { csvHeader, csvRecordPrinter } from '../records/csv-printer.js';
import { corruptPosition } from '../records/record-options.js';
import { scanRows } from '../row-files.js';
import { dataFields, type SourceFile } from '../source.js';
import { inspectCsv } from './inspect.js';
import { scanCsvNatively } from './native.js';
import { CsvReader } from './reader.js';
import { csvFileOptions } from './records.js';
import { scanAroundStrays } from './strays.js';

export const csv: FileFormat = {
  kind: 'files',
  name: 'csv',
  optionNames: CSV_OPTIONS,
  indexesRows: false,
  holds: (type) => !isNested(type) && !['void', 'variant', 'calendar_interval'].includes(type.kind),
  check: (options, fields, settings) => void corruptPosition(fields, csvFileOptions(options, settings)),
  inspect: remembering('csv', inspectCsv),
  scan(scan) {
    const options = csvFileOptions(scan.source.options, scan.settings);
    if (readsNatively(scan))
      return (scan.source.regular?.hasStrays ? scanAroundStrays : scanCsvNatively)(scan, options);
    return scanRows(scan, (context) => new CsvReader(options, context));
  },
  write: writeCsv,
};

async function writeCsv(write: FileWrite, context: SourceContext): Promise<SourceFile[]> {
  const options = csvOptions(write.options, context.settings, 'write');
  const fields = dataFields(write);
  const [names, types] = [fields.map(({ name }) => name), fields.map(({ type }) => type)];
  const print = csvRecordPrinter(types, options);
  let blank = 0;
  const files = await writeLines(write, context, {
    extension: '.csv',
    header: options.header ? csvHeader(names, options) : undefined,
    print(row) {
      const line = print(row);
      if (line === '') blank++;
      return line || undefined;
    },
  });
  if (blank > 0) {
    const message = `Left out ${counted(blank, 'row')} of a single NULL, as CSV skips empty lines. Set the option nullValue to keep such rows.`;
    context.notify({ severity: 'WARNING', message });
  }
  return files;
}
