/** The editor with its toolbar, and below it the result, plan or failure of the last run. */
import type { Dialect, SessionSummary, SqlRequest, TextResult } from '../http/api.js';
import { CsvText } from '../http/sql/csv-text.js';
import { canChart, chart } from './chart.js';
import { type Client, failureOf } from './client.js';
import { box, button, type Child, chooser, element, present, showProgress, span } from './dom.js';
import { Editor, type Excerpt } from './editor.js';
import { failureView, guidance } from './messages.js';
import { planTree } from './plan-tree.js';
import { resultGrid } from './result-grid.js';
import { counted, duration } from './wording.js';

const SHOWN_ROWS = 5000;
const PROGRESS_MILLISECONDS = 400;
const MODIFIER = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';

export interface WorkbenchEvents {
  /** After every run. `mayHaveChanged` is about the catalog. */
  onRun(mayHaveChanged: boolean): Promise<void>;
  onDialect(): void;
}

export class Workbench {
  readonly #editorPane = box('editor');
  readonly editor = new Editor(this.#editorPane, {
    'Mod-Enter': () => this.run(),
    'Shift-Mod-Enter': () => this.#explain(true),
  });
  readonly #dialect = chooser('Dialect', [
    ['spark', 'Spark SQL'],
    ['postgres', 'PostgreSQL'],
  ]);
  readonly #starters = [
    button('Run', () => this.run(), 'primary', `Runs the selection, or everything (${MODIFIER}+Enter)`),
    button('Explain', () => this.#explain(false), '', 'Draws the plan of the statement at the cursor'),
    button(
      'Profile',
      () => this.#explain(true),
      '',
      `Runs the query at the cursor, and draws its plan with rows and time (${MODIFIER}+Shift+Enter)`,
    ),
  ];
  readonly #cancel = Object.assign(
    button('Cancel', () => this.#running?.abort(), 'danger'),
    { hidden: true },
  );
  readonly #progress = element('progress', { ariaLabel: 'Progress' });
  readonly #status = element('span', { className: 'status', role: 'status' });
  readonly #tools = box('controls');
  readonly #output = box(
    'output',
    guidance(
      'Ask your data something',
      `Write SQL and press ${MODIFIER}+Enter, or drop a CSV, JSON, Parquet or ORC file anywhere to make a table.`,
    ),
  );
  readonly view = box(
    'workbench',
    box('toolbar', ...this.#starters, this.#cancel, span('spacer'), this.#dialect),
    this.#editorPane,
    box('toolbar outcome', this.#progress, this.#status, span('spacer'), this.#tools),
    this.#output,
  );
  #session: SessionSummary | undefined;
  #running: AbortController | undefined;
  #wantsChart = false;

  constructor(
    private readonly client: Client,
    private readonly events: WorkbenchEvents,
  ) {
    this.#dialect.onchange = () => events.onDialect();
  }

  get dialect(): Dialect {
    return this.#dialect.value as Dialect;
  }

  /** The switch follows a statement that sets the dialect. */
  follow(session: SessionSummary): void {
    if (session.dialect !== (this.#session?.dialect ?? 'spark')) this.#dialect.value = session.dialect;
    this.#session = session;
  }

  run(excerpt = this.editor.script): Promise<void> {
    return this.#perform(excerpt, async (request, signal) => {
      const result = await this.client.run(request, SHOWN_ROWS, signal);
      const statement = { ...request, sql: request.sql.slice(result.span.start, result.span.end) };
      this.#showResult(result, statement);
      const isLoneQuery = result.command === 'SELECT' && !request.sql.slice(0, result.span.start).includes(';');
      return { status: statusOf(result), mayHaveChanged: !isLoneQuery && result.command !== 'BEGIN' };
    });
  }

  #explain(analyze: boolean): Promise<void> {
    return this.#perform(this.editor.statement, async (request, signal) => {
      this.#show([planTree(await this.client.plan(request, analyze, signal))]);
      return { status: analyze ? 'Profile' : 'Plan', mayHaveChanged: false };
    });
  }

  async #perform(
    excerpt: Excerpt,
    work: (request: SqlRequest, signal: AbortSignal) => Promise<{ status: string; mayHaveChanged: boolean }>,
  ): Promise<void> {
    if (excerpt.sql.trim() === '') return;
    this.editor.mark(excerpt);
    await this.#whileBusy(async (signal) => {
      const startTime = performance.now();
      try {
        const { status, mayHaveChanged } = await work({ sql: excerpt.sql, dialect: this.dialect }, signal);
        this.#status.textContent = `${status} · ${duration(performance.now() - startTime)}`;
        return mayHaveChanged;
      } catch (thrown) {
        this.editor.mark(excerpt, failureOf(thrown));
        throw thrown;
      }
    });
  }

  /** One piece of work runs at a time. It gives whether it may have changed the catalog. */
  async #whileBusy(work: (signal: AbortSignal) => Promise<boolean>): Promise<void> {
    if (this.#running) return;
    const running = new AbortController();
    this.#setRunning(running);
    const watcher = setInterval(() => void this.#readProgress(running), PROGRESS_MILLISECONDS);
    const mayHaveChanged = await work(running.signal).catch((thrown: unknown) => {
      this.#status.textContent = running.signal.aborted ? 'Canceled' : 'Failed';
      this.#show([failureView(failureOf(thrown))]);
      return true;
    });
    clearInterval(watcher);
    this.#setRunning(undefined);
    await this.events.onRun(mayHaveChanged);
  }

  #setRunning(running: AbortController | undefined): void {
    this.#running = running;
    for (const starter of this.#starters) starter.disabled = running !== undefined;
    this.#cancel.hidden = !running;
    this.view.classList.toggle('busy', running !== undefined);
    showProgress(this.#progress, undefined);
    if (running) this.#status.textContent = 'Running';
  }

  async #readProgress(running: AbortController): Promise<void> {
    const queries = await this.client.queries('?state=running').catch(() => []);
    const own = queries.find(({ processId }) => processId === this.#session?.processId);
    if (!own || this.#running !== running) return;
    showProgress(this.#progress, own.progress);
    const share = own.progress === undefined ? '' : ` · ${Math.floor(own.progress * 100)}%`;
    this.#status.textContent = `Running · ${duration(own.milliseconds)}${share}`;
  }

  #show(content: readonly Child[], tools: readonly Child[] = []): void {
    this.#output.replaceChildren(...present(content));
    this.#tools.replaceChildren(...present(tools));
  }

  #showResult(result: TextResult, statement: SqlRequest): void {
    const notices = result.notices.map((notice) => box('notice', notice));
    if (result.columns.length === 0) return this.#show([...notices, guidance('Done', statusOf(result))]);
    const toggle = button('Chart', () => {
      this.#wantsChart = !this.#wantsChart;
      this.#showResult(result, statement);
    });
    toggle.disabled = !canChart(result);
    const hasChart = this.#wantsChart && !toggle.disabled;
    toggle.ariaPressed = String(hasChart);
    const download = button('Download CSV', () => this.#download(result, statement));
    if (result.truncated) download.title = 'Runs the query again, for all of its rows';
    download.disabled = result.truncated && !/^\s*(?:select|with|values|table|from|\()/i.test(statement.sql);
    this.#show([...notices, box('panes', resultGrid(result), hasChart && chart(result))], [toggle, download]);
  }

  async #download({ columns, rows, truncated }: TextResult, statement: SqlRequest): Promise<void> {
    const csv = new CsvText(columns, true);
    if (!truncated) return save(new Blob([csv.header, csv.lines(rows)], { type: 'text/csv' }));
    await this.#whileBusy(async (signal) => {
      save(await this.client.result({ ...statement, format: 'spreadsheet' }, signal));
      this.#status.textContent = 'Downloaded every row';
      return false;
    });
  }
}

function statusOf({ columns, command, rowCount, truncated }: TextResult): string {
  if (columns.length > 0) return `${truncated ? 'First ' : ''}${counted(rowCount, 'row')}`;
  return rowCount > 0 ? `${command}, ${counted(rowCount, 'row')}` : command;
}

function save(csv: Blob): void {
  const href = URL.createObjectURL(csv);
  element('a', { href, download: 'result.csv' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
