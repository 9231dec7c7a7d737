/** Checks what a program or a module offers as an aggregator, and puts it in the form that plans hold. */
import type { AggregateCode } from '../plan/user-function.js';

const STEPS = ['zero', 'reduce', 'merge', 'finish'] as const;

/** Undefined unless the object has all four steps. They are called as its methods, so it may be an instance of a class. */
export function aggregateCodeOf(aggregator: unknown): AggregateCode | undefined {
  const given = Object(aggregator) as AggregateCode;
  if (!STEPS.every((step) => typeof given[step] === 'function')) return undefined;
  return {
    kind: 'aggregate',
    zero: given.zero.bind(given),
    reduce: given.reduce.bind(given),
    merge: given.merge.bind(given),
    finish: given.finish.bind(given),
  };
}
