/** The sidebar: databases, their tables and their columns. */
import type { DatabaseSummary, RelationSummary } from '../http/api.js';
import { box, button, type Child, element, span } from './dom.js';

export interface TreeActions {
  /** Each takes the parts of a name. */
  preview(name: readonly string[]): void;
  insert(name: readonly string[]): void;
}

export class CatalogTree {
  readonly #filter = element('input', {
    type: 'search',
    placeholder: 'Find a table or column',
    ariaLabel: 'Find a table or column',
  });
  readonly #tree = box('tree');
  readonly view = box('catalog', this.#filter, this.#tree);
  /** Whether each branch that the user has opened or closed is open. */
  readonly #chosen = new Map<string, boolean>();
  #databases: readonly DatabaseSummary[] = [];

  constructor(private readonly actions: TreeActions) {
    this.#filter.oninput = () => this.show(this.#databases);
  }

  show(databases: readonly DatabaseSummary[]): void {
    this.#databases = databases;
    const wanted = this.#filter.value.trim().toLowerCase();
    const matches = ({ name }: { name: string }): boolean => name.toLowerCase().includes(wanted);
    const branches = databases.flatMap(({ name, tables, onCluster, warning }) => {
      if (warning) return [box('empty', warning)];
      const found = tables.filter((table) => matches(table) || table.columns.some(matches));
      if (found.length === 0 && wanted !== '') return [];
      const heading = [span('name', name || 'Temporary'), span('muted', String(found.length))];
      const children = (): Child[] =>
        found.length === 0
          ? [box('empty', 'No tables yet')]
          : found.map((table) => this.#table(name, table, !matches(table)));
      // A cluster may have thousands of tables.
      return [this.#branch('database', [name], !onCluster || wanted !== '', heading, children)];
    });
    this.#tree.replaceChildren(...(branches.length > 0 ? branches : [box('empty', 'Nothing matches')]));
  }

  #table(database: string, { name, kind, columns }: RelationSummary, isOpen: boolean): HTMLElement {
    const fullName = database === '' ? [name] : [database, name];
    const preview = button('Preview', () => this.actions.preview(fullName), 'preview', 'Shows the first rows');
    const heading = [
      span(`icon ${kind}`),
      element('span', { className: 'name', title: `${name} (${kind})` }, name),
      preview,
    ];
    return this.#branch('table', [database, name], isOpen, heading, () =>
      columns.map((column) => {
        const row = button('', () => this.actions.insert([column.name]), 'column', `${column.name}: ${column.type}`);
        row.append(span('name', column.name), span('type', column.type));
        return row;
      }),
    );
  }

  /** Its children are made when it first opens. */
  #branch(
    className: string,
    path: readonly string[],
    isOpen: boolean,
    heading: readonly Child[],
    children: () => Child[],
  ): HTMLElement {
    const key = JSON.stringify(path);
    const summary = element('summary', {}, ...heading);
    const branch = element('details', { className, open: this.#chosen.get(key) ?? isOpen }, summary);
    const fill = (): void => {
      if (branch.open && branch.childElementCount === 1) branch.append(box('children', ...children()));
    };
    summary.onclick = ({ target }) => {
      if (!(target instanceof HTMLButtonElement)) this.#chosen.set(key, !branch.open);
    };
    branch.ontoggle = fill;
    fill();
    return branch;
  }
}
