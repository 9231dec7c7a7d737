/**
 * Checks of untrusted data that are tied to its TypeScript type: the compiler demands one for every field and every kind,
 * optional or not, so a plan node cannot gain a field that goes unchecked. They recurse with two calls a level, which lets
 * a plan be as deep as the analyzer takes it.
 */

/** What is wrong, and the keys that lead there from the inside out. */
export interface Fault {
  readonly problem: string;
  readonly path: (string | number)[];
}

export interface Shape<T> {
  (data: unknown): Fault | undefined;
  /** Never set. It ties the check to the type that it vouches for. */
  readonly vouchesFor?: T;
}

export type Fields<T> = { readonly [Key in keyof Required<T>]: Shape<T[Key]> };

type Data = Readonly<Record<string, unknown>>;

function fault(problem: string): Fault {
  return { problem, path: [] };
}

function under(key: string | number, found: Fault): Fault {
  found.path.push(key);
  return found;
}

function isData(data: unknown): data is Data {
  return typeof data === 'object' && data !== null && Object.getPrototypeOf(data) === Object.prototype;
}

export function satisfying<T>(what: string, test: (data: unknown) => boolean): Shape<T> {
  return (data) => (test(data) ? undefined : fault(`must be ${what}`));
}

export const text = satisfying<string>('a string', (data) => typeof data === 'string');
export const flag = satisfying<boolean>('true or false', (data) => typeof data === 'boolean');
/** For a field that the type has, and that no client may set. */
export const absent = satisfying<undefined>('left out', (data) => data === undefined);

export function whole(least: number, most = 2 ** 31 - 1): Shape<number> {
  const fits = (data: unknown): boolean => Number.isInteger(data) && Number(data) >= least && Number(data) <= most;
  return satisfying(`a whole number from ${least} to ${most}`, fits);
}

export function oneOf<const T extends string | boolean>(...choices: readonly T[]): Shape<T> {
  return satisfying(`one of ${choices.join(', ')}`, (data) => choices.includes(data as T));
}

export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (data) => (data === undefined ? undefined : shape(data));
}

export function list<T>(item: Shape<T>, least = 0): Shape<readonly T[]> {
  return (data) => {
    if (!Array.isArray(data)) return fault('must be a list');
    if (data.length < least) return fault(`must have at least ${least} item(s)`);
    for (let i = 0; i < data.length; i++) {
      const found = item(data[i]);
      if (found) return under(i, found);
    }
    return undefined;
  };
}

export const textMap = satisfying<Readonly<Record<string, string>>>(
  'an object of strings',
  (data) => isData(data) && Object.values(data).every((value) => typeof value === 'string'),
);

function fieldFault(data: Data, fields: Readonly<Record<string, Shape<unknown>>>, tag?: string): Fault | undefined {
  for (const key in data) if (key !== tag && !Object.hasOwn(fields, key)) return under(key, fault('is no field'));
  for (const key in fields) {
    const found = fields[key]?.(data[key]);
    if (found) return under(key, found);
  }
  return undefined;
}

export function record<T>(fields: Fields<T>): Shape<T> {
  return (data) => (isData(data) ? fieldFault(data, fields) : fault('must be an object'));
}

type Member<T, Kind> = T extends { readonly kind: infer Own } ? (Kind extends Own ? T : never) : never;

export type Kinds<T extends { readonly kind: string }> = {
  readonly [Kind in T['kind']]: Fields<Omit<Member<T, Kind>, 'kind'>>;
};

/** The table is made on first use, so it can name the shape that is being defined. `rule` sees a node whose fields are sound. */
export function union<T extends { readonly kind: string }>(
  table: () => Kinds<T>,
  rule?: (node: T) => string | undefined,
): Shape<T> {
  let kinds: Map<unknown, Readonly<Record<string, Shape<unknown>>>> | undefined;
  return (data) => {
    if (!isData(data)) return fault('must be an object');
    kinds ??= new Map(Object.entries(table()));
    const fields = kinds.get(data.kind);
    if (!fields) return under('kind', fault('is not one that is taken here'));
    const found = fieldFault(data, fields, 'kind');
    const problem = found ? undefined : rule?.(data as unknown as T);
    return problem === undefined ? found : fault(problem);
  };
}
