/** The files at the top of a data folder, which say what format it has and which server holds it. */
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { readdir, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import path from 'node:path';
import { type CatalogError, catalogErrors } from './errors.js';
import { FORMAT } from './metastore/schema.js';
import { makeFolder, tolerating, writeDurably } from './warehouse/disk.js';
import { STORE_FOLDER } from './warehouse/warehouse.js';

export type MetastoreKind = 'file' | 'postgres';

/** The content of `flintwire.json`, which is read before anything is opened or changed. */
interface Identity {
  readonly format: number;
  /** Also kept in the metastore, so that neither is used with another's partner. */
  readonly id: string;
  readonly metastore: MetastoreKind;
}

/** Where a server listens. */
export interface Addresses {
  readonly host: string;
  readonly port: number;
  readonly httpPort?: number;
  /** The SHA-256 fingerprint of its certificate, where it has TLS on. */
  readonly fingerprint?: string;
}

/** The content of `holder.json`. It is only a label: the lock is that on the metastore's file, which dies with its process. */
export interface Holder {
  readonly pid: number;
  readonly machine: string;
  readonly addresses?: Addresses;
}

export const WAREHOUSE_FOLDER = 'warehouse';
const IDENTITY_FILE = 'flintwire.json';
const HOLDER_FILE = 'holder.json';

/** A process does not conflict with its own file locks, so it has to remember them. */
const heldHere = new Set<string>();

/** Who last held the folder, and may still. */
export function readHolder(dataDir: string): Holder | undefined {
  try {
    return JSON.parse(readFileSync(path.join(dataDir, HOLDER_FILE), 'utf8')) as Holder;
  } catch {
    return undefined;
  }
}

export class DataFolder {
  readonly metastoreFile: string;
  readonly warehouse: string;
  private labelled = false;

  private constructor(
    readonly root: string,
    private readonly identity: Identity,
    private readonly isNew: boolean,
  ) {
    this.metastoreFile = path.join(root, 'metastore.duckdb');
    this.warehouse = path.join(root, WAREHOUSE_FOLDER);
  }

  /** Opens the folder, or makes it. One that this release cannot use is refused untouched. */
  static async open(dataDir: string, metastore: MetastoreKind): Promise<DataFolder> {
    await makeFolder(path.resolve(dataDir));
    const root = await realpath(dataDir);
    const file = path.join(root, IDENTITY_FILE);
    const found = await tolerating(['ENOENT'], readFile(file, 'utf8'));
    if (found === undefined) await writeDurably(file, json({ format: FORMAT, id: randomUUID(), metastore }), 'keep');
    const identity = checkIdentity(root, found ?? (await readFile(file, 'utf8')), metastore);
    const folder = new DataFolder(root, identity, found === undefined);
    if (metastore === 'file' && heldHere.has(root)) throw folder.inUse();
    if (metastore === 'file') heldHere.add(root);
    return folder;
  }

  get id(): string {
    return this.identity.id;
  }

  async hasFiles(): Promise<boolean> {
    const runs = await tolerating(['ENOENT'], readdir(path.join(this.warehouse, STORE_FOLDER)));
    return runs !== undefined && runs.length > 0;
  }

  /** Called before the metastore is migrated, so that an older release never opens it half way. */
  async recordFormat(): Promise<void> {
    if (this.identity.format === FORMAT) return;
    await writeDurably(path.join(this.root, IDENTITY_FILE), json({ ...this.identity, format: FORMAT }), 'replace');
  }

  /** Names this process as the holder. A full disk must not keep a server from starting, so it goes without. */
  async label(addresses?: Addresses): Promise<void> {
    if (this.identity.metastore !== 'file') return;
    this.labelled = true;
    const holder: Holder = { pid: process.pid, machine: hostname(), addresses };
    await tolerating(['ENOSPC', 'EDQUOT', 'EFBIG'], writeFile(path.join(this.root, HOLDER_FILE), json(holder)));
  }

  /** Must come while the lock is still held, or it could remove the next holder's label. */
  async unlabel(): Promise<void> {
    if (this.labelled) await rm(path.join(this.root, HOLDER_FILE), { force: true });
  }

  /** Undoes the making of a folder that turned out not to be the metastore's. */
  async disown(): Promise<void> {
    if (this.isNew) await rm(path.join(this.root, IDENTITY_FILE), { force: true });
  }

  release(): void {
    if (this.identity.metastore === 'file') heldHere.delete(this.root);
  }

  inUse(): CatalogError {
    const holder = readHolder(this.root);
    if (!holder) return catalogErrors.folderInUse(this.root, 'another process');
    const { pid, machine, addresses } = holder;
    const listening = addresses ? `, which listens on ${addresses.host}:${addresses.port}` : '';
    return catalogErrors.folderInUse(this.root, `process ${pid} on ${machine}${listening}`);
  }
}

/** Whether the folder was ever opened. */
export async function isDataFolder(dataDir: string): Promise<boolean> {
  return (await tolerating(['ENOENT', 'ENOTDIR'], readdir(dataDir)))?.includes(IDENTITY_FILE) ?? false;
}

function json(value: Identity | Holder): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

function checkIdentity(root: string, text: string, metastore: MetastoreKind): Identity {
  const identity = parseIdentity(text);
  if (typeof identity?.format === 'number' && identity.format > FORMAT) {
    throw catalogErrors.formatTooNew(`The data folder ${root}`, identity.format, FORMAT);
  }
  if (typeof identity?.format !== 'number' || typeof identity.id !== 'string') {
    throw catalogErrors.storageFailed(`${path.join(root, IDENTITY_FILE)} is damaged`);
  }
  if (identity.metastore === metastore) return { format: identity.format, id: identity.id, metastore };
  throw catalogErrors.wrongFolder(
    metastore === 'file'
      ? `The data folder ${root} keeps its metastore in PostgreSQL. Name that with --metastore.`
      : `The data folder ${root} has a metastore of its own. Leave out --metastore, or choose a new --data-dir.`,
  );
}

function parseIdentity(text: string): Partial<Identity> | undefined {
  try {
    return JSON.parse(text) as Partial<Identity> | undefined;
  } catch {
    return undefined;
  }
}
