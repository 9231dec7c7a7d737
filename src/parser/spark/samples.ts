/** TABLESAMPLE. */
import { errors } from '../../errors/index.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import { expression } from './expressions.js';
import { integer, isNumber } from './literals.js';
import { parameterLength } from './parameter-markers.js';
import type { Tokens } from './tokens.js';

function bucketFraction(tokens: Tokens): number {
  const numerator = integer(tokens);
  tokens.expect('OUT', 'OF');
  const denominator = integer(tokens);
  if (tokens.at('ON')) throw tokens.unsupported('TABLESAMPLE by BUCKET with ON');
  return numerator / denominator;
}

/** The share of rows to keep, where the sample is not a count of rows. */
function optionalFraction(tokens: Tokens): number | undefined {
  if (tokens.accept('BUCKET')) return bucketFraction(tokens);
  const negative = tokens.at('-');
  const ahead = negative ? 1 : 0;
  if (tokens.peek(ahead + (parameterLength(tokens, ahead) || 1)).key !== 'PERCENT') return undefined;
  tokens.accept('-');
  const percent = isNumber(tokens) ? Number(tokens.next().value) : integer(tokens);
  tokens.expect('PERCENT');
  return (negative ? -percent : percent) / 100;
}

function optionalSeed(tokens: Tokens): bigint | undefined {
  if (!tokens.accept('REPEATABLE', '(')) return undefined;
  const seed = tokens.current.kind === 'integer' ? BigInt(tokens.next().value) : BigInt(integer(tokens));
  tokens.expect(')');
  return BigInt.asIntN(64, seed);
}

/** Applies the TABLESAMPLE that comes next, if there is one. */
export function sampled(tokens: Tokens, input: Relation): Relation {
  const { start } = tokens;
  if (tokens.at('TABLESAMPLE', 'SYSTEM')) throw tokens.unsupported('TABLESAMPLE SYSTEM');
  if (!tokens.accept('TABLESAMPLE', '(') && !tokens.accept('TABLESAMPLE', 'BERNOULLI', '(')) return input;
  const fraction = optionalFraction(tokens);
  if (fraction === undefined) {
    const limit = expression(tokens);
    if (tokens.at(')')) throw tokens.unsupported('TABLESAMPLE by size').withHint('Give PERCENT or ROWS.');
    tokens.expect('ROWS', ')');
    optionalSeed(tokens);
    return { kind: 'limit', input, limit, span: tokens.spanFrom(start) };
  }
  tokens.expect(')');
  if (!(fraction >= 0 && fraction <= 1)) {
    throw errors.sampleOutOfRange().at(tokens.spanFrom(start));
  }
  return { kind: 'sample', input, fraction, seed: optionalSeed(tokens), span: tokens.spanFrom(start) };
}
