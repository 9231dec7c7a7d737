/** `npm run test:spark -- [--seed N] [--calls N] [--only REGEX] [--show N]` compares every function with real Spark. */
import { parseArgs } from 'node:util';
import type pg from 'pg';
import { known } from '../../src/errors/sql-error.js';
import type { BuiltIn } from '../../src/functions/definition.js';
import { FAMILIES } from '../../src/functions/registry.js';
import { differences, type Reply, showReply } from '../sql/harness/reply.js';
import { askSpark } from '../sql/harness/spark.js';
import { askOverWire } from '../sql/harness/wire.js';
import { startServer } from '../support/server.js';
import { type Argument, argumentsIn, callsOf } from './calls.js';
import { ALL_TYPES } from './edge-values.js';

/** The run fails where fewer of the calls that Spark answers give its values, or where any call meets a bug of ours. */
const LEAST_AGREEMENT = 0.99;

/** Spark lists but cannot call `!=`; the others read the clock, are random, or leave an order or the winner of a tie open. */
const NOT_COMPARABLE = /^(!=|current_time|uniform|collect_(set|union)|mode|m(in|ax)_by|approx_top_k)$/;

/** The zone has daylight saving. */
const MODES = [
  ['SET spark.sql.ansi.enabled = false', "SET TIME ZONE 'America/Los_Angeles'"],
  ['SET spark.sql.ansi.enabled = true', "SET TIME ZONE 'UTC'"],
];

const VERDICTS = [
  'same answer',
  'same error',
  'other name',
  'other value',
  'only we fail',
  'only Spark fails',
  'other error',
  'bug',
] as const;
type Verdict = (typeof VERDICTS)[number];

const { values: flags } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    calls: { type: 'string', default: '5' },
    only: { type: 'string', default: '' },
    show: { type: 'string', default: '2' },
  },
});

function judge(sql: string, spark: Reply, ours: Reply): Verdict {
  if (ours.kind === 'error' && ours.sqlState === 'XX000') return 'bug';
  const agrees = (reply: Reply): boolean => differences(sql, showReply(sql, spark), reply).length === 0;
  if (spark.kind === 'error')
    return agrees(ours) ? 'same error' : ours.kind === 'error' ? 'other error' : 'only Spark fails';
  if (ours.kind === 'error') return 'only we fail';
  const columns = ours.columns.map(({ type }, i) => ({ type, name: spark.columns[i]?.name ?? '' }));
  return agrees(ours) ? 'same answer' : agrees({ ...ours, columns }) ? 'other name' : 'other value';
}

async function modelArgument(client: pg.Client, sql: string): Promise<Argument> {
  const reply = await askOverWire(client, `SELECT ${sql}`);
  const type = reply.kind === 'rows' ? reply.columns[0]?.type : undefined;
  return { sql, type: ALL_TYPES.find((each) => each === type) };
}

async function modelsOf(client: pg.Client, { name, examples }: BuiltIn): Promise<Argument[][]> {
  const models: Argument[][] = [];
  for (const example of examples) {
    const model: Argument[] = [];
    for (const sql of argumentsIn(example.sql, name)) model.push(await modelArgument(client, sql));
    // An argument in a special form, such as `x FROM y`, is not an expression.
    if (!model.some(({ sql }) => / (FROM|PLACING|AS \w+$)/.test(sql))) models.push(model);
  }
  return models;
}

async function compare(client: pg.Client, record: BuiltIn): Promise<Verdict[]> {
  const models = await modelsOf(client, record);
  const statements = MODES.flatMap((mode, i) => [
    ...mode,
    ...callsOf(record, models, Number(flags.seed) * 2 + i, Number(flags.calls)),
  ]);
  const answers = await askSpark('differential', statements);
  const verdicts: Verdict[] = [];
  let [shown, mode] = [0, ''];
  for (const [i, sql] of statements.entries()) {
    const [spark, ours] = [known(answers[i]), await askOverWire(client, sql)];
    if (sql.includes('ansi.enabled')) mode = sql.endsWith('true') ? 'ANSI' : 'not ANSI';
    if (sql.startsWith('SET')) continue;
    const verdict = judge(sql, spark, ours);
    verdicts.push(verdict);
    if (verdict.startsWith('same') || shown++ >= Number(flags.show)) continue;
    const lines = differences(sql, showReply(sql, spark), ours).slice(0, 8);
    const said = spark.kind === 'error' ? [`Spark: ${spark.message}`] : [];
    console.log([`${record.name}: ${verdict} (${mode})`, sql, ...said, ...lines, ''].join('\n  '));
  }
  return verdicts;
}

/** Functions that Spark lacks, and those whose result varies, cannot be compared. */
async function comparableFunctions(): Promise<BuiltIn[]> {
  const [listed] = await askSpark('differential', ['SHOW FUNCTIONS']);
  const names = new Set(listed?.kind === 'rows' ? listed.rows.flat() : []);
  const only = new RegExp(flags.only, 'i');
  return Object.entries(FAMILIES)
    .flatMap(([family, records]) => records.filter((record) => only.test(record.name) || only.test(family)))
    .filter((record): record is BuiltIn => record.kind !== 'refused' && names.has(record.name))
    .filter((record) => record.examples.length > 0 && record.parameters.length > 0 && !NOT_COMPARABLE.test(record.name))
    .filter((record) => !('deterministic' in record && record.deterministic === false));
}

const server = await startServer();
try {
  const client = await server.connect();
  const functions = await comparableFunctions();
  const verdicts: Verdict[] = [];
  for (const record of functions) verdicts.push(...(await compare(client, record)));
  const count = (...wanted: Verdict[]): number => verdicts.filter((verdict) => wanted.includes(verdict)).length;
  const agreement =
    count('same answer', 'other name') / count('same answer', 'other name', 'other value', 'only we fail');
  console.log(`${verdicts.length} calls to ${functions.length} functions, seed ${flags.seed}`);
  for (const verdict of VERDICTS) console.log(`${String(count(verdict)).padStart(7)} ${verdict}`);
  console.log(`${(agreement * 100).toFixed(1)}% of Spark's answers matched`);
  process.exitCode = agreement >= LEAST_AGREEMENT && count('bug') === 0 ? 0 : 1;
} finally {
  await server.stop();
}
