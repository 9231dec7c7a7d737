/** Runs the library's plans in this process. Its sessions on one data folder share a runtime. */
import path from 'node:path';
import type { CommandContext, Outcome } from '../commands/context.js';
import { type FolderSave, saveToFolder } from '../commands/directory/save.js';
import { errors, known, type Notice } from '../errors/index.js';
import type { Name } from '../plan/unresolved/expression.js';
import type { Relation } from '../plan/unresolved/relation.js';
import type { Statement } from '../plan/unresolved/statement.js';
import { Runtime, type RuntimeOptions } from '../session/runtime.js';
import type { ExecuteOptions, Session } from '../session/session.js';
import type { Field } from '../types/data-type.js';
import { type Zone, zoneOf } from '../types/datetime/zone.js';
import type { Arguments, Backend } from './backend.js';
import { pinNames } from './pin-names.js';

interface SharedRuntime {
  readonly runtime: Promise<Runtime>;
  users: number;
}

const REMEMBERED_NOTICES = 20;

const runtimes = new Map<string, SharedRuntime>();
/** A folder cannot be opened again until its last runtime has let go of it. */
const closings = new Map<string, Promise<void>>();

function acquireRuntime(options: RuntimeOptions): Promise<Runtime> {
  const { dataDir } = options;
  const shared = runtimes.get(dataDir) ?? {
    runtime: Promise.allSettled([closings.get(dataDir)]).then(() => Runtime.open(options)),
    users: 0,
  };
  runtimes.set(dataDir, shared);
  shared.users++;
  return shared.runtime;
}

async function releaseRuntime(dataDir: string): Promise<void> {
  const shared = known(runtimes.get(dataDir));
  if (--shared.users > 0) return;
  runtimes.delete(dataDir);
  const closing = shared.runtime.then(
    (runtime) => runtime.close(),
    () => undefined,
  );
  closings.set(dataDir, closing);
  await closing;
}

export interface EmbeddedOptions extends RuntimeOptions {
  readonly user: string;
  readonly settings: Readonly<Record<string, string>>;
}

export class EmbeddedBackend implements Backend {
  #closing: Promise<void> | undefined;

  private constructor(
    private readonly session: Session,
    private readonly options: EmbeddedOptions,
  ) {}

  static async open(given: EmbeddedOptions): Promise<EmbeddedBackend> {
    const options = { ...given, dataDir: path.resolve(given.dataDir) };
    try {
      const runtime = await acquireRuntime(options);
      const session = await runtime.openSession({
        user: options.user,
        database: 'spark',
        settings: options.settings,
        onNotice: warningOnce(),
      });
      return new EmbeddedBackend(session, options);
    } catch (error) {
      await releaseRuntime(options.dataDir);
      throw error;
    }
  }

  get zone(): Zone {
    return zoneOf(this.session.settings.query.timeZone);
  }

  parse(text: string, args: Arguments): Promise<Statement> {
    return this.#transact(async () => {
      const statements = await this.session.parse(text);
      if (statements.length !== 1) throw errors.notOneStatement(statements.length);
      const { statement } = known(statements[0]);
      if (statement.kind !== 'deferred') return statement;
      return this.session.perform(optionsOf(args), (context) => context.complete(statement));
    });
  }

  pin(query: Relation): Promise<Relation> {
    return this.#perform(({ environment }) => pinNames(query, environment));
  }

  describe(query: Relation): Promise<readonly Field[]> {
    return this.#perform(async (context) => (await context.analyze(query)).columns);
  }

  execute(statement: Statement, args?: Arguments): Promise<Outcome> {
    return this.#transact(() => this.session.execute({ statement }, optionsOf(args)));
  }

  async attempt(statement: Statement): Promise<void> {
    const isInBlock = this.session.transaction.status !== 'I';
    const outcome = await (isInBlock ? this.session.execute({ statement }) : this.execute(statement));
    if (outcome.kind === 'rows') outcome.batches.close();
  }

  isCached(table: Name): Promise<boolean> {
    return this.#perform(async ({ catalog, runtime }) => {
      const { definition } = await catalog.names.requireRelation(table);
      return runtime.tables.cache.isCached(definition.id);
    });
  }

  async save(save: FolderSave): Promise<void> {
    await this.#perform((context) => saveToFolder(save, context));
  }

  newSession(): Promise<Backend> {
    return EmbeddedBackend.open(this.options);
  }

  close(): Promise<void> {
    return (this.#closing ??= this.session.close().finally(() => releaseRuntime(this.options.dataDir)));
  }

  #perform<T>(work: (context: CommandContext) => Promise<T>): Promise<T> {
    return this.#transact(() => this.session.perform({}, work));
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

/** Each action reads its files again, and would repeat what there is to say about them. */
function warningOnce(): (notice: Notice) => void {
  const recent: string[] = [];
  return ({ message }) => {
    if (recent.includes(message)) return;
    if (recent.push(message) > REMEMBERED_NOTICES) recent.shift();
    process.emitWarning(message, 'FlintwireNotice');
  };
}

function optionsOf(args: Arguments = new Map()): ExecuteOptions {
  const entries = [...args];
  return {
    parameters: entries.flatMap(([key, value]) => (typeof key === 'number' ? [value] : [])),
    namedParameters: new Map(entries.flatMap(([key, value]) => (typeof key === 'string' ? [[key, value]] : []))),
  };
}
