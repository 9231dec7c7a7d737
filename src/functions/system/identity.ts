/** Functions that say who and where the session is. Each is a constant for the whole statement. */
import { type Expression, literal } from '../../plan/typed/expression.js';
import { INT, STRING, withoutBounds } from '../../types/data-type.js';
import { sqlNameOf, wireTypeOf } from '../../types/postgres/wire-types.js';
import { typeName } from '../../types/type-name.js';
import { SPARK_VERSION, versionText } from '../../versions.js';
import { derived, type FunctionRecord, type Resolution } from '../definition.js';

const CATALOG = 'spark_catalog';

const isPostgres = ({ settings }: Resolution): boolean => settings.dialect === 'postgres';
const string = (value: string): Expression => literal(STRING, value);

/** PostgreSQL's database is the name that the client connected with. Its schemas are Spark's databases. */
export const identityFunctions: readonly FunctionRecord[] = [
  derived({
    name: 'version',
    usage: '',
    summary: 'Gives the release of PostgreSQL that the server answers as, followed by that of Flintwire.',
    examples: [{ sql: "version() LIKE 'PostgreSQL %'", result: 'true' }],
    parameters: [],
    expand: () => string(versionText()),
  }),
  derived({
    name: 'spark_version',
    usage: '',
    summary: 'Gives the release of Spark whose answers are followed.',
    examples: [{ sql: 'spark_version()', result: SPARK_VERSION }],
    parameters: [],
    expand: () => string(SPARK_VERSION),
  }),
  derived({
    name: 'current_user',
    aliases: ['user', 'session_user'],
    usage: '',
    summary: 'Gives the name of the user of this session.',
    examples: [{ sql: 'current_user() = session_user()', result: 'true' }],
    parameters: [],
    expand: (_, { session }) => string(session.user),
  }),
  derived({
    name: 'current_schema',
    aliases: ['current_database'],
    usage: '',
    summary:
      'Gives the database in which names are looked up first. In the PostgreSQL dialect, current_database gives the name that the client connected with.',
    examples: [{ sql: 'current_schema() = current_database()', result: 'true' }],
    parameters: [],
    label: () => 'current_schema()',
    expand(_, resolution) {
      const { name, session } = resolution;
      return string(
        isPostgres(resolution) && name === 'current_database' ? session.connectionDatabase : session.database,
      );
    },
  }),
  derived({
    name: 'current_catalog',
    usage: '',
    summary: 'Gives the name of the catalog. In the PostgreSQL dialect it is the name that the client connected with.',
    examples: [{ sql: 'current_catalog()', result: CATALOG }],
    parameters: [],
    expand: (_, resolution) =>
      string(isPostgres(resolution) ? resolution.session.connectionDatabase : resolution.session.catalog),
  }),
  derived({
    name: 'current_path',
    usage: '',
    summary: 'Gives the places where a name is looked up, in order and parted by commas.',
    examples: [{ sql: "current_path() LIKE 'system.builtin,system.session,spark_catalog.%'", result: 'true' }],
    parameters: [],
    expand: (_, { session }) => string(`system.builtin,system.session,${CATALOG}.${session.database}`),
  }),
  derived({
    name: 'pg_backend_pid',
    usage: '',
    summary: 'Gives the number of this session, which pg_cancel_backend and pg_terminate_backend take.',
    examples: [{ sql: 'pg_backend_pid() > 0', result: 'true' }],
    parameters: [],
    expand: (_, { session }) => literal(INT, session.processId),
  }),
  derived({
    name: 'pg_typeof',
    usage: 'value',
    summary: 'Gives the name of the PostgreSQL type that a value is sent as. The value is not evaluated.',
    examples: [{ sql: 'pg_typeof(array(2.5D))', result: 'double precision[]' }],
    parameters: ['any'],
    expand: ([value]) => string(sqlNameOf(wireTypeOf(value.type))),
  }),
  derived({
    name: 'typeof',
    usage: 'value',
    summary: 'Gives the name of the type of a value, which is not evaluated.',
    examples: [{ sql: 'typeof(array(2.50))', result: 'array<decimal(3,2)>' }],
    parameters: ['any'],
    expand: ([value]) => string(typeName(withoutBounds(value.type))),
  }),
];
