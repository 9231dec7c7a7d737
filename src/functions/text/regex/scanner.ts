/** Reads the characters, escapes and character classes of a Java regular expression, under the flags in force. */
import { errors, type SqlError } from '../../../errors/index.js';
import { LIMITS } from '../../../limits.js';
import { spend } from '../work-budget.js';
import {
  type CharacterSet,
  complement,
  type Folding,
  intersection,
  range,
  union,
  withOtherCases,
} from './character-set.js';
import { type ClassFlags, propertyClass, shorthandClass } from './named-classes.js';

const CONTROL_ESCAPES: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };

/** What building one set costs, in steps of the matcher for each of its bounds, and for folding it beyond ASCII. */
const STEPS_PER_BOUND = 20;
const UNICODE_FOLDING_STEPS = 10_000;

/** Spells out each character between `\Q` and `\E`, so that nothing later needs to know about quoting. */
function withoutQuoting(source: string): string {
  const spell = (character: string): string => `\\x{${(character.codePointAt(0) ?? 0).toString(16)}}`;
  return source.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (whole, quoted?: string) =>
    quoted === undefined ? whole : Array.from(quoted, spell).join(''),
  );
}

export class Scanner {
  /** The letters of the inline flags that are on. */
  flags = '';
  private readonly text: string;
  private position = 0;
  private depth = 0;

  constructor(readonly source: string) {
    this.text = withoutQuoting(source);
  }

  get folding(): Folding {
    if (!this.flags.includes('i')) return 'none';
    return this.flags.includes('u') ? 'unicode' : 'ascii';
  }

  get classFlags(): ClassFlags {
    return { ignoreCase: this.flags.includes('i'), unicodeClasses: this.flags.includes('U') };
  }

  fail(reason: string): SqlError {
    return errors.invalidRegex(this.source, reason);
  }

  /** Reads what a sticky expression matches right here. */
  read(form: RegExp): RegExpExecArray | undefined {
    form.lastIndex = this.position;
    const match = form.exec(this.text) ?? undefined;
    if (match) this.position = form.lastIndex;
    return match;
  }

  /** The next character that means something: `(?x)` passes over spaces and comments. Empty at the end. */
  peek(): string {
    if (this.flags.includes('x')) this.read(/(?:[ \t-\r]|#[^\n\r]*)+/y);
    return this.text.charAt(this.position);
  }

  take(token: string): boolean {
    const found = this.peek() !== '' && this.text.startsWith(token, this.position);
    if (found) this.position += token.length;
    return found;
  }

  nested<T>(parse: () => T): T {
    if (++this.depth > LIMITS.nestingDepth) {
      throw errors.limitExceeded('levels of brackets in a regular expression', LIMITS.nestingDepth);
    }
    const result = parse();
    this.depth--;
    return result;
  }

  /** One character, escape or class in brackets. */
  characterSet(): CharacterSet {
    if (this.take('[')) return this.bracketedClass();
    return this.namedClass() ?? this.folded(range(this.character()));
  }

  private charged(set: CharacterSet, extra = 0): CharacterSet {
    if (!spend(set.length * STEPS_PER_BOUND + extra)) throw errors.regexTooCostly(this.source, LIMITS.matchingSteps);
    return set;
  }

  private folded(set: CharacterSet): CharacterSet {
    return this.charged(withOtherCases(set, this.folding), this.folding === 'unicode' ? UNICODE_FOLDING_STEPS : 0);
  }

  private namedClass(): CharacterSet | undefined {
    const [, shorthand, sign, long, short = ''] = this.read(/\\(?:([dswhvDSWHV])|([pP])(?:\{([^}]*)\}|([^])))/y) ?? [];
    if (shorthand) return this.charged(shorthandClass(shorthand, this.classFlags) ?? []);
    if (!sign) return undefined;
    const set = propertyClass(long ?? short, this.classFlags);
    if (!set) throw this.fail(`there is no character class named ${long ?? short}`);
    return this.charged(sign === 'P' ? complement(set) : set);
  }

  private character(): number {
    const [plain] = this.read(/[^\\]/uy) ?? [];
    return plain?.codePointAt(0) ?? this.numericEscape() ?? this.letterEscape();
  }

  private numericEscape(): number | undefined {
    const [, high, low] = this.read(/\\u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y) ?? [];
    if (high && low) return String.fromCharCode(parseInt(high, 16), parseInt(low, 16)).codePointAt(0);
    const [, octal] = this.read(/\\0([0-3][0-7]{2}|[0-7]{1,2})/y) ?? [];
    if (octal) return parseInt(octal, 8);
    const [hexadecimal] = this.read(/\\(?:x[\da-fA-F]{2}|x\{[\da-fA-F]+\}|u[\da-fA-F]{4})/y) ?? [];
    if (!hexadecimal) return undefined;
    const point = parseInt(hexadecimal.slice(2).replace('{', ''), 16);
    if (point > 0x10ffff) throw this.fail(`${hexadecimal} is beyond the last character of Unicode`);
    return point;
  }

  private letterEscape(): number {
    const [, control] = this.read(/\\c([^])/uy) ?? [];
    if (control) return (control.codePointAt(0) ?? 0) ^ 64;
    if (this.read(/\\N\{/y)) throw errors.unsupported('A character by its name, \\N{…}, in a regular expression');
    const [, escaped] = this.read(/\\([^])/uy) ?? [];
    if (escaped === undefined) throw this.fail('it ends too early');
    const point = /[a-zA-Z\d]/.test(escaped) ? CONTROL_ESCAPES[escaped] : escaped.codePointAt(0);
    if (point === undefined) throw this.fail(`\\${escaped} is not an escape, or not a whole one`);
    return point;
  }

  /** After the `[`. `^` negates all of it, and `&&` intersects the unions on its sides. */
  private bracketedClass(): CharacterSet {
    const negated = this.read(/\^/y) !== undefined;
    const operands: CharacterSet[][] = [[]];
    for (let first = true; first || !this.take(']'); first = false) {
      if (this.peek() === '') throw this.fail('a [ is never closed');
      if (this.take('&&')) operands.push([]);
      else operands.at(-1)?.push(this.take('[') ? this.nested(() => this.bracketedClass()) : this.classItem());
    }
    const unions = operands.filter((items) => items.length > 0).map(union);
    if (unions.length === 0) throw this.fail('&& has nothing on either side');
    const set = unions.reduce((all, next) => this.charged(intersection(all, next)));
    return negated ? complement(set) : set;
  }

  private classItem(): CharacterSet {
    const named = this.namedClass();
    if (named) return named;
    const first = this.character();
    if (this.peek() !== '-' || !this.read(/-(?![[\]])/y)) return this.folded(range(first));
    this.peek();
    const last = this.character();
    if (last < first) throw this.fail('a range of characters runs backwards');
    return this.folded(range(first, last));
  }
}
