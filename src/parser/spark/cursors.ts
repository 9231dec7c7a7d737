/** PostgreSQL's cursors. Each reader goes on from its first word. */
import type { Fetch, Statement } from '../../plan/unresolved/statement.js';
import { foldedName } from './names.js';
import { query } from './queries.js';
import type { Tokens } from './tokens.js';

type Movement = Pick<Fetch, 'direction' | 'count'>;

const CURSOR_OPTIONS = ['BINARY', 'ASENSITIVE', 'INSENSITIVE', 'NO', 'SCROLL'];

const NAMED_MOVEMENTS = {
  NEXT: { direction: 'forward', count: 1 },
  PRIOR: { direction: 'backward', count: 1 },
  FIRST: { direction: 'absolute', count: 1 },
  LAST: { direction: 'absolute', count: -1 },
} as const;

/** Whether the DECLARE that was just read is of a cursor, and not of a variable. */
export function atCursorDeclaration(tokens: Tokens): boolean {
  let ahead = 1;
  while (CURSOR_OPTIONS.includes(tokens.peek(ahead).key)) ahead++;
  return tokens.peek(ahead).key === 'CURSOR' && ['FOR', 'WITH', 'WITHOUT'].includes(tokens.peek(ahead + 1).key);
}

export function declareCursor(tokens: Tokens): Statement {
  const name = foldedName(tokens);
  const options = new Set<string>();
  while (!tokens.accept('CURSOR')) options.add(tokens.next().key);
  const hold = !tokens.accept('WITHOUT', 'HOLD') && tokens.accept('WITH', 'HOLD');
  tokens.expect('FOR');
  const { tree, text } = tokens.sourced(query);
  tokens.accept('FOR', 'READ', 'ONLY');
  const scroll = options.has('SCROLL') && !options.has('NO');
  return { kind: 'declare-cursor', name, binary: options.has('BINARY'), scroll, hold, query: tree, text };
}

function optionalCount(tokens: Tokens): number | undefined {
  const sign = tokens.peek(1).kind === 'integer' ? tokens.acceptOne('-', '+') : undefined;
  if (tokens.current.kind !== 'integer') return undefined;
  const count = Number(tokens.next().value);
  return sign === '-' ? 0 - count : count;
}

function movement(tokens: Tokens): Movement {
  if (tokens.peek(1).kind === 'end') return NAMED_MOVEMENTS.NEXT;
  const named = tokens.acceptOne('NEXT', 'PRIOR', 'FIRST', 'LAST');
  if (named) return NAMED_MOVEMENTS[named];
  const word = tokens.acceptOne('ABSOLUTE', 'RELATIVE', 'FORWARD', 'BACKWARD');
  if (word === 'ABSOLUTE' || word === 'RELATIVE') {
    const count = optionalCount(tokens);
    if (count === undefined) throw tokens.unexpected('a whole number');
    return { direction: word === 'ABSOLUTE' ? 'absolute' : 'relative', count };
  }
  const count = tokens.accept('ALL') ? Infinity : (optionalCount(tokens) ?? 1);
  return { direction: (word === 'BACKWARD') === count < 0 ? 'forward' : 'backward', count: Math.abs(count) };
}

export function fetch(tokens: Tokens, move: boolean): Statement {
  const { direction, count } = movement(tokens);
  tokens.acceptOne('FROM', 'IN');
  const cursor = foldedName(tokens);
  if (tokens.at('INTO')) throw tokens.unsupported('FETCH … INTO');
  return { kind: 'fetch', cursor, move, direction, count };
}

/** A name, or undefined for ALL. */
export function nameOrAll(tokens: Tokens): string | undefined {
  return tokens.accept('ALL') ? undefined : foldedName(tokens);
}
