/** Finds the columns of a table or query in another database, and streams its rows. */
import { errors } from '../../errors/index.js';
import type { Scan } from '../../plan/typed/plan.js';
import { type Field, field, sameType, structType, withoutBounds } from '../../types/data-type.js';
import { zoneOf } from '../../types/datetime/zone.js';
import type { Row } from '../../types/value.js';
import { checkColumnNames } from '../column-names.js';
import { Connection, withConnection } from './connection.js';
import type { RemoteColumn } from './dialect.js';
import { whereClause } from './filters.js';
import type { JdbcOptions } from './options.js';
import { cellReader, isReadable } from './values.js';

/** An exact match wins. */
export function findColumn<Named extends { readonly name: string }>(columns: readonly Named[], name: string): Named {
  const found =
    columns.find((each) => each.name === name) ??
    columns.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (!found)
    throw errors.jdbcColumnMissing(
      name,
      columns.map((each) => each.name),
    );
  return found;
}

export async function readFields(options: JdbcOptions, signal: AbortSignal): Promise<Field[]> {
  const columns = await withConnection(options, signal, async (connection) => {
    await connection.initialize();
    return connection.columns();
  });
  const custom = new Map(
    options.customSchema.map(({ name, type }) => {
      if (!isReadable(type)) throw errors.typeNotStorable('jdbc', name, type);
      return [findColumn(columns, name), withoutBounds(type)];
    }),
  );
  const fields = columns.map((column) => field(column.name, custom.get(column) ?? column.type));
  checkColumnNames(structType(fields));
  return fields;
}

/** The columns are asked for again, as the table may have changed since a table of ours was made over it. */
export async function* readRows(options: JdbcOptions, scan: Scan, signal: AbortSignal): AsyncGenerator<Row[]> {
  const connection = await Connection.open(options, signal);
  try {
    await connection.initialize();
    const { dialect } = connection;
    const zone = zoneOf(scan.settings.timeZone);
    const remote = await connection.columns();
    const unchanged = new Map<number, RemoteColumn>();
    const reads = scan.columns.map((wanted) => {
      const column = findColumn(remote, wanted.name);
      const [isOwnType, quoted] = [sameType(column.type, wanted.type), dialect.quote(column.name)];
      if (isOwnType) unchanged.set(wanted.id, column);
      return { item: (isOwnType && column.selected?.(quoted)) || quoted, read: cellReader(column, wanted, zone) };
    });
    const where = options.pushesFilters ? whereClause(scan.filters, { dialect, zone, columns: unchanged }) : '';
    const items = reads.map(({ item }) => item).join(', ') || '1';
    for await (const rows of connection.rows(`SELECT ${items} FROM ${options.relation}${where}`)) {
      yield rows.map((cells) => reads.map(({ read }, i) => read(cells[i] ?? null)));
    }
  } finally {
    connection.close();
  }
}
