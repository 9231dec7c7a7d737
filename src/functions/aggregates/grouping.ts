/** The functions that tell which grouping set a row comes from. The analyzer resolves them wherever there are such sets. */
import { errors } from '../../errors/index.js';
import { derived } from '../definition.js';
import { rest } from '../signature.js';

const outsideGroupingSets = (): never => {
  throw errors.groupingWithoutSets();
};

export const groupingFunctions = [
  derived({
    name: 'grouping',
    usage: 'key',
    summary:
      '1 in the rows of ROLLUP, CUBE or GROUPING SETS that total over the key, and 0 in those that are grouped by it.',
    examples: [{ sql: 'SELECT grouping(x) FROM VALUES 7 AS t(x) GROUP BY ROLLUP (x) HAVING x IS NULL', result: '1' }],
    parameters: ['any'],
    expand: outsideGroupingSets,
  }),
  derived({
    name: 'grouping_id',
    usage: '[key, …]',
    summary: 'The values of grouping for all the keys as the bits of one number, the last key lowest.',
    examples: [
      { sql: 'SELECT grouping_id() FROM VALUES (7, 8) AS t(x, y) GROUP BY x, y GROUPING SETS (y)', result: '2' },
    ],
    parameters: [rest('any')],
    expand: outsideGroupingSets,
  }),
];
