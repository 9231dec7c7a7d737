/** Runs other programs, and installs each one once, under .cache/, however many test files ask for it. */
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const CACHE = process.env.FLINTWIRE_TEST_CACHE ?? fileURLToPath(new URL('../../../.cache', import.meta.url));

export interface RunOptions {
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string>>;
  readonly input?: string;
}

/** Gives the program's standard output. A failure throws, with all that it printed. */
export function run(program: string, args: readonly string[], { cwd, env, input }: RunOptions = {}): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 256 * 1024 * 1024 };
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      if (error) reject(new Error(`${path.basename(program)} failed (${error.code}):\n${stdout}\n${stderr}`));
      else resolve(stdout);
    });
    child.stdin?.on('error', () => {}); // A program that exits without reading is judged by its status.
    child.stdin?.end(input);
  });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Runs the work while no other test process runs work of the same name. */
async function exclusively(name: string, work: () => Promise<void>): Promise<void> {
  const lock = path.join(CACHE, `${name}.lock`);
  mkdirSync(CACHE, { recursive: true });
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' });
      break;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      const holder = Number(readFileSync(lock, { encoding: 'utf8', flag: 'a+' }));
      await sleep(500);
      if (holder === 0 || !isRunning(holder)) rmSync(lock, { force: true });
    }
  }
  await work().finally(() => rmSync(lock, { force: true }));
}

/** Gives a folder that `install` has filled. It runs again, on the same folder, whenever `recipe` changes. */
export async function cached(
  name: string,
  recipe: string,
  install: (folder: string) => Promise<unknown>,
): Promise<string> {
  const folder = path.join(CACHE, name);
  const stamp = path.join(folder, `installed-${createHash('sha256').update(recipe).digest('hex').slice(0, 16)}`);
  if (existsSync(stamp)) return folder;
  await exclusively(name, async () => {
    if (existsSync(stamp)) return;
    mkdirSync(folder, { recursive: true });
    await install(folder);
    writeFileSync(stamp, '');
  });
  return folder;
}

/** Installs those of the Debian packages that are missing. */
export async function aptPackages(...names: string[]): Promise<void> {
  const installed = (): Promise<boolean> =>
    run('dpkg-query', ['--show', '--showformat=${db:Status-Status} ', ...names]).then(
      (states) => states === 'installed '.repeat(names.length),
      () => false,
    );
  const aptGet = (...args: string[]): Promise<string> => {
    const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
    return process.getuid?.() === 0 ? run('env', command) : run('sudo', ['env', ...command]);
  };
  if (await installed()) return;
  await exclusively('apt', async () => {
    if (await installed()) return;
    await aptGet('update');
    await aptGet('install', '--yes', '--no-install-recommends', ...names);
  });
}

export const PGJDBC = 'org.postgresql:postgresql:42.7.15';

/** The path of a jar from Maven Central, given as `group:artifact:version`. */
export async function mavenJar(coordinates: string): Promise<string> {
  const name = coordinates.split(':').slice(1).join('-');
  const folder = await cached(name, coordinates, (cwd) =>
    run('mvn', ['-q', '-B', 'dependency:copy', `-Dartifact=${coordinates}`, `-DoutputDirectory=${cwd}`], { cwd }),
  );
  return path.join(folder, `${name}.jar`);
}
