/** Errors of connections, users, prepared statements, cursors and COPY. */
import { entry } from './sql-error.js';

const violation = <Args extends readonly unknown[]>(
  reason: (...args: Args) => string,
): ReturnType<typeof entry<Args>> => entry('PROTOCOL_VIOLATION', '08P01', reason);

/** The start of a value, for a message. */
const excerpt = (text: string): string => `'${text.length > 100 ? `${text.slice(0, 100)}…` : text}'`;
const named = (what: string, name: string): string => (name === '' ? `unnamed ${what}` : `${what} "${name}"`);

const connectionErrors = {
  cannotListen: entry(
    'CANNOT_LISTEN',
    '58000',
    (where: string, cause: string) => `Cannot listen on ${where}: ${cause}.`,
  ),
  exposedWithoutUsers: entry(
    'USER_REQUIRED',
    '28000',
    (host: string) =>
      `${host} is reachable from other machines, and no user exists. Run "flintwire user add NAME", or set FLINTWIRE_ADMIN_PASSWORD.`,
  ),
  notThisProtocol: violation(() => 'This port speaks the PostgreSQL protocol, and these bytes are not its start-up.'),
  malformedMessage: violation(() => 'A message or a binary value does not have the length that its fields need.'),
  unexpectedMessage: violation((type: string) => `A message of type ${JSON.stringify(type)} cannot come here.`),
  protocolViolation: violation((reason: string) => reason),
  unknownFormatCode: entry(
    'UNKNOWN_FORMAT_CODE',
    '22023',
    (code: number) => `${code} is not a format code. Use 0 for text or 1 for binary.`,
  ),
  unsupportedProtocolVersion: entry(
    'UNSUPPORTED_PROTOCOL_VERSION',
    '0A000',
    (major: number, minor: number) => `The client asks for protocol ${major}.${minor}; this server speaks 3.0.`,
  ),
  invalidUtf8: entry('INVALID_UTF8_STRING', '22021', () => 'The text is not valid UTF-8.'),
  invalidStartupOption: entry(
    'INVALID_STARTUP_OPTION',
    '42601',
    (word: string) => `${excerpt(word)} is not a start-up option. Write -c name=value.`,
  ),
  tooManyConnections: entry(
    'TOO_MANY_CONNECTIONS',
    '53300',
    (limit: number) => `The server already has ${limit} connections, which is its limit.`,
  ),
  handshakeTimedOut: entry(
    'LOGIN_TIMEOUT',
    '57014',
    (seconds: number) => `The client did not log in within ${seconds} seconds.`,
  ),
  connectionLost: entry('CONNECTION_LOST', '08006', () => 'The client has gone.'),
  connectionTerminated: entry('CONNECTION_TERMINATED', '57P01', (why: string) => `The connection is closed: ${why}.`),
  idleInTransaction: entry(
    'IDLE_IN_TRANSACTION_TIMEOUT',
    '25P03',
    () => 'The transaction was idle for longer than idle_in_transaction_session_timeout or --idle-timeout.',
  ),
  idleSession: entry(
    'IDLE_SESSION_TIMEOUT',
    '57P05',
    () => 'The session was idle for longer than idle_session_timeout or --idle-timeout.',
  ),
  // Drivers and their users look for PostgreSQL's phrases to tell the two causes of 57014 apart.
  canceledByUser: entry('QUERY_CANCELED', '57014', () => 'The statement was stopped due to user request.'),
  statementTimedOut: entry('QUERY_CANCELED', '57014', () => 'The statement was stopped due to statement timeout.'),
};

const userErrors = {
  userNameMissing: entry('USER_NAME_MISSING', '28000', () => 'The start-up message names no user.'),
  tlsRequired: entry('TLS_REQUIRED', '28000', () => 'This server takes only TLS connections. Use sslmode=require.'),
  loginFailed: entry('LOGIN_FAILED', '28P01', (user: string) => `Password authentication failed for user "${user}".`),
  userExists: entry('USER_ALREADY_EXISTS', '42710', (user: string) => `The user "${user}" already exists.`),
  userNotFound: entry('USER_NOT_FOUND', '42704', (user: string) => `The user "${user}" does not exist.`),
  invalidUserName: entry(
    'INVALID_USER_NAME',
    '42602',
    (user: string) =>
      `${excerpt(user)} cannot name a user. Use 1 to 63 bytes with no colon or control character, other than public.`,
  ),
  noAdministratorLeft: entry(
    'ADMINISTRATOR_REQUIRED',
    '55006',
    () => 'While there are users, one must be an administrator with a password.',
  ),
  dropsOwnUser: entry('USER_IN_USE', '55006', () => 'A session cannot drop its own user.'),
  passwordRequired: entry(
    'PASSWORD_REQUIRED',
    '22023',
    (user: string) => `User "${user}" needs a password that is not empty.`,
  ),
};

