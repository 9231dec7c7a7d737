/** The options of the jdbc format, and the URL among them. As in Spark, a driver's property may be given in either. */
import { userInfo } from 'node:os';
import { errors } from '../../errors/index.js';
import { parseSchema } from '../../parser/index.js';
import type { Options } from '../../plan/unresolved/relation.js';
import type { Field } from '../../types/data-type.js';
import { OptionReader, refuseUnimplemented } from '../options.js';

export type Product = 'postgresql' | 'mysql';

/** Under PostgreSQL's names. */
const ENCRYPTIONS = ['disable', 'prefer', 'require', 'verify-ca', 'verify-full'] as const;
export type Encryption = (typeof ENCRYPTIONS)[number];

export interface Address {
  readonly product: Product;
  readonly host: string;
  readonly port: number;
  readonly database: string;
  readonly user: string;
  readonly password: string;
  readonly encryption: Encryption;
  readonly connectMilliseconds: number;
}

export interface JdbcOptions {
  readonly address: Address;
  /** What follows FROM, in the database's own SQL. */
  readonly relation: string;
  /** Whether the relation is a query, which cannot be written to. */
  readonly isQuery: boolean;
  /** What comes before each SELECT, such as a WITH clause. */
  readonly prefix: string;
  readonly initStatement: string | undefined;
  readonly currentSchema: string | undefined;
  readonly applicationName: string;
  /** Zero is none. */
  readonly timeoutSeconds: number;
  readonly fetchRows: number;
  readonly pushesFilters: boolean;
  readonly prefersWallClocks: boolean;
  readonly customSchema: readonly Field[];
  readonly batchRows: number;
  readonly isolation: string;
  readonly truncates: boolean;
  readonly cascades: boolean;
  readonly createOptions: string;
  readonly createTypes: readonly Field[];
}

/** They divide a read among a cluster's tasks, which changes no row of it. */
const PARTITIONING = ['partitionColumn', 'lowerBound', 'upperBound'];

const SPARK_OPTIONS =
  `url dbtable query prepareQuery driver sessionInitStatement queryTimeout fetchsize pushDownPredicate
  preferTimestampNTZ customSchema batchsize isolationLevel truncate cascadeTruncate createTableOptions
  createTableColumnTypes numPartitions pushDownAggregate pushDownLimit pushDownOffset pushDownTableSample pushDownJoin`
    .split(/\s+/)
    .concat(PARTITIONING);

interface ProductFacts {
  readonly port: number;
  /** Of Spark's drivers. They are not loaded, but naming another must not go unnoticed. */
  readonly drivers: readonly string[];
  readonly properties: readonly string[];
  /** Properties of which only one value is implemented. */
  readonly fixed: Readonly<Record<string, string>>;
  readonly timeoutUnit: number;
  encryption(reader: OptionReader): Encryption;
}

const MYSQL_ENCRYPTION = {
  DISABLED: 'disable',
  PREFERRED: 'prefer',
  REQUIRED: 'require',
  VERIFY_CA: 'verify-ca',
  VERIFY_IDENTITY: 'verify-full',
} as const;

const PRODUCTS: Readonly<Record<Product, ProductFacts>> = {
  postgresql: {
    port: 5432,
    drivers: ['org.postgresql.Driver'],
    properties: ['ssl', 'sslmode', 'currentSchema', 'ApplicationName', 'reWriteBatchedInserts', 'stringtype'],
    fixed: {},
    timeoutUnit: 1000,
    encryption(reader) {
      const usual = reader.text('ssl') === '' || reader.flag('ssl', false) ? 'verify-full' : 'prefer';
      return reader.choice('sslmode', ENCRYPTIONS, usual);
    },
  },
  mysql: {
    port: 3306,
    drivers: ['com.mysql.cj.jdbc.Driver', 'com.mysql.jdbc.Driver', 'org.mariadb.jdbc.Driver'],
    properties: ['useSSL', 'sslMode', 'rewriteBatchedStatements', 'useCursorFetch', 'useUnicode', 'characterEncoding'],
    fixed: { serverTimezone: 'UTC', connectionTimeZone: 'UTC', allowPublicKeyRetrieval: 'true', tinyInt1isBit: 'true' },
    timeoutUnit: 1,
    encryption(reader) {
      const modes = Object.keys(MYSQL_ENCRYPTION) as (keyof typeof MYSQL_ENCRYPTION)[];
      return MYSQL_ENCRYPTION[reader.choice('sslMode', modes, reader.flag('useSSL', true) ? 'PREFERRED' : 'DISABLED')];
    },
  },
};

const ISOLATION_LEVELS = ['NONE', 'READ_UNCOMMITTED', 'READ_COMMITTED', 'REPEATABLE_READ', 'SERIALIZABLE'];
const CONNECT_MILLISECONDS = 10_000;
/** Node's timers count no further. */
const LARGEST_COUNT = 2_000_000;

