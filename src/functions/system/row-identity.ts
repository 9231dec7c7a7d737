/** Functions that tell rows apart, or say where a row came from. All rows are in one partition. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { sql, withTraits } from '../../engine/duckdb/sql.js';
import { literal } from '../../plan/typed/expression.js';
import { BIGINT, type DataType, INT, STRING } from '../../types/data-type.js';
import { derived, type FunctionRecord, scalar } from '../definition.js';
import { optional } from '../signature.js';
import { seededUuid } from './seeded-uuid.js';

const uuidAt = hostFunction({ parameters: [BIGINT, BIGINT], returns: STRING, run: seededUuid });

/** Over files, the analyzer reads these from `_metadata` instead. */
function fileFact(name: string, what: string, type: DataType, otherwise: string | bigint): FunctionRecord {
  return derived({
    name,
    usage: '',
    summary: `Gives ${what}, or ${otherwise === '' ? 'an empty string' : otherwise} for a row that is not from a file.`,
    examples: [{ sql: `${name}()`, result: String(otherwise) }],
    parameters: [],
    expand: () => literal(type, otherwise),
  });
}

export const rowIdentityFunctions: readonly FunctionRecord[] = [
  scalar({
    name: 'uuid',
    usage: '[seed]',
    summary: 'Gives a random version 4 UUID as text. With a seed, the rows get the same ones on every run.',
    examples: [{ sql: 'length(uuid())', result: '36' }],
    parameters: [optional(BIGINT, { constant: 'required' })],
    returns: STRING,
    nullable: false,
    deterministic: false,
    label: () => 'uuid()',
    expand: ([seed], resolution) =>
      seed &&
      resolution.call(
        'seeded uuid',
        resolution.call('coalesce', seed, literal(BIGINT, 0n)),
        resolution.call('monotonically_increasing_id'),
      ),
    lower: () => withTraits(sql`CAST(uuid() AS VARCHAR)`, { volatile: true }),
  }),
  scalar({
    name: 'seeded uuid',
    usage: '',
    summary: '',
    examples: [],
    internal: true,
    parameters: [BIGINT, BIGINT],
    returns: STRING,
    lower: (args) => uuidAt(...args),
  }),
  scalar({
    name: 'monotonically_increasing_id',
    usage: '',
    summary: 'Numbers the rows from 0, in the order in which they arrive.',
    examples: [{ sql: 'SELECT max(n) FROM (SELECT monotonically_increasing_id() AS n FROM range(4))', result: '3' }],
    parameters: [],
    returns: BIGINT,
    deterministic: false,
    positional: true,
    lower: () => withTraits(sql`(row_number() OVER () - 1)`, { volatile: true }),
  }),
  derived({
    name: 'spark_partition_id',
    usage: '',
    summary: 'Gives 0, the number of the one partition.',
    examples: [{ sql: 'spark_partition_id()', result: '0' }],
    parameters: [],
    label: () => 'SPARK_PARTITION_ID()',
    expand: () => literal(INT, 0),
  }),
  fileFact('input_file_name', 'the address of the file that the row is from', STRING, ''),
  fileFact('input_file_block_start', 'where the part of the file that was read starts', BIGINT, -1n),
  fileFact('input_file_block_length', 'the length of the part of the file that was read', BIGINT, -1n),
];
