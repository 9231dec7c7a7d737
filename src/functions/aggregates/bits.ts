/** Aggregates over the bits of integers and of bitmaps. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { asType, constant } from '../../engine/duckdb/representation.js';
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { arrayType, BIGINT, BINARY, BOOLEAN } from '../../types/data-type.js';
import { aggregate, type AggregateFunction } from '../definition.js';
import { over } from './checks.js';

function bitwise(name: string, engineName: Sql, summary: string, result: string): AggregateFunction {
  return aggregate({
    name,
    usage: 'integer',
    summary,
    examples: [over('12, 10', `${name}(x)`, result)],
    parameters: ['integral'],
    returns: ([value]) => value.type,
    lower: (values, call) => asType(call.aggregate(engineName, values), call.type),
  });
}

const BITMAP_BYTES = 4096;

const bitmapOf = hostFunction<[readonly bigint[] | null]>({
  parameters: [arrayType(BIGINT)],
  returns: BINARY,
  seesNulls: true,
  run: (positions) => {
    const bitmap = new Uint8Array(BITMAP_BYTES);
    for (const position of (positions ?? []).map(Number)) {
      if (position < 0 || position >= BITMAP_BYTES * 8)
        throw errors.badBitmapPosition(String(position), BITMAP_BYTES * 8);
      bitmap[position >> 3] = (bitmap[position >> 3] ?? 0) | (1 << (position & 7));
    }
    return bitmap;
  },
});

const mergedBitmaps = hostFunction<[readonly Uint8Array[] | null, boolean]>({
  parameters: [arrayType(BINARY), BOOLEAN],
  returns: BINARY,
  seesNulls: true,
  run: (bitmaps, intersects) =>
    (bitmaps ?? []).reduce(
      (merged, bitmap) => merged.map((byte, i) => (intersects ? byte & (bitmap[i] ?? 0) : byte | (bitmap[i] ?? 0))),
      new Uint8Array(BITMAP_BYTES).fill(intersects ? 0xff : 0),
    ),
});

const bitmapConstruct = aggregate({
  name: 'bitmap_construct_agg',
  usage: 'position',
  summary: 'A bitmap with the bit at each position set. bitmap_bit_position gives the positions.',
  examples: [over('0, 9, 9', 'bitmap_count(bitmap_construct_agg(x))', '2')],
  parameters: [BIGINT],
  returns: BINARY,
  nullable: false,
  lower: ([position], call) =>
    bitmapOf(call.aggregate(sql`list`, [position], { distinct: true, filter: sql`${position} IS NOT NULL` })),
});

function bitmapMerge(name: string, intersects: boolean, result: string): AggregateFunction {
  return aggregate({
    name,
    usage: 'bitmap',
    summary: `A bitmap of the bits that are set in ${intersects ? 'every' : 'any'} one of the bitmaps.`,
    examples: [over("X'0C', X'0A'", `bitmap_count(${name}(x))`, result)],
    parameters: [BINARY],
    returns: BINARY,
    nullable: false,
    lower: ([bitmap], call) =>
      mergedBitmaps(
        call.aggregate(sql`list`, [bitmap], { filter: sql`${bitmap} IS NOT NULL` }),
        constant(BOOLEAN, intersects),
      ),
  });
}

export const bitAggregates = [
  bitwise('bit_and', sql`bit_and`, 'The bits that are set in every value.', '8'),
  bitwise('bit_or', sql`bit_or`, 'The bits that are set in any value.', '14'),
  bitwise('bit_xor', sql`bit_xor`, 'The bits that are set in an odd number of the values.', '6'),
  bitmapConstruct,
  bitmapMerge('bitmap_and_agg', true, '1'),
  bitmapMerge('bitmap_or_agg', false, '3'),
];
