/** The text format: a row for each line, or for each file. */
import { errors } from '../../errors/index.js';
import { field, STRING } from '../../types/data-type.js';
import type { FileFormat } from '../format.js';
import { lineOptions, readLines, readWhole } from '../lines/read.js';
import { writeLines } from '../lines/write.js';
import { OptionReader } from '../options.js';
import { scanRows } from '../row-files.js';

const FIELDS = [field('value', STRING)];

export const text: FileFormat = {
  kind: 'files',
  name: 'text',
  optionNames: { accepted: ['wholetext', 'lineSep', 'encoding'], refused: {} },
  indexesRows: false,
  fixedFields: FIELDS,
  holds: ({ kind }) => kind === 'string',
  check(options, fields) {
    lineOptions(options);
    if (fields.length > 1) throw errors.unsupported('A text file with more than one column');
  },
  inspect: ({ schema }) => Promise.resolve({ fields: schema ?? FIELDS }),
  scan(scan) {
    const options = lineOptions(scan.source.options);
    const isWhole = new OptionReader(scan.source.options).flag('wholetext', false);
    return scanRows(scan, (context) => ({
      async *read({ file, wanted }) {
        const blocks = isWhole
          ? [[await readWhole(file.path, options, context)]]
          : readLines(file.path, options, context);
        for await (const lines of blocks) yield lines.map((line) => wanted.map(() => line));
      },
    }));
  },
  write: (write, context) =>
    writeLines(write, context, { extension: '.txt', print: ([line]) => (typeof line === 'string' ? line : '') }),
};
