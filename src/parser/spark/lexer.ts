/** Cuts Spark SQL text into tokens. Comments, and the hints that look like them, are dropped. */
import { errors, type Span } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { unescapePostgresString, unescapeString } from './string-escapes.js';

export type TokenKind =
  | 'word'
  | 'symbol'
  | 'backquoted'
  | 'string'
  /** A string or a name: the statement around it decides. */
  | 'double-quoted'
  /** Digits alone. */
  | 'integer'
  /** A number with a point, an exponent or a suffix. */
  | 'number'
  /** `$1`. */
  | 'numbered-parameter'
  | 'end';

export interface Token extends Span {
  readonly kind: TokenKind;
  /** What the grammar matches: a word in capitals, or a symbol. It is empty for any other kind. */
  readonly key: string;
  /** The text, without its quotes and escapes. */
  readonly value: string;
  /** For `(`, how many tokens ahead its `)` is, or 0 where there is none. It lets the grammar look past brackets. */
  reach: number;
}

const SPACE = /\s/;
const WORD = /[\p{L}\d_]+/uy;
/** A number that runs into a letter is a word, as `1st` is. */
const NUMBER = /(?:\d+[LSY]|(?:\d+(?:\.\d*)?|\.\d+)(?:E[+-]?\d+)?(?:BD|[DF])?)(?![\p{L}\d_])/iuy;
/** `>>` is left as two tokens, as it also closes two types. */
const LONG_SYMBOL = /<=>|<>|<=|<<|>=|==|=>|!=|!<|!>|\|\||\|>|->|::/y;
const DOLLAR_QUOTE = /\$(?:[\p{L}_][\p{L}\d_]*)?\$/uy;
const LINE_COMMENT_END = /(?<!\\)\n|\r|$/g;
const COMMENT_MARK = /\/\*(?!\+)|\*\//g;

const SYNONYMS = new Map([
  ['==', '='],
  ['!=', '<>'],
  ['!<', '>='],
  ['!>', '<='],
]);

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isPlainWordPart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || isDigit(code);
}

class Lexer {
  private tokens: Token[] = [];
  private readonly statements: Token[][] = [];
  private openBrackets: number[] = [];
  /** The options of COPY are PostgreSQL's, where a backslash escapes only after `E`. */
  private inCopyOptions = false;

  constructor(
    private readonly text: string,
    private position: number,
  ) {}

  run(): Token[][] {
    while (this.position < this.text.length) this.step();
    this.endStatement();
    return this.statements;
  }

  private step(): void {
    const { text, position } = this;
    const code = text.charCodeAt(position);
    if (code === 32 || code === 10) this.position++;
    else if (isDigit(code)) this.numberOrWord();
    else if (isPlainWordPart(code)) this.word();
    else this.punctuation(text.charAt(position), text.charAt(position + 1));
  }

  private punctuation(character: string, next: string): void {
    if (character === ',') this.symbol(',');
    else if (character === '(') this.openBracket();
    else if (character === ')') this.closeBracket();
    else if (character === "'" || character === '"') this.string(character);
    else if (character === '`') this.backquoted();
    else if (character === ';') this.endStatement();
    else if (character === '-' && next === '-') this.skipLineComment();
    else if (character === '/' && next === '*') this.skipComment();
    else if (character === '$' && isDigit(next.charCodeAt(0))) this.numberedParameter();
    else if (character === '$' && this.atFunctionBody()) this.dollarQuoted();
    else if (character === '.' && this.match(NUMBER)) this.numberOrWord();
    else if (SPACE.test(character)) this.position++;
    else if (character > '~' && this.match(WORD)) this.word();
    else this.symbol(this.match(LONG_SYMBOL) ?? character);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    return pattern.exec(this.text)?.[0];
  }

  private push(kind: TokenKind, key: string, value: string, end: number): void {
    this.tokens.push({ kind, key, value, start: this.position, end, reach: 0 });
    this.position = end;
  }

  private symbol(symbol: string): void {
    const key = symbol.length > 1 ? (SYNONYMS.get(symbol) ?? symbol) : symbol;
    this.push('symbol', key, symbol, this.position + symbol.length);
  }

  private openBracket(): void {
    this.openBrackets.push(this.tokens.length);
    if (this.openBrackets.length > LIMITS.nestingDepth) {
      throw errors.nestedTooDeeply(LIMITS.nestingDepth).at({ start: this.position, end: this.position + 1 });
    }
    this.symbol('(');
  }

  private closeBracket(): void {
    const index = this.openBrackets.pop() ?? this.tokens.length;
    const opening = this.tokens[index];
    if (opening) opening.reach = this.tokens.length - index;
    this.symbol(')');
  }

  private endStatement(): void {
    const end = this.tokens.at(-1)?.end;
    if (end !== undefined) {
      this.tokens.push({ kind: 'end', key: '', value: '', start: end, end, reach: 0 });
      this.statements.push(this.tokens);
    }
    this.tokens = [];
    this.openBrackets = [];
    this.inCopyOptions = false;
    this.position++;
  }

