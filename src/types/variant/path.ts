/** Paths into a VARIANT, such as `$.a['b c'][0]`. */
import { fitsInt } from '../datetime/calendar.js';

/** A key of an object, or an index of an array. */
export type PathStep = string | number;

const STEP = /\.([^.[]+)|\[(?:(\d+)|'([^']*)'|"([^"]*)")\]/y;

/** Undefined for text that is not a path. */
export function parseVariantPath(path: string): PathStep[] | undefined {
  if (!path.startsWith('$')) return undefined;
  const steps: PathStep[] = [];
  for (STEP.lastIndex = 1; STEP.lastIndex < path.length;) {
    const match = STEP.exec(path);
    if (!match) return undefined;
    const [, bare, digits, singleQuoted, doubleQuoted] = match;
    const step = bare ?? singleQuoted ?? doubleQuoted ?? Number(digits);
    if (typeof step === 'number' && !fitsInt(step)) return undefined;
    steps.push(step);
  }
  return steps;
}
