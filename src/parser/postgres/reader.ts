/** One statement being read: where its nodes stand in the text, and what has been met so far. */
import type { Node, RangeVar, RawStmt, ScanToken } from 'libpg-query';
import { errors, known, type Span, SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import type { Name } from '../../plan/unresolved/expression.js';
import { rawTokens } from './library.js';

/** Turns libpg-query's offsets, which count UTF-8 bytes, into offsets in the string. */
export class Offsets {
  readonly #bytes: Buffer | undefined;
  #last = { byte: 0, index: 0 };

  constructor(readonly text: string) {
    this.#bytes = Buffer.byteLength(text) === text.length ? undefined : Buffer.from(text);
  }

  /** Counts from the offset that was asked for last, which is nearly always close by. */
  indexOf(byte: number): number {
    if (!this.#bytes) return byte;
    const last = this.#last;
    const between = this.#bytes.toString('utf8', Math.min(byte, last.byte), Math.max(byte, last.byte)).length;
    this.#last = { byte, index: last.index + Math.sign(byte - last.byte) * between };
    return this.#last.index;
  }
}

export interface Token extends Span {
  /** In lower case. */
  readonly word: string;
  /** How many brackets are open around it. */
  readonly depth: number;
}

export class Reader {
  /** Of the whole statement, without the space around it. */
  readonly span: Span;
  /** The highest `$n`. */
  parameterCount = 0;
  /** What the user should be told about clauses that are taken but have no effect. */
  readonly notices: string[] = [];
  readonly #offsets: Offsets;
  #depth = 0;
  #tokens: readonly Token[] | undefined;

  constructor(offsets: Offsets, { stmt_location: from = 0, stmt_len: length }: RawStmt) {
    this.#offsets = offsets;
    const start = offsets.indexOf(from);
    const own = offsets.text.slice(start, length ? offsets.indexOf(from + length) : undefined);
    this.span = { start: start + own.length - own.trimStart().length, end: start + own.trimEnd().length };
  }

  textOf({ start, end }: Span): string {
    return this.#offsets.text.slice(start, end);
  }

  at({ location }: { readonly location?: number }): Span | undefined {
    if (location === undefined || location < 0) return undefined;
    const start = this.#offsets.indexOf(location);
    return { start, end: start + 1 };
  }

  /** Reads one level further in. An error gets the node's position if it has none. */
  within<T>(node: { readonly location?: number }, read: () => T): T {
    try {
      if (++this.#depth > LIMITS.nestingDepth) throw errors.nestedTooDeeply(LIMITS.nestingDepth);
      return read();
    } catch (error) {
      throw error instanceof SqlError ? error.at(this.at(node)) : error;
    } finally {
      this.#depth--;
    }
  }

  /** The tree does not say where a view's query or a default ends, so those are found among the tokens. */
  get tokens(): readonly Token[] {
    const text = this.textOf(this.span);
    const offsets = new Offsets(text);
    let depth = 0;
    const placed = ({ text: word, start, end }: ScanToken): Token => ({
      word: word.toLowerCase(),
      depth: word === '(' || word === '[' ? depth++ : word === ')' || word === ']' ? --depth : depth,
      start: this.span.start + offsets.indexOf(start),
      end: this.span.start + offsets.indexOf(end),
    });
    return (this.#tokens ??= rawTokens(text).map(placed));
  }

  /** The rest of the statement, after the first such word outside all brackets. */
  textAfter(word: string): string {
    const index = this.tokens.findIndex((token) => token.depth === 0 && token.word === word);
    return this.textOf({ start: known(this.tokens[index + 1]).start, end: known(this.tokens.at(-1)).end });
  }
}

type Kinds<N> = N extends unknown ? keyof N : never;
type NodeKind = Kinds<Node>;
export type NodeOf<K extends NodeKind> = Extract<Node, Record<K, unknown>>[K];

/** The node's fields if it is of that kind. */
export function asNode<K extends NodeKind>(node: Node | undefined, kind: K): NodeOf<K> | undefined {
  return (node as Partial<Record<K, NodeOf<K>>> | undefined)?.[kind];
}

/** The fields of each node of a list whose kind the grammar fixes. */
export function nodesAs<K extends NodeKind>(nodes: readonly Node[] | undefined, kind: K): NodeOf<K>[] {
  return (nodes ?? []).map((node) => known(asNode(node, kind), `a ${kind}`));
}

export function itemsOf(node: Node | undefined): readonly Node[] {
  return asNode(node, 'List')?.items ?? (node ? [node] : []);
}

export function wordsOf(nodes: readonly Node[] | undefined): string[] {
  return nodesAs(nodes, 'String').map(({ sval = '' }) => sval);
}

export function relationName(relation: RangeVar | undefined): Name {
  const { catalogname, schemaname, relname } = known(relation);
  return [catalogname, schemaname === 'pg_temp' ? undefined : schemaname, relname].filter((part) => part !== undefined);
}

/** Refuses by name the first clause that is present. */
export function refuse(clauses: Readonly<Record<string, unknown>>): void {
  for (const [name, present] of Object.entries(clauses)) if (present) throw errors.unsupported(name);
}
