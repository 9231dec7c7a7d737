/** Changing the case of letters. DuckDB maps one character to one, so ß, İ and a final Σ go to our own code. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { lambda, sql } from '../../engine/duckdb/sql.js';
import { STRING } from '../../types/data-type.js';
import { scalar } from '../definition.js';
import { codePoints, whereAscii } from './characters.js';

const TEXT_TO_TEXT = { parameters: [STRING], returns: STRING };

const hostUpper = hostFunction({ ...TEXT_TO_TEXT, run: (value: string) => value.toUpperCase() });
const hostLower = hostFunction({ ...TEXT_TO_TEXT, run: (value: string) => value.toLowerCase() });
const hostInitcap = hostFunction({
  ...TEXT_TO_TEXT,
  run: (value: string) => value.split(' ').map(capitalize).join(' '),
});

/** The letters that have a title case of their own, by their lower case. */
const TITLE_LETTERS = new Map(
  codePoints('ǅǈǋǲᾈᾉᾊᾋᾌᾍᾎᾏᾘᾙᾚᾛᾜᾝᾞᾟᾨᾩᾪᾫᾬᾭᾮᾯᾼῌῼ').map((title) => [title.toLowerCase(), title]),
);

function titleCase(letter: string): string {
  if (letter <= 'z') return letter.toUpperCase();
  // Georgian has capitals, but starts no word with one.
  if (letter >= 'ა' && letter <= 'ჿ') return letter;
  const title = TITLE_LETTERS.get(letter.toLowerCase());
  if (title !== undefined) return title;
  // An iota below a Greek letter stays below its capital.
  const [first = '', ...others] = codePoints(letter.toUpperCase().replace(/(?<=.)Ι$/u, '\u0345'));
  return first + (/\p{Cased}/u.test(first) && letter !== 'ŉ' ? others.join('').toLowerCase() : others.join(''));
}

function capitalize(word: string): string {
  const [first = ''] = word;
  return titleCase(first) + word.toLowerCase().slice(first.toLowerCase().length);
}

const upper = scalar({
  name: 'upper',
  aliases: ['ucase'],
  usage: 'text',
  summary: 'Converts text to capital letters.',
  examples: [{ sql: "upper('Große Bucht')", result: 'GROSSE BUCHT' }],
  parameters: [STRING],
  returns: STRING,
  lower: ([value]) => whereAscii(value, sql`upper(${value})`, hostUpper(value)),
});

const lower = scalar({
  name: 'lower',
  aliases: ['lcase'],
  usage: 'text',
  summary: 'Converts text to small letters.',
  examples: [{ sql: "lower('North RIDGE')", result: 'north ridge' }],
  parameters: [STRING],
  returns: STRING,
  lower: ([value]) => whereAscii(value, sql`lower(${value})`, hostLower(value)),
});

const initcap = scalar({
  name: 'initcap',
  usage: 'text',
  summary: 'Gives each word a capital first letter and small others. Only a space ends a word.',
  examples: [{ sql: "initcap('the OLD north-road')", result: 'The Old North-road' }],
  parameters: [STRING],
  returns: STRING,
  lower: ([value]) => {
    const capitalized = lambda((word) => sql`upper(substring(${word}, 1, 1)) || substring(${word}, 2)`);
    const words = sql`list_transform(string_split(lower(${value}), ' '), ${capitalized})`;
    return whereAscii(value, sql`list_aggregate(${words}, 'string_agg', ' ')`, hostInitcap(value));
  },
});

export const letterCaseFunctions = [upper, lower, initcap];