export function readOptions(given: Options): JdbcOptions {
  const url = parseUrl(new OptionReader(given).text('url'));
  checkNames(url.properties, url.product, []);
  checkNames(given, url.product, SPARK_OPTIONS);
  const reader = new OptionReader({ ...given, ...url.properties });
  checkPartitioning(reader);
  const isolation = reader.choice('isolationLevel', ISOLATION_LEVELS, 'NONE');
  const fields = (name: string): readonly Field[] =>
    reader.text(name)?.trim() ? parseSchema(reader.text(name) ?? '') : [];
  return {
    address: addressOf(url, reader),
    ...relationOf(reader),
    prefix: reader.text('prepareQuery') ?? '',
    initStatement: reader.text('sessionInitStatement'),
    currentSchema: reader.text('currentSchema'),
    applicationName: reader.text('ApplicationName') || 'Flintwire',
    timeoutSeconds: count(reader, 'queryTimeout'),
    fetchRows: count(reader, 'fetchsize') || 2048,
    pushesFilters: reader.flag('pushDownPredicate', true),
    prefersWallClocks: reader.flag('preferTimestampNTZ', false),
    customSchema: fields('customSchema'),
    batchRows: count(reader, 'batchsize') || 1000,
    isolation: (isolation === 'NONE' ? 'READ_COMMITTED' : isolation).replace('_', ' '),
    truncates: reader.flag('truncate', false),
    cascades: reader.flag('cascadeTruncate', false),
    createOptions: reader.text('createTableOptions') ?? '',
    createTypes: fields('createTableColumnTypes'),
  };
}

interface Url extends Pick<Address, 'product' | 'host' | 'port' | 'database'> {
  readonly properties: Options;
}

/** A host is a name or an address, and so never the path of a socket. */
const URL_FORM = /^(?:\/\/(?:([\w.-]*)|\[([\da-f:.]+)\])(?::(\d{1,5}))?(?:\/|(?=\?|$))|(?!\/))([^?/]*)(?:\?(.*))?$/is;

function parseUrl(url: string | undefined): Url {
  if (url === undefined) throw errors.jdbcOptionMissing('the option url');
  const [, scheme, rest = ''] = /^jdbc:([a-z][a-z\d]{1,15}):(.*)$/s.exec(url.trim()) ?? [];
  if (scheme === undefined) throw errors.jdbcUrlInvalid();
  const product = scheme === 'mariadb' ? 'mysql' : scheme;
  if (product !== 'postgresql' && product !== 'mysql') {
    throw errors.unsupported(`JDBC for ${scheme}`).withHint('It is there for postgresql, mysql and mariadb.');
  }
  const [whole, name, address, port = PRODUCTS[product].port, database = '', query = ''] = URL_FORM.exec(rest) ?? [];
  if (whole === undefined || Number(port) < 1 || Number(port) > 65_535) throw errors.jdbcUrlInvalid();
  const pairs = query.split('&').filter(Boolean).map(parseProperty);
  const host = name || address || 'localhost';
  return { product, host, port: Number(port), database: unescape(database), properties: Object.fromEntries(pairs) };
}

/** What does not look like a property may be the rest of a password, so it is not named. */
function parseProperty(text: string): [name: string, value: string] {
  const [, name, value = ''] = /^(ssl$|[a-z]\w*(?==))=?(.*)$/is.exec(text) ?? [];
  if (name === undefined) throw errors.jdbcUrlInvalid();
  return [name, unescape(value.replaceAll('+', ' '))];
}

function unescape(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw errors.jdbcUrlInvalid();
  }
}

function checkNames(options: Options, product: Product, others: readonly string[]): void {
  const { properties, fixed } = PRODUCTS[product];
  const accepted = ['user', 'password', 'connectTimeout', ...properties, ...Object.keys(fixed), ...others];
  const lowered = new Set(accepted.map((name) => name.toLowerCase()));
  const unknown = Object.keys(options).find((name) => !lowered.has(name.toLowerCase()));
  if (unknown !== undefined) throw errors.unsupported(`The jdbc option ${unknown}`);
  refuseUnimplemented(options, { accepted, refused: fixed }, 'jdbc');
}

function checkPartitioning(reader: OptionReader): void {
  const given = PARTITIONING.filter((name) => reader.text(name) !== undefined);
  if (given.length > 0 && (given.length < PARTITIONING.length || count(reader, 'numPartitions') === 0)) {
    throw errors.jdbcOptionMissing(`all or none of ${PARTITIONING.join(', ')} and numPartitions`);
  }
}

function count(reader: OptionReader, name: string): number {
  const value = reader.number(name, 0);
  if (Number.isInteger(value) && value >= 0 && value <= LARGEST_COUNT) return value;
  throw errors.invalidOption(name, String(value), `a whole number from 0 to ${LARGEST_COUNT}`);
}

function addressOf({ product, host, port, database }: Url, reader: OptionReader): Address {
  const facts = PRODUCTS[product];
  reader.choice('driver', facts.drivers, '');
  const [user, password] = [reader.text('user') || userInfo().username, reader.text('password') ?? ''];
  // In the protocols, a NUL ends a text and starts another field.
  if (`${user}${password}${database}${reader.text('ApplicationName')}`.includes('\0')) throw errors.jdbcUrlInvalid();
  const connectMilliseconds = count(reader, 'connectTimeout') * facts.timeoutUnit || CONNECT_MILLISECONDS;
  return { product, host, port, database, user, password, connectMilliseconds, encryption: facts.encryption(reader) };
}

function relationOf(reader: OptionReader): Pick<JdbcOptions, 'relation' | 'isQuery'> {
  const [table, query] = [reader.text('dbtable')?.trim(), reader.text('query')?.trim()];
  if (table && query) throw errors.conflictingOptions('Give the option dbtable or the option query, not both.');
  // The line break ends a comment that the query may end with.
  if (query) return { relation: `(${query.replace(/;$/, '')}\n) AS given_query`, isQuery: true };
  if (table) return { relation: table, isQuery: table.startsWith('(') };
  throw errors.jdbcOptionMissing('the option dbtable or the option query');
}
