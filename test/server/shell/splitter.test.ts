/** The shell cuts statements where the parsers do, however the text arrives. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Splitter } from '../../../server/shell/splitter.js';
import { tokenize } from '../../../src/parser/spark/lexer.js';
import type { Dialect } from '../../../src/types/query-settings.js';

function split(text: string, dialect: Dialect = 'spark'): string[] {
  const splitter = new Splitter();
  const found: (string | undefined)[] = [];
  for (const line of text.split('\n')) {
    splitter.push(`${line}\n`);
    for (let next = splitter.next(dialect); next; next = splitter.next(dialect)) found.push(next.text);
  }
  return [...found, splitter.rest()?.text].filter((each) => each !== undefined);
}

test("it agrees with Spark SQL's lexer on quotes and comments", () => {
  const piece = fc.constantFrom(';', ';', "'", '"', '`', '\\', '\n', ' ', '--', '/*', '*/', '/*+', ' r', ' E', 'a');
  const values = (text: string): string[][] => tokenize(text).map((tokens) => tokens.map(({ value }) => value));
  const property = fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
    const text = `${pieces.join('')} z`;
    let expected: string[][];
    try {
      expected = values(text);
    } catch {
      return;
    }
    expect(split(text).map((each) => values(each))).toEqual(expected.map((each) => [each]));
  });
  fc.assert(property, { seed: 3, numRuns: 5000 });
});

test("PostgreSQL's strings take a backslash only after E, and a body may hold anything", () => {
  expect(split(String.raw`a '\'; b E'\';'; c "\"; d $f$;$$;$f$; e $1`, 'postgres')).toEqual([
    String.raw`a '\'`,
    String.raw`b E'\';'`,
    String.raw`c "\"`,
    'd $f$;$$;$f$',
    'e $1',
  ]);
  expect(split("a $$\nreturn ';\n$$; b")).toEqual(["a $$\nreturn ';\n$$", 'b']);
});

test('what is left open is given to the parser to report', () => {
  expect(split("a; 'b; c")).toEqual(['a', "'b; c"]);
  expect(split('a; /* b; c')).toEqual(['a', '/* b; c']);
  expect(split(';; -- only this')).toEqual([]);
});
