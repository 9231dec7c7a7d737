/** Reads a datetime pattern such as `yyyy-MM-dd['T'HH:mm]` into items, refusing what Spark refuses. */
import { errors, known, type SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';

export type PatternItem =
  | { readonly kind: 'text'; readonly text: string }
  | PatternField
  /** `[…]`. */
  | { readonly kind: 'optional'; readonly items: readonly PatternItem[] };

/** A run of one letter. Where the pattern has no era, `y` is held as `u`: the year with a sign. */
export interface PatternField {
  readonly kind: 'field';
  readonly letter: string;
  readonly count: number;
}

export type PatternUse = 'format' | 'parse';

/** How often each letter may be repeated. */
const COUNTS: ReadonlyMap<string, readonly number[]> = new Map(
  Object.entries({
    GMLQqEz: [1, 2, 3, 4],
    y: [1, 2, 3, 4, 5, 6],
    dHhkKms: [1, 2],
    g: Array.from({ length: 19 }, (_, i) => i + 1),
    D: [1, 2, 3],
    Fa: [1],
    S: [1, 2, 3, 4, 5, 6, 7, 8, 9],
    V: [2],
    Ov: [1, 4],
    XxZ: [1, 2, 3, 4, 5],
  }).flatMap(([letters, counts]) => [...letters].map((letter) => [letter, counts] as const)),
);

const TOKEN = /'(?:[^']|'')*'|([A-Za-z])\1*|[^]/g;

/** Spark 2 used SimpleDateFormat, and a pattern that only it takes has an error of its own. */
function wasValidInSpark2(tokens: readonly string[]): boolean {
  return tokens.every((token) => /^(?:[GyMdkHmsSEDFwWahKzZYuL]+|X{1,3}|'[^]*'|[^A-Za-z'])$/.test(token));
}

function findFault(pattern: string, tokens: readonly string[], use: PatternUse): SqlError | undefined {
  const runs = tokens.filter((token) => /^[A-Za-z]/.test(token));
  const find = (test: RegExp): string | undefined => runs.find((run) => test.test(run));
  const weekBased = find(/^[YWwuec]/);
  if (weekBased) return errors.weekBasedPattern(pattern, weekBased);
  const illegal = find(use === 'parse' ? /^[AnNpBEFqQ]/ : /^[AnNpB]/);
  if (illegal) return errors.invalidPattern('ILLEGAL_CHARACTER', pattern, `${illegal} cannot be used to ${use}`);
  const long = find(/^(?:[GMLEQq]{5}|y{7})/);
  if (long) return errors.invalidPattern('LENGTH', pattern, `${long} has too many letters`);
  const unknown =
    runs.find((run) => !COUNTS.get(run.charAt(0))?.includes(run.length)) ??
    tokens.find((token) => /^['{}#]$/.test(token));
  if (unknown) return errors.invalidPattern('WITH_SUGGESTION', pattern, `${unknown} has no meaning`);
  let depth = 0;
  for (const token of tokens) {
    depth += token === '[' ? 1 : token === ']' ? -1 : 0;
    if (depth < 0) return errors.invalidPattern('WITH_SUGGESTION', pattern, 'a ] has no [ before it');
    if (depth > LIMITS.nestingDepth) throw errors.limitExceeded('nested [ in a pattern', LIMITS.nestingDepth);
  }
  return undefined;
}

function itemOf(token: string, hasEra: boolean): PatternItem {
  if (token === "''") return { kind: 'text', text: "'" };
  if (token.startsWith("'")) return { kind: 'text', text: token.slice(1, -1).replaceAll("''", "'") };
  const letter = token.charAt(0);
  if (!COUNTS.has(letter)) return { kind: 'text', text: token };
  return { kind: 'field', letter: letter === 'y' && !hasEra ? 'u' : letter, count: token.length };
}

export function readPattern(pattern: string, use: PatternUse): readonly PatternItem[] {
  const tokens = pattern.match(TOKEN) ?? [];
  const fault = findFault(pattern, tokens, use);
  if (fault) throw wasValidInSpark2(tokens) ? errors.legacyPattern(fault.reason) : fault;
  const hasEra = tokens.some((token) => token.startsWith('G'));
  const open: PatternItem[][] = [[]];
  for (const token of tokens) {
    const current = known(open.at(-1));
    if (token === '[') {
      const items: PatternItem[] = [];
      current.push({ kind: 'optional', items });
      open.push(items);
    } else if (token === ']') open.pop();
    else current.push(itemOf(token, hasEra));
  }
  return known(open[0]);
}

const REMEMBERED_PATTERNS = 500;

/** Compiles each pattern once. Patterns may come from data, so the memory of them is bounded. */
export function oncePerPattern<T>(compile: (pattern: string) => T): (pattern: string) => T {
  const compiled = new Map<string, T>();
  return (pattern) => {
    const remembered = compiled.get(pattern);
    if (remembered !== undefined) return remembered;
    if (compiled.size >= REMEMBERED_PATTERNS) compiled.clear();
    const made = compile(pattern);
    compiled.set(pattern, made);
    return made;
  };
}