  private endOfDigits(from: number): number {
    let end = from;
    while (isDigit(this.text.charCodeAt(end))) end++;
    return end;
  }

  private numberedParameter(): void {
    const end = this.endOfDigits(this.position + 1);
    this.push('numbered-parameter', '', this.text.slice(this.position + 1, end), end);
  }

  private numberOrWord(): void {
    const { text, position } = this;
    const digitsEnd = this.endOfDigits(position);
    const next = text.charCodeAt(digitsEnd);
    const plain = text[digitsEnd] !== '.' && !isPlainWordPart(next) && !(next > 126);
    const number = plain ? text.slice(position, digitsEnd) : this.match(NUMBER);
    if (number === undefined) return this.word();
    const end = position + number.length;
    this.push(end === digitsEnd ? 'integer' : 'number', '', number, end);
  }

  private word(): void {
    const { text, position } = this;
    let end = position;
    while (isPlainWordPart(text.charCodeAt(end))) end++;
    if (text.charCodeAt(end) > 126) end = position + (this.match(WORD) ?? '').length;
    const word = text.slice(position, end);
    const key = word.toUpperCase();
    const next = text.charAt(end);
    if (key === 'R' && (next === "'" || next === '"')) return this.rawString(next);
    if (key === 'E' && next === "'") return this.postgresString(end);
    if ((key === 'STDIN' || key === 'STDOUT') && this.openBrackets.length === 0) {
      this.inCopyOptions = this.tokens[0]?.key === 'COPY';
    }
    this.push('word', key, word, end);
  }

  private unclosed(quote: string): never {
    throw errors.unclosedQuote(quote).at({ start: this.position, end: this.text.length });
  }

  /** Where the quote at `opening` closes. A doubled quote stands for one. */
  private closingQuote(quote: string, opening: number, backslashEscapes: boolean): number {
    const { text } = this;
    for (let at = opening + 1; at < text.length; at++) {
      const character = text[at];
      if (character === '\\' && backslashEscapes) at++;
      else if (character === quote && text[++at] !== quote) return at - 1;
    }
    return this.unclosed(quote);
  }

  private string(quote: string): void {
    if (this.inCopyOptions) this.verbatim(quote === '"' ? 'double-quoted' : 'string', quote);
    else this.escapedString(quote);
  }

  /** `E'…'` is not valid Spark. Drivers that paste values into the text write it. */
  private postgresString(opening: number): void {
    const closing = this.closingQuote("'", opening, true);
    this.push('string', '', unescapePostgresString(this.text.slice(opening + 1, closing)), closing + 1);
  }

  private escapedString(quote: string): void {
    const opening = this.position;
    const closing = this.closingQuote(quote, opening, true);
    const value = unescapeString(this.text.slice(opening + 1, closing), quote);
    this.push(quote === '"' ? 'double-quoted' : 'string', '', value, closing + 1);
  }

  private rawString(quote: string): void {
    const closing = this.text.indexOf(quote, this.position + 2);
    if (closing < 0) this.unclosed(quote);
    this.push('string', '', this.text.slice(this.position + 2, closing), closing + 1);
  }

  /** `$$…$$` is not valid Spark, so it is a string only where CREATE FUNCTION has its body. */
  private atFunctionBody(): boolean {
    const { tokens } = this;
    const isFunction = tokens[0]?.key === 'CREATE' && tokens.slice(1, 5).some(({ key }) => key === 'FUNCTION');
    return isFunction && tokens.at(-1)?.key === 'AS' && this.match(DOLLAR_QUOTE) !== undefined;
  }

  private dollarQuoted(): void {
    const quote = this.match(DOLLAR_QUOTE) ?? '';
    const opened = this.position + quote.length;
    const closing = this.text.indexOf(quote, opened);
    if (closing < 0) this.unclosed(quote);
    this.push('string', '', this.text.slice(opened, closing), closing + quote.length);
  }

  private backquoted(): void {
    this.verbatim('backquoted', '`');
  }

  private verbatim(kind: TokenKind, quote: string): void {
    const closing = this.closingQuote(quote, this.position, false);
    this.push(kind, '', this.text.slice(this.position + 1, closing).replaceAll(quote + quote, quote), closing + 1);
  }

  /** A backslash before the line break carries the comment on. */
  private skipLineComment(): void {
    LINE_COMMENT_END.lastIndex = this.position;
    this.position = LINE_COMMENT_END.exec(this.text)?.index ?? this.text.length;
  }

  private skipComment(): void {
    COMMENT_MARK.lastIndex = this.position + 2;
    for (let depth = 1; depth > 0;) {
      const mark = COMMENT_MARK.exec(this.text);
      if (!mark) throw errors.unclosedComment().at({ start: this.position, end: this.text.length });
      depth += mark[0] === '/*' ? 1 : -1;
    }
    this.position = COMMENT_MARK.lastIndex;
  }
}

/** The tokens of each statement that is not empty, from the offset `from` on. The last of each is of kind `end`. */
export function tokenize(text: string, from = 0): Token[][] {
  return new Lexer(text, from).run();
}
