/** The console's page: puts its parts together, and keeps them in step with the server. */
import './styles/page.css';
import './styles/editor.css';
import './styles/results.css';
import type { DatabaseSummary, FunctionSummary, SessionSummary } from '../http/api.js';
import { CatalogTree } from './catalog-tree.js';
import { addressOf, Client, failureOf } from './client.js';
import { box, button, element, span } from './dom.js';
import { acceptDrops, chooseFile, openImportDialog } from './import-dialog.js';
import { identifier } from './language.js';
import { guidance } from './messages.js';
import { QueriesView } from './queries-view.js';
import { Workbench } from './workbench.js';

const POLL_MILLISECONDS = 1000;
/** Well within the time for which the server keeps an idle session. */
const KEEP_ALIVE_MILLISECONDS = 60_000;
/** Under a stream of commits, the catalog is fetched no more often than this. */
const CATCH_UP_MILLISECONDS = 10_000;
const TRANSACTION_WARNINGS = { none: '', open: 'In a transaction', failed: 'Transaction failed: run ROLLBACK' };

class Page {
  readonly #client = new Client();
  readonly #workbench = new Workbench(this.#client, {
    onRun: (mayHaveChanged) => this.#refresh(mayHaveChanged),
    onDialect: () => this.#teachEditor(),
  });
  readonly #tree = new CatalogTree({
    preview: (name) => this.#preview(name),
    insert: (name) => {
      this.#open('editor');
      this.#workbench.editor.insert(this.#typed(name));
    },
  });
  readonly #queries = new QueriesView(this.#client, ({ text }) => {
    this.#open('editor');
    this.#workbench.editor.append(text);
  });
  readonly #tabs = {
    editor: button('Editor', () => this.#open('editor')),
    queries: button('Queries', () => this.#open('queries')),
  };
  readonly #runningCount = span('badge');
  readonly #warning = span('warning');
  readonly #identity = span('muted');
  readonly #logOut = Object.assign(
    button('Log out', () => this.#leave()),
    { hidden: true },
  );
  #lastCommit: number | undefined;
  #caughtUpAt = -Infinity;
  #session: SessionSummary | undefined;
  #databases: readonly DatabaseSummary[] = [];
  #functions: readonly FunctionSummary[] = [];

  async start(): Promise<void> {
    this.#layOut();
    this.#open('editor');
    acceptDrops((file) => this.#import(file));
    setInterval(() => void this.#refresh(false), KEEP_ALIVE_MILLISECONDS);
    addEventListener('focus', () => this.#catchUp());
    await this.#refresh(true);
    this.#functions = await this.#client.functions().catch(() => []);
    this.#teachEditor();
    for (;;) {
      if (!document.hidden) await this.#poll();
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    }
  }

  #layOut(): void {
    const { editor, queries } = this.#tabs;
    queries.append(this.#runningCount);
    const brand = element('h1', {}, element('img', { src: 'console/icon.svg', alt: '' }), 'Flintwire');
    const actions = box(
      'actions',
      button('Import a file', () => chooseFile((file) => this.#import(file))),
      button('Refresh', () => this.#refresh(true)),
    );
    document.body.append(
      element(
        'header',
        {},
        brand,
        element('nav', {}, editor, queries),
        span('spacer'),
        this.#warning,
        this.#identity,
        this.#logOut,
      ),
      element('aside', {}, this.#tree.view, actions),
      element('main', {}, this.#workbench.view, this.#queries.view),
    );
  }

  #open(tab: 'editor' | 'queries'): void {
    for (const [name, each] of Object.entries(this.#tabs)) each.ariaCurrent = String(name === tab);
    this.#workbench.view.hidden = tab !== 'editor';
    this.#queries.view.hidden = tab !== 'queries';
    if (tab === 'editor') this.#workbench.editor.focus();
    else void this.#poll();
  }

  /** What cannot be fetched stays as it was: the next run reports the cause. */
  async #refresh(withCatalog: boolean): Promise<void> {
    const session = await this.#client.session().catch(() => undefined);
    if (!session) return;
    const isNew = session.session !== this.#session?.session;
    const wasLost = isNew && this.#session !== undefined;
    this.#session = session;
    this.#workbench.follow(session);
    this.#identity.textContent = `${session.user} · ${session.database}`;
    this.#logOut.hidden = !session.authenticated;
    this.#warning.textContent = wasLost
      ? 'New session: temporary views and any open transaction are gone'
      : TRANSACTION_WARNINGS[session.transaction];
    if (!(withCatalog || isNew) || session.transaction === 'failed') return;
    this.#databases = await this.#client.catalog().catch(() => this.#databases);
    this.#tree.show(this.#databases);
    this.#teachEditor();
  }

  async #leave(): Promise<void> {
    try {
      await this.#client.logOut();
    } catch (thrown) {
      this.#warning.textContent = failureOf(thrown).message;
      return;
    }
    const again = button('Log in', () => location.assign(addressOf('')), 'primary');
    document.body.replaceChildren(box('farewell', guidance('You have logged out', again)));
  }

  async #poll(): Promise<void> {
    const isShown = !this.#queries.view.hidden;
    const queries = await this.#client.queries(isShown ? '' : '?state=running').catch(() => undefined);
    document.body.classList.toggle('offline', !queries);
    if (!queries) return;
    this.#runningCount.textContent = String(queries.filter(({ state }) => state === 'running').length || '');
    if (!isShown) return;
    this.#queries.show(queries);
    const lastCommit = queries.find(({ commitMilliseconds }) => commitMilliseconds !== undefined)?.id;
    if (lastCommit !== this.#lastCommit && performance.now() > this.#caughtUpAt + CATCH_UP_MILLISECONDS) {
      this.#lastCommit = lastCommit;
      this.#catchUp();
    }
  }

  /** Shows the tables that other clients have made. A transaction would not see them, and must be left to idle. */
  #catchUp(): void {
    this.#caughtUpAt = performance.now();
    if (this.#session?.transaction === 'none') void this.#refresh(true);
  }

  #teachEditor(): void {
    const { editor, dialect } = this.#workbench;
    editor.learn({
      dialect,
      currentDatabase: this.#session?.database ?? '',
      databases: this.#databases,
      functions: this.#functions,
    });
  }

  #typed(name: readonly string[]): string {
    const parts = name.length > 1 && name[0] === this.#session?.database ? name.slice(1) : name;
    const isShadowed = this.#databases.some(
      (each) => each.name === '' && each.tables.some((table) => table.name === parts[0]),
    );
    const isOnCluster = (database = ''): boolean =>
      this.#databases.some((each) => each.onCluster && each.name === database);
    const leavesCluster = name.length > 1 && isOnCluster(this.#session?.database) && !isOnCluster(name[0]);
    return (leavesCluster ? ['spark_catalog', ...name] : isShadowed ? name : parts)
      .map((part) => identifier(part, this.#workbench.dialect))
      .join('.');
  }

  #preview(table: readonly string[]): void {
    this.#open('editor');
    this.#workbench.editor.append(`SELECT * FROM ${this.#typed(table)} LIMIT 100`);
    void this.#workbench.run();
  }

  #import(file: File): void {
    openImportDialog(this.#client, file, (table) => void this.#refresh(true).then(() => this.#preview(table)));
  }
}

void new Page().start();
