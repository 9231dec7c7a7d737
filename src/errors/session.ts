/** Errors of the engine, transaction blocks, settings and variables. */
import { entry } from './sql-error.js';

const engineErrors = {
  shuttingDown: entry('SERVER_SHUTTING_DOWN', '57P01', () => 'Flintwire is shutting down.'),
  unknownDatabaseName: entry('UNKNOWN_DATABASE_NAME', '3D000', (name: string) => `No database is named "${name}".`),
  sessionClosed: entry('SESSION_CLOSED', '08003', () => 'The session has been closed.'),
  outOfMemory: entry(
    'OUT_OF_MEMORY',
    '53200',
    () => 'The statement needs more memory than the engine may use. Work on less at a time, or raise --memory-limit.',
  ),
  queueFull: entry(
    'TOO_MANY_QUERIES',
    '53000',
    (limit: number) => `${limit} statements are already waiting to run. Try again later.`,
  ),
  diskFull: entry('DISK_FULL', '53100', () => 'There is no room left on the disk. Nothing of the statement was kept.'),
  valueTooLarge: entry('LIMIT_EXCEEDED', '54000', () => 'A string or an array grew too large to hold.'),
  subqueryGaveManyRows: entry(
    'SCALAR_SUBQUERY_TOO_MANY_ROWS',
    '21000',
    () => 'A subquery that stands for one value gave more than one row. Aggregate it, or add LIMIT 1.',
  ),
  resultOverflow: entry('ARITHMETIC_OVERFLOW', '22003', () => 'A result is too large for its type.'),
  engineDuplicateMapKey: entry('DUPLICATED_MAP_KEY', '23505', () => 'A map has the same key twice.'),
  engineNullMapKey: entry('NULL_MAP_KEY', '2200E', () => 'The key of a map cannot be NULL.'),
  unsupportedCorrelation: entry(
    'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_REFERENCE',
    '0A000',
    () => 'A subquery or a reference to an outer query is not supported in this place. Rewrite it as a join.',
  ),
  resultCutShort: entry(
    'RESULT_CUT_SHORT',
    '58000',
    () => 'The query failed after its first rows, for a cause that did not recur. The rows so far are incomplete.',
  ),
};

const transactionBlockErrors = {
  transactionAborted: entry(
    'TRANSACTION_ABORTED',
    '25P02',
    () => 'An earlier statement of this transaction failed, so nothing runs until ROLLBACK.',
  ),
  outsideTransactionBlock: entry('NO_ACTIVE_TRANSACTION', '25P01', (what: string) => `${what} can only follow BEGIN.`),
  savepointNotFound: entry('SAVEPOINT_NOT_FOUND', '3B001', (name: string) => `No savepoint is named ${name}.`),
  readOnlyTransaction: entry(
    'READ_ONLY_TRANSACTION',
    '25006',
    () => 'This statement writes, and the transaction is read-only.',
  ),
  transactionModeTooLate: entry(
    'ACTIVE_TRANSACTION',
    '25001',
    (mode: string) => `${mode} must be set before the first query of the transaction.`,
  ),
};

const settingErrors = {
  settingNotFound: entry('SQL_CONF_NOT_FOUND', '42704', (name: string) => `No setting is named ${name}.`),
  invalidSettingValue: entry(
    'INVALID_CONF_VALUE.TYPE_MISMATCH',
    '22023',
    (name: string, value: string, expected: string) => `'${value}' is not a value for ${name}. Give ${expected}.`,
  ),
  invalidSettingZone: entry(
    'INVALID_CONF_VALUE.TIME_ZONE',
    '22023',
    (value: string) =>
      `'${value}' is not a time zone. Give a name such as Europe/Oslo, or an offset of up to 18 hours.`,
  ),
  invalidZoneInterval: entry(
    'INVALID_INTERVAL_FORMAT.TIMEZONE_INTERVAL_OUT_OF_RANGE',
    '22023',
    () => 'An interval that stands for a time zone must be whole seconds, within 18 hours of zero.',
  ),
  settingIsFixed: entry('CANNOT_MODIFY_STATIC_CONFIG', '55P02', (name: string) => `${name} cannot be changed.`),
  settingNotHonoured: entry(
    'UNSUPPORTED_FEATURE',
    '0A000',
    (name: string, value: string) => `Setting ${name} to '${value}' is not supported.`,
  ),
  settingTakesOneValue: entry('INVALID_SET_SYNTAX', '22023', (name: string) => `${name} takes a single value.`),
  cannotActAsUser: entry(
    'INSUFFICIENT_PRIVILEGE',
    '42501',
    (user: string) => `A session cannot become ${user}. Connect as that user instead.`,
  ),
  cannotSignalSession: entry(
    'INSUFFICIENT_PRIVILEGE',
    '42501',
    (processId: number) => `Session ${processId} belongs to another user.`,
  ),
};

