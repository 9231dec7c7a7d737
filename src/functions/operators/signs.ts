/** The operators and functions that change or read the sign of a number or an interval. */
import { asType } from '../../engine/duckdb/representation.js';
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import type { Expression } from '../../plan/typed/expression.js';
import { CALENDAR_INTERVAL, DOUBLE, isIntegral } from '../../types/data-type.js';
import { sessionMode } from '../casts/context.js';
import { expandTemporalArithmetic } from '../datetime/arithmetic.js';
import { derived, type Lowering, scalar } from '../definition.js';
import { one } from '../signature.js';
import { lowerIntegerSign } from './integer.js';

const SIGNED = one(['numeric', 'ansi-interval', CALENDAR_INTERVAL]);

function changeSign(apply: (value: Sql) => Sql) {
  return ([value]: readonly [Sql], { type, settings }: Lowering<readonly [Expression]>): Sql =>
    isIntegral(type) ? lowerIntegerSign(value, type.kind, sessionMode(settings), apply) : apply(value);
}

const negative = scalar({
  name: 'negative',
  usage: 'value',
  summary: 'A number or an interval with its sign reversed, as a prefix minus gives.',
  examples: [{ sql: 'negative(2.50)', result: '-2.50' }],
  parameters: [SIGNED],
  expand: (args, resolution) => expandTemporalArithmetic('negative', args, resolution),
  returns: ([value]) => value.type,
  lower: changeSign((value) => sql`(- ${value})`),
});

/** The operator differs from `negative` only in the name that it gives its column. */
const prefixMinus = derived({
  name: 'prefix -',
  internal: true,
  usage: 'value',
  summary: 'A number or an interval with its sign reversed.',
  examples: [],
  parameters: [SIGNED],
  label: ([value]) => `(- ${value})`,
  expand: ([value], resolution) => resolution.call('negative', value),
});

const positive = scalar({
  name: 'positive',
  usage: 'value',
  summary: 'A number or an interval unchanged, as a prefix plus gives.',
  examples: [{ sql: "positive('12')", result: '12.0' }],
  parameters: [SIGNED],
  returns: ([value]) => value.type,
  label: ([value]) => `(+ ${value})`,
  lower: ([value]) => value,
});

const abs = scalar({
  name: 'abs',
  usage: 'value',
  summary: 'A number or an interval without its sign.',
  examples: [{ sql: 'abs(-8.25)', result: '8.25' }],
  parameters: [one(['numeric', 'ansi-interval'])],
  expand: (args, resolution) => expandTemporalArithmetic('abs', args, resolution),
  returns: ([value]) => value.type,
  lower: changeSign((value) => sql`abs(${value})`),
});

const signum = scalar({
  name: 'signum',
  aliases: ['sign'],
  usage: 'value',
  summary: '-1.0, 0.0 or 1.0, as a number or an interval is negative, zero or positive.',
  examples: [{ sql: 'signum(-42)', result: '-1.0' }],
  parameters: [one([DOUBLE, 'ansi-interval'])],
  expand: (args, resolution) => expandTemporalArithmetic('sign', args, resolution),
  returns: DOUBLE,
  nullable: true,
  label: ([value], { name }) => `${name === 'sign' ? name : 'SIGNUM'}(${value})`,
  lower: ([value]) =>
    sql`CASE WHEN ${value} = 0 OR isnan(${value}) THEN ${value} ELSE ${asType(sql`sign(${value})`, DOUBLE)} END`,
});

export const signFunctions = [negative, prefixMinus, positive, abs, signum];
