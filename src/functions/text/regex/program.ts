/** Compiles a regular expression into instructions for the backtracking matcher. */
import { type CharacterSet, EVERYTHING, type Folding, NOTHING, union } from './character-set.js';
import { type Anchor, lengthBounds, matchesEmpty, type Pattern, type Regex, type Repeat } from './tree.js';

/** Each instruction points to those that follow it. `register` is the first of those that it uses. */
export type Instruction =
  | { readonly op: 'accept' }
  | { readonly op: 'set'; readonly set: CharacterSet; readonly next: Instruction }
  | { readonly op: 'anchor'; readonly anchor: Anchor; readonly next: Instruction }
  | { readonly op: 'fork'; readonly next: Instruction; readonly otherwise: Instruction }
  | { readonly op: 'open' | 'close' | 'reset'; readonly register: number; readonly next: Instruction }
  | { readonly op: 'back-reference'; readonly register: number; readonly folding: Folding; readonly next: Instruction }
  | { readonly op: 'atomic'; readonly body: Instruction; readonly next: Instruction }
  | Run
  | Loop
  | Round
  | LookAround;

/** A greedy repeat of one character: the common loop, which needs one choice point however far it runs. */
export interface Run {
  readonly op: 'run';
  readonly set: CharacterSet;
  readonly min: number;
  readonly max: number;
  readonly next: Instruction;
}

/** Chooses between another round and `next`. Its registers hold the count of rounds and where the last one began. */
export interface Loop extends Pick<Repeat, 'min' | 'max' | 'lazy'> {
  readonly op: 'loop';
  readonly register: number;
  readonly round: Round;
  readonly next: Instruction;
}

export interface Round {
  readonly op: 'round';
  readonly register: number;
  next: Instruction;
}

export interface LookAround {
  readonly op: 'look';
  readonly body: Instruction;
  readonly negated: boolean;
  /** For a look-behind, the fewest and the most characters that the body matches. */
  readonly behind?: readonly [number, number];
  readonly next: Instruction;
}

export interface Program {
  readonly regex: Regex;
  readonly entry: Instruction;
  readonly registerCount: number;
  /** The characters that a match can start with; undefined if it can be empty. Other places are not tried. */
  readonly starters: CharacterSet | undefined;
}

/** A group has three registers: its start, its end, and where it was opened while it is not yet closed. */
export function groupRegister(index: number): number {
  return index * 3;
}

function firstCharacters(pattern: Pattern): CharacterSet {
  if (pattern.kind === 'set') return pattern.set;
  if (pattern.kind === 'back-reference') return EVERYTHING;
  if (pattern.kind === 'anchor' || pattern.kind === 'look') return NOTHING;
  if ('body' in pattern) return firstCharacters(pattern.body);
  const needed = pattern.kind === 'sequence' ? pattern.items.findIndex((item) => !matchesEmpty(item)) : -1;
  return union(pattern.items.slice(0, needed < 0 ? undefined : needed + 1).map(firstCharacters));
}

const ACCEPT: Instruction = { op: 'accept' };

export function compile(regex: Regex): Program {
  let registerCount = groupRegister(regex.groupCount + 1);

  function repeat({ body, min, max, lazy }: Repeat, next: Instruction): Instruction {
    if (body.kind === 'set' && !lazy) return { op: 'run', set: body.set, min, max, next };
    const register = (registerCount += 2) - 2;
    const round: Round = { op: 'round', register, next };
    const loop: Loop = { op: 'loop', register, min, max, lazy, round, next };
    round.next = before(body, loop);
    return { op: 'reset', register, next: loop };
  }

  function before(pattern: Pattern, next: Instruction): Instruction {
    switch (pattern.kind) {
      case 'set':
        return { op: 'set', set: pattern.set, next };
      case 'anchor':
        return { op: 'anchor', anchor: pattern.anchor, next };
      case 'sequence':
        return pattern.items.reduceRight((rest, item) => before(item, rest), next);
      case 'choice':
        return pattern.items
          .map((item) => before(item, next))
          .reduceRight((otherwise, first) => ({ op: 'fork', next: first, otherwise }));
      case 'group': {
        const register = groupRegister(pattern.index);
        return { op: 'open', register, next: before(pattern.body, { op: 'close', register, next }) };
      }
      case 'back-reference':
        if (pattern.index > regex.groupCount) return { op: 'set', set: [], next };
        return { op: 'back-reference', register: groupRegister(pattern.index), folding: pattern.folding, next };
      case 'atomic':
        return { op: 'atomic', body: before(pattern.body, ACCEPT), next };
      case 'look': {
        const behind = pattern.behind ? lengthBounds(pattern.body) : undefined;
        return { op: 'look', body: before(pattern.body, ACCEPT), negated: pattern.negated, behind, next };
      }
      case 'repeat':
        return repeat(pattern, next);
    }
  }

  const entry = before({ kind: 'group', index: 0, body: regex.root }, ACCEPT);
  const starters = matchesEmpty(regex.root) ? undefined : firstCharacters(regex.root);
  return { regex, entry, registerCount, starters };
}
