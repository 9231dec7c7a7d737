/** The protocol's state machine after login: reads each message, acts on it, and recovers from errors. */
import { errors } from '../../src/errors/index.js';
import { LIMITS } from '../../src/limits.js';
import { SEND_BYTES } from './channel.js';
import * as backend from './codec/backend.js';
import type { Frame } from './codec/frames.js';
import { decodeMessage, type Message } from './codec/frontend.js';
import type { Connection } from './connection.js';
import { bind, close, describe, execute, parse } from './extended-query.js';
import { errorReport, hangUp } from './reports.js';
import { simpleQuery } from './simple-query.js';

/** Sync, Query and FunctionCall: the messages that ReadyForQuery answers. */
const ENDS_EXCHANGE = new Set('SQF');

/** CopyData, CopyDone and CopyFail, which get no answer once their COPY has failed. */
const LEFT_OF_A_COPY = new Set('dcf');

/** Serves the client until it says goodbye. It fails when the client has gone, or has lost the message boundaries. */
export async function converse(connection: Connection): Promise<void> {
  const { channel, session } = connection;
  /** After an error in the extended protocol, what the client sent in hope is skipped up to its Sync. */
  let skipping = false;
  connection.reportSettings();
  backend.backendKeyData(channel.out, connection.cancelKey);
  backend.readyForQuery(channel.out, session.transaction.status);
  for (;;) {
    const frame = channel.takeFrame(LIMITS.messageBytes) ?? (await nextFrame(connection));
    // What was read ahead, a Sync above all, must not take effect once the connection has been ended.
    if (frame.type === 'X' || channel.closed.aborted) return;
    connection.inExchange ||= !LEFT_OF_A_COPY.has(frame.type);
    if (skipping && frame.type !== 'S') continue;
    try {
      const handling = handle(connection, decodeMessage(frame));
      if (handling) await handling;
    } catch (thrown) {
      const error = session.runtime.toSqlError(thrown);
      await session.fail();
      channel.closed.throwIfAborted();
      backend.report(channel.out, errorReport(error, 'ERROR', connection.activity.text));
      skipping = true;
    }
    if (ENDS_EXCHANGE.has(frame.type)) {
      skipping = false;
      connection.activity.endExchange();
      if (session.transaction.status === 'I') connection.portals.endTransaction(false);
      connection.reportSettings();
      backend.readyForQuery(channel.out, session.transaction.status);
    }
    if (ENDS_EXCHANGE.has(frame.type) || channel.out.length >= SEND_BYTES) await channel.flush();
    if (ENDS_EXCHANGE.has(frame.type)) connection.finishExchange();
  }
}

async function nextFrame(connection: Connection): Promise<Frame> {
  const { patience, transaction } = connection.session;
  const reason = transaction.status === 'I' ? errors.idleSession : errors.idleInTransaction;
  const timer = patience > 0 ? setTimeout(() => hangUp(connection.channel, reason()), patience) : undefined;
  try {
    return await connection.channel.readFrame(LIMITS.messageBytes);
  } finally {
    clearTimeout(timer);
  }
}

function handle(connection: Connection, message: Message): Promise<void> | void {
  switch (message.kind) {
    case 'query':
      return simpleQuery(connection, message.text);
    case 'parse':
      return parse(connection, message);
    case 'bind':
      return bind(connection, message);
    case 'describe':
      return describe(connection, message);
    case 'execute':
      return execute(connection, message.portal, message.maxRows);
    case 'close':
      return close(connection, message);
    case 'sync':
      return connection.session.sync();
    case 'flush':
      return connection.channel.flush();
    case 'functionCall':
      throw errors.unsupported('The FunctionCall message');
    // The rest of a COPY that has already failed is dropped.
    case 'copyData':
    case 'copyDone':
    case 'copyFail':
    case 'terminate':
      return;
  }
}
