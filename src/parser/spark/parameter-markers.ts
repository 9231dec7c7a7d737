/** The parameters of one statement: `$1`, `?` or `:name`. */
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import type { Parameter } from '../../plan/unresolved/expression.js';
import type { Tokens } from './tokens.js';

export class ParameterMarkers {
  /** The highest `$n`, or the number of `?`. */
  count = 0;
  readonly names = new Set<string>();
  private style?: string;

  read(tokens: Tokens): Parameter {
    const marker = tokens.next();
    const key = marker.key === ':' ? tokens.next().value : marker.key === '?' ? this.count + 1 : Number(marker.value);
    const span = tokens.spanFrom(marker.start);
    this.style ??= marker.key;
    if (this.style !== marker.key) throw errors.mixedParameterMarkers().at(span);
    if (key === 0) throw errors.syntax(`"${tokens.textOf(span)}"`, 'a parameter from $1 on').at(span);
    if (typeof key === 'string') this.names.add(key);
    else this.count = Math.max(this.count, key);
    if (this.count > LIMITS.parameters) throw errors.limitExceeded('parameters', LIMITS.parameters).at(span);
    return { kind: 'parameter', key, span };
  }
}

/** How many tokens the parameter that stands `ahead` takes, or 0 where there is none. */
export function parameterLength(tokens: Tokens, ahead = 0): number {
  const { kind, key } = tokens.peek(ahead);
  if (kind === 'numbered-parameter' || key === '?') return 1;
  if (key !== ':') return 0;
  const name = tokens.peek(ahead + 1).kind;
  return name === 'word' || name === 'backquoted' ? 2 : 0;
}
