/** The functions that belong to GROUP BY. The analyzer resolves them where they may stand; the records refuse them elsewhere. */
import { errors } from '../../errors/index.js';
import { fieldAccess, literal } from '../../plan/typed/expression.js';
import { DAY_TIME_INTERVAL } from '../../types/data-type.js';
import { derived, type Resolution } from '../definition.js';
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

const outsideSelect = (_: unknown, { name }: Resolution): never => {
  throw errors.notAllowedIn(name, 'any clause but a select list or GROUP BY');
};

const EVENTS =
  "FROM VALUES timestamp'2031-05-04 09:01:00', timestamp'2031-05-04 09:08:00', timestamp'2031-05-04 09:31:00' AS t(x)";

export const timeWindowFunctions = [
  derived({
    name: 'window',
    usage: 'timestamp, length[, slide[, offset]]',
    summary: 'Groups rows into windows of time, which may overlap. It adds a column window, a struct of start and end.',
    examples: [
      {
        sql: `SELECT window.end ${EVENTS} GROUP BY window(x, '15 minutes') HAVING count(*) = 2`,
        result: '2031-05-04 09:15:00',
      },
    ],
    parameters: [rest('any')],
    expand: outsideSelect,
  }),
  derived({
    name: 'session_window',
    usage: 'timestamp, gap',
    summary:
      'Groups rows that follow each other within the gap. It adds a column session_window, a struct of start and end.',
    examples: [
      {
        sql: `SELECT session_window.end ${EVENTS} GROUP BY session_window(x, '10 minutes') HAVING count(*) = 2`,
        result: '2031-05-04 09:18:00',
      },
    ],
    parameters: [rest('any')],
    expand: outsideSelect,
  }),
  derived({
    name: 'window_time',
    usage: 'window',
    summary: 'The last microsecond of a time window.',
    examples: [
      {
        sql: `SELECT max(window_time(window)) FROM (SELECT window(x, '1 hour') ${EVENTS})`,
        result: '2031-05-04 09:59:59.999999',
      },
    ],
    parameters: ['any'],
    expand: ([window], resolution) => {
      const { type } = window;
      if (type.kind !== 'struct' || type.fields[1]?.name !== 'end')
        throw errors.wrongArgumentType('window_time', 1, 'a time window', type);
      return resolution.call('-', fieldAccess(window, 1), literal(DAY_TIME_INTERVAL, 1n));
    },
  }),
];
