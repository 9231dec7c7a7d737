/**
 * What each kind of statement needs of a user who is no administrator. The table must name every kind, so a new one does
 * not compile until it has a rule.
 *
 * A rule covers what the statement changes. What it reads is checked where names are looked up: every name needs some
 * privilege (Namespace), and one in a query needs SELECT (SessionCatalog.findRelation). A rule passes over a name that
 * does not exist, which the command then reports.
 */
import type { Privilege } from '../../catalog/index.js';
import type { CommandContext } from '../commands/context.js';
import { clusterObject } from '../commands/grants/cluster.js';
import { takeOption } from '../commands/writes/options.js';
import type { Name } from '../plan/unresolved/expression.js';
import type { Statement, StatementOf, TableStorage } from '../plan/unresolved/statement.js';
import { GLOBAL_DATABASE, type Place } from '../session/catalog/definitions.js';
import { isOnCluster } from '../session/cluster-catalog/names.js';
import { isRemoteFormat, sourceFormatName } from '../sources/index.js';
import { NAMING_PATHS, type Rights } from './rights.js';

const MANAGING_USERS = 'manage users';

/** The bodies of functions that can reach nothing outside their arguments and the owner's tables. */
const CONTAINED_BODIES: readonly StatementOf<'create-function'>['body']['kind'][] = ['scalar', 'table', 'javascript'];

type Rule<S> = (statement: S, needs: Needs) => Promise<void> | void;

/** It touches only the session, or reads only through names. */
const anyone: Rule<unknown> = () => undefined;
/** It runs statements or queries that are each checked in their turn. */
const byItsParts = anyone;

function administrators(action: string): Rule<unknown> {
  return (_, { rights }) => rights.requireAdministrator(action);
}

