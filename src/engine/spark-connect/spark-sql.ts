/** The cluster's SQL as a type. Only this module turns a string into it, so a user's text cannot become syntax. */

class Fragment {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  get text(): string {
    return this.#text;
  }
}

type SparkSql = Fragment;
export type { Fragment as SparkSql };

export function spark(texts: TemplateStringsArray, ...parts: readonly SparkSql[]): SparkSql {
  return new Fragment(parts.reduce((whole, part, i) => whole + part.text + (texts[i + 1] ?? ''), texts[0] ?? ''));
}

export const NOTHING = spark``;
export const NULL = spark`NULL`;

export function join(parts: readonly SparkSql[], separator = spark`, `): SparkSql {
  return new Fragment(parts.map((part) => part.text).join(separator.text));
}

/** Backquotes hold any name, since our sessions turn off the substitution of `${…}`. */
export function identifier(name: string): SparkSql {
  return new Fragment(`\`${name.replaceAll('`', '``')}\``);
}

/** A name from our own code, such as that of a built-in function or a unit. */
export function word(name: string): SparkSql {
  if (!/^[a-z_]\w*$/i.test(name)) throw new Error(`${name} is not a word.`);
  return new Fragment(name);
}

export function text(value: string): SparkSql {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return new Fragment(`'${value.replace(/[\0-\x1f'\\$\x7f]/g, escaped)}'`);
}

export function bytes(value: Uint8Array): SparkSql {
  return new Fragment(`X'${Buffer.from(value).toString('hex')}'`);
}

export function integer(value: number | bigint): SparkSql {
  return new Fragment(BigInt(value).toString());
}

export function call(name: string, ...args: readonly SparkSql[]): SparkSql {
  return spark`${word(name)}(${join(args)})`;
}
