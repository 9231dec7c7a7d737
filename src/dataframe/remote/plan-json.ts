/** Plans as JSON, which by itself has no bigints, bytes, infinities, NaN or negative zero. */
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';

/** Such a value travels as `{"$": [form, text]}`. No node, and no map of options, has an array under that key. */
const READERS = new Map<unknown, (text: string) => unknown>([
  ['bigint', (text) => (/^-?\d{1,40}$/.test(text) ? BigInt(text) : undefined)],
  ['number', (text) => (/^(?:NaN|-?Infinity|-0)$/.test(text) ? Number(text) : undefined)],
  ['bytes', (text) => Buffer.from(text, 'base64')],
]);

export function toJson(data: unknown): string {
  return JSON.stringify(encoded(data, 1));
}

export function fromJson(text: string): unknown {
  return decoded(parsed(text), 1);
}

function encoded(data: unknown, depth: number): unknown {
  if (typeof data === 'function') throw errors.localFunctionSent();
  if (typeof data === 'bigint') return { $: ['bigint', String(data)] };
  if (Object.is(data, -0)) return { $: ['number', '-0'] };
  if (typeof data === 'number' && !Number.isFinite(data)) return { $: ['number', String(data)] };
  if (data instanceof Uint8Array) return { $: ['bytes', Buffer.from(data).toString('base64')] };
  return mapInside(data, depth, encoded);
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw errors.malformedCall('it is not JSON');
  }
}

function decoded(data: unknown, depth: number): unknown {
  const tagged = (data as { $?: unknown } | null)?.$;
  if (!Array.isArray(tagged)) return mapInside(data, depth, decoded);
  const [form, text] = tagged as unknown[];
  const value = typeof text === 'string' ? READERS.get(form)?.(text) : undefined;
  if (value === undefined) throw errors.malformedCall('a tagged value cannot be read');
  return value;
}

function mapInside(data: unknown, depth: number, change: (inner: unknown, depth: number) => unknown): unknown {
  if (typeof data !== 'object' || data === null) return data;
  if (depth > LIMITS.planDepth) throw errors.nestedTooDeeply(LIMITS.planDepth);
  if (Array.isArray(data)) return data.map((item) => change(item, depth + 1));
  return Object.fromEntries(Object.entries(data).map(([key, inner]) => [key, change(inner, depth + 1)]));
}
