/** The scalar half of counting distinct integers with bitmaps: where a value's bit is, and how many bits are set. */
import { asType } from '../../engine/duckdb/representation.js';
import { integer, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { BIGINT } from '../../types/data-type.js';
import { scalar } from '../definition.js';

const BITS_PER_BITMAP = integer(32_768);

const bucketNumber = scalar({
  name: 'bitmap_bucket_number',
  usage: 'integer',
  summary: 'Which bitmap of 32,768 bits holds the bit for an integer.',
  examples: [{ sql: 'bitmap_bucket_number(70000)', result: '3' }],
  parameters: [BIGINT],
  returns: BIGINT,
  lower: ([value]) =>
    sql`CASE WHEN ${value} > 0 THEN 1 + (${value} - 1) // ${BITS_PER_BITMAP} ELSE ${value} // ${BITS_PER_BITMAP} END`,
});

const bitPosition = scalar({
  name: 'bitmap_bit_position',
  usage: 'integer',
  summary: 'Which bit of its bitmap stands for an integer.',
  examples: [{ sql: 'bitmap_bit_position(70000)', result: '4463' }],
  parameters: [BIGINT],
  returns: BIGINT,
  lower: ([value]) =>
    sql`CASE WHEN ${value} > 0 THEN (${value} - 1) % ${BITS_PER_BITMAP} ELSE - (${value} % ${BITS_PER_BITMAP}) END`,
});

const count = scalar({
  name: 'bitmap_count',
  usage: 'bitmap',
  summary: 'The number of bits that are set in a BINARY.',
  examples: [{ sql: "bitmap_count(X'0F81')", result: '6' }],
  parameters: ['any'],
  coerce: ([bitmap], { name }) => {
    if (bitmap.type.kind !== 'binary') throw errors.wrongArgumentType(name, 1, 'BINARY', bitmap.type);
    return [bitmap];
  },
  returns: BIGINT,
  // DuckDB has no empty bit string.
  lower: ([bitmap]) => asType(sql`bit_count(CAST(${bitmap} || from_hex('00') AS BIT))`, BIGINT),
});

export const bitmapFunctions = [bucketNumber, bitPosition, count];
