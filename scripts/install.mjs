// Installs the dependencies when they are missing or older than the lock file, so that a fresh clone just runs.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (
  changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json') ||
  !existsSync('node_modules/esbuild')
) {
  // With scripts, `prepare` would come back here. The last two flags undo those of an npm command that is running this one.
  execSync('npm ci --include=dev --ignore-scripts --no-global --no-dry-run', { stdio: ['ignore', 2, 2] });
}
