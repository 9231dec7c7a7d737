/** The jdbc format: tables and queries in PostgreSQL and MySQL. Their drivers are loaded when they are first used. */
import { hostTable } from '../../engine/duckdb/host-call.js';
import { errors } from '../../errors/index.js';
import type { Options } from '../../plan/unresolved/relation.js';
import { type Field, sameType, structType } from '../../types/data-type.js';
import type { RemoteFormat } from '../format.js';
import type { RemoteSource } from '../source.js';
import { readOptions } from './options.js';
import { readFields, readRows } from './read.js';
import { type TableWrite, writeTable } from './write.js';

export const jdbc: RemoteFormat = {
  kind: 'remote',
  name: 'jdbc',
  async open({ options, paths, schema }, { signal }) {
    if (paths.length > 0) throw errors.jdbcOptionMissing('the options url and dbtable, not a path');
    const fields = await readFields(readOptions(options), signal);
    if (schema && !sameType(structType(schema), structType(fields))) throw errors.jdbcSchemaGiven();
    return jdbcSource(options, fields);
  },
  scan(source, scan) {
    const types = scan.columns.map(({ type }) => type);
    return hostTable(types, (signal) => readRows(readOptions(source.options), scan, signal));
  },
};

/** A cached copy is used while its source is the same, so a source tells how many writes this process has made. */
let writeCount = 0;

export function jdbcSource(options: Options, fields: readonly Field[]): RemoteSource & { readonly writeCount: number } {
  return { kind: 'remote', format: jdbc.name, options, fields, hidden: [], writeCount };
}

/** Gives the number of rows written. */
export async function writeJdbc(
  options: Options,
  write: Omit<TableWrite, 'options'>,
  signal: AbortSignal,
): Promise<number> {
  try {
    return await writeTable({ ...write, options: readOptions(options) }, signal);
  } finally {
    writeCount++;
  }
}
