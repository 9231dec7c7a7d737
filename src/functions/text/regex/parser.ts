/** Parses a regular expression as `java.util.regex` of Java 17 does. */
import { errors } from '../../../errors/index.js';
import { LIMITS } from '../../../limits.js';
import { MAX_INT } from '../characters.js';
import { complement, EVERYTHING, range } from './character-set.js';
import { LINE_ENDS, VERTICAL_SPACE } from './named-classes.js';
import { Scanner } from './scanner.js';
import { type Anchor, contains, lengthBounds, type Pattern, type Regex } from './tree.js';

const EMPTY: Pattern = { kind: 'sequence', items: [] };
const NEWLINE = range(10);

/** `\R` */
const LINE_BREAK: Pattern = {
  kind: 'choice',
  items: [
    { kind: 'sequence', items: [range(13), NEWLINE].map((set) => ({ kind: 'set', set })) },
    { kind: 'set', set: VERTICAL_SPACE },
  ],
};

const SIMPLE_BOUNDS: Readonly<Record<string, readonly [number, number]>> = {
  '?': [0, 1],
  '*': [0, Infinity],
  '+': [1, Infinity],
};

/** Java lets a look-behind repeat single characters without bound, but nothing longer. */
function hasNoLongestMatch(part: Pattern): boolean {
  if (part.kind === 'back-reference') return true;
  if (part.kind !== 'repeat' || part.max <= 1) return false;
  const [least, most] = lengthBounds(part.body);
  return least !== most || (most > 1 && part.max === Infinity);
}

class Parser {
  private groupCount = 0;
  private readonly groupNames = new Map<string, number>();

  constructor(private readonly scanner: Scanner) {}

  regex(): Regex {
    const root = this.choice();
    if (this.scanner.peek() !== '') throw this.scanner.fail('a ) closes nothing');
    return { source: this.scanner.source, root, groupCount: this.groupCount, groupNames: this.groupNames };
  }

  private choice(): Pattern {
    const first = this.sequence();
    const items = [first];
    while (this.scanner.take('|')) items.push(this.sequence());
    return items.length === 1 ? first : { kind: 'choice', items };
  }

  private sequence(): Pattern {
    const items: Pattern[] = [];
    while (!['', '|', ')'].includes(this.scanner.peek())) {
      const [, on, off] = this.scanner.read(/\(\?([idmsuxU]*)(?:-([idmsuxU]*))?\)/y) ?? [];
      if (on === undefined) items.push(this.repeated(this.atom()));
      else this.setFlags(on, off);
    }
    return items.length === 1 && items[0] ? items[0] : { kind: 'sequence', items };
  }

  private setFlags(on: string, off = ''): void {
    const [added, removed] = [on, off].map((letters) => letters.replace('U', 'Uu'));
    this.scanner.flags = [...new Set(this.scanner.flags + added)].filter((flag) => !removed?.includes(flag)).join('');
  }

  private atom(): Pattern {
    const { scanner } = this;
    const next = scanner.peek();
    if (next in SIMPLE_BOUNDS) throw scanner.fail(`${next} has nothing before it to repeat`);
    // Java lets a count stand with nothing before it.
    if (next === '{') return EMPTY;
    if (scanner.take('(')) return scanner.nested(() => this.group());
    if (scanner.take('.')) {
      const excluded = scanner.flags.includes('d') ? NEWLINE : LINE_ENDS;
      return { kind: 'set', set: scanner.flags.includes('s') ? EVERYTHING : complement(excluded) };
    }
    if (scanner.take('\\R')) return LINE_BREAK;
    if (scanner.read(/\\X|\\b\{g\}/y)) throw errors.unsupported('Matching graphemes in a regular expression');
    const anchor = this.anchor();
    if (anchor) return { kind: 'anchor', anchor };
    return this.backReference() ?? { kind: 'set', set: scanner.characterSet() };
  }

