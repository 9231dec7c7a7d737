/** The escapes in string literals, read and written. */

const ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|([01][0-7]{2})|(.))|''|""/gs;
const LAST_CODE_POINT = 0x10ffff;

/** `\%` and `\_` keep their backslash, for LIKE. Any other character stands for itself. */
const SINGLE_ESCAPES = new Map([
  ['0', '\0'],
  ['b', '\b'],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['Z', '\x1a'],
  ['%', '\\%'],
  ['_', '\\_'],
]);

/** The value of what stands between two of `quote`. */
export function unescapeString(body: string, quote: string): string {
  if (!body.includes('\\') && !body.includes(quote)) return body;
  return body.replace(ESCAPE, (whole, unit?: string, point?: string, octal?: string, single?: string) => {
    if (single !== undefined) return SINGLE_ESCAPES.get(single) ?? single;
    if (octal !== undefined) return String.fromCharCode(parseInt(octal, 8));
    const digits = unit ?? point;
    if (digits === undefined) return whole.startsWith(quote) ? quote : whole;
    const code = parseInt(digits, 16);
    return code > LAST_CODE_POINT ? '?' : String.fromCodePoint(code);
  });
}

const POSTGRES_ESCAPE = /(?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+|\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)|''/gs;
const POSTGRES_CONTROLS = new Map([
  ['b', '\b'],
  ['f', '\f'],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
]);

/** The value of what stands between the quotes of PostgreSQL's `E'…'`. Octal and `\x` escapes are bytes of UTF-8. */
export function unescapePostgresString(body: string): string {
  return body.replace(POSTGRES_ESCAPE, (escape) => {
    const rest = escape.slice(1);
    if (/^[uU]./.test(rest)) return unescapeString(escape, "'");
    if (!/^(?:[0-7]|x.)/.test(rest)) return POSTGRES_CONTROLS.get(rest) ?? rest;
    const bytes = rest
      .split('\\')
      .map((byte) => (byte.startsWith('x') ? parseInt(byte.slice(1), 16) : parseInt(byte, 8)));
    return Buffer.from(bytes).toString();
  });
}

/** A literal that reads back as the value, whatever the value holds: `${` is escaped too. */
export function quoteString(value: string): string {
  return `'${value.replace(/['\\]|(?<=\$)\{/g, '\\$&')}'`;
}
