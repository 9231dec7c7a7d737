/** Hadoop's patterns for paths: `*`, `?`, `[a-c]`, `[^a]`, `{a,b}` and `\` before a character that is meant as it is. */
import { errors } from '../errors/index.js';
import { LIMITS } from '../limits.js';

export function isGlob(path: string): boolean {
  return /[*?[{\\]/.test(path);
}

/** The patterns without braces that together mean the same. An alternative may hold slashes. */
export function expandBraces(pattern: string): string[] {
  const expanded: string[] = [];
  const pending = [pattern];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (expanded.length + pending.length >= LIMITS.globAlternatives)
      throw errors.limitExceeded('alternatives in a glob', LIMITS.globAlternatives);
    const group = /(?<!\\)\{((?:\\.|[^\\{}])*)\}/s.exec(next);
    if (!group) {
      expanded.push(next);
      continue;
    }
    const [before, after] = [next.slice(0, group.index), next.slice(group.index + group[0].length)];
    for (const choice of (group[1] ?? '').split(/(?<!\\),/).reverse()) pending.push(before + choice + after);
  }
  return [...new Set(expanded)];
}

type Step = '*' | ((character: string) => boolean);

function stepOf(token: string): Step {
  if (token === '*') return '*';
  if (token === '?') return () => true;
  if (token.length < 3 || !token.startsWith('[')) return (character) => character === token.replace(/^\\(?=.)/s, '');
  const negated = token[1] === '^' || token[1] === '!';
  const ranges = [...token.slice(negated ? 2 : 1, -1).matchAll(/\\?(.)(?:-\\?(.))?/gsu)];
  return (character) => negated !== ranges.some(([, from = '', to = from]) => from <= character && character <= to);
}

/** Tests one name against a pattern with no braces. It returns to the last `*` only, so no pattern is slow. */
export function nameMatcher(pattern: string): (name: string) => boolean {
  const steps = (pattern.match(/\\.|\[(?:\\.|[^\\\]])+\]|./gsu) ?? []).map(stepOf);
  return (name) => {
    const characters = [...name];
    let [step, at, star, resume] = [0, 0, -1, 0];
    while (at < characters.length) {
      const test = steps[step];
      if (test === '*') [star, resume] = [step++, at];
      else if (test?.(characters[at] ?? '')) [step, at] = [step + 1, at + 1];
      else if (star < 0) return false;
      else [step, at] = [star + 1, ++resume];
    }
    return steps.slice(step).every((rest) => rest === '*');
  };
}
