/** Rewrites PostgreSQL's patterns as Java's regular expressions, which are what our matcher reads. */
import { errors } from '../../errors/index.js';

const CLASSES = new Map(
  Object.entries({
    alpha: '\\p{L}',
    alnum: '\\p{L}0-9',
    upper: '\\p{Lu}',
    lower: '\\p{Ll}',
    digit: '0-9',
    xdigit: '0-9A-Fa-f',
    space: '\\s',
    blank: ' \\t',
    punct: '\\p{Punct}',
    cntrl: '\\p{Cntrl}',
    print: '\\P{Cc}',
    graph: '\\S',
    ascii: '\\x00-\\x7f',
    word: '\\p{L}0-9_',
  }),
);
const WORD = '\\p{L}0-9_';
const ESCAPES = new Map(
  Object.entries({
    y: '\\b',
    Y: '\\B',
    m: '\\b(?=\\w)',
    M: '\\b(?<=\\w)',
    Z: '\\z',
    b: '\\x08',
    B: '\\\\',
    w: `[${WORD}]`,
    W: `[^${WORD}]`,
  }),
);
const PART = /\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|\{(?!\d)|\$/gsu;

function bracket(written: string): string {
  const [, opening = '', body = ''] = /^(\[\^?)(.*)\]$/s.exec(written) ?? [];
  const members = body.replace(/\[:(\w+):\]|\\.|[[\]&]/gsu, (member, name?: string) => {
    if (name === undefined) return member === '\\w' ? WORD : member.length === 1 ? `\\${member}` : member;
    const found = CLASSES.get(name);
    if (!found) throw errors.badRegularExpression(`has no class [:${name}:]`);
    return found;
  });
  return `${opening}${members}]`;
}

/** `shift` is the number of groups that the caller puts before the pattern's own. */
export function javaPattern(pattern: string, flags: string, shift = 0): string {
  const unknown = /[^gicnms]/.exec(flags);
  if (unknown) throw errors.unsupported(`The regular expression flag ${unknown[0]}`);
  const byLine = /[nm]/.test(flags);
  const body = pattern.replace(PART, (part) => {
    if (part === '$') return byLine ? part : '\\z';
    if (part === '{') return '\\{';
    if (part.startsWith('[')) return bracket(part);
    return /\\[1-9]/.test(part) ? `(?:\\${Number(part.charAt(1)) + shift})` : (ESCAPES.get(part.slice(1)) ?? part);
  });
  return `(?${byLine ? 'md' : 's'}${/i[^c]*$/.test(flags) ? 'iu' : ''}:${body})`;
}

/** `\1` and `\&` become `$1` and the whole match, whose group is `shift`. */
export function javaReplacement(replacement: string, groups: number, shift = 0): string {
  return replacement.replace(/\\([1-9&\\])(\d?)|[\\$]/g, (part, code?: string, digit = '') => {
    if (code === undefined) return `\\${part}`;
    const following = digit === '' ? '' : `\\${digit as string}`;
    if (code === '\\') return `\\\\${following}`;
    const group = code === '&' ? 0 : Number(code);
    return (group > groups ? '' : `$${group + shift}`) + following;
  });
}

export function groupCount(pattern: string): number {
  return pattern.replace(PART, '').match(/\((?!\?)/g)?.length ?? 0;
}

/** A SIMILAR TO pattern as one of PostgreSQL's regular expressions. */
export function similarPattern(pattern: string, escape: string): string {
  let body = '';
  let inBracket = false;
  const characters = [...pattern];
  for (let i = 0; i < characters.length; i++) {
    const character = characters[i] ?? '';
    if (character === escape) body += `\\${characters[++i] ?? '\\'}`;
    else if (inBracket || character === '[') {
      inBracket = character !== ']' || body.endsWith(':');
      body += character;
    } else body += SIMILAR.get(character) ?? character;
  }
  return `^(?:${body})$`;
}

const SIMILAR = new Map(
  Object.entries({ '%': '.*', _: '.', '(': '(?:', '.': '\\.', '^': '\\^', $: '\\$', '\\': '\\\\' }),
);

/** A LIKE pattern with backslash as its escape, which Spark allows only before `%`, `_` and itself. */
export function sparkLikePattern(pattern: string, escape: string): string {
  let result = '';
  const characters = [...pattern];
  for (let i = 0; i < characters.length; i++) {
    const isEscaped = characters[i] === escape;
    const character = characters[isEscaped ? ++i : i];
    if (character === undefined)
      throw errors.invalidArgumentValue('PATTERN', 'A LIKE pattern cannot end with its escape character.');
    result +=
      character === '\\' || (isEscaped && (character === '%' || character === '_')) ? `\\${character}` : character;
  }
  return result;
}
