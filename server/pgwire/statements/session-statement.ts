/** A statement that the session runs, which is nearly every one. This puts its types and values in the protocol's terms. */
import type { Outcome } from '../../../src/commands/context.js';
import { known, SqlError } from '../../../src/errors/index.js';
import type { ParsedStatement } from '../../../src/parser/index.js';
import type { Description, Session } from '../../../src/session/session.js';
import {
  arrayType,
  CALENDAR_INTERVAL,
  type DataType,
  DAY_TIME_INTERVAL,
  STRING,
  YEAR_MONTH_INTERVAL,
} from '../../../src/types/data-type.js';
import type { Dialect } from '../../../src/types/query-settings.js';
import type { TypedValue } from '../../../src/types/value.js';
import type { Connection } from '../connection.js';
import { BatchRows } from '../rows.js';
import { type Argument, done, type PreparedStatement, type Result, type Run, type Statement } from '../statement.js';
import { type Parameter, readArgument } from '../values/read-value.js';
import {
  oidOf,
  parameterTypeOf,
  type WireType,
  wireTypeOf,
  wireTypeOfOid,
} from '../../../src/types/postgres/wire-types.js';
import { describeColumns } from '../values/describe-column.js';

/** The arguments that describing the statement has turned out to need. */
type Values = readonly (TypedValue | undefined)[];

const ENDS_FAILURE = new Set(['commit', 'rollback', 'rollback-to-savepoint']);

export function sessionStatement(connection: Connection, parsed: ParsedStatement): Statement {
  const { session } = connection;
  const runWith =
    (parameters?: readonly TypedValue[]): Run =>
    async (signal) =>
      resultOf(await session.execute(parsed, { parameters, signal }));

  const prepare = async (
    oids: readonly number[],
    signal: AbortSignal,
    values: Values = [],
  ): Promise<PreparedStatement> => {
    const count = Math.max(oids.length, parsed.parameterCount);
    const declared = Array.from({ length: count }, (_, i) => wireTypeOfOid(oids[i] ?? 0));
    const given = declared.map((wireType) => wireType && declaredType(wireType, session.settings.query.dialect));
    const { parameterTypes, columns, awaiting } = await describe(session, parsed, given, signal, values);
    const parameters = parameterTypes.map((type, i) => ({ type, wireType: declared[i] ?? wireTypeOf(type) }));
    return {
      parameterOids: parameters.map(({ wireType }) => oidOf(wireType)),
      columns: columns && describeColumns(columns),
      bind(args) {
        if (!ENDS_FAILURE.has(parsed.statement.kind)) session.transaction.requireUsable();
        return runWith(args.map((argument, i) => readNumbered(connection, argument, parameters, i)));
      },
      awaiting: awaiting && {
        error: awaiting.error,
        // Each round gives at least one more value, and may bring out the need for others.
        async prepare(args, later) {
          const more = args.map((argument, i) =>
            awaiting.indexes.includes(i) ? readNumbered(connection, argument, parameters, i) : values[i],
          );
          const prepared = await prepare(oids, later, more);
          return prepared.awaiting?.prepare(args, later) ?? prepared;
        },
      },
    };
  };
  return { run: runWith(), prepare };
}

/** A client declares only `interval`. In Spark SQL that is day-time, unless the statement needs it to be year-month. */
async function describe(
  session: Session,
  parsed: ParsedStatement,
  given: readonly (DataType | undefined)[],
  signal: AbortSignal,
  values: Values,
): Promise<Description> {
  const inDays = session.describe(parsed, given, signal, values);
  if (!given.includes(DAY_TIME_INTERVAL)) return inDays;
  const succeeds = (attempt: Promise<Description>): Promise<boolean> =>
    attempt.then(
      ({ awaiting }) => !awaiting,
      () => false,
    );
  if (await succeeds(inDays)) return inDays;
  const types = given.map((type) => (type === DAY_TIME_INTERVAL ? YEAR_MONTH_INTERVAL : type));
  const inMonths = session.describe(parsed, types, signal, values);
  return (await succeeds(inMonths)) ? inMonths : inDays;
}

/** The PostgreSQL dialect has types of its own for intervals and JSON. */
function declaredType(wireType: WireType, dialect: Dialect): DataType {
  const { scalar, array } = wireType;
  const own =
    scalar === 'interval'
      ? CALENDAR_INTERVAL
      : scalar === 'json' || scalar === 'jsonb'
        ? { ...STRING, json: scalar }
        : undefined;
  if (!own || dialect === 'spark') return parameterTypeOf(wireType);
  return array ? arrayType(own) : own;
}

function readNumbered(
  connection: Connection,
  argument: Argument,
  parameters: readonly Parameter[],
  index: number,
): TypedValue {
  try {
    return readArgument(argument, known(parameters[index]), connection.style.zone);
  } catch (error) {
    if (error instanceof SqlError) error.where = `parameter $${index + 1}`;
    throw error;
  }
}

function resultOf(outcome: Outcome): Result {
  const { tag } = outcome;
  if (outcome.kind === 'done') {
    // The zero is the OID of an inserted row, which PostgreSQL itself no longer has.
    return done(outcome.count === undefined ? tag : `${tag === 'INSERT' ? 'INSERT 0' : tag} ${outcome.count}`);
  }
  const rows = new BatchRows(outcome.batches);
  try {
    const columns = describeColumns(outcome.columns);
    return { kind: 'rows', columns, rows, tag: (count) => (tag === 'SELECT' ? `${tag} ${count}` : tag) };
  } catch (error) {
    rows.close();
    throw error;
  }
}