const RULES: { readonly [Kind in Statement['kind']]: Rule<StatementOf<Kind>> } = {
  query: anyone,
  explain: ({ statement }, needs) => needs.statement(statement),
  deferred: byItsParts,
  compound: byItsParts,
  'execute-immediate': byItsParts,
  'declare-cursor': byItsParts,
  prepare: byItsParts,
  execute: byItsParts,
  'copy-to': byItsParts,

  // A statement that chooses rows could tell what they hold, by its count or by an error, so it needs SELECT as well.
  insert: ({ table, replaceWhere }, needs) => needs.on(table, replaceWhere ? ['insert', 'select'] : ['insert']),
  update: ({ table }, needs) => needs.on(table, ['insert', 'select']),
  delete: ({ table, where, using }, needs) => needs.on(table, where || using ? ['insert', 'select'] : ['insert']),
  merge: ({ table }, needs) => needs.on(table, ['insert', 'select']),
  optimize: ({ table, where }, needs) => needs.on(table, where ? ['insert', 'select'] : ['insert']),
  'copy-from': ({ table }, needs) => needs.on(table, ['insert']),
  truncate: ({ name }, needs) => needs.on(name, ['insert']),
  'repair-table': ({ name }, needs) => needs.on(name, ['insert']),
  'analyze-table': ({ name }, needs) => needs.on(name, ['insert', 'select']),
  'analyze-tables': ({ database }, needs) => needs.onDatabase(database, ['insert', 'select']),
  'insert-directory': administrators(NAMING_PATHS),
  async 'multi-insert'({ inserts }, needs) {
    for (const each of inserts) await needs.statement(each);
  },

  'create-database': administrators('create a database'),
  async 'alter-database'({ name, action }, needs) {
    if (action.kind === 'set-location') needs.rights.requireAdministrator(NAMING_PATHS);
    await needs.ownerOfDatabase(name);
  },
  'drop-database': ({ name }, needs) => needs.ownerOfDatabase(name),
  use: ({ name, only }, needs) => (only === 'catalog' ? undefined : needs.sightOfDatabase(name)),

  async 'create-table'(statement, needs) {
    needs.managedStorage(statement);
    if (!statement.temporary) await needs.newRelation(statement.name, statement.mode.endsWith('replace'));
  },
  async 'create-table-like'(statement, needs) {
    needs.managedStorage(statement);
    await needs.on(statement.source, ['select']);
    if (!statement.temporary) await needs.newRelation(statement.name, false);
  },
  async 'alter-table'({ name, action }, needs) {
    const places = action.kind === 'add-partitions' ? action.partitions : [action];
    if (places.some((each) => 'location' in each && each.location !== undefined))
      needs.rights.requireAdministrator(NAMING_PATHS);
    await needs.ownerOf([name]);
  },
  'drop-table': ({ names }, needs) => needs.ownerOf(names),
  'comment-on': ({ target, name }, needs) =>
    target === 'database'
      ? needs.ownerOfDatabase(name)
      : needs.ownerOf([target === 'column' ? name.slice(0, -1) : name]),

  async 'create-view'({ name, lifetime, mode }, needs) {
    if (lifetime === 'stored') await needs.newRelation(name, mode === 'or-replace');
    if (lifetime === 'global' && mode === 'or-replace')
      await needs.ownerAt({ database: GLOBAL_DATABASE, name: name.at(-1) ?? '' });
  },
  'create-view-using': administrators(NAMING_PATHS),
  'alter-view': ({ name }, needs) => needs.ownerOf([name]),
  'drop-view': ({ names }, needs) => needs.ownerOf(names),
  async 'create-function'({ name, temporary, mode, body }, needs) {
    if (!CONTAINED_BODIES.includes(body.kind)) needs.rights.requireAdministrator('name a module');
    if (!temporary) await needs.newFunction(name, mode === 'or-replace');
  },
  'drop-function': ({ name, temporary }, needs) => (temporary ? undefined : needs.ownerOfFunction(name)),
  'refresh-function': anyone,

  'cache-table': ({ name, query }, needs) => (query ? undefined : needs.on(name, ['select'])),
  'uncache-table': ({ name }, needs) => needs.on(name, ['select']),
  'clear-cache': administrators("clear the server's cache"),
  'refresh-table': anyone,
  'refresh-path': administrators(NAMING_PATHS),

  // Partitions and the statistics of a column are values of the table.
  'show-partitions': ({ name }, needs) => needs.on(name, ['select']),
  'describe-table': ({ name, column, partition }, needs) => needs.on(name, column || partition ? ['select'] : []),
  'show-table-extended': ({ within = [], pattern = '', partition }, needs) =>
    partition ? needs.on([...within, pattern], ['select']) : undefined,
  'describe-database': ({ name }, needs) => needs.sightOfDatabase(name),
  'describe-function': anyone,
  'describe-query': anyone,
  'show-catalogs': anyone,
  'show-columns': anyone,
  'show-create-table': anyone,
  'show-current-database': anyone,
  'show-databases': anyone,
  'show-functions': anyone,
  'show-grants': anyone,
  'show-properties': anyone,
  'show-tables': anyone,
  'show-views': anyone,

  'create-user': administrators(MANAGING_USERS),
  'drop-user': administrators(MANAGING_USERS),
  'alter-user'({ name, superuser }, { rights }) {
    const changesOwnPassword = (name ?? rights.name) === rights.name && superuser === undefined;
    if (!changesOwnPassword) rights.requireAdministrator(MANAGING_USERS);
  },
  grant: (statement, needs) => needs.ownerOfEach(statement),
  revoke: (statement, needs) => needs.ownerOfEach(statement),
  // A view would otherwise run with the rights of whoever its maker gave it to.
  'set-owner': administrators('change an owner'),

  set: anyone,
  reset: anyone,
  'list-settings': anyone,
  'show-setting': anyone,
  'set-time-zone': anyone,
  'set-authorization': anyone,
  discard: anyone,
  unlisten: anyone,
  'declare-variable': anyone,
  'set-variable': anyone,
  'drop-variable': anyone,
  begin: anyone,
  commit: anyone,
  rollback: anyone,
  savepoint: anyone,
  'release-savepoint': anyone,
  'rollback-to-savepoint': anyone,
  'set-transaction': anyone,
  fetch: anyone,
  'close-cursor': anyone,
  deallocate: anyone,
};

