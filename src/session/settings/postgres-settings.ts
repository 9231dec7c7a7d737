/** The settings of PostgreSQL's that drivers and tools read and set, and `dialect`. */
import { errors } from '../../errors/index.js';
import { POSTGRES_VERSION, POSTGRES_VERSION_NUMBER } from '../../versions.js';
import { anyText, duration, integerIn, oneOf, only, onOrOff, type Reader, type Setting } from './definition.js';
import { parseSearchPath } from './search-path.js';
import { POSTGRES_TIME_ZONE, readPostgresZone } from './time-zone.js';

const encoding: Reader = (text, name) => {
  const word = text.replace(/[^a-z\d]/gi, '').toUpperCase();
  if (word === 'UTF8' || word === 'UNICODE') return 'UTF8';
  if (word === 'SQLASCII') return 'SQL_ASCII';
  throw errors.settingNotHonoured(name, text);
};

const FIELD_ORDERS: Readonly<Record<string, string>> = { MDY: 'MDY', US: 'MDY', DMY: 'DMY', EURO: 'DMY', YMD: 'YMD' };

/** Dates are always written and read year first, so the order of fields has nothing to decide. */
const dateStyle: Reader = (text, name, current) => {
  const words = text.split(',').map((word) => word.trim().toUpperCase());
  if (words.some((word) => word !== 'ISO' && !FIELD_ORDERS[word])) throw errors.settingNotHonoured(name, text);
  const order = words.map((word) => FIELD_ORDERS[word]).find(Boolean);
  return order ? `ISO, ${order}` : current;
};

const searchPath: Reader = (text) => {
  parseSearchPath(text);
  return text;
};

const isolation = oneOf('read uncommitted', 'read committed', 'repeatable read', 'serializable');
const severity = oneOf(
  'debug5',
  'debug4',
  'debug3',
  'debug2',
  'debug1',
  'debug',
  'log',
  'info',
  'notice',
  'warning',
  'error',
);
const intervalStyle = only(oneOf('postgres', 'postgres_verbose', 'sql_standard', 'iso_8601'), 'postgres', 'iso_8601');

function setting(name: string, value: string, read: Reader | undefined, summary: string): Setting {
  return { name, default: value, read, summary };
}

const REPORTED: readonly Setting[] = [
  setting('application_name', '', anyText, 'The name that the client gives itself.'),
  setting('client_encoding', 'UTF8', encoding, 'The encoding of text on the wire.'),
  { ...setting('DateStyle', 'ISO, MDY', dateStyle, 'How dates are written on the wire.'), list: 'words' },
  setting('default_transaction_read_only', 'off', onOrOff, 'Whether new transactions refuse to write.'),
  setting('in_hot_standby', 'off', undefined, 'Whether this server is a read-only copy.'),
  setting('integer_datetimes', 'on', undefined, 'Whether binary timestamps are integers.'),
  setting('IntervalStyle', 'postgres', intervalStyle, 'How intervals are written on the wire.'),
  setting('is_superuser', 'on', undefined, 'Whether the user may do everything.'),
  setting('server_encoding', 'UTF8', undefined, 'The encoding of stored text.'),
  setting('server_version', POSTGRES_VERSION, undefined, 'The release of PostgreSQL that the server answers as.'),
  setting('session_authorization', '', undefined, 'The user of this session.'),
  setting('standard_conforming_strings', 'on', onOrOff, 'In Spark SQL, off tells drivers that backslashes escape.'),
  setting(POSTGRES_TIME_ZONE, 'UTC', readPostgresZone, 'The zone in which timestamps are read and shown.'),
];

