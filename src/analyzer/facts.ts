/** What has been fetched for a statement: tables, functions, file schemas and constants. */
import { findFunction } from '../functions/registry.js';
import type { Expression, Name } from '../plan/unresolved/expression.js';
import type { Read, Relation } from '../plan/unresolved/relation.js';
import type { TableSource } from '../sources/source.js';
import type { Environment, NameScope, RelationDefinition, FunctionDefinition } from './environment.js';

/** Thrown through the pass when it needs something that is not there yet. */
export class Suspension extends Error {
  constructor(readonly fetched: Promise<void>) {
    super('The analyzer is waiting for a fact.');
  }
}

/** A failure is kept, and thrown only if the pass asks: a name that was fetched ahead may turn out to be a CTE's. */
type Outcome = { readonly value: unknown } | { readonly error: unknown };
type Request<T> = readonly [key: string, load: () => Promise<T>];

function keyOf(kind: string, name: Name, { searchPath, temporary, settings, definer }: NameScope): string {
  return JSON.stringify([kind, name, searchPath, temporary, settings.dialect, settings.caseSensitive, definer]);
}

export class Facts {
  readonly #outcomes = new Map<string, Outcome>();
  readonly #started = new Set<string>();
  readonly #environment: Environment;

  constructor(environment: Environment) {
    this.#environment = environment;
  }

  require<T>(key: string, load: () => Promise<T>): T {
    const outcome = this.#outcomes.get(key);
    if (!outcome) throw new Suspension(this.#fetch(key, load));
    if ('error' in outcome) throw outcome.error;
    return outcome.value as T;
  }

  relation(name: Name, scope: NameScope): RelationDefinition | undefined {
    return this.require(...this.#relationRequest(name, scope));
  }

  function(name: Name, scope: NameScope): FunctionDefinition | undefined {
    return this.require(...this.#functionRequest(name, scope));
  }

  source(read: Read, scope: NameScope): TableSource {
    return this.require(...this.#sourceRequest(read, scope));
  }

  relationNames(scope: NameScope): readonly string[] {
    return this.require(keyOf('names', [], scope), () => this.#environment.relationNames(scope));
  }

  /** Fetches all that a tree names, and all that those views and functions name. */
  async prefetch(tree: Relation | Expression, scope: NameScope): Promise<void> {
    for (const node of namingNodes(tree)) {
      if (node.kind === 'read') await this.#fetch(...this.#sourceRequest(node, scope));
      else if (node.kind === 'table') await this.#fetch(...this.#relationRequest(node.name, scope));
      else await this.#fetch(...this.#functionRequest(node.name, scope));
    }
  }

  async #fetch(key: string, load: () => Promise<unknown>): Promise<void> {
    if (this.#started.has(key)) return;
    this.#started.add(key);
    try {
      this.#outcomes.set(key, { value: await load() });
    } catch (error) {
      this.#outcomes.set(key, { error });
    }
  }

  #relationRequest(name: Name, scope: NameScope): Request<RelationDefinition | undefined> {
    const load = async (): Promise<RelationDefinition | undefined> => {
      const found = await this.#environment.findRelation(name, scope);
      if (found?.kind === 'view') await this.prefetch(found.query, found.scope);
      return found;
    };
    return [keyOf('relation', name, scope), load];
  }

  #functionRequest(name: Name, scope: NameScope): Request<FunctionDefinition | undefined> {
    const load = async (): Promise<FunctionDefinition | undefined> => {
      const found = await this.#environment.findFunction(name, scope);
      if (found && 'body' in found)
        await this.prefetch(found.body.kind === 'scalar' ? found.body.value : found.body.query, found.scope);
      return found;
    };
    return [keyOf('function', name, scope), load];
  }

  #sourceRequest(read: Read, { settings, definer }: NameScope): Request<TableSource> {
    const key = JSON.stringify(['source', read.format, read.paths, read.options, read.schema, settings, definer]);
    return [key, () => this.#environment.openSource(read, settings, definer)];
  }
}

type NamingNode = Extract<Relation | Expression, { kind: 'table' | 'read' | 'call' | 'table-function' }>;

/** Plans are plain data, so one walk over objects and arrays serves every kind of node. */
function namingNodes(data: unknown, found: NamingNode[] = []): NamingNode[] {
  if (typeof data !== 'object' || data === null) return found;
  const node = data as Relation | Expression;
  if (node.kind === 'literal' || node.kind === 'column' || node.kind === 'local') return found;
  if (node.kind === 'table' || node.kind === 'read') found.push(node);
  else if ((node.kind === 'call' || node.kind === 'table-function') && !isBuiltIn(node.name)) found.push(node);
  for (const inner of Object.values(data)) namingNodes(inner, found);
  return found;
}

function isBuiltIn([first = '', ...others]: Name): boolean {
  return others.length === 0 && findFunction(first.toLowerCase()) !== undefined;
}
