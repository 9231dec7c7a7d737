/** Runs the library's plans in a session that a server keeps. */
import { createReadStream } from 'node:fs';
import path from 'node:path';
import type { Readable } from 'node:stream';
import type { Outcome } from '../../commands/context.js';
import type { FolderSave } from '../../commands/directory/save.js';
import type { Imported, TableImport } from '../../commands/import/index.js';
import type { BatchStream } from '../../engine/engine.js';
import { errors, known, type Notice } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import type { Statement } from '../../plan/unresolved/statement.js';
import type { Field } from '../../types/data-type.js';
import { type Zone, zoneOf } from '../../types/datetime/zone.js';
import type { Arguments, Backend } from '../backend.js';
import type { SessionState } from '../session-backend.js';
import { type Endpoint, post } from './endpoint.js';
import { toJson } from './plan-json.js';
import { type Argument, type Call, PROTOCOL_VERSION } from './protocol.js';
import { type Listeners, Reply } from './reply.js';

export interface RemoteOptions {
  readonly endpoint: Endpoint;
  readonly settings: Readonly<Record<string, string>>;
  readonly onNotice: (notice: Notice) => void;
}

interface CallOptions {
  readonly signal?: AbortSignal;
  readonly file?: Readable;
  readonly onProgress?: Listeners['onProgress'];
}

const PING_MILLISECONDS = LIMITS.remoteIdleMilliseconds / 3;
/** A cancel may overtake the call that it is for, so it is repeated this often. */
const CANCEL_MILLISECONDS = 250;

export class RemoteBackend implements Backend {
  #session: string | undefined;
  #state: SessionState | undefined;
  #lastId = 0;
  #pings: NodeJS.Timeout | undefined;
  #closing: Promise<void> | undefined;

  private constructor(private readonly options: RemoteOptions) {}

  /** The session lasts while this process does, without keeping the process alive. */
  static async open(options: RemoteOptions): Promise<RemoteBackend> {
    const backend = new RemoteBackend(options);
    backend.#session = await backend.#ask({ kind: 'open', user: options.endpoint.user, settings: options.settings });
    backend.#pings = setInterval(() => backend.#tell({ kind: 'ping' }), PING_MILLISECONDS).unref();
    return backend;
  }

  /** As of the last call. */
  get state(): SessionState {
    return known(this.#state);
  }

  get zone(): Zone {
    return zoneOf(this.state.timeZone);
  }

  /** Only a query comes back as a tree. Any other statement stays text, for the server to read again when it runs. */
  async parse(text: string, args: Arguments): Promise<Statement> {
    const query = await this.#ask<Relation | undefined>({ kind: 'parse', text, args: listOf(args) });
    return query ? { kind: 'query', query } : { kind: 'deferred', text };
  }

  pin(query: Relation): Promise<Relation> {
    return this.#ask({ kind: 'pin', query });
  }

  describe(query: Relation): Promise<readonly Field[]> {
    return this.#ask({ kind: 'describe', query });
  }

  execute(statement: Statement, args?: Arguments): Promise<Outcome> {
    if (statement.kind === 'deferred') return this.run(statement.text, args);
    return this.#outcome({ kind: 'execute', statement });
  }

  run(text: string, args: Arguments = new Map(), signal?: AbortSignal): Promise<Outcome> {
    return this.#outcome({ kind: 'run', text, args: listOf(args) }, { signal });
  }

  attempt(statement: Statement): Promise<void> {
    return this.#ask({ kind: 'attempt', statement });
  }

  isCached(table: Name): Promise<boolean> {
    return this.#ask({ kind: 'is-cached', table });
  }

  save(save: FolderSave): Promise<void> {
    return this.#ask({ kind: 'save', save });
  }

  /** The file is sent, so the server need not be allowed to read it. */
  importFile(request: TableImport, signal?: AbortSignal): Promise<Imported> {
    const { path: file, size, table, replace, format, encoding, separator, headerLine, conventions } = request;
    const upload = {
      fileName: path.basename(file),
      size,
      table,
      replace,
      format,
      encoding,
      separator,
      headerLine,
      conventions,
    };
    const onProgress: CallOptions['onProgress'] = (step, share) => request.onProgress(step, share);
    return this.#ask({ kind: 'import', upload }, { signal, onProgress, file: createReadStream(file) });
  }

  newSession(): Promise<Backend> {
    return RemoteBackend.open(this.options);
  }

  /** It does not fail: a server that cannot be told frees the session when it has been idle. */
  close(): Promise<void> {
    clearInterval(this.#pings);
    return (this.#closing ??= this.#ask<undefined>({ kind: 'close' }).catch(() => undefined));
  }

  async #ask<T>(call: Call, options?: CallOptions): Promise<T> {
    const { value, reply } = await this.#start(call, options);
    await reply.next();
    return value as T;
  }

  /** For a call whose failure the next real one will meet too. */
  #tell(call: Call): void {
    this.#ask(call).catch(() => undefined);
  }

  async #outcome(call: Call, options?: CallOptions): Promise<Outcome> {
    const { value, reply } = await this.#start(call, options);
    const outcome = value as Outcome;
    if (outcome.kind === 'rows') return { ...outcome, batches: batchesOf(reply, outcome.columns) };
    await reply.next();
    return outcome;
  }

  /** Waits for the answer. An abort asks the server to stop, and it is the server that says whether it did so in time. */
  async #start(call: Call, { signal, file, onProgress }: CallOptions = {}): Promise<{ value: unknown; reply: Reply }> {
    if (this.#closing) throw errors.sessionClosed();
    const { endpoint, onNotice } = this.options;
    const id = ++this.#lastId;
    const line = toJson({ version: PROTOCOL_VERSION, session: this.#session, id, call });
    if (Buffer.byteLength(line) > LIMITS.messageBytes) throw errors.planTooLarge(LIMITS.messageBytes);
    const cancel = (): void => (signal?.aborted ? this.#tell({ kind: 'cancel', target: id }) : undefined);
    const cancelling = signal && setInterval(cancel, CANCEL_MILLISECONDS);
    signal?.addEventListener('abort', cancel);
    try {
      const onState = (state: SessionState): void => void (this.#state = state);
      const reply = new Reply(await post(endpoint, line, file), endpoint.origin, { onNotice, onProgress, onState });
      const answer = await reply.next();
      return { value: answer?.kind === 'answer' ? answer.value : undefined, reply };
    } finally {
      clearInterval(cancelling);
      signal?.removeEventListener('abort', cancel);
      file?.destroy();
    }
  }
}

function listOf(args: Arguments): Argument[] {
  return [...args].map(([key, { type, value }]) => ({ kind: 'argument', key, type, value }));
}

/** Closing it drops the connection, which stops the query. */
function batchesOf(reply: Reply, columns: readonly Field[]): BatchStream {
  const types = columns.map(({ type }) => type);
  return {
    async next(signal) {
      const [event, { decodeBatch }] = await Promise.all([reply.next(signal), import('./arrow-batches.js')]);
      return event?.kind === 'rows' ? decodeBatch(event.arrow, types) : undefined;
    },
    close: () => reply.close(),
  };
}
