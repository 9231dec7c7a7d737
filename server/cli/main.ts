/** The `flintwire` command: finds the subcommand, loads only that, and reports how it ended. */
import { createRequire } from 'node:module';
import { Arguments, columns, type Command, helpText, UsageError } from './command.js';

interface Listed {
  readonly summary: string;
  readonly load: () => Promise<{ readonly command: Command }>;
}

const COMMANDS = new Map<string, Listed>([
  ['serve', { summary: 'Serves Spark SQL to PostgreSQL clients.', load: () => import('./serve.js') }],
  ['sql', { summary: 'Runs SQL from a flag, a file, standard input or a prompt.', load: () => import('./sql.js') }],
  [
    'backup',
    {
      summary: 'Copies a data folder as it is at one moment, even while it is served.',
      load: () => import('./backup.js'),
    },
  ],
  ['import', { summary: 'Saves a CSV, JSON, Parquet or ORC file as a table.', load: () => import('./import.js') }],
  ['user', { summary: 'Adds, removes and lists users, and sets their passwords.', load: () => import('./user.js') }],
]);

function overview(): string {
  const commands = columns([...COMMANDS].map(([name, { summary }]) => [name, summary]));
  return `Usage: flintwire COMMAND [FLAGS]\n\n${commands}\n\nflintwire COMMAND --help lists a command's flags.`;
}

function version(): string {
  return (createRequire(import.meta.url)('flintwire/package.json') as { version: string }).version;
}

async function main([name = '--help', ...args]: readonly string[]): Promise<void> {
  const isHelp = (word: string): boolean => word === '--help' || word === '-h';
  if (isHelp(name) || name === 'help') return console.log(overview());
  if (name === '--version') return console.log(version());
  const listed = COMMANDS.get(name);
  if (!listed) throw new UsageError(`There is no command named ${name}.`);
  const { command } = await listed.load();
  if (args.some(isHelp)) return console.log(helpText(name, listed.summary, command));
  await command.run(new Arguments(command.flags, args));
}

const words = process.argv.slice(2);
try {
  await main(words);
} catch (error) {
  if (error instanceof UsageError) {
    const [name = ''] = words;
    console.error(`${error.message} See flintwire ${COMMANDS.has(name) ? `${name} ` : ''}--help.`);
    process.exitCode = 2;
  } else {
    // An error with a condition is worded for users. Any other is a bug, and its stack is wanted.
    console.error(error instanceof Error && 'condition' in error ? error.message : error);
    process.exitCode = 1;
  }
}
