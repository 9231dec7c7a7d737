/** The Parquet format. */
import { errors, known } from '../../errors/index.js';
import { containsType, type Field, field, STRING, structType, transformType } from '../../types/data-type.js';
import type { FileFormat, Findings, Inspection, SourceContext } from '../format.js';
import { mergeFields } from '../merge-schemas.js';
import { OptionReader } from '../options.js';
import { type Footer, readFooters } from './footer.js';
import { scanParquet } from './scan.js';
import { parquetCodec, writeParquet } from './write.js';

export const parquet: FileFormat = {
  kind: 'files',
  name: 'parquet',
  optionNames: {
    accepted: ['mergeSchema', 'parquet.compression'],
    refused: { datetimeRebaseMode: 'CORRECTED', int96RebaseMode: 'CORRECTED' },
  },
  indexesRows: true,
  holds: ({ kind }) => kind !== 'calendar_interval',
  check(options, fields, settings) {
    parquetCodec(options, settings);
    const isUnfit = ({ name }: Field): boolean => name === '' || name.includes('\0');
    if (containsType(structType(fields), (type) => type.kind === 'struct' && type.fields.some(isUnfit))) {
      throw errors.unsupported('A Parquet column whose name is empty or holds a NUL');
    }
  },
  inspect,
  scan: scanParquet,
  write: writeParquet,
};

/** Every footer is read, even where the first gives the schema: files may differ, and each is converted as it needs. */
async function inspect({ files, options, schema }: Inspection, context: SourceContext): Promise<Findings> {
  const footers = await readFooters(files, context);
  const described = files.map((file, i) => ({ ...file, stored: known(footers[i]).stored }));
  if (schema) return { fields: schema, files: described };

  const { conf } = context.settings;
  const schemas = [...new Set(footers)].map((each) =>
    fieldsOf(each, conf['spark.sql.parquet.binaryAsString'] === 'true'),
  );
  const merges = new OptionReader(options).flag('mergeSchema', conf['spark.sql.parquet.mergeSchema'] === 'true');
  const fields = merges ? schemas.reduce((all, next) => mergeFields(all, next)) : known(schemas[0]);
  const names = new Set(fields.map(({ name }) => name.toLowerCase()));
  const unseen = schemas.flat().find(({ name }) => !names.has(name.toLowerCase()));
  if (unseen) {
    const message = `The columns are those of the first file. Others have more, such as ${unseen.name}: set mergeSchema to read them.`;
    context.notify({ severity: 'NOTICE', message });
  }
  return { fields, files: described };
}

function fieldsOf({ stored, recorded }: Footer, binaryAsString: boolean): readonly Field[] {
  if (recorded) return recorded;
  return stored.map(({ name, type }) =>
    field(name, binaryAsString ? transformType(type, (inner) => (inner.kind === 'binary' ? STRING : inner)) : type),
  );
}
