/**
 * The patterns of SHOW: `*` is any text, `.` any character, `[a-c]` one of some, and `|` parts alternatives. Case does
 * not matter.
 */
import { errors } from '../../errors/index.js';

/** `*`, or a test of one character. */
type Element = '*' | RegExp;

const ELEMENT = /\[[^\]]+\]|\\.|./gs;
/** Spark hands the pattern to Java as a regular expression. What repeats or groups there is refused here. */
const BEYOND_ONE_CHARACTER = '[]()?+\\^${}';

function elementsOf(alternative: string): Element[] | undefined {
  const pieces = alternative.match(ELEMENT) ?? [];
  const refused =
    pieces.length > 1 && pieces.some((piece) => piece.length === 1 && BEYOND_ONE_CHARACTER.includes(piece));
  if (refused) throw errors.unsupported('Repetition or grouping in the pattern of SHOW');
  try {
    return pieces.map((piece) => (piece === '*' ? piece : new RegExp(`^${piece}$`, 'is')));
  } catch {
    // As in Spark, an alternative that is malformed matches nothing.
    return undefined;
  }
}

/** Goes back only to the last `*`, so no pattern is slow. */
function matches(elements: readonly Element[], name: string): boolean {
  let [inPattern, inName, star, resumeAt] = [0, 0, -1, 0];
  while (inName < name.length) {
    const element = elements[inPattern];
    if (element === '*') [star, resumeAt] = [inPattern++, inName];
    else if (element?.test(name.charAt(inName))) [inPattern, inName] = [inPattern + 1, inName + 1];
    else if (star >= 0) [inPattern, inName] = [star + 1, ++resumeAt];
    else return false;
  }
  return elements.slice(inPattern).every((element) => element === '*');
}

/** Without a pattern, every name matches. */
export function nameMatcher(pattern: string | undefined): (name: string) => boolean {
  if (pattern === undefined) return () => true;
  const alternatives = pattern.trim().split('|').map(elementsOf);
  return (name) => alternatives.some((elements) => elements !== undefined && matches(elements, name));
}
