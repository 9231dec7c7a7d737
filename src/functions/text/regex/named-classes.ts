/** The character classes that Java knows by name: `\d`, `\p{Alpha}`, `\p{Lu}`, `\p{IsGreek}`, `\p{InCyrillic}`. */
import { errors } from '../../../errors/index.js';
import { asciiSetOf, type CharacterSet, complement, range, setOf, union } from './character-set.js';

export interface ClassFlags {
  readonly ignoreCase: boolean;
  /** `(?U)`: the POSIX classes and `\d`, `\s` and `\w` reach beyond ASCII. */
  readonly unicodeClasses: boolean;
}

const CASED = '\\p{Lowercase}\\p{Uppercase}\\p{Lt}';
const GRAPHIC = '^\\p{Z}\\p{Cc}\\p{Cs}\\p{Cn}';

/** Each class in ASCII, and in Unicode. */
const POSIX = new Map<string, readonly [string, string]>([
  ['Lower', ['a-z', '\\p{Lowercase}']],
  ['Upper', ['A-Z', '\\p{Uppercase}']],
  ['Alpha', ['a-zA-Z', '\\p{Alphabetic}']],
  ['Digit', ['0-9', '\\p{Nd}']],
  ['Alnum', ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}']],
  ['Punct', ['!-/:-@[-`{-~', '\\p{P}']],
  ['Graph', ['!-~', GRAPHIC]],
  ['Print', [' -~', '^\\p{Zl}\\p{Zp}\\p{Cc}\\p{Cs}\\p{Cn}']],
  ['Blank', [' \\t', '\\p{Zs}\\t']],
  ['Cntrl', ['\\0-\\x1f\\x7f', '\\p{Cc}']],
  ['XDigit', ['0-9a-fA-F', '\\p{Nd}\\p{Hex_Digit}']],
  ['Space', [' \\t-\\r', '\\p{White_Space}']],
]);

const WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';
const IGNORABLE = '\\0-\\x08\\x0e-\\x1b\\x7f-\\x9f\\p{Cf}';

/** What follows `Is`, in upper case with no underscores. */
const PROPERTIES = new Map([
  ...[...POSIX].map(([name, [, members]]) => [name.toUpperCase(), members] as const),
  ...['Alphabetic', 'Assigned', 'Ideographic', 'Join_Control', 'Letter', 'Lowercase', 'Uppercase', 'White_Space']
    .concat('Noncharacter_Code_Point', 'Punctuation', 'Control')
    .map((name) => [name.replaceAll('_', '').toUpperCase(), `\\p{${name}}`] as const),
  ['HEXDIGIT', '\\p{Nd}\\p{Hex_Digit}'],
  ['TITLECASE', '\\p{Lt}'],
  ['WORD', WORD],
]);

const OTHER_NAMES = new Map([
  ['ASCII', '\\0-\\x7f'],
  ['L1', '\\0-\\xff'],
  ['LD', '\\p{L}\\p{Nd}'],
  ['all', '^'],
  ['javaLowerCase', '\\p{Lowercase}'],
  ['javaUpperCase', '\\p{Uppercase}'],
  ['javaTitleCase', '\\p{Lt}'],
  ['javaAlphabetic', '\\p{Alphabetic}'],
  ['javaIdeographic', '\\p{Ideographic}'],
  ['javaDigit', '\\p{Nd}'],
  ['javaDefined', '\\p{Assigned}'],
  ['javaLetter', '\\p{L}'],
  ['javaLetterOrDigit', '\\p{L}\\p{Nd}'],
  ['javaSpaceChar', '\\p{Z}'],
  ['javaWhitespace', '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000'],
  ['javaISOControl', '\\p{Cc}'],
  ['javaMirrored', '\\p{Bidi_Mirrored}'],
  ['javaIdentifierIgnorable', IGNORABLE],
  ['javaJavaIdentifierStart', '\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}'],
  ['javaJavaIdentifierPart', `\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}\\p{Nd}\\p{Mc}\\p{Mn}${IGNORABLE}`],
  ['javaUnicodeIdentifierStart', '\\p{ID_Start}'],
  ['javaUnicodeIdentifierPart', `\\p{ID_Continue}${IGNORABLE}`],
]);

