/** Running and past queries, from every client, with the details of the one that is chosen. */
import type { QuerySummary } from '../http/api.js';
import { type Client, failureOf } from './client.js';
import { box, button, element, present, showProgress, span } from './dom.js';
import { failureView, guidance } from './messages.js';
import { planTree } from './plan-tree.js';
import { counted, duration, shortened } from './wording.js';

const HEADINGS = ['State', 'Query', 'User', 'Started', 'Time', 'Rows', ''];
const FIGURES = new Set(['Time', 'Rows']);

/** A row is kept and updated, so that a click is not lost to a refresh. */
interface Row {
  readonly view: HTMLElement;
  update(query: QuerySummary): void;
}

export class QueriesView {
  readonly #body = element('tbody');
  readonly #details = box(
    'details',
    guidance('Queries from every client', 'Choose one to see its text, timings and plan.'),
  );
  readonly view = box(
    'queries',
    box(
      'list',
      element(
        'table',
        {},
        element(
          'thead',
          {},
          element(
            'tr',
            {},
            ...HEADINGS.map((text) => element('th', { className: FIGURES.has(text) ? 'number' : '' }, text)),
          ),
        ),
        this.#body,
      ),
    ),
    this.#details,
  );
  #rows = new Map<string, Row>();
  #chosen: QuerySummary | undefined;

  constructor(
    private readonly client: Client,
    private readonly onEdit: (query: QuerySummary) => void,
  ) {}

  show(queries: readonly QuerySummary[]): void {
    const rows = new Map<string, Row>();
    for (const query of queries) {
      const row = this.#rows.get(keyOf(query)) ?? this.#row(query);
      row.update(query);
      rows.set(keyOf(query), row);
      if (query.id === this.#chosen?.id && query.state !== this.#chosen.state) void this.#choose(query);
    }
    const isSameOrder = [...rows.keys()].join() === [...this.#rows.keys()].join();
    if (!isSameOrder) this.#body.replaceChildren(...[...rows.values()].map(({ view }) => view));
    this.#rows = rows;
  }

  #row(query: QuerySummary): Row {
    const [state, progress] = [span(''), element('progress', { ariaLabel: 'Progress' })];
    const [time, rows] = [element('td', { className: 'number' }), element('td', { className: 'number' })];
    const cancel = button(
      'Cancel',
      () => this.client.cancel(query.id).catch((thrown: unknown) => this.#fail(thrown)),
      'danger',
    );
    const view = element(
      'tr',
      { onclick: () => void this.#choose(query) },
      element('td', {}, state),
      element('td', { className: 'text' }, element('button', { type: 'button' }, shortened(query.text, 300)), progress),
      element('td', { title: query.applicationName }, query.user),
      element('td', { className: 'muted' }, new Date(query.startedAt).toLocaleTimeString()),
      time,
      rows,
      element('td', {}, cancel),
    );
    const update = (now: QuerySummary): void => {
      state.className = `state ${now.state}`;
      state.textContent = now.state;
      time.textContent = duration(now.milliseconds);
      rows.textContent = now.rows.toLocaleString('en');
      cancel.hidden = progress.hidden = now.state !== 'running';
      showProgress(progress, now.progress);
    };
    return { view, update };
  }

  async #choose(chosen: QuerySummary): Promise<void> {
    this.#chosen = chosen;
    for (const [key, { view }] of this.#rows) view.classList.toggle('chosen', key === keyOf(chosen));
    try {
      const query = await this.client.query(chosen.id);
      if (this.#chosen === chosen) this.#showDetails((this.#chosen = query));
    } catch (thrown) {
      this.#fail(thrown);
    }
  }

  #showDetails(query: QuerySummary): void {
    const { id, text, applicationName, planningMilliseconds: planning, milliseconds, rows, error, plan } = query;
    const facts = [
      applicationName,
      counted(rows, 'row'),
      duration(milliseconds),
      planning && `planned in ${duration(planning)}`,
      query.firstRowMilliseconds && `first row after ${duration(query.firstRowMilliseconds)}`,
      query.commitMilliseconds && `committed in ${duration(query.commitMilliseconds)}`,
    ];
    const heading = box(
      'toolbar',
      element('strong', {}, `Query ${id}`),
      span('muted', facts.filter(Boolean).join(' · ')),
      span('spacer'),
      button('Open in editor', () => this.onEdit(query)),
    );
    this.#details.replaceChildren(
      ...present([heading, element('pre', {}, text), error && failureView(error), plan && planTree(plan)]),
    );
  }

  #fail(thrown: unknown): void {
    this.#details.replaceChildren(failureView(failureOf(thrown)));
  }
}

/** Ids start again when the server does. */
function keyOf({ id, startedAt }: QuerySummary): string {
  return `${id} ${startedAt}`;
}
