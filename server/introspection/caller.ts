/** The caller's state, as the settings from which the embedded PostgreSQL's replaced functions and views read it. */
import { isOnCluster, schemaNameOf } from '../../src/session/cluster-catalog/names.js';
import { keptText } from '../../src/session/history/kept-text.js';
import { formatSearchPath } from '../../src/session/settings/search-path.js';
import { definedSettings, findSetting, type Settings } from '../../src/session/settings/settings.js';
import { showPostgresZone } from '../../src/session/settings/time-zone.js';
import { versionText } from '../../src/versions.js';
import type { Connection } from '../pgwire/connection.js';
import type { CALLER_VIEWS } from './embedded/setup.js';
import type { Listing } from './mirror/snapshot.js';

export interface Caller {
  readonly connection: Connection;
  readonly connections: Iterable<Connection>;
  readonly listing: Listing;
}

type CallerView = (typeof CALLER_VIEWS)[number];

/** Those that change how PostgreSQL itself reads and writes values. */
const SHARED_SETTINGS = ['DateStyle', 'IntervalStyle', 'bytea_output', 'extra_float_digits'];
const SHOWN_QUERY_LENGTH = 1024;
const STARTED = new Date(performance.timeOrigin);

const dateOf = (milliseconds: number | undefined): Date | undefined =>
  milliseconds === undefined ? undefined : new Date(milliseconds);

/** `inet` has no place for the zone of a link-local address. */
const addressOf = (address: string | undefined): string | undefined => address?.replace(/%.*/, '');

function mayWatch({ connection: { session } }: Caller, other: Connection): boolean {
  return session.mayControl(other.session);
}

function activityOf(other: Connection, caller: Caller): object {
  const { session, activity, channel } = other;
  const role = caller.listing.roles.named(session.user);
  const identity = {
    datid: caller.listing.databaseOids.get(session.connectionDatabase),
    datname: session.connectionDatabase,
    pid: session.processId,
    usesysid: role.oid,
    usename: role.name,
    application_name: session.settings.get('application_name'),
  };
  if (!mayWatch(caller, other)) return { ...identity, query: '<insufficient privilege>' };
  return {
    ...identity,
    client_addr: addressOf(channel.ends.clientAddress),
    client_port: channel.ends.clientPort,
    backend_start: dateOf(other.connectedAt),
    xact_start: dateOf(session.transaction.startedAt),
    query_start: dateOf(activity.startedAt),
    state_change: dateOf(activity.busy ? activity.startedAt : (activity.endedAt ?? other.connectedAt)),
    state: other.state,
    query: keptText(activity.text, SHOWN_QUERY_LENGTH).text,
    backend_type: 'client backend',
  };
}

function encryptionOf({ session, channel: { tls } }: Connection): object {
  return { pid: session.processId, ssl: tls !== undefined, version: tls?.getProtocol(), cipher: tls?.getCipher().name };
}

function settingNames(settings: Settings): string[] {
  return [...new Set([...definedSettings().map(({ name }) => name), ...settings.explicit().map(([name]) => name)])];
}

function settingRows(settings: Settings): object[] {
  const explicit = new Set(settings.explicit().map(([name]) => name));
  return settingNames(settings).map((name) => {
    const defined = findSetting(name);
    return {
      name,
      setting: settings.get(name),
      category: name.startsWith('spark.') ? 'Spark SQL' : 'Session',
      short_desc: defined?.summary,
      context: defined && !defined.read ? 'internal' : 'user',
      vartype: /^(on|off|true|false)$/.test(defined?.default ?? '') ? 'bool' : 'string',
      source: explicit.has(name) ? 'session' : 'default',
      boot_val: defined?.default,
      pending_restart: false,
    };
  });
}

const VIEW_ROWS: Readonly<Record<CallerView, (caller: Caller) => object[]>> = {
  pg_stat_activity: (caller) => [...caller.connections].map((other) => activityOf(other, caller)),
  pg_stat_ssl: (caller) => [...caller.connections].filter((other) => mayWatch(caller, other)).map(encryptionOf),
  pg_settings: ({ connection }) => settingRows(connection.session.settings),
  pg_cursors: ({ connection }) =>
    connection.portals.named().map(({ definition: { name, text, hold, scroll, formats }, openedAt }) => ({
      name,
      statement: text,
      is_holdable: hold,
      is_binary: formats[0] === 'binary',
      is_scrollable: scroll,
      creation_time: dateOf(openedAt),
    })),
  pg_prepared_statements: ({ connection }) =>
    connection.statements.all().map(([name, { text, prepared, preparedAt, fromSql }]) => ({
      name,
      statement: text,
      prepare_time: dateOf(preparedAt),
      parameter_types: prepared.parameterOids,
      result_types: prepared.columns?.map(({ typeOid }) => typeOid),
      from_sql: fromSql,
    })),
  // No transaction holds a lock: conflicts are found at the commit.
  pg_locks: () => [],
};

async function searchPathOf({ connection: { session }, listing }: Caller): Promise<string> {
  const names: string[] = [];
  for (const entry of session.settings.searchPath) {
    const database = await session.catalog.names.schemaNamed(entry);
    if (isOnCluster(database)) names.push(schemaNameOf(database));
    else names.push((database && listing.schemaNames.get(database.id)) ?? entry);
  }
  return formatSearchPath(names);
}

/** `names` are those in the query: the rest of the state is left out. The user comes last, as it ends our own privileges. */
export async function callerState(caller: Caller, names: ReadonlySet<string>): Promise<object> {
  const { session, channel } = caller.connection;
  const { settings } = session;
  const signals = names.has('pg_cancel_backend') || names.has('pg_terminate_backend');
  const isRead = (view: string): boolean => names.has(view) || (signals && view === 'pg_stat_activity');
  const readable = names.has('current_setting') ? settingNames(settings) : [];
  const { clientAddress, serverAddress } = channel.ends;
  const addresses = { clientAddress: addressOf(clientAddress), serverAddress: addressOf(serverAddress) };
  const views = Object.entries(VIEW_ROWS).map(([view, rows]) => [
    `flintwire.${view}`,
    isRead(view) ? rows(caller) : [],
  ]);
  return {
    ...Object.fromEntries(SHARED_SETTINGS.map((name) => [name, settings.get(name)])),
    ...(Object.fromEntries(views) as object),
    TimeZone: showPostgresZone(settings.query.timeZone),
    'flintwire.process': session.processId,
    'flintwire.facts': { ...channel.ends, ...addresses, version: versionText(), started: STARTED },
    'flintwire.settings': Object.fromEntries(readable.map((name) => [name.toLowerCase(), settings.get(name)])),
    search_path: await searchPathOf(caller),
    session_authorization: caller.listing.roles.named(session.user).name,
  };
}
