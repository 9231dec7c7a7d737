/** Our matcher and the translation to RE2, against each other and against JavaScript where it means what Java does. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SqlError } from '../../../src/errors/index.js';
import { extractAll, isFound } from '../../../src/functions/text/regex/operations.js';
import { rowsOf, useServer } from '../../support/server.js';

const SEED = 4;
const COUNTS = ['', '', '', '*', '+', '?', '*?', '+?', '{2}', '{1,2}'];

/** Patterns in which no repeated group can match nothing, which is where engines part. */
function patterns(anchors: readonly string[], openings: readonly string[]): fc.Arbitrary<string> {
  const character = fc.constantFrom('a', 'b', 'é', '[ab]', '[^a]', '\\w', '\\s', '.');
  const joined = (...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> =>
    fc.tuple(...parts).map((all) => all.join(''));
  const count = fc.constantFrom(...COUNTS);
  return fc.letrec<{ choice: string; item: string }>((tie) => ({
    choice: fc
      .array(fc.array(tie('item'), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((branches) => branches.map((items) => items.join('')).join('|')),
    item: fc.oneof(
      { maxDepth: 2 },
      joined(character, count),
      fc.constantFrom(...anchors),
      joined(fc.constant('(?:'), character, fc.constant('('), tie('choice'), fc.constant('))'), count),
      joined(fc.constantFrom(...openings), tie('choice'), fc.constant(')')),
    ),
  })).choice;
}

const textsOf = (...units: string[]): fc.Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });

test('the matcher finds what JavaScript finds', () => {
  const pattern = patterns(['^', '$', '\\b', '(?<=a)', '(?<!b|aa)'], ['(', '(?=', '(?!']);
  const property = fc.property(pattern, textsOf('a', 'b', ' ', '1'), (source, text) => {
    expect(extractAll(text, source, 0)).toEqual(text.match(new RegExp(source, 'g')) ?? []);
  });
  fc.assert(property, { seed: SEED, numRuns: 500 });
});

test('any text is either a pattern or a clear error', () => {
  const noise = fc.string({ unit: fc.constantFrom(...'ab1,^$-&|?*+()[]{}<>=!\\pQEkxu', '(?', '😀'), maxLength: 10 });
  const property = fc.property(noise, (source) => {
    try {
      expect(isFound('ab1', source)).toBeTypeOf('boolean');
    } catch (error) {
      expect(error).toBeInstanceOf(SqlError);
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 2000 });
});

const server = useServer();

test('a constant pattern gives what the same pattern gives from a column', async () => {
  const client = await server.connect();
  const texts = fc.sample(textsOf('a', 'b', 'é', ' ', '\n', '😀'), { seed: SEED, numRuns: 30 });
  const calls = (p: string): string =>
    `struct(s RLIKE ${p}, regexp_extract(s, ${p}), regexp_extract_all(s, ${p}), regexp_replace(s, ${p}, '<$1>'),
      split(s, ${p}), regexp_instr(s, ${p}))`;
  for (const source of fc.sample(patterns(['^', '$', '\\b', '\\z'], ['(', '(?i:']), { seed: SEED, numRuns: 25 })) {
    const pattern = `r'(${source})'`;
    const rows = `VALUES ${texts.map((text) => `('${text}', ${pattern})`).join(', ')} AS t(s, p)`;
    const answers = await rowsOf(client, `SELECT ${calls(pattern)}, ${calls('p')} FROM ${rows}`);
    expect(
      answers.map(([constant]) => constant),
      source,
    ).toEqual(answers.map(([, varying]) => varying));
  }
});
