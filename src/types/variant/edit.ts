/** Changes to a VARIANT at a path. Each gives a new tree. */
import { errors, known } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import type { PathStep } from './path.js';
import { type Variant, type VariantArray, variantArray, type VariantObject, variantObject } from './variant.js';

/** What a place holds: undefined for a key that is absent, or an index past the end. */
type Place = Variant | undefined;
type Path = readonly PathStep[];

/** What is not there yet counts as empty. */
function asArray(place: Place): VariantArray {
  if (place === undefined) return variantArray([]);
  if (place?.kind !== 'array') throw errors.variantPathMismatch('array');
  return place;
}

function asObject(place: Place): VariantObject {
  if (place === undefined) return variantObject([]);
  if (place?.kind !== 'object') throw errors.variantPathMismatch('object');
  return place;
}

/** Replaces `removed` items from the index on, after filling any gap before it with nulls. */
function spliced({ items }: VariantArray, index: number, removed: number, added: readonly Variant[]): VariantArray {
  const gap = Math.max(index - items.length, 0);
  if (gap > LIMITS.variantPadding) throw errors.limitExceeded('nulls added to reach an index', LIMITS.variantPadding);
  const nulls = Array.from({ length: gap }, () => null);
  return variantArray([...items.slice(0, index), ...nulls, ...added, ...items.slice(index + removed)]);
}

/** Makes the objects and arrays on the way that are missing, unless `change` gives undefined to leave all as it is. */
function changed(place: Place, path: Path, change: (place: Place) => Place): Place {
  const [step, ...rest] = path;
  if (step === undefined) return change(place);
  if (typeof step === 'number') {
    const array = asArray(place);
    const item = changed(array.items[step], rest, change);
    return item === undefined ? undefined : spliced(array, step, 1, [item]);
  }
  const { members } = asObject(place);
  const member = changed(members.get(step), rest, change);
  return member === undefined ? undefined : { kind: 'object', members: new Map(members).set(step, member) };
}

function edited(root: Variant, path: Path, change: (place: Place) => Place): Variant {
  const result = changed(root, path, change);
  return result === undefined ? root : result;
}

export function setAt(root: Variant, path: Path, value: Variant, creates: boolean): Variant {
  return edited(root, path, (place) => (place !== undefined || creates ? value : undefined));
}

export function appendAt(root: Variant, path: Path, value: Variant): Variant {
  return edited(root, path, (place) => (place === undefined ? place : variantArray([...asArray(place).items, value])));
}

/** The path has at least one step. Later items of an array move up; a key must be new. */
export function insertAt(root: Variant, path: Path, value: Variant): Variant {
  const last = known(path.at(-1));
  return edited(root, path.slice(0, -1), (parent) =>
    typeof last === 'number'
      ? spliced(asArray(parent), last, 0, [value])
      : variantObject([...asObject(parent).members, [last, value]]),
  );
}

/** The path has at least one step. One that leads nowhere changes nothing. */
export function deleteAt(variant: Variant, [step, ...rest]: Path): Variant {
  const kept = (item: Variant): Variant[] => (rest.length === 0 ? [] : [deleteAt(item, rest)]);
  if (variant?.kind === 'array')
    return variantArray(variant.items.flatMap((item, i) => (i === step ? kept(item) : [item])));
  if (variant?.kind !== 'object') return variant;
  return variantObject(
    [...variant.members].flatMap(([key, item]) =>
      (key === step ? kept(item) : [item]).map((each) => [key, each] as const),
    ),
  );
}

export function withoutNulls(variant: Variant, inArrays: boolean): Variant {
  const strip = (item: Variant): Variant => withoutNulls(item, inArrays);
  if (variant?.kind === 'array')
    return variantArray(variant.items.filter((item) => item !== null || !inArrays).map(strip));
  if (variant?.kind !== 'object') return variant;
  return variantObject(
    [...variant.members].flatMap(([key, item]) => (item === null ? [] : [[key, strip(item)] as const])),
  );
}
