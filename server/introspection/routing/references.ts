/** What a statement refers to, from libpg-query's tree. */
import type { CommonTableExpr, FuncCall, Node, RangeVar, TypeName, WithClause } from 'libpg-query';
import { postgresName } from '../../../src/functions/postgres/meaning.js';
import { findFunction } from '../../../src/functions/registry.js';
import { nodesAs, wordsOf } from '../../../src/parser/postgres/reader.js';
import type { Dialect } from '../../../src/types/query-settings.js';
import { CATALOG_FUNCTION, CATALOG_RELATION, CATALOG_SCHEMAS, CATALOG_TYPE } from './catalog-names.js';
import { type SchemaChoice, schemaFilterOf } from './schema-filter.js';

/** The grammar writes calls of these for LIKE … ESCAPE and SIMILAR TO. */
const IMPLIED_CALLS = new Set(['like_escape', 'similar_to_escape']);
const WRITING_NODES = new Set(['InsertStmt', 'UpdateStmt', 'DeleteStmt', 'MergeStmt', 'intoClause']);

export class References {
  /** The first of each, by name. */
  catalogRelation: string | undefined;
  userRelation: string | undefined;
  /** A function or type that only the catalog can answer for. */
  catalogFunction: string | undefined;
  /** Whether it calls a function that is better left to PostgreSQL, such as a `pg_catalog.name` that we lack. */
  callsOtherBuiltIn = false;
  writes = false;
  /** The name of every relation, function and column, with `*` for all columns. */
  readonly names = new Set<string>();
  readonly strings: string[] = [];
  readonly integers: number[] = [];
  readonly schemaFilter: readonly SchemaChoice[] | undefined;

  constructor(
    statement: Node,
    private readonly dialect: Dialect,
  ) {
    this.visit(statement, []);
    this.schemaFilter = schemaFilterOf(statement);
  }

  /** `ctes` are the names that WITH clauses have brought into scope. */
  private visit(node: unknown, ctes: readonly string[]): void {
    if (typeof node !== 'object' || node === null) return;
    const { withClause, relname } = node as { withClause?: WithClause; relname?: string };
    const inScope = withClause ? this.visitWith(withClause, ctes) : ctes;
    if (relname !== undefined) this.noteRelation(node, relname, inScope);
    for (const [key, child] of Object.entries(node)) {
      if (key === 'withClause' || key === 'lockedRels') continue;
      this.note(key, child);
      this.visit(child, inScope);
    }
  }

  private visitWith({ ctes, recursive }: WithClause, outer: readonly string[]): string[] {
    const own: CommonTableExpr[] = nodesAs(ctes, 'CommonTableExpr');
    const names = own.map(({ ctename = '' }) => ctename);
    own.forEach(({ ctequery }, i) => this.visit(ctequery, [...outer, ...(recursive ? names : names.slice(0, i))]));
    return [...outer, ...names];
  }

  private note(key: string, child: unknown): void {
    if (WRITING_NODES.has(key)) this.writes = true;
    else if (key === 'FuncCall') this.noteCall(child as FuncCall);
    else if (key === 'typeName') this.noteType(child as TypeName);
    else if (key === 'A_Star') this.names.add('*');
    else if (key === 'String') this.names.add((child as { sval?: string }).sval ?? '');
    // A constant is the one node whose `sval` is wrapped in another.
    else if (key === 'sval' && typeof child === 'object') this.strings.push((child as { sval?: string }).sval ?? '');
    else if (key === 'ival' && typeof child === 'number') this.integers.push(child);
  }

  private noteRelation({ schemaname }: RangeVar, name: string, ctes: readonly string[]): void {
    if (schemaname === undefined && ctes.includes(name)) return;
    this.names.add(name);
    if (schemaname === undefined ? CATALOG_RELATION.test(name) : CATALOG_SCHEMAS.has(schemaname)) {
      this.catalogRelation ??= name;
    } else this.userRelation ??= name;
  }

  private noteCall({ funcname, funcformat }: FuncCall): void {
    const [name = '', schema] = wordsOf(funcname).reverse();
    if (schema !== undefined && !CATALOG_SCHEMAS.has(schema)) return;
    // Ours gives text, where PostgreSQL's gives a regtype.
    if (name === 'pg_typeof' && this.dialect === 'postgres') this.callsOtherBuiltIn = true;
    if (findFunction(name) || (this.dialect === 'postgres' && findFunction(postgresName(name)))) return;
    if (CATALOG_FUNCTION.test(name) || schema === 'information_schema') this.catalogFunction ??= name;
    else if (schema && funcformat === 'COERCE_EXPLICIT_CALL' && !IMPLIED_CALLS.has(name)) this.callsOtherBuiltIn = true;
  }

  private noteType({ names }: TypeName): void {
    const [name = '', schema] = wordsOf(names).reverse();
    if (CATALOG_TYPE.test(name) || schema === 'information_schema') this.catalogFunction ??= name;
  }
}
