/** Writing and scanning a narrow ORC table through the library. */
import { reportRates, withLibrary } from './support/library.js';
import { report } from './support/measure.js';
import type { Options } from './support/side-by-side.js';

export function orc({ rows, runs }: Options): Promise<void> {
  const query = `SELECT id, int(id * 7919 % 100003) AS amount, id / 7 AS ratio, concat('kind ', id % 50) AS kind FROM range(${rows})`;
  const statements = {
    Write: `CREATE OR REPLACE TABLE narrow USING orc AS ${query}`,
    'Scan four columns': 'SELECT sum(id), sum(amount), sum(ratio), max(kind) FROM narrow',
    'Scan one column': 'SELECT sum(amount) FROM narrow',
    'Skip all stripes but one': 'SELECT sum(amount) FROM narrow WHERE id < 1000',
  };
  return withLibrary(async (spark) => {
    report('ORC, million rows/s', 'elapsed', 'processor');
    for (const [what, statement] of Object.entries(statements)) {
      await reportRates(what, rows, runs, async () => (await spark.sql(statement)).collect());
    }
  });
}
