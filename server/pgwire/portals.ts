/** A connection's portals. A cursor is one too, so SQL and protocol messages reach each other's. */
import { errors } from '../../src/errors/index.js';
import { LIMITS } from '../../src/limits.js';
import type { ColumnDescription } from './codec/backend.js';
import type { Format } from './codec/frontend.js';
import { RowHistory } from './row-history.js';
import type { RowBlock, Rows } from './rows.js';
import type { Result, Run } from './statement.js';

export interface PortalDefinition {
  readonly name: string;
  /** The text of its statement. */
  readonly text: string;
  /** What the client is told to expect. Undefined where it gives no rows. */
  readonly columns: readonly ColumnDescription[] | undefined;
  readonly formats: readonly Format[];
  /** Whether it outlives the transaction that made it, if that commits. */
  readonly hold: boolean;
  /** Whether it can move backward. */
  readonly scroll: boolean;
  readonly run: Run;
}

/** A statement with its arguments, which runs once and remembers how far its rows have been read. */
export class Portal implements Rows {
  readonly openedAt = Date.now();
  /** The rows up to and including the one that it stands on. */
  private passed = 0;
  private pastLastRow = false;
  private started = false;
  private result: Result | undefined;
  private readonly history: RowHistory | undefined;

  constructor(readonly definition: PortalDefinition) {
    this.history = definition.scroll ? new RowHistory() : undefined;
  }

  /** The number of the row that it stands on: zero before the first, and one more than the last after that. */
  get position(): number {
    return this.passed + Number(this.pastLastRow);
  }

  get onRow(): boolean {
    return this.passed > 0 && !this.pastLastRow;
  }

  /** Runs the statement the first time. After that, only rows can be asked for again. */
  async start(signal: AbortSignal): Promise<Result> {
    if (this.result && this.result.kind !== 'done') return this.result;
    if (this.started) throw errors.portalFinished(this.definition.name);
    this.started = true;
    this.result = await this.definition.run(signal);
    return this.result;
  }

  async take(limit: number, signal: AbortSignal): Promise<RowBlock | undefined> {
    const result = this.result ?? (await this.start(signal));
    if (result.kind !== 'rows') return undefined;
    const block = this.history
      ? await this.history.take(result.rows, this.passed, limit, signal)
      : await result.rows.take(limit, signal);
    if (block) this.passed += block.end - block.start;
    else this.pastLastRow = true;
    return block;
  }

  /** Goes back to an earlier position. */
  rewind(position: number): void {
    if (!this.history) throw errors.cursorGoesForward();
    this.passed = position;
    this.pastLastRow = false;
  }

  close(): void {
    if (this.result?.kind === 'rows') this.result.rows.close();
  }
}

export class Portals {
  private readonly byName = new Map<string, Portal>();
  /** Held portals whose transaction has committed. */
  private readonly kept = new WeakSet<Portal>();

  /** The unnamed portal takes the place of the last one. */
  open(definition: PortalDefinition): Portal {
    const { name } = definition;
    if (name === '') this.close(name);
    else if (this.byName.has(name)) throw errors.portalExists(name);
    else if (this.byName.size - Number(this.byName.has('')) >= LIMITS.portals) {
      throw errors.limitExceeded('the portals and cursors of one connection', LIMITS.portals);
    }
    const portal = new Portal(definition);
    this.byName.set(name, portal);
    return portal;
  }

  find(name: string): Portal | undefined {
    return this.byName.get(name);
  }

  named(): Portal[] {
    return [...this.byName.values()].filter(({ definition }) => definition.name !== '');
  }

  require(name: string): Portal {
    const portal = this.find(name);
    if (!portal) throw errors.portalNotFound(name);
    return portal;
  }

  close(name: string): void {
    this.byName.get(name)?.close();
    this.byName.delete(name);
  }

  closeAll(): void {
    for (const name of this.byName.keys()) this.close(name);
  }

  endTransaction(committed: boolean): void {
    for (const [name, portal] of this.byName) {
      if (committed && portal.definition.hold) this.kept.add(portal);
      if (!this.kept.has(portal)) this.close(name);
    }
  }
}
