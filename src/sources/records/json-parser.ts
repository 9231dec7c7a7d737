/**
 * Parses JSON as Spark does. `JSON.parse` would not do: numbers must keep their digits, objects their text and repeated
 * keys, and Spark takes more than the standard.
 */
import { LIMITS } from '../../limits.js';
import type { JsonSyntax } from './json-options.js';

export interface JsonNumber {
  readonly kind: 'integer' | 'fraction';
  /** As written. `NaN` and the infinities count as fractions. */
  readonly text: string;
}

export interface JsonArray {
  readonly kind: 'array';
  readonly text: string;
  readonly items: readonly Json[];
}

export interface JsonObject {
  readonly kind: 'object';
  readonly text: string;
  readonly keys: readonly string[];
  /** One for each key. */
  readonly items: readonly Json[];
}

export type Json = null | boolean | string | JsonNumber | JsonArray | JsonObject;

/** The first value in a text, and where the white space after it ends; or where the text stops being JSON. */
export type JsonReading =
  | { readonly kind: 'value'; readonly value: Json; readonly end: number }
  | { readonly kind: 'empty' }
  | { readonly kind: 'invalid'; readonly at: number };

export function readJson(text: string, syntax: JsonSyntax, start = 0): JsonReading {
  return new Parser(text, syntax, start).first();
}

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?(?![\d.eE])/y;
const PADDED_NUMBER = /-?\d+(\.\d+)?([eE][+-]?\d+)?(?![\d.eE])/y;
const NOT_A_NUMBER = /(?:NaN|[+-]?Infinity|[+-]INF)(?!\w)/y;
const WORD = /(?:true|false|null)(?!\w)/y;
const BARE_NAME = /[\w$@#*+\-\u0080-\uffff]+/y;
const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;
const ESCAPES: ReadonlyMap<string, string> = new Map(
  Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\', '/': '/' }),
);

/** Each method gives undefined for bad text, and leaves the position at the fault. */
class Parser {
  #at: number;

  constructor(
    readonly text: string,
    readonly syntax: JsonSyntax,
    start: number,
  ) {
    this.#at = start;
  }

  first(): JsonReading {
    if (this.#peek() === undefined) return { kind: 'empty' };
    const value = this.#value(0);
    if (value === undefined) return { kind: 'invalid', at: this.#at };
    this.#peek();
    return { kind: 'value', value, end: this.#at };
  }

  /** The next character that is not white space or in a comment. */
  #peek(): string | undefined {
    for (;;) {
      const next = this.text[this.#at];
      if (next === ' ' || next === '\n' || next === '\r' || next === '\t') this.#at++;
      else if (next !== '/' || !this.syntax.allowComments || !this.#match(COMMENT)) return next;
    }
  }

  #skip(character: string): boolean {
    if (this.#peek() !== character) return false;
    this.#at++;
    return true;
  }

  #match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #value(depth: number): Json | undefined {
    const next = this.#peek();
    if (this.#opensString(next)) return this.#string(next);
    if (next === '{' || next === '[')
      return depth < LIMITS.documentDepth ? this.#container(next, depth + 1) : undefined;
    if (next === 't' || next === 'f' || next === 'n') return this.#match(WORD) && (next === 'n' ? null : next === 't');
    const number = this.#match(this.syntax.allowNumericLeadingZeros ? PADDED_NUMBER : NUMBER);
    if (number) return { kind: number[1] || number[2] ? 'fraction' : 'integer', text: number[0] };
    const special = this.syntax.allowNonNumericNumbers ? this.#match(NOT_A_NUMBER) : undefined;
    return special && { kind: 'fraction', text: special[0] };
  }

  #container(opening: '{' | '[', depth: number): JsonArray | JsonObject | undefined {
    const start = this.#at++;
    const closing = opening === '{' ? '}' : ']';
    const keys: string[] = [];
    const items: Json[] = [];
    while (!this.#skip(closing)) {
      if (items.length > 0 && !this.#skip(',')) return undefined;
      if (opening === '{') {
        const key = this.#key();
        if (key === undefined || !this.#skip(':')) return undefined;
        keys.push(key);
      }
      const item = this.#value(depth);
      if (item === undefined) return undefined;
      items.push(item);
    }
    const text = this.text.slice(start, this.#at);
    return opening === '{' ? { kind: 'object', text, keys, items } : { kind: 'array', text, items };
  }

  #key(): string | undefined {
    const next = this.#peek();
    if (this.#opensString(next)) return this.#string(next);
    return this.syntax.allowUnquotedFieldNames ? this.#match(BARE_NAME)?.[0] : undefined;
  }

  #opensString(character: string | undefined): character is '"' | "'" {
    return character === '"' || (character === "'" && this.syntax.allowSingleQuotes);
  }

  #string(quote: string): string | undefined {
    const { text } = this;
    const closing = quote.charCodeAt(0);
    let value = '';
    let copied = this.#at + 1;
    for (let at = copied; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === closing) {
        this.#at = at + 1;
        return value + text.slice(copied, at);
      }
      if (code < 0x20 && !this.syntax.allowUnquotedControlChars) return undefined;
      if (code !== 0x5c) continue;
      const escaped = this.#escape(at + 1);
      if (escaped === undefined) return undefined;
      value += text.slice(copied, at) + escaped;
      at += text[at + 1] === 'u' ? 5 : 1;
      copied = at + 1;
    }
    return undefined;
  }

  #escape(at: number): string | undefined {
    const letter = this.text[at] ?? '';
    if (letter === 'u') {
      const digits = this.text.slice(at + 1, at + 5);
      return /^[\da-f]{4}$/i.test(digits) ? String.fromCharCode(parseInt(digits, 16)) : undefined;
    }
    const isLiteral = this.syntax.allowBackslashEscapingAnyCharacter || this.#opensString(letter);
    return ESCAPES.get(letter) ?? (isLiteral ? letter : undefined);
  }
}
