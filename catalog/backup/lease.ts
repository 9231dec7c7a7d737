/**
 * How a backup gets a snapshot from the process that holds a file metastore, which nobody else can open. The two talk
 * through files in the data folder, so whoever may write there may take a backup, and it needs no port and no password.
 *
 * The backup makes `<id>.request` and keeps touching it. The holder pins a snapshot, writes it to `<id>.snapshot`, and keeps
 * its files until the request is gone or stale.
 */
import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Entry } from '../entries.js';
import { catalogErrors, messageOf } from '../errors.js';
import type { Ledger } from '../metastore/ledger.js';
import type { Transaction } from '../transactions/transaction.js';
import { removeEmptyFolder, tolerating, writeDurably } from '../warehouse/disk.js';

const REQUESTS_FOLDER = 'backups';
const POLL_MILLISECONDS = 500;
/** A request that nobody has touched for this long is that of a backup that died; one not answered by then never will be. */
const PATIENCE_MILLISECONDS = 60_000;

/** All that one version of the catalog holds. */
export interface Contents {
  readonly version: number;
  /** No id below this may be given out again. */
  readonly nextId: number;
  readonly entries: readonly Entry[];
}

/** The files of the contents stay until it is released. */
export interface Lease {
  readonly contents: Contents;
  release(): void | Promise<void>;
}

export async function leaseFrom(ledger: Ledger, transaction: Transaction): Promise<Lease> {
  const { version } = transaction;
  try {
    const contents = await ledger.use(async (metastore) => ({
      version,
      nextId: await metastore.nextId(),
      entries: await metastore.visibleAt(version),
    }));
    return { contents, release: () => transaction.rollback() };
  } catch (error) {
    transaction.rollback();
    throw error;
  }
}

/** The backup's side. */
export async function requestLease(dataDir: string): Promise<Lease> {
  const folder = path.join(dataDir, REQUESTS_FOLDER);
  const stem = path.join(folder, randomUUID());
  await mkdir(folder, { recursive: true });
  await writeFile(`${stem}.request`, '');
  const touch = (): void => void utimes(`${stem}.request`, new Date(), new Date()).catch(() => undefined);
  const timer = setInterval(touch, PATIENCE_MILLISECONDS / 10);
  const release = async (): Promise<void> => {
    clearInterval(timer);
    await Promise.all([rm(`${stem}.request`, { force: true }), rm(`${stem}.snapshot`, { force: true })]);
    await removeEmptyFolder(folder);
  };
  for (
    const deadline = Date.now() + PATIENCE_MILLISECONDS;
    Date.now() < deadline;
    await sleep(POLL_MILLISECONDS / 10)
  ) {
    const answer = await tolerating(['ENOENT'], readFile(`${stem}.snapshot`, 'utf8'));
    if (answer !== undefined) return { contents: JSON.parse(answer) as Contents, release };
  }
  await release();
  throw catalogErrors.backupUnanswered(dataDir);
}

/** The holder's side. */
export class LeaseServer {
  private readonly folder: string;
  /** By the name of the request. */
  private readonly leases = new Map<string, Lease>();
  private timer?: NodeJS.Timeout;
  private polling: Promise<void> = Promise.resolve();
  private closed = false;

  constructor(
    dataDir: string,
    private readonly lease: () => Promise<Lease>,
    private readonly log: (message: string) => void,
  ) {
    this.folder = path.join(dataDir, REQUESTS_FOLDER);
    this.schedule();
  }

  /** The leases that are still out are not released, so the last collection leaves their files alone. */
  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await this.polling;
    if (this.leases.size > 0) await this.poll().catch(() => undefined);
  }

  private schedule(): void {
    if (this.closed) return;
    this.timer = setTimeout(() => {
      this.polling = this.poll()
        .catch((error: unknown) => this.log(`Answering a backup failed: ${messageOf(error)}`))
        .then(() => this.schedule());
    }, POLL_MILLISECONDS).unref();
  }

  private async poll(): Promise<void> {
    const names = (await tolerating(['ENOENT'], readdir(this.folder))) ?? [];
    for (const name of new Set([...this.leases.keys(), ...names.filter((each) => each.endsWith('.request'))])) {
      const request = path.join(this.folder, name);
      const answer = request.replace(/request$/, 'snapshot');
      const touched = (await tolerating(['ENOENT'], stat(request)))?.mtimeMs ?? 0;
      if (Date.now() - touched > PATIENCE_MILLISECONDS) {
        await this.leases.get(name)?.release();
        this.leases.delete(name);
        await Promise.all([rm(request, { force: true }), rm(answer, { force: true })]);
      } else if (!this.leases.has(name)) {
        const lease = await this.lease();
        this.leases.set(name, lease);
        await writeDurably(answer, JSON.stringify(lease.contents), 'keep');
      }
    }
  }
}