/** JavaScript has no table of Unicode's blocks, so only the much-used ones are here. */
const BLOCKS = new Map<string, readonly [number, number]>([
  ['BASICLATIN', [0, 0x7f]],
  ['LATIN1SUPPLEMENT', [0x80, 0xff]],
  ['LATINEXTENDEDA', [0x100, 0x17f]],
  ['LATINEXTENDEDB', [0x180, 0x24f]],
  ['COMBININGDIACRITICALMARKS', [0x300, 0x36f]],
  ['GREEK', [0x370, 0x3ff]],
  ['CYRILLIC', [0x400, 0x4ff]],
  ['ARMENIAN', [0x530, 0x58f]],
  ['HEBREW', [0x590, 0x5ff]],
  ['ARABIC', [0x600, 0x6ff]],
  ['DEVANAGARI', [0x900, 0x97f]],
  ['THAI', [0xe00, 0xe7f]],
  ['HANGULJAMO', [0x1100, 0x11ff]],
  ['GENERALPUNCTUATION', [0x2000, 0x206f]],
  ['CURRENCYSYMBOLS', [0x20a0, 0x20cf]],
  ['CJKSYMBOLSANDPUNCTUATION', [0x3000, 0x303f]],
  ['HIRAGANA', [0x3040, 0x309f]],
  ['KATAKANA', [0x30a0, 0x30ff]],
  ['CJKUNIFIEDIDEOGRAPHS', [0x4e00, 0x9fff]],
  ['HANGULSYLLABLES', [0xac00, 0xd7af]],
  ['HALFWIDTHANDFULLWIDTHFORMS', [0xff00, 0xffef]],
  ['EMOTICONS', [0x1f600, 0x1f64f]],
]);

function block(name: string): CharacterSet {
  const bounds = BLOCKS.get(name.replace(/[ _-]/g, '').toUpperCase());
  if (!bounds) throw errors.unsupported(`The Unicode block ${name} in a regular expression`);
  return range(...bounds);
}

/** Undefined where JavaScript has no such property. Without regard to case, a class of one case holds every case. */
function unicodeSet(members: string | undefined, { ignoreCase }: ClassFlags): CharacterSet | undefined {
  if (members === undefined) return undefined;
  if (ignoreCase && /^\\p\{gc=L[lut]\}$/.test(members)) return setOf('\\p{LC}');
  try {
    return setOf(ignoreCase && /^\\p\{(Lowercase|Uppercase|Lt)\}$/.test(members) ? CASED : members);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function script(name: string, flags: ClassFlags): CharacterSet | undefined {
  const spelt = name.toLowerCase().replace(/(?<=^|_)[a-z]/g, (letter) => letter.toUpperCase());
  return /^\w+$/.test(name) ? unicodeSet(`\\p{Script=${spelt}}`, flags) : undefined;
}

function category(name: string, flags: ClassFlags): CharacterSet | undefined {
  const [ascii, unicode] = POSIX.get(name) ?? [];
  if (ascii === undefined) {
    return unicodeSet(OTHER_NAMES.get(name) ?? (/^[A-Z][a-zC]?$/.test(name) ? `\\p{gc=${name}}` : undefined), flags);
  }
  if (flags.unicodeClasses) return unicodeSet(unicode, flags);
  return asciiSetOf(flags.ignoreCase && (name === 'Lower' || name === 'Upper') ? 'a-zA-Z' : ascii);
}

/** The class `\p{name}`, or undefined if there is none. */
export function propertyClass(name: string, flags: ClassFlags): CharacterSet | undefined {
  const [, key = '', value = name] = /^(In|Is|\w+=)(.+)$/.exec(name) ?? [];
  switch (key.toLowerCase()) {
    case 'in':
    case 'blk=':
    case 'block=':
      return block(value);
    case 'sc=':
    case 'script=':
      return script(value, flags);
    case '':
    case 'gc=':
    case 'general_category=':
      return category(value, flags);
    case 'is': {
      const property = PROPERTIES.get(value.replaceAll('_', '').toUpperCase());
      return unicodeSet(property, flags) ?? category(value, flags) ?? script(value, flags);
    }
    default:
      return undefined;
  }
}

const points = (characters: string): CharacterSet => union(Array.from(characters, (c) => range(c.charCodeAt(0))));

export const LINE_ENDS = points('\n\r\x85\u2028\u2029');
export const VERTICAL_SPACE = union([LINE_ENDS, points('\v\f')]);
const HORIZONTAL_SPACE = union([points(' \t\xa0\u1680\u180e\u202f\u205f\u3000'), range(0x2000, 0x200a)]);

/** The class of `\d`, `\s`, `\w`, `\h` or `\v`, or its opposite for the capital; undefined for any other letter. */
export function shorthandClass(letter: string, flags: ClassFlags): CharacterSet | undefined {
  if (/^[DSWHV]$/.test(letter)) return complement(shorthandClass(letter.toLowerCase(), flags) ?? []);
  if (letter === 'd' || letter === 's') return category(letter === 'd' ? 'Digit' : 'Space', flags);
  if (letter === 'w') return flags.unicodeClasses ? setOf(WORD) : asciiSetOf('\\w');
  if (letter === 'h') return HORIZONTAL_SPACE;
  return letter === 'v' ? VERTICAL_SPACE : undefined;
}
