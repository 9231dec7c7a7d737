/** Runs the library's plans on a session of this process: an embedded one, or the server's for a remote client. */
import type { CommandContext, Outcome } from '../commands/context.js';
import { type FolderSave, saveToFolder } from '../commands/directory/save.js';
import { saveToDatabase } from '../commands/remote/save.js';
import type { Imported, TableImport } from '../commands/import/index.js';
import { errors, known } from '../errors/index.js';
import type { Name } from '../plan/unresolved/expression.js';
import type { Relation } from '../plan/unresolved/relation.js';
import type { Statement } from '../plan/unresolved/statement.js';
import type { ExecuteOptions, ParsedStatement, Session } from '../session/session.js';
import { isRemoteFormat } from '../sources/index.js';
import type { Field } from '../types/data-type.js';
import { type Zone, zoneOf } from '../types/datetime/zone.js';
import type { Dialect } from '../types/query-settings.js';
import type { Arguments, Backend } from './backend.js';
import { pinNames } from './pin-names.js';

/** What a client must know of its session between statements. */
export interface SessionState {
  readonly timeZone: string;
  readonly dialect: Dialect;
  readonly database: string;
  /** Idle, in a block, or in a block that has failed. */
  readonly transaction: 'I' | 'T' | 'E';
}

export class SessionBackend implements Backend {
  /** The signal stops every call. Any number of these may stand for one session, if they take turns. */
  constructor(
    protected readonly session: Session,
    private readonly signal?: AbortSignal,
  ) {}

  get zone(): Zone {
    return zoneOf(this.session.settings.query.timeZone);
  }

  get state(): SessionState {
    const { settings, transaction } = this.session;
    const { timeZone, dialect } = settings.query;
    return { timeZone, dialect, database: settings.currentDatabase, transaction: transaction.status };
  }

  parse(text: string, args: Arguments): Promise<Statement> {
    return this.#transact(async () => {
      const { statement } = await this.#onlyStatement(text);
      if (statement.kind !== 'deferred') return statement;
      return this.session.perform(this.#options(args), (context) => context.complete(statement));
    });
  }

  pin(query: Relation): Promise<Relation> {
    return this.#perform(({ environment }) => pinNames(query, environment));
  }

  /** As `pin`, but a global view stays a name: its query may be another user's, with a password in it. */
  pinOwn(query: Relation): Promise<Relation> {
    return this.#perform(({ environment }) =>
      pinNames(query, {
        scope: environment.scope,
        async findRelation(name, scope) {
          const found = await environment.findRelation(name, scope);
          return found?.temporary && found.name.length > 1 ? undefined : found;
        },
      }),
    );
  }

  describe(query: Relation): Promise<readonly Field[]> {
    return this.#perform(async (context) => (await context.analyze(query)).columns);
  }

  execute(statement: Statement, args?: Arguments): Promise<Outcome> {
    return this.#transact(() => this.session.execute({ statement }, this.#options(args)));
  }

  /** Parses and executes the one statement in the text. */
  run(text: string, args?: Arguments): Promise<Outcome> {
    return this.#transact(async () => this.session.execute(await this.#onlyStatement(text), this.#options(args)));
  }

  async attempt(statement: Statement): Promise<void> {
    const isInBlock = this.session.transaction.status !== 'I';
    const outcome = await (isInBlock ? this.session.execute({ statement }, this.#options()) : this.execute(statement));
    if (outcome.kind === 'rows') outcome.batches.close();
  }

  isCached(table: Name): Promise<boolean> {
    return this.#perform(async ({ catalog, runtime }) => {
      if (await catalog.names.clusterTable(table)) return false;
      const { definition } = await catalog.names.requireRelation(table);
      return runtime.tables.cache.isCached(definition.id);
    });
  }

  async save(save: FolderSave): Promise<void> {
    await this.#performRecorded('-- DataFrame save', (context): Promise<unknown> => {
      if (context.transaction.readOnly) throw errors.readOnlyTransaction();
      return (isRemoteFormat(save.format) ? saveToDatabase : saveToFolder)(save, context);
    });
  }

  /** Throws unless the user may make tables where this one would be. */
  requireCreate(table: Name): Promise<void> {
    return this.#perform(async ({ catalog }) => {
      const { database } = await catalog.names.placeFor(table);
      catalog.rights.require('create', { database });
    });
  }

  async importFile(request: TableImport): Promise<Imported> {
    const { importTable } = await import('../commands/import/index.js');
    const text = `-- Import of ${request.fileName ?? request.path} as ${request.table.join('.')}`;
    return this.#performRecorded(
      text,
      (context) => importTable(request, context),
      ({ rowCount }) => rowCount,
    );
  }

  async newSession(): Promise<Backend> {
    return new SessionBackend(await this.session.runtime.openSession(this.session.options));
  }

  close(): Promise<void> {
    return this.session.close();
  }

  async #onlyStatement(text: string): Promise<ParsedStatement> {
    const statements = await this.session.parse(text);
    if (statements.length !== 1) throw errors.notOneStatement(statements.length);
    return known(statements[0]);
  }

  #options(args: Arguments = new Map()): ExecuteOptions {
    const entries = [...args];
    return {
      parameters: entries.flatMap(([key, value]) => (typeof key === 'number' ? [value] : [])),
      namedParameters: new Map(entries.flatMap(([key, value]) => (typeof key === 'string' ? [[key, value]] : []))),
      signal: this.signal,
    };
  }

  #perform<T>(work: (context: CommandContext) => Promise<T>): Promise<T> {
    return this.#transact(() => this.session.perform(this.#options(), work));
  }

  #performRecorded<T>(
    text: string,
    work: (context: CommandContext) => Promise<T>,
    rowsOf?: (result: T) => number,
  ): Promise<T> {
    const { session } = this;
    return this.#transact(() => session.recording(text, () => session.perform(this.#options(), work), rowsOf));
  }

  async #transact<T>(work: () => Promise<T>): Promise<T> {
    try {
      const result = await work();
      await this.session.sync();
      return result;
    } catch (error) {
      await this.session.fail();
      throw error;
    }
  }
}
