/** `flintwire sql`: runs statements from a flag, a file, standard input or a prompt. */
import { open } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { Readable } from 'node:stream';
import { errors, type Notice } from '../../src/errors/index.js';
import { errorCode, readFailure } from '../../src/sources/file-errors.js';
import { type FormatName, FORMATS } from '../shell/formats.js';
import { History } from '../shell/history.js';
import { Prompt } from '../shell/prompt.js';
import { Runner } from '../shell/runner.js';
import { runScript } from '../shell/script.js';
import { visibleLines } from '../shell/terminal-text.js';
import { type Arguments, type Command, UsageError } from './command.js';
import { CONNECTION_FLAGS, CONNECTION_NOTES, openConnection } from './connecting.js';

const ONCE = { noVariable: true };

export const command: Command = {
  usage: '[-e SQL | -f FILE] [FLAGS]',
  flags: {
    execute: { ...ONCE, short: 'e', value: 'SQL', help: 'Runs these statements' },
    file: { ...ONCE, short: 'f', value: 'FILE', help: "Runs the file's statements" },
    format: { ...ONCE, value: 'NAME', default: 'table', help: 'table, csv or json' },
    conf: { ...ONCE, value: 'NAME=VALUE', repeats: true, help: 'A setting to start with. Repeat it for more' },
    ...CONNECTION_FLAGS,
    history: { value: 'FILE', help: "Where the prompt's history is kept (default ~/.flintwire_history)" },
  },
  notes:
    'Without -e or -f it reads standard input, with a prompt at a terminal. A script stops at its first error, with status 1.\n' +
    CONNECTION_NOTES,

  async run(args) {
    const [format, settings] = [formatOf(args), settingsOf(args)];
    const script = await scriptOf(args);
    const connection = await openConnection(args, { settings, onNotice });
    try {
      const runner = new Runner(connection, format, script === undefined);
      const historyFile = args.optional('history') ?? path.join(homedir(), '.flintwire_history');
      if (script) process.exitCode = await runScript(script, runner);
      else await new Prompt(runner, new History(historyFile)).run();
      if (connection.backend.state.transaction !== 'I')
        onNotice({ severity: 'WARNING', message: 'The open transaction was rolled back.' });
    } finally {
      script?.destroy();
      await connection.close();
    }
  },
};

function onNotice({ severity, message }: Notice): void {
  console.error(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${severity}: ${visibleLines(message)}`);
}

function formatOf(args: Arguments): FormatName {
  const name = args.text('format').toLowerCase();
  if (!Object.hasOwn(FORMATS, name)) throw new UsageError('--format must be table, csv or json.');
  return name as FormatName;
}

function settingsOf(args: Arguments): Record<string, string> {
  const settings = args.list('conf').map((text): [string, string] => {
    const [, name, value = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (name === undefined) throw new UsageError('--conf takes NAME=VALUE.');
    return [name, value];
  });
  return Object.fromEntries(settings);
}

/** Undefined where there is a person to prompt. */
async function scriptOf(args: Arguments): Promise<Readable | undefined> {
  const [texts, files] = [args.list('execute'), args.list('file')];
  if (args.positionals.length > 0) throw new UsageError('Give SQL after -e, or a file after -f.');
  if (texts.length + files.length > 1)
    throw new UsageError('Give one -e or one -f. Semicolons part several statements.');
  const [[text], [file]] = [texts, files];
  if (text !== undefined) return Readable.from([Buffer.from(text)]);
  if (file === undefined || file === '-') return process.stdin.isTTY && file === undefined ? undefined : process.stdin;
  const handle = await open(file).catch((error: unknown) => {
    throw errorCode(error) === 'ENOENT' ? errors.pathNotFound(path.resolve(file)) : readFailure(error, file);
  });
  if (!(await handle.stat()).isDirectory()) return handle.createReadStream();
  await handle.close();
  throw errors.invalidPath(file, 'is not a file');
}
