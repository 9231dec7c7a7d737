/** Prints a scan: of exactly the files that the plan lists, or of a table in the cluster's own catalog. */
import { errors, known } from '../../../errors/index.js';
import { groupBy } from '../../../grouping.js';
import type { Attribute } from '../../../plan/typed/expression.js';
import type { Scan } from '../../../plan/typed/plan.js';
import { findFileFormat } from '../../../sources/formats.js';
import { FILE_FACTS, type FileFact } from '../../../sources/hidden-columns.js';
import { fieldPositions } from '../../../sources/prune.js';
import { dataFields, type FileSource, type SourceFile } from '../../../sources/source.js';
import { type Field, field, innerTypes, STRING, withoutBounds } from '../../../types/data-type.js';
import { typeName } from '../../../types/type-name.js';
import { pairsOf } from '../protocol/messages.js';
import { call, identifier, join, spark, type SparkSql, text, word } from '../spark-sql.js';
import { asType, constant, schemaOf } from './constants.js';
import { columnName } from './expression.js';
import type { Printing } from './printing.js';
import { FILLER, fromQuery, render, type Select } from './select.js';

/** Up to this many partitions are each read by themselves. Planning a read is slow, and so is a look-up for each row. */
const SEPARATE_READS = 8;
/** A path that is the same in a URL, as which Spark tells a row's file. */
const PLAIN_PATH = /^\/[\w\-./=+,@]+$/;

export function printScan(scan: Scan, printing: Printing): Select {
  const { source, columns } = scan;
  if (source.kind === 'cluster') {
    const items = columns.map((each) => spark`${asAnalyzed(each, printing)} AS ${columnName(each)}`);
    return { columns, from: join(source.name.map(identifier), spark`.`), items };
  }
  if (source.kind !== 'files') throw new Error(`A ${source.kind} source must be shared with the cluster first.`);
  if (source.files.length === 0) {
    const items = columns.map((each) => spark`${constant(each.type, null)} AS ${columnName(each)}`);
    return { columns, items, where: spark`FALSE` };
  }
  const wanted = wantedOf(scan, source);
  const reads = alikeIn(source.files, (file) => file.columnNames).flatMap((files) =>
    selectsOf({ scan, source: { ...source, files }, wanted, printing }),
  );
  return reads.length === 1 ? known(reads[0]) : fromQuery(join(reads.map(render), spark` UNION ALL `), columns);
}

/** The cluster's table may have changed since analysis, and a cast alone would hide that. Spark folds the test away. */
function asAnalyzed({ name, type }: Attribute, printing: Printing): SparkSql {
  const [column, expected] = [identifier(name), text(typeName(withoutBounds(type)))];
  const changed = printing.raise(errors.clusterTableChanged);
  return spark`CASE WHEN typeof(${column}) = ${expected} THEN ${asType(column, type)} ELSE ${changed} END`;
}

function alikeIn(files: readonly SourceFile[], traitOf: (file: SourceFile) => unknown): SourceFile[][] {
  return [...groupBy(files, (file) => JSON.stringify([traitOf(file)])).values()];
}

/** How one of the scan's columns is made. What is the same for a whole file we know ourselves: the store has no partition folders. */
interface Wanted {
  readonly column: Attribute;
  readonly origin: { readonly position: number } | 'partition' | 'metadata';
  readonly facts: readonly FileFact[];
}

function wantedOf(scan: Scan, source: FileSource): Wanted[] {
  const [positions, dataCount] = [fieldPositions(scan), dataFields(source).length];
  return scan.columns.map((column) => {
    const position = positions.get(column.id);
    if (position === undefined) return { column, origin: 'metadata', facts: FILE_FACTS };
    if (position < dataCount) return { column, origin: { position }, facts: [] };
    const fact: FileFact = { type: column.type, of: (file) => file.partition[position - dataCount] ?? null };
    return { column, origin: 'partition', facts: [fact] };
  });
}

interface Reading {
  readonly scan: Scan;
  /** Its files hold their columns under the same names. */
  readonly source: FileSource;
  readonly wanted: readonly Wanted[];
  readonly printing: Printing;
}

