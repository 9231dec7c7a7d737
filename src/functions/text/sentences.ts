/** Splitting prose as Java's BreakIterator does. Its rules predate Unicode's, so `Intl.Segmenter` would differ. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { literal } from '../../plan/typed/expression.js';
import { arrayType, STRING } from '../../types/data-type.js';
import { scalar } from '../definition.js';
import { defaulted } from '../signature.js';

const { raw } = String;

const SPACE = raw`\t\n\f\r\u2028\p{Zs}`;
const CLOSING = raw`\p{Pe}\p{Pf}"'`;
const STOP = '!?。！？';
const PERIOD = '.．';
/** What may stand before the first letter of a sentence: an opening bracket or quote, or a symbol. */
const OPENING = raw`(?:["']|[^\p{L}\p{N}\p{Pe}\p{Pf}${SPACE}${STOP}${PERIOD},\u2029])`;
const PERIODS = `[${PERIOD}][${PERIOD}${CLOSING}]{0,32}`;

/** A period ends a sentence only before what looks like the start of another. */
const SENTENCE_END = [
  raw`[${STOP}][${STOP}${PERIOD}${CLOSING}]*[${SPACE}]*\u2029?`,
  raw`${PERIODS}[${SPACE}]+(?=[\p{Lu}\p{Lt}\p{Lm}\p{Lo}])`,
  raw`${PERIODS}[${SPACE}]{2,}(?=\p{L})`,
  raw`${PERIODS}[${SPACE}]*(?=${OPENING}{1,32}\p{L})`,
  raw`[\u0964\u0965][${SPACE}]*`,
  raw`\u2029`,
].join('|');

const KANJI = raw`\u3005\u4e00-\u9fa5\uf900-\ufa2d`;
const KATAKANA = raw`\u30a1-\u30fa\u30fd\u30fe`;
const HIRAGANA = raw`\u3041-\u3094\u309d\u309e`;
const KANA_MARKS = raw`\u3099-\u309c\u30fb\u30fc`;
const LETTERS = raw`(?:(?![${KANJI}${KATAKANA}${HIRAGANA}${KANA_MARKS}])[\p{L}\p{Mc}][\p{Mn}\p{Me}\p{Cf}]*)+`;
const WORD = raw`${LETTERS}(?:[\p{Pd}\p{Pc}\u2027"'.]${LETTERS})*[\u0964\u0965]?`;
const NUMBER = raw`\p{N}+(?:["',.\u066b]\p{N}+)*`;
const NUMBERS_AND_WORDS = `(?:${NUMBER}${WORD})*(?:${NUMBER}[%&¢٪‰‱]?)?`;

const TOKEN = [
  raw`(?:${WORD}|(?!¢)[\p{Sc}#.]|(?=\p{N}))${NUMBERS_AND_WORDS}`,
  `[${KATAKANA}${KANA_MARKS}]+`,
  `[${HIRAGANA}${KANA_MARKS}]+`,
  `[${KANJI}]+`,
].join('|');

function splitSentences(prose: string): string[][] {
  const ends = Array.from(prose.matchAll(new RegExp(SENTENCE_END, 'gu')), (end) => end.index + end[0].length);
  if ((ends.at(-1) ?? 0) < prose.length) ends.push(prose.length);
  const token = new RegExp(TOKEN, 'gu');
  return ends.map((end, i) =>
    (prose.slice(ends[i - 1] ?? 0, end).match(token) ?? []).filter((word) => /^[\p{L}\p{Nd}]/u.test(word.charAt(0))),
  );
}

const SENTENCES = arrayType(arrayType(STRING, false), false);
const hostSentences = hostFunction({ parameters: [STRING], returns: SENTENCES, run: splitSentences });
const UNSTATED = defaulted(STRING, literal(STRING, ''));

const sentences = scalar({
  name: 'sentences',
  usage: 'text[, language[, country]]',
  summary: 'Splits prose into sentences, each an array of its words. The rules are the same for every language.',
  examples: [{ sql: "sentences('It rained. We left, twice!')", result: '[[It, rained], [We, left, twice]]' }],
  parameters: [STRING, UNSTATED, UNSTATED],
  returns: SENTENCES,
  nullable: true,
  lower: ([prose]) => hostSentences(prose),
});

export const sentenceFunctions = [sentences];
