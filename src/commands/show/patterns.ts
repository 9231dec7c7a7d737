/** The patterns of SHOW: `*` is any text, `.` any character, `|` parts alternatives, and case does not matter. */
import { errors } from '../../errors/index.js';

/** Goes back only to the last `*`, so no pattern is slow. */
function matchesGlob(pattern: string, name: string): boolean {
  let [inPattern, inName, star, resumeAt] = [0, 0, -1, 0];
  while (inName < name.length) {
    const character = pattern[inPattern];
    if (character === '*') [star, resumeAt] = [inPattern++, inName];
    else if (character === '.' || character === name[inName]) [inPattern, inName] = [inPattern + 1, inName + 1];
    else if (star >= 0) [inPattern, inName] = [star + 1, ++resumeAt];
    else return false;
  }
  return /^\**$/.test(pattern.slice(inPattern));
}

/** Without a pattern, every name matches. */
export function nameMatcher(pattern: string | undefined): (name: string) => boolean {
  if (pattern === undefined) return () => true;
  // Spark hands the rest to a regular expression.
  if (/[[\]()?\\^${}]|.\+/.test(pattern)) throw errors.unsupported('A regular expression in SHOW, beyond *, . and |,');
  const alternatives = pattern.trim().toLowerCase().split('|');
  return (name) => alternatives.some((alternative) => matchesGlob(alternative, name.toLowerCase()));
}
