/** How alike two strings are, by spelling or by sound. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { bind, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { DOUBLE, INT, STRING } from '../../types/data-type.js';
import { scalar } from '../definition.js';
import { orOnHost } from '../fallback.js';
import { optional } from '../signature.js';
import { onlyStrings } from './arguments.js';
import { codePoints, isAscii } from './characters.js';
import { allowFor, spend } from './work-budget.js';

/** Comparing every character with every other is quadratic. A comparison is far cheaper than a matcher's step. */
const COMPARISONS_PER_STEP = 4;

function chargeComparisons(left: ArrayLike<unknown>, right: ArrayLike<unknown>): void {
  allowFor(left.length + right.length);
  if (spend((left.length * right.length) / COMPARISONS_PER_STEP)) return;
  const what = 'pairs of characters that one batch of rows compares';
  throw errors.limitExceeded(what, LIMITS.matchingSteps * COMPARISONS_PER_STEP);
}

function editDistance(first: string, second: string): number {
  const [left, right] = [codePoints(first), codePoints(second)];
  chargeComparisons(left, right);
  const row = Int32Array.from({ length: right.length + 1 }, (_, j) => j);
  left.forEach((character, i) => {
    let [diagonal, previous] = [i, i + 1];
    for (let j = 0; j < right.length; j++) {
      const above = row[j + 1] ?? 0;
      row[j + 1] = previous = Math.min(above + 1, previous + 1, diagonal + (character === right[j] ? 0 : 1));
      diagonal = above;
    }
  });
  return right.length === 0 ? left.length : (row[right.length] ?? 0);
}

const hostEditDistance = hostFunction({ parameters: [STRING, STRING], returns: INT, run: editDistance });

const levenshtein = scalar({
  name: 'levenshtein',
  usage: 'first, second[, threshold]',
  summary:
    'Counts the insertions, deletions and replacements that turn one string into the other; -1 above the threshold.',
  examples: [{ sql: "levenshtein('flint', 'faint')", result: '1' }],
  parameters: [STRING, STRING, optional(INT)],
  returns: INT,
  // DuckDB compares bytes, and cannot be interrupted within a pair.
  lower: ([left, right, threshold]) => {
    const when = sql`${isAscii(left)} AND ${isAscii(right)} AND strlen(${left}) * strlen(${right}) <= 1000000`;
    const native = { when, gives: sql`levenshtein(${left}, ${right})::INTEGER` };
    const distance = orOnHost([native], hostEditDistance(left, right), left, right);
    if (!threshold) return distance;
    return bind(
      distance,
      (found) => sql`CASE WHEN ${found} > ${threshold} THEN -1 WHEN ${threshold} IS NOT NULL THEN ${found} END`,
    );
  },
});

/** Spark compares UTF-16 units here, and rewards a common prefix however low the similarity is. */
function jaroWinkler(left: string, right: string): number {
  if (left === right) return 1;
  chargeComparisons(left, right);
  const reach = Math.max(Math.floor(Math.max(left.length, right.length) / 2) - 1, 0);
  const taken = new Uint8Array(right.length);
  const matched = left.split('').filter((unit, i) => {
    for (let j = Math.max(i - reach, 0); j <= Math.min(i + reach, right.length - 1); j++) {
      if (!taken[j] && right[j] === unit) return (taken[j] = 1);
    }
    return false;
  });
  const count = matched.length;
  if (count === 0) return 0;
  const counterparts = right.split('').filter((_, j) => taken[j]);
  const transpositions = matched.filter((unit, i) => unit !== counterparts[i]).length / 2;
  const jaro = (count / left.length + count / right.length + (count - transpositions) / count) / 3;
  let prefix = 0;
  while (prefix < Math.min(4, left.length) && left[prefix] === right[prefix]) prefix++;
  return jaro + prefix * 0.1 * (1 - jaro);
}

const hostJaroWinkler = hostFunction({ parameters: [STRING, STRING], returns: DOUBLE, run: jaroWinkler });

const jaroWinklerSimilarity = scalar({
  name: 'jaro_winkler_similarity',
  usage: 'first, second',
  summary: 'Gives the Jaro-Winkler similarity, from 0 for nothing in common to 1 for equal strings.',
  examples: [{ sql: "round(jaro_winkler_similarity('flint', 'flnit'), 3)", result: '0.947' }],
  parameters: [STRING, STRING],
  returns: DOUBLE,
  nullable: true,
  lower: (args) => hostJaroWinkler(...args),
});

/** The digit of each letter from A to Z. A vowel, 0, separates two equal digits; H and W, `-`, do not. */
const SOUNDEX_DIGITS = '0123012-02245501262301-202';

function soundexOf(word: string): string {
  if (!/^[a-zA-Z]/.test(word)) return word;
  const digits = Array.from(word, (letter) =>
    /[a-zA-Z]/.test(letter) ? SOUNDEX_DIGITS.charAt((letter.charCodeAt(0) & 31) - 1) : '0',
  ).filter((digit, i) => i === 0 || digit !== '-');
  const code = digits.filter((digit, i) => i > 0 && digit !== '0' && digit !== digits[i - 1]);
  return word.charAt(0).toUpperCase() + code.slice(0, 3).join('').padEnd(3, '0');
}

const hostSoundex = hostFunction({ parameters: [STRING], returns: STRING, run: soundexOf });

const soundex = scalar({
  name: 'soundex',
  usage: 'text',
  summary:
    'Gives the Soundex code, which English words that sound alike share. Text that starts with no letter is kept.',
  examples: [{ sql: "soundex('Granite')", result: 'G653' }],
  parameters: ['any'],
  coerce: onlyStrings,
  returns: STRING,
  lower: ([value]) => hostSoundex(value),
});

export const similarityFunctions = [levenshtein, jaroWinklerSimilarity, soundex];