/** Throws unless the session's user may run the statement. */
export async function authorize(statement: Statement, context: CommandContext): Promise<void> {
  const { rights } = context.catalog;
  if (!rights.administrator) await new Needs(rights, context).statement(statement);
}

/** The demands that rules are made of. Each throws where it is not met. */
class Needs {
  constructor(
    readonly rights: Rights,
    private readonly context: CommandContext,
  ) {}

  private get names(): CommandContext['catalog']['names'] {
    return this.context.catalog.names;
  }

  async statement(statement: Statement): Promise<void> {
    await (RULES[statement.kind] as Rule<Statement>)(statement, this);
  }

  async on(name: Name, privileges: readonly Privilege[]): Promise<void> {
    const found = await this.names.locate(name);
    // Whatever needs more than SELECT is refused there for everyone, by its command.
    if (isOnCluster(found)) this.rights.requireOnCluster(found);
    else if (found) for (const privilege of privileges) this.rights.require(privilege, found);
  }

  async onDatabase(name: Name | undefined, privileges: readonly Privilege[]): Promise<void> {
    const database = await this.names.requireDatabase(name);
    for (const privilege of privileges) this.rights.require(privilege, { database });
  }

  /** The cluster's catalog makes this check itself. */
  async sightOfDatabase(name: Name): Promise<void> {
    if (await this.names.clusterDatabase(name)) return;
    const database = await this.names.findDatabase(name);
    if (database && !(await this.names.seesDatabase(database))) this.rights.require('select', { database });
  }

  async ownerOf(names: readonly Name[]): Promise<void> {
    for (const name of names) {
      const found = await this.names.locateRelation(name);
      if (found) this.rights.requireOwner(found);
    }
  }

  async ownerOfDatabase(name: Name): Promise<void> {
    const database = await this.names.findDatabase(name);
    if (database) this.rights.requireOwner({ database });
  }

  async ownerOfEach({ on, names }: StatementOf<'grant' | 'revoke'>): Promise<void> {
    for (const name of names) {
      if (await clusterObject(on, name, this.context))
        this.rights.requireAdministrator("grant or revoke on the cluster's catalog");
      await (on === 'database' ? this.ownerOfDatabase(name) : this.ownerOf([name]));
    }
  }

  async ownerOfFunction(name: Name): Promise<void> {
    const found = await this.names.findFunction(name, { ...this.context.environment.scope, temporary: false });
    if (found) this.rights.requireOwner(found);
  }

  async ownerAt(place: Place): Promise<void> {
    const definition = await this.names.relationAt(place);
    if (definition) this.rights.requireOwner({ database: place.database, definition });
  }

  async newRelation(name: Name, replaces: boolean): Promise<void> {
    const place = await this.names.placeFor(name);
    this.rights.require('create', { database: place.database });
    if (replaces) await this.ownerAt(place);
  }

  async newFunction(name: Name, replaces: boolean): Promise<void> {
    const place = await this.names.placeFor(name);
    const { database } = place;
    this.rights.require('create', { database });
    const definition = replaces ? await this.names.functionAt(place) : undefined;
    if (definition) this.rights.requireOwner({ database, definition });
  }

  /** That a new table's rows are kept in the warehouse. */
  managedStorage({ format, options, location }: TableStorage): void {
    const chosen = format ?? this.context.settings.query.conf['spark.sql.sources.default'];
    const namesPath = location !== undefined || takeOption(options, 'path').value !== undefined;
    if (namesPath || (chosen !== undefined && isRemoteFormat(sourceFormatName(chosen))))
      this.rights.requireAdministrator(NAMING_PATHS);
  }
}
