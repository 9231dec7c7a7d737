/** Engine SQL as a type. Only this module turns a string into it, so a user's text cannot become syntax. */
import { errors } from '../../errors/index.js';
import type { HostFunction, HostRoutine, HostTable } from '../host.js';

/** What must be registered with the engine before a statement runs. */
export type Requirement = HostFunction | HostRoutine | HostTable;

/** What is known about a piece of SQL besides its text. It holds for whatever the piece is built into. */
export interface Traits {
  /** May differ from one evaluation to the next, so it is never written twice. */
  readonly volatile?: boolean;
  /** DuckDB takes no subquery inside a lambda. */
  readonly subquery?: boolean;
  /** Holds a lambda, inside which DuckDB sees neither subqueries nor the columns of an enclosing query. */
  readonly lambda?: boolean;
  readonly requires?: ReadonlySet<Requirement>;
}

class Fragment {
  readonly #text: string;

  constructor(
    text: string,
    readonly traits: Traits,
    /** A column, variable or constant: free to repeat. */
    readonly atomic = false,
  ) {
    this.#text = text;
  }

  get text(): string {
    return this.#text;
  }
}

type Sql = Fragment;
export type { Fragment as Sql };

const PLAIN: Traits = {};

function merge(a: Traits, b: Traits): Traits {
  if (b === PLAIN || a === b) return a;
  if (a === PLAIN) return b;
  const both = a.requires && b.requires && a.requires !== b.requires;
  return {
    volatile: a.volatile || b.volatile,
    subquery: a.subquery || b.subquery,
    lambda: a.lambda || b.lambda,
    requires: both ? new Set([...a.requires, ...b.requires]) : (a.requires ?? b.requires),
  };
}

/** Builds SQL from fixed text and other SQL. A lambda is written with `lambda()`, never by hand. */
export function sql(texts: TemplateStringsArray, ...parts: readonly Sql[]): Sql {
  let text = texts[0] ?? '';
  let traits = PLAIN;
  parts.forEach((part, i) => {
    text += part.text + (texts[i + 1] ?? '');
    traits = merge(traits, part.traits);
  });
  return new Fragment(text, traits);
}

export const EMPTY = sql``;
const COMMA = sql`, `;

export function join(parts: readonly Sql[], separator: Sql = COMMA): Sql {
  const traits = parts.reduce((all, part) => merge(all, part.traits), separator.traits);
  return new Fragment(parts.map((part) => part.text).join(separator.text), traits);
}

export function withTraits(part: Sql, traits: Traits): Sql {
  return new Fragment(part.text, merge(part.traits, traits));
}

/** Declares a constant, which `bind` repeats freely and leaves where DuckDB needs to see a constant. */
export function atom(part: Sql): Sql {
  return new Fragment(part.text, part.traits, true);
}

/** A whole number, with no type of its own. */
export function integer(value: number | bigint): Sql {
  const digits = BigInt(value).toString();
  return new Fragment(digits.startsWith('-') ? `(${digits})` : digits, PLAIN, true);
}

/** A string constant. DuckDB's parser ends at a NUL, so that character is spelt out. */
export function text(value: string): Sql {
  const quoted = `'${value.replaceAll("'", "''")}'`;
  return new Fragment(value.includes('\0') ? `(${quoted.replaceAll('\0', "' || chr(0) || '")})` : quoted, PLAIN, true);
}

/** A name that we make up, such as `c12`. */
export function generatedName(prefix: string, id: number): Sql {
  if (!/^[a-z_]+$/.test(prefix)) throw new Error(`${prefix} is not a prefix for generated names.`);
  return new Fragment(`${prefix}${id}`, PLAIN, true);
}

/** A quoted name, for the one place where a user's names must appear: the columns of files. */
export function identifier(name: string): Sql {
  if (name === '' || name.includes('\0')) throw new Error('The engine takes no empty name, and none with a NUL.');
  return new Fragment(`"${name.replaceAll('"', '""')}"`, PLAIN, true);
}

