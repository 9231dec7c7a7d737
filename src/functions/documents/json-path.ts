/** The paths of get_json_object, which Spark took from Hive with its ways of wrapping and flattening what `[*]` finds. */
import type { Json } from '../../sources/records/json-parser.js';
import { compactJson, contentOf } from './json-text.js';

const EVERY = Symbol('[*]');

/** A key, an index, or every item of an array. */
export type JsonStep = string | number | typeof EVERY;

const STEP = /\.\s*([^\s.[][^.[]*)|\s*\['\s*([^\s'][^']*)'\]|\[\s*(\d+|\*)\]/y;

/** Undefined for a path that finds nothing in any document. */
export function parseJsonPath(path: string): JsonStep[] | undefined {
  if (!path.startsWith('$')) return undefined;
  const steps: JsonStep[] = [];
  for (STEP.lastIndex = 1; STEP.lastIndex < path.length;) {
    const match = STEP.exec(path);
    if (!match) return undefined;
    const [, bare, bracketed, index] = match;
    if (bare?.startsWith('*') || bracketed === '*') return undefined;
    steps.push(bare ?? bracketed ?? (index === '*' ? EVERY : Number(index)));
  }
  return steps;
}

/** How a match is written: a string without its quotes, as JSON, or an array as the items inside it at any depth. */
type Style = 'bare' | 'quoted' | 'flat';

/** Null where the path finds nothing. */
export function extractJson(json: Json, steps: readonly JsonStep[]): string | null {
  const found: string[] = [];
  return collect(json, steps, 'bare', found) ? found.join(',') : null;
}

/** Adds the text of what the steps find, and tells whether they found anything. */
function collect(json: Json, steps: readonly JsonStep[], style: Style, found: string[]): boolean {
  const [step] = steps;
  const container = typeof json === 'object' && json && 'items' in json ? json : undefined;
  if (step === undefined) {
    if (style === 'flat' && container?.kind === 'array') return collectEach(container.items, steps, style, found) > 0;
    found.push(style === 'bare' ? contentOf(json) : compactJson(json));
    return true;
  }
  const rest = steps.slice(1);
  if (typeof step === 'string') {
    if (container?.kind !== 'object') return false;
    return container.items.some(
      (item, i) => container.keys[i] === step && item !== null && collect(item, rest, style, found),
    );
  }
  if (container?.kind !== 'array') return false;
  if (step === EVERY) return collectEvery(container.items, rest, style, found);
  const item = container.items[step];
  return item !== undefined && collect(item, rest, rest[0] === EVERY ? 'quoted' : style, found);
}

/** Gives the number of items in which the steps found something. */
function collectEach(items: readonly Json[], steps: readonly JsonStep[], style: Style, found: string[]): number {
  return items.filter((item) => collect(item, steps, style, found)).length;
}

/** `[*][*]` flattens. The outermost `[*]` puts no brackets around a single match. */
function collectEvery(items: readonly Json[], rest: readonly JsonStep[], style: Style, found: string[]): boolean {
  const flattens = rest[0] === EVERY;
  const inner: string[] = [];
  const count = collectEach(
    items,
    flattens ? rest.slice(1) : rest,
    flattens || style === 'flat' ? 'flat' : 'quoted',
    inner,
  );
  if (flattens || style === 'quoted' || count > 1) found.push(`[${inner.join(',')}]`);
  else if (count === 1) found.push(inner.join(','));
  return count > 0;
}
