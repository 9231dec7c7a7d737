/** Holds a DataFrame's rows in the engine's memory, as a cached temporary view under a name of ours. */
import type { Relation } from '../plan/unresolved/relation.js';
import type { CreateView, ViewLifetime } from '../plan/unresolved/statement.js';
import { CACHE_VIEW_PREFIX } from '../plan/unresolved/statement-views.js';
import type { Name } from '../plan/unresolved/expression.js';
import type { Backend } from './backend.js';

let lastViewId = 0;

export function viewOver(tree: Relation, name: Name, lifetime: ViewLifetime, mode: CreateView['mode']): CreateView {
  return { kind: 'create-view', name, lifetime, mode, properties: {}, query: { tree, text: '' } };
}

export class CachedRows {
  readonly #name: Name = [`${CACHE_VIEW_PREFIX}${++lastViewId}`];
  #reading: Relation | undefined;

  /** A plan that reads the cache, which the first query fills. */
  async reading(plan: () => Promise<Relation>, backend: Backend): Promise<Relation> {
    if (this.#reading) return this.#reading;
    const input = await plan();
    const columns = (await backend.describe(input)).map(({ name }) => name);
    // A view's columns need distinct names, and a DataFrame's do not.
    const numbered: Relation = { kind: 'aliased', input, columns: columns.map((_, i) => `column${i}`) };
    await backend.execute(viewOver(numbered, this.#name, 'temporary', 'or-replace'));
    await backend.execute({ kind: 'cache-table', name: this.#name, lazy: true, options: {} });
    return (this.#reading = { kind: 'aliased', input: { kind: 'table', name: this.#name }, columns });
  }

  /** The view stays, as other views may read it. */
  async release(backend: Backend): Promise<void> {
    if (this.#reading) await backend.execute({ kind: 'uncache-table', name: this.#name, ifExists: true });
  }
}
