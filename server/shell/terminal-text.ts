/** Makes users' text safe to show: nothing in it may move the cursor, send the terminal a command, or reorder the line. */
import { widthOf } from '../../src/dataframe/show.js';

const UNSAFE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const SHORT_FORMS: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const ZERO_WIDTH = /^[\p{M}\p{Cf}]+$/u;
const EMOJI = /\p{Emoji_Presentation}|\ufe0f|[\u{20000}-\u{3ffff}]/u;
let graphemes: Intl.Segmenter | undefined;

/** The escapes are JSON's, so JSON text stays valid and means the same. */
export function visible(text: string): string {
  return text.replace(
    UNSAFE,
    (character) => SHORT_FORMS[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function visibleLines(text: string): string {
  return text.split('\n').map(visible).join('\n');
}

/** The columns that visible text takes on a terminal. */
export function displayWidth(text: string): number {
  if (!/[^ -\u02ff]/.test(text)) return text.length;
  graphemes ??= new Intl.Segmenter();
  let width = 0;
  for (const { segment } of graphemes.segment(text)) {
    if (!ZERO_WIDTH.test(segment)) width += EMOJI.test(segment) ? 2 : widthOf(segment.charAt(0));
  }
  return width;
}
