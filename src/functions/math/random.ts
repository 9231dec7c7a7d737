/** Random numbers. With a seed they are those that Spark gives when the rows are in one partition. */
import { randomInt } from 'node:crypto';
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { constant } from '../../engine/duckdb/representation.js';
import { integer, type Sql, sql, withTraits } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { tightestCommonType } from '../../types/coercion.js';
import { BIGINT, BOOLEAN, type DataType, DOUBLE, INT, isFloating, isNumeric, STRING } from '../../types/data-type.js';
import { holdsDecimal } from '../../types/decimal.js';
import { derived, type Example, type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { one, optional } from '../signature.js';
import { checkLength } from '../text/length-limit.js';
import { SeededStream } from './seeded-stream.js';

/** The engine does not say when a query is done with a stream, so those that were used longest ago are forgotten. */
const KEPT_STREAMS = 10_000;

const streams = new Map<string, SeededStream>();
let latest: { query: bigint; site: bigint; stream: SeededStream } | undefined;
let lastSite = 0;

/** Each call in each run of a query has a stream of its own. */
function streamOf(query: bigint, site: bigint, seed: bigint): SeededStream {
  if (latest?.query === query && latest.site === site) return latest.stream;
  const key = `${query} ${site}`;
  const stream = streams.get(key) ?? new SeededStream(seed);
  streams.delete(key);
  streams.set(key, stream);
  const [oldest = key] = streams.keys();
  if (streams.size > KEPT_STREAMS) streams.delete(oldest);
  latest = { query, site, stream };
  return stream;
}

/** The arguments by which a host function finds its stream. Each run of a query is a transaction of the engine's. */
function newStream(seed: Sql): Sql[] {
  return [sql`txid_current()`, integer(++lastSite), sql`coalesce(${seed}, 0)`];
}

const draw = hostFunction({
  parameters: [BIGINT, BIGINT, BIGINT, BOOLEAN],
  returns: DOUBLE,
  volatile: true,
  run: (query: bigint, site: bigint, seed: bigint, normal: boolean) => {
    const stream = streamOf(query, site, seed);
    return normal ? stream.normal() : stream.uniform();
  },
});

function checkSeed({ type }: Expression, position: number, { name }: Resolution): void {
  if (type.kind === 'int' || type.kind === 'bigint' || type.kind === 'void') return;
  throw errors.wrongArgumentType(name, position, 'an INT or a BIGINT', type);
}

function generator(name: 'rand' | 'randn', summary: string, example: Example, unseeded: Sql): ScalarFunction {
  return scalar({
    name,
    aliases: name === 'rand' ? ['random'] : [],
    usage: '[seed]',
    summary,
    examples: [example],
    parameters: [optional('any', { constant: 'preferred' })],
    coerce: ([seed], resolution) => {
      if (!seed) return [];
      if (seed.kind !== 'literal' && seed.kind !== 'parameter') throw errors.seedNotConstant(resolution.name);
      checkSeed(seed, 1, resolution);
      return [resolution.cast(seed, BIGINT)];
    },
    returns: DOUBLE,
    nullable: false,
    deterministic: false,
    label: ([seed = '']) => `${name}(${seed})`,
    lower: ([seed]) => {
      if (!seed) return withTraits(unseeded, { volatile: true });
      return draw(...newStream(seed), constant(BOOLEAN, name === 'randn'));
    },
  });
}

/** Not the usual common type: a decimal bound keeps its own type beside an integer or a narrower decimal. */
function uniformType(min: DataType, max: DataType, { settings }: Resolution): DataType {
  if (min.kind === 'double' || max.kind === 'double') return DOUBLE;
  if (min.kind === 'decimal' && max.kind === 'decimal') return holdsDecimal(min, max) ? min : max;
  const types = [min, max];
  const chosen = types.find(isFloating) ?? types.find(({ kind }) => kind === 'decimal');
  return chosen ?? tightestCommonType(min, max, settings) ?? DOUBLE;
}

const CONSTANT = { constant: 'required' } as const;

const uniform = derived({
  name: 'uniform',
  usage: 'min, max[, seed]',
  summary: 'A random number between two constants. It is an integer, below `max`, where both are.',
  examples: [{ sql: 'uniform(100, 200, 7)', result: '128' }],
  parameters: [one('any', CONSTANT), one('any', CONSTANT), optional('any', CONSTANT)],
  expand: ([min, max, seed], resolution) => {
    for (const [i, { type }] of [min, max].entries()) {
      if (!isNumeric(type) && type.kind !== 'void')
        throw errors.wrongArgumentType(resolution.name, i + 1, 'a number', type);
    }
    if (seed) checkSeed(seed, 3, resolution);
    if (min.type.kind === 'void' || max.type.kind === 'void') return literal(DOUBLE, null);
    const low = resolution.cast(min, DOUBLE);
    const width = resolution.call('-', resolution.cast(max, DOUBLE), low);
    const offset = resolution.call('*', width, resolution.call('rand', ...(seed ? [seed] : [])));
    return resolution.cast(resolution.call('+', low, offset), uniformType(min.type, max.type, resolution));
  },
});

const ALPHABET = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

const drawText = hostFunction({
  parameters: [BIGINT, BIGINT, BIGINT, INT],
  returns: STRING,
  volatile: true,
  run: (query: bigint, site: bigint, seed: bigint, length: number) => {
    checkLength(length);
    const stream = streamOf(query, site, seed);
    const letters = Buffer.alloc(length);
    for (let i = 0; i < length; i++) letters[i] = ALPHABET.charCodeAt(Math.abs(stream.integer() % ALPHABET.length));
    return letters.toString('latin1');
  },
});

const randomText = scalar({
  name: 'randstr',
  usage: 'length[, seed]',
  summary: 'Random text of a constant length, made of digits and ASCII letters.',
  examples: [{ sql: 'randstr(5, 1)', result: 'fYxVf' }],
  parameters: [one(INT, CONSTANT), optional([INT, BIGINT], CONSTANT)],
  coerce: ([length, seed]) => {
    if (Number(literalValue(length) ?? 0) < 0)
      throw errors.typeMismatch('VALUE_OUT_OF_RANGE', 'The length of randstr cannot be negative.');
    return seed ? [length, seed] : [length];
  },
  returns: STRING,
  nullable: false,
  deterministic: false,
  lower: ([length, seed = sql`txid_current() + ${integer(randomInt(2 ** 47))}`]) =>
    drawText(...newStream(seed), sql`coalesce(${length}, 0)`),
});

export const randomFunctions = [
  generator(
    'rand',
    'A random DOUBLE from 0 up to, but not including, 1.',
    { sql: 'round(rand(7), 4)', result: '0.2819' },
    sql`random()`,
  ),
  generator(
    'randn',
    'A random DOUBLE from the standard normal distribution.',
    { sql: 'round(randn(7), 4)', result: '-1.7738' },
    sql`(sqrt(-2 * ln(1 - random())) * cos(2 * pi() * random()))`,
  ),
  uniform,
  randomText,
];
