/** Prints a scan: of exactly the files that the plan lists, or of a table in the cluster's own catalog. */
import { errors, known } from '../../../errors/index.js';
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
import { fromQuery, render, type Select } from './select.js';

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
  const reading = new FileReading(scan, source, printing);
  const reads = groupBy(source.files, (file) => file.columnNames).flatMap((files) => reading.selects(files));
  return reads.length === 1 ? known(reads[0]) : fromQuery(join(reads.map(render), spark` UNION ALL `), columns);
}

/** The cluster's table may have changed since analysis, and a cast alone would hide that. Spark folds the test away. */
function asAnalyzed({ name, type }: Attribute, printing: Printing): SparkSql {
  const [column, expected] = [identifier(name), text(typeName(withoutBounds(type)))];
  const changed = printing.raise(errors.clusterTableChanged);
  return spark`CASE WHEN typeof(${column}) = ${expected} THEN ${asType(column, type)} ELSE ${changed} END`;
}

function groupBy(files: readonly SourceFile[], keyOf: (file: SourceFile) => unknown): SourceFile[][] {
  const groups = new Map<string, SourceFile[]>();
  for (const file of files) {
    const key = JSON.stringify([keyOf(file)]);
    if (groups.get(key)?.push(file) === undefined) groups.set(key, [file]);
  }
  return [...groups.values()];
}

/** What is the same for all the rows of a file comes from our own records, since the store has no partition folders. */
class FileReading {
  readonly #data: readonly Field[];
  readonly #positions: ReadonlyMap<number, number>;
  readonly #facts: readonly (readonly FileFact[])[];

  constructor(
    private readonly scan: Scan,
    private readonly source: FileSource,
    private readonly printing: Printing,
  ) {
    this.#data = dataFields(source);
    this.#positions = fieldPositions(scan);
    this.#facts = scan.columns.map((column) => this.#factsFor(column));
  }

  /** The files hold their columns under the same names. */
  selects(files: readonly SourceFile[]): Select[] {
    const constantsOf = (file: SourceFile): SparkSql[] =>
      this.#facts.flat().map(({ type, of }) => constant(type, of(file)));
    const alike = groupBy(files, (file) => join(constantsOf(file)).text);
    if (alike.length <= SEPARATE_READS || !files.every(({ path }) => PLAIN_PATH.test(path)))
      return alike.map((group) => this.#select(group, constantsOf(known(group[0])), (read) => read));
    const names = this.#facts.flat().map((_, i) => word(`fact${i}`));
    const rows = files.map((file) => spark`(${join([text(`file://${file.path}`), ...constantsOf(file)])})`);
    const table = spark`(VALUES ${join(rows)}) AS facts(path, ${join(names)})`;
    const unknown = this.printing.raise(
      (path) => known<never>(undefined, `the file ${path} among the scan's`),
      spark`file`,
    );
    const checked = names.map((name) => spark`CASE WHEN path IS NULL THEN ${unknown} ELSE ${name} END`);
    return [this.#select(files, checked, (read) => spark`${read} LEFT JOIN ${table} ON file = path`, true)];
  }

  #factsFor({ id, type }: Attribute): readonly FileFact[] {
    const position = this.#positions.get(id);
    if (position === undefined) return FILE_FACTS;
    return position < this.#data.length
      ? []
      : [{ type, of: (file) => file.partition[position - this.#data.length] ?? null }];
  }

  #select(
    files: readonly SourceFile[],
    facts: readonly SparkSql[],
    from: (read: SparkSql) => SparkSql,
    tellsFile = false,
  ): Select {
    const { columns } = this.scan;
    const names = known(files[0]).columnNames ?? this.#data.map(({ name }) => name);
    const stored =
      this.source.fileFields ??
      this.#data.flatMap((each, i) => (names[i] === null ? [] : field(known(names[i]), each.type)));
    let metadata = '_metadata';
    while (stored.some(({ name }) => name.toLowerCase() === metadata)) metadata = `_${metadata}`;
    const read = tellsFile ? [spark`${word(metadata)}.file_path AS file`] : [];
    const unused = [...facts];
    const items = columns.map((column, i) => {
      const own = unused.splice(0, known(this.#facts[i]).length);
      const position = this.#positions.get(column.id);
      const name = names[position ?? -1];
      const take = (value: SparkSql): SparkSql => {
        read.push(spark`${value} AS ${word(`read${i}`)}`);
        return word(`read${i}`);
      };
      if (position === undefined && innerTypes(column.type).length > own.length)
        own.push(take(spark`${word(metadata)}.row_index`));
      const value =
        position === undefined
          ? asType(call('struct', ...own), column.type)
          : (own[0] ?? (typeof name === 'string' ? take(identifier(name)) : constant(column.type, null)));
      return spark`${value} AS ${columnName(column)}`;
    });
    return { columns, items, from: from(this.#read(files, stored, read)) };
  }

  #read(files: readonly SourceFile[], stored: readonly Field[], values: readonly SparkSql[]): SparkSql {
    const { name: format, optionNames } = findFileFormat(this.source.format);
    const accepted = new Set(optionNames.accepted.map((name) => name.toLowerCase()));
    const given = Object.entries(this.source.options).map(([name, value]) => [name.toLowerCase(), value] as const);
    const { timeZone, conf } = this.scan.settings;
    const options = {
      timezone: timeZone,
      columnnameofcorruptrecord: conf['spark.sql.columnNameOfCorruptRecord'] ?? '_corrupt_record',
      ...Object.fromEntries(given.filter(([name]) => accepted.has(name))),
      // Without these Spark would take a path for a pattern, and its folders for partitions.
      __globpaths__: 'false',
      recursivefilelookup: 'true',
    };
    const schema = schemaOf(stored.length > 0 ? stored : [field('filler', STRING)]).text;
    const paths = files.map(({ path }) => `file:${path}`);
    const input = { read: { files: { format, schema, options: pairsOf(options), paths } } };
    const listed = values.length > 0 ? values : [spark`0 AS filler`];
    return this.printing.refer({ project: { input, values: listed.map((value) => ({ sql: { text: value.text } })) } });
  }
}
