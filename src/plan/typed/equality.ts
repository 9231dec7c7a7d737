/** Whether two expressions mean the same: what matches a select item with a GROUP BY key. */
import { isDeepStrictEqual } from 'node:util';
import { findFunction } from '../../functions/registry.js';
import type { Expression } from './expression.js';
import { children, contains, expressionsOf, nodesOf } from './traversal.js';

export function isDeterministic(expression: Expression): boolean {
  return !contains(expression, (part) => {
    if (part.kind === 'subquery') return !nodesOf(part.plan).flatMap(expressionsOf).every(isDeterministic);
    if ((part.kind === 'call' || part.kind === 'aggregate') && part.user) return !part.user.deterministic;
    const record = part.kind === 'call' ? findFunction(part.name) : undefined;
    return record?.kind === 'scalar' && record.deterministic === false;
  });
}

function isCommutative(name: string): boolean {
  const record = findFunction(name);
  return record?.kind === 'scalar' && record.commutative === true;
}

/** The ids that an expression makes for itself, in order. Two copies of one expression differ only in these. */
function ownIds(expression: Expression, ids: number[] = []): number[] {
  if (expression.kind === 'lambda') ids.push(...expression.parameters.map(({ id }) => id));
  if (expression.kind === 'let') ids.push(...expression.variables.map(({ id }) => id));
  for (const node of expression.kind === 'subquery' ? nodesOf(expression.plan) : []) {
    if (node.kind === 'cte') ids.push(node.id);
    for (const column of node.columns) ids.push(column.id);
    for (const inner of expressionsOf(node)) ownIds(inner, ids);
  }
  for (const child of children(expression)) ownIds(child, ids);
  return ids;
}

type Plain = Readonly<Record<string, unknown>>;
const IGNORED = new Set(['label', 'written', 'nullable', 'qualifier', 'origin', 'tags']);

function sameData(a: unknown, b: unknown, renamed: ReadonlyMap<unknown, unknown>): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return Object.is(a, b);
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => sameData(item, b[i], renamed));
  }
  const [left, right] = [a as Plain, b as Plain];
  if (left.kind === 'literal') return right.kind === 'literal' && sameLiteral(left, right);
  const sameAt = (key: string): boolean => {
    if (key === 'id' && renamed.has(left.id)) return renamed.get(left.id) === right.id;
    if (IGNORED.has(key) || sameData(left[key], right[key], renamed)) return true;
    const swappable = key === 'args' && typeof left.name === 'string' && isCommutative(left.name);
    return swappable && Array.isArray(right.args) && sameData(left.args, right.args.toReversed(), renamed);
  };
  return Object.keys({ ...left, ...right }).every(sameAt);
}

function sameLiteral(a: Plain, b: Plain): boolean {
  return isDeepStrictEqual(a.value, b.value) && isDeepStrictEqual(a.type, b.type);
}

export function sameExpression(a: Expression, b: Expression): boolean {
  if (a === b) return true;
  if (hashOf(a) !== hashOf(b)) return false;
  const theirs = ownIds(b);
  return sameData(a, b, new Map(ownIds(a).map((id, i) => [id, theirs[i]])));
}

const hashes = new WeakMap<Expression, number>();

function hashOf(expression: Expression): number {
  let hash = hashes.get(expression);
  if (hash !== undefined) return hash;
  hash = expression.kind === 'column' ? expression.id : 0;
  for (const character of ownText(expression)) hash = (Math.imul(hash, 31) + character.charCodeAt(0)) | 0;
  // A sum, so that the order of a commutative function's arguments does not count.
  for (const child of children(expression)) hash = (hash + Math.imul(hashOf(child) ^ 0x5bd1e995, 0x01000193)) | 0;
  hashes.set(expression, hash);
  return hash;
}

function ownText(expression: Expression): string {
  if (expression.kind === 'call' || expression.kind === 'aggregate') return expression.name;
  return expression.kind === 'literal' && typeof expression.value !== 'object'
    ? String(expression.value)
    : expression.kind;
}

/** A map whose keys are expressions, compared by meaning. */
export class ExpressionMap<T> {
  readonly #buckets = new Map<number, [Expression, T][]>();

  get(key: Expression): T | undefined {
    return this.#buckets.get(hashOf(key))?.find(([other]) => sameExpression(other, key))?.[1];
  }

  /** The value under the key, which is made and stored if there is none. */
  obtain(key: Expression, make: () => T): T {
    const found = this.get(key);
    if (found !== undefined) return found;
    const value = make();
    this.#buckets.set(hashOf(key), [...(this.#buckets.get(hashOf(key)) ?? []), [key, value]]);
    return value;
  }
}