function selectsOf(reading: Reading): Select[] {
  const { source, wanted, printing } = reading;
  const facts = wanted.flatMap((each) => each.facts);
  const constantsOf = (file: SourceFile): SparkSql[] => facts.map(({ type, of }) => constant(type, of(file)));
  const alike = alikeIn(source.files, (file) => join(constantsOf(file)).text);
  if (alike.length <= SEPARATE_READS || !source.files.every(({ path }) => PLAIN_PATH.test(path)))
    return alike.map((files) => selectOf({ ...reading, source: { ...source, files } }, constantsOf(known(files[0]))));
  const names = facts.map((_, i) => word(`fact${i}`));
  const rows = source.files.map((file) => spark`(${join([text(urlOf(file)), ...constantsOf(file)])})`);
  const unknown = printing.raise(
    (path) => errors.clusterFailed(`it names a file ${path}, which it was not given.`),
    spark`file`,
  );
  const checked = names.map((name) => spark`CASE WHEN path IS NULL THEN ${unknown} ELSE ${name} END`);
  return [selectOf(reading, checked, spark`(VALUES ${join(rows)}) AS facts(path, ${join(names)})`)];
}

const urlOf = ({ path }: SourceFile): string => `file:${path}`;

/** `facts` has the SQL for each that is wanted, which may read the table `byFile`. */
function selectOf(reading: Reading, facts: readonly SparkSql[], byFile?: SparkSql): Select {
  const { scan, source, wanted } = reading;
  const data = dataFields(source);
  const names = known(source.files[0]).columnNames ?? data.map(({ name }) => name);
  const stored =
    source.fileFields ?? data.flatMap(({ type }, i) => (typeof names[i] === 'string' ? field(names[i], type) : []));
  let metadata = '_metadata';
  while (stored.some(({ name }) => name.toLowerCase() === metadata)) metadata = `_${metadata}`;
  // Only a relation that reads the files themselves sees their hidden column.
  const isDirect = !byFile && wanted.every(({ origin }) => origin !== 'metadata');
  const read = byFile ? [spark`${word(metadata)}.file_path AS file`] : [];
  const take = (value: SparkSql): SparkSql => {
    if (isDirect) return value;
    const name = word(`read${read.length}`);
    read.push(spark`${value} AS ${name}`);
    return name;
  };
  const unused = [...facts];
  const valueOf = ({ column: { type }, origin, facts: { length } }: Wanted): SparkSql => {
    const own = unused.splice(0, length);
    if (origin === 'partition') return known(own[0]);
    if (origin === 'metadata') {
      if (innerTypes(type).length > length) own.push(take(spark`${word(metadata)}.row_index`));
      return asType(call('struct', ...own), type);
    }
    const name = names[origin.position];
    return typeof name === 'string' ? take(identifier(name)) : constant(type, null);
  };
  const items = wanted.map((each) => spark`${valueOf(each)} AS ${columnName(each.column)}`);
  const files = referToFiles(reading, stored, read);
  return { columns: scan.columns, items, from: byFile ? spark`${files} LEFT JOIN ${byFile} ON file = path` : files };
}

/** SQL cannot name a list of files with their schema, so they go beside it. With the schema given, Spark opens none to plan. */
function referToFiles(
  { scan, source, printing }: Reading,
  stored: readonly Field[],
  items: readonly SparkSql[],
): SparkSql {
  const { name: format, optionNames } = findFileFormat(source.format);
  const accepted = new Set(optionNames.accepted.map((name) => name.toLowerCase()));
  const given = Object.entries(source.options).map(([name, value]) => [name.toLowerCase(), value] as const);
  const options = pairsOf({
    timezone: scan.settings.timeZone,
    columnnameofcorruptrecord: scan.settings.conf['spark.sql.columnNameOfCorruptRecord'] ?? '_corrupt_record',
    ...Object.fromEntries(given.filter(([name]) => accepted.has(name))),
    // Without this Spark would take a file's folders for partitions.
    recursiveFileLookup: 'true',
  });
  const schema = schemaOf(stored.length > 0 ? stored : [field(FILLER.text, STRING)]).text;
  // It takes each path for a pattern.
  const paths = source.files.map((file) => urlOf(file).replace(/[{}[\]*?\\]/g, '\\$&'));
  const input = { read: { files: { format, schema, options, paths } } };
  const values = items.map((item) => ({ sql: { text: item.text } }));
  return printing.refer(values.length > 0 ? { project: { input, values } } : input);
}