  private anchor(): Anchor | undefined {
    const [written] = this.scanner.read(/[$^]|\\[AbBGzZ]/y) ?? [];
    if (written === undefined) return undefined;
    const { flags } = this.scanner;
    const [multiline, unixLines] = [flags.includes('m'), flags.includes('d')];
    if (written === '^' && multiline) return { at: 'line-start', unixLines };
    if (written === '$' && multiline) return { at: 'line-end', unixLines };
    if (written === '^' || written === '\\A') return { at: 'start' };
    if (written === '$' || written === '\\Z') return { at: 'last-line-end', unixLines };
    if (written === '\\z' || written === '\\G') return { at: written === '\\z' ? 'end' : 'previous-match' };
    return { at: 'word-boundary', negated: written === '\\B', unicodeClasses: flags.includes('U') };
  }

  private backReference(): Pattern | undefined {
    const { scanner } = this;
    const [, digit, name] = scanner.read(/\\(?:([1-9])|k<([a-zA-Z][a-zA-Z\d]*)>)/y) ?? [];
    if (digit === undefined && name === undefined) return undefined;
    let index = name === undefined ? Number(digit) : this.groupNames.get(name);
    if (index === undefined) throw scanner.fail(`no group before \\k is named ${name}`);
    // Further digits belong to the number only while it names a group that has begun.
    while (digit && /\d/.test(scanner.peek()) && index * 10 + Number(scanner.peek()) <= this.groupCount) {
      index = index * 10 + Number(scanner.read(/\d/y)?.[0]);
    }
    return { kind: 'back-reference', index, folding: scanner.folding };
  }

  /** After the `(`. Flags that are set inside a group end with it. */
  private group(): Pattern {
    const { scanner } = this;
    const { flags } = scanner;
    const wrap = this.groupOpening();
    const body = this.choice();
    if (!scanner.take(')')) throw scanner.fail('a ( is never closed');
    scanner.flags = flags;
    return wrap(body);
  }

  private groupOpening(): (body: Pattern) => Pattern {
    const { scanner } = this;
    if (!scanner.take('?')) return this.capture();
    if (scanner.take('>')) return (body) => ({ kind: 'atomic', body });
    const [, behind, sign] = scanner.read(/(<?)([=!])/y) ?? [];
    if (sign) return (body) => this.look(body, behind === '<', sign === '!');
    const [, name] = scanner.read(/<([a-zA-Z][a-zA-Z\d]*)>/y) ?? [];
    if (name) {
      if (this.groupNames.has(name)) throw scanner.fail(`two groups are named ${name}`);
      this.groupNames.set(name, this.groupCount + 1);
      return this.capture();
    }
    const [, on, off] = scanner.read(/([idmsuxU]*)(?:-([idmsuxU]*))?:/y) ?? [];
    if (on === undefined) throw scanner.fail('what follows (? is neither a flag nor a kind of group');
    this.setFlags(on, off);
    return (body) => body;
  }

  private capture(): (body: Pattern) => Pattern {
    const index = ++this.groupCount;
    return (body) => ({ kind: 'group', body, index });
  }

  private look(body: Pattern, behind: boolean, negated: boolean): Pattern {
    if (behind && contains(body, hasNoLongestMatch)) throw this.scanner.fail('a look-behind has no longest match');
    return { kind: 'look', body, behind, negated };
  }

  private bounds(): readonly [number, number] | undefined {
    const { scanner } = this;
    const next = scanner.peek();
    if (next in SIMPLE_BOUNDS && scanner.take(next)) return SIMPLE_BOUNDS[next];
    if (next !== '{') return undefined;
    const [, least, most = least] = scanner.read(/\{(\d+)(?:,(\d*))?\}/y) ?? [];
    const [min, max] = [Number(least), most === '' ? Infinity : Number(most)];
    if (min <= max && Math.max(min, Number(most)) <= MAX_INT) return [min, max];
    throw scanner.fail('a { starts no count such as {2} or {2,5}');
  }

  private repeated(body: Pattern): Pattern {
    const bounds = this.bounds();
    if (!bounds) return body;
    const [min, max] = bounds;
    const lazy = this.scanner.take('?');
    const repeat: Pattern = { kind: 'repeat', body, min, max, lazy };
    return !lazy && this.scanner.take('+') ? { kind: 'atomic', body: repeat } : repeat;
  }
}

export function parseRegex(source: string): Regex {
  if (source.length > LIMITS.regexLength) {
    throw errors.limitExceeded('the length of a regular expression', LIMITS.regexLength);
  }
  return new Parser(new Scanner(source)).regex();
}
