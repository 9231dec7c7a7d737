/** The parser's place in one statement, and all that it notes on the way through. */
import { errors, known, type Span, SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import type { Sourced } from '../../plan/unresolved/statement.js';
import type { TypedValue } from '../../types/value.js';
import type { Token } from './lexer.js';
import { ParameterMarkers } from './parameter-markers.js';

const LONGEST_QUOTED_TOKEN = 40;

export interface Reading {
  /** Whether `"x"` is a name rather than a string. */
  readonly doubleQuotedNames: boolean;
  /** Whether the bare type TIMESTAMP is TIMESTAMP_NTZ. */
  readonly timestampsWithoutZone?: boolean;
  /** What the session gave for the expressions in `wanted` of an earlier reading, by their offsets. */
  readonly lateValues?: ReadonlyMap<number, TypedValue>;
}

export class Tokens {
  /** The next token to read. */
  current: Token;
  readonly parameters = new ParameterMarkers();
  /** Expressions whose values the text depends on, by offset. While there are any, the tree holds placeholders. */
  readonly wanted = new Map<number, Expression>();
  private index = 0;
  private readonly last: Token;
  /** Pieces that `sourced` spells differently, in order, so that its text means the same on its own. */
  private readonly respellings: (Span & { readonly text: string })[] = [];
  private repeated = 0;
  private depth = 0;
  /** The depth of the deepest node under the one being read. */
  private deepest = 0;

  constructor(
    private readonly text: string,
    private readonly tokens: readonly Token[],
    readonly reading: Reading,
  ) {
    this.current = known(tokens[0]);
    this.last = known(tokens.at(-1));
  }

  get start(): number {
    return this.current.start;
  }

  get atEnd(): boolean {
    return this.current.kind === 'end';
  }

  peek(ahead: number): Token {
    return this.tokens[this.index + ahead] ?? this.last;
  }

  next(): Token {
    const token = this.current;
    if (token !== this.last) this.current = this.tokens[++this.index] ?? this.last;
    return token;
  }

  /** Whether these keywords or symbols come next, in this order. */
  at(...keys: readonly string[]): boolean {
    for (let ahead = 0; ahead < keys.length; ahead++) if (this.peek(ahead).key !== keys[ahead]) return false;
    return true;
  }

  /** Reads the sequence if all of it comes next. */
  accept(...keys: readonly string[]): boolean {
    if (this.current.key !== keys[0] || !this.at(...keys)) return false;
    this.index += keys.length;
    this.current = this.peek(0);
    return true;
  }

  expect(...keys: readonly string[]): void {
    for (const key of keys) if (!this.accept(key)) throw this.unexpected(key.length > 1 ? key : `'${key}'`);
  }

  /** Reads whichever of the keys comes next. */
  acceptOne<const Key extends string>(...keys: readonly Key[]): Key | undefined {
    const found = keys.find((key) => key === this.current.key);
    if (found !== undefined) this.next();
    return found;
  }

  expectOne<const Key extends string>(...keys: readonly Key[]): Key {
    const found = this.acceptOne(...keys);
    if (found === undefined) throw this.unexpected(`${keys.slice(0, -1).join(', ')} or ${keys.at(-1)}`);
    return found;
  }

  expectEnd(): void {
    if (!this.atEnd) throw this.unexpected();
  }

  /** One or more, with commas between. */
  list<Item>(item: (tokens: Tokens) => Item): Item[] {
    const items = [item(this)];
    while (this.current.key === ',') {
      this.next();
      items.push(item(this));
    }
    return items;
  }

  bracketed<Inner>(inner: (tokens: Tokens) => Inner): Inner {
    this.expect('(');
    const result = inner(this);
    this.expect(')');
    return result;
  }

  bracketedList<Item>(item: (tokens: Tokens) => Item): Item[] {
    return this.bracketed(() => this.list(item));
  }

  /** The same, where the brackets may be empty. */
  argumentList<Item>(item: (tokens: Tokens) => Item): Item[] {
    return this.accept('(', ')') ? [] : this.bracketedList(item);
  }

  /** Reads what follows the keyword, if that comes next. */
  after<Result>(key: string, rest: (tokens: Tokens) => Result): Result | undefined {
    return this.accept(key) ? rest(this) : undefined;
  }

  /** From an offset to the end of the last token read. */
  spanFrom(start: number): Span {
    return { start, end: Math.max(start, this.peek(-1).end) };
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The text of the tokens that are left, without reading them. */
  get remainingText(): string {
    return this.text.slice(this.start, this.last.end);
  }

  skipToEnd(): void {
    this.index = this.tokens.length - 1;
    this.current = this.last;
  }

  unexpected(expected?: string): SqlError {
    const { start, end } = this.current;
    const found = this.text.slice(start, Math.min(end, start + LONGEST_QUOTED_TOKEN));
    return errors.syntax(this.atEnd ? undefined : `"${found}"`, expected).at({ start, end });
  }

  /** The error for syntax that is understood but not run, placed at the next token. */
  unsupported(feature: string): SqlError {
    return errors.unsupported(feature).at(this.spanOfNext());
  }

  spanOfNext(): Span {
    return { start: this.start, end: this.current.end };
  }

  /** Places an error that has no place yet on what was read. */
  placingErrors<Result>(read: () => Result): Result {
    const { start } = this;
    try {
      return read();
    } catch (error) {
      throw error instanceof SqlError ? error.at(this.spanFrom(start)) : error;
    }
  }

  /** Reads a child of the node being read. Every cycle in the grammar passes through here. */
  nested<Node>(read: (tokens: Tokens) => Node): Node {
    const deepestSibling = this.deepest;
    this.deepest = this.depth++;
    this.deepen();
    const node = read(this);
    this.depth--;
    this.deepest = Math.max(deepestSibling, this.deepest);
    return node;
  }

  /** Notes that what has been read becomes the child of a new node, as in `a + b + c`. */
  deepen(): void {
    if (++this.deepest > LIMITS.nestingDepth) throw errors.nestedTooDeeply(LIMITS.nestingDepth).at(this.spanOfNext());
  }

  /** Rises with each character that is read or repeated, so the difference over a tree is its size when written out. */
  get extent(): number {
    return this.start + this.repeated;
  }

  /** Notes one more use of a tree of this size. Such uses inside one another would grow exponentially. */
  repeat(size: number): void {
    this.repeated += size;
    if (this.repeated <= LIMITS.repeatedCharacters) return;
    throw errors
      .limitExceeded('the characters that CASE and FROM repeat', LIMITS.repeatedCharacters)
      .at(this.spanOfNext());
  }

  /** The session's value for an expression, or undefined on the reading that finds out which are wanted. */
  lateValue(offset: number, expression: Expression): TypedValue | undefined {
    const value = this.reading.lateValues?.get(offset);
    if (!value) this.wanted.set(offset, expression);
    return value;
  }

  /** Gives other text for all that was read from `start` on. */
  respell(start: number, text: string): void {
    while ((this.respellings.at(-1)?.start ?? -1) >= start) this.respellings.pop();
    this.respellings.push({ ...this.spanFrom(start), text });
  }

  /** Reads a tree along with text that gives the same tree in any session. */
  sourced<Tree extends Expression | Relation>(read: (tokens: Tokens) => Tree): Sourced<Tree> {
    let position = this.start;
    const earlier = this.respellings.length;
    const tree = read(this);
    let text = '';
    for (const piece of this.respellings.slice(earlier)) {
      text += this.text.slice(position, piece.start) + piece.text;
      position = piece.end;
    }
    return { tree, text: text + this.textOf(this.spanFrom(position)) };
  }
}