const variableErrors = {
  variableExists: entry(
    'VARIABLE_ALREADY_EXISTS',
    '42723',
    (name: string) => `A variable is already named ${name}. Use DECLARE OR REPLACE, or drop it first.`,
  ),
  variableNotFound: entry('VARIABLE_NOT_FOUND', '42883', (name: string) => `There is no variable ${name} to drop.`),
  unresolvedVariable: entry(
    'UNRESOLVED_VARIABLE',
    '42883',
    (name: string) => `${name} is not a variable. Variables are made with DECLARE, and live in system.session.`,
  ),
  variableDeclaredTwice: entry(
    'DUPLICATE_VARIABLE_NAME_INSIDE_DECLARE',
    '42734',
    (name: string) => `The variable ${name} is declared twice.`,
  ),
  variableAssignedTwice: entry('DUPLICATE_ASSIGNMENTS', '42701', (name: string) => `${name} is assigned twice.`),
  variableCountMismatch: entry(
    'ASSIGNMENT_ARITY_MISMATCH',
    '42802',
    (variables: number, columns: number) => `The query gives ${columns} column(s) for ${variables} variable(s).`,
  ),
  variableQueryGaveManyRows: entry(
    'ROW_SUBQUERY_TOO_MANY_ROWS',
    '21000',
    () => 'A query that fills variables gave more than one row.',
  ),
  variableDefaultHasSubquery: entry(
    'INVALID_DEFAULT_VALUE.SUBQUERY_EXPRESSION',
    '42623',
    (name: string) => `The default of ${name} cannot hold a subquery. Declare it, then use SET VAR.`,
  ),
  defaultInsideExpression: entry(
    'DEFAULT_PLACEMENT_INVALID',
    '42608',
    () => 'DEFAULT must stand alone, not inside an expression.',
  ),
  variableSetAsSetting: entry(
    'UNSUPPORTED_FEATURE.SET_VARIABLE_USING_SET',
    '0A000',
    (name: string) => `${name} is a variable, not a setting. Use SET VAR.`,
  ),
  immediateTextNotString: entry(
    'INVALID_EXPR_TYPE_FOR_QUERY_EXECUTE_IMMEDIATE',
    '42804',
    (type: string) => `EXECUTE IMMEDIATE runs a STRING, but got ${type}.`,
  ),
  immediateTextIsNull: entry('NULL_QUERY_STRING_EXECUTE_IMMEDIATE', '22004', () => 'The statement to run is NULL.'),
  immediateArgumentHasSubquery: entry(
    'UNSUPPORTED_EXPR_FOR_PARAMETER',
    '42804',
    () => 'EXECUTE IMMEDIATE takes no subquery as its text or as an argument. Put the value in a variable first.',
  ),
  immediateArgumentsNeedNames: entry(
    'ALL_PARAMETERS_MUST_BE_NAMED',
    '07001',
    () => 'The statement has named parameters, so each argument needs AS name.',
  ),
  immediateArgumentNamedTwice: entry(
    'EXEC_IMMEDIATE_DUPLICATE_ARGUMENT_ALIASES',
    '42701',
    (name: string) => `Two arguments are named ${name}.`,
  ),
  immediateIntoNeedsQuery: entry(
    'INVALID_STATEMENT_FOR_EXECUTE_INTO',
    '07501',
    () => 'EXECUTE IMMEDIATE … INTO can only run a query.',
  ),
  notOneStatement: entry('PARSE_SYNTAX_ERROR', '42601', (count: number) => `Expected one statement, but got ${count}.`),
  userRaised: entry('USER_RAISED_EXCEPTION', 'P0001', (message: string) => message),
};

export const sessionErrors = { ...engineErrors, ...transactionBlockErrors, ...settingErrors, ...variableErrors };
