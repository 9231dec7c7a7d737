/** Picks one option out of a statement's, whose keys are matched without regard to case. */
import type { Options } from '../../plan/unresolved/relation.js';

export function takeOption(options: Options, name: string): { readonly value?: string; readonly others: Options } {
  const entries = Object.entries(options);
  const isWanted = ([key]: [string, string]): boolean => key.toLowerCase() === name.toLowerCase();
  return {
    value: entries.findLast(isWanted)?.[1],
    others: Object.fromEntries(entries.filter((entry) => !isWanted(entry))),
  };
}