const statementErrors = {
  severalStatementsPrepared: entry(
    'MULTIPLE_STATEMENTS',
    '42601',
    () => 'A prepared statement holds one statement. Send the others apart, or all as a simple query.',
  ),
  preparedStatementExists: entry(
    'PREPARED_STATEMENT_ALREADY_EXISTS',
    '42P05',
    (name: string) => `The prepared statement "${name}" already exists.`,
  ),
  preparedStatementNotFound: entry(
    'PREPARED_STATEMENT_NOT_FOUND',
    '26000',
    (name: string) => `The ${named('prepared statement', name)} does not exist.`,
  ),
  resultTypeChanged: entry(
    'PREPARED_RESULT_CHANGED',
    '0A000',
    () => 'The columns have changed since the statement was prepared (cached plan must not change result type).',
  ),
  wrongExecuteArgumentCount: entry(
    'WRONG_NUM_PARAMETERS',
    '42601',
    (name: string, expected: number, given: number) =>
      `The prepared statement "${name}" takes ${expected} parameter(s), but got ${given}.`,
  ),
  portalExists: entry('CURSOR_ALREADY_EXISTS', '42P03', (name: string) => `The cursor "${name}" already exists.`),
  portalNotFound: entry('CURSOR_NOT_FOUND', '34000', (name: string) => `The ${named('cursor', name)} does not exist.`),
  portalFinished: entry('PORTAL_FINISHED', '55000', (name: string) => `The ${named('portal', name)} cannot run again.`),
  rowsLost: entry('PORTAL_FINISHED', '55000', () => 'The query behind this cursor has failed, so it has no more rows.'),
  cursorGoesForward: entry(
    'CURSOR_FORWARD_ONLY',
    '55000',
    () => 'This cursor can only move forward. Declare it with SCROLL.',
  ),
  cursorOutsideTransaction: entry(
    'NO_ACTIVE_TRANSACTION',
    '25P01',
    () => 'A cursor ends with its transaction. Run BEGIN first, or declare it WITH HOLD.',
  ),
  discardInsideTransaction: entry('ACTIVE_TRANSACTION', '25001', () => 'DISCARD ALL cannot run inside a transaction.'),
};

const valueErrors = {
  invalidTextValue: entry(
    'INVALID_TEXT_VALUE',
    '22P02',
    (type: string, text: string) => `${excerpt(text)} is not a value of type ${type}.`,
  ),
  invalidDatetimeValue: entry(
    'INVALID_TEXT_VALUE',
    '22007',
    (type: string, text: string) => `${excerpt(text)} is not a value of type ${type}.`,
  ),
  invalidBinaryValue: entry(
    'INVALID_BINARY_VALUE',
    '22P03',
    (type: string) => `The bytes are not the binary form of a value of type ${type}.`,
  ),
  numberDoesNotFit: entry(
    'NUMERIC_VALUE_OUT_OF_RANGE',
    '22003',
    (type: string, text: string) => `${excerpt(text)} does not fit the type ${type}.`,
  ),
  datetimeDoesNotFit: entry(
    'DATETIME_OVERFLOW',
    '22008',
    (type: string) => `The value is outside the range of the type ${type}.`,
  ),
};

const copyErrors = {
  invalidCopyOption: entry('INVALID_COPY_OPTION', '22023', (reason: string) => reason),
  unknownCopyOption: entry('INVALID_COPY_OPTION', '42601', (name: string) => `COPY has no option named ${name}.`),
  repeatedCopyOption: entry('INVALID_COPY_OPTION', '42601', (name: string) => `The option ${name} is given twice.`),
  copyColumnNotFound: entry(
    'INVALID_COPY_OPTION',
    '42703',
    (name: string) => `No column that is copied is named ${name}.`,
  ),
  malformedCopyData: entry('MALFORMED_COPY_DATA', '22P04', (reason: string) => reason),
  copyAbandoned: entry('QUERY_CANCELED', '57014', (reason: string) => `The client gave up the COPY: ${reason}`),
};

export const protocolErrors = { ...connectionErrors, ...userErrors, ...statementErrors, ...valueErrors, ...copyErrors };
