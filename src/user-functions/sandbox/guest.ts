/**
 * The code that runs inside the interpreter, beside the user's. Values cross its boundary as JSON text, with a tag on each one
 * that JSON lacks. These functions are sent as source, so they use nothing but each other and the language's own globals.
 */

export function pack(value: unknown): unknown {
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return ['number', '-0'];
    return Number.isFinite(value) ? value : ['number', String(value)];
  }
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (value === null || value === undefined) return null;
  if (typeof value === 'bigint') return ['bigint', String(value)];
  if (Array.isArray(value)) return ['array', Array.from(value, pack)];
  if (value instanceof Date) return ['date', String(value.getTime())];
  if (value instanceof Uint8Array) return ['bytes', Array.from(value)];
  if (value instanceof Map) return ['map', Array.from(value, pack)];
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return kind === 'Object' ? ['object', Object.entries(value).map(pack)] : ['other', kind];
}

/** What no SQL type holds, such as a promise, becomes a symbol that names its kind. */
export function unpack(packed: unknown): unknown {
  if (!Array.isArray(packed)) return packed;
  const [tag, content] = packed as [string, string & unknown[]];
  if (tag === 'number') return Number(content);
  if (tag === 'bigint') return BigInt(content);
  if (tag === 'array') return content.map(unpack);
  if (tag === 'date') return new Date(Number(content));
  if (tag === 'bytes') return Uint8Array.from(content as number[]);
  if (tag === 'map') return new Map(content.map(unpack) as [unknown, unknown][]);
  if (tag === 'object') return Object.fromEntries(content.map(unpack) as [string, unknown][]);
  return Symbol(content);
}

/** Takes the parameters' names and then the body. Gives what turns rows of arguments into results. */
function compile(source: string): (rows: string) => string {
  const { parse, stringify } = JSON;
  // oxlint-disable-next-line typescript/no-implied-eval
  const evaluate = new Function(...(parse(source) as string[])) as (...args: unknown[]) => unknown;
  // Calls are dear in an interpreter, so these are plain loops.
  return (text) => {
    const rows = parse(text) as unknown[][];
    const results: unknown[] = [];
    for (const row of rows) {
      for (let i = 0; i < row.length; i++) if (typeof row[i] === 'object') row[i] = unpack(row[i]);
      results.push(pack(Reflect.apply(evaluate, undefined, row)));
    }
    return stringify(results);
  };
}

function describe(thrown: unknown): string {
  return String(thrown).slice(0, 1000);
}

/** An expression whose value holds `compile` and `describe`. */
export const GUEST_SOURCE = `(() => {
  ${pack.toString()}
  ${unpack.toString()}
  return { compile: ${compile.toString()}, describe: ${describe.toString()} };
})()`;