let lastId = 0;

/** `lambda x: body`, with as many parameters as `body` declares, under names that nothing else has. */
export function lambda(body: (first: Sql, second: Sql, third: Sql) => Sql): Sql {
  const names = [generatedName('v', ++lastId), generatedName('v', ++lastId), generatedName('v', ++lastId)] as const;
  const parameters = join(names.slice(0, Math.max(body.length, 1)));
  return withTraits(sql`lambda ${parameters}: ${body(...names)}`, { lambda: true });
}

/** Characters that repeating one value may add. The bound keeps the SQL of nested calls linear in their depth. */
const REPEAT_BUDGET = 600;
const HOLE = /\0(\d+)\0/g;

/**
 * Gives `body` stand-ins for the values, which it may use any number of times. Each value is written in place when it is
 * used once or is small, which leaves DuckDB's optimizer free. Otherwise all are evaluated once, before the body.
 */
export function bindAll(values: readonly Sql[], body: (values: readonly Sql[]) => Sql): Sql {
  const holes = new Map<string, { value: Sql; uses: number; filling: Sql }>();
  const template = body(
    values.map((value) => {
      if (value.atomic) return value;
      const key = String(++lastId);
      holes.set(key, { value, uses: 0, filling: sql`(${value})` });
      return new Fragment(`\0${key}\0`, PLAIN);
    }),
  );
  if (holes.size === 0) return template;
  for (const [, key = ''] of template.text.matchAll(HOLE)) {
    const hole = holes.get(key);
    if (hole) hole.uses++;
  }
  const used = [...holes.values()].filter((hole) => hole.uses > 0);
  const fill = (): Sql =>
    new Fragment(
      template.text.replace(HOLE, (whole, key: string) => holes.get(key)?.filling.text ?? whole),
      used.reduce((traits, hole) => merge(traits, hole.filling.traits), template.traits),
    );
  const inLambda = template.traits.lambda === true;
  if (!used.some(({ value, uses }) => mustBind(value, uses, inLambda))) return fill();
  if (template.traits.subquery) {
    // A body with a subquery cannot become a lambda, so its values can only be repeated.
    if (used.some(({ value, uses }) => value.traits.volatile && uses > 1))
      throw errors.unsupported('A random argument beside a subquery');
    return fill();
  }

  const [only] = used;
  const pack = only && used.length === 1 ? only.value : structOf(used.map((hole) => hole.value));
  const apply = lambda((packed) => {
    used.forEach((hole, i) => (hole.filling = used.length === 1 ? packed : structField(packed, i)));
    return fill();
  });
  return sql`list_transform([${pack}], ${apply})[1]`;
}

function mustBind({ traits, text: written }: Sql, uses: number, inLambda: boolean): boolean {
  if (inLambda && (traits.subquery || traits.volatile)) return true;
  return uses > 1 && (traits.volatile || traits.subquery || (uses - 1) * written.length > REPEAT_BUDGET);
}

/** Names one intermediate value: `bind(sql`${a} + ${b}`, (sum) => sql`CASE WHEN ${sum} > 9 THEN ${sum} END`)`. */
export function bind(value: Sql, body: (value: Sql) => Sql): Sql {
  return bindAll([value], ([bound]) => body(bound ?? value));
}

/** Struct fields are named by position, as Spark allows equal and empty names. */
export function fieldName(index: number): Sql {
  return generatedName('f', index);
}

/** DuckDB has no struct without fields, so an empty one holds a single NULL. */
export function structOf(items: readonly Sql[]): Sql {
  const fields = items.length > 0 ? items : [sql`NULL::INTEGER`];
  return sql`struct_pack(${join(fields.map((item, i) => sql`${fieldName(i)} := ${item}`))})`;
}

export function structField(struct: Sql, index: number): Sql {
  const access = sql`struct_extract_at(${struct}, ${integer(index + 1)})`;
  return struct.atomic ? atom(access) : access;
}
