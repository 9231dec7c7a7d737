/** Lowers a scan to engine SQL: the format reads the data columns, and the rest are looked up by file. */
import { constant } from '../engine/duckdb/representation.js';
import { fieldName, generatedName, type Sql, sql, structOf } from '../engine/duckdb/sql.js';
import { known } from '../errors/index.js';
import type { Scan } from '../plan/typed/plan.js';
import { arrayType, type DataType, STRING } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { selectList } from './engine-files.js';
import { findFileFormat, findFormat } from './formats.js';
import { FILE_FACTS, ROW_FILE, ROW_INDEX } from './hidden-columns.js';
import { fieldPositions } from './prune.js';
import { dataFields, type FileSource, type SourceFile } from './source.js';

/** A SELECT of the scan's columns under the given names, each in exactly its engine representation. */
export function lowerScan(scan: Scan, names: readonly Sql[]): Sql {
  const { source, columns } = scan;
  const select = (values: readonly Sql[], from: Sql): Sql =>
    sql`SELECT ${selectList(values.map((value, i) => sql`${value} AS ${known(names[i])}`))} ${from}`;
  if (source.kind === 'memory') {
    const positions = fieldPositions(scan);
    const values = columns.map(({ id }) => fieldName(known(positions.get(id), 'a column of the table')));
    return select(values, sql`FROM ${generatedName('memory_', source.id)}`);
  }
  if (source.kind === 'remote') {
    const format = findFormat(source.format);
    if (format.kind !== 'remote') throw new Error(`${format.name} is not a remote format.`);
    const values = columns.map((_, i) => fieldName(i));
    return select(values, sql`FROM ${format.scan(source, scan)}`);
  }
  if (source.kind === 'cluster') throw new Error('Only the cluster scans its own tables.');
  if (source.files.length === 0) {
    const nulls = columns.map(({ type }) => constant(type, null));
    return select(nulls, sql`WHERE FALSE`);
  }
  const reading = new FileColumns(source);
  const positions = fieldPositions(scan);
  const values = columns.map(({ id, name }) => reading.column(positions.get(id), name));
  const { dataColumns, filePosition, rowPosition } = reading;
  const { filters, settings } = scan;
  const request = { source, columns: dataColumns, filePosition, rowPosition, filters, positions, settings };
  return select(values, sql`FROM (${findFileFormat(source.format).scan(request)})`);
}

/** Writes each column, and notes what the format must read for it. */
class FileColumns {
  readonly dataColumns: number[] = [];
  filePosition = false;
  rowPosition = false;
  readonly #dataCount: number;

  constructor(readonly source: FileSource) {
    this.#dataCount = dataFields(source).length;
  }

  column(position: number | undefined, name: string): Sql {
    if (position === undefined) return this.#hidden(name);
    if (position < this.#dataCount) return fieldName(this.dataColumns.push(position) - 1);
    const { type } = known(this.source.fields[position]);
    return this.#byFile(type, (file) => file.partition[position - this.#dataCount] ?? null);
  }

  #hidden(name: string): Sql {
    if (name === ROW_FILE.name) return this.#byFile(STRING, (file) => file.path);
    if (name === ROW_INDEX.name) return this.#rowIndex();
    return structOf([
      ...FILE_FACTS.map(({ type, of }) => this.#byFile(type, of)),
      ...(findFileFormat(this.source.format).indexesRows ? [this.#rowIndex()] : []),
    ]);
  }

  #rowIndex(): Sql {
    this.rowPosition = true;
    return sql`row_position`;
  }

  /** The engine folds the list once, so a row costs one look-up however many files there are. */
  #byFile(type: DataType, valueOf: (file: SourceFile) => Value): Sql {
    const values = this.source.files.map(valueOf);
    const first = values[0] ?? null;
    if (values.every((value) => Object.is(value, first))) return constant(type, first);
    this.filePosition = true;
    return sql`list_extract(${constant(arrayType(type), values)}, file_position + 1)`;
  }
}
