/** PostgreSQL's transaction states, and what ending or rewinding a transaction does to the catalog and the settings. */
import { errors, type Notice } from '../errors/index.js';
import { LIMITS } from '../limits.js';
import type { TransactionModes } from '../plan/unresolved/statement.js';
import type { Mark, SessionCatalog } from './catalog/index.js';
import type { Settings, SettingsState } from './settings/settings.js';

/** Statements outside BEGIN run in an `implicit` transaction, which lasts until the client's next Sync. */
type State = 'idle' | 'implicit' | 'block' | 'failed';

interface Savepoint {
  readonly name: string;
  readonly mark: Mark;
  readonly settings: SettingsState;
}

const MODE_SETTINGS = ['transaction_isolation', 'transaction_read_only', 'transaction_deferrable'];

export class TransactionBlock {
  #state: State = 'idle';
  #settingsAtStart: SettingsState;
  #savepoints: Savepoint[] = [];
  #hasQueried = false;
  #startedAt: number | undefined;
  readonly #listeners: ((committed: boolean) => void)[] = [];

  constructor(
    private readonly catalog: SessionCatalog,
    private readonly settings: Settings,
    private readonly notify: (notice: Notice) => void,
  ) {
    this.#settingsAtStart = settings.state;
  }

  /** As ReadyForQuery reports it. */
  get status(): 'I' | 'T' | 'E' {
    if (this.#state === 'failed') return 'E';
    return this.#state === 'block' ? 'T' : 'I';
  }

  /** When the open transaction began, in milliseconds since 1970. */
  get startedAt(): number | undefined {
    return this.#state === 'idle' ? undefined : this.#startedAt;
  }

  get readOnly(): boolean {
    return this.settings.get('transaction_read_only') === 'on';
  }

  onEnd(listener: (committed: boolean) => void): void {
    this.#listeners.push(listener);
  }

  requireUsable(): void {
    if (this.#state === 'failed') throw errors.transactionAborted();
  }

  /** Opens an implicit transaction, unless one of either kind is open. */
  enter(): void {
    if (this.#state !== 'idle') return;
    this.#state = 'implicit';
    this.#startedAt = Date.now();
    this.#settingsAtStart = this.settings.state;
  }

  /**
   * Runs work that changes nothing. Outside a transaction its snapshot is not kept, as a client may describe a statement long
   * before it runs it.
   */
  async inspect<T>(work: () => Promise<T>): Promise<T> {
    if (this.#state !== 'idle') return work();
    const result = await work();
    this.catalog.rollback();
    this.#state = 'idle';
    this.#hasQueried = false;
    return result;
  }

  /** Called once the catalog has its snapshot, for a statement that may read it. From then on the level is fixed. */
  noteQuery(): void {
    if (this.#hasQueried) return;
    this.#hasQueried = true;
    this.catalog.transaction.serializable = this.settings.get('transaction_isolation') === 'serializable';
  }

  /** Commits an implicit transaction. */
  async sync(): Promise<void> {
    if (this.#state === 'implicit') await this.#end(true);
  }

  /** After any error. What a failed block has done is kept for a ROLLBACK TO. */
  async fail(): Promise<void> {
    if (this.#state === 'implicit') await this.#end(false);
    else if (this.#state === 'block') this.#state = 'failed';
  }

  /** What the implicit transaction has done so far becomes part of the block. */
  begin(modes: TransactionModes = {}): void {
    this.requireUsable();
    if (this.#state === 'block') {
      this.notify({ severity: 'WARNING', sqlState: '25001', message: 'A transaction is already open.' });
    }
    this.enter();
    this.#state = 'block';
    this.setModes(modes);
  }

  /** For this transaction or, with `asDefault`, for those after it. */
  setModes({ isolation, readOnly, deferrable }: TransactionModes, asDefault = false): void {
    this.requireUsable();
    if (isolation && !asDefault) this.setIsolation(isolation);
    [isolation, readOnly, deferrable].forEach((value, i) => {
      if (value !== undefined) this.settings.set(`${asDefault ? 'default_' : ''}${MODE_SETTINGS[i]}`, String(value));
    });
  }

  setIsolation(level: string): void {
    const isChange = level.toLowerCase() !== this.settings.get('transaction_isolation');
    if (isChange && this.#hasQueried) throw errors.transactionModeTooLate('The isolation level');
    this.settings.set('transaction_isolation', level);
  }

  /** Gives false where the block had failed, and was rolled back instead. `chain` opens another with the same modes. */
  async commit(chain = false): Promise<boolean> {
    const commits = this.#state !== 'failed';
    await this.#endBlock(commits, chain);
    return commits;
  }

  rollback(chain = false): Promise<void> {
    return this.#endBlock(false, chain);
  }

  /** Undoes whatever is open, without a warning where nothing is. */
  async abort(): Promise<void> {
    if (this.#state !== 'idle') await this.#end(false);
  }

  savepoint(name: string): void {
    this.requireUsable();
    this.#requireBlock('SAVEPOINT');
    if (this.#savepoints.length >= LIMITS.savepoints) throw errors.limitExceeded('savepoints', LIMITS.savepoints);
    this.#savepoints.push({ name, mark: this.catalog.mark(), settings: this.settings.state });
  }

  release(name: string): void {
    this.requireUsable();
    this.#requireBlock('RELEASE SAVEPOINT');
    this.#savepoints.length = this.#savepoints.lastIndexOf(this.#find(name));
    if (this.#savepoints.length === 0) this.catalog.forgetMarks();
  }

  /** The savepoint stays, and a failed block can be used again. */
  rollbackTo(name: string): void {
    this.#requireBlock('ROLLBACK TO SAVEPOINT');
    const savepoint = this.#find(name);
    this.#savepoints.length = this.#savepoints.lastIndexOf(savepoint) + 1;
    this.catalog.rollbackTo(savepoint.mark);
    this.settings.restore(savepoint.settings);
    this.#state = 'block';
    if (savepoint.mark === 0) this.#hasQueried = false;
  }

  #find(name: string): Savepoint {
    const savepoint = this.#savepoints.findLast((each) => each.name === name);
    if (!savepoint) throw errors.savepointNotFound(name);
    return savepoint;
  }

  #requireBlock(what: string): void {
    if (this.status === 'I') throw errors.outsideTransactionBlock(what);
  }

  async #endBlock(commit: boolean, chain: boolean): Promise<void> {
    if (chain) this.#requireBlock('AND CHAIN');
    if (this.status === 'I')
      this.notify({ severity: 'WARNING', sqlState: '25P01', message: 'No transaction is open.' });
    const modes = chain ? MODE_SETTINGS.map((name) => [name, this.settings.get(name) ?? ''] as const) : [];
    await this.#end(commit);
    if (chain) this.begin();
    for (const [name, value] of modes) this.settings.set(name, value);
  }

  /** A commit that fails has rolled back. */
  async #end(commit: boolean): Promise<void> {
    let committed = false;
    this.#state = 'idle';
    this.#savepoints = [];
    this.#hasQueried = false;
    try {
      if (commit) await this.catalog.commit();
      committed = commit;
    } finally {
      if (!committed) {
        this.catalog.rollback();
        this.settings.restore(this.#settingsAtStart);
      }
      this.settings.dropLocalValues();
      this.#settingsAtStart = this.settings.state;
      for (const listener of this.#listeners) listener(committed);
    }
  }
}
