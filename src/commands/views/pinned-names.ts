/** Keeps a temporary view reading the stored tables that it was made over, whatever temporary names come later. */
import type { Findings } from '../../analyzer/index.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import { namedDependencies } from './definition-checks.js';

/** Trees are plain data, so one walk over objects and arrays serves every kind of node. */
function pinned(data: unknown, stored: ReadonlyMap<string, Name>): unknown {
  if (Array.isArray(data)) return data.map((item) => pinned(item, stored));
  if (typeof data !== 'object' || data === null) return data;
  const node = data as Relation | { readonly kind: 'literal' };
  if (node.kind === 'literal' || node.kind === 'local' || node.kind === 'read') return node;
  if (node.kind === 'table') {
    const [name = '', ...others] = node.name;
    return { ...node, name: (others.length === 0 ? stored.get(name.toLowerCase()) : undefined) ?? node.name };
  }
  const visible = new Map(stored);
  if (node.kind === 'with') for (const { name } of node.tables) visible.delete(name.toLowerCase());
  return Object.fromEntries(Object.entries(data).map(([key, inner]) => [key, pinned(inner, visible)]));
}

/** Writes out in full each bare name that was found to be a stored table or view. */
export function withPinnedNames(query: Relation, findings: Findings): Relation {
  const relations = namedDependencies(findings).filter(
    ({ direct, kind }) => direct && (kind === 'table' || kind === 'view'),
  );
  const ownName = ({ name }: { readonly name: Name }): string => name.at(-1)?.toLowerCase() ?? '';
  const stored = new Map<string, Name>();
  const ambiguous = new Set<string>();
  for (const relation of relations) {
    const key = ownName(relation);
    if (relation.temporary || (stored.get(key)?.join('.') ?? relation.name.join('.')) !== relation.name.join('.'))
      ambiguous.add(key);
    stored.set(key, relation.name);
  }
  for (const key of ambiguous) stored.delete(key);
  return stored.size === 0 ? query : (pinned(query, stored) as Relation);
}
