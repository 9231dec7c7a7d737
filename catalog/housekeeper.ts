/** The work that follows commits and crashes: showing files in table folders, collecting dead ones, and recovery. */
import { collectionId, type Entry } from './entries.js';
import { catalogErrors, messageOf } from './errors.js';
import type { Ledger } from './metastore/ledger.js';
import { DELIVERIES, type Delivery } from './records.js';
import type { Transaction } from './transactions/transaction.js';
import type { Warehouse } from './warehouse/warehouse.js';

/** How long dead files wait, so that those of many commits are collected together. */
const COLLECT_MILLISECONDS = 250;
/** How often a shared metastore is asked about other servers, and how soon failed work is tried again. */
const POLL_MILLISECONDS = 1000;

/** After an outage of a shared metastore, the other servers get this long to come back before they count as crashed. */
const GRACE_MILLISECONDS = 5000;

export class Housekeeper {
  private work: Promise<unknown> = Promise.resolve();
  private timer?: NodeJS.Timeout;
  private closed = false;
  /** The version in which the oldest uncollected entry was dropped. */
  private oldestDrop = Infinity;
  /** Whether runs that crashed may be waiting. */
  private recoveryDue = true;
  /** Whether table folders may lack files that this run has committed. */
  private repairDue = false;
  private lastFailure?: string;

  constructor(
    private readonly ledger: Ledger,
    private readonly warehouse: Warehouse,
    private readonly begin: () => Promise<Transaction>,
    private readonly log: (message: string) => void,
  ) {}

  /** Shows a commit in the table folders. The commit stands whatever happens here, so a failure is made good later. */
  async publish(entries: readonly Entry[]): Promise<void> {
    for (const { dropped } of entries) this.oldestDrop = Math.min(this.oldestDrop, dropped ?? Infinity);
    try {
      await this.warehouse.publish(entries);
    } catch (error) {
      this.report(error);
      this.noteDoubt();
    }
  }

  async deliver(deliveries: readonly Delivery[]): Promise<void> {
    try {
      await this.inTurn(() => this.completeDeliveries(({ key }) => deliveries.some((own) => own.key === key)));
    } catch (error) {
      this.noteDoubt();
      throw catalogErrors.deliveryDelayed(messageOf(error));
    }
  }

  discard(keys: readonly string[]): void {
    this.inTurn(() => this.warehouse.discard(keys)).catch((error: unknown) => this.report(error));
  }

  noteRelease(): void {
    if (this.oldestDrop <= this.ledger.oldestSnapshot) this.schedule(COLLECT_MILLISECONDS);
  }

  noteDoubt(): void {
    this.repairDue = true;
    this.schedule(POLL_MILLISECONDS);
  }

  /** Does all that is due now. It never fails: what goes wrong is logged and tried again. */
  async tidy(): Promise<void> {
    try {
      await this.inTurn(async () => {
        if (this.recoveryDue) await this.findDrops();
        // Collection comes first, as it frees the room that recovery may need.
        await this.collect();
        await this.recover();
      });
      this.lastFailure = undefined;
    } catch (error) {
      this.report(error);
    }
    if (this.ledger.shared || this.lastFailure !== undefined) this.schedule(POLL_MILLISECONDS);
  }

  /** Ends this server's run as recovery would, so that the next start finds nothing to do. */
  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await this.tidy();
    this.ledger.refuseCommits();
    const { run } = this.ledger;
    if (run !== undefined) await this.inTurn(() => this.endRun(run)).catch((error: unknown) => this.report(error));
  }

  private async recover(): Promise<void> {
    const { ledger } = this;
    if (this.recoveryDue || (ledger.shared && Date.now() - ledger.reconnectedAt > GRACE_MILLISECONDS)) {
      for (const run of await ledger.use((metastore) => metastore.abandonedRuns(ledger.run))) await this.endRun(run);
      this.recoveryDue = false;
    }
    if (this.repairDue && ledger.run !== undefined) {
      this.repairDue = false;
      await this.repair(ledger.run).catch((error: unknown) => {
        this.repairDue = true;
        throw error;
      });
    }
  }

  /** A run's record is its statement of intent: whatever lies in its folder and was not committed is its to delete. */
  private async endRun(run: number): Promise<void> {
    await this.warehouse.sweep(run, await this.repair(run));
    await this.warehouse.syncLinks();
    await this.ledger.use((metastore) => metastore.endRun(run));
  }

  /** Finishes what follows the commits of a run, and gives the keys of the files that they name. */
  private async repair(run: number): Promise<Set<string>> {
    await this.completeDeliveries((delivery) => delivery.run === run);
    // The snapshot keeps the files that are found live here on disk, and the record of any that die meanwhile.
    const transaction = await this.begin();
    try {
      const changes = await this.ledger.use((metastore) => metastore.changesDuring(run));
      await this.warehouse.publish(latestOf(changes));
      // That may have undone the links of a commit that came meanwhile. None of this server's comes during a turn.
      await this.ledger.use(async (metastore) => {
        await this.warehouse.publish(latestOf(await metastore.changesAfter(transaction.version)));
      });
      return new Set(changes.map((entry) => entry.key));
    } finally {
      transaction.rollback();
    }
  }

  private async completeDeliveries(isChosen: (delivery: Delivery) => boolean): Promise<void> {
    const transaction = await this.begin();
    try {
      const chosen = (await transaction.list(DELIVERIES)).filter(isChosen);
      for (const delivery of chosen.sort((a, b) => Number(a.key) - Number(b.key))) {
        await this.warehouse.deliver(delivery);
        transaction.remove(DELIVERIES, delivery.key);
      }
      await transaction.commit();
    } finally {
      transaction.rollback();
    }
  }

  private async collect(): Promise<void> {
    const { ledger } = this;
    await ledger.refresh();
    ledger.forgetUnread();
    const horizon = await this.horizon();
    if (ledger.shared) await this.findDrops();
    if (this.oldestDrop > horizon) return;
    const unreachable = await ledger.use((metastore) => metastore.unreachable(horizon));
    await this.warehouse.destroy(unreachable, await ledger.use((metastore) => metastore.runs()));
    await ledger.use((metastore) => metastore.forget(horizon));
    await this.findDrops();
    this.noteRelease();
  }

  /** The oldest version that any server may still read. */
  private async horizon(): Promise<number> {
    const { ledger } = this;
    if (!ledger.shared) return ledger.oldestSnapshot;
    return ledger.use((metastore) => metastore.renewLease(ledger.run ?? 0, ledger.oldestSnapshot));
  }

  private findDrops(): Promise<void> {
    return this.ledger.use(async (metastore) => {
      this.oldestDrop = (await metastore.oldestDrop()) ?? Infinity;
    });
  }

  private schedule(milliseconds: number): void {
    if (this.timer || this.closed) return;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      void this.tidy();
    }, milliseconds).unref();
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    const result = this.work.then(task);
    this.work = result.catch(() => undefined);
    return result;
  }

  private report(error: unknown): void {
    const message = messageOf(error);
    if (message !== this.lastFailure) this.log(`Tidying the warehouse failed, and will be tried again: ${message}`);
    this.lastFailure = message;
  }
}

/** A file that was revived, or an anchor that was put again, has a dead entry and a later one. */
function latestOf(entries: readonly Entry[]): Entry[] {
  const oldestFirst = entries.toSorted((a, b) => a.created - b.created);
  return [...new Map(oldestFirst.map((entry) => [`${collectionId(entry)} ${entry.key}`, entry])).values()];
}
