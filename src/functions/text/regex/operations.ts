/** What the regular-expression functions compute, in our own code: for patterns and rows that RE2 cannot take. */
import { errors } from '../../../errors/index.js';
import { codePoints, wellFormed } from '../characters.js';
import { checkLength } from '../length-limit.js';
import { Matcher } from './matcher.js';
import { parseRegex } from './parser.js';
import { compile, type Program } from './program.js';
import type { Regex } from './tree.js';

const CACHED_PROGRAMS = 64;
const programs = new Map<string, Program>();

export function programOf(pattern: string): Program {
  let program = programs.get(pattern);
  if (!program) {
    if (programs.size >= CACHED_PROGRAMS) programs.clear();
    programs.set(pattern, (program = compile(parseRegex(pattern))));
  }
  return program;
}

/** Yields the one matcher, standing on each match in turn. */
function* matchesOf(text: string, pattern: string): Generator<Matcher> {
  const matcher = new Matcher(programOf(pattern), text);
  while (matcher.find()) yield matcher;
}

/** Spark checks the number only once something has matched. */
function groupOf(match: Matcher, pattern: string, index: number): string {
  const { groupCount } = programOf(pattern).regex;
  if (index < 0 || index > groupCount) throw errors.noSuchRegexGroup(pattern, index, groupCount);
  return wellFormed(match.group(index));
}

export function isFound(text: string, pattern: string): boolean {
  return new Matcher(programOf(pattern), text).find();
}

export function extract(text: string, pattern: string, index: number): string {
  const [match] = matchesOf(text, pattern);
  return match ? groupOf(match, pattern, index) : '';
}

export function extractAll(text: string, pattern: string, index: number): string[] {
  let length = 0;
  return Array.from(matchesOf(text, pattern), (match) => {
    const found = groupOf(match, pattern, index);
    checkLength((length += found.length));
    return found;
  });
}

export function firstPosition(text: string, pattern: string): number {
  const [match] = matchesOf(text, pattern);
  return match ? codePoints(text.slice(0, match.start)).length + 1 : 0;
}

/** A replacement's plain text and group numbers. Undefined where it is malformed or names no group of the pattern. */
export function parseReplacement(replacement: string, regex: Regex): (string | number)[] | undefined {
  const parts: (string | number)[] = [];
  for (const [piece, escaped, name, digits] of replacement.matchAll(/\\([^])|\$\{(\w+)\}|\$(\d+)|[^\\$]+|[^]/g)) {
    if (name !== undefined) parts.push(regex.groupNames.get(name) ?? Infinity);
    else if (digits !== undefined) {
      // The number takes as many digits as still name a group.
      let [index, length] = [Number(digits[0]), 1];
      while (index * 10 + Number(digits[length]) <= regex.groupCount) index = index * 10 + Number(digits[length++]);
      parts.push(index, digits.slice(length));
    } else if (piece === '\\' || piece === '$') return undefined;
    else parts.push(escaped ?? piece);
  }
  return parts.some((part) => typeof part === 'number' && part > regex.groupCount) ? undefined : parts;
}

export function replaceAll(whole: string, pattern: string, replacement: string, position: number): string {
  const kept =
    position > 1
      ? codePoints(whole)
          .slice(0, position - 1)
          .join('')
      : '';
  const text = whole.slice(kept.length);
  const parts = parseReplacement(replacement, programOf(pattern).regex);
  if (position > 1 && text === '') return whole;
  let [result, copied] = [kept, 0];
  for (const match of matchesOf(text, pattern)) {
    if (!parts) throw errors.invalidRegexReplacement(replacement, pattern);
    result += text.slice(copied, match.start);
    for (const part of parts) checkLength((result += typeof part === 'number' ? match.group(part) : part).length);
    copied = match.end;
  }
  return wellFormed(result + text.slice(copied));
}

export function split(text: string, pattern: string, limit: number): string[] {
  if (pattern === '' && text !== '') {
    const characters = codePoints(text);
    if (limit <= 0 || limit >= characters.length) return characters;
    return [...characters.slice(0, limit - 1), characters.slice(limit - 1).join('')];
  }
  const pieces: string[] = [];
  let copied = 0;
  for (const match of matchesOf(text, pattern)) {
    if (pieces.length + 1 === limit) break;
    // An empty match at the very start makes no empty first piece.
    if (match.end > 0) pieces.push(text.slice(copied, match.start));
    copied = match.end;
  }
  return [...pieces, text.slice(copied)].map(wellFormed);
}
