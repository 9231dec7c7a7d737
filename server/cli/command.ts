/** What a subcommand is, and how its flags are read from the arguments and the environment. */
import path from 'node:path';
import { parseArgs } from 'node:util';

export interface Flag {
  readonly help: string;
  /** The word that stands for its value in the help. A flag without one is a switch. */
  readonly value?: string;
  readonly default?: string;
  readonly short?: string;
  /** Whether it may be given several times. Its variable then holds a list, as PATH does. */
  readonly repeats?: boolean;
  /** Set for a flag that makes no sense as a FLINTWIRE_* variable. */
  readonly noVariable?: boolean;
}

export interface Command {
  /** What follows `flintwire NAME` in the help. */
  readonly usage: string;
  /** What the help says after the flags. */
  readonly notes?: string;
  readonly flags: Readonly<Record<string, Flag>>;
  run(args: Arguments): Promise<void>;
}

/** A mistake in how the command was called. */
export class UsageError extends Error {}

/** The flags of every command that opens a data folder. */
export const STORAGE_FLAGS = {
  'data-dir': { value: 'DIR', default: './flintwire-data', help: 'Where the tables and the metastore are kept' },
  metastore: { value: 'URL', help: 'A postgres:// address to keep the metastore at, in place of a file' },
} satisfies Command['flags'];

export function storageOptions(args: Arguments): { dataDir: string; metastore: string | undefined } {
  return { dataDir: args.text('data-dir'), metastore: args.optional('metastore') };
}

function variableName(flag: string): string {
  return `FLINTWIRE_${flag.toUpperCase().replaceAll('-', '_')}`;
}

/** A flag comes before its variable, and that before its default. */
export class Arguments {
  readonly positionals: readonly string[];
  private readonly given: Readonly<Record<string, unknown>>;

  constructor(
    private readonly flags: Command['flags'],
    args: readonly string[],
  ) {
    const options = Object.entries(flags).map(([name, { value, short }]) => {
      const type = value === undefined ? ('boolean' as const) : ('string' as const);
      return [name, { type, multiple: true, ...(short === undefined ? {} : { short }) }] as const;
    });
    try {
      const parsed = parseArgs({ args: [...args], options: Object.fromEntries(options), allowPositionals: true });
      [this.given, this.positionals] = [parsed.values, parsed.positionals];
    } catch (error) {
      throw new UsageError((error as Error).message.replace(/\. To specify.*/s, '.'));
    }
  }

  list(name: string): string[] {
    const [flag, given] = [this.flags[name], this.given[name]];
    if (Array.isArray(given)) return given.map(String);
    const text = (flag?.noVariable ? undefined : process.env[variableName(name)]) || flag?.default;
    if (text === undefined) return [];
    return flag?.repeats ? text.split(path.delimiter).filter(Boolean) : [text];
  }

  optional(name: string): string | undefined {
    return this.list(name).at(-1);
  }

  text(name: string): string {
    const text = this.optional(name);
    if (!text) throw new UsageError(`--${name} needs a value.`);
    return text;
  }

  isOn(name: string): boolean {
    const text = this.optional(name) ?? 'false';
    if (!/^(?:true|false|1|0)$/.test(text)) throw new UsageError(`${variableName(name)} must be true or false.`);
    return text === 'true' || text === '1';
  }

  integer(name: string, least: number, most: number): number {
    const text = this.text(name);
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new UsageError(`--${name} must be a whole number from ${least} to ${most}, and "${text}" is not.`);
  }
}

/** Two columns, the first as wide as its widest entry. */
export function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

export function helpText(name: string, summary: string, { usage, flags, notes }: Command): string {
  const rows = Object.entries(flags).map(([flagName, flag]): [string, string] => [
    `${flag.short ? `-${flag.short}, ` : ''}--${flagName}${flag.value ? ` ${flag.value}` : ''}`,
    `${flag.help}${flag.default === undefined ? '' : ` (default ${flag.default})`}`,
  ]);
  const variables = `A flag can also be set by its variable: --data-dir by ${variableName('data-dir')}, and so on.`;
  return [`Usage: flintwire ${name} ${usage}`, summary, columns(rows), variables, notes].filter(Boolean).join('\n\n');
}
