/** The functions on URLs and on the encoding of HTML forms. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { BOOLEAN, STRING } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { derived, type Example, scalar, type ScalarFunction } from '../definition.js';
import { optional } from '../signature.js';
import { onlyStrings, orNull } from './arguments.js';
import { Matcher } from './regex/matcher.js';
import { programOf } from './regex/operations.js';
import { urlParts, type UrlParts } from './url-parts.js';

function partOf(url: string, part: string, strict: boolean): string | null {
  const parts = urlParts(url);
  if (!parts && strict) throw errors.invalidUrl(url);
  return (parts && Object.hasOwn(parts, part) ? parts[part as keyof UrlParts] : undefined) ?? null;
}

/** Spark puts the key into a regular expression as it is, so `.` in a key matches any character. */
function queryValue(url: string, part: string, strict: boolean, key: string): string | null {
  const query = part === 'QUERY' ? partOf(url, part, strict) : null;
  if (query === null) return null;
  const matcher = new Matcher(programOf(`(&|^)${key}=([^&]*)`), query);
  return matcher.find() ? matcher.group(2) : null;
}

const hostPart = hostFunction({ parameters: [STRING, STRING, BOOLEAN], returns: STRING, run: partOf });
const hostQueryValue = hostFunction({
  parameters: [STRING, STRING, BOOLEAN, STRING],
  returns: STRING,
  run: queryValue,
});

const parseUrl = scalar({
  name: 'parse_url',
  usage: 'url, part[, key]',
  summary:
    'Gives the PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE or REF of a URL, or the value of a key in its ' +
    'QUERY. A malformed URL gives NULL, or an error in ANSI mode.',
  examples: [
    { sql: "parse_url('https://example.org/maps?zoom=4', 'HOST')", result: 'example.org' },
    { sql: "parse_url('https://example.org/maps?zoom=4', 'QUERY', 'zoom')", result: '4' },
  ],
  parameters: ['any', 'any', optional('any')],
  coerce: ([url, part, key], resolution) => onlyStrings([url, part, ...(key ? [key] : [])], resolution),
  returns: STRING,
  nullable: true,
  lower: ([url, part, key], { settings }) => {
    const strict = settings.ansi ? sql`TRUE` : sql`FALSE`;
    return key ? hostQueryValue(url, part, strict, key) : hostPart(url, part, strict);
  },
});

const tryParseUrl = derived({
  name: 'try_parse_url',
  usage: 'url, part[, key]',
  summary: 'The same as `parse_url`, with NULL for a malformed URL in every mode.',
  examples: [{ sql: "try_parse_url('not a url', 'HOST')", result: null }],
  parameters: ['any', 'any', optional('any')],
  expand: ([url, part, key], resolution) =>
    resolution.under({ ansi: false }).call('parse_url', url, part, ...(key ? [key] : [])),
});

const urlEncode = scalar({
  name: 'url_encode',
  usage: 'text',
  summary: 'Encodes text as an HTML form does: a space as `+`, and most else but letters and digits as `%` escapes.',
  examples: [{ sql: "url_encode('tea & crème')", result: 'tea+%26+cr%C3%A8me' }],
  parameters: [STRING],
  returns: STRING,
  nullable: true,
  // DuckDB follows RFC 3986, which differs in three characters.
  lower: ([value]) => sql`replace(replace(replace(url_encode(${value}), '%20', '+'), '%2A', '*'), '~', '%7E')`,
});

/** Java reads the two digits as a number, which may have a sign as long as it is not negative. */
function decodeForm(value: string): string {
  if (/%(?![\da-f+][\da-f]|-0)/i.test(value)) throw errors.undecodableUrl(value);
  return value.replace(/\+|(?:%..)+/g, (found) =>
    found === '+' ? ' ' : Buffer.from(found.replaceAll('%', '').replace(/[+-]/g, '0'), 'hex').toString(),
  );
}

function decoding(name: string, run: (value: string) => Value, summary: string, example: Example): ScalarFunction {
  const host = hostFunction({ parameters: [STRING], returns: STRING, run });
  return scalar({
    name,
    usage: 'text',
    summary,
    examples: [example],
    parameters: [STRING],
    returns: STRING,
    nullable: true,
    lower: ([value]) => host(value),
  });
}

export const urlFunctions = [
  parseUrl,
  tryParseUrl,
  urlEncode,
  decoding('url_decode', decodeForm, 'Undoes `url_encode`.', {
    sql: "url_decode('tea+%26+cr%C3%A8me')",
    result: 'tea & crème',
  }),
  decoding('try_url_decode', orNull(decodeForm), 'The same as `url_decode`, with NULL for a malformed escape.', {
    sql: "try_url_decode('100%')",
    result: null,
  }),
];
