/** The extended protocol: Parse, Bind, Describe, Execute and Close. */
import { errors, known } from '../../src/errors/index.js';
import * as backend from './codec/backend.js';
import { type Bind, type Format, formatAt, type Parse, type Target } from './codec/frontend.js';
import type { Connection } from './connection.js';
import { dataRows, sendRows } from './send-rows.js';
import { type Argument, expectingColumns, type PreparedStatement } from './statement.js';
import { readStatements } from './statements/route.js';

export async function parse(connection: Connection, { name, text, parameterOids }: Parse): Promise<void> {
  if (name === '') connection.statements.remove(name);
  const prepared = await connection.perform(text, async (signal) => {
    const statements = await readStatements(connection, text);
    if (statements.length > 1) throw errors.severalStatementsPrepared();
    return known(statements[0]).prepare(parameterOids, signal);
  });
  connection.statements.add(name, { text, prepared, preparedAt: Date.now(), fromSql: false });
  backend.signal(connection.channel.out, 'parseComplete');
}

export function bind(connection: Connection, message: Bind): Promise<void> | void {
  const { text, prepared } = connection.statements.require(message.statement);
  const { parameterOids, awaiting } = prepared;
  const { values, parameterFormats } = message;
  checkFormatCount(parameterFormats, values.length, 'parameter');
  if (values.length !== parameterOids.length) {
    throw errors.protocolViolation(
      `Bind gives ${values.length} parameter(s), but the statement takes ${parameterOids.length}.`,
    );
  }
  const args = values.map((bytes, i) => ({ bytes, format: formatAt(parameterFormats, i) }));
  if (!awaiting) return openPortal(connection, message, text, prepared, args);
  return connection.perform(text, async (signal) =>
    openPortal(connection, message, text, await awaiting.prepare(args, signal), args),
  );
}

function openPortal(
  connection: Connection,
  message: Bind,
  text: string,
  prepared: PreparedStatement,
  args: readonly Argument[],
): void {
  const { columns } = prepared;
  const { resultFormats } = message;
  if (columns) checkFormatCount(resultFormats, columns.length, 'column');
  const run = prepared.bind(args, resultFormats);
  connection.portals.open({
    name: message.portal,
    text,
    columns,
    formats: resultFormats,
    hold: false,
    scroll: false,
    run: expectingColumns(columns, run),
  });
  backend.signal(connection.channel.out, 'bindComplete');
}

function checkFormatCount({ length }: readonly Format[], expected: number, what: string): void {
  if (length > 1 && length !== expected) {
    throw errors.protocolViolation(`Bind gives ${length} formats for ${expected} ${what}(s).`);
  }
}

export function describe(connection: Connection, { target, name }: Target): void {
  const { out } = connection.channel;
  const prepared = target === 'statement' ? connection.statements.require(name).prepared : undefined;
  if (prepared?.awaiting) throw prepared.awaiting.error;
  const { columns, formats } = prepared
    ? { columns: prepared.columns, formats: [] }
    : connection.portals.require(name).definition;
  if (columns) connection.session.transaction.requireUsable();
  if (prepared) backend.parameterDescription(out, prepared.parameterOids);
  if (columns) backend.rowDescription(out, columns, formats);
  else backend.signal(out, 'noData');
}

/** As in PostgreSQL, a portal that gives exactly `maxRows` is suspended, even if no row is left. */
export function execute(connection: Connection, name: string, maxRows: number): Promise<void> {
  const { channel } = connection;
  const portal = connection.portals.require(name);
  const { text, columns, formats } = portal.definition;
  const limit = maxRows > 0 ? maxRows : Infinity;
  return connection.perform(text, async (signal) => {
    if (columns) connection.session.transaction.requireUsable();
    const result = await portal.start(signal);
    if (result.kind === 'empty') return backend.signal(channel.out, 'emptyQuery');
    if (result.kind === 'done') return backend.commandComplete(channel.out, result.tag);
    const count = await sendRows(channel, portal, dataRows(formats, connection.style), limit, signal);
    if (count === limit) backend.signal(channel.out, 'portalSuspended');
    else backend.commandComplete(channel.out, result.tag(count));
  });
}

export function close(connection: Connection, { target, name }: Target): void {
  if (target === 'statement') connection.statements.remove(name);
  else connection.portals.close(name);
  backend.signal(connection.channel.out, 'closeComplete');
}
