/** Turns a request's SQL, settings and JSON parameters into what a session runs. */
import type { Outcome } from '../../../src/commands/context.js';
import { typedValue } from '../../../src/dataframe/from-javascript.js';
import { isRecord } from '../../../src/dataframe/infer-type.js';
import { errors, known, SqlError } from '../../../src/errors/index.js';
import type { ParsedStatement, Session } from '../../../src/session/session.js';
import { zoneOf } from '../../../src/types/datetime/zone.js';
import { wireTypeOf } from '../../../src/types/postgres/wire-types.js';
import type { TypedValue } from '../../../src/types/value.js';
import { findCatalogQueries } from '../../introspection/index.js';
import { readArgument } from '../../pgwire/values/read-value.js';
import type { SqlRequest } from '../api.js';
import type { Call } from '../session-routes.js';

/** Whole numbers above this fit no exact type, and so are doubles in any case. */
const LARGEST_EXACT = 1e38;
const UNDEFINED_TABLE = '42P01';

/** Gives at least one statement. The settings stay for the rest of the session. */
export async function readStatements(session: Session, request: SqlRequest): Promise<readonly ParsedStatement[]> {
  const { sql, dialect = session.settings.query.dialect } = request;
  const changes = Object.entries(request.settings ?? {});
  if (dialect !== session.settings.query.dialect) changes.unshift(['dialect', dialect]);
  if (changes.length > 0) {
    await session.perform({}, () => changes.forEach(([name, value]) => session.setConfig(name, value, false)));
    await session.sync();
  }
  const statements = await session.parse(sql);
  if (statements.length === 0) throw errors.invalidRequest('The SQL holds no statement.');
  if (statements.length > 1 && Array.isArray(request.parameters) && request.parameters.length > 0)
    throw errors.invalidRequest('Parameters by position are for one statement. Give them by name for several.');
  return statements;
}

export async function execute(call: Call, parsed: ParsedStatement, given: SqlRequest['parameters']): Promise<Outcome> {
  try {
    return await executeWith(call, parsed, given);
  } catch (error) {
    const isUnknownName = error instanceof SqlError && error.sqlState === UNDEFINED_TABLE;
    if (!isUnknownName || !findCatalogQueries(parsed.text, call.session.settings.query.dialect)) throw error;
    throw errors
      .unsupported('Over HTTP, a query of pg_catalog or information_schema')
      .withHint('Use SHOW TABLES and DESCRIBE, or a PostgreSQL client.')
      .at(error.span);
  }
}

async function executeWith(
  call: Call,
  parsed: ParsedStatement,
  given: SqlRequest['parameters'] = [],
): Promise<Outcome> {
  const { session, signal } = call;
  if (!isRecord(given)) return session.execute(parsed, { signal, parameters: await byPosition(call, parsed, given) });
  const namedParameters = new Map(Object.entries(given).map(([name, value]) => [name, parameterOf(value)]));
  return session.execute(parsed, { signal, namedParameters });
}

/** In the PostgreSQL dialect a string or a null takes the type that its place needs, as it does on the wire. */
async function byPosition(
  { session, signal }: Call,
  parsed: ParsedStatement,
  given: readonly unknown[],
): Promise<TypedValue[]> {
  if (given.length > parsed.parameterCount)
    throw errors.invalidRequest(`The statement takes ${parsed.parameterCount} parameter(s), but got ${given.length}.`);
  const values = given.map(parameterOf);
  const { dialect, timeZone } = session.settings.query;
  const declared = values.map(({ type }) => (type.kind === 'string' || type.kind === 'void' ? undefined : type));
  if (dialect === 'spark' || !declared.includes(undefined)) return values;
  const { parameterTypes } = await session.describe(parsed, declared, signal);
  return values.map((each, i) => {
    if (declared[i]) return each;
    const type = known(parameterTypes[i]);
    const bytes = typeof each.value === 'string' ? Buffer.from(each.value) : null;
    return readArgument({ bytes, format: 'text' }, { type, wireType: wireTypeOf(type) }, zoneOf(timeZone));
  });
}

function parameterOf(value: unknown): TypedValue {
  requireExact(value);
  return typedValue(value);
}

/** Reading the JSON has already rounded a whole number of more than 53 bits. */
function requireExact(value: unknown): void {
  if (typeof value === 'object' && value !== null) Object.values(value).forEach(requireExact);
  else if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) < LARGEST_EXACT)
    throw errors.invalidRequest('A parameter is too large to be exact as a JSON number. Send a string, and cast it.');
}
