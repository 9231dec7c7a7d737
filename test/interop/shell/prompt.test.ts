/** The prompt of `flintwire sql`, typed at in a real terminal. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, useServer } from '../../support/server.js';
import { aptPackages, run } from '../support/programs.js';

const server = useServer({ env: { FLINTWIRE_ADMIN_PASSWORD: 'hush' } });

test('password, several lines, completion, history, progress and Ctrl-C', async () => {
  await aptPackages('tmux');
  const folder = mkdtempSync(path.join(tmpdir(), 'flintwire-prompt-'));
  const tmux = (...args: string[]): Promise<string> =>
    run('tmux', ['-S', path.join(folder, 'socket'), '-f', '/dev/null', ...args], { env: { PGPASSWORD: '' } });
  const flags = ['--data-dir', server.dataDir, '--history', path.join(folder, 'history'), '-U', 'admin'];
  // A shell reports the exit status, as tmux at times misses that its child has ended.
  const wrapper = ['sh', '-c', 'trap : INT; "$@"; echo "status $?"; read line', 'sh'];
  await tmux('new-session', '-d', '-x', '120', '-y', '80', ...wrapper, process.execPath, CLI, 'sql', ...flags);
  onTestFinished(() => tmux('kill-session').then(() => rmSync(folder, { recursive: true })));
  const screen = async (): Promise<string> => (await tmux('capture-pane', '-p')).trimEnd();
  /** The space keeps tmux from taking a last semicolon as its own. */
  const type = async (keys: string[], ending: RegExp): Promise<void> => {
    await tmux('send-keys', ...keys.map((key) => key.replace(/;$/, '; ')));
    await expect.poll(screen, { timeout: 60_000, interval: 200 }).toMatch(ending);
  };

  await type([], /Password for admin:$/);
  await type(['hush', 'Enter'], /spark \(default\)>$/);
  expect(await screen()).not.toContain('hush');
  await type(['CREATE TABLE quinces AS', 'Enter'], /\n +>$/);
  await type(['SELECT 41 + 1 AS weight;', 'Enter'], /\(\d+\.\d+ s\)\nspark \(default\)>$/);
  await type(['Up'], /> CREATE TABLE quinces AS SELECT 41 \+ 1 AS weight;$/);
  await type(['C-c'], /\^C\nspark \(default\)>$/);
  await type(['SELECT * FROM qui', 'Tab'], /FROM quinces$/);
  await type([' ORDER BY wei', 'Tab'], /BY weight$/);
  await type([';', 'Enter'], /\| +42 \|\n\+-+\+\n1 row \(.*\nspark \(default\)>$/);
  await type(['BEGIN; SELECT max(id) FROM range(1e15);', 'Enter'], /Running \(\d+ s\)$/);
  await type(['C-c'], /QUERY_CANCELED.*\nspark \(default\)!>$/);
  await type(['C-d'], /rolled back[^]*status 0/);
});
