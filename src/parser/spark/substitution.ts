/** `${name}`, which Spark replaces with the text of a setting before it parses, inside strings too. */
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import type { LateValues, ParseOptions } from '../options.js';
import { tokenize } from './lexer.js';

const REFERENCE = /\$\{([^\s{}]+)\}/g;
const SETTING_PREFIX = /^(?:spark|sparkconf|hivevar|hiveconf):/;
const HOST_PREFIX = /^(?:env|system):/;

export function needsSubstitution(text: string, options: ParseOptions): boolean {
  return (
    text.includes('${') && options.conf?.['spark.sql.variable.substitute'] !== 'false' && text.search(REFERENCE) >= 0
  );
}

/** A name that has no value gives no text, as in Spark. A value may hold references of its own. */
export function substitute(text: string, values: Pick<LateValues, 'setting'>): string {
  const expanded = new Map<string, string>();
  const open = new Set<string>();
  let length = text.length;

  function valueOf(reference: string): string {
    if (HOST_PREFIX.test(reference)) throw errors.unsupported(`Reading the server's environment with \${${reference}}`);
    if (open.has(reference)) throw errors.circularSubstitution(reference);
    if (open.size >= LIMITS.expansionDepth) throw errors.nestedTooDeeply(LIMITS.expansionDepth);
    open.add(reference);
    const name = reference.replace(SETTING_PREFIX, '');
    const value = expand(values.setting(reference) ?? values.setting(name) ?? values.setting(`hivevar:${name}`) ?? '');
    open.delete(reference);
    expanded.set(reference, value);
    return value;
  }

  function expand(source: string): string {
    return source.replace(REFERENCE, (_whole, reference: string) => {
      const value = expanded.get(reference) ?? valueOf(reference);
      length += value.length;
      if (length > LIMITS.messageBytes) throw errors.limitExceeded('the length of a statement', LIMITS.messageBytes);
      return value;
    });
  }

  // What a driver has pasted in as `E'…'` is a value, and a function's body in `$$…$$` is code: both stay as they are.
  const pasted = tokenize(text)
    .flat()
    .filter(({ kind, start }) => kind === 'string' && /[e$]/i.test(text.charAt(start)));
  let result = '';
  let position = 0;
  for (const { start, end } of pasted) {
    result += expand(text.slice(position, start)) + text.slice(start, end);
    position = end;
  }
  return result + expand(text.slice(position));
}