const HONOURED: readonly Setting[] = [
  setting('dialect', 'spark', oneOf('spark', 'postgres'), 'The language that statements are read in.'),
  setting('engine', 'embedded', oneOf('embedded', 'spark'), 'What runs queries: this server, or a Spark cluster.'),
  { ...setting('search_path', '"$user", public', searchPath, 'The databases that names are found in.'), list: 'names' },
  setting('bytea_output', 'hex', oneOf('hex', 'escape'), 'How binary values are written as text.'),
  setting('client_min_messages', 'notice', severity, 'The least severe notices that are sent.'),
  setting('extra_float_digits', '1', integerIn(-15, 3), 'Below 1, rounds floats that are written as text.'),
  setting('statement_timeout', '0', duration, 'Cancels a statement that runs longer; 0 is never.'),
  setting('idle_in_transaction_session_timeout', '0', duration, 'Ends a session that idles in a transaction.'),
  setting('idle_session_timeout', '0', duration, 'Ends a session that idles outside a transaction.'),
  setting('default_transaction_isolation', 'read committed', isolation, 'The level that new transactions ask for.'),
  setting('default_transaction_deferrable', 'off', onOrOff, 'No effect: a transaction never waits to start.'),
  setting('transaction_isolation', 'read committed', isolation, 'The level that this transaction asks for.'),
  setting('transaction_read_only', 'off', onOrOff, 'Whether this transaction refuses to write.'),
  setting('transaction_deferrable', 'off', onOrOff, 'No effect: a transaction never waits to start.'),
  setting('server_version_num', POSTGRES_VERSION_NUMBER, undefined, 'The same as server_version, as a number.'),
];

/** Settings whose other values are not honoured, and that can only be set to the value that they have. */
const CONSTANT: readonly Setting[] = Object.entries({
  array_nulls: 'on',
  backslash_quote: 'safe_encoding',
  block_size: '8192',
  lc_collate: 'C',
  lc_ctype: 'C.UTF-8',
  lc_monetary: 'C',
  lc_numeric: 'C',
  lc_time: 'C',
  max_function_args: '100',
  max_identifier_length: '63',
  max_index_keys: '32',
  max_prepared_transactions: '0',
  password_encryption: 'scram-sha-256',
  role: 'none',
  session_replication_role: 'origin',
  transaction_timeout: '0',
  transform_null_equals: 'off',
}).map(([name, value]) => setting(name, value, only(anyText, value), 'Always has this value.'));

/** Settings that tune what Flintwire does not have. They are kept and shown. */
const WITHOUT_EFFECT: readonly Setting[] = Object.entries({
  check_function_bodies: 'on',
  cursor_tuple_fraction: '0.1',
  default_statistics_target: '100',
  default_table_access_method: 'heap',
  default_tablespace: '',
  default_with_oids: 'off',
  effective_cache_size: '4GB',
  enable_bitmapscan: 'on',
  enable_hashagg: 'on',
  enable_hashjoin: 'on',
  enable_indexscan: 'on',
  enable_mergejoin: 'on',
  enable_nestloop: 'on',
  enable_seqscan: 'on',
  enable_sort: 'on',
  escape_string_warning: 'on',
  from_collapse_limit: '8',
  geqo: 'on',
  jit: 'off',
  join_collapse_limit: '8',
  lc_messages: 'C',
  lock_timeout: '0',
  log_statement: 'none',
  maintenance_work_mem: '64MB',
  max_parallel_workers_per_gather: '2',
  plan_cache_mode: 'auto',
  random_page_cost: '4',
  row_security: 'on',
  ssl_renegotiation_limit: '0',
  synchronize_seqscans: 'on',
  synchronous_commit: 'on',
  tcp_keepalives_count: '0',
  tcp_keepalives_idle: '0',
  tcp_keepalives_interval: '0',
  temp_buffers: '8MB',
  work_mem: '4MB',
  xmloption: 'content',
}).map(([name, value]) => setting(name, value, anyText, 'No effect.'));

export const POSTGRES_SETTINGS: readonly Setting[] = [
  ...REPORTED.map((each) => ({ ...each, reported: true })),
  ...HONOURED,
  ...CONSTANT,
  ...WITHOUT_EFFECT,
];
