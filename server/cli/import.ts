/** `flintwire import`: saves a file as a table. */
import { realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import type { Imported, TableImport } from '../../src/commands/import/index.js';
import { errors } from '../../src/errors/index.js';
import { counted } from '../../src/sources/lines/malformed.js';
import { quoteIfNeeded, typeName } from '../../src/types/type-name.js';
import { type Arguments, columns, type Command, UsageError } from './command.js';
import { CONNECTION_FLAGS, CONNECTION_NOTES, openConnection } from './connecting.js';
import { tableNameFor } from '../table-name.js';
import { ProgressLine } from './progress-line.js';

const ONCE = { noVariable: true };

export const command: Command = {
  usage: 'FILE [FLAGS]',
  flags: {
    table: { ...ONCE, value: 'NAME', help: "The table to make; by default the file's name" },
    replace: { ...ONCE, help: 'Replaces a table of that name' },
    format: { ...ONCE, value: 'NAME', help: 'csv, json, parquet or orc' },
    encoding: { ...ONCE, value: 'NAME', help: 'Such as UTF-8, windows-1251 or GBK' },
    separator: { ...ONCE, value: 'TEXT', help: 'What stands between the values of a CSV file; \\t is a tab' },
    header: { ...ONCE, value: 'LINE', help: 'The line that has the column names, or none' },
    decimal: { value: 'MARK', help: 'point for 1,234.5 or comma for 1.234,5' },
    'date-order': { value: 'ORDER', help: 'dmy or mdy, for dates such as 03/04/2024' },
    'time-zone': { value: 'ZONE', help: 'The zone of times that state none' },
    ...CONNECTION_FLAGS,
  },
  notes: `Whatever is not given is found from the file. Only a file that can be read in two ways needs a flag.\n${CONNECTION_NOTES}`,

  async run(args) {
    const progress = new ProgressLine();
    const request = await requestOf(args, (step, share) => progress.show(step, share));
    const notices = new Set<string>();
    const imported = await runImport(request, args, notices).finally(() => progress.end());
    console.log(report(request, imported, notices));
  },
};

async function requestOf(args: Arguments, onProgress: TableImport['onProgress']): Promise<TableImport> {
  const [file, ...others] = args.positionals;
  if (file === undefined || others.length > 0) throw new UsageError('import takes one file.');
  const stats = await stat(file).catch(() => undefined);
  if (!stats) throw errors.pathNotFound(path.resolve(file));
  if (!stats.isFile()) throw errors.invalidPath(file, 'is not a file');
  const header = args.optional('header');
  const conventions = [choice(args, 'decimal', ['point', 'comma']), choice(args, 'date-order', ['dmy', 'mdy'])];
  return {
    path: await realpath(file),
    size: stats.size,
    table: args.optional('table')?.split('.') ?? [tableNameFor(path.basename(file))],
    replace: args.isOn('replace'),
    format: choice(args, 'format', ['csv', 'json', 'parquet', 'orc']),
    encoding: args.optional('encoding'),
    separator: args.optional('separator'),
    headerLine: header === undefined ? undefined : header === 'none' ? 0 : args.integer('header', 1, 1000),
    conventions: conventions.filter((convention) => convention !== undefined),
    onProgress,
  };
}

function choice<const T extends string>(args: Arguments, flag: string, choices: readonly T[]): T | undefined {
  const given = args.optional(flag);
  const chosen = choices.find((each) => each === given?.toLowerCase());
  if (given !== undefined && !chosen) throw new UsageError(`--${flag} must be one of ${choices.join(', ')}.`);
  return chosen;
}

async function runImport(request: TableImport, args: Arguments, notices: Set<string>): Promise<Imported> {
  const zone = args.optional('time-zone');
  const connection = await openConnection(args, {
    settings: zone === undefined ? {} : { TimeZone: zone },
    onNotice: ({ message }) => notices.add(message),
  });
  const interrupted = new AbortController();
  process.once('SIGINT', () => interrupted.abort(errors.canceledByUser()));
  try {
    return await connection.importFile(request, interrupted.signal);
  } catch (error) {
    if (error instanceof Error) error.message = inFlags(error.message);
    throw error;
  } finally {
    await connection.close();
  }
}

/** The readers' messages name their options, which are flags here. */
function inFlags(message: string): string {
  return message.replace(/the option encoding/i, '--encoding');
}

function report({ table }: TableImport, { fields, rowCount, notes }: Imported, notices: ReadonlySet<string>): string {
  const heading = `Saved ${counted(rowCount, 'row')} as the table ${table.map(quoteIfNeeded).join('.')}.`;
  const schema = columns(fields.map(({ name, type }) => [name, typeName(type)]));
  const decisions = [...[...notices].map(inFlags), ...notes].join('\n');
  // The names and examples come from the file, whose control characters must not reach the terminal.
  return [heading, schema, decisions]
    .filter(Boolean)
    .join('\n\n')
    .replace(/[^\P{Cc}\n]/gu, '\ufffd');
}
