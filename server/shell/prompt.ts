/** The interactive shell: reads lines at a terminal, and runs each statement when its semicolon comes. */
import { createInterface, type Interface } from 'node:readline/promises';
import { complete } from './completion.js';
import { type History, HISTORY_SIZE } from './history.js';
import type { Runner } from './runner.js';
import { Splitter, type StatementText } from './splitter.js';
import { displayWidth, visible } from './terminal-text.js';

const TRANSACTION_MARKS = { I: '', T: '*', E: '!' };
const QUIT = /^\s*(?:exit|quit|\\q)\s*;?\s*$/i;
const HELP = /^\s*(?:help|\\\?)\s*;?\s*$/i;
const HELP_TEXT = `End a statement with a semicolon. Tab completes, and Up and Down go through the history.
Ctrl-C stops a statement or drops what was typed. Ctrl-D or exit leaves.
To look around: SHOW TABLES; DESCRIBE name; SHOW FUNCTIONS; DESCRIBE FUNCTION name;`;

export class Prompt {
  readonly #terminal: Interface;
  #splitter = new Splitter();
  /** The lines of the statement that is being typed. */
  #typed: string[] = [];
  /** Lines that were pasted or typed ahead. */
  readonly #waiting: string[] = [];
  /** The line editor's own list, which gets whole statements in place of lines. */
  #recalled: string[];
  #wake: (() => void) | undefined;
  #isClosed = false;

  constructor(
    private readonly runner: Runner,
    private readonly history: History,
  ) {
    this.#recalled = [...history.entries];
    this.#terminal = createInterface({
      input: process.stdin,
      output: process.stdout.isTTY ? process.stdout : process.stderr,
      history: this.#recalled,
      historySize: HISTORY_SIZE,
      completer: (before) => this.#complete(before),
    });
    this.#terminal.on('history', (lines) => (this.#recalled = lines));
    this.#terminal.on('SIGINT', () => this.#interrupt());
    this.#terminal.on('SIGCONT', () => this.#terminal.prompt(true));
    this.#terminal.on('line', (line) => {
      this.#waiting.push(line);
      this.#wake?.();
    });
    this.#terminal.on('close', () => {
      this.#isClosed = true;
      this.#wake?.();
    });
  }

  async run(): Promise<void> {
    console.error(
      `Flintwire on ${visible(this.runner.connection.place)}. End a statement with a semicolon, or type help.`,
    );
    try {
      for (let line = await this.#readLine(); line !== undefined; line = await this.#readLine()) {
        if (this.#typed.length === 0 && QUIT.test(line)) return;
        if (this.#typed.length === 0 && HELP.test(line)) console.error(HELP_TEXT);
        else await this.#take(line);
      }
      console.error();
    } finally {
      this.#terminal.close();
    }
  }

  async #readLine(): Promise<string | undefined> {
    if (this.#waiting.length === 0 && !this.#isClosed) {
      this.#showPrompt();
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    return this.#waiting.shift();
  }

  #showPrompt(): void {
    const { dialect, database, transaction } = this.runner.connection.backend.state;
    const label = `${dialect} (${visible(database)})${TRANSACTION_MARKS[transaction]}`;
    this.#terminal.setPrompt(`${this.#typed.length === 0 ? label : ' '.repeat(displayWidth(label))}> `);
    this.#terminal.prompt(true);
  }

  /** After a failure, what was pasted behind the statement is dropped, as it may count on its success. */
  async #take(line: string): Promise<void> {
    this.#typed.push(line);
    this.#splitter.push(`${line}\n`);
    this.#terminal.setPrompt('');
    const next = (): StatementText | undefined => this.#splitter.next(this.runner.connection.backend.state.dialect);
    for (let statement = next(); statement; statement = next()) {
      if (!(await this.runner.run(statement))) return this.#startAfresh(true);
    }
    if (!this.#splitter.isPending) this.#startAfresh(false);
  }

  #startAfresh(dropsWaiting: boolean): void {
    this.history.add(this.#typed);
    this.#recalled.splice(0, Infinity, ...this.history.entries);
    this.#typed = [];
    this.#splitter = new Splitter();
    if (!dropsWaiting) return;
    if (this.#waiting.some((line) => line.trim() !== '')) console.error('The lines after that statement were not run.');
    this.#waiting.length = 0;
  }

  #interrupt(): void {
    if (this.runner.isBusy) return this.runner.cancel();
    this.#terminal.write(null, { ctrl: true, name: 'e' });
    process.stderr.write('^C\n');
    this.#terminal.write(null, { ctrl: true, name: 'u' });
    this.#startAfresh(true);
    this.#showPrompt();
  }

  /** A session runs one statement at a time, and the line editor reads nothing while it waits for this. */
  #complete(before: string): Promise<[string[], string]> | [string[], string] {
    if (this.runner.isBusy) return [[], before];
    const { backend } = this.runner.connection;
    const after = this.#terminal.line.slice(before.length);
    return complete(this.#splitter.pending + before, after, backend, backend.state.dialect);
  }
}
