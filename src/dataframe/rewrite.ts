/** Replaces parts of an unresolved plan. Plans are plain data, so one walk over objects and arrays serves every node. */
import type { Expression } from '../plan/unresolved/expression.js';
import type { Relation } from '../plan/unresolved/relation.js';

type Node = Relation | Expression;

/** `replace` also gets the names, in lower case, of the CTEs around the node. Undefined goes on into the node. */
export function rewrite(
  query: Relation,
  replace: (node: Node, commonTables: readonly string[]) => Node | undefined,
): Relation {
  const visit = (data: unknown, commonTables: readonly string[]): unknown => {
    if (Array.isArray(data)) return data.map((item) => visit(item, commonTables));
    if (typeof data !== 'object' || data === null) return data;
    const node = data as Node;
    if (node.kind === 'literal' || node.kind === 'local' || node.kind === 'read') return node;
    if (node.kind !== 'with') {
      const entries = (): [string, unknown][] =>
        Object.entries(data).map(([key, inner]) => [key, visit(inner, commonTables)]);
      return replace(node, commonTables) ?? Object.fromEntries(entries());
    }
    const names = node.tables.map(({ name }) => name.toLowerCase());
    const visibleIn = (i: number): string[] => [...commonTables, ...names.slice(0, node.recursive ? i + 1 : i)];
    const tables = node.tables.map((table, i) => ({ ...table, query: visit(table.query, visibleIn(i)) }));
    return { ...node, tables, body: visit(node.body, [...commonTables, ...names]) };
  };
  return visit(query, []) as Relation;
}
