/** Interval literals that name their units: `INTERVAL 1 DAY 2 HOURS` and `INTERVAL '1 02' DAY TO HOUR`. */
import { errors } from '../../errors/index.js';
import type { IntervalLiteral, IntervalUnit } from '../../plan/unresolved/expression.js';
import { atStringOrParameter, string } from './literals.js';
import { parameterLength } from './parameter-markers.js';
import type { Tokens } from './tokens.js';

const RANGE_UNITS: readonly IntervalUnit[] = ['year', 'month', 'day', 'hour', 'minute', 'second'];
const ALL_UNITS: readonly IntervalUnit[] = [...RANGE_UNITS, 'week', 'millisecond', 'microsecond', 'nanosecond'];
const UNITS = new Map(
  ALL_UNITS.flatMap((unit) => [unit, `${unit}s`].map((word) => [word.toUpperCase(), unit] as const)),
);
const PLAIN_NUMBER = /^[\d.]+$/;

/** Whether an amount and its unit stand `from` tokens ahead. */
export function atAmountAndUnit(tokens: Tokens, from: number): boolean {
  const sign = tokens.peek(from).key;
  const amount = sign === '+' || sign === '-' ? from + 1 : from;
  const { kind, value } = tokens.peek(amount);
  let ahead = amount;
  if (kind === 'integer' || (kind === 'number' && PLAIN_NUMBER.test(value))) ahead++;
  else while (atStringOrParameter(tokens, ahead)) ahead += parameterLength(tokens, ahead) || 1;
  return ahead > amount && UNITS.has(tokens.peek(ahead).key);
}

interface Amount {
  readonly text: string;
  readonly quoted: boolean;
  readonly negated: boolean;
}

function amount(tokens: Tokens): Amount {
  const negated = tokens.acceptOne('+', '-') === '-';
  const quoted = atStringOrParameter(tokens);
  return { text: quoted ? string(tokens) : tokens.next().value, quoted, negated };
}

function signed({ text, negated }: Amount): string {
  if (!negated) return text;
  return text.startsWith('-') ? text.slice(1) : `-${text}`;
}

function unit(tokens: Tokens): IntervalUnit {
  const found = UNITS.get(tokens.current.key);
  if (!found) throw tokens.unexpected('a unit of time');
  tokens.next();
  return found;
}

function rangeUnit(tokens: Tokens): IntervalUnit {
  if (!RANGE_UNITS.some((each) => each === tokens.current.key.toLowerCase())) {
    throw tokens.unexpected('YEAR, MONTH, DAY, HOUR, MINUTE or SECOND');
  }
  return unit(tokens);
}

function atRange(tokens: Tokens): boolean {
  return tokens.peek(1).key === 'TO' && UNITS.has(tokens.peek(2).key);
}

function rangeForm(tokens: Tokens, { text, quoted, negated }: Amount): IntervalLiteral['form'] {
  if (!quoted)
    throw errors.invalidClause('The value before a range of units must be a string.').at(tokens.spanOfNext());
  const from = rangeUnit(tokens);
  tokens.expect('TO');
  return { kind: 'range', text, negated, from, to: rangeUnit(tokens) };
}

function unitsForm(tokens: Tokens, first: Amount): IntervalLiteral['form'] {
  const parts = [{ amount: signed(first), unit: unit(tokens) }];
  while (atAmountAndUnit(tokens, 0)) parts.push({ amount: signed(amount(tokens)), unit: unit(tokens) });
  return { kind: 'units', parts };
}

export function intervalLiteral(tokens: Tokens): IntervalLiteral {
  const { start } = tokens.next();
  const first = amount(tokens);
  const form = atRange(tokens) ? rangeForm(tokens, first) : unitsForm(tokens, first);
  if (atAmountAndUnit(tokens, 0) || (tokens.at('TO') && UNITS.has(tokens.peek(1).key))) {
    throw errors.invalidClause('An interval with TO has one value and no other units.').at(tokens.spanFrom(start));
  }
  return { kind: 'interval-literal', form, span: tokens.spanFrom(start) };
}
