/** The files of a prepared, empty PostgreSQL. Making them takes seconds, so they are cached. They hold nothing of any user's. */
import { createHash, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import manifest from '../../../package.json' with { type: 'json' };
import { errors, known } from '../../../src/errors/index.js';
import { Child } from './child.js';
import { SETUP } from './setup.js';

export class Image {
  /** Where it may be kept, best first. All servers of one user share the first. */
  private readonly files: readonly string[];
  private loading: Promise<Buffer> | undefined;
  private builder: Child | undefined;
  private closed = false;

  constructor(
    dataDir: string,
    private readonly log: (message: string) => void,
  ) {
    const recipe = [manifest.dependencies['@electric-sql/pglite'], ...SETUP].join('\n');
    const name = `introspection-${createHash('sha256').update(recipe).digest('hex').slice(0, 16)}.tar.gz`;
    const { XDG_CACHE_HOME, HOME } = process.env;
    const userCache = XDG_CACHE_HOME || (HOME && path.join(HOME, '.cache'));
    this.files = [...(userCache ? [path.join(userCache, 'flintwire', name)] : []), path.join(dataDir, 'cache', name)];
  }

  get isCached(): boolean {
    return this.files.some((file) => existsSync(file));
  }

  /** After a failure, the next call tries again. */
  load(): Promise<Buffer> {
    return (this.loading ??= this.readOrBuild().catch((error: unknown) => {
      this.loading = undefined;
      throw error;
    }));
  }

  close(): void {
    this.closed = true;
    this.builder?.stop(errors.shuttingDown());
  }

  private async readOrBuild(): Promise<Buffer> {
    for (const file of this.files) {
      const image = await readIntact(file);
      if (image) return image;
    }
    const image = await this.build();
    for (const file of this.files) if (await save(file, image)) break;
    return image;
  }

  /** In a process of its own, since that takes several times the memory that running from an image does. */
  private async build(): Promise<Buffer> {
    if (this.closed) throw errors.shuttingDown();
    const builder = (this.builder = new Child(this.log));
    try {
      return known((await builder.request({ kind: 'build', statements: SETUP }))[0]);
    } finally {
      builder.stop(errors.shuttingDown());
    }
  }
}

/** Undefined where the file is missing or fails its checksum. */
async function readIntact(file: string): Promise<Buffer | undefined> {
  try {
    const image = await readFile(file);
    return (await promisify(gunzip)(image)).length > 0 ? image : undefined;
  } catch {
    return undefined;
  }
}

/** Gives whether the folder could be written. */
async function save(file: string, image: Buffer): Promise<boolean> {
  const partial = `${file}.${randomUUID()}`;
  try {
    await mkdir(path.dirname(file), { recursive: true });
    await writeFile(partial, image);
    await rename(partial, file);
    return true;
  } catch {
    await rm(partial, { force: true }).catch(() => undefined);
    return false;
  }
}
